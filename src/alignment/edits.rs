//! An alignment as an edit script.

use std::iter::repeat_n;
use std::ops::Range;

use super::{Alignment, Op};
use crate::error::{Error, ErrorKind, Input, Result};

/// One step of an edit script, placed in both inputs. See [`Alignment::edits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Edit {
    op: Op,
    a_position: usize,
    b_position: usize,
}

impl Edit {
    /// What the step does.
    pub fn op(&self) -> Op {
        self.op
    }

    /// The element of `a` that is replaced or deleted, the first of two that are swapped, or the one that an insertion
    /// goes before. Earlier edits do not shift it.
    pub fn a_position(&self) -> usize {
        self.a_position
    }

    /// The element of `b` that replaces or is inserted, the first of two that are swapped, or the one that follows a
    /// deletion.
    pub fn b_position(&self) -> usize {
        self.b_position
    }
}

impl<W> Alignment<W> {
    /// The steps that change something, from left to right: one for each replaced, inserted or deleted element, and one
    /// for each swap.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein, Op};
    ///
    /// let alignment = Aligner::new(Levenshtein).align(b"kitten", b"sitting")?;
    /// let edits: Vec<_> = alignment.edits().map(|edit| (edit.op(), edit.a_position(), edit.b_position())).collect();
    /// assert_eq!(edits, [(Op::Replace, 0, 0), (Op::Replace, 4, 4), (Op::Insert, 6, 6)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn edits(&self) -> impl Iterator<Item = Edit> {
        self.steps().filter(|step| step.op != Op::Match)
    }

    /// Each run of equal steps with the ranges that it covers in `a` and in `b`, as Python's `difflib` gives them. The
    /// range of a gap in the other input is empty, and tells where the gap lies.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein, Op};
    ///
    /// let alignment = Aligner::new(Levenshtein).align(b"carpet", b"cars")?;
    /// let opcodes: Vec<_> = alignment.opcodes().collect();
    /// assert_eq!(opcodes, [(Op::Match, 0..3, 0..3), (Op::Delete, 3..5, 3..3), (Op::Replace, 5..6, 3..4)]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn opcodes(&self) -> impl ExactSizeIterator<Item = (Op, Range<usize>, Range<usize>)> {
        let (mut a_end, mut b_end) = (self.a_range().start, self.b_range().start);
        self.runs().map(move |(op, count)| {
            let (a_start, b_start, (in_a, in_b)) = (a_end, b_end, op.lengths());
            a_end += in_a * count;
            b_end += in_b * count;
            (op, a_start..a_end, b_start..b_end)
        })
    }

    /// The aligned parts of `a` and of `b` as two rows of one length, with `gap` wherever a row has no element.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// let (a, b) = (b"GATTACA", b"GCTTCAT");
    /// let (upper, lower) = Aligner::new(Levenshtein).align(a, b)?.gapped(a, b, b'-')?;
    /// assert_eq!(upper, b"GATTACA-");
    /// assert_eq!(lower, b"GCTT-CAT");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InputTooShort`] if `a` or `b` ends before the alignment does.
    pub fn gapped<T: Clone>(&self, a: &[T], b: &[T], gap: T) -> Result<(Vec<T>, Vec<T>)> {
        self.check_lengths(a.len(), b.len())?;
        let columns = self.counts().columns();
        let (mut upper, mut lower) = (Vec::with_capacity(columns), Vec::with_capacity(columns));
        for (_, in_a, in_b) in self.opcodes() {
            upper.extend_from_slice(&a[in_a]);
            lower.extend_from_slice(&b[in_b]);
            let length = upper.len().max(lower.len());
            upper.resize(length, gap.clone());
            lower.resize(length, gap.clone());
        }
        Ok((upper, lower))
    }

    /// Each column with the positions that it holds in `a` and in `b`; `None` is a gap. A swap fills two columns.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein, Op};
    ///
    /// let alignment = Aligner::new(Levenshtein).align(b"at", b"t")?;
    /// let columns: Vec<_> = alignment.columns().collect();
    /// assert_eq!(columns, [(Op::Delete, Some(0), None), (Op::Match, Some(1), Some(0))]);
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    pub fn columns(&self) -> impl Iterator<Item = (Op, Option<usize>, Option<usize>)> {
        self.steps().flat_map(|Edit { op, a_position, b_position }| {
            let (in_a, in_b) = op.lengths();
            (0..in_a.max(in_b))
                .map(move |k| (op, (in_a > 0).then_some(a_position + k), (in_b > 0).then_some(b_position + k)))
        })
    }

    /// A letter for each column: `M`atch, `R`eplace, `I`nsert, `D`elete, and `TT` for a swap.
    ///
    /// ```
    /// use anyalign::{Aligner, Osa};
    ///
    /// assert_eq!(Aligner::new(Osa).align(b"recieved", b"receive")?.transcript(), "MMMTTMMD");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// At once, if memory cannot hold a letter for each column. For an alignment that was read from a file, which may
    /// claim any length, there is [`try_transcript`](Self::try_transcript).
    pub fn transcript(&self) -> String {
        self.try_transcript().unwrap_or_else(|error| panic!("{error}"))
    }

    /// The [`transcript`](Self::transcript), if memory can hold it.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// assert_eq!(Aligner::new(Levenshtein).align(b"cart", b"cut")?.try_transcript()?, "MDRM");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooLarge`] if it cannot.
    pub fn try_transcript(&self) -> Result<String> {
        let (mut letters, columns) = (String::new(), self.counts().columns());
        letters.try_reserve_exact(columns).map_err(|_| {
            let cure = "use `cigar` or `runs`, whose size follows the number of edits";
            Error::new(ErrorKind::TooLarge, format!("a transcript of {columns} columns does not fit in memory: {cure}"))
        })?;
        letters.extend(self.columns().map(|(op, ..)| transcript_letter(op)));
        Ok(letters)
    }

    /// Runs the script on `a[a_range]`: kept and swapped elements come from `a`, new ones from `b`. For the inputs that
    /// were aligned, the result equals `b[b_range]`, which in global mode is all of `b`.
    ///
    /// ```
    /// use anyalign::{Aligner, Levenshtein};
    ///
    /// let alignment = Aligner::new(Levenshtein).align(b"activate", b"caveat")?;
    /// assert_eq!(alignment.apply(b"activate", b"caveat")?, b"caveat");
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InputTooShort`](crate::ErrorKind::InputTooShort) if `a` or `b` ends before the alignment does.
    pub fn apply<T: Clone>(&self, a: &[T], b: &[T]) -> Result<Vec<T>> {
        self.check_lengths(a.len(), b.len())?;
        let mut result = Vec::with_capacity(self.b_range().len());
        for Edit { op, a_position, b_position } in self.steps() {
            match op {
                Op::Match => result.push(a[a_position].clone()),
                Op::Replace | Op::Insert => result.push(b[b_position].clone()),
                Op::Transpose => result.extend([a[a_position + 1].clone(), a[a_position].clone()]),
                Op::Delete => {}
            }
        }
        Ok(result)
    }

    pub(super) fn check_lengths(&self, a_length: usize, b_length: usize) -> Result<()> {
        for (input, length, end) in [(Input::A, a_length, self.a_range().end), (Input::B, b_length, self.b_range().end)]
        {
            if length < end {
                return Err(Error::input_too_short(input, length, end));
            }
        }
        Ok(())
    }

    /// The edits and the matches between them.
    fn steps(&self) -> impl Iterator<Item = Edit> {
        let (mut a_position, mut b_position) = (self.a_range().start, self.b_range().start);
        self.runs().flat_map(|(op, count)| repeat_n(op, count)).map(move |op| {
            let step = Edit { op, a_position, b_position };
            let (in_a, in_b) = op.lengths();
            a_position += in_a;
            b_position += in_b;
            step
        })
    }
}

pub(super) fn transcript_letter(op: Op) -> char {
    match op {
        Op::Match => 'M',
        Op::Replace => 'R',
        Op::Insert => 'I',
        Op::Delete => 'D',
        Op::Transpose => 'T',
    }
}
