//! Each `a` with each `b`.

use super::Batch;
use super::pages::Pages;
use super::threads::{self, Piece};
use super::tile::{self, Sink, Tile};
use crate::error::{Error, ErrorKind, Result};
use crate::plan::pieces::TileShape;
use crate::scoring::Scoring;
use crate::sequence::Sequence;

impl<T: Eq + Sync, S: Scoring<T> + Sync> Batch<'_, T, S> {
    pub(crate) fn score_matrix<A, B>(&self, a: &[A], b: &[B]) -> Result<Vec<S::Score>>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        let scores = a.len().checked_mul(b.len()).and_then(|len| bytemuck::try_zeroed_vec(len).ok());
        let mut scores: Vec<S::Score> = scores.ok_or_else(|| {
            let cure = "score fewer rows at a time, or use `nearest`";
            Error::new(ErrorKind::TooLarge, format!("{} by {} scores do not fit in memory: {cure}", a.len(), b.len()))
        })?;
        if scores.is_empty() {
            return Ok(scores);
        }
        let (pages, shape) = (Pages::under(&scores), tile::shape(self.threads, a, b));
        threads::run(self.threads, cut(&mut scores, b.len(), shape), |Piece { first, results }| {
            let mut rows = Rows { parts: results, pages: &pages };
            self.score_tile(&Tile::new(a, b, first, shape), &mut rows)
        })?;
        Ok(scores)
    }
}

/// Cuts a matrix with rows of this length into tiles, each with its part of each of its rows.
fn cut<N>(matrix: &mut [N], row_length: usize, shape: TileShape) -> Vec<Piece<Vec<&mut [N]>>> {
    let mut pieces = Vec::new();
    for (a, rows) in (0..).step_by(shape.height).zip(matrix.chunks_mut(shape.height * row_length)) {
        let leftmost = pieces.len();
        for b in (0..row_length).step_by(shape.width) {
            pieces.push(Piece { first: (a, b), results: Vec::with_capacity(shape.height) });
        }
        for row in rows.chunks_mut(row_length) {
            for (piece, part) in pieces[leftmost..].iter_mut().zip(row.chunks_mut(shape.width)) {
                piece.results.push(part);
            }
        }
    }
    pieces
}

/// A tile's part of each of its rows.
struct Rows<'r, W> {
    parts: Vec<&'r mut [W]>,
    pages: &'r Pages,
}

impl<W> Sink<W> for Rows<'_, W> {
    fn cutoff(&self, _: usize) -> Option<W> {
        None
    }

    #[inline(always)]
    fn put(&mut self, a: usize, b: usize, score: W) {
        self.parts[a][b] = score;
    }

    #[inline(always)]
    fn put_many(&mut self, a: usize, first_b: usize, scores: impl ExactSizeIterator<Item = W>) {
        let slots = &mut self.parts[a][first_b..][..scores.len()];
        self.pages.prepare(slots);
        slots.iter_mut().zip(scores).for_each(|(slot, score)| *slot = score);
    }
}
