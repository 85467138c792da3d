//! Tells a name from the residues after it, in a line such as `Fwd CACCATTAGC`.
//!
//! A name may consist of letters that are residues too, and residues may be spaced in blocks. So a word counts as a
//! name only if something sets it apart: a digit or a sign, a separator, its letter case, or letters that DNA lacks.

use super::letters::{is_base_or_n, is_foreign_to_dna, is_gap, is_nucleotide, is_residue};
use super::residues::{is_space, without_ends};

/// Databases space residues in blocks of ten. A longer word is a sequence in one piece.
const BLOCK: usize = 10;

/// Fewer letters than this may be a word that only happens to consist of nucleotide codes.
const SHORTEST_DNA: usize = 6;

/// These never stand between residues.
const SEPARATORS: [char; 4] = [',', ';', ':', '='];

/// What a line begins with.
pub(super) enum Start<'a> {
    Residues,
    Name {
        name: &'a str,
        residues: &'a str,
    },
    /// The first word may be a name or residues.
    Unclear {
        word: &'a str,
        rest: &'a str,
    },
}

pub(super) fn start_of(line: &str) -> Start<'_> {
    let Some((word, separator, rest)) = split_first_field(line) else { return Start::Residues };
    let has_letters = |text: &str| text.contains(char::is_alphabetic);
    let is_fasta_header = word.starts_with('>');
    if !has_letters(word) || !has_letters(rest) || without_ends(word).1.has_5_prime || is_fasta_header {
        return Start::Residues;
    }

    let next_length = without_ends(rest).0.split(is_space).find(|word| has_letters(word)).map_or(0, str::len);
    // Blocks of residues never grow longer along a line.
    let is_before_whole_sequence = next_length > BLOCK && word.len() < next_length;
    let is_set_off = SEPARATORS.contains(&separator) || separator == '\t' && is_before_whole_sequence;
    let is_plain_dna = word.bytes().all(is_base_or_n);
    if is_set_off && !(is_plain_dna && word.len() >= SHORTEST_DNA) || is_name_before(word, rest) {
        Start::Name { name: word, residues: rest }
    } else if is_before_whole_sequence && is_dna(rest) && !is_plain_dna {
        Start::Unclear { word, rest }
    } else {
        Start::Residues
    }
}

/// Whether the line is the row of headings over a column of names and one of sequences.
pub(super) fn is_headings(line: &str) -> bool {
    const WORDS: [&str; 9] = ["seq", "sequence", "sequences", "primer", "oligo", "peptide", "protein", "dna", "rna"];
    let Some((first, _, rest)) = split_first_field(line) else { return false };
    let second = rest.split(is_separator).next().unwrap_or(rest).to_lowercase();
    let mut words = second.split(|next: char| !next.is_alphabetic()).filter(|word| !word.is_empty()).peekable();
    // A sequence with "primer" after it is a record, and must not be passed over.
    let is_sequence = is_dna(first) || first.len() >= BLOCK && !first.contains(char::is_lowercase);
    !is_sequence && words.peek().is_some() && words.all(|word| WORDS.contains(&word))
}

/// Whether the line is what a spreadsheet saves for an empty row.
pub(super) fn is_empty_row(line: &str) -> bool {
    line.chars().all(is_padding)
}

/// Splits at the first tab or separator, or else at the first space, and gives that character too.
fn split_first_field(line: &str) -> Option<(&str, char, &str)> {
    let line = line.trim_matches(is_space);
    let (first, rest) = line.split_at(line.find(is_separator).or_else(|| line.find(is_space))?);
    Some((first.trim_matches(is_padding), rest.chars().next()?, rest.trim_matches(is_padding)))
}

fn is_separator(character: char) -> bool {
    character == '\t' || SEPARATORS.contains(&character)
}

fn is_padding(character: char) -> bool {
    is_space(character) || is_separator(character) || character == '"'
}

/// Whether the characters of `text` set it apart from the `residues` that follow it.
pub(super) fn is_name_before(text: &str, residues: &str) -> bool {
    let has_lower_case = |text: &str| text.contains(char::is_lowercase);
    let longest_run = text.split(|next: char| !next.is_ascii_alphabetic()).map(str::len).max().unwrap_or(0);
    let is_block_of_residues = longest_run >= BLOCK && (is_dna(text) || !has_lower_case(text));
    let without_numbers = text.split(is_space).filter(|word| !word.bytes().all(|byte| byte.is_ascii_digit()));
    let characters = || without_numbers.clone().flat_map(str::bytes);
    if is_block_of_residues || characters().all(|byte| is_base_or_n(byte) || is_gap(byte)) {
        return false;
    }
    let has_digits_or_signs = !characters().all(is_residue);
    let differs_in_case = has_lower_case(text) && !has_lower_case(residues) && !is_dna(text);
    let is_capitalized = text.starts_with(char::is_uppercase) && has_lower_case(text) && !is_dna(text);
    has_digits_or_signs || differs_in_case || is_dna(residues) && (is_capitalized || has_letter_that_dna_lacks(text))
}

/// A word that stands in a line of DNA and is none, such as a name after the sequence.
pub(super) fn stray_word(line: &str) -> Option<&str> {
    let words = || line.split(is_space);
    words().find(|word| word.len() > BLOCK && is_dna(word))?;
    words().find(|word| has_letter_that_dna_lacks(word) && word.len() < 2 * BLOCK)
}

/// Whether the letters of `text` are all nucleotide codes, and most of them plain bases.
fn is_dna(text: &str) -> bool {
    let letters = || text.bytes().filter(u8::is_ascii_alphabetic);
    let (count, bases) = (letters().count(), letters().filter(|&letter| is_base_or_n(letter)).count());
    count >= SHORTEST_DNA && letters().all(is_nucleotide) && bases * 3 >= count * 2
}

fn has_letter_that_dna_lacks(text: &str) -> bool {
    text.bytes().any(is_foreign_to_dna)
}
