//! The output formats, and users' text staying text in them.

use std::io::Read;

use serde_json::{Value, json};

use crate::harness::Folder;

const KITTEN: &str = "align --literal kitten sitting";

#[test]
fn tsv() {
    let folder = Folder::new();
    let header =
        "a_name b_name score strand a_start a_end b_start b_end matches replaces inserts deletes identity cigar";
    let expected = format!("{header}\na b 3 + 0 6 0 7 4 2 1 0 0.571429 1X3=1X1=1I\n").replace(' ', "\t");
    assert_eq!(folder.run(&format!("{KITTEN} --format tsv")).success(), expected);
    let scores = folder.run(&format!("{KITTEN} --format tsv --score-only")).success();
    assert_eq!(scores, "a_name\tb_name\tscore\tstrand\na\tb\t3\t+\n");
    assert_eq!(folder.rows("align --literal abxc bayc --scoring osa", "replaces identity cigar"), ["3 0.250000 3X1="]);
    assert_eq!(folder.rows("align --literal '' ''", "identity cigar"), ["0.000000 "]);
    let long = "A".repeat(3_000_000);
    let folder = folder.with("a", &long).with("b", long + "C");
    assert_eq!(folder.rows("align a b", "identity"), ["0.999999"]);
}

#[test]
fn json_lines() {
    let row = Folder::new().run("align --literal abcd abd --costs 1,1,0.5 --format jsonl").success();
    let expected = json!({
        "a_name": "a", "b_name": "b", "score": 0.5, "strand": "+", "a_start": 0, "a_end": 4, "b_start": 0, "b_end": 3,
        "matches": 3, "replaces": 0, "inserts": 0, "deletes": 1, "identity": 0.75, "cigar": "2=1D1=",
    });
    assert_eq!(serde_json::from_str::<Value>(&row).unwrap(), expected);
}

#[test]
fn paf() {
    let row = |arguments| {
        Folder::new().run(&format!("align --literal {arguments} --format paf")).success().replace('\t', " ")
    };
    assert_eq!(
        row("TTGATNACAT CCCTGTNATCC --mode local --both-strands"),
        "b 11 3 10 - a 10 2 9 7 7 255 AS:i:14 NM:i:1 cg:Z:7=\n"
    );
    assert_eq!(row("LINE FINE --costs 0.5,1,1"), "b 4 0 4 + a 4 0 4 3 4 255 NM:i:1 cg:Z:1X3=\n");
}

#[test]
fn paf_counts_the_edits_of_peptides() {
    let folder = Folder::new().with("p", ">p\nMKNNAVGHSTNWY\n").with("n", ">n\nANNA\n");
    for arguments in ["p p --scoring protein", "p p", "p p --matrix PAM30", "n n --scoring protein"] {
        let row = folder.run(&format!("align {arguments} --format paf")).success();
        assert!(row.contains("\tNM:i:0\t"), "{arguments}: {row}");
    }
}

#[test]
fn paf_has_no_row_where_nothing_is_paired() {
    let folder = Folder::new().with("a", ">r1\nGATTACA\n>r2\nCCC\n").with("b", ">n\nNNNN\n>empty\n>q\nATTA\n");
    let paf = |options| folder.run(&format!("align a b {options} --format paf")).success().replace('\t', " ");
    assert_eq!(paf("--mode local"), "q 4 0 4 + r1 7 1 5 4 4 255 AS:i:8 NM:i:0 cg:Z:4=\n");
    for (options, queries) in [("--scoring lcs", "q"), ("--mode overlap", "q"), ("--mode global", "nnqq")] {
        assert_eq!(paf(options).lines().map(|row| &row[..1]).collect::<String>(), queries, "{options}");
    }
}

#[test]
fn colour_only_on_request_in_a_pipe() {
    let folder = Folder::new();
    assert!(folder.run(&format!("{KITTEN} --color always")).success().contains("\x1b[33mk\x1b[0m"));
    assert!(!folder.run(&format!("{KITTEN} --color always --format tsv")).success().contains('\x1b'));
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = Folder::new();
    for (file, format) in
        [("x.tsv", "tsv"), ("x.jsonl", "jsonl"), ("x.SAM", "sam"), ("x.paf", "paf"), ("x.txt", "pretty")]
    {
        folder.run(&format!("{KITTEN} -o {file}")).success();
        assert_eq!(folder.read(file), folder.run(&format!("{KITTEN} --format {format}")).success());
    }
    folder.run(&format!("{KITTEN} -o x.tsv.gz")).success();
    let mut unpacked = String::new();
    flate2::read::GzDecoder::new(std::fs::File::open(folder.path("x.tsv.gz")).unwrap())
        .read_to_string(&mut unpacked)
        .unwrap();
    assert_eq!(unpacked, folder.read("x.tsv"));
}

#[test]
fn an_extension_that_promises_something_else_is_refused() {
    let folder = Folder::new();
    for (task, file, cure) in [
        (KITTEN, "x.json", ".jsonl"),
        (KITTEN, "x.XLSX.gz", ".tsv"),
        (KITTEN, "x.svg", "--format"),
        ("nearest --literal a b --format tsv", "x.tsv.zst", ".gz"),
        ("table --literal a b", "x.png", ".svg"),
        ("table --literal a b", "x.tsv", ".svg"),
        ("lcs --literal a b", "x.json", ".txt"),
        ("palindrome --literal a", "x.fa", ".txt"),
    ] {
        folder.run(&format!("{task} -o {file}")).fails(2, &[file, cure]);
        assert!(!folder.path(file).exists());
    }
    for (options, format) in [("--format jsonl", "jsonl"), ("--format pretty", "pretty")] {
        folder.run(&format!("{KITTEN} {options} -o x.json")).success();
        assert_eq!(folder.read("x.json"), folder.run(&format!("{KITTEN} --format {format}")).success());
    }
    folder.run(&format!("{KITTEN} -o run.2")).success();
    assert_eq!(folder.read("run.2"), folder.run(KITTEN).success());
}

#[test]
fn names_stay_text() {
    let names = ["=1+1", "+x", "-x", "@x", "\"=x\"", "a\tb\\t", "\x1b[2J\u{9b}\u{202e}\x7f"];
    let folder = Folder::new().with("a", "x").with("b", names.join("\n"));
    let escaped = ["'=1+1", "'+x", "'-x", "'@x", "'\"=x\"", r"a\tb\\t", r"\u{1b}[2J\u{9b}\u{202e}\u{7f}"];
    assert_eq!(folder.rows("nearest a b", "b_name"), escaped);

    let rows = folder.run("nearest a b --format jsonl").success();
    let kept: Vec<Value> =
        rows.lines().map(|row| serde_json::from_str::<Value>(row).unwrap()["b_name"].take()).collect();
    assert_eq!(kept, names);
    assert!(folder.run("nearest a b --format paf").success().lines().all(|row| row.split('\t').count() == 15));
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    let folder = Folder::new().with("a", "x\x1b[2J\u{9b}\u{202e}\x07y").with("b", ">\x1b[2J\nA\x1b\n");
    let tasks =
        ["align a a", "align a a --unit byte", "align a a --unit line", "nearest a a", "nearest a a --format jsonl"];
    let others = ["table a a", "table a a --format svg", "lcs a a", "substring a a --unit word", "align b b"];
    for arguments in tasks.iter().chain(&others).chain(&["segment a --words a", "align \x1b a"]) {
        let outcome = folder.run(arguments);
        let text = outcome.stdout + &outcome.stderr;
        assert!(text.contains("1b"), "{arguments}: {text}");
        assert!(!text.contains(['\x1b', '\u{9b}', '\u{202e}', '\x07']), "{arguments}: {text:?}");
    }
}
