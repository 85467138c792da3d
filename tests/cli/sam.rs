//! SAM, field by field. `tests/pipelines/samtools` holds the same output against samtools itself.

use crate::harness::Folder;

fn body(folder: &Folder, arguments: &str) -> Vec<String> {
    let sam = folder.run(&format!("{arguments} --format sam")).success();
    sam.lines().filter(|line| !line.starts_with('@')).map(|line| line.replace('\t', " ")).collect()
}

#[test]
fn header() {
    let sam =
        Folder::new().with("a", ">x y\nACGT\n>z\nAC\n").with("none", "").run("align a none --format sam").success();
    let expected = "@HD VN:1.6 SO:unsorted GO:query\n@SQ SN:x LN:4\n@SQ SN:z LN:2\n@PG ID:anyalign PN:anyalign VN:";
    assert_eq!(sam.replace('\t', " "), format!("{expected}{}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn one_primary_line_for_each_query() {
    let reads = "@hit\nCCYTGTAATCC\n+\n0123456789:\n@miss\nCCCC\n+\nABCD\n";
    let folder = Folder::new().with("a", ">weak\nGATTAC\n>strong\nTTGATTACART\n").with("b", reads);
    let expected = [
        "hit 272 weak 1 255 1S6=4S * 0 0 GGATTACARGG :9876543210 AS:i:12 NM:i:0 MD:Z:6",
        "hit 16 strong 3 255 1S8=2S * 0 0 GGATTACARGG :9876543210 AS:i:16 NM:i:0 MD:Z:8",
        "miss 4 * 0 0 * * 0 0 CCCC ABCD",
    ];
    assert_eq!(body(&folder, "align a b --mode local --both-strands --cutoff 10"), expected);
}

#[test]
fn cigars_and_tags() {
    let folder = Folder::new();
    for (arguments, expected) in [
        ("GGACTTT AC", "b 0 a 3 255 2= * 0 0 AC * AS:i:5 NM:i:0 MD:Z:2"),
        ("ACNGT ACNGT", "b 0 a 1 255 5= * 0 0 ACNGT * AS:i:0 NM:i:1 MD:Z:2N2"),
        ("ACGT AGCT --scoring osa", "b 0 a 1 255 1=2X1= * 0 0 AGCT * AS:i:1 NM:i:2 MD:Z:1C0G1"),
        ("AACGTT AATT --costs 1,1,0.25", "b 0 a 1 255 2=2D2= * 0 0 AATT * NM:i:2 MD:Z:2^CG2"),
        ("AATT AACTT", "b 0 a 1 255 2=1I2= * 0 0 AACTT * AS:i:1 NM:i:1 MD:Z:4"),
        ("ACGT ACGU --scoring dna", "b 0 a 1 255 4= * 0 0 ACGT * AS:i:8 NM:i:0 MD:Z:4"),
        ("AAA CC --mode local", "b 4 * 0 0 * * 0 0 CC *"),
        ("AAA CC --scoring lcs", "b 4 * 0 0 * * 0 0 CC *"),
    ] {
        assert_eq!(body(&folder, &format!("align --literal {arguments}")), [expected]);
    }
}

#[test]
fn names_fit() {
    let folder = Folder::new().with("a", ">*x(1)\nAC\n").with("b", ">@é\nAC\n");
    assert!(body(&folder, "align a b")[0].starts_with("%40%C3%A9 0 %2Ax%281%29 1 "));

    let references = ["chr(1),x", "gène", "5%", "5%25", "a\\\"`'[]{}<>", "HLA-A*01:01|x=@"];
    let written = ["chr%281%29%2Cx", "g%C3%A8ne", "5%25", "5%2525", "a%5C%22%60%27%5B%5D%7B%7D%3C%3E", references[5]];
    let folder = folder.with("a", references.map(|name| format!(">{name}\nAC\n")).concat()).with("b", ">*\nAC\n");
    let sam = folder.run("align a b --format sam").warns(&["'chr(1),x'", "chr%281%29%2Cx"]);
    for name in written {
        assert!(sam.contains(&format!("@SQ\tSN:{name}\t")) && sam.contains(&format!("\t{name}\t1\t")), "{name}: {sam}");
    }
    assert!(sam.contains("\n%2A\t0\t"));
}

#[test]
fn uracil_is_thymine() {
    let folder = Folder::new().with("rna", ">r\nACGUACGUUUGACA\n").with("dna", ">d\nACGTACGTTAGACA\n");
    for options in ["", "--scoring dna", "--matrix NUC.4.4", "--both-strands"] {
        assert!(body(&folder, &format!("align rna rna {options}"))[0].ends_with("NM:i:0 MD:Z:14"), "{options}");
        assert!(body(&folder, &format!("align rna dna {options}"))[0].ends_with("NM:i:1 MD:Z:9U4"), "{options}");
        assert!(folder.run(&format!("align rna rna {options} --format paf")).success().contains("\tNM:i:0\t"));
    }
}

#[test]
fn what_sam_cannot_hold_is_refused() {
    for (a, b, mentions) in [
        (">x\n>y\nA\n", ">q\nA\n", ["a: line 1", "empty reference"]),
        (">x\nA\n>x\nC\n", ">q\nA\n", ["a: line 3", "same name"]),
        (">x\nA\n", ">q\nAK*\n", ["b: line 1", "only letters"]),
        (">x\nA\n", &format!(">{}\nA\n", "q".repeat(255)), ["line 1", "254 bytes"]),
    ] {
        Folder::new().with("a", a).with("b", b).run("align a b --format sam").fails(1, &mentions);
    }
}
