//! The other strand.

/// The other strand of `sequence`, read from its own 5' end.
///
/// Every IUPAC code becomes its complement, in the same letter case. Any other byte, such as a gap or a masking `X`,
/// stays as it is, so that position `i` of the result always faces position `len - 1 - i` of `sequence`.
///
/// A sequence that has a U and no T is RNA, and its complement has U opposite A. Every other sequence gets T there,
/// including one such as `AACC` that could be either.
///
/// ```
/// use anyalign::dna::reverse_complement;
///
/// assert_eq!(reverse_complement(b"GATTaca"), b"tgtAATC");
/// assert_eq!(reverse_complement(b"GAUUACA"), b"UGUAAUC");
/// assert_eq!(reverse_complement(b"RN-AY"), b"RT-NY");
/// ```
#[must_use]
pub fn reverse_complement(sequence: &[u8]) -> Vec<u8> {
    let has = |base: u8| sequence.contains(&base) || sequence.contains(&base.to_ascii_lowercase());
    let complements = if !has(b'T') && has(b'U') { &RNA_COMPLEMENTS } else { &DNA_COMPLEMENTS };
    sequence.iter().rev().map(|&code| complements[usize::from(code)]).collect()
}

/// The codes that differ from their complements. S, W and N do not.
const CODES: &[u8; 13] = b"ACGTURYKMBVDH";

static DNA_COMPLEMENTS: [u8; 256] = table(b"TGCAAYRMKVBHD");
static RNA_COMPLEMENTS: [u8; 256] = table(b"UGCAAYRMKVBHD");

/// Maps [`CODES`] to `complements` in both letter cases, and every other byte to itself.
const fn table(complements: &[u8; 13]) -> [u8; 256] {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = byte as u8;
        byte += 1;
    }
    let mut index = 0;
    while index < CODES.len() {
        let (code, complement) = (CODES[index], complements[index]);
        table[code as usize] = complement;
        table[code.to_ascii_lowercase() as usize] = complement.to_ascii_lowercase();
        index += 1;
    }
    table
}
