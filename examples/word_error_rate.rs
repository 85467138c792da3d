//! The word error rate of a transcript: edits over words, divided by the number of words that were said.
//!
//! `cargo run --example word_error_rate`

use anyalign::{Aligner, Levenshtein};

fn main() -> Result<(), anyalign::Error> {
    let said: Vec<&str> = "it is hard to recognize speech in a noisy room".split_whitespace().collect();
    let heard: Vec<&str> = "it is hard to wreck a nice beach in a noisy".split_whitespace().collect();

    let alignment = Aligner::new(Levenshtein).align(&said, &heard)?;

    let counts = alignment.counts();
    println!("{}\n", alignment.display(&said, &heard).with_transcript());
    println!("{} replaced, {} inserted, {} deleted", counts.replaces(), counts.inserts(), counts.deletes());
    println!("word error rate {:.0}%", 100.0 * counts.error_rate());
    Ok(())
}
