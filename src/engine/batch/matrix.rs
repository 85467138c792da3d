//! Each `a` with each `b`.

use super::Batch;
use super::pages::Pages;
use super::threads;
use super::tile::{self, Sink};
use crate::error::{Error, ErrorKind, Result};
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
        let pages = Pages::under(&scores);
        let (height, width) = tile::shape(self.threads, a, b);
        let mut tiles = Vec::new();
        for (x, rows) in (0..).step_by(height).zip(scores.chunks_mut(height * b.len())) {
            let first = tiles.len();
            tiles.extend(
                (0..b.len())
                    .step_by(width)
                    .map(|y| ((x, y), Rows { parts: Vec::with_capacity(height), pages: &pages })),
            );
            for row in rows.chunks_mut(b.len()) {
                tiles[first..]
                    .iter_mut()
                    .zip(row.chunks_mut(width))
                    .for_each(|((_, rows), part)| rows.parts.push(part));
            }
        }
        threads::run(self.threads, tiles, |(x, y), mut rows| {
            let (a, b) = (tile::views(&a[x..][..rows.parts.len()]), tile::views(&b[y..][..rows.parts[0].len()]));
            self.tile((x, y), &a, &b, &mut rows)
        })?;
        Ok(scores)
    }
}

/// A tile's part of each of its rows.
struct Rows<'r, W> {
    parts: Vec<&'r mut [W]>,
    pages: &'r Pages,
}

impl<W> Sink<W> for Rows<'_, W> {
    fn row(&mut self, a: usize) -> Option<&mut [W]> {
        self.pages.prepare(self.parts[a]);
        Some(self.parts[a])
    }

    fn cutoff(&self, _: usize) -> Option<W> {
        None
    }

    #[inline(always)]
    fn put(&mut self, a: usize, b: usize, score: W) {
        self.parts[a][b] = score;
    }
}
