//! The reader of matrices in NCBI format. What it accepts must be usable, and survive being written out and read again.
#![no_main]

use anyalign::{Aligner, ErrorKind, Matrix, Score};
use std::ops::Neg;

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert_eq!(Matrix::parse(text).ok(), checked::<i32>(text));
    checked::<i64>(text);
    checked::<f32>(text);
    checked::<f64>(text);
});

fn checked<W: Score + Neg<Output = W>>(text: &str) -> Option<Matrix<u8, W>> {
    let parsed = text.parse::<Matrix<u8, W>>();
    let matrix = parsed.map_err(|error| assert_eq!(error.kind(), ErrorKind::InvalidMatrix)).ok()?;
    let letters = matrix.alphabet();
    let header: String = letters.iter().flat_map(|&letter| [char::from(letter), ' ']).collect();
    let row = |from: &u8| {
        let weights: Vec<_> = letters.iter().map(|to| matrix.weight(from, to).unwrap().to_string()).collect();
        format!("\n{} {}", char::from(*from), weights.join(" "))
    };
    let written = header + &letters.iter().map(row).collect::<String>();
    assert_eq!(written.parse().as_ref(), Ok(&matrix), "{written}");

    let score = Aligner::new(&matrix).score(letters, letters);
    assert!(score.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::Overflow), "{score:?}");
    Some(matrix)
}
