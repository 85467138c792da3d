//! Formats the hits of a chunk on all threads, and writes them in order.

use std::collections::HashSet;

use rayon::prelude::*;

use crate::failure::{Failure, Result};
use crate::input::read::error::abridged;
use crate::input::sequence::Sequence;
use crate::output::destination::Destination;
use crate::output::rows::format::{Report, RowFormat};
use crate::output::rows::hit::Hit;

/// About how many rows one thread formats at a time.
const ROWS_IN_PIECE: usize = 1024;

/// The text of a chunk can be far larger than its hits, so only so many pieces for each thread are held at once.
const PIECES_FOR_EACH_THREAD: usize = 2;

/// A query with its own hits.
type Group<'a> = (&'a Sequence, &'a [Hit<'a>]);

pub(super) struct Writer<'a> {
    format: &'a dyn RowFormat,
    report: Report<'a>,
    destination: Destination,
    has_written_a_hit: bool,
    /// The names of the references that have had a hit, if the format holds each once.
    used_references: HashSet<String>,
}

impl<'a> Writer<'a> {
    pub(super) fn start(
        format: &'a dyn RowFormat,
        report: Report<'a>,
        mut destination: Destination,
        header: &[u8],
    ) -> Result<Self> {
        destination.write(header)?;
        Ok(Self { format, report, destination, has_written_a_hit: false, used_references: HashSet::new() })
    }

    /// `hits` are in the order of `queries`.
    pub(super) fn write(&mut self, queries: &[Sequence], hits: &[Hit<'_>]) -> Result<()> {
        self.has_written_a_hit |= !hits.is_empty();
        if self.format.holds_each_reference_once() {
            hits.iter().try_for_each(|hit| self.use_reference(hit))?;
        }
        let format_piece = |piece: &[Group<'_>]| {
            let mut text = Vec::new();
            let formatted =
                piece.iter().try_for_each(|(query, hits)| self.format.rows(&self.report, query, hits, &mut text));
            (text, formatted)
        };
        let queries_in_piece = (ROWS_IN_PIECE * queries.len() / hits.len().max(1)).clamp(1, ROWS_IN_PIECE);
        let queries_in_round = queries_in_piece * PIECES_FOR_EACH_THREAD * rayon::current_num_threads();
        for round in by_query(queries, hits).chunks(queries_in_round) {
            for (text, formatted) in round.par_chunks(queries_in_piece).map(format_piece).collect::<Vec<_>>() {
                // The rows before one that fails are written too.
                self.destination.write(&text)?;
                formatted?;
            }
        }
        Ok(())
    }

    fn use_reference(&mut self, hit: &Hit<'_>) -> Result<()> {
        if self.used_references.insert(hit.reference.name().into()) {
            return Ok(());
        }
        let ([a, b], format) =
            ([hit.reference, hit.query].map(|side| abridged(side.name())), self.format.name().to_uppercase());
        Err(Failure::Run(format!(
            "{format} holds one alignment with each reference, and '{b}' makes a second with '{a}'; \
             take one record of B at a time with --shard, pair the records with --pairing zip or best, or write SAM"
        )))
    }

    pub(super) fn has_written_a_hit(&self) -> bool {
        self.has_written_a_hit
    }

    pub(super) fn finish(self) -> Result<()> {
        self.destination.finish()
    }
}

fn by_query<'a>(queries: &'a [Sequence], mut hits: &'a [Hit<'a>]) -> Vec<Group<'a>> {
    let mut groups = Vec::with_capacity(queries.len());
    for query in queries {
        let (own, rest) = hits.split_at(hits.iter().take_while(|hit| std::ptr::eq(hit.query, query)).count());
        groups.push((query, own));
        hits = rest;
    }
    groups
}
