//! The queries of a shard, a chunk at a time, with their partners under `--pairing zip`.

use crate::args::Shard;
use crate::failure::{Failure, Result};
use crate::input::Record;
use crate::sequence::{Encoder, Sequence};
use crate::source::Source;

/// The elements at which a chunk ends early, for each thread.
const CHUNK_ELEMENTS: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Chunk {
    pub(super) queries: Vec<Sequence>,
    pub(super) partners: Vec<Sequence>,
    /// How far into the file of queries the chunk ends.
    pub(super) position: u64,
}

pub(super) struct Feed {
    a: Source,
    b: Source,
    encoder: Encoder,
    /// Under zip, the partners that were read ahead; the others are still in `a`.
    partners: Option<std::vec::IntoIter<Sequence>>,
    shard: Option<Shard>,
}

impl Feed {
    pub(super) fn new(
        a: Source,
        b: Source,
        encoder: Encoder,
        partners: Option<Vec<Sequence>>,
        shard: Option<Shard>,
    ) -> Self {
        Self { a, b, encoder, partners: partners.map(Vec::into_iter), shard }
    }

    pub(super) fn size(&self) -> Option<u64> {
        self.b.size()
    }

    pub(super) fn warn_if_empty(&self) {
        self.a.warn_if_empty();
        self.b.warn_if_empty();
    }

    /// Reads up to `size` queries over those of `chunk`, and tells whether more may follow.
    /// After an error, the chunk holds the queries before it.
    pub(super) fn fill(&mut self, chunk: &mut Chunk, size: usize) -> Result<bool> {
        let is_zip = self.partners.is_some();
        chunk.queries.resize_with(size, Sequence::default);
        chunk.partners.resize_with(if is_zip { size } else { 0 }, Sequence::default);
        let (mut count, mut elements, mut more) = (0, 0, Ok(true));
        while count < size && elements < CHUNK_ELEMENTS * rayon::current_num_threads() {
            more = self.next(&mut chunk.queries[count], chunk.partners.get_mut(count));
            if !matches!(more, Ok(true)) {
                break;
            }
            let weight = |sequence: &Sequence| sequence.record.text.len() + sequence.name().len();
            elements += weight(&chunk.queries[count]) + chunk.partners.get(count).map_or(0, weight);
            count += 1;
        }
        chunk.queries.truncate(count);
        chunk.partners.truncate(count);
        chunk.position = self.b.position();
        more
    }

    fn next(&mut self, query: &mut Sequence, mut partner: Option<&mut Sequence>) -> Result<bool> {
        loop {
            let found = self.b.read(&mut query.record)?;
            if let Some(partner) = &mut partner
                && self.read_partner(partner)? != found
            {
                return Err(self.unequal_counts()?);
            }
            if !found {
                return Ok(false);
            }
            if self.shard.is_none_or(|shard| shard.holds(self.b.count() - 1)) {
                break;
            }
        }
        if let Some(partner) = partner {
            self.encoder.forget_references();
            self.a.encode(partner, &mut self.encoder)?;
        }
        self.b.encode(query, &mut self.encoder)?;
        Ok(true)
    }

    fn read_partner(&mut self, partner: &mut Sequence) -> Result<bool> {
        match self.partners.as_mut().and_then(Iterator::next) {
            Some(read_ahead) => {
                *partner = read_ahead;
                Ok(true)
            }
            None => self.a.read(&mut partner.record),
        }
    }

    fn unequal_counts(&mut self) -> Result<Failure> {
        let mut record = Record::default();
        while self.a.read(&mut record)? || self.b.read(&mut record)? {}
        let [a, b] = [&self.a, &self.b].map(|source| format!("{} has {}", source.label(), source.count()));
        Ok(Failure::Run(format!("--pairing zip needs equal numbers of records, but {a} and {b}")))
    }
}
