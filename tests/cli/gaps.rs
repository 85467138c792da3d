//! `--long-gaps` and `--end-gaps`.

use crate::harness::{Folder, dna, fasta};

/// Every way to a score gives the expected one.
#[track_caller]
fn assert_score(arguments: &str, expected: &str) {
    let folder = Folder::new();
    for task in ["align", "align --score-only", "align --pairing zip", "nearest"] {
        assert_eq!(folder.rows(&format!("{task} --literal {arguments}"), "score"), [expected], "{task} {arguments}");
    }
    let drawn = folder.run(&format!("table --literal {arguments}")).quiet();
    let is_total = |line: &&str| line.starts_with("score ") || line.starts_with("cost ");
    assert_eq!(drawn.lines().find(is_total).unwrap().split_whitespace().last(), Some(expected), "table {arguments}");
}

/// Ten letters in common, and so many more in the middle of A.
fn with_gap(length: usize) -> String {
    format!("ACACA{}CACAC ACACACACAC", "G".repeat(length))
}

#[test]
fn each_gap_takes_the_cheaper_weights() {
    let row = include_str!("../../docs/cli-align.md").lines().find(|line| line.starts_with("| `minimap2` |")).unwrap();
    let minimap2 = row.split('`').nth(3).unwrap();
    for (length, options, expected) in [
        (19, minimap2, "-22"),
        (21, minimap2, "-25"),
        (30, "--long-gaps -24,-1", "-34"),
        (30, "--long-gaps 24.5,-0.125", "-8.25"),
        (30, "--costs 1,1,1 --long-gaps -3,0.1", "6"),
        (2, "--costs 1,1,1 --long-gaps 3,0.1", "2"),
        (30, "--matrix NUC.4.4 --long-gaps 24,0.75", "3.5"),
    ] {
        assert_score(&format!("{} {options}", with_gap(length)), expected);
    }
}

#[test]
fn end_gaps_count_where_the_mode_leaves_no_end_free() {
    for (arguments, expected) in [
        ("TTTGATTACA GATTACAC --scoring dna --end-gaps 0,0.5", "12"),
        ("TTTGATTACA GATTACAC --end-gaps -1,-0.5", "10"),
        ("TTTGATTACA GATTACAC --end-gaps 1,0.5 --mode infix", "12.5"),
        ("TTTGATTACA GATTACAC --end-gaps 1,0.5 --mode prefix", "10"),
        ("TTTGATTACA GATTACAC --end-gaps 1,0.5 --mode extend", "11.5"),
        ("xxabc abcy --costs 1,1,1 --end-gaps 0,0.1", "0.3"),
        ("xabc abc --costs 9,1,1 --end-gaps 0,2", "2"),
        ("GGWW WW --scoring protein --end-gaps 0.25,1", "19.75"),
    ] {
        assert_score(arguments, expected);
    }
    assert_score(&format!("{}TT --long-gaps 10,0.1 --end-gaps 0,2.5", with_gap(30)), "2");
}

#[test]
fn find_weighs_them_too() {
    let hits = |arguments: &str| Folder::new().rows(&format!("find --literal {arguments}"), "a_start a_end score");
    // Only the second copy is cut short by the end of A.
    assert_eq!(hits("..abc....abc abcde --costs 1,1,1 --end-gaps 0,0.25 --cutoff 1"), ["9 12 0.5"]);
    assert_eq!(hits("..abcdef----ghijkl.. abcdefghijkl --costs 1,1,1 --long-gaps 1,0.25 --cutoff 2"), ["2 18 2"]);
}

#[test]
fn many_records_score_as_each_does_alone() {
    let reads: Vec<_> = (0..12).map(|n| dna(1, 90)[n..30].to_owned() + &dna(1, 90)[30 + 4 * n..]).collect();
    let folder = Folder::new().with("gene", fasta("g", [dna(1, 90)])).with("reads", fasta("r", reads.clone()));
    let options = "--scoring dna --long-gaps 10,0.5 --end-gaps 0,0.25";
    let alone = |read| folder.rows(&format!("align gene --literal=b {read} {options}"), "score").remove(0);
    let expected: Vec<_> = reads.iter().map(alone).collect();
    assert_eq!(expected[11], (2.0 * 35.0 - 0.25 * 11.0 - 10.0 - 0.5 * 44.0).to_string());
    for task in ["align", "align --score-only", "align --pairing best", "nearest --both-strands --cutoff 0"] {
        assert_eq!(folder.rows(&format!("{task} gene reads {options}"), "score"), expected, "{task}");
    }
}

#[test]
fn the_header_names_them() {
    for (options, expected) in [
        ("--long-gaps 24,1", "gap open -4, gap extend -2, long gap open -24, long gap extend -1\n"),
        ("--scoring protein --end-gaps 0,0.5", "gap extend -1, end gap open 0, end gap extend -0.5\n"),
        (
            "--costs 1,2,2 --end-gaps -3,1 --long-gaps 5,1",
            "delete 2, long gap open 5, long gap extend 1, end gap open 3,",
        ),
    ] {
        let shown = Folder::new().run(&format!("align --literal ACGT ACGT {options}")).quiet();
        assert!(shown.contains(expected), "{shown}");
    }
}

#[test]
fn weights_that_cannot_count_are_told_of() {
    let folder = Folder::new();
    let run = |options: &str| folder.run(&format!("align --literal ACGT AGT {options}"));
    for option in ["--long-gaps 24,1", "--end-gaps 0,1"] {
        for preset in ["levenshtein", "osa", "lcs"] {
            run(&format!("{option} --scoring {preset}")).fails(2, &["no weights"]);
        }
    }
    for mode in ["local", "overlap"] {
        run(&format!("--end-gaps 0,1 --mode {mode}")).fails(2, &["every end free", "--mode global"]);
    }
    for options in ["--long-gaps 1,24", "--long-gaps 4,2", "--scoring protein --long-gaps 24,1"] {
        run(options).warns(&["no effect", "smaller EXTEND"]);
    }
    for options in ["--long-gaps 5,1", "--costs 1,1,2 --long-gaps 0,0.5"] {
        run(options).warns(&["no effect", "larger OPEN"]);
    }
    for options in ["--long-gaps 5.5,1", "--long-gaps 0,3", "--costs 1,1,3 --long-gaps 2,2"] {
        run(options).quiet();
    }
}

#[test]
fn malformed_weights_are_refused() {
    let run = |options: &str| Folder::new().run(&format!("align --literal ACGT AGT {options}"));
    run("--long-gaps 24").fails(2, &["two numbers"]);
    run("--end-gaps 1,2,3").fails(2, &["two numbers"]);
    run("--end-gaps 1,x").fails(2, &["a number"]);
    run("--long-gaps 900000000000000000,0.001").fails(2, &["64 bits"]);
}
