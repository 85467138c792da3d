//! `anyalign wer`

use anyalign::{Alignment, Counts};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;

use crate::args::examples;
use crate::args::input::{PairOptions, Unit};
use crate::args::output::OutputOptions;
use crate::failure::{Result, refuse_if};
use crate::input::folding::Folding;
use crate::input::open::{Expectations, Inputs, PlainText};
use crate::output::destination::Destination;
use crate::output::error_rates::{Format, Report};
use crate::output::extension;
use crate::stderr::{self, Progress};
use crate::threads::Threads;
use crate::wer::confusions::{self, Confusion, Tally};
use crate::wer::elements::{Aligned, Detail};
use crate::wer::utterances::{Names, Utterance, Utterances};

/// One thread takes so many lines at a time: enough to fill the library's lanes, and few enough to stay in the cache.
const LINES_IN_PIECE: usize = 256;

/// So many pieces for each thread are read before any is aligned.
const PIECES_FOR_EACH_THREAD: usize = 8;

/// Give the word error rate of a transcript
///
/// Line i of B is compared with line i of A, so a blank line is an utterance. The rate is the sum of the errors over
/// the sum of the lengths of A's lines.
#[derive(Args)]
#[command(
    mut_arg("a", |a| a.help("What was said, one utterance a line: a file, or - for standard input")),
    mut_arg("b", |b| b.help("What was heard or read: a file, or - for standard input")),
    mut_arg("unit", |unit| unit.value_parser(units()).help("What counts as one element [default: word]")),
    mut_arg("formats", |formats| {
        formats.help("lines (each line is an utterance) or text (the file is one) [default: lines]")
    }),
    mut_arg("degap", |degap| degap.hide(true)),
    mut_arg("max_header", |limit| limit.hide(true)),
    mut_arg("threads", |threads| threads.help_heading(None)),
    after_help = examples![
        "wer --literal 'it is hard to recognize speech' 'it is hard to wreck a nice beach'",
        "wer said.txt heard.txt --ignore-case --ignore-punctuation",
        "wer said.ark heard.ark --ids --unit char --each -o errors.tsv",
    ],
)]
pub(super) struct Options {
    /// The first word of a line is its name, as in Kaldi, and lines pair by name in any order
    #[arg(long)]
    ids: bool,
    #[command(flatten)]
    threads: Threads,
    /// The form of the output [default: by the extension of -o, else pretty]
    #[arg(long, help_heading = "Output")]
    format: Option<Format>,
    /// Give a row for each line
    #[arg(long, help_heading = "Output")]
    each: bool,
    /// How many of the commonest confusions pretty lists
    #[arg(long, value_name = "N", default_value = "10", help_heading = "Output")]
    confusions: usize,
    #[command(flatten)]
    output: OutputOptions,
    /// Drop punctuation
    #[arg(long, help_heading = "Input")]
    ignore_punctuation: bool,
    #[command(flatten)]
    pair: PairOptions,
}

fn units() -> impl TypedValueParser<Value = Unit> {
    PossibleValuesParser::new(["word", "char", "grapheme"]).try_map(|name| clap::ValueEnum::from_str(&name, false))
}

impl Options {
    fn unit(&self) -> Unit {
        self.pair.input.unit.unwrap_or(Unit::Word)
    }

    fn folding(&self) -> Folding {
        Folding { punctuation: self.ignore_punctuation, ..self.pair.input.folding.folding() }
    }

    fn names(&self) -> Names {
        match (&self.pair.input.name_column, self.ids) {
            (Some(_), _) => Names::Column,
            (None, true) => Names::FirstWords,
            (None, false) => Names::LineNumbers,
        }
    }
}

/// What one thread makes of its lines.
struct Piece<'a> {
    counts: Counts,
    rows: Vec<u8>,
    confusions: Vec<Confusion<'a>>,
}

pub(super) fn run(options: &Options) -> Result<()> {
    options.threads.install(&|| compare(options))
}

fn compare(options: &Options) -> Result<()> {
    let (format, content) = extension::choose(options.format, &options.output, Format::EXTENSIONS);
    let mut destination = Destination::create(&options.output, &content, options.pair.files())?;
    let mut utterances = open(options)?;
    let report = Report { format, each: options.each, unit: options.unit(), screen: destination.screen() };

    let mut progress = Progress::start(utterances.a.size()).counting("lines");
    let (mut lines, mut counts, mut tally) = (0, Counts::default(), Tally::new(options.folding()));
    let mut room = Vec::new();
    room.resize_with(LINES_IN_PIECE * PIECES_FOR_EACH_THREAD * rayon::current_num_threads(), Utterance::default);
    let mut chunk = utterances.fill(&mut room)?;
    destination.write(report.header().as_bytes())?;
    while !chunk.is_empty() {
        // A chunk of long lines has few of them, and every thread should still get some.
        let size = chunk.len().div_ceil(PIECES_FOR_EACH_THREAD * rayon::current_num_threads());
        for piece in chunk.par_chunks(size).map(|lines| piece(lines, options, &report)).collect::<Vec<_>>() {
            let piece = piece?;
            counts += piece.counts;
            destination.write(&piece.rows)?;
            piece.confusions.into_iter().for_each(|confusion| tally.add(confusion));
        }
        lines += chunk.len() as u64;
        progress.advance(chunk.len(), utterances.a.position());
        chunk = utterances.fill(&mut room)?;
    }
    drop(progress);
    if counts.columns() == counts.inserts() {
        stderr::warn_if_first("A has no text to divide by, so the rate is the number of inserts; are A and B swapped?");
    }
    destination.write(&report.total(lines, counts, &tally.commonest(options.confusions)))?;
    destination.finish()
}

fn open(options: &Options) -> Result<Utterances> {
    let input = &options.pair.input;
    let has_residues = input.formats.is_some_and(|formats| formats.a.holds_residues() || formats.b.holds_residues());
    refuse_if(has_residues || input.degap, "wer compares text; for DNA and proteins, use `anyalign align`")?;
    let Inputs { a, b, .. } =
        Inputs::open(&options.pair, Expectations { plain_text: PlainText::Transcript, ..Expectations::default() })?;
    if options.ids {
        Utterances::by_name(a, b, options.names(), options.unit())
    } else {
        Ok(Utterances::by_place(a, b, options.names(), options.unit()))
    }
}

fn piece<'a>(utterances: &'a [Utterance], options: &Options, report: &Report) -> Result<Piece<'a>> {
    let lists_confusions = report.format == Format::Pretty && options.confusions > 0;
    let shows_text = lists_confusions || report.format == Format::Pretty && options.each;
    let detail = if shows_text { Detail::Runs } else { Detail::Counts };
    let aligned = Aligned::new(utterances, options.unit(), options.folding(), detail)?;
    let mut rows = Vec::new();
    for (index, utterance) in utterances.iter().enumerate().filter(|_| options.each) {
        report.line(
            &utterance.name(options.names()),
            aligned.alignments[index].counts(),
            || aligned.runs(index),
            &mut rows,
        );
    }
    let confusions = if lists_confusions { confusions::of(&aligned) } else { Vec::new() };
    Ok(Piece { counts: aligned.alignments.iter().map(Alignment::counts).sum(), rows, confusions })
}
