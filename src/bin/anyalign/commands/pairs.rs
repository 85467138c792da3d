//! `anyalign pairs`

use clap::{ArgGroup, Args};

use crate::args::cutoff::CutoffOptions;
use crate::args::examples;
use crate::args::input::SingleOptions;
use crate::args::output::OutputOptions;
use crate::args::scoring::{ModeName, ScoringOptions};
use crate::failure::{Result, refuse_if};
use crate::input::open::{self, Expectations, PlainText};
use crate::output::destination::Destination;
use crate::output::rows::{self, format::Report, format::RowFormat};
use crate::scoring::{hints, scheme::Scheme};
use crate::search::{check_format, pairs::Join};
use crate::threads::Threads;

/// List the pairs of records in one file that are alike
///
/// Each pair has one row, with the earlier record as A and the later as B.
#[derive(Args)]
#[command(
    group(ArgGroup::new("closeness").args(["cutoff", "min_similarity"]).required(true)),
    after_help = examples![
        r"printf 'Meier\nSchmidt\nMeyer\n' | anyalign pairs - --cutoff 1 --score-only",
        "pairs customers.csv --column name --ignore-case --min-similarity 85% -o twins.csv",
        "pairs proteins.fa --scoring protein --mode local --cutoff 100 --format tsv",
    ],
)]
pub(super) struct Options {
    #[command(flatten)]
    cutoff: CutoffOptions,
    /// Give scores without alignments
    #[arg(long, help_heading = "Search")]
    score_only: bool,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    scoring: ScoringOptions,
    /// The form of the rows, but not sam or vcf [default: by the extension of -o, else pretty]
    #[arg(long, value_parser = rows::parser(), help_heading = "Output")]
    format: Option<&'static dyn RowFormat>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    single: SingleOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    options.threads.install(&|| list(options))
}

fn list(options: &Options) -> Result<()> {
    let (format, content) = rows::choose(options.format, &options.output)?;
    let name = format.name().to_uppercase();
    refuse_if(
        format.declares_references(),
        &format!("{name} needs references apart from the queries; write TSV or PAF"),
    )?;
    check_format(format, options.score_only, &options.single.input)?;
    let scheme = Scheme::new(&options.scoring, ModeName::Global, &options.single.input)?;
    let cutoff = scheme.cutoff(&options.cutoff)?;
    let files = options.single.file().into_iter().chain(scheme.matrix_file());
    let mut destination = Destination::create(&options.output, &content, files)?;

    let mut expected =
        Expectations { plain_text: PlainText::List, letters: scheme.letters.clone(), hints: hints::all(&scheme) };
    format.expect(&scheme, &mut expected);
    let (mut source, mut encoder) = open::single(&options.single, expected)?;
    let records = source.read_alone(&mut encoder)?;

    let (unit, screen) = (encoder.unit(), destination.screen());
    let min_similarity = scheme.min_similarity(&options.cutoff, unit);
    let report = Report {
        scheme: &scheme,
        unit,
        score_only: options.score_only,
        has_similarity: min_similarity.is_some(),
        screen,
    };
    let header =
        format.header(&report, &records).map_err(|unfit| source.blame(&unfit.reference.record, unfit.cause))?;
    destination.write(&header)?;
    let join = Join { records: &records, aligner: scheme.aligner(unit), format, report };
    match (min_similarity, cutoff) {
        (Some(min_similarity), _) => join.write_similar(&min_similarity, &mut destination)?,
        (None, Some(cutoff)) => join.write_within(cutoff, &mut destination)?,
        (None, None) => unreachable!("one of the two options is required"),
    }
    // Freeing a long list record by record takes a while, and the process is about to end.
    drop(join);
    std::mem::forget(records);
    destination.finish()
}
