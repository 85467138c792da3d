//! The close pairs among the records of one file.

use anyalign::Goal;
use rayon::prelude::*;

use crate::failure::Result;
use crate::input::sequence::Sequence;
use crate::output::destination::Destination;
use crate::output::rows::format::{Report, RowFormat};
use crate::output::rows::hit::Hit;
use crate::scoring::aligner::AnyAligner;
use crate::scoring::similarity::MinSimilarity;
use crate::stderr::Progress;

/// One thread aligns and formats so many pairs at a time.
const PAIRS_IN_PIECE: usize = 1024;

/// The text of the rows is far larger than their pairs, so only so many pieces for each thread are held at once.
const PIECES_FOR_EACH_THREAD: usize = 4;

/// Where every pair must be scored, the records are taken in about so many blocks, each of which moves the progress.
const BLOCKS: usize = 100;

/// A block has at least so many records, which fills the library's vector lanes.
const SMALLEST_BLOCK: usize = 64;

/// The indices of an earlier and a later record, with what has chosen the pair.
type Found<V> = (usize, usize, V);

pub(crate) struct Join<'a> {
    pub(crate) records: &'a [Sequence],
    pub(crate) aligner: Box<dyn AnyAligner>,
    pub(crate) format: &'a dyn RowFormat,
    pub(crate) report: Report<'a>,
}

impl<'a> Join<'a> {
    pub(crate) fn write_similar(&self, cutoff: &MinSimilarity, destination: &mut Destination) -> Result<()> {
        let mut progress = Progress::start(None).counting("pairs");
        let found = cutoff.aligner.similar_pairs(self.records, cutoff.least)?;
        let hit = |index: usize| Hit { similarity: Some(found[index].2), ..self.hit(&found[index]) };
        self.write(found.len(), &hit, destination, &mut |count| progress.advance(count, 0))
    }

    pub(crate) fn write_within(&self, cutoff: i64, destination: &mut Destination) -> Result<()> {
        let scheme = self.report.scheme;
        if scheme.goal() == Goal::Minimize && cutoff < 0 {
            return Ok(());
        }
        if !scheme.has_similarity() {
            return self.write_in_blocks(cutoff, destination);
        }
        // Under unit costs the library rules out most pairs unseen, and for that it needs the whole list in one call.
        let mut progress = Progress::start(None).counting("pairs");
        let found = self.aligner.pairs_within(self.records, cutoff)?;
        self.write_scored(&found, destination, &mut |count| progress.advance(count, 0))
    }

    /// Pairs each block of records with itself and with all later records.
    fn write_in_blocks(&self, cutoff: i64, destination: &mut Destination) -> Result<()> {
        let count = self.records.len();
        let size = count.div_ceil(BLOCKS).max(SMALLEST_BLOCK);
        let work = |records: usize| (records as u64).pow(2);
        let mut progress = Progress::start(Some(work(count))).counting("records");
        for start in (0..count).step_by(size) {
            let end = count.min(start + size);
            let (block, later) = (&self.records[start..end], Vec::from_iter(&self.records[end..]));
            let within = self.aligner.pairs_within(block, cutoff)?;
            let mut found: Vec<_> = within.into_iter().map(|(a, b, score)| (start + a, start + b, score)).collect();
            for (b, list) in (end..).zip(self.aligner.nearest(block, &later, block.len(), Some(cutoff))?) {
                found.extend(list.into_iter().map(|(a, score)| (start + a, b, score)));
            }
            found.sort_unstable();
            self.write_scored(&found, destination, &mut |_| {})?;
            progress.advance(block.len(), work(count) - work(later.len()));
        }
        Ok(())
    }

    fn hit<V>(&self, &(a, b, _): &Found<V>) -> Hit<'a> {
        Hit::new(&self.records[a], &self.records[b])
    }

    fn write_scored(
        &self,
        found: &[Found<i64>],
        destination: &mut Destination,
        advance: &mut dyn FnMut(usize),
    ) -> Result<()> {
        self.write(found.len(), &|index| Hit { score: found[index].2, ..self.hit(&found[index]) }, destination, advance)
    }

    /// Writes the rows of `count` hits, and tells `advance` of them as it goes.
    fn write(
        &self,
        count: usize,
        hit: &(dyn Fn(usize) -> Hit<'a> + Sync),
        destination: &mut Destination,
        advance: &mut dyn FnMut(usize),
    ) -> Result<()> {
        let pieces: Vec<_> =
            (0..count).step_by(PAIRS_IN_PIECE).map(|start| start..count.min(start + PAIRS_IN_PIECE)).collect();
        for round in pieces.chunks(PIECES_FOR_EACH_THREAD * rayon::current_num_threads()) {
            let texts: Vec<_> = round.par_iter().map(|piece| self.rows(piece.clone().map(hit).collect())).collect();
            for (text, piece) in texts.into_iter().zip(round) {
                destination.write(&text?)?;
                advance(piece.len());
            }
        }
        Ok(())
    }

    fn rows(&self, mut hits: Vec<Hit<'_>>) -> Result<Vec<u8>> {
        let pairs: Vec<_> = hits.iter().map(|hit| (hit.reference, hit.query)).collect();
        if !self.report.score_only {
            hits.iter_mut()
                .zip(self.aligner.align_pairs(&pairs)?)
                .for_each(|(hit, found)| (hit.score, hit.path) = found);
        } else if self.report.has_similarity {
            hits.iter_mut().zip(self.aligner.score_pairs(&pairs)?).for_each(|(hit, score)| hit.score = score);
        }
        let mut text = Vec::new();
        hits.chunks(1).try_for_each(|hit| self.format.rows(&self.report, hit[0].query, hit, &mut text))?;
        Ok(text)
    }
}
