//! `table`: the dynamic-programming table of one pair, with A down the side and B along the top.

mod svg;
mod terminal;

use unicode_width::UnicodeWidthStr;

use crate::args::{Drawing, ModeName, RowFormat, TableOptions};
use crate::decimal::Scale;
use crate::engine::{Grid, Hit};
use crate::failure::{Failure, Result};
use crate::input::Format;
use crate::output::escape::glyph;
use crate::output::{self, Sink, Writer};
use crate::scheme::Scheme;
use crate::sequence::{Encoder, Sequence};
use crate::source::{self, Source};

/// What both drawings show.
struct Picture<'a> {
    grid: &'a Grid,
    scale: Scale,
    /// The first of each is empty, for the cells before any element.
    row_labels: Vec<String>,
    column_labels: Vec<String>,
}

impl Picture<'_> {
    fn value(&self, score: i64) -> String {
        self.scale.decimal(score).to_string()
    }

    fn is_on_path(&self, row: usize, column: usize) -> bool {
        self.grid.path.binary_search(&(row, column)).is_ok()
    }

    /// Whether the best path comes into a cell straight from the cell `from`.
    fn path_enters(&self, row: usize, column: usize, from: (usize, usize)) -> bool {
        let path = &self.grid.path;
        path.binary_search(&(row, column)).is_ok_and(|index| path[..index].last() == Some(&from))
    }

    /// The widths of the widest value, row label and column label.
    fn widths(&self) -> [usize; 3] {
        let values: Vec<_> = self.grid.rows.iter().flatten().map(|cell| self.value(cell.value)).collect();
        [&values, &self.row_labels, &self.column_labels]
            .map(|all| all.iter().map(|text| text.width()).fold(1, usize::max))
    }
}

pub(crate) fn run(options: &TableOptions) -> Result<()> {
    let pair = &options.pair;
    let scheme = Scheme::new(&options.scoring, options.scoring.mode.unwrap_or(ModeName::Global), &pair.input)?;
    let drawing = options.format.or((output::extension(&options.output) == "svg").then_some(Drawing::Svg));
    let fallback = drawing.is_none().then_some("end the name in .svg or .txt, or pass --format");
    let mut sink = Sink::create(&options.output, &[&pair.a, &pair.b], fallback)?;
    let (mut a, mut b, mut encoder) = source::open_pair(pair, Format::Text, scheme.letters.clone())?;
    let (a, b) = (only_record(&mut a, &mut encoder)?, only_record(&mut b, &mut encoder)?);
    let (rows, columns, most) = (a.len() + 1, b.len() + 1, options.max_cells);
    if rows.saturating_mul(columns) > most {
        let cure = "use shorter inputs or `anyalign align`, or raise --max-cells";
        return Err(Failure::Run(format!("a table of {rows} by {columns} is past the limit of {most} cells; {cure}")));
    }

    let (unit, scale) = (encoder.unit(), scheme.scale);
    let grid = scheme.engine(unit).table((&a, &b))?;
    let picture = Picture { grid: &grid, scale, row_labels: labels(&a), column_labels: labels(&b) };
    if drawing == Some(Drawing::Svg) {
        sink.write(svg::draw(&picture).as_bytes())?;
    } else {
        let color = sink.has_color();
        let mut text = terminal::draw(&picture, color).into_bytes();
        let (score, path) = grid.alignment.clone();
        let writer = Writer { format: RowFormat::Pretty, unit, scale, goal: scheme.goal(), score_only: false, color };
        writer.rows(&b, &[Hit { score, path, ..Hit::new(&a, &b) }], &mut text)?;
        sink.write(&text)?;
    }
    sink.finish()
}

fn only_record(source: &mut Source, encoder: &mut Encoder) -> Result<Sequence> {
    match (source.next(encoder)?, source.next(encoder)?) {
        (Some(sequence), None) => Ok(sequence),
        (None, _) => Err(source::failure(source.label(), "there are no records, and a table needs one")),
        (_, Some(second)) => Err(source.blame(&second.record, "a table is drawn for one record, and this is a second")),
    }
}

fn labels(sequence: &Sequence) -> Vec<String> {
    // Every cell is as wide as the widest label.
    const MOST_CHARACTERS: usize = 20;
    let label = |position| {
        let mut text = glyph(sequence.element(position));
        if let Some((end, _)) = text.char_indices().nth(MOST_CHARACTERS) {
            text.replace_range(end.., "…");
        }
        if text == " " { "␣".into() } else { text }
    };
    std::iter::once(String::new()).chain((0..sequence.len()).map(label)).collect()
}
