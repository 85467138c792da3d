//! DNA as an enum of its own, under costs of its own: a transition (A-G, C-T) is cheaper than a transversion.
//!
//! `cargo run --release --example transitions`

mod common;

use anyalign::{Aligner, FnScoring, Op, Shape};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Base {
    A,
    C,
    G,
    T,
}

impl Base {
    fn from_letter(letter: u8) -> Result<Self, String> {
        match letter {
            b'A' => Ok(Self::A),
            b'C' => Ok(Self::C),
            b'G' => Ok(Self::G),
            b'T' => Ok(Self::T),
            _ => Err(format!("{} is not a base", letter.escape_ascii())),
        }
    }

    fn is_purine(self) -> bool {
        matches!(self, Self::A | Self::G)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bases = |fasta| common::sequence(fasta).into_iter().map(Base::from_letter).collect::<Result<Vec<_>, _>>();
    let human = bases(include_str!("data/human-mito.fa"))?;
    let orangutan = bases(include_str!("data/orangutan-mito.fa"))?;

    let replace = |from: &Base, to: &Base| if from.is_purine() == to.is_purine() { 1 } else { 2 };
    // Equal bases weigh the same, so the weights can be tabulated for the vector kernels.
    let mutations = FnScoring::costs(replace, |_| 1, |_| 1).with_gap_open(4).with_shape(Shape::ByValue);
    let alignment = Aligner::new(mutations).align(&human, &orangutan)?;

    let (transitions, transversions): (Vec<_>, Vec<_>) = alignment
        .edits()
        .filter(|edit| edit.op() == Op::Replace)
        .partition(|edit| human[edit.a_position()].is_purine() == orangutan[edit.b_position()].is_purine());
    println!("cost {}, identity {:.1}%", alignment.score(), 100.0 * alignment.identity());
    println!("{} transitions, {} transversions", transitions.len(), transversions.len());
    Ok(())
}
