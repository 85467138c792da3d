//! The hints for a doubtful scoring, or one that does not suit the sequences.
//!
//! To add one, write a function and list it in `all`.

use super::scheme::Scheme;
use crate::args::input::Role;
use crate::args::scoring::ModeName;
use crate::input::hints::{Hint, mention};
use crate::input::read::letters::{
    is_base_or_n, is_foreign_to_dna, is_nucleotide, looks_like_nucleotides, looks_like_protein,
};

/// The hints that can apply under `scheme`.
pub(crate) fn all(scheme: &Scheme) -> Vec<Hint> {
    [
        unused_weights(scheme),
        proteins_under_dna_weights(scheme),
        foreign_letters_in_dna(scheme),
        rare_amino_acids_as_x(scheme),
        codes_under_unit_costs(scheme),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn unused_weights(scheme: &Scheme) -> Option<Hint> {
    let warning = scheme.unused_weights?;
    Some(Box::new(move |_, _| Some(warning.into())))
}

fn proteins_under_dna_weights(scheme: &Scheme) -> Option<Hint> {
    if !scheme.has_dna_weights {
        return None;
    }
    // The first sequence of each input speaks for the rest.
    let (mut a_is_protein, mut b_is_protein) = (None, None);
    Some(Box::new(move |record, role| {
        let is_protein = if role == Role::Reference { &mut a_is_protein } else { &mut b_is_protein };
        if !record.text.is_empty() {
            is_protein.get_or_insert_with(|| looks_like_protein(&record.text));
        }
        (a_is_protein? && b_is_protein?)
            .then(|| "A and B look like proteins, but get the weights of DNA; pass --scoring protein".into())
    }))
}

/// A word or the name of a dye was pasted along with the bases.
fn foreign_letters_in_dna(scheme: &Scheme) -> Option<Hint> {
    // A matrix refuses such letters itself.
    if !scheme.is_for_nucleotides() || scheme.matrix.is_some() {
        return None;
    }
    Some(Box::new(|record, role| {
        let at = record.text.iter().position(|&letter| is_foreign_to_dna(letter))?;
        // Proteins have a hint of their own.
        (!looks_like_protein(&record.text)).then(|| {
            let found = format!("'{}' at position {}", char::from(record.text[at]), at + 1);
            format!("{} has {found}, which is no nucleotide; remove any text among the bases", mention(record, role))
        })
    }))
}

fn rare_amino_acids_as_x(scheme: &Scheme) -> Option<Hint> {
    scheme.matrix.as_ref().filter(|matrix| matrix.is_for_proteins() && matrix.has_stand_in_for(b'J'))?;
    Some(Box::new(|record, role| {
        let letter = char::from(record.text[memchr::memchr3(b'J', b'U', b'O', &record.text)?]);
        let cure = "--matrix BLASTP has rows for J, U and O";
        Some(format!("{} has {letter}, which this matrix scores as X; {cure}", mention(record, role)))
    }))
}

/// A degenerate primer, whose codes would each cost an edit.
fn codes_under_unit_costs(scheme: &Scheme) -> Option<Hint> {
    /// Primers and probes fit in this length. In a read or a genome, a code is a base that could not be called.
    const LONGEST_PRIMER: usize = 100;
    /// Fewer letters, if some are in lower case, are taken for a word such as "match".
    const SHORTEST_PRIMER: usize = 15;
    if !scheme.is_plain_edit_distance() {
        return None;
    }
    // Short reads have N too, so that counts only where B is searched for.
    let counts_n = scheme.mode == ModeName::Infix;
    let is_code = move |letter: u8| !is_base_or_n(letter) || (counts_n && letter.eq_ignore_ascii_case(&b'N'));
    // The first reference speaks for the rest.
    let mut a_is_dna = None;
    Some(Box::new(move |record, role| {
        let text = &record.text;
        if role == Role::Reference && !text.is_empty() {
            a_is_dna.get_or_insert_with(|| looks_like_nucleotides(text));
        }
        if role != Role::Query || a_is_dna != Some(true) || text.len() > LONGEST_PRIMER {
            return None;
        }
        let code = text.iter().find(|&&letter| is_code(letter))?;
        let is_word = text.len() < SHORTEST_PRIMER && text.iter().any(u8::is_ascii_lowercase);
        (!is_word && text.iter().all(|&letter| is_nucleotide(letter))).then(|| {
            let cure = "pass --iupac to let it pair with the bases that it stands for";
            format!("{} has the code {}, which costs an edit here; {cure}", mention(record, role), char::from(*code))
        })
    }))
}
