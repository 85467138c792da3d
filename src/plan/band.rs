//! How a band guesses what the best path loses against a flawless one.
//!
//! A guess that is too low wastes a pass, though often only its first rows. One that is too high widens the band of
//! the pass that succeeds. So each failure is read for what it tells about the whole table.

use crate::kernel::NO_THRESHOLD;
use crate::kernel::band::Guess;
use crate::kernel::seeds::ChainShape;

/// A projection is raised by this share, since a guess that is just too low wastes nearly a whole pass.
const SURE_MARGIN: f64 = 0.05;
/// A projection from the first guess rests on few edits, so it is raised by this share too. The share falls with the
/// root of the loss that was seen, as the error of a sample does.
const SAMPLING_MARGIN: f64 = 0.2;
/// A projection up to this multiple of the failed guess has seen enough of the table to be trusted.
const MAX_TRUSTED_RATIO: f64 = 12.0;
/// After the first near miss the guess grows by at least this factor, and after each further one by its next power.
const LEAST_GROWTH: f64 = 1.25;
/// That power stops at a doubling, where all failures together cost about as much as the success.
const MAX_LEAST_GROWTH: f64 = 2.0;
/// Without a trusted projection, the next pass aims to see this share of the table, and so to get one cheaply.
const SAMPLED_SHARE: f64 = 0.25;
/// It grows the guess by at most this factor, since the edits that were seen may all lie in one place.
const MAX_UNTRUSTED_GROWTH: f64 = 6.0;
/// No path loses more, and a total less this loss still fits its type.
const MAX_LOSS: i64 = -2 * NO_THRESHOLD;

/// A chain of seeds spares the band all guessing.
pub(super) const CHAIN_SHAPE: ChainShape = ChainShape {
    // Small gaps move a true neighbour by less, and chance seldom puts one so near.
    max_drift: 32,
    // With fewer, some of the anchors are there by chance, and they lead the chain far from the best path.
    min_anchor_share: 0.01,
    // Each section is solved twice, once alone and once in the band, so this share of the work is added at worst.
    max_section_share: 0.25,
};
/// When a test forces a kernel, even a poor chain is used.
pub(super) const FORCED_CHAIN_SHAPE: ChainShape =
    ChainShape { min_anchor_share: 0.0, max_section_share: 0.8, ..CHAIN_SHAPE };

/// The first guess. `loss` is positive, and small for the weights at hand.
pub(super) const fn guess(loss: i64) -> Guess {
    Guess { loss, first_loss: loss, near_misses: 0, raise }
}

fn raise(failed: Guess, projected_loss: f64) -> Guess {
    let loss = failed.loss as f64;
    let margin = SURE_MARGIN + SAMPLING_MARGIN * (failed.first_loss as f64 / loss).sqrt();
    let likely_loss = projected_loss * (1.0 + margin);

    let is_near_miss = likely_loss <= MAX_TRUSTED_RATIO * loss;
    let near_misses = failed.near_misses + i32::from(is_near_miss);
    let next_loss = if is_near_miss {
        likely_loss.max(loss * LEAST_GROWTH.powi(near_misses).min(MAX_LEAST_GROWTH))
    } else {
        (likely_loss * SAMPLED_SHARE).min(loss * MAX_UNTRUSTED_GROWTH)
    };
    Guess { loss: (next_loss.ceil() as i64).min(MAX_LOSS), near_misses, ..failed }
}
