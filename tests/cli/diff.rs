//! `diff`. `tests/scripts/text_jobs.py` holds it against patch and GNU diff.

use crate::harness::{Folder, gzip};

/// The output for two files that differ, without the two lines that name them.
#[track_caller]
fn hunks(old: &str, new: &str, options: &str) -> String {
    let outcome = Folder::new().with("old", old).with("new", new).run(&format!("diff old new {options}"));
    assert_eq!(outcome.status, Some(1), "{}", outcome.stderr);
    outcome.stdout.strip_prefix("--- old\n+++ new\n").unwrap().to_owned()
}

#[test]
fn hunks_have_their_context_and_join_where_that_touches() {
    let (old, new) = ("1\n2\n3\n4\n5\n6\n", "one\n2\n3\n5\n6\n7\n");
    assert_eq!(hunks(old, new, "-U 0"), "@@ -1 +1 @@\n-1\n+one\n@@ -4 +3,0 @@\n-4\n@@ -6,0 +6 @@\n+7\n");
    let whole = "@@ -1,6 +1,6 @@\n-1\n+one\n 2\n 3\n-4\n 5\n 6\n+7\n";
    for options in ["-U1", "-u", "--unified 18446744073709551615"] {
        assert_eq!(hunks(old, new, options), whole);
    }
    assert_eq!(hunks("", "a\n", ""), "@@ -0,0 +1 @@\n+a\n");
}

#[test]
fn every_byte_counts() {
    assert_eq!(hunks("a", "a\n", ""), "@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+a\n");
    assert_eq!(hunks("é\n", "e\u{301}\n", ""), "@@ -1 +1 @@\n-é\n+e\u{301}\n");
    assert_eq!(hunks("\u{feff}>a\n", "\0\x1b\n", ""), "@@ -1 +1 @@\n-\u{feff}>a\n+\0\x1b\n");
    let folder = Folder::new().with("dos", "a\r\nb\r\n").with("unix", "a\nb\n").with("z", gzip("a\nb\n"));
    folder.run("diff dos unix").fails(1, &["--strip-trailing-cr"]);
    folder.run("diff z unix -o out").fails(1, &["gzip -dc"]);
    assert_eq!(folder.run("diff dos unix --strip-trailing-cr").quiet(), "");
    assert_eq!(hunks("a\rb\r\nc\r\n", "a\rb\nd\n", "--strip-trailing-cr"), "@@ -1,2 +1,2 @@\n a\rb\n-c\n+d\n");
    assert_eq!(hunks("É\nb\n", "e\nc\n", "--ignore-case --ignore-accents"), "@@ -1,2 +1,2 @@\n É\n-b\n+c\n");
}

#[test]
fn a_new_function_is_one_block() {
    let function = |name| format!("fn {name}() {{\n}}\n\n");
    let (old, new) = (["a", "c"].map(function).concat(), ["a", "b", "c", "d"].map(function).concat());
    assert_eq!(hunks(&old, &new, "-U0"), "@@ -3,0 +4,3 @@\n+fn b() {\n+}\n+\n@@ -6,0 +10,3 @@\n+fn d() {\n+}\n+\n");
    // The lost line stays beside the one that takes its place.
    assert_eq!(hunks("x\nx\nx\n", "y\nx\nx\n", "-U0"), "@@ -1 +1 @@\n-x\n+y\n");
}

#[test]
fn words_are_marked_within_their_lines() {
    let marked = |old, new| hunks(old, new, "--unit word").split_once('\n').unwrap().1.to_owned();
    assert_eq!(
        marked("same\nthe quick fox\n", "same\nthe slow fox too\n"),
        "same\nthe [-quick-]{+slow+} fox{+ too+}\n"
    );
    assert_eq!(marked("a b c\nd e\n", "a b\nc d f\n"), "a b\nc d [-e-]{+f+}\n");
    assert_eq!(marked("a\nb c\nd\ne\n", "a\ne\n"), "a\n[-b c-]\n[-d-]\ne\n");
    assert_eq!(marked("a\nc\n", "a b c\n"), "a{+ b +}c\n");
    assert_eq!(marked("a b\n", "a\tb"), "a[- -]{+\\t+}b[-\\n-]\n");
}

#[test]
fn the_exit_status_is_that_of_diff() {
    let folder = Folder::new().with("a", "1\n").with("b c", "2\n");
    assert_eq!(folder.run("diff a a").quiet(), "");
    for (arguments, mention) in [
        ("a nowhere", "nowhere"),
        ("a .", "os error"),
        ("- -", "standard input"),
        ("a globins.fa --max-length 9", "--max-length"),
        ("a 'b c' -o a", "replace an input"),
        ("a 'b c' -o nowhere/x", "cannot write"),
        ("a 'b c' -o x.json", ".patch"),
    ] {
        folder.run(&format!("diff {arguments}")).fails(2, &[mention]);
    }
    let outcome = folder.run("diff a 'b c' -o x.patch");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(1), ""));
    assert_eq!(folder.read("x.patch"), "--- a\n+++ \"b c\"\n@@ -1 +1 @@\n-1\n+2\n");
}
