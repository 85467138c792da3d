//! A doubtful run keeps its output and its status, and gets one line on standard error. A plain one gets none.

use crate::harness::Folder;

#[test]
fn a_file_taken_as_a_literal() {
    let folder = Folder::new();
    let primer = "CACCATTAGCACCCAAAGCT --cutoff 2";
    folder.run(&format!("find human-mito.fa {primer}")).fails(1, &["--literal=b"]);
    folder.run(&format!("find --literal human-mito.fa {primer}")).warns(&["human-mito.fa", "--literal=b"]);
    assert!(folder.run(&format!("find --literal=b human-mito.fa {primer}")).quiet().contains("cost        0\n"));

    folder.run(&format!("lcs {} globins.fa", "MKV".repeat(100))).fails(1, &["--literal=a"]);
    folder.run("align --literal MKV globins.fa --scoring dna").warns(&["--literal=a"]);
    folder.run("lcs --literal globins.fa globins.fa").warns(&["drop --literal"]);
    assert!(folder.run("align kitten sitting").stderr.ends_with("pass --literal\n"));
}

#[test]
fn proteins_under_the_weights_of_dna() {
    let folder = Folder::new();
    for options in ["--mode local", "--gap-open 10", "--scoring dna"] {
        let hinted = folder.run(&format!("align globins.fa globins.fa {options}")).warns(&["--scoring protein"]);
        assert_eq!(hinted, folder.run(&format!("align globins.fa globins.fa {options} --match 2")).quiet());
    }
    folder.run("table --literal HEAGAWGHEE PAWHEAE --mode local").warns(&["--scoring protein"]);
}

#[test]
fn text_among_the_bases() {
    for options in ["--scoring dna", "--both-strands"] {
        let outcome = Folder::new().run(&format!("align --literal 'ACGT ACGT 8 bp' ACGTACGT {options}"));
        outcome.warns(&["'a' in A", "'P' at position 10"]);
    }
}

#[test]
fn gap_symbols() {
    let folder = Folder::new().with("aligned", ">x\nAC-T\n>y\nA..T\n");
    let arguments = "align --literal ACGT----ACGT ACGA----ACGT --scoring dna --score-only";
    assert_eq!(folder.run(arguments).warns(&["--degap"]), "a and b: score 18\n");
    folder.run("align aligned aligned").warns(&["'x' in A", "--degap"]);
    folder.run("palindrome aligned").warns(&["--degap"]);
}

#[test]
fn rare_amino_acids() {
    for letter in ['J', 'u', 'O'] {
        let arguments = format!("align --literal MK{letter}W MK{letter}W");
        Folder::new().run(&format!("{arguments} --scoring protein")).warns(&["--matrix BLASTP"]);
        Folder::new().run(&format!("{arguments} --matrix BLASTP")).quiet();
    }
}

#[test]
fn a_search_without_a_cutoff_is_not_told_to_loosen_it() {
    let outcome = Folder::new().run("find --literal AAAA CCC --mode local --limit 2");
    assert!(!outcome.stderr.contains("cutoff"), "{}", outcome.stderr);
    assert_eq!(outcome.warns(&["no hit", "--both-strands"]), "");
}

#[test]
fn nothing_to_show() {
    let folder = Folder::new().with("empty", "\n").with("flat", ">x ACGTACGT\n>y MKWVTFISLL\n>z\nAC\n");
    assert_eq!(folder.run("find --literal AAAA CCC --cutoff 1").warns(&["no hit", "--cutoff", "--both-strands"]), "");
    for task in
        ["find globins.fa empty --cutoff 1", "align empty globins.fa", "lcs globins.fa empty", "palindrome empty"]
    {
        assert_eq!(folder.run(task).warns(&["empty: there are no records"]), "");
    }
    folder.run("align flat flat").warns(&["'x' in A", "header line"]);
}

#[test]
fn what_samtools_will_do() {
    let reads: String = (0..60_000).map(|number| format!(">r{number}\nA\n")).collect();
    for twice in [">q\nAC\n>p\nAC\n>q\nAG\n>p\nAG\n".into(), reads.repeat(2), reads + ">z\nA\n>z\nA\n"] {
        let folder = Folder::new().with("a", ">a\nAC\n").with("b", twice);
        folder.run("align a b -o out.sam").warns(&["more than one query", "samtools"]);
    }
    for options in ["", "--scoring protein"] {
        Folder::new()
            .run(&format!("align globins.fa globins.fa --format sam {options}"))
            .warns(&["samtools", "into N"]);
    }
}

#[test]
fn an_extension_of_another_format() {
    let folder = Folder::new();
    let pretty = folder.run("align --literal AC AG").quiet();
    for name in ["x.aln", "x.diff", "x.PATCH", "x.phy"] {
        folder.run(&format!("align --literal AC AG -o {name}")).warns(&[name, "--format"]);
        assert_eq!(folder.read(name), pretty);
        folder.run(&format!("align --literal AC AG -o {name} --format pretty")).quiet();
    }
    folder.run("table --literal AC AG -o x.eps").warns(&["--format"]);
}

#[test]
fn plain_runs_are_quiet() {
    let folder = Folder::new().with("primers", ">p 1:N:0:ACGTACGT\nGGWACWGGWTGAACWGTWTAYCCYCC\n>none yet\n");
    for arguments in [
        "align --literal kitten sitting --mode local",
        "align --literal 'A WELL-KNOWN TEXT.' 'SOME OTHER WORDS' --mode local",
        "align --literal ACGU ACGU --matrix NUC.4.4 --format sam",
        "align --literal A C --cutoff 0",
        "align globins.fa globins.fa",
        "align globins.fa globins.fa --scoring protein --mode local -o x.paf",
        "align primers primers --mode local -o x.out",
        "align human-mito.fa primers --mode local -o x.sam",
        "find human-mito.fa primers --iupac --cutoff 0 --shard 1/2",
        "nearest globins.fa globins.fa --matrix PAM250 -o x.txt",
    ] {
        folder.run(arguments).quiet();
    }
}
