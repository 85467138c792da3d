//! What the command adds to the library: zipped reads from file to file on one thread, against the batch call alone,
//! and the peak memory as the reads grow tenfold. Run `cargo bench --features cli --bench command`; it needs GNU time.

use std::error::Error;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use anyalign::{Aligner, Levenshtein, Mode, Weights};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const READ: usize = 150;
const WINDOW: usize = 200;
const ROUNDS: usize = 5;

fn main() -> Result<()> {
    // `cargo test --all-targets` runs benchmarks too, without this argument.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    let pairs = write_reads(folder, 100_000)?;
    let local = Aligner::new(Weights::scores(2, -4, -2).with_gap_open(-4)).with_mode(Mode::Local).with_threads(1);
    let infix = Aligner::new(Levenshtein).with_mode(Mode::Infix).with_threads(1);
    let compare = |options: &str, batch: &dyn Fn() -> anyalign::Result<usize>| -> Result<()> {
        let library = fastest(|| Ok(black_box(batch()?)))?;
        let command = fastest(|| run(folder, &format!("--pairing zip --threads 1 {options}")))?;
        let share = library.div_duration_f64(command);
        println!("{options:40} library {library:8.0?}  command {command:8.0?}  share of the speed {share:.2}");
        Ok(())
    };
    compare("--mode local -o out.tsv", &|| Ok(local.align_pairs(&pairs)?.len()))?;
    compare("--mode local -o out.sam", &|| Ok(local.align_pairs(&pairs)?.len()))?;
    compare("--mode local --score-only -o out.tsv", &|| Ok(local.score_pairs(&pairs)?.len()))?;
    compare("--mode infix -o out.tsv", &|| Ok(infix.align_pairs(&pairs)?.len()))?;
    compare("--mode infix --score-only -o out.tsv", &|| Ok(infix.score_pairs(&pairs)?.len()))?;

    for count in [100_000, 1_000_000] {
        write_reads(folder, count)?;
        println!("{count} reads: {} KiB at the peak", run(folder, "--pairing zip --mode local -o out.tsv")?);
    }
    Ok(())
}

/// Windows of the human mitochondrion, each with a read from its middle that has an edit in one base of 32.
fn write_reads(folder: &Path, count: usize) -> Result<Vec<(Vec<u8>, Vec<u8>)>> {
    let genome: String = include_str!("../examples/data/human-mito.fa").lines().skip(1).collect();
    let genome = genome.to_uppercase().into_bytes();
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    };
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
fn run(folder: &Path, options: &str) -> Result<usize> {
    let mut command = Command::new("time");
    command.args(["-f", "%M", env!("CARGO_BIN_EXE_anyalign"), "align", "windows.fa", "reads.fq"]);
    let output = command.args(options.split(' ')).current_dir(folder).output()?;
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
