//! The result: a path through the table, and the ways to read it.

mod counts;
mod display;
mod edits;
mod op;
#[cfg(feature = "serde")]
mod stored;
mod traceback;

pub use counts::Counts;
pub use display::Rows;
pub use edits::Edit;
pub use op::Op;
pub(crate) use traceback::{Cell, Traceback};

use std::ops::Range;

/// A best way to turn a range of `a` into a range of `b`, with its score.
///
/// ```
/// use anyalign::{Aligner, Levenshtein, Op};
///
/// let alignment = Aligner::new(Levenshtein).align(b"kitten", b"sitting")?;
/// assert_eq!(alignment.score(), 3);
/// assert_eq!(alignment.cigar(), "1X3=1X1=1I");
/// assert_eq!(alignment.runs().nth(1), Some((Op::Match, 3)));
/// assert_eq!(alignment.identity(), 4.0 / 7.0);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alignment<W> {
    score: W,
    a_range: Range<usize>,
    b_range: Range<usize>,
    /// Maximal and not empty; together they cover both ranges.
    runs: Vec<(Op, usize)>,
}

impl<W: Copy> Alignment<W> {
    /// The sum of the steps' weights.
    pub fn score(&self) -> W {
        self.score
    }
}

impl<W> Alignment<W> {
    /// The aligned part of `a`.
    pub fn a_range(&self) -> Range<usize> {
        self.a_range.clone()
    }

    /// The aligned part of `b`.
    pub fn b_range(&self) -> Range<usize> {
        self.b_range.clone()
    }

    /// The steps, as maximal runs with their lengths. One [`Op::Transpose`] covers two elements of each side.
    pub fn runs(&self) -> impl DoubleEndedIterator<Item = (Op, usize)> + ExactSizeIterator + Clone + '_ {
        self.runs.iter().copied()
    }

    /// The CIGAR string in `=`, `X`, `I` and `D`. A swap is `2X`.
    pub fn cigar(&self) -> String {
        cigar(&self.runs, b'=', b'X')
    }

    /// The CIGAR string in `M`, `I` and `D`.
    pub fn cigar_m(&self) -> String {
        cigar(&self.runs, b'M', b'M')
    }

    /// How many steps there are of each kind.
    pub fn counts(&self) -> Counts {
        Counts::of(&self.runs)
    }

    /// Matches over columns, from 0 to 1; 0 where there are no columns.
    pub fn identity(&self) -> f64 {
        let counts = self.counts();
        counts.matches() as f64 / counts.columns().max(1) as f64
    }

    /// Moves an alignment with a window of `a` to where the window starts.
    pub(crate) fn shifted(mut self, a_offset: usize) -> Self {
        self.a_range = self.a_range.start + a_offset..self.a_range.end + a_offset;
        self
    }

    /// Pairs the first `count` elements of the final insertion with the elements of `a` that follow the range.
    pub(crate) fn replace_final_insertion(&mut self, count: usize) {
        let Some((_, inserted)) = self.runs.pop() else { return };
        match self.runs.last_mut() {
            Some((Op::Replace, length)) => *length += count,
            _ => self.runs.push((Op::Replace, count)),
        }
        if inserted > count {
            self.runs.push((Op::Insert, inserted - count));
        }
        self.a_range.end += count;
    }
}

fn cigar(runs: &[(Op, usize)], equal: u8, unequal: u8) -> String {
    // A table, since which step comes next cannot be predicted. It is in the order of `Op`.
    let letter = |op: Op| [equal, unequal, b'I', b'D', unequal][op as usize];
    let mut text = Vec::with_capacity(4 * runs.len() + 4);
    let mut columns = 0;
    for (index, &(op, length)) in runs.iter().enumerate() {
        columns += if op == Op::Transpose { 2 * length } else { length };
        if runs.get(index + 1).is_none_or(|next| letter(next.0) != letter(op)) {
            push_run(&mut text, std::mem::take(&mut columns), letter(op));
        }
    }
    String::from_utf8(text).expect("digits and letters are ASCII")
}

/// Several times faster than `write!`, which matters for a batch of short reads.
#[inline(always)]
fn push_run(text: &mut Vec<u8>, length: usize, letter: u8) {
    if length >= 1000 {
        text.extend_from_slice(length.to_string().as_bytes());
        return text.push(letter);
    }
    // All three digits are written, shifted so that the leading zeros drop out. Then no branch depends on the length.
    let digit = |place: usize| b'0' + (length / place % 10) as u8;
    let zeros = usize::from(length < 100) + usize::from(length < 10);
    let bytes = u32::from_le_bytes([digit(100), digit(10), digit(1), letter]) >> (8 * zeros);
    text.extend_from_slice(&bytes.to_le_bytes());
    text.truncate(text.len() - zeros);
}
