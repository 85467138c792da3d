//! Past a limit comes a clear refusal, and below them memory does not follow the number of queries.

use std::io::Write;
use std::process::Stdio;

use crate::harness::{Folder, dna, gzip};

#[test]
fn headers_and_sequences() {
    let folder = Folder::new().with("long", format!(">{}\nAC\n", "x".repeat(1 << 20))).with("text", "abc\ndef\n");
    folder.run("align long long").fails(1, &["long: line 1", "header", "--max-header"]);
    assert_eq!(folder.rows("align long long --max-header 2M", "score"), ["0"]);

    let folder = folder.with("fasta", ">x\nACG\nTACG\n").with("fastq", "@x\nACG\nTACG\n+a long name\nIIIIIII\n");
    for input in ["text", "fasta", "fastq"] {
        folder.run(&format!("palindrome {input} --max-length 6")).fails(1, &[input, "--max-length"]);
        folder.run(&format!("palindrome {input} --max-length 7")).success();
    }
    folder.run("palindrome text --unit byte --max-length 7").fails(1, &["--max-length"]);
}

#[test]
fn endless_input_is_refused_or_runs_out_of_memory_without_an_abort() {
    let folder = Folder::new();
    let endless = |start: &str, options: &str| {
        let input = format!("<(printf '{start}'; tr '\\0' A </dev/zero 2>/dev/null)");
        folder.shell(&format!("ulimit -v 300000; $0 align globins.fa {input} --threads 1 -o out {options}"))
    };
    endless(">", "").fails(1, &["--max-header"]);
    endless(">x\\n", "--max-length 1M").fails(1, &["--max-length"]);
    endless(">x\\n", "").fails(1, &["out of memory"]);
    assert!(!folder.path("out").exists());
}

#[test]
fn gzip_expansion() {
    let comments = gzip(format!(";{}\n", "x".repeat(1 << 16)).repeat(16));
    let folder = Folder::new().with("bomb", [gzip(">x\nAC\n"), comments.repeat(400)].concat());
    folder.run("palindrome bomb").fails(1, &["bomb: ", "--max-expansion"]);
    assert_eq!(folder.run("palindrome bomb --max-expansion 2000").success().len(), 2);
}

#[test]
fn tables_and_answers() {
    let folder = Folder::new();
    folder.run("table human-mito.fa orangutan-mito.fa").fails(1, &["16570 by 16500", "--max-cells"]);
    folder.run("table --literal abc de --max-cells 11").fails(1, &["--max-cells"]);
    folder.run("table --literal abc de --max-cells 12").success();
    folder.run("lcs --literal abcd badc --all --max-answers 3").fails(1, &["--max-answers"]);
    assert_eq!(folder.run("lcs --literal abcd badc --all --max-answers 4").success().lines().count(), 4);
}

#[test]
fn memory_does_not_grow_with_the_queries() {
    let folder = Folder::new().with("a", ">a\nACGTACGT\n");
    let mut command = folder.command("align a - --score-only --format tsv --threads 2");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    let (mut stdin, status) = (child.stdin.take().unwrap(), format!("/proc/{}/status", child.id()));
    let reads = format!(">read\n{}\n", dna(1, 20)).repeat(100_000);
    let mut peak_kib_after = |rounds| -> u64 {
        (0..rounds).for_each(|_| stdin.write_all(reads.as_bytes()).unwrap());
        let status = std::fs::read_to_string(&status).unwrap();
        status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap()
    };
    let (early, late) = (peak_kib_after(1), peak_kib_after(9));
    drop(stdin);
    assert!(child.wait().unwrap().success());
    assert!(late < early + 4096, "{early} KiB after 100,000 reads, {late} KiB after 1,000,000");
}
