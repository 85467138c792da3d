//! The word error rate of a transcript: edits over words, divided by the number of words that were said.
//!
//! `cargo run --example word_error_rate`

use anyalign::{Aligner, Levenshtein, Op};

fn main() -> Result<(), anyalign::Error> {
    let said: Vec<&str> = "it is hard to recognize speech in a noisy room".split_whitespace().collect();
    let heard: Vec<&str> = "it is hard to wreck a nice beach in a noisy".split_whitespace().collect();

    let alignment = Aligner::new(Levenshtein).align(&said, &heard)?;

    let count = |op| alignment.edits().filter(|edit| edit.op() == op).count();
    println!("{}\n", alignment.display(&said, &heard).with_transcript());
    println!("{} replaced, {} inserted, {} deleted", count(Op::Replace), count(Op::Insert), count(Op::Delete));
    println!("word error rate {:.0}%", 100.0 * alignment.score() as f64 / said.len() as f64);
    Ok(())
}
