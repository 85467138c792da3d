//! Alignments for people. `tests/pipelines` holds them against EMBOSS, and on a terminal.

use crate::harness::{Folder, dna};

#[test]
fn under_costs() {
    let expected = "\
A           a, 1-6 of 6
B           b, 1-7 of 7
mode        global
scoring     levenshtein
cost        3
identity    4/7 (57.1%)
gaps        1/7 (14.3%)

A 1 kitten- 6
    .|||.|
B 1 sitting 7

";
    assert_eq!(Folder::new().run("align --literal kitten sitting").quiet(), expected);
}

#[test]
fn under_a_matrix() {
    let expected = "\
A           a, 1-14 of 14
B           b, 1-14 of 14
mode        local
scoring     BLOSUM62, gap open -11, gap extend -1
score       35
identity    5/14 (35.7%)
similarity  10/14 (71.4%)
gaps        0/14 (0.0%)

A  1 MKXXWLIVDEASTW 14
     |:|||::::.::.|
B  1 MRXXWIVMENSTGW 14

";
    let arguments = "align --literal MKXXWLIVDEASTW MRXXWIVMENSTGW --scoring protein --mode local";
    assert_eq!(Folder::new().run(arguments).quiet(), expected);
}

#[test]
fn the_weights_are_named() {
    for (options, lines) in [
        ("--costs 2,1,0.5,3 --gap-open 4", "replace 2, insert 1, delete 0.5, swap 3, gap open 4\ncost "),
        ("--mismatch 1.5", "match 2, mismatch -1.5, gap open -4, gap extend -2\nscore "),
        ("--scoring lcs", "lcs\nscore "),
    ] {
        let text = Folder::new().run(&format!("align --literal AC AG {options}")).quiet();
        assert!(text.contains(&format!("\nscoring     {lines}")), "{text}");
    }
}

#[test]
fn only_all_is_100_percent() {
    let bases = dna(1, 9605);
    let folder = Folder::new().with("a", &bases).with("b", bases + "ACGT");
    assert!(folder.run("align a b").quiet().contains("identity    9605/9609 (99.9%)\n"));
    assert!(folder.run("align a a").quiet().contains("identity    9605/9605 (100.0%)\n"));
}

#[test]
fn rows_wrap_and_stay_straight() {
    let rows = |arguments: &str| {
        let text = Folder::new().run(&format!("align --literal {arguments}")).success();
        text.split_once("\n\n").unwrap().1.trim_end().to_owned()
    };
    assert_eq!(rows("日本語x 日a語"), "A 1 日本語x 4\n    ||..||\nB 1 日a 語- 3");
    assert_eq!(
        rows("'a tiny cat sat' 'a big cat' --unit word"),
        "A 1 a tiny cat sat 4\n    | .... |||\nB 1 a big  cat --- 3"
    );
    assert_eq!(rows("'one\ntwo' 'one\n2\n3' --unit line"), "1 1   one\n2   - two\n  2 + 2\n  3 + 3");
    let wrapped = rows(&format!("{} {} --both-strands", "A".repeat(62), "T".repeat(62)));
    assert!(wrapped.ends_with("AAA 3\n\nA 61 AA 62\n     ||\nB  2 AA 1"), "{wrapped}");
}
