//! Where a primer with IUPAC codes binds: a code that stands for the base costs nothing.
//!
//! `cargo run --release --example primer`

mod common;

use anyalign::Aligner;
use anyalign::dna::Iupac;

/// The forward primer mlCOIintF for the barcoding gene COI (Leray and others, 2013).
const PRIMER: &[u8] = b"GGWACWGGWTGAACWGTWTAYCCYCC";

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
