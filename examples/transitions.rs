//! DNA as an enum of its own, under costs of its own: a transition (A-G, C-T) is cheaper than a transversion.
//!
//! `cargo run --release --example transitions`

mod common;

use anyalign::{Aligner, Gap, Op, Scoring, Shape};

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

struct Mutations;

impl Scoring<Base> for Mutations {
    type Score = i32;

    fn replace(&self, from: &Base, to: &Base) -> i32 {
        if from.is_purine() == to.is_purine() { 1 } else { 2 }
    }

    fn insert(&self, _: &Base) -> i32 {
        1
    }

    fn delete(&self, _: &Base) -> i32 {
        1
    }

    fn gap_open(&self, _: Gap) -> i32 {
        4
    }

    // Equal bases weigh the same, so the weights can be tabulated for the vector kernels.
    fn shape(&self) -> Shape {
        Shape::ByValue
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bases = |fasta| common::sequence(fasta).into_iter().map(Base::from_letter).collect::<Result<Vec<_>, _>>();
    let human = bases(include_str!("data/human-mito.fa"))?;
    let orangutan = bases(include_str!("data/orangutan-mito.fa"))?;

    let alignment = Aligner::new(Mutations).align(&human, &orangutan)?;

    let (transitions, transversions): (Vec<_>, Vec<_>) = alignment
        .edits()
        .filter(|edit| edit.op() == Op::Replace)
        .partition(|edit| human[edit.a_position()].is_purine() == orangutan[edit.b_position()].is_purine());
    println!("cost {}, identity {:.1}%", alignment.score(), 100.0 * alignment.identity());
    println!("{} transitions, {} transversions", transitions.len(), transversions.len());
    Ok(())
}
