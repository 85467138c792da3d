//! Longest palindromic subsequence, from a longest common subsequence of the input and its reverse.
//!
//! That need not be a palindrome itself. But its pairs run inwards from both ends until they cross, and the pairs on
//! either side of the crossing nest into a palindrome. Together those two are twice as long as the common subsequence,
//! and neither can be longer than it, so both are longest.

use super::distance::lcs;
use crate::encode::Interner;

/// The positions, in order, of a longest subsequence that reads the same backwards.
///
/// It takes the time of [`lcs`] on two inputs of this length, and linear memory.
///
/// ```
/// assert_eq!(anyalign::longest_palindromic_subsequence(b"character"), [0, 2, 3, 4, 5]); // "carac"
/// ```
pub fn longest_palindromic_subsequence<T: Eq>(a: &[T]) -> Vec<usize> {
    // Elements cannot be cloned, but their codes can.
    let mut interner = Interner::new(None);
    let forwards: Vec<u32> = a.iter().map(|element| interner.learn(element)).collect();
    let backwards: Vec<_> = forwards.iter().rev().copied().collect();
    let pairs = lcs(&forwards, &backwards).into_iter().map(|(left, mirrored)| (left, a.len() - 1 - mirrored));
    let (mut kept, rights): (Vec<_>, Vec<_>) = pairs.take_while(|(left, right)| left <= right).unzip();
    kept.extend(rights.iter().rev());
    // The middle of an odd palindrome is paired with itself.
    kept.dedup();
    kept
}
