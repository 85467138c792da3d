//! `pairs` and `--min-similarity`. `tests/scripts/text_jobs.py` holds them against RapidFuzz.

use crate::harness::{Folder, dna, fasta, reverse_complement};

#[test]
fn pairs_are_the_rows_of_align_above_the_diagonal() {
    // There are enough records for several blocks, and enough rows for several pieces.
    let folder = Folder::new().with("s.fa", fasta("", (0..150).map(|seed| dna(seed, seed % 9))));
    let columns = "a_name b_name score cigar";
    for options in [
        "--cutoff 3",
        "--cutoff -1",
        "--scoring lcs --cutoff 4",
        "--costs 1,0.5,2 --cutoff 1.5",
        "--mode local --cutoff 8",
        "--mode infix --cutoff 0",
        "--scoring osa --min-similarity 60%",
    ] {
        let indices = |row: &String| row.split(' ').take(2).map(|name| name.parse().unwrap()).collect::<Vec<usize>>();
        let mut expected = folder.rows(&format!("align s.fa s.fa {options}"), columns);
        expected.retain(|row| indices(row).is_sorted_by(|a, b| a < b));
        expected.sort_by_key(indices);
        assert_eq!(expected.is_empty(), options == "--cutoff -1");
        assert_eq!(folder.rows(&format!("pairs s.fa {options}"), columns), expected, "{options}");
        let scores: Vec<_> = expected.iter().map(|row| row.rsplit_once(' ').unwrap().0).collect();
        assert_eq!(
            folder.rows(&format!("pairs s.fa {options} --score-only --threads 3"), "a_name b_name score"),
            scores
        );
    }
}

#[test]
fn the_least_similarity_is_inclusive_and_exact() {
    let (a, b) = ("a".repeat(100), "a".repeat(93) + "bbbbbbb");
    let folder = Folder::new().with("list", format!("{a}\n{b}\n"));
    for (share, expected) in
        [("93%", "0.93"), ("0.93", "0.93"), (".93", "0.93"), ("0", "0.93"), ("93.0000001%", ""), ("1", "")]
    {
        for run in
            ["pairs list".into(), format!("align --literal {a} {b}"), format!("align --literal {a} {b} --pairing zip")]
        {
            assert_eq!(folder.rows(&format!("{run} --min-similarity {share}"), "similarity").concat(), expected);
        }
    }
}

#[test]
fn nearest_ranks_by_similarity_and_shows_it_last() {
    let folder = Folder::new().with("list", "ab\nabcdefg\nzzzz\n");
    let run = "nearest list --literal=b abcd --limit 3";
    assert_eq!(folder.rows(run, "a_name score"), ["ab 2", "abcdefg 3", "zzzz 4"]);
    let run = format!("{run} --min-similarity 50%");
    assert_eq!(folder.rows(&run, "a_name score similarity"), ["abcdefg 3 0.5714285714285714", "ab 2 0.5"]);
    let output = |options| folder.run(&format!("{run} {options}")).quiet();
    assert!(output("--format csv").starts_with("a_name,") && output("--format csv").contains(",cigar,similarity\n"));
    assert!(output("--format jsonl --score-only").ends_with("\"score\":2,\"strand\":\"+\",\"similarity\":0.5}\n"));
    assert!(output("--score-only").ends_with("ab and b: score 2, similarity 50.0%\n"));
    assert!(output("").contains("\nsimilarity  57.1%\n"));

    let gene = dna(1, 20);
    let run = format!(
        "align --literal {gene}AAAAA {} --both-strands --pairing best --min-similarity 0",
        reverse_complement(&gene)
    );
    assert_eq!(folder.rows(&format!("{run} --score-only"), "strand score similarity"), ["- 5 0.8"]);
}

#[test]
fn what_cannot_be_meant_is_told() {
    let folder = Folder::new().with("list", "ab\nab\nac\n");
    for (options, mention) in [
        ("", "--min-similarity"),
        ("--min-similarity 90", "90%"),
        ("--min-similarity nan", "90%"),
        ("--min-similarity 0.9 --cutoff 1", "--cutoff"),
        ("--min-similarity 0.9 --costs 1,1,2", "levenshtein, osa or lcs"),
        ("--min-similarity 0.9 --mode infix", "global"),
        ("--cutoff 1 --format sam", "TSV"),
    ] {
        folder.run(&format!("pairs list {options}")).fails(2, &[mention]);
    }
    for run in ["pairs list", "nearest list --literal=b ab", "find --literal ab ab"] {
        folder.run(&format!("{run} --cutoff 0.8")).warns(&["acts as 0", "--min-similarity 0.8"]);
    }
    folder.run("pairs list --cutoff 0.8 --costs 0.5,1,1").quiet();
}
