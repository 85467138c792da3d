//! Under `--pairing zip`, a blank line may be stray or an empty record, and no line may meet the wrong partner.

use crate::harness::Folder;

const ZIP: &str = "align a b --input lines --pairing zip";

fn files(a: &str, b: &str) -> Folder {
    Folder::new().with("a", a).with("b", b)
}

fn pairs(folder: &Folder, options: &str) -> Vec<String> {
    folder.rows(&format!("{ZIP} {options}"), "a_name b_name score")
}

#[test]
fn stray_ones_read_like_the_clean_files() {
    let clean = files("x\ny\nz\n", "x\nyy\nzzz\n");
    assert_eq!(pairs(&clean, ""), ["x x 0", "y yy 1", "z zzz 2"]);
    for (a, b, warns) in [
        ("\nx\n \ny\nz\n", "\nx\n\nyy\nzzz\n\n\n", false),
        ("x\ny\nz\n\n", "x\nyy\nzzz", false),
        ("x\n\ny\n\nz\n\n", "x\nyy\nzzz\n", true),
        ("x\ny\nz\n", "\nx\nyy\nzzz\n", true),
        ("x\n\ny\nz\n", "x\nyy\n\n\nzzz\n", true),
    ] {
        let folder = files(a, b);
        for options in ["--format tsv", "--format sam", "--shard 2/2"] {
            let outcome = folder.run(&format!("{ZIP} {options}"));
            assert_eq!(outcome.stderr.contains("warning: skipping blank lines pairs line"), warns, "{a:?} {b:?}");
            assert_eq!(outcome.success(), clean.run(&format!("{ZIP} {options}")).success());
        }
    }
}

#[test]
fn ambiguous_ones_ask_for_a_rule() {
    let folder = files("cat\n\nsat\nok\n", "cat\nuh\n\nok\n\n");
    for options in ["--unit word", "--format sam", "--shard 1/4"] {
        let outcome = folder.run(&format!("{ZIP} {options}"));
        assert!(!outcome.stdout.contains("uh"));
        outcome.fails(1, &["line 3 of a with line 2 of b", "--blank-lines keep", "--blank-lines skip"]);
    }
    assert_eq!(pairs(&folder, "--blank-lines keep"), ["cat cat 0", "line2 uh 2", "sat line3 3", "ok ok 0"]);
    assert_eq!(pairs(&folder, "--blank-lines keep --unit word --shard 3/4"), ["sat line3 1"]);
    assert_eq!(pairs(&folder, "--blank-lines skip"), ["cat cat 0", "sat uh 3", "ok ok 0"]);
    files("\nx\n", "y\n\n").run(ZIP).fails(1, &["line 2 of a with line 1 of b"]);
}

#[test]
fn an_empty_record_in_one_file_shifts_no_row() {
    let folder = files("x\ny\nz\n", "x\n\nz\n");
    let outcome = folder.run(&format!("{ZIP} --score-only"));
    assert_eq!(outcome.stdout, "x and x: score 0\n");
    outcome.fails(1, &["a has 3 and b has 2", "line 2 of a with line 3 of b", "--blank-lines keep"]);
    assert_eq!(pairs(&folder, "--blank-lines keep"), ["x x 0", "y line2 1", "z z 0"]);

    let last = files("x\ny\n", "x\n\n");
    last.run(ZIP).fails(1, &["a has 2 and b has 1", "--blank-lines keep"]);
    assert_eq!(pairs(&last, "--blank-lines keep"), ["x x 0", "y line2 1"]);
    files("x\n\ny\n", "x\n").run(&format!("{ZIP} --blank-lines keep")).fails(1, &["a has 3 and b has 1"]);
}

#[test]
fn beside_fasta() {
    let zip = "align a b --input fasta,lines --pairing zip";
    let fasta = ">p\nAC\n>q\nGG\n>r\nTT\n";
    assert_eq!(files(fasta, "AC\n\nGG\nTT\n").rows(zip, "score"), ["0", "0", "0"]);
    let folder = files(fasta, "AC\n\nTT\n");
    folder.run(zip).fails(1, &["record 2 of a with line 3 of b"]);
    assert_eq!(folder.rows(&format!("{zip} --blank-lines keep"), "score"), ["0", "2", "0"]);
}

#[test]
fn the_rule_is_only_for_zipped_lines() {
    for options in ["--input lines", "--pairing zip"] {
        files("x", "x").run(&format!("align a b {options} --blank-lines keep")).fails(2, &["--blank-lines needs"]);
    }
}
