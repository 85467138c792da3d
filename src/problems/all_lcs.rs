//! Every distinct longest common subsequence, by a depth-first search that meets no dead end.
//!
//! Each subsequence is placed as far left as it goes, which makes it unique. With `L(i, j)` the length of
//! a longest common subsequence of `a[i..]` and `b[j..]`, one of them can start with a given element if that first
//! occurs at `p` in `a[i..]` and at `q` in `b[j..]`, and `L(p + 1, q + 1) = L(i, j) - 1`.
//!
//! `L` takes one bit a cell: along a row it grows by 0 or 1, and a row follows from the one before in a few word
//! operations (Hyyrö 2004).

use crate::cells::CellLimit;
use crate::encode::Interner;
use crate::error::Result;
use std::{fmt, iter::FusedIterator};

const LIMIT: CellLimit = CellLimit { cells: 1 << 32, cure: "`lcs` finds one subsequence without a table" };

const BITS: usize = u64::BITS as usize;

/// Every distinct longest common subsequence, one at a time, as matched positions in `a` and in `b`.
///
/// Subsequences are distinct if their elements are. Each comes once, at its leftmost positions, and they come in the
/// order of their positions in `a`. Inputs with nothing in common have one: the empty one.
///
/// There can be exponentially many. A table of one bit a cell is filled at once, and the rest of the work is lazy.
///
/// ```
/// let all: Vec<_> = anyalign::all_lcs(b"ABC", b"BAC")?.collect();
/// assert_eq!(all, [[(0, 1), (2, 2)], [(1, 0), (2, 2)]]); // "AC" and "BC"
/// # Ok::<(), anyalign::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::TooLarge`](crate::ErrorKind::TooLarge) past 2³² cells, which is 65,535 elements on each side.
pub fn all_lcs<T: Eq>(a: &[T], b: &[T]) -> Result<AllLcs> {
    let rows = LIMIT.reserve(a.len(), b.len(), BITS)?;
    let mut interner = Interner::new(None);
    let a: Vec<u32> = a.iter().map(|element| interner.learn(element)).collect();
    let b: Vec<u32> = b.iter().map(|element| interner.find(element)).collect();
    let (in_a, in_b) = (Occurrences::new(&a), Occurrences::new(&b));
    let lengths = Lengths::new(rows, &a, &in_b, b.len());
    Ok(AllLcs { a, in_a, in_b, lengths, matched: Vec::new(), resume_at: Some(0) })
}

/// The iterator that [`all_lcs`] returns.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct AllLcs {
    a: Vec<u32>,
    in_a: Occurrences,
    in_b: Occurrences,
    lengths: Lengths,
    /// The start of the next subsequence.
    matched: Vec<(usize, usize)>,
    /// The first position in `a` that is still to be tried after `matched`; none when the search is over.
    resume_at: Option<usize>,
}

impl AllLcs {
    /// The first pair, from position `from` of `a` on, that continues `matched` and leaves `remaining - 1` to be had.
    fn continuation(&self, from: usize, remaining: usize) -> Option<(usize, usize)> {
        let (i, j) = self.matched.last().map_or((0, 0), |&(p, q)| (p + 1, q + 1));
        (from..self.a.len())
            .filter(|&p| self.in_a.first(self.a[p], i) == Some(p))
            .take_while(|&p| self.lengths.of(p, j) == remaining)
            .filter_map(|p| Some((p, self.in_b.first(self.a[p], j)?)))
            .find(|&(p, q)| self.lengths.of(p + 1, q + 1) == remaining - 1)
    }

    fn step_back(&mut self) {
        self.resume_at = self.matched.pop().map(|(p, _)| p + 1);
    }
}

impl Iterator for AllLcs {
    type Item = Vec<(usize, usize)>;

    fn next(&mut self) -> Option<Self::Item> {
        let longest = self.lengths.of(0, 0);
        loop {
            let from = self.resume_at?;
            if self.matched.len() == longest {
                let found = self.matched.clone();
                self.step_back();
                return Some(found);
            }
            match self.continuation(from, longest - self.matched.len()) {
                Some((p, q)) => {
                    self.matched.push((p, q));
                    self.resume_at = Some(p + 1);
                }
                None => self.step_back(),
            }
        }
    }
}

impl FusedIterator for AllLcs {}

impl fmt::Debug for AllLcs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AllLcs").field("length", &self.lengths.of(0, 0)).finish_non_exhaustive()
    }
}

/// The positions of each code, in order.
#[derive(Clone)]
struct Occurrences(Vec<Vec<usize>>);

impl Occurrences {
    fn new(codes: &[u32]) -> Self {
        let mut positions = vec![Vec::new(); codes.iter().max().map_or(0, |&code| code as usize + 1)];
        codes.iter().enumerate().for_each(|(position, &code)| positions[code as usize].push(position));
        Self(positions)
    }

    fn of(&self, code: u32) -> &[usize] {
        self.0.get(code as usize).map_or(&[], Vec::as_slice)
    }

    fn first(&self, code: u32, from: usize) -> Option<usize> {
        let positions = self.of(code);
        positions.get(positions.partition_point(|&position| position < from)).copied()
    }
}

/// The table `L`. Both inputs run backwards in it: bit `k` of row `r` is clear if, against the last `r` elements of
/// `a`, the last `k + 1` of `b` have one more in common than the last `k`.
#[derive(Clone)]
struct Lengths {
    rows: Vec<u64>,
    a_len: usize,
    b_len: usize,
}

impl Lengths {
    fn new(mut rows: Vec<u64>, a: &[u32], in_b: &Occurrences, b_len: usize) -> Self {
        let words = b_len / BITS + 1;
        let mut equal = vec![0u64; words];
        rows.resize(words, u64::MAX);
        for &code in a.iter().rev() {
            for k in in_b.of(code).iter().map(|position| b_len - 1 - position) {
                equal[k / BITS] |= 1 << (k % BITS);
            }
            let mut carry = 0;
            for equal in equal.iter_mut().map(std::mem::take) {
                let above = rows[rows.len() - words];
                let sum = u128::from(above) + u128::from(above & equal) + carry;
                carry = sum >> BITS;
                rows.push(sum as u64 | (above & !equal));
            }
        }
        Self { rows, a_len: a.len(), b_len }
    }

    fn of(&self, i: usize, j: usize) -> usize {
        let (row, bits) = (&self.rows[(self.a_len - i) * (self.b_len / BITS + 1)..], self.b_len - j);
        let partial = row[bits / BITS] | u64::MAX << (bits % BITS);
        row[..bits / BITS].iter().chain([&partial]).map(|word| word.count_zeros() as usize).sum()
    }
}
