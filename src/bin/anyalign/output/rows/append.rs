//! Appends the pieces of a row. Rows come by the million, and `write!` takes several times as long.

use anyalign::Op;

use crate::decimal::Scale;

pub(in crate::output) trait Append {
    fn text(&mut self, text: &str) -> &mut Self;
    fn number(&mut self, number: impl itoa::Integer) -> &mut Self;
    fn score(&mut self, score: i64, scale: Scale) -> &mut Self;
    fn cigar(&mut self, runs: &[(Op, usize)]) -> &mut Self;
}

impl Append for Vec<u8> {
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
        for (length, letter) in cigar_operations(runs) {
            self.number(length).push(letter);
        }
        self
    }
}

/// The lengths and letters of a CIGAR in `=XID`, where a swap is two mismatches.
pub(super) fn cigar_operations(runs: &[(Op, usize)]) -> impl Iterator<Item = (usize, u8)> {
    let letter = |op| match op {
        Op::Match => b'=',
        Op::Replace | Op::Transpose => b'X',
        Op::Insert => b'I',
        Op::Delete => b'D',
    };
    let length = |&(op, count): &(Op, usize)| if op == Op::Transpose { 2 * count } else { count };
    runs.chunk_by(move |left, right| letter(left.0) == letter(right.0))
        .map(move |group| (group.iter().map(length).sum(), letter(group[0].0)))
}
