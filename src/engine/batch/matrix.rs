//! Each `a` with each `b`.

use super::Batch;
use super::pages::Pages;
use super::threads::{self, Piece};
use super::tile::{self, Sink, Tile};
use crate::engine::without_cutoff;
use crate::error::{Error, ErrorKind, Result};
use crate::plan::pieces::TileShape;
use crate::scoring::Scoring;
use crate::sequence::Sequence;
use std::fmt::Display;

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
        self.score_matrix_into(a, b, &mut scores, Some)?;
        Ok(scores)
    }

    /// `convert` gives `None` for a score that does not fit `N`.
    pub(crate) fn score_matrix_into<A, B, N: Default + Send>(
        &self,
        a: &[A],
        b: &[B],
        out: &mut [N],
        convert: impl Fn(S::Score) -> Option<N> + Copy + Sync,
    ) -> Result<()>
    where
        A: Sequence<T> + Sync,
        B: Sequence<T> + Sync,
    {
        check_size(a.len(), b.len(), out.len())?;
        if out.is_empty() {
            return Ok(());
        }
        let (pages, shape) = (Pages::under(out), tile::shape(self.threads, a, b));
        threads::run(self.threads, cut(out, b.len(), shape), &|Piece { first, payload: results }| {
            let mut rows = Rows { parts: results, pages: &pages, convert, first_misfit: None };
            let scored = self.score_tile(&Tile::new(a, b, first, shape), &mut rows);
            let Some(row) = rows.first_misfit.map(|row| first.0 + row) else { return scored };
            if scored.as_ref().is_err_and(|error| error.pair() < Some((row, 0))) {
                return scored;
            }
            // To note the column too would slow every row down, so this row is scored again.
            for (column, b) in b.iter().enumerate().skip(first.1) {
                let score = self.score_alone(a[row].elements(), b.elements(), None).map(without_cutoff);
                let number = score.and_then(|score| convert(score).ok_or_else(|| misfit::<N>(&score)));
                number.map_err(|error| error.in_pair(row, column))?;
            }
            scored
        })
    }
}

fn check_size(rows: usize, columns: usize, places: usize) -> Result<()> {
    if rows.checked_mul(columns) == Some(places) {
        return Ok(());
    }
    let message = format!("`out` has {places} places for {rows} by {columns} scores: give it one for each pair");
    Err(Error::new(ErrorKind::InvalidArgument, message))
}

#[cold]
fn misfit<N>(score: &dyn Display) -> Error {
    let name = std::any::type_name::<N>();
    Error::new(ErrorKind::Overflow, format!("the score {score} does not fit {name}: write to a type that holds it"))
}

/// Cuts a matrix with rows of this length into tiles, each with its part of each of its rows.
fn cut<N>(matrix: &mut [N], row_length: usize, shape: TileShape) -> Vec<Piece<Vec<&mut [N]>>> {
    let mut pieces = Vec::new();
    for (a, rows) in (0..).step_by(shape.a).zip(matrix.chunks_mut(shape.a * row_length)) {
        let leftmost = pieces.len();
        for b in (0..row_length).step_by(shape.b) {
            pieces.push(Piece { first: (a, b), payload: Vec::with_capacity(shape.a) });
        }
        for row in rows.chunks_mut(row_length) {
            for (piece, part) in pieces[leftmost..].iter_mut().zip(row.chunks_mut(shape.b)) {
                piece.payload.push(part);
            }
        }
    }
    pieces
}

/// A tile's part of each of its rows.
struct Rows<'r, N, F> {
    parts: Vec<&'r mut [N]>,
    pages: &'r Pages,
    convert: F,
    /// The first row with a score that does not fit `N`.
    first_misfit: Option<usize>,
}

impl<N, F> Rows<'_, N, F> {
    #[cold]
    fn note_misfit(&mut self, row: usize) {
        self.first_misfit = Some(self.first_misfit.map_or(row, |first| first.min(row)));
    }
}

impl<W, N: Default, F: Fn(W) -> Option<N>> Sink<W> for Rows<'_, N, F> {
    fn cutoff(&self, _: usize) -> Option<W> {
        None
    }

    #[inline(always)]
    fn put(&mut self, a: usize, b: usize, score: W) {
        match (self.convert)(score) {
            Some(number) => self.parts[a][b] = number,
            None => self.note_misfit(a),
        }
    }

    #[inline(always)]
    fn put_many(&mut self, a: usize, first_b: usize, scores: impl ExactSizeIterator<Item = W>) {
        let places = &mut self.parts[a][first_b..][..scores.len()];
        self.pages.prepare(places);
        // Without an early exit, this loop compiles to vector code.
        let mut all_fit = true;
        for (place, score) in places.iter_mut().zip(scores) {
            let number = (self.convert)(score);
            all_fit &= number.is_some();
            *place = number.unwrap_or_default();
        }
        if !all_fit {
            self.note_misfit(a);
        }
    }
}
