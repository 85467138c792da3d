//! A read weighed by base quality: a mismatch costs little where the sequencer was unsure.
//!
//! `cargo run --release --example base_quality`

mod common;

use anyalign::{Aligner, FnScoring, Mode};

/// Equal by letter, but weighed by quality. The default `Shape::General` allows for that.
#[derive(Eq)]
struct Call {
    letter: u8,
    /// Phred scale: the call is wrong with a probability of 10^(-quality / 10).
    quality: u8,
}

impl PartialEq for Call {
    fn eq(&self, other: &Self) -> bool {
        self.letter == other.letter
    }
}

fn main() -> Result<(), anyalign::Error> {
    let genome = common::sequence(include_str!("data/human-mito.fa"));
    let reference: Vec<Call> = genome.iter().map(|&letter| Call { letter, quality: 60 }).collect();

    // A made-up read: 40 bases of the genome with two of them changed.
    let mut letters = genome[3300..3340].to_vec();
    for position in [10, 30] {
        letters[position] = if letters[position] == b'G' { b'T' } else { b'G' };
    }

    let by_quality = FnScoring::costs(
        |reference: &Call, read| u32::from(reference.quality.min(read.quality)),
        |inserted| 20 + u32::from(inserted.quality),
        |_deleted| 50,
    );
    let aligner = Aligner::new(by_quality).with_mode(Mode::Infix);
    for (label, qualities) in [
        ("sure of both changes", b"IIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIIII"),
        ("unsure of both changes", b"IIIIIIIIII#IIIIIIIIIIIIIIIIIII%IIIIIIIII"),
    ] {
        let read: Vec<Call> =
            letters.iter().zip(qualities).map(|(&letter, code)| Call { letter, quality: code - b'!' }).collect();
        let alignment = aligner.align(&reference, &read)?;
        println!("{label}: cost {} at {:?}, {}", alignment.score(), alignment.a_range(), alignment.cigar());
    }
    Ok(())
}
