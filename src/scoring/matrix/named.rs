//! The built-in matrices: NCBI's files, with the numbers that Biopython distributes under the same names.
//!
//! BLOSUM is by Henikoff and Henikoff (1992), PAM by Dayhoff, Schwartz and Orcutt (1978), and NUC.4.4 by Todd Lowe
//! (1992). BLASTP is BLOSUM62 as NCBI's BLAST has it today.

use super::Matrix;
use super::parse::read;
use crate::error::{Error, ErrorKind, Result};
use std::sync::OnceLock;

/// Selenocysteine, pyrrolysine and "leucine or isoleucine" are younger than the tables.
const PROTEIN: &[(u8, u8)] = &[(b'U', b'X'), (b'O', b'X'), (b'J', b'X')];
const NUCLEOTIDE: &[(u8, u8)] = &[(b'U', b'T')];

struct Named {
    name: &'static str,
    emboss_names: &'static [&'static str],
    text: &'static str,
    stand_ins: &'static [(u8, u8)],
    parsed: OnceLock<Matrix>,
}

macro_rules! named {
    ($name:literal, $emboss_names:expr, $stand_ins:expr) => {{
        static NAMED: Named = Named {
            name: $name,
            emboss_names: &$emboss_names,
            text: include_str!(concat!("tables/", $name, ".txt")),
            stand_ins: $stand_ins,
            parsed: OnceLock::new(),
        };
        &NAMED
    }};
}

/// Stands alone, so that a program that uses no other matrix links no other.
static BLOSUM62: &Named = named!("BLOSUM62", ["EBLOSUM62"], PROTEIN);

static ALL: [&Named; 10] = [
    named!("BLOSUM45", ["EBLOSUM45"], PROTEIN),
    named!("BLOSUM50", ["EBLOSUM50"], PROTEIN),
    BLOSUM62,
    named!("BLOSUM80", ["EBLOSUM80"], PROTEIN),
    named!("BLOSUM90", ["EBLOSUM90"], PROTEIN),
    named!("PAM30", ["EPAM30"], PROTEIN),
    named!("PAM70", ["EPAM70"], PROTEIN),
    named!("PAM250", ["EPAM250"], PROTEIN),
    named!("NUC.4.4", ["EDNAFULL", "ENUC.4.4"], NUCLEOTIDE),
    named!("BLASTP", [], &[]),
];

impl Named {
    fn answers_to(&self, name: &str) -> bool {
        fn essence(name: &str) -> impl Iterator<Item = u8> {
            name.bytes().filter(|byte| !b".-_ ".contains(byte)).map(|byte| byte.to_ascii_uppercase())
        }
        [self.name].iter().chain(self.emboss_names).any(|known| essence(known).eq(essence(name)))
    }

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

    /// One of `BLOSUM45`, `BLOSUM50`, `BLOSUM62`, `BLOSUM80`, `BLOSUM90`, `PAM30`, `PAM70`, `PAM250`, `NUC.4.4` and
    /// `BLASTP`. EMBOSS's names for them work too: `EBLOSUM62`, `EPAM250` and so on, and `EDNAFULL` for NUC.4.4. Case
    /// and punctuation in the name do not matter.
    ///
    /// The numbers are those that Biopython has under these names, so BLOSUM80 is in thirds of a bit, where BLAST's is
    /// in halves. The matrices ignore letter case. BLOSUM and PAM weigh U, O and J as X, and NUC.4.4 weighs U as T.
    ///
    /// `BLASTP` is BLOSUM62 as BLAST has it today. It has rows for J, O and U, and other numbers for B, X and Z.
    ///
    /// ```
    /// assert_eq!(anyalign::Matrix::named("nuc.4.4")?.weight(&b'T', &b'u'), Some(5));
    /// assert_eq!(anyalign::Matrix::named("BLASTP")?.weight(&b'J', &b'L'), Some(3));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::UnknownMatrix`] for any other name.
    pub fn named(name: &str) -> Result<Self> {
        ALL.iter().find(|named| named.answers_to(name)).map(|named| named.matrix()).ok_or_else(|| {
            let names = Self::names().collect::<Vec<_>>().join(", ");
            Error::new(ErrorKind::UnknownMatrix, format!("no matrix is named {name:?}: use one of {names}"))
        })
    }

    /// One name for each matrix that [`named`](Self::named) knows.
    pub fn names() -> impl ExactSizeIterator<Item = &'static str> {
        ALL.iter().map(|named| named.name)
    }
}
