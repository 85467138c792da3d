//! The two chains of human hemoglobin, aligned locally under BLOSUM62.
//!
//! `cargo run --release --example proteins`

mod common;

use anyalign::{Aligner, Matrix, Mode};

fn main() -> Result<(), anyalign::Error> {
    let alpha = common::sequence(include_str!("data/hemoglobin-alpha.fa"));
    let beta = common::sequence(include_str!("data/hemoglobin-beta.fa"));

    // The gaps are blastp's by default. EMBOSS water's are `.with_gaps(-9.5, -0.5)`.
    let alignment = Aligner::new(Matrix::blosum62()).with_mode(Mode::Local).align(&alpha, &beta)?;

    println!("score {}, identity {:.1}%", alignment.score(), 100.0 * alignment.identity());
    println!("alpha {:?}, beta {:?}\n", alignment.a_range(), alignment.b_range());
    println!("{}", alignment.display_bytes(&alpha, &beta));
    Ok(())
}
