//! The matrix that `--matrix` names, and what its letters say about the sequences.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use anyalign::{Matrix, Scoring};

use crate::args::input::InputOptions;
use crate::decimal::Decimal;
use crate::failure::{Failure, Result, refuse_if};
use crate::input::alphabet::Alphabet;
use crate::input::encoder::Uracil;
use crate::input::file;
use crate::input::read::{letters::is_residue, reader::read_text};

pub(super) struct LoadedMatrix {
    pub(super) weights: Matrix<u8, f64>,
    /// What messages call it.
    pub(super) label: String,
    /// `None` for a built-in matrix.
    pub(super) file: Option<OsString>,
}

impl LoadedMatrix {
    pub(super) fn load(name: &OsStr, options: &InputOptions) -> Result<Self> {
        let label = file::label(name);
        if let Some(matrix) = built_in(name) {
            return Ok(Self { weights: matrix.map(f64::from), label, file: None });
        }
        refuse_if(name == "-", "--matrix takes a name or a file, not standard input")?;
        if !Path::new(name).exists() {
            let names = Matrix::names().collect::<Vec<_>>().join(", ");
            return Err(Failure::at(&label, format!("no such file, and not one of the matrices {names}")));
        }
        let mut settings = options.settings();
        // Only comments can hold anything but ASCII.
        settings.encoding.get_or_insert(encoding_rs::WINDOWS_1252);
        let text = file::read(name, |file| read_text(file, settings))?;
        let weights = text.parse().map_err(|error| Failure::at(&label, error))?;
        Ok(Self { weights, label, file: Some(name.to_owned()) })
    }

    /// Every weight, as the decimal that it was written as.
    pub(super) fn entries(&self) -> Result<Vec<Decimal>> {
        let letters = self.weights.alphabet();
        let weights = letters.iter().flat_map(|from| letters.iter().map(|to| self.weights.replace(from, to)));
        weights.map(|weight| weight.to_string().parse().map_err(|cause| Failure::at(&self.label, cause))).collect()
    }

    pub(super) fn alphabet(&self) -> Alphabet {
        let complaint = format!("is not in the matrix {}; remove it, or use a matrix that has it", self.label);
        Alphabet::new(|letter| self.weights.accepts(&letter), complaint)
    }

    /// Whether it has the amino acids that are no nucleotide codes.
    pub(super) fn is_for_proteins(&self) -> bool {
        b"EFILPQ".iter().all(|letter| self.weights.accepts(letter))
    }

    pub(super) fn tells_cases_apart(&self) -> bool {
        let letters = self.weights.alphabet();
        letters.iter().any(u8::is_ascii_lowercase) && letters.iter().any(u8::is_ascii_uppercase)
    }

    /// Whether reading text as residues would lose nothing that this matrix weighs.
    pub(super) fn suits_residues(&self) -> bool {
        !self.tells_cases_apart() && self.weights.alphabet().iter().all(|&letter| is_residue(letter))
    }

    /// Whether it weighs the upper-case `letter` by the row of another.
    pub(super) fn has_stand_in_for(&self, letter: u8) -> bool {
        let has_row = self.weights.alphabet().iter().any(|own| own.eq_ignore_ascii_case(&letter));
        self.weights.accepts(&letter) && !has_row
    }

    pub(super) fn uracil(&self) -> Uracil {
        match (self.weights.accepts(&b'U'), self.weights.accepts(&b'T')) {
            _ if self.is_for_proteins() => Uracil::Distinct,
            (true, false) => Uracil::ReplacesThymine,
            (true, true) if self.has_stand_in_for(b'U') => Uracil::EqualsThymine,
            _ => Uracil::Distinct,
        }
    }
}

/// The names BLOSUM62, PAM250, NUC.4.4 and their like win over a file, which `./` can still reach. Any other name gives
/// way to a file, because scripts name their own copies of EMBOSS's and BLAST's matrices that way.
fn built_in(name: &OsStr) -> Option<Matrix> {
    let name = name.to_str()?;
    let upper_case = name.to_uppercase();
    let has_priority = ["BLOSUM", "PAM", "NUC"].iter().any(|family| upper_case.starts_with(family));
    Matrix::named(name).ok().filter(|_| has_priority || !Path::new(name).is_file())
}
