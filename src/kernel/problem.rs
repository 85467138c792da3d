//! What the tuned kernels work on: codes for elements, and small whole numbers for weights.

use bytemuck::Pod;
use fearless_simd::SimdIntElement;

/// Stands for an element. A code of `a` equals one of `b` exactly where the elements are equal.
pub(crate) trait Code: SimdIntElement + Pod + Into<u32> {
    #[inline(always)]
    fn index(self) -> usize {
        self.into() as usize
    }
}

impl Code for u8 {}
impl Code for u32 {}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Problem<'p, C> {
    pub(crate) a: &'p [C],
    pub(crate) b: &'p [C],
    /// Every code is below this.
    pub(crate) alphabet: usize,
    pub(crate) gains: &'p Gains,
}

/// Weights turned so that greater is better. None is past [`Gains::LIMIT`], and no gap is rewarded.
///
/// A forbidden replacement is one that a deletion and an insertion beat, so it needs no special value.
#[derive(Clone, Debug)]
pub(crate) struct Gains {
    /// With a matrix, the greatest gain of a pair.
    pub(crate) matched: i32,
    /// With a matrix, the least gain of a pair.
    pub(crate) replace: i32,
    /// With a matrix, the greatest.
    pub(crate) insert: i32,
    /// With a matrix, the greatest.
    pub(crate) delete: i32,
    pub(crate) open_insert: i32,
    pub(crate) open_delete: i32,
    pub(crate) swap: Option<i32>,
    /// For weights that depend on more than whether two elements are equal.
    pub(crate) matrix: Option<Box<GainMatrix>>,
}

#[derive(Clone, Debug)]
pub(crate) struct GainMatrix {
    /// A row for each code of `a`.
    pub(crate) pair: Vec<i32>,
    pub(crate) insert: Vec<i32>,
    pub(crate) delete: Vec<i32>,
    /// Whether the weight of a gap is the same for all elements.
    pub(crate) uniform_gaps: bool,
    /// Whether every pair gains either `matched` or `replace`.
    pub(crate) two_valued: bool,
}

impl GainMatrix {
    /// The gains of pairing a code of `a` with each code of `b`.
    #[inline(always)]
    pub(crate) fn row(&self, a: usize) -> &[i32] {
        &self.pair[a * self.insert.len()..][..self.insert.len()]
    }
}

impl Gains {
    /// Small enough that a stripe's totals fit 32-bit lanes.
    pub(crate) const LIMIT: i32 = 1 << 19;

    #[inline(always)]
    pub(crate) fn pair<C: Code>(&self, a: C, b: C) -> i32 {
        match &self.matrix {
            Some(matrix) => matrix.pair[a.index() * matrix.insert.len() + b.index()],
            None if a == b => self.matched,
            None => self.replace,
        }
    }

    #[inline(always)]
    pub(crate) fn insert(&self, b: impl Code) -> i32 {
        self.matrix.as_ref().map_or(self.insert, |matrix| matrix.insert[b.index()])
    }

    #[inline(always)]
    pub(crate) fn delete(&self, a: impl Code) -> i32 {
        self.matrix.as_ref().map_or(self.delete, |matrix| matrix.delete[a.index()])
    }

    pub(crate) fn best_pair(&self) -> i32 {
        self.matched.max(self.replace)
    }

    /// The most by which one more row or column changes a total, apart from openings.
    pub(crate) fn step(&self) -> i32 {
        let worst = |gaps: &[i32]| gaps.iter().copied().min().unwrap_or(0);
        let gaps = self.matrix.as_ref().map_or(self.insert + self.delete, |t| worst(&t.insert) + worst(&t.delete));
        (self.best_pair().max(0) - gaps).max(1)
    }

    /// What opening both kinds of gap loses.
    pub(crate) fn openings(&self) -> i32 {
        -self.open_insert - self.open_delete
    }

    /// The gains with the roles of `a` and `b` exchanged.
    pub(crate) fn mirrored(&self) -> Self {
        let matrix = self.matrix.as_deref().map(|matrix| {
            let letters = matrix.insert.len();
            let pair = (0..letters * letters).map(|index| matrix.row(index % letters)[index / letters]).collect();
            Box::new(GainMatrix { pair, insert: matrix.delete.clone(), delete: matrix.insert.clone(), ..*matrix })
        });
        let Self { insert: delete, delete: insert, open_insert: open_delete, open_delete: open_insert, .. } = *self;
        Self { insert, delete, open_insert, open_delete, matrix, ..*self }
    }
}
