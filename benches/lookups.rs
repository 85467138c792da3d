//! How `pairs_within` and `Index` grow with the list, and what they cost on lists that a filter is of no use for.
//!
//! Prints Markdown tables. Arguments pick the lists whose names contain one of them. The list `words` is the file named
//! by `WORDS`, by default Debian's wamerican.

#[expect(dead_code, reason = "the engine's benchmark uses the rest")]
#[path = "engine/inputs.rs"]
mod inputs;

use anyalign::tuning::{Kernel, Tuning};
use anyalign::{Aligner, Index, Levenshtein};
use inputs::{Random, leak};
use std::hint::black_box;
use std::time::{Duration, Instant};

type Text = &'static [u8];
type Hits = Vec<(usize, usize)>;
type MakeText = fn(&mut Random) -> Text;

const LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
const QUERIES: usize = 1000;

/// Each with the cutoff for its pairs and queries.
const GROWING: &[(&str, usize, MakeText)] = &[("names", 2, name), ("barcodes", 2, |random| random.text(b"ACGT", 20))];

/// Each with its cutoff and its number of strings.
const HARD: &[(&str, usize, usize, MakeText)] = &[
    ("one letter, 0 to 59 times", 2, 6000, |random| repeated(random.below(60))),
    ("one letter, up to 3,000 times", 2, 3000, |random| repeated(random.below(3000))),
    ("copies of one word", 2, 3000, |_| b"alignment"),
    ("copies of 1,000 letters", 2, 1500, |_| Random(0).text(LETTERS, 1000)),
    ("anagrams of 6 letters", 1, 10_000, anagram),
    ("0 to 3 letters", 1, 6000, |random| of_length(random, LETTERS, 0, 4)),
    ("12 bits", 2, 8000, |random| random.text(b"01", 12)),
    ("100,000 bases", 2, 200, |random| random.text(b"ACGT", 100_000)),
    ("a shared start of 200 letters", 2, 2000, |random| leak([repeated(200), name(random)].concat())),
    ("names, a cutoff of 8", 8, 8000, name),
    ("names, a cutoff of 1,000", 1000, 2000, name),
    ("150 bases, a cutoff of 40", 40, 1500, |random| random.text(b"ACGT", 150)),
];

/// Two words of two to four syllables, of which some are far more common than others.
fn name(random: &mut Random) -> Text {
    let mut letters = Vec::new();
    for _ in 0..2 {
        for _ in 0..2 + random.below(3) {
            for choices in [&b"nrsltmdkbhgcpvjwfz"[..], b"aeiouy"] {
                let common = 1 + random.below(choices.len());
                letters.push(choices[random.below(common)]);
            }
        }
        letters.push(b' ');
    }
    letters.pop();
    letters.leak()
}

fn repeated(length: usize) -> Text {
    vec![b'a'; length].leak()
}

fn of_length(random: &mut Random, alphabet: &[u8], shortest: usize, lengths: usize) -> Text {
    let length = shortest + random.below(lengths);
    random.text(alphabet, length)
}

fn anagram(random: &mut Random) -> Text {
    let mut letters = b"listen".to_vec();
    (1..letters.len()).for_each(|last| letters.swap(last, random.below(last + 1)));
    letters.leak()
}

fn list(count: usize, seed: u64, make: MakeText) -> Vec<Text> {
    let mut random = Random(seed);
    (0..count).map(|_| make(&mut random)).collect()
}

fn aligner() -> Aligner<u8> {
    Aligner::new(Levenshtein).with_threads(1)
}

/// The best of three runs, or of fewer if they are slow; and the result.
fn time<R>(mut run: impl FnMut() -> R) -> (Duration, R) {
    let (start, mut best) = (Instant::now(), Duration::MAX);
    for round in 1.. {
        let round_start = Instant::now();
        let result = black_box(run());
        best = best.min(round_start.elapsed());
        if round == 3 || start.elapsed() > Duration::from_secs(1) {
            return (best, result);
        }
    }
    unreachable!("the rounds have no end")
}

fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

fn growth(name: &str, cutoff: usize, make: MakeText) {
    for count in [10_000, 100_000, 1_000_000] {
        let (items, queries) = (list(count, 1, make), list(QUERIES, 2, make));
        let mut found = (Duration::ZERO, 0);
        let peak =
            allocation_counter::measure(|| found = time(|| aligner().pairs_within(&items, cutoff).unwrap().len()));
        print!("| {name} | {count} | {} | {:.1?} | {} ", found.1, found.0, megabytes(peak.bytes_max));

        let ask = |index: &Index<u8>| {
            queries.iter().for_each(|query| drop(black_box(index.nearest(query, usize::MAX, Some(cutoff)).unwrap())));
        };
        // The first queries build the tables, so they count as part of the building.
        let (start, mut index) = (Instant::now(), None);
        let held = allocation_counter::measure(|| ask(index.insert(Index::new(aligner(), &items))));
        let building = start.elapsed();
        let asking = time(|| index.iter().for_each(ask)).0 / QUERIES as u32;
        println!("| {building:.1?} | {} | {asking:.1?} |", megabytes(held.bytes_current as u64));
    }
}

/// The plain comparison is the lanes without a filter. Strings that are too long for a lane go through a loop.
fn hard(name: &str, cutoff: usize, items: &[Text]) {
    let in_lanes = aligner().with_tuning(Tuning { kernel: Some(Kernel::BitLanes), ..Tuning::DEFAULT });
    let fit_lanes = items.iter().all(|item| item.len() <= 64);
    let within = |i: usize, j: usize| Some((i, j, aligner().score_within(items[i], items[j], cutoff).unwrap()?));
    let in_a_loop = || (0..items.len()).flat_map(|i| (i + 1..items.len()).filter_map(move |j| within(i, j))).collect();
    let (plain, expected) =
        time(|| if fit_lanes { in_lanes.pairs_within(items, cutoff).unwrap() } else { in_a_loop() });
    let (ours, found) = time(|| aligner().pairs_within(items, cutoff).unwrap());
    assert!(found == expected, "{name}: the pairs differ");
    let ratio = ours.as_secs_f64() / plain.as_secs_f64();
    print!("| {name} | {} | {cutoff} | {} | {ours:.1?} | {plain:.1?} | {ratio:.2} ", items.len(), found.len());

    let (index, queries) = (Index::new(aligner(), items), 0..100);
    let hits_in_lanes = |j: usize| in_lanes.nearest(items, &items[j..=j], usize::MAX, Some(cutoff)).unwrap()[0].len();
    let hits_in_a_loop = |j: usize| (0..items.len()).filter_map(|i| within(i, j)).count();
    let plain_hits = |j| if fit_lanes { hits_in_lanes(j) } else { hits_in_a_loop(j) };
    let (plain, expected) = time(|| queries.clone().map(plain_hits).sum::<usize>());
    let hits = |j: usize| index.nearest(items[j], usize::MAX, Some(cutoff)).unwrap().len();
    let (ours, found) = time(|| queries.clone().map(hits).sum::<usize>());
    assert_eq!(found, expected, "{name}: the hits differ");
    println!("| {:.2} |", ours.as_secs_f64() / plain.as_secs_f64());
}

/// Words with two edits each are looked up one at a time: in a built index, and by `nearest`, which has no index.
fn one_query(list: &'static str) {
    let (words, mut random) = (Vec::from_iter(list.lines().map(str::as_bytes)), Random(3));
    let misspell = |word: &Text| {
        let mut query = word.to_vec();
        query[random.below(word.len())] = LETTERS[random.below(LETTERS.len())];
        query.insert(random.below(word.len()), LETTERS[random.below(LETTERS.len())]);
        query
    };
    let queries: Vec<_> = words.iter().filter(|word| !word.is_empty()).step_by(500).map(misspell).collect();
    let index = Index::new(aligner(), &words);
    println!("\n| Wanted within 2 edits, of {} words | `Index` | `nearest` | Ratio |\n|---|--:|--:|--:|", words.len());
    for (wanted, limit) in [("the nearest", 1), ("all", usize::MAX)] {
        let each = |ask: &dyn Fn(&[u8]) -> Hits| {
            let (all, hits) = time(|| Vec::from_iter(queries.iter().map(|query| ask(query))));
            (all / queries.len() as u32, hits)
        };
        let (ours, found) = each(&|query| index.nearest(query, limit, Some(2)).unwrap());
        let (plain, expected) = each(&|query| aligner().nearest(&words, &[query], limit, Some(2)).unwrap().remove(0));
        assert!(found == expected, "the hits differ");
        println!("| {wanted} | {ours:.1?} | {plain:.1?} | {:.0} |", plain.div_duration_f64(ours));
    }
}

fn main() {
    let picks: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_picked = |name: &str| picks.is_empty() || picks.iter().any(|pick| name.contains(pick));

    println!("| List | Strings | Pairs | Their time | Peak memory | Building an index | Its memory | One query |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for &(name, cutoff, make) in GROWING.iter().filter(|list| is_picked(list.0)) {
        growth(name, cutoff, make);
    }
    println!("\n| List | Strings | Cutoff | Pairs | Their time | Plain | Ratio | Ratio for a query |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for &(name, cutoff, count, make) in HARD.iter().filter(|list| is_picked(list.0)) {
        hard(name, cutoff, &list(count, 1, make));
    }
    if is_picked("words") {
        let path = std::env::var("WORDS").unwrap_or_else(|_| "/usr/share/dict/american-english".into());
        match std::fs::read_to_string(&path) {
            Ok(list) => one_query(list.leak()),
            Err(error) => eprintln!("the words are left out: {path}: {error}; set WORDS to a word list"),
        }
    }
}
