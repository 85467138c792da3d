//! Unit costs over ambiguity codes.

use crate::scoring::{Scoring, Shape};

/// Edit distance for DNA and RNA with IUPAC codes: two codes pair for free if they can stand for the same base.
///
/// U is T, and case means nothing. Any other pair costs 1, as do an insertion and a deletion. A byte that is no code is
/// an error. The codes may be on either side, so a run of N in a genome is a perfect site for every primer.
///
/// As under any scoring, only equal bytes are an [`Op::Match`](crate::Op::Match). Y with C is a replacement that costs
/// nothing, so the score counts the real differences, and [`identity`](crate::Alignment::identity) does not.
///
/// ```
/// use anyalign::Aligner;
/// use anyalign::dna::Iupac;
///
/// let sites = Aligner::new(Iupac).find_all(b"TTGACCAATTgatcagTT", b"GAYCAR", 0)?;
/// let sites: Vec<_> = sites.iter().map(|site| (site.a_range(), site.score())).collect();
/// assert_eq!(sites, [(2..8, 0), (10..16, 0)]);
/// # Ok::<(), anyalign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Iupac;

// The engine sees from the weights that they are unit costs, and runs them on the bit-parallel kernels.
impl Scoring<u8> for Iupac {
    type Score = usize;

    #[inline]
    fn replace(&self, from: &u8, to: &u8) -> usize {
        usize::from(bases(*from) & bases(*to) == 0)
    }

    #[inline]
    fn insert(&self, _: &u8) -> usize {
        1
    }

    #[inline]
    fn delete(&self, _: &u8) -> usize {
        1
    }

    #[inline]
    fn accepts(&self, code: &u8) -> bool {
        bases(*code) != 0
    }

    #[inline]
    fn shape(&self) -> Shape {
        Shape::ByValue
    }
}

/// The bases that a byte stands for, as four bits: A is 1, C is 2, G is 4 and T is 8.
#[inline]
fn bases(code: u8) -> u8 {
    BASES[usize::from(code)]
}

static BASES: [u8; 256] = {
    /// In the order of their bits, from 1 to 15.
    const CODES: &[u8; 15] = b"ACMGRSVTWYHKDBN";
    let (mut table, mut index) = ([0; 256], 0);
    while index < CODES.len() {
        table[CODES[index] as usize] = index as u8 + 1;
        table[CODES[index].to_ascii_lowercase() as usize] = index as u8 + 1;
        index += 1;
    }
    table[b'U' as usize] = table[b'T' as usize];
    table[b'u' as usize] = table[b'T' as usize];
    table
};
