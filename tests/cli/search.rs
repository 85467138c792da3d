//! Which pairs come out, and in which order.

use crate::harness::{Folder, dna, fasta, reverse_complement};

fn genes_and_reads(reads: usize) -> Folder {
    let read = |seed| {
        let part = dna(seed % 5, 40)[seed % 20..][..12 + seed % 7].to_owned() + &dna(seed, seed % 3);
        if seed % 2 == 0 { part } else { reverse_complement(&part) }
    };
    Folder::new()
        .with("genes", fasta("g", (0..5).map(|seed| dna(seed, 40))))
        .with("reads", fasta("r", (0..reads).map(read)))
}

#[test]
fn pairings() {
    let folder = Folder::new().with("a", "cart\ncat\n").with("b", "cat\nca_t\n");
    let rows = |options| folder.rows(&format!("align a b --input lines {options}"), "b_name a_name score");
    assert_eq!(rows(""), ["cat cart 1", "cat cat 0", "ca_t cart 1", "ca_t cat 1"]);
    assert_eq!(rows("--pairing zip"), ["cat cart 1", "ca_t cat 1"]);
    assert_eq!(rows("--pairing best"), ["cat cat 0", "ca_t cart 1"]);
    assert_eq!(rows("--pairing best --cutoff 0"), ["cat cat 0"]);
    assert_eq!(rows("--pairing zip --shard 2/2"), ["ca_t cat 1"]);
}

#[test]
fn words_are_compared_within_each_zipped_pair() {
    let folder = Folder::new().with("said", "a b c\nc d\n").with("heard", "a x y\nc a\n");
    assert_eq!(folder.rows("align said heard --input lines --unit word --pairing zip", "cigar"), ["1=2X", "1=1X"]);
}

#[test]
fn the_reverse_strand_is_counted_on_the_forward_one() {
    let folder = Folder::new();
    let row = |pair| {
        folder.rows(&format!("align --literal {pair} --mode local --both-strands"), "strand a_start b_start b_end")
    };
    assert_eq!(row("TTGATTACAR CCCYTGTAATCC"), ["- 2 3 11"]);
    assert_eq!(row("GAUUACA UGUAAUC"), ["- 0 0 7"]);
    assert_eq!(row("ACGT ACGT"), ["+ 0 0 4"]);
}

#[test]
fn both_strands_of_rna() {
    let folder = Folder::new().with("rna", " A C G U\nA 1 -9 -9 -9\nC -9 1 -9 -9\nG -9 -9 1 -9\nU -9 -9 -9 1\n");
    let hits = |arguments| folder.rows(&format!("find --literal {arguments} --both-strands"), "strand a_start a_end");
    assert_eq!(hits("CCCUUUUGGUUCCC AACCAAAA --cutoff 0"), ["- 3 11"]);
    assert_eq!(hits("CCCUUUUGGUUCCC AACCAAAA --cutoff 8 --matrix rna"), ["- 3 11"]);
    assert_eq!(hits("CCCUUUUGGUUCCC TTTTGGTT --cutoff 0"), ["+ 3 11"]);
    assert_eq!(hits("CACTTTTGGTTCCC aaccaaaagu --cutoff 0"), ["- 1 11"]);
}

/// The command picks among several batch calls by its options; they must all tell the same story.
#[test]
fn every_route_agrees_with_aligning_all_pairs() {
    let folder = genes_and_reads(60);
    let score = |row: &String| row.rsplit(' ').next().unwrap().parse::<i32>().unwrap();
    for strands in ["", "--both-strands"] {
        let rows = |task: &str| {
            folder.rows(&format!("{task} genes reads --mode local {strands}"), "b_name a_name strand score")
        };
        let all = rows("align");
        let within: Vec<_> = all.iter().filter(|row| score(row) >= 12).cloned().collect();
        let best = |limit| -> Vec<String> {
            let mut ranked = all.clone();
            ranked.chunks_mut(5).for_each(|group| group.sort_by_key(|row| -score(row)));
            ranked.chunks(5).flat_map(|group| group[..limit].to_vec()).collect()
        };
        assert!(all.len() == 300 && (30..300).contains(&within.len()));
        for detail in ["", "--score-only"] {
            assert_eq!(rows(&format!("align {detail}")), all);
            assert_eq!(rows(&format!("align {detail} --cutoff 12")), within);
            assert_eq!(rows(&format!("align {detail} --pairing best")), best(1));
            assert_eq!(rows(&format!("nearest {detail} --limit 3")), best(3));
            assert_eq!(rows(&format!("nearest {detail} --limit 99")), best(5));
        }
    }
}

#[test]
fn threads_and_shards_change_nothing() {
    let folder = genes_and_reads(3000);
    let search = "align genes reads --mode infix --both-strands --cutoff 3";
    let sam = |threads| folder.run(&format!("{search} --format sam --threads {threads}")).success();
    let single = sam(1);
    assert!(sam(2) == single && sam(7) == single);

    let whole = folder.rows(search, "b_name a_name cigar");
    assert!(whole.len() >= 3000);
    for shard in 1..=3 {
        let number = |row: &String| row[1..row.find(' ').unwrap()].parse::<usize>().unwrap();
        let expected: Vec<_> = whole.iter().filter(|row| number(row) % 3 == shard - 1).cloned().collect();
        assert_eq!(folder.rows(&format!("{search} --shard {shard}/3"), "b_name a_name cigar"), expected);
    }
}

#[test]
fn nearest_reads_lines() {
    let folder = Folder::new().with("words", "from\nform\nforum\nnaïve\n").with("typos", "fomr\nnaive\nzzzzzz\n");
    let rows = folder.rows("nearest words typos --limit 2 --scoring osa --cutoff 2", "b_name a_name score");
    assert_eq!(rows, ["fomr form 1", "fomr from 2", "naive naïve 1"]);
}

#[test]
fn find_lists_occurrences_by_start() {
    let folder =
        Folder::new().with("a", ">x\nCCGATTACACCCTGTAATCCCGATAACACC\n>y\nGATTACA\n").with("b", ">p\nGATTACA\n");
    let rows = |options| folder.rows(&format!("find a b {options}"), "a_name strand a_start a_end score");
    assert_eq!(rows("--cutoff 0"), ["x + 2 9 0", "y + 0 7 0"]);
    assert_eq!(rows("--cutoff 1 --both-strands"), ["x + 2 9 0", "x - 12 19 0", "x + 21 28 1", "y + 0 7 0"]);
    assert_eq!(rows("--cutoff 8 --scoring dna"), ["x + 2 9 14", "x + 21 28 8", "y + 0 7 14"]);
    assert_eq!(folder.rows("find --literal 'né né' é --cutoff 0", "a_start"), ["1", "4"]);
}

#[test]
fn find_cuts_back_a_hit_that_overlaps_a_better_one() {
    let hits = |arguments| Folder::new().rows(&format!("find --literal {arguments} --cutoff 1"), "a_start a_end score");
    assert_eq!(hits("catat cat"), ["0 3 0", "3 5 1"]);
    assert_eq!(hits("..tatat tat"), ["2 5 0", "4 7 0"]);
}
