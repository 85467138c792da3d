//! The hints for sequences that the scoring does not suit. To add one, write a function and list it in `all`.

use super::scheme::Scheme;
use crate::args::input::Role;
use crate::input::hints::{Hint, mention};
use crate::input::read::letters::looks_like_protein;

/// The hints that can apply under `scheme`.
pub(crate) fn all(scheme: &Scheme) -> Vec<Hint> {
    [proteins_under_dna_weights(scheme), rare_amino_acids_as_x(scheme)].into_iter().flatten().collect()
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

fn rare_amino_acids_as_x(scheme: &Scheme) -> Option<Hint> {
    scheme.matrix.as_ref().filter(|matrix| matrix.is_for_proteins() && matrix.has_stand_in_for(b'J'))?;
    Some(Box::new(|record, role| {
        let letter = char::from(record.text[memchr::memchr3(b'J', b'U', b'O', &record.text)?]);
        let cure = "--matrix BLASTP has rows for J, U and O";
        Some(format!("{} has {letter}, which this matrix scores as X; {cure}", mention(record, role)))
    }))
}
