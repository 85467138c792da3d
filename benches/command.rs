//! What the command adds to the library: reads, names and transcripts from file to file on one thread, against the
//! batch calls alone, and the peak memory as the reads grow tenfold. Run `cargo bench --features cli --bench command`,
//! with `-- reads`, `-- pairs` or `-- wer` for one part. It needs GNU time.

use std::error::Error;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyalign::{Aligner, Alignment, Counts, Levenshtein, Mode, Weights};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const COUNT: usize = 100_000;
const READ: usize = 150;
const WINDOW: usize = 200;
const ROUNDS: usize = 5;

fn main() -> Result<()> {
    // `cargo test --all-targets` runs benchmarks too, without this argument.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    for (name, part) in [("reads", reads as fn(&Path) -> Result<()>), ("pairs", pairs), ("wer", wer)] {
        if wanted.as_ref().is_none_or(|wanted| wanted == name) {
            part(folder.path())?;
        }
    }
    Ok(())
}

/// Sets a run of the command against the library's `batch` on the same sequences in memory.
fn compare(folder: &Path, job: &str, options: &str, batch: &dyn Fn() -> anyalign::Result<usize>) -> Result<()> {
    let library = fastest(|| Ok(black_box(batch()?)))?;
    let command = fastest(|| run(folder, &format!("{job} --threads 1 {options}")))?;
    let share = library.div_duration_f64(command);
    println!("{options:48} library {library:8.0?}  command {command:8.0?}  share of the speed {share:.2}");
    Ok(())
}

fn reads(folder: &Path) -> Result<()> {
    const JOB: &str = "align windows.fa reads.fq --pairing zip";
    println!("{JOB}");
    let pairs = write_reads(folder, COUNT)?;
    let local = Aligner::new(Weights::scores(2, -4, -2).with_gap_open(-4)).with_mode(Mode::Local).with_threads(1);
    let infix = Aligner::new(Levenshtein).with_mode(Mode::Infix).with_threads(1);
    compare(folder, JOB, "--mode local -o out.tsv", &|| Ok(local.align_pairs(&pairs)?.len()))?;
    compare(folder, JOB, "--mode local -o out.sam", &|| Ok(local.align_pairs(&pairs)?.len()))?;
    compare(folder, JOB, "--mode local --score-only -o out.tsv", &|| Ok(local.score_pairs(&pairs)?.len()))?;
    compare(folder, JOB, "--mode infix -o out.tsv", &|| Ok(infix.align_pairs(&pairs)?.len()))?;
    compare(folder, JOB, "--mode infix --score-only -o out.tsv", &|| Ok(infix.score_pairs(&pairs)?.len()))?;

    for count in [COUNT, 10 * COUNT] {
        write_reads(folder, count)?;
        println!("{count} reads: {} KiB at the peak", run(folder, &format!("{JOB} --mode local -o out.tsv"))?);
    }
    Ok(())
}

/// Names of two made-up words. One in ten is an earlier name with a typo.
fn pairs(folder: &Path) -> Result<()> {
    let (mut chance, mut names) = (Chance(2), Vec::<Vec<u8>>::new());
    while names.len() < COUNT {
        let mut name = format!("{} {}", chance.word(2), chance.word(3)).into_bytes();
        if !names.is_empty() && chance.below(10) == 0 {
            name.clone_from(&names[chance.below(names.len())]);
            let place = chance.below(name.len() - 2) + 1;
            name[place] = b'y';
        }
        names.push(name);
    }
    let lines: Vec<String> = names.iter().map(|name| name.escape_ascii().to_string()).collect();
    save(folder, "names.txt", &lines)?;
    let rows = (0..).zip(&lines).map(|(id, name): (usize, _)| format!("{id},{name},Springfield"));
    save(folder, "names.csv", &Vec::from_iter(["id,name,city".into()].into_iter().chain(rows)))?;

    let aligner = Aligner::new(Levenshtein).with_threads(1);
    let scores = |cutoff| Ok(aligner.pairs_within(&names, cutoff)?.len());
    let alignments = |cutoff| {
        let found = aligner.pairs_within(&names, cutoff)?;
        Ok(aligner.align_pairs(&Vec::from_iter(found.iter().map(|&(a, b, _)| (&names[a], &names[b]))))?.len())
    };
    let similar = || Ok(aligner.similar_pairs(&names, 0.85)?.len());
    for job in ["pairs names.txt", "pairs names.csv --column name"] {
        println!("{job}");
        compare(folder, job, "--cutoff 1 --score-only -o out.csv", &|| scores(1))?;
        compare(folder, job, "--cutoff 2 -o out.csv", &|| alignments(2))?;
        compare(folder, job, "--min-similarity 85% --score-only -o out.csv", &similar)?;
    }
    Ok(())
}

/// Lines of 5 to 34 words, with an error at one word in eight. The library gets them already split.
fn wer(folder: &Path) -> Result<()> {
    const JOB: &str = "wer said.txt heard.txt";
    println!("{JOB}");
    let mut chance = Chance(3);
    let vocabulary: Vec<String> = (0..10_000).map(|rank| chance.word(1 + usize::from(rank > 100) + rank % 2)).collect();
    let common_word = |chance: &mut Chance| {
        let most = 10_usize.pow(1 + chance.below(4) as u32);
        vocabulary[chance.below(most)].as_str()
    };
    let mut words = Vec::new();
    for _ in 0..COUNT {
        let said: Vec<&str> = (0..5 + chance.below(30)).map(|_| common_word(&mut chance)).collect();
        let mut heard = Vec::new();
        for &word in &said {
            match chance.below(32) {
                0 => {}
                1 => heard.extend([word, common_word(&mut chance)]),
                2 | 3 => heard.push(common_word(&mut chance)),
                _ => heard.push(word),
            }
        }
        words.push((said, heard));
    }
    let (said, heard): (Vec<_>, Vec<_>) = words.iter().map(|(said, heard)| (said.join(" "), heard.join(" "))).unzip();
    save(folder, "said.txt", &said)?;
    save(folder, "heard.txt", &heard)?;

    let words: Vec<(Vec<_>, Vec<_>)> =
        said.iter().zip(&heard).map(|(a, b)| (a.split(' ').collect(), b.split(' ').collect())).collect();
    let characters: Vec<(Vec<_>, Vec<_>)> =
        said.iter().zip(&heard).map(|(a, b)| (a.chars().collect(), b.chars().collect())).collect();
    for options in ["-o out.tsv", "--each -o out.tsv", "-o out.txt"] {
        compare(folder, JOB, options, &|| count_matches(&words))?;
    }
    compare(folder, JOB, "--unit char -o out.tsv", &|| count_matches(&characters))
}

fn count_matches<T: Eq + Sync>(pairs: &[(Vec<T>, Vec<T>)]) -> anyalign::Result<usize> {
    let alignments = Aligner::new(Levenshtein).with_threads(1).align_pairs(pairs)?;
    Ok(alignments.iter().map(Alignment::counts).sum::<Counts>().matches())
}

/// The same pseudo-random choices for the same seed.
struct Chance(u64);

impl Chance {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn word(&mut self, syllables: usize) -> String {
        let letters = ["bcdfghjklmnprstvwz", "aeiou", "lnrs----"].repeat(syllables).into_iter();
        letters.map(|set| char::from(set.as_bytes()[self.below(set.len())])).filter(|&letter| letter != '-').collect()
    }
}

fn save(folder: &Path, name: &str, lines: &[String]) -> Result<()> {
    let mut file = File::create(folder.join(name))?;
    file.write_all((lines.join("\n") + "\n").as_bytes())?;
    Ok(file.sync_all()?)
}

/// Windows of the human mitochondrion, each with a read from its middle that has an edit in one base of 32.
fn write_reads(folder: &Path, count: usize) -> Result<Vec<(Vec<u8>, Vec<u8>)>> {
    let genome: String = include_str!("../examples/data/human-mito.fa").lines().skip(1).collect();
    let genome = genome.to_uppercase().into_bytes();
    let mut chance = Chance(1);
    let mut below = |bound| chance.below(bound);
    let mut windows = BufWriter::new(File::create(folder.join("windows.fa"))?);
    let mut reads = BufWriter::new(File::create(folder.join("reads.fq"))?);
    let mut pairs = Vec::new();
    for number in 0..count {
        let window = &genome[below(genome.len() - WINDOW)..][..WINDOW];
        let mut read = Vec::new();
        for &base in &window[(WINDOW - READ) / 2..][..READ] {
            match below(128) {
                0 => {}
                1 => read.extend([base, b"ACGT"[below(4)]]),
                2 | 3 => read.push(if base == b'A' { b'G' } else { b'A' }),
                _ => read.push(base),
            }
        }
        writeln!(windows, ">window{number}\n{}", str::from_utf8(window)?)?;
        writeln!(reads, "@read{number}\n{}\n+\n{}", str::from_utf8(&read)?, "I".repeat(read.len()))?;
        pairs.push((window.to_vec(), read));
    }
    for file in [windows, reads] {
        file.into_inner()?.sync_all()?;
    }
    Ok(pairs)
}

/// Gives the command's peak memory in KiB.
fn run(folder: &Path, arguments: &str) -> Result<usize> {
    let mut command = Command::new("time");
    command.args(["-f", "%M", env!("CARGO_BIN_EXE_anyalign")]);
    let output = command.args(arguments.split(' ')).current_dir(folder).output()?;
    let message = String::from_utf8(output.stderr)?;
    Ok(message.trim().parse().map_err(|_| message.clone())?)
}

fn fastest(job: impl Fn() -> Result<usize>) -> Result<Duration> {
    (0..ROUNDS).try_fold(Duration::MAX, |best, _| {
        let start = Instant::now();
        job()?;
        Ok(best.min(start.elapsed()))
    })
}
