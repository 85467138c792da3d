//! Appends the pieces of a row. Rows come by the million, and `write!` takes several times as long.

use anstyle::Style;
use anyalign::Op;

use crate::decimal::Scale;

pub(super) trait Text {
    fn text(&mut self, text: &str) -> &mut Self;
    fn number(&mut self, number: impl itoa::Integer) -> &mut Self;
    fn score(&mut self, score: i64, scale: Scale) -> &mut Self;
    /// The runs in `=XID`, with a swap as two mismatches.
    fn cigar(&mut self, runs: &[(Op, usize)]) -> &mut Self;
}

impl Text for Vec<u8> {
    #[inline]
    fn text(&mut self, text: &str) -> &mut Self {
        self.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    fn number(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.text(itoa::Buffer::new().format(number))
    }

    fn score(&mut self, score: i64, scale: Scale) -> &mut Self {
        match scale.whole(score) {
            Some(whole) => self.number(whole),
            None => self.text(&scale.decimal(score).to_string()),
        }
    }

    fn cigar(&mut self, runs: &[(Op, usize)]) -> &mut Self {
        let letter = |op| match op {
            Op::Match => b'=',
            Op::Replace | Op::Transpose => b'X',
            Op::Insert => b'I',
            Op::Delete => b'D',
        };
        for group in runs.chunk_by(|x, y| letter(x.0) == letter(y.0)) {
            let length: usize =
                group.iter().map(|&(op, count)| if op == Op::Transpose { 2 * count } else { count }).sum();
            self.number(length).push(letter(group[0].0));
        }
        self
    }
}

/// `text` in `style`, if there is `color`.
pub(crate) fn paint(text: &str, style: Style, color: bool) -> String {
    if color { format!("{style}{text}{style:#}") } else { text.to_owned() }
}
