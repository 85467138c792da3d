//! The built-in matrices: NCBI's files, with the numbers that Biopython distributes under the same names.
//!
//! BLOSUM is by Henikoff and Henikoff (1992), PAM by Dayhoff, Schwartz and Orcutt (1978), and NUC.4.4 by Todd Lowe
//! (1992).

use super::Matrix;
use super::parse::read;
use crate::error::{Error, ErrorKind, Result};
use std::sync::OnceLock;

/// Selenocysteine, pyrrolysine and "leucine or isoleucine" are younger than the tables.
const PROTEIN: &[(u8, u8)] = &[(b'U', b'X'), (b'O', b'X'), (b'J', b'X')];
const NUCLEOTIDE: &[(u8, u8)] = &[(b'U', b'T')];

struct Named {
    name: &'static str,
    text: &'static str,
    stand_ins: &'static [(u8, u8)],
    parsed: OnceLock<Matrix>,
}

macro_rules! named {
    ($name:literal, $stand_ins:expr) => {{
        static NAMED: Named = Named {
            name: $name,
            text: include_str!(concat!("tables/", $name, ".txt")),
            stand_ins: $stand_ins,
            parsed: OnceLock::new(),
        };
        &NAMED
    }};
}

/// Stands alone, so that a program that uses no other matrix links no other.
static BLOSUM62: &Named = named!("BLOSUM62", PROTEIN);

static ALL: [&Named; 9] = [
    named!("BLOSUM45", PROTEIN),
    named!("BLOSUM50", PROTEIN),
    BLOSUM62,
    named!("BLOSUM80", PROTEIN),
    named!("BLOSUM90", PROTEIN),
    named!("PAM30", PROTEIN),
    named!("PAM70", PROTEIN),
    named!("PAM250", PROTEIN),
    named!("NUC.4.4", NUCLEOTIDE),
];

impl Named {
    fn matrix(&self) -> Matrix {
        self.parsed.get_or_init(|| read(self.text, self.stand_ins).expect("the built-in tables are sound")).clone()
    }
}

impl Matrix {
    /// BLOSUM62, the usual matrix for proteins, with blastp's gaps. See [`named`](Self::named).
    ///
    /// ```
    /// assert_eq!(anyalign::Matrix::blosum62().weight(&b'W', &b'y'), Some(2));
    /// ```
    pub fn blosum62() -> Self {
        BLOSUM62.matrix()
    }

    /// One of `BLOSUM45`, `BLOSUM50`, `BLOSUM62`, `BLOSUM80`, `BLOSUM90`, `PAM30`, `PAM70`, `PAM250` and `NUC.4.4`.
    /// Case and punctuation in the name do not matter.
    ///
    /// The numbers are those that Biopython has under these names, so BLOSUM80 is in thirds of a bit, where BLAST's is
    /// in halves. The matrices ignore letter case. The protein ones weigh U, O and J as X, and NUC.4.4 weighs U as T.
    ///
    /// ```
    /// assert_eq!(anyalign::Matrix::named("nuc.4.4")?.weight(&b'T', &b'u'), Some(5));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::UnknownMatrix`] for any other name.
    pub fn named(name: &str) -> Result<Self> {
        fn essence(name: &str) -> impl Iterator<Item = u8> {
            name.bytes().filter(|byte| !b".-_ ".contains(byte)).map(|byte| byte.to_ascii_uppercase())
        }
        ALL.iter().find(|named| essence(named.name).eq(essence(name))).map(|named| named.matrix()).ok_or_else(|| {
            let names = Self::names().collect::<Vec<_>>().join(", ");
            Error::new(ErrorKind::UnknownMatrix, format!("no matrix is named {name:?}: use one of {names}"))
        })
    }

    /// The names that [`named`](Self::named) knows.
    pub fn names() -> impl ExactSizeIterator<Item = &'static str> {
        ALL.iter().map(|named| named.name)
    }
}
