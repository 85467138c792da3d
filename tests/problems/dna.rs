//! The reverse complement.

use anyalign::dna::reverse_complement;

/// Each IUPAC code of DNA, with the bases that it stands for.
const CODES: [&str; 15] = [
    "A A", "C C", "G G", "T T", "R AG", "Y CT", "S CG", "W AT", "K GT", "M AC", "B CGT", "D AGT", "H ACT", "V ACG",
    "N ACGT",
];

#[test]
fn a_code_becomes_the_code_of_the_opposite_bases() {
    let codes = CODES.map(|entry| entry.split_once(' ').unwrap());
    for (code, bases) in codes {
        let opposite = |base| char::from(b"TGCA"["ACGT".find(base).unwrap()]);
        let opposite_bases: String = bases.chars().rev().map(opposite).collect();
        let (expected, _) = codes.iter().find(|(_, bases)| *bases == opposite_bases).unwrap();
        assert_eq!(reverse_complement(code.as_bytes()), expected.as_bytes());
        assert_eq!(reverse_complement(code.to_lowercase().as_bytes()), expected.to_lowercase().as_bytes());
    }
}

#[test]
fn only_a_sequence_with_u_and_without_t_is_rna() {
    assert_eq!(reverse_complement(b"aAGu"), b"aCUu");
    assert_eq!(reverse_complement(b"AUt"), b"aAT");
    assert_eq!(reverse_complement(b"AAC"), b"GTT");
}

#[test]
fn other_bytes_are_reversed_and_kept() {
    let others: Vec<u8> = (0..=255u8).filter(|byte| !b"ACGTURYKMBVDH".contains(&byte.to_ascii_uppercase())).collect();
    assert!(reverse_complement(&others).iter().eq(others.iter().rev()));
    assert_eq!(reverse_complement(b""), b"");
}
