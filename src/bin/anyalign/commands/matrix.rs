//! `anyalign matrix`

use clap::Args;

use crate::args::examples;
use crate::args::input::SingleOptions;
use crate::args::output::OutputOptions;
use crate::args::scoring::{ModeName, ScoringOptions};
use crate::failure::Result;
use crate::input::open::{self, Expectations, PlainText};
use crate::input::sequence::Sequence;
use crate::output::destination::Destination;
use crate::output::extension;
use crate::output::square::{Format, Square};
use crate::scoring::{hints, scheme::Scheme};
use crate::stderr::Progress;
use crate::threads::Threads;

/// The rows of one batch call have about so many scores at most, which bounds the memory.
const SCORES_IN_BLOCK: usize = 1 << 20;

/// Their tables have about so many cells at most. That takes a few seconds, so that the progress keeps moving.
const CELLS_IN_BLOCK: f64 = 1e10;

/// Score each record against each, as a square
///
/// A row's record is the reference, and a column's the query.
#[derive(Args)]
#[command(
    mut_arg("threads", |threads| threads.help_heading(None)),
    after_help = examples![
        r"printf 'kitten\nsitting\nmitten\n' | anyalign matrix -",
        "matrix globins.fa -o distances.phy",
        "matrix globins.fa --scoring protein --mode local --format tsv",
    ],
)]
pub(super) struct Options {
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scoring: ScoringOptions,
    /// The form of the square [default: by the extension of -o, else pretty]
    #[arg(long, help_heading = "Output")]
    format: Option<Format>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    single: SingleOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    options.threads.install(&|| score_all(options))
}

fn score_all(options: &Options) -> Result<()> {
    let (format, content) = extension::choose(options.format, &options.output, Format::EXTENSIONS);
    let scheme = Scheme::new(&options.scoring, ModeName::Global, &options.single.input)?;
    let files = options.single.file().into_iter().chain(scheme.matrix_file());
    let destination = Destination::create(&options.output, &content, files)?;
    let expected =
        Expectations { plain_text: PlainText::List, letters: scheme.letters.clone(), hints: hints::all(&scheme) };
    let (mut source, mut encoder) = open::single(&options.single, expected)?;
    let records = source.read_alone(&mut encoder)?;

    let (aligner, columns) = (scheme.aligner(encoder.unit()), Vec::from_iter(&records));
    let mut square = Square::start(format, &records, &scheme, destination)?;
    let mut progress = Progress::start(Some(records.len() as u64)).counting("rows");
    let mut done = 0;
    for block in records.chunks(rows_in_block(&records)) {
        square.add_rows(block, aligner.score_matrix(block, &columns)?)?;
        done += block.len() as u64;
        progress.advance(block.len(), done);
    }
    drop(progress);
    square.finish()
}

fn rows_in_block(records: &[Sequence]) -> usize {
    let count = records.len().max(1);
    let elements = records.iter().map(Sequence::len).sum::<usize>() as f64;
    let cells_in_row = elements * elements / count as f64;
    (SCORES_IN_BLOCK / count).min((CELLS_IN_BLOCK / cells_in_row) as usize).max(1)
}
