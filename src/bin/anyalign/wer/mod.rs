//! The parts of `wer`: which lines meet, what they are made of, and which errors are the commonest.
//!
//! Transcripts have many short lines, so this does not go through the `Encoder`. The library gets the words as slices
//! of their lines, and no word is copied or looked up.

pub(crate) mod confusions;
pub(crate) mod elements;
mod hints;
pub(crate) mod utterances;
mod words;
