//! Where a primer with IUPAC codes binds: a code that stands for the base costs nothing.
//!
//! `cargo run --release --example primer`

mod common;

use anyalign::{Aligner, Scoring};

/// The forward primer mlCOIintF for the barcoding gene COI (Leray and others, 2013).
const PRIMER: &[u8] = b"GGWACWGGWTGAACWGTWTAYCCYCC";

struct Iupac;

/// The bases that a code stands for, as four bits: A 1, C 2, G 4, T 8.
fn bases(code: u8) -> Option<usize> {
    b"ACMGRSVTWYHKDBN".iter().position(|&known| known == code).map(|index| index + 1)
}

impl Scoring<u8> for Iupac {
    type Score = u32;

    fn replace(&self, from: &u8, to: &u8) -> u32 {
        u32::from(bases(*from).zip(bases(*to)).is_none_or(|(from, to)| from & to == 0))
    }

    fn insert(&self, _: &u8) -> u32 {
        1
    }

    fn delete(&self, _: &u8) -> u32 {
        1
    }

    fn accepts(&self, code: &u8) -> bool {
        bases(*code).is_some()
    }
}

fn main() -> Result<(), anyalign::Error> {
    let samples =
        [("human", include_str!("data/human-mito.fa")), ("orangutan", include_str!("data/orangutan-mito.fa"))];
    for (name, fasta) in samples {
        let genome = common::sequence(fasta);
        for site in Aligner::new(Iupac).find_all(&genome, PRIMER, 4)? {
            println!("{name}: {:?}, cost {}", site.a_range(), site.score());
            println!("{}\n", site.display_bytes(&genome, PRIMER));
        }
    }
    Ok(())
}
