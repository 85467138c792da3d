//! The queries of a shard, a chunk at a time.

use super::zip::Partners;
use crate::args::search::Shard;
use crate::failure::Result;
use crate::input::encoder::Encoder;
use crate::input::sequence::Sequence;
use crate::input::source::Source;

/// A chunk ends early once it has so many bytes for each thread.
const CHUNK_BYTES: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) queries: Vec<Sequence>,
    /// Under `--pairing zip`, the reference of each query.
    pub(super) partners: Vec<Sequence>,
    /// How far into the file of queries the chunk ends.
    pub(super) position: u64,
    /// No queries follow.
    pub(super) is_last: bool,
}

pub(super) struct Feed {
    pub(super) queries: Source,
    pub(super) partners: Option<Partners>,
    pub(super) encoder: Encoder,
    pub(super) shard: Option<Shard>,
}

impl Feed {
    /// Reads up to `size` queries over those of `chunk`. After an error, the chunk holds the queries before it.
    pub(super) fn fill(&mut self, chunk: &mut Chunk, size: usize) -> Result<()> {
        chunk.queries.resize_with(size, Sequence::default);
        chunk.partners.resize_with(if self.partners.is_some() { size } else { 0 }, Sequence::default);
        let bytes_of = |sequence: &Sequence| sequence.record.text.len() + sequence.name().len();
        let (mut count, mut bytes, mut found) = (0, 0, Ok(true));
        while count < size && bytes < CHUNK_BYTES * rayon::current_num_threads() {
            found = self.next(&mut chunk.queries[count], chunk.partners.get_mut(count));
            if !matches!(found, Ok(true)) {
                break;
            }
            bytes += bytes_of(&chunk.queries[count]) + chunk.partners.get(count).map_or(0, bytes_of);
            count += 1;
        }
        chunk.queries.truncate(count);
        chunk.partners.truncate(count);
        chunk.position = self.queries.position();
        chunk.is_last = !matches!(found, Ok(true));
        found.map(drop)
    }

    /// Reads the next query of the shard and its partner, and tells whether there was one.
    fn next(&mut self, query: &mut Sequence, partner: Option<&mut Sequence>) -> Result<bool> {
        let mut zip = self.partners.as_mut().zip(partner);
        loop {
            let found = match &mut zip {
                Some((partners, partner)) => {
                    partners.read_pair(&mut partner.record, &mut self.queries, &mut query.record)?
                }
                None => self.queries.read(&mut query.record)?,
            };
            if !found {
                return Ok(false);
            }
            if self.shard.is_none_or(|shard| shard.holds(self.queries.count() - 1)) {
                break;
            }
        }
        if let Some((partners, partner)) = zip {
            self.encoder.forget_references();
            partners.source.encode(partner, &mut self.encoder)?;
        }
        self.queries.encode(query, &mut self.encoder)?;
        Ok(true)
    }
}
