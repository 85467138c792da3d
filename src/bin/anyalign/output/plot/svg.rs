//! The dot plot as SVG. A runs to the right and B upwards.

use anyalign::DotPlot;

use super::axis::Axis;
use crate::escape::xml;
use crate::scoring::aligner::Path;

/// The most columns and rows of dots. A run of dots and the gap before it take at most three bytes for each cell, so
/// the worst plot of both strands stays under 1.6 MB.
pub(crate) const SIDE: usize = 512;

/// In pixels: the side of the square, and the margins around it.
const SQUARE: f64 = 768.0;
const LEFT: f64 = 124.0;
const TOP: f64 = 44.0;
const RIGHT: f64 = 48.0;
const BOTTOM: f64 = 62.0;
/// About the width of a character, and the length of a tick.
const CHARACTER: f64 = 7.6;
const TICK: f64 = 5.0;
/// Points of the best path, and lines between records, are left out where they are closer than this to the last one.
const PATH_STEP: f64 = 1.0;
const JOINT_STEP: f64 = 3.0;

/// Blue and orange can be told apart under the common kinds of colour blindness.
const STYLE: &str = "text{font:14px 'DejaVu Sans',Helvetica,Arial,sans-serif;fill:#24292f}\
    .middle{text-anchor:middle}.end{text-anchor:end}path{fill:none}\
    .frame{stroke:#57606a}.joint{stroke:#dde2e7}.forward{stroke:#0550ae}.reverse{stroke:#e16f24}\
    .best{stroke:#8fdca4;stroke-width:7;stroke-linejoin:round;stroke-linecap:round}";

pub(crate) struct Plot {
    /// A, then B.
    pub(crate) axes: [Axis; 2],
    pub(crate) word_length: usize,
    pub(crate) forward: DotPlot,
    /// The dots of A against the reverse complement of B.
    pub(crate) reverse: Option<DotPlot>,
    pub(crate) path: Option<BestPath>,
}

pub(crate) struct BestPath {
    /// It runs along the strand that was aligned.
    pub(crate) path: Path,
    pub(crate) is_reverse: bool,
    pub(crate) label: String,
}

impl Plot {
    /// Whether the other strand has more dots.
    pub(crate) fn is_mostly_reverse(&self) -> bool {
        let count = |dots: &DotPlot| (0..dots.rows()).map(|row| columns_with_dots(dots, row).len()).sum::<usize>();
        self.reverse.as_ref().is_some_and(|reverse| count(reverse) > count(&self.forward))
    }

    fn x(&self, position: usize) -> f64 {
        LEFT + SQUARE * position as f64 / self.axes[0].length as f64
    }

    fn y(&self, position: usize) -> f64 {
        TOP + SQUARE - SQUARE * position as f64 / self.axes[1].length as f64
    }
}

pub(crate) fn draw(plot: &Plot) -> String {
    let (width, height) = (LEFT + SQUARE + RIGHT, TOP + SQUARE + BOTTOM);
    let [a, b] = plot.axes.each_ref().map(|axis| xml(&axis.title));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n\
         <title>A dot plot of {a} and {b}</title>\n<style>{STYLE}</style>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
    );
    svg += &joints(plot);
    if let Some(best) = &plot.path {
        svg += &best_path(plot, best);
    }
    // Each strand's row 0 is where that strand starts: at the top for the reverse one, and at the bottom for the other.
    if let Some(reverse) = &plot.reverse {
        svg += &dots("reverse", reverse, TOP, SQUARE);
    }
    svg += &dots("forward", &plot.forward, TOP + SQUARE, -SQUARE);
    svg + &axes(plot) + &legend(plot) + "</svg>\n"
}

fn columns_with_dots(dots: &DotPlot, row: usize) -> Vec<usize> {
    (0..dots.columns()).filter(|&column| dots.has_dot(column, row)).collect()
}

/// Draws each run of dots in a row as a line that is one cell thick. The rows start at `y` and take `height`.
fn dots(class: &str, dots: &DotPlot, y: f64, height: f64) -> String {
    let (cell_width, cell_height) = (SQUARE / dots.columns() as f64, height / dots.rows() as f64);
    let transform = format!("translate({LEFT} {y}) scale({cell_width:.5} {cell_height:.5})");
    let mut steps = String::new();
    for row in 0..dots.rows() {
        let mut end_of_last = None;
        for run in columns_with_dots(dots, row).chunk_by(|left, right| left + 1 == *right) {
            steps += &match end_of_last.replace(run[0] + run.len()) {
                None => format!("\nM{} {row}.5h{}", run[0], run.len()),
                Some(end) => format!("m{} 0h{}", run[0] - end, run.len()),
            };
        }
    }
    format!("<path id=\"{class}\" class=\"{class}\" transform=\"{transform}\" d=\"{steps}\"/>\n")
}

fn best_path(plot: &Plot, BestPath { path, is_reverse, .. }: &BestPath) -> String {
    let point = |a, b| (plot.x(a), plot.y(if *is_reverse { plot.axes[1].length - b } else { b }));
    let (mut a, mut b) = (path.a.start, path.b.start);
    let mut last = point(a, b);
    let mut steps = format!("M{:.1} {:.1}", last.0, last.1);
    for (index, &(op, count)) in path.runs.iter().enumerate() {
        (a, b) = (a + op.lengths().0 * count, b + op.lengths().1 * count);
        let next = point(a, b);
        if (next.0 - last.0).hypot(next.1 - last.1) >= PATH_STEP || index + 1 == path.runs.len() {
            steps += &format!("L{:.1} {:.1}", next.0, next.1);
            last = next;
        }
    }
    format!("<path id=\"best\" class=\"best\" d=\"{steps}\"/>\n")
}

/// The lines between records.
fn joints(plot: &Plot) -> String {
    let thinned = |mut places: Vec<f64>| {
        places.dedup_by(|next, last| (*next - *last).abs() < JOINT_STEP);
        places.into_iter()
    };
    let across = thinned(plot.axes[0].joints.iter().map(|&joint| plot.x(joint)).collect());
    let up = thinned(plot.axes[1].joints.iter().map(|&joint| plot.y(joint)).collect());
    let lines = across.map(|x| format!("M{x:.1} {TOP}v{SQUARE}")).chain(up.map(|y| format!("M{LEFT} {y:.1}h{SQUARE}")));
    format!("<path class=\"joint\" d=\"{}\"/>\n", lines.collect::<String>())
}

fn axes(plot: &Plot) -> String {
    let (bottom, [a, b]) = (TOP + SQUARE, &plot.axes);
    let (mut frame, mut labels) = (format!("M{LEFT} {TOP}h{SQUARE}v{SQUARE}h-{SQUARE}z"), String::new());
    for (x, label) in a.ticks().map(|(position, label)| (plot.x(position), label)) {
        frame += &format!("M{x:.1} {bottom}v{TICK}");
        labels += &text("middle", x, bottom + 21.0, &label);
    }
    for (y, label) in b.ticks().map(|(position, label)| (plot.y(position), label)) {
        frame += &format!("M{LEFT} {y:.1}h-{TICK}");
        labels += &text("end", LEFT - 2.0 * TICK, y + 5.0, &label);
    }
    labels += &text("middle", LEFT + SQUARE / 2.0, bottom + 47.0, &a.title);
    // Turned a quarter to the left, x runs upwards.
    labels += &format!("<g transform=\"rotate(-90)\">{}</g>\n", text("middle", -(TOP + SQUARE / 2.0), 22.0, &b.title));
    format!("<path class=\"frame\" d=\"{frame}\"/>\n{labels}")
}

fn legend(plot: &Plot) -> String {
    let words = format!("shared words of {}", plot.word_length);
    let mut entries = vec![("forward", words)];
    entries.extend(plot.reverse.as_ref().map(|_| ("reverse", "on the reverse strand".to_owned())));
    entries.push(match &plot.path {
        Some(best) => ("best", format!("best {}", best.label)),
        // A path of this class has no colour.
        None => ("absent", "drawn without the best path".into()),
    });
    let (mut svg, mut x, y) = (String::new(), LEFT, TOP - 20.0);
    for (class, label) in entries {
        svg += &format!("<path class=\"{class}\" stroke-width=\"3\" d=\"M{x:.1} {y}h20\"/>\n");
        svg += &text("start", x + 28.0, y + 5.0, &label);
        x += 52.0 + CHARACTER * label.len() as f64;
    }
    svg
}

fn text(class: &str, x: f64, y: f64, content: &str) -> String {
    format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n", xml(content))
}
