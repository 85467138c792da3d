//! Scorings, modes and units give the scores that they are defined to.

use anyalign::{Aligner, Matrix, Mode};

use crate::harness::Folder;

#[track_caller]
fn assert_scores(cases: &[(&str, &str)]) {
    let folder = Folder::new().with("halves", " A B\nA 1.5 -0.25\nB -1 2\n").with("cased", " A a\nA 5 -1\na -1 1\n");
    for (arguments, expected) in cases {
        for detail in ["", "--score-only"] {
            let scores = folder.rows(&format!("align --literal {arguments} {detail}"), "score");
            assert_eq!(scores.join(" "), *expected, "{arguments} {detail}");
        }
    }
}

#[test]
fn presets() {
    assert_scores(&[
        ("kitten sitting", "3"),
        ("'' ''", "0"),
        ("form from", "2"),
        ("form from --scoring osa", "1"),
        ("kitten sitting --scoring lcs", "4"),
        ("AAACCGGG AAAGGG --scoring dna", "4"),
        ("acgu ACGT --scoring dna", "8"),
        ("acgu ACGT", "4"),
        ("WGGW ww --scoring protein", "9"),
    ]);
}

#[test]
fn weights() {
    assert_scores(&[
        ("ab b --costs 9,2,3", "3"),
        ("b ab --costs 9,2,3", "2"),
        ("ab ba --costs 9,2,3,1", "1"),
        ("abbc ac --costs 1,1,1 --gap-open -5", "7"),
        ("AAACCGGG AAAGGG --match 1 --gap-open 2 --gap-extend 1", "2"),
        ("AAACCGGG AAAGGG --match 1 --gap-open -2 --gap-extend -1", "2"),
        ("ACA AGA --mismatch 1", "3"),
        ("WGGW WW --matrix blosum62 --gap-open 9.5 --gap-extend 0.5", "11.5"),
        ("WW WW --scoring protein --matrix PAM250", "34"),
        ("AACGG AAGG --matrix NUC.4.4", "14"),
        ("AAB ABB --matrix halves", "3.25"),
        ("Aa aa --matrix cased", "0"),
        ("Aa aa --matrix cased --scoring dna", "0"),
        ("AACGG AAGG --matrix EDNAFULL", "14"),
        ("WGGW WW --matrix EBLOSUM62", "9"),
        ("MKWLVTFISLLFW MKWJVTFJSJJFW --matrix BLASTP --mode local", "69"),
        ("MKWLVTFISLLFW MKWJVTFJSJJFW --scoring protein --mode local", "53"),
    ]);
}

#[test]
fn the_recipe_for_blastp_has_its_matrix() {
    let row = include_str!("../../docs/cli-align.md").lines().find(|line| line.starts_with("| `blastp` |")).unwrap();
    assert_scores(&[(&format!("MKWLVTFISLLFW MKWJVTFJSJJFW {}", row.split('`').nth(3).unwrap()), "69")]);
}

#[test]
fn a_file_wins_over_the_names_of_other_tools() {
    let folder = Folder::new().with("EDNAFULL", " A\nA 7\n").with("PAM30", " A\nA 7\n");
    let score = |name| folder.rows(&format!("align --literal A A --matrix {name}"), "score");
    assert_eq!([score("EDNAFULL"), score("PAM30"), score("./PAM30")], [["7"], ["6"], ["7"]]);
}

#[test]
fn cutoffs_are_inclusive_exact_and_signed() {
    assert_scores(&[
        ("abc xyz --costs 0.1,1,1 --cutoff 0.3", "0.3"),
        ("abc xyz --costs 0.1,1,1 --cutoff 0.29999", ""),
        ("kitten sitting --cutoff 3.9", "3"),
        ("kitten sitting --cutoff 2.9", ""),
        ("same same --cutoff -1", ""),
        ("A C --scoring dna --cutoff -4", "-4"),
        ("A C --scoring dna --cutoff -3.5", ""),
        ("A C --mismatch 0.5 --cutoff -0.5", "-0.5"),
    ]);
}

#[test]
fn units() {
    assert_scores(&[
        ("é e --unit byte", "2"),
        ("é e\u{301}", "0"),
        ("🇩🇪 🇫🇷 --unit char", "2"),
        ("🇩🇪 🇫🇷 --unit grapheme", "1"),
        ("'the cat  sat' 'a big cat sat' --unit word", "2"),
        ("'one\ntwo\nthree' 'two\r\none\r\nthree' --unit line --scoring osa", "1"),
    ]);
}

#[test]
fn modes() {
    let folder = Folder::new();
    for (mode, expected) in [
        ("global", "6 0 12 0 6"),
        ("infix", "0 3 9 0 6"),
        ("prefix", "3 0 9 0 6"),
        ("local", "12 3 9 0 6"),
        ("overlap", "12 3 9 0 6"),
        ("extend", "2 0 9 0 6"),
    ] {
        let arguments = format!("align --literal xyzABCDEFxyz ABCDEF --mode {mode}");
        assert_eq!(folder.rows(&arguments, "score a_start a_end b_start b_end"), [expected], "{mode}");
    }
}

#[test]
fn real_proteins_agree_with_the_library() {
    let folder = Folder::new();
    let file = folder.read("globins.fa");
    let globins: Vec<String> = file.split('>').skip(1).map(|record| record.lines().skip(1).collect()).collect();
    let aligner = Aligner::new(Matrix::blosum62()).with_mode(Mode::Local);
    let row = |a: &String, b: &String| {
        let found = aligner.align(a.as_bytes(), b.as_bytes()).unwrap();
        format!(
            "{} {} {} {:.6} {}",
            found.score(),
            found.a_range().start,
            found.b_range().end,
            found.identity(),
            found.cigar()
        )
    };
    let expected: Vec<_> = globins.iter().flat_map(|b| globins.iter().map(|a| row(a, b))).collect();
    let arguments = "align globins.fa globins.fa --scoring protein --mode local";
    assert_eq!(folder.rows(arguments, "score a_start b_end identity cigar"), expected);
}

#[test]
fn the_mitochondria_under_a_cutoff() {
    let folder = Folder::new();
    for options in ["", "--score-only", "--pairing zip --both-strands"] {
        let within = |cutoff| {
            folder.rows(&format!("align human-mito.fa orangutan-mito.fa --cutoff {cutoff} {options}"), "score")
        };
        assert_eq!([within(3315), within(3314)], [vec!["3315"], vec![]]);
    }
}

#[test]
fn scores_past_64_bits_are_refused() {
    let huge = "900000000000000000";
    Folder::new().run(&format!("align --literal abcdefghijklmnop '' --costs 1,1,{huge}")).fails(1, &["64 bits"]);
}
