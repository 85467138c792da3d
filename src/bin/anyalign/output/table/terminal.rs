//! The table as text. A cell has its pointers above and before its value, and the best path is in brackets.

use anstyle::{AnsiColor, Style};
use anyalign::Op;
use unicode_width::UnicodeWidthStr;

use super::picture::Picture;
use crate::output::screen::{BOLD, DIM, Screen};

const ON_PATH: Style = AnsiColor::Red.on_default().bold();

pub(crate) fn draw(picture: &Picture<'_>, screen: Screen) -> String {
    let [values, margin, labels] = picture.widths();
    let width = values.max(labels);
    let label = |text: &str, width: usize| " ".repeat(width - text.width()) + &screen.paint(text, BOLD);
    let heading: String = picture.column_labels.iter().map(|text| format!("   {} ", label(text, width))).collect();
    let mut lines = vec![label("", margin) + &heading];

    for (row, cells) in picture.table.rows.iter().enumerate() {
        let (mut upper, mut lower) = (label("", margin), label(&picture.row_labels[row], margin));
        for (column, cell) in cells.iter().enumerate() {
            let arrow = |ops: &[Op], arrow| {
                let Some(op) = ops.iter().find(|op| cell.pointers.contains(op)) else { return " ".to_owned() };
                let (up, left) = op.lengths();
                let is_taken = picture.path_enters(row, column, (row - up, column - left));
                screen.paint(arrow, if is_taken { ON_PATH } else { DIM })
            };
            let (diagonal, swap) = (arrow(&[Op::Match, Op::Replace], "↖"), arrow(&[Op::Transpose], "⇖"));
            upper += &format!(" {diagonal}{swap}{}{} ", " ".repeat(width - 1), arrow(&[Op::Delete], "↑"));
            let value = picture.value(cell.value);
            let padding = " ".repeat(width - value.len());
            let value = match picture.is_on_path(row, column) {
                true => screen.paint(&format!("[{value}]"), ON_PATH),
                false => format!(" {value} "),
            };
            lower += &format!(" {}{padding}{value}", arrow(&[Op::Insert], "←"));
        }
        lines.extend((row > 0).then_some(upper));
        lines.push(lower);
    }
    let has_swaps = picture.table.rows.iter().flatten().any(|cell| cell.pointers.contains(&Op::Transpose));
    let swap = if has_swaps { "  ⇖ swap" } else { "" };
    lines.push(format!("\n↖ match or replace  ↑ delete  ← insert{swap}  [ ] best path"));
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect::<String>() + "\n"
}
