//! `anyalign plot`

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anyalign::DotPlot;
use anyalign::dna::reverse_complement;
use clap::{Args, ValueEnum};

use crate::args::examples;
use crate::args::input::{PairOptions, Unit};
use crate::args::output::OutputOptions;
use crate::args::scoring::{ModeName, ScoringOptions};
use crate::failure::{Failure, Result, refuse_if};
use crate::input::encoder::Encoder;
use crate::input::open::{Expectations, Inputs};
use crate::input::read::letters::looks_like_nucleotides;
use crate::input::sequence::Sequence;
use crate::input::source::Source;
use crate::output::destination::Destination;
use crate::output::extension::{self, Content};
use crate::output::plot::axis::Axis;
use crate::output::plot::svg::{self, BestPath, Plot, SIDE};
use crate::scoring::aligner::{AnyAligner, Path};
use crate::scoring::{hints, scheme::Scheme};
use crate::stderr;

/// Draw a dot plot with the best path, as SVG
///
/// A dot marks a word that A and B share, and for DNA one on the other strand too. So repeats, inversions and long gaps
/// show at a glance. The records of a file, such as contigs, are laid end to end. The scoring is that of the best path.
#[derive(Args)]
#[command(after_help = examples![
    "plot --literal GATTACAGGCTTAACCGTGATTACA GATTACACGGTTAAGCCGATTACA -o plot.svg",
    "plot genome.fa.gz assembly.fa -o plot.svg",
    "plot alpha.fa beta.fa --scoring protein --mode local --word-length 2 -o plot.svg",
])]
pub(super) struct Options {
    /// How many elements in a row make a dot [default: so many that chance makes few]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000), help_heading = "Plot")]
    word_length: Option<u16>,
    /// Draw without the best path if it takes longer than this; with 0, it is not looked for
    #[arg(long, value_name = "SECONDS", default_value = "3", help_heading = "Plot")]
    max_seconds: u32,
    /// Also try the reverse complement of B for the best path
    #[arg(long, help_heading = "Plot")]
    both_strands: bool,
    #[command(flatten)]
    scoring: ScoringOptions,
    /// The form of the drawing, whatever the extension of -o
    #[arg(long, help_heading = "Output")]
    format: Option<Drawing>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    pair: PairOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Drawing {
    Svg,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let mut scheme = Scheme::new(&options.scoring, ModeName::Global, &options.pair.input)?;
    if options.both_strands {
        scheme.use_both_strands()?;
    }
    let mut destination = destination(options, &scheme)?;
    let expected =
        Expectations { letters: scheme.letters.clone(), hints: hints::all(&scheme), ..Expectations::default() };
    let Inputs { a: mut a_source, b: mut b_source, mut encoder } = Inputs::open(&options.pair, expected)?;
    let (a, b) = (records(&mut a_source, &mut encoder)?, records(&mut b_source, &mut encoder)?);

    let look_like_dna = || [&a, &b].iter().all(|records| looks_like_nucleotides(records[0].bytes()));
    let may_be_dna = !scheme.is_for_proteins() && !options.pair.input.has_tokens();
    let is_dna = may_be_dna && (scheme.is_for_nucleotides() || look_like_dna());
    let (forward, reverse, word_length) = dots(&a, &b, is_dna, options.word_length.map(usize::from))?;
    let axes = [Axis::of("A", a_source.label(), &a), Axis::of("B", b_source.label(), &b)];

    let mut plot = Plot { axes, word_length, forward, reverse, path: None };
    plot.path = match (<[Sequence; 1]>::try_from(a), <[Sequence; 1]>::try_from(b)) {
        _ if options.max_seconds == 0 => None,
        (Ok([a]), Ok([b])) => {
            let question = Question { scheme, unit: encoder.unit(), a, b, reverse_first: plot.is_mostly_reverse() };
            question.answer_within(options.max_seconds)?
        }
        _ => {
            stderr::warn("there are several records, so the plot has no best path; --max-seconds 0 asks for none");
            None
        }
    };
    destination.write(svg::draw(&plot).as_bytes())?;
    destination.finish()
}

fn destination(options: &Options, scheme: &Scheme) -> Result<Destination> {
    let is_svg = options.format.is_some() || matches!(extension::of(&options.output).as_str(), "svg" | "");
    refuse_if(!is_svg, "plot writes SVG; end the name of -o in .svg, and for PNG or PDF use `rsvg-convert`")?;
    let files = options.pair.files().chain(scheme.matrix_file());
    let destination = Destination::create(&options.output, &Content::ChosenFormat, files)?;
    let is_unwanted = destination.is_terminal() && options.format.is_none();
    refuse_if(is_unwanted, "plot writes SVG, which a terminal cannot show; pass -o plot.svg")?;
    Ok(destination)
}

/// The records that are not empty. There is at least one.
fn records(source: &mut Source, encoder: &mut Encoder) -> Result<Vec<Sequence>> {
    let mut records = source.read_all(encoder)?;
    records.retain(|record| record.len() > 0);
    if records.is_empty() { Err(Failure::at(source.label(), "there is no sequence to plot")) } else { Ok(records) }
}

/// The dots of the same strand, those of the other one if there is one, and the length of their words.
fn dots(
    a: &[Sequence],
    b: &[Sequence],
    is_dna: bool,
    word_length: Option<usize>,
) -> Result<(DotPlot, Option<DotPlot>, usize)> {
    let as_base = |letter: &u8| if letter.eq_ignore_ascii_case(&b'U') { b'T' } else { letter.to_ascii_uppercase() };
    let bases = |records: &[Sequence]| records.iter().flat_map(Sequence::bytes).map(as_base).collect::<Vec<_>>();
    if is_dna {
        let (a, b) = (bases(a), bases(b));
        let length = word_length.unwrap_or_else(|| DotPlot::word_length_for(&a, &b, SIDE));
        let plot = |b: &[u8]| DotPlot::new(&a, b, length, SIDE);
        let (forward, reverse) = rayon::join(|| plot(&b), || plot(&reverse_complement(&b)));
        return Ok((forward?, Some(reverse?), length));
    }
    let [a, b] = [a, b].map(|records| records.iter().flat_map(Sequence::widened).collect::<Vec<_>>());
    let length = word_length.unwrap_or_else(|| DotPlot::word_length_for(&a, &b, SIDE));
    Ok((DotPlot::new(&a, &b, length, SIDE)?, None, length))
}

/// All that the search for the best path needs, so that it can be left behind on a thread of its own.
struct Question {
    scheme: Scheme,
    unit: Unit,
    a: Sequence,
    b: Sequence,
    /// The likelier strand goes first, since its score lets the other one give up early.
    reverse_first: bool,
}

impl Question {
    /// How long an exact alignment takes depends on how alike the inputs turn out to be, so it has to be tried.
    fn answer_within(self, seconds: u32) -> Result<Option<BestPath>> {
        let (sender, receiver) = mpsc::channel();
        let thread = std::thread::Builder::new().spawn(move || drop(sender.send(self.answer())));
        thread.map_err(|error| Failure::Run(format!("cannot start a thread: {error}; pass --max-seconds 0")))?;
        match receiver.recv_timeout(Duration::from_secs(seconds.into())) {
            Ok(path) => Ok(Some(path?)),
            Err(RecvTimeoutError::Disconnected) => Err(Failure::Run("the search for the best path failed".into())),
            Err(RecvTimeoutError::Timeout) => {
                let cure = "to wait for it, raise --max-seconds";
                stderr::warn(&format!("the best path takes over {seconds} s, so the plot is drawn without it; {cure}"));
                Ok(None)
            }
        }
    }

    fn answer(&self) -> anyalign::Result<BestPath> {
        let aligner: Box<dyn AnyAligner> = self.scheme.aligner(self.unit);
        let mut strands = vec![(&self.b, false)];
        strands.extend(self.b.reverse.as_deref().map(|reverse| (reverse, true)));
        if self.reverse_first {
            strands.reverse();
        }
        let (strand, mut is_reverse) = strands[0];
        let mut best: (i64, Path) = aligner.align_pairs(&[(&self.a, strand)])?.remove(0);
        // The forward strand wins a tie, as in `align`.
        if let Some(&(strand, other_is_reverse)) = strands.get(1)
            && let Some(other) = aligner.align_within((&self.a, strand), best.0)?
            && (other.0 != best.0 || !other_is_reverse)
        {
            (best, is_reverse) = (other, other_is_reverse);
        }
        let label =
            format!("{} path, {} {}", self.scheme.mode, self.scheme.total_name(), self.scheme.scale.decimal(best.0));
        Ok(BestPath { path: best.1, is_reverse, label })
    }
}
