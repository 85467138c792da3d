//! `--iupac`, `find --mode local`, and the formats `vcf` and `fasta`.

use anyalign::{Aligner, Weights};

use crate::harness::{Folder, dna, fasta, reverse_complement};

const PRIMER: &str = "GGWACWGGWTGAACWGTWTAYCCYCC";

#[test]
fn a_degenerate_primer_on_both_strands() {
    let (exact, one_off) = ("GGTACAGGATGAACTGTTTACCCTCC", "GGAACTGGTTGAGCAGTATATCCCCC");
    let genome = [dna(1, 100), exact.into(), dna(2, 100), reverse_complement(one_off), dna(3, 50)].concat();
    let folder = Folder::new().with("genome", fasta("g", [genome]));
    for primer in [PRIMER.to_owned(), PRIMER.to_lowercase().replace('t', "u")] {
        let arguments = format!("find genome --literal=b {primer} --iupac --both-strands --cutoff 2");
        assert_eq!(folder.rows(&arguments, "strand a_start a_end score"), ["+ 100 126 0", "- 226 252 1"]);
    }
    let pretty = folder.run("align --literal GATCAG GAYCTR --iupac").quiet();
    assert!(pretty.contains("cost        1\nidentity    3/6 (50.0%)\nsimilarity  5/6 (83.3%)\n"), "{pretty}");
    assert!(pretty.contains("||:|.:\n"), "{pretty}");

    folder.run("align --literal ACGT ACXT --iupac").fails(1, &["'X' at position 3", "IUPAC"]);
    folder.run("align --literal ACGT AC-T --iupac").fails(1, &["--degap"]);
    for options in ["--scoring dna", "--costs 1,1,1", "--gap-open 1", "--matrix NUC.4.4", "--mode local"] {
        folder.run(&format!("align --literal ACGT ACGT --iupac {options}")).fails(2, &["--iupac", "NUC.4.4"]);
    }
    folder.run("align --literal ACGT ACGT --iupac --unit word").fails(2, &["--unit"]);
}

#[test]
fn codes_under_unit_costs_get_a_hint() {
    let folder = Folder::new();
    folder
        .run(&format!("find human-mito.fa --literal=b {PRIMER} --cutoff 2"))
        .warns(&["'b' in B", "code W", "--iupac"]);
    folder.run("find --literal TTGACCAATT GANCAA --cutoff 1").warns(&["code N", "--iupac"]);
    folder.run("align --literal gaccaagaccaagacc gaycaagaccaagacc").warns(&["code y", "--iupac"]);
    for arguments in
        ["GACCAA GANCAA", "GACCAA GAYCAA --iupac", "GACCAA GAYCAA --matrix NUC.4.4", "candy carry", "cat mat"]
    {
        folder.run(&format!("align --literal {arguments}")).quiet();
    }
}

#[test]
fn local_hits_are_those_of_the_library() {
    let (domain, other) = (dna(1, 60), dna(2, 40));
    let a = [&dna(3, 90), &domain[..50], &dna(4, 70), &reverse_complement(&other), &domain, &dna(5, 30)].concat();
    let b = [dna(6, 20), domain, other].concat();
    let folder = Folder::new().with("a", fasta("a", [a.clone()])).with("b", fasta("b", [b.clone()]));
    let rows = |options: &str| folder.rows(&format!("find a b --mode local {options}"), "score a_start b_start cigar");
    let library = |limit, cutoff| {
        let aligner = Aligner::new(Weights::scores(2_i64, -4, -2).with_gap_open(-4));
        let hits = aligner.local_hits(a.as_bytes(), b.as_bytes(), limit, cutoff).unwrap().into_iter();
        let row =
            hits.map(|hit| format!("{} {} {} {}", hit.score(), hit.a_range().start, hit.b_range().start, hit.cigar()));
        row.collect::<Vec<_>>()
    };
    assert_eq!(rows("--limit 7"), library(7, None));
    assert_eq!(rows("--cutoff 12"), library(usize::MAX, Some(12)));
    assert_eq!(rows("--cutoff 50 --limit 7").len(), 2);
    assert_eq!(folder.rows("find a b --mode local --both-strands --limit 3", "strand"), ["+", "+", "-"]);
    assert_eq!(folder.rows("find a b --mode local --both-strands --limit 2", "strand"), ["+", "+"]);

    folder.run("find a b --mode local").fails(2, &["--cutoff"]);
    folder.run("find a b --limit 2").fails(2, &["--mode local"]);
    folder.run("find a b --mode local --limit 0").fails(2, &["--limit"]);
    folder.run("find a b --mode local --limit 2 --scoring osa").fails(2, &["rewarded"]);
}

/// The fields POS, REF and ALT of each record.
fn variants(folder: &Folder, arguments: &str) -> Vec<(usize, String, String)> {
    let text = folder.run(&format!("align {arguments} --format vcf")).success();
    let records = text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect::<Vec<_>>());
    records.map(|fields| (fields[1].parse().unwrap(), fields[3].into(), fields[4].into())).collect()
}

#[test]
fn vcf_records_are_normal_and_apart() {
    let folder = Folder::new();
    for (pair, expected) in [
        ("GATTACA GATTACA", ""),
        ("GATTACA gacgaca --scoring dna", "3 T C; 4 T G"),
        ("GCACACT GCACT", "1 GCA G"),
        ("GCACT GCACACT --scoring dna", "1 G GCA"),
        ("AAAC AAC", "1 AA A"),
        ("CGT AACGT", "1 C AAC"),
        ("GAC GTTC --scoring lcs", "2 A TT"),
        ("GAUUACA GATTCCU", "5 A C; 7 A T"),
        ("CCGATTACAGG TGTCATC --mode infix --both-strands", "6 T G"),
    ] {
        let records = variants(&folder, &format!("--literal {pair}")).into_iter();
        let records: Vec<_> = records.map(|(position, old, new)| format!("{position} {old} {new}")).collect();
        assert_eq!(records.join("; "), expected, "{pair}");
    }
}

#[test]
fn vcf_keeps_names_as_text_and_refuses_what_it_cannot_hold() {
    let folder = Folder::new().with("a", ">#c(1)\nACGT\n").with("b", ">x;y=1%\nACTT\n").with("two", ">p\nAC\n>q\nAG\n");
    folder.run("align a b -o out.vcf").warns(&["%23c%281%29", "bcftools"]);
    let text = folder.read("out.vcf");
    assert!(text.starts_with("##fileformat=VCFv4.3\n") && text.contains("##contig=<ID=%23c%281%29,length=4>\n"));
    assert!(text.ends_with("\tINFO\n%23c%281%29\t3\t.\tG\tT\t.\t.\tQUERY=x%3By%3D1%25\n"), "{text}");

    folder.run("align two two --format vcf").fails(1, &["'q'", "second", "--pairing"]);
    folder.run("align two two --format vcf --pairing zip").quiet();
    folder.run("align globins.fa globins.fa --format vcf").fails(1, &["DNA and RNA"]);
    folder.run("align --literal ACGT ACRT --format vcf").fails(1, &["position 3", "B has R"]);
    folder.run("align --literal ACRT ACRA --format vcf").success();
    folder.run("align --literal ACGT '' --format vcf").fails(1, &["all of A is deleted"]);
    folder.run("align --literal '' ACGT --format vcf").fails(1, &["empty reference"]);
    folder.run("align --literal AC AG --format vcf --score-only").fails(2, &["--score-only"]);
}

#[test]
fn aligned_fasta() {
    let folder = Folder::new();
    let text = |arguments: &str| folder.run(&format!("align --literal {arguments} --format fasta")).quiet();
    assert_eq!(text("GATTACA GCTTCAT"), ">a\nGATTACA-\n>b\nGCTT-CAT\n");
    assert_eq!(text("recieve receive --scoring osa"), ">a\nrecieve\n>b\nreceive\n");
    assert_eq!(
        text("CCGATTACAGG TGTAATCAA --mode local --both-strands"),
        ">a 3-9\nGATTACA\n>b 1-7 reverse strand\nGATTACA\n"
    );
    assert_eq!(text("AAA CCC --mode local"), "");
    assert_eq!(
        text(&format!("{} ''", "A".repeat(61))),
        format!(">a\n{}\nA\n>b\n{}\n-\n", "A".repeat(60), "-".repeat(60))
    );

    folder.run("align hemoglobin-alpha.fa hemoglobin-beta.fa --scoring protein -o out.fasta").quiet();
    assert_eq!(folder.read("out.fasta").matches('>').count(), 2);
    folder.run("align --literal AC-T ACT --format fasta").fails(1, &["--degap"]);
    folder.run("align --literal '>a' b --format fasta").fails(1, &["aligned FASTA"]);
}
