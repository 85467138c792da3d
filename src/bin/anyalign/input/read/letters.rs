//! Which bytes are residues, and what kind of sequence they look like.

/// A guess at the kind of a sequence needs no more than its start.
const SAMPLE_LENGTH: usize = 300;

pub(crate) fn is_residue(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'*' | b'?') || is_gap(byte)
}

/// Whether the byte is what an alignment shows for a gap.
pub(crate) fn is_gap(byte: u8) -> bool {
    matches!(byte, b'-' | b'.')
}

/// Whether the byte is an IUPAC code of DNA or RNA, in either letter case.
pub(crate) const fn is_nucleotide(byte: u8) -> bool {
    is_base_or_n(byte)
        || matches!(byte.to_ascii_uppercase(), b'R' | b'Y' | b'K' | b'M' | b'S' | b'W' | b'B' | b'D' | b'H' | b'V')
}

/// Whether the byte is a letter that DNA and RNA never have. X is not one, because it masks bases.
pub(crate) fn is_foreign_to_dna(byte: u8) -> bool {
    matches!(byte.to_ascii_uppercase(), b'E' | b'F' | b'I' | b'J' | b'L' | b'O' | b'P' | b'Q' | b'Z')
}

/// Whether the byte is one of the codes that make up most of any DNA or RNA.
pub(crate) const fn is_base_or_n(byte: u8) -> bool {
    matches!(byte.to_ascii_uppercase(), b'A' | b'C' | b'G' | b'T' | b'U' | b'N')
}

/// Whether `text` is DNA or RNA beyond much doubt: it has only IUPAC codes, and most of them are plain bases or N.
pub(crate) fn looks_like_nucleotides(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(SAMPLE_LENGTH)];
    let plain = sample.iter().filter(|&&byte| is_base_or_n(byte)).count();
    sample.iter().all(|&byte| is_nucleotide(byte)) && plain * 5 > sample.len() * 4
}

/// Whether `text` is more likely a protein than DNA, RNA or words.
pub(crate) fn looks_like_protein(text: &[u8]) -> bool {
    /// A shorter run of lower-case letters is taken for a word.
    const LONGEST_WORD: usize = 20;
    let sample = &text[..text.len().min(SAMPLE_LENGTH)];
    let count = |letters: &[u8]| sample.iter().filter(|byte| letters.contains(&byte.to_ascii_uppercase())).count();
    let is_word = sample.len() <= LONGEST_WORD && sample.iter().any(u8::is_ascii_lowercase);
    // X and gaps are left out, as they stand in any kind of sequence, and so is the layout of pasted text.
    let length = sample.len() - count(b"X*-. \t\n0123456789");
    // Words are full of O and U, which proteins all but lack.
    let has_only_amino_acids = count(b"ACDEFGHIKLMNPQRSTVWY") * 100 >= length * 95;
    // A third of a typical protein is letters that are no nucleotide codes, and two thirds are not A, C, G, T or N.
    let is_unlike_dna = count(b"EFILPQ") * 5 >= length || count(b"ACGTUN") * 2 < length;
    length > 0 && !is_word && has_only_amino_acids && is_unlike_dna
}
