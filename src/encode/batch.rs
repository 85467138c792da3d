//! Many sequences, encoded together so that they share their codes and their numbers.

use super::Numbers;
use super::codes::{self, Buffers, Coded, Side};
use super::whole::Whole;
use crate::plain;
use crate::scoring::Scoring;

pub(crate) struct EncodedBatch<'e> {
    pub(crate) codes: BatchCodes<'e>,
    pub(crate) numbers: &'e Numbers,
}

pub(crate) enum BatchCodes<'e> {
    Bytes(Sides<'e, u8>),
    Wide(Sides<'e, u32>),
}

/// The codes of each `a` and of each `b`.
pub(crate) struct Sides<'e, C> {
    pub(crate) a: Vec<&'e [C]>,
    pub(crate) b: Vec<&'e [C]>,
    /// Every code is below this.
    pub(crate) alphabet: usize,
}

/// Runs `work` on the encoded sequences. Gives `None` if numbers cannot stand for the scoring, or if more than
/// `max_weights` would have to be tabulated.
pub(crate) fn encode_batch<T: Eq, S: Scoring<T>, R>(
    scoring: &S,
    a: Side<'_, T>,
    b: Side<'_, T>,
    max_weights: usize,
    work: impl FnOnce(EncodedBatch<'_>) -> R,
) -> Option<R> {
    if codes::are_own_codes(scoring) {
        let sample = a.iter().chain(b).find_map(|elements| elements.first())?;
        let numbers = Numbers::Whole(Whole::of_uniform(scoring, sample, codes::longest_path(a, b))?);
        let [a, b] = [a, b].map(|side| side.iter().filter_map(|elements| plain::bytes(elements)).collect());
        return Some(work(EncodedBatch { codes: BatchCodes::Bytes(Sides { a, b, alphabet: 256 }), numbers: &numbers }));
    }
    let Coded { buffers, alphabet, numbers } = codes::encode(scoring, a, b, max_weights)?;
    let codes = match &buffers {
        Buffers::Bytes(x, y) => BatchCodes::Bytes(Sides { a: cut_like(a, x), b: cut_like(b, y), alphabet }),
        Buffers::Wide(x, y) => BatchCodes::Wide(Sides { a: cut_like(a, x), b: cut_like(b, y), alphabet }),
    };
    Some(work(EncodedBatch { codes, numbers: &numbers }))
}

/// Cuts the codes of a whole side into those of each of its sequences.
fn cut_like<'c, T, C>(side: Side<'_, T>, mut codes: &'c [C]) -> Vec<&'c [C]> {
    side.iter().filter_map(|elements| codes.split_off(..elements.len())).collect()
}
