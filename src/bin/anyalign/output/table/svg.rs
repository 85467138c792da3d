//! The table as a picture.

use super::picture::Picture;
use crate::escape::xml;

/// In pixels: the width of a character, the height of a row, and the border around the picture.
const CHARACTER: f64 = 9.5;
const ROW: f64 = 52.0;
const BORDER: f64 = 12.0;

/// Half the height of the box around a value. Arrows run between the boxes.
const BOX: f64 = 12.0;

const STYLE: &str = "text{font:15px 'DejaVu Sans Mono',Menlo,Consolas,monospace;text-anchor:middle;fill:#24292f}\
    .label{font-weight:bold;fill:#0550ae}.best{font-weight:bold;fill:#a40e26}.box{fill:#ffe3de}\
    .pointer{fill:none;stroke:#9aa4af;stroke-width:1.2;marker-end:url(#pointer)}\
    .step{fill:none;stroke:#cf222e;stroke-width:2;marker-end:url(#step)}";

type Place = (usize, usize);

struct Layout {
    left: f64,
    column: f64,
    half_box: f64,
}

impl Layout {
    fn centre(&self, (row, column): Place) -> (f64, f64) {
        (self.left + (column as f64 + 0.5) * self.column, BORDER + (row as f64 + 1.0) * ROW)
    }

    /// From the box of one cell back to the box of an earlier one.
    fn arrow(&self, class: &str, from: Place, to: Place) -> String {
        let ((x, y), (to_x, to_y)) = (self.centre(from), self.centre(to));
        let (dx, dy) = (x - to_x, y - to_y);
        let clear = f64::min((self.half_box + 2.0) / dx, (BOX + 2.0) / dy);
        let (start, end) = ((x - clear * dx, y - clear * dy), (to_x + clear * dx, to_y + clear * dy));
        // A swap bends around the cell that it skips.
        let bend = if from.0 - to.0 == 2 { format!("Q{:.1} {:.1} ", x - 0.2 * dx, y - 0.8 * dy) } else { "L".into() };
        format!("<path class=\"{class}\" d=\"M{:.1} {:.1}{bend}{:.1} {:.1}\"/>\n", start.0, start.1, end.0, end.1)
    }
}

pub(crate) fn draw(picture: &Picture<'_>) -> String {
    let [values, margin, labels] = picture.widths().map(|characters| characters as f64 * CHARACTER);
    let half_box = (values / 2.0 + 3.0).max(BOX);
    let column = (2.0 * half_box + ROW - 2.0 * BOX).max(labels + CHARACTER);
    let layout = Layout { left: BORDER + margin + CHARACTER, column, half_box };
    let width = (layout.left + column * picture.column_labels.len() as f64).ceil();
    let height = BORDER + ROW * (picture.row_labels.len() as f64 + 0.5);

    let score = picture.value(picture.table.alignment.0);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n\
         <title>The alignment table, with a best path of score {score}</title>\n<style>{STYLE}</style>\n\
         <defs>{}{}</defs>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
        arrowhead("pointer", "#9aa4af"),
        arrowhead("step", "#cf222e"),
    );
    for (column, label) in picture.column_labels.iter().enumerate().skip(1) {
        svg += &text("label", (layout.centre((0, column)).0, BORDER + BOX), label);
    }
    for (row, cells) in picture.table.rows.iter().enumerate() {
        if row > 0 {
            svg += &text("label", (BORDER + margin / 2.0, layout.centre((row, 0)).1), &picture.row_labels[row]);
        }
        for (column, cell) in cells.iter().enumerate() {
            let (x, y) = layout.centre((row, column));
            let is_best = picture.is_on_path(row, column);
            if is_best {
                let size = format!("width=\"{:.1}\" height=\"{}\"", 2.0 * half_box, 2.0 * BOX);
                svg += &format!("<rect class=\"box\" x=\"{:.1}\" y=\"{}\" {size} rx=\"6\"/>\n", x - half_box, y - BOX);
            }
            svg += &text(if is_best { "best" } else { "value" }, (x, y), &picture.value(cell.value));
            let sources = cell.pointers.iter().map(|op| (row - op.lengths().0, column - op.lengths().1));
            for source in sources.filter(|&source| !picture.path_enters(row, column, source)) {
                svg += &layout.arrow("pointer", (row, column), source);
            }
        }
    }
    for step in picture.table.path.windows(2) {
        svg += &layout.arrow("step", step[1], step[0]);
    }
    svg + "</svg>\n"
}

fn arrowhead(id: &str, color: &str) -> String {
    let shape = "viewBox=\"0 0 8 8\" refX=\"6\" refY=\"4\" markerWidth=\"4.5\" markerHeight=\"4.5\" orient=\"auto\"";
    format!("<marker id=\"{id}\" {shape}><path d=\"M0 0L8 4L0 8z\" fill=\"{color}\"/></marker>")
}

fn text(class: &str, (x, y): (f64, f64), content: &str) -> String {
    // Renderers disagree on centring text upright, so the baseline is set by hand.
    format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{:.1}\">{}</text>\n", y + 5.0, xml(content))
}
