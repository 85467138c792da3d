//! `anyalign table`

use clap::{Args, ValueEnum};

use crate::args::input::PairOptions;
use crate::args::output::OutputOptions;
use crate::args::scoring::{ModeName, ScoringOptions};
use crate::args::{count, examples};
use crate::failure::{Failure, Result};
use crate::input::encoder::Encoder;
use crate::input::open::{Expectations, Inputs};
use crate::input::sequence::Sequence;
use crate::input::source::Source;
use crate::output::destination::Destination;
use crate::output::extension::{self, Content};
use crate::output::rows::format::{Report, RowFormat};
use crate::output::rows::hit::Hit;
use crate::output::rows::pretty::Pretty;
use crate::output::table::{picture::Picture, svg, terminal};
use crate::scoring::{hints, scheme::Scheme};

/// Draw the dynamic-programming table, with its pointers and the best path
#[derive(Args)]
#[command(after_help = examples![
    "table --literal kitten sitting",
    "table --literal HEAGAWGHEE PAWHEAE --mode local --matrix BLOSUM50 -o table.svg",
])]
pub(super) struct Options {
    #[command(flatten)]
    scoring: ScoringOptions,
    /// The form of the drawing [default: by the extension of -o, else pretty]
    #[arg(long, help_heading = "Output")]
    format: Option<Drawing>,
    /// Refuse a table with more cells
    #[arg(long, value_name = "N", default_value = "250000", value_parser = count::parse, help_heading = "Output")]
    max_cells: usize,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    pair: PairOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Drawing {
    Pretty,
    Svg,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let scheme = Scheme::new(&options.scoring, ModeName::Global, &options.pair.input)?;
    let (drawing, content) = drawing(options);
    let files = options.pair.files().chain(scheme.matrix_file());
    let mut destination = Destination::create(&options.output, &content, files)?;
    let expected =
        Expectations { letters: scheme.letters.clone(), hints: hints::all(&scheme), ..Expectations::default() };
    let Inputs { mut a, mut b, mut encoder } = Inputs::open(&options.pair, expected)?;
    let (a, b) = (only_record(&mut a, &mut encoder)?, only_record(&mut b, &mut encoder)?);
    let (rows, columns, most) = (a.len() + 1, b.len() + 1, options.max_cells);
    if rows.saturating_mul(columns) > most {
        let cure = "use shorter inputs or `anyalign align`, or raise --max-cells";
        return Err(Failure::Run(format!("a table of {rows} by {columns} is past the limit of {most} cells; {cure}")));
    }

    let table = scheme.aligner(encoder.unit()).table((&a, &b))?;
    let picture = Picture::new(&table, scheme.scale, &a, &b);
    match drawing {
        Drawing::Svg => destination.write(svg::draw(&picture).as_bytes())?,
        Drawing::Pretty => {
            let screen = destination.screen();
            let mut text = terminal::draw(&picture, screen).into_bytes();
            let (score, path) = table.alignment.clone();
            let report =
                Report { scheme: &scheme, unit: encoder.unit(), score_only: false, has_similarity: false, screen };
            Pretty.rows(&report, &b, &[Hit { score, path, ..Hit::new(&a, &b) }], &mut text)?;
            destination.write(&text)?;
        }
    }
    destination.finish()
}

fn drawing(options: &Options) -> (Drawing, Content) {
    match options.format {
        Some(drawing) => (drawing, Content::ChosenFormat),
        None if extension::of(&options.output) == "svg" => (Drawing::Svg, Content::ChosenFormat),
        None => (Drawing::Pretty, Content::PlainText { cure: "end the name in .svg or .txt, or pass --format".into() }),
    }
}

fn only_record(source: &mut Source, encoder: &mut Encoder) -> Result<Sequence> {
    match (source.next(encoder)?, source.next(encoder)?) {
        (Some(sequence), None) => Ok(sequence),
        (None, _) => Err(Failure::at(source.label(), "there are no records, and a table needs one")),
        (_, Some(second)) => Err(source.blame(&second.record, "a table is drawn for one record, and this is a second")),
    }
}
