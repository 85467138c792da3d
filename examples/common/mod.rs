//! Just enough FASTA for the samples in `examples/data/`.

/// The letters of the first record, in upper case.
pub(crate) fn sequence(fasta: &str) -> Vec<u8> {
    let lines = fasta.lines().skip(1).take_while(|line| !line.starts_with('>'));
    lines.flat_map(str::bytes).map(|letter| letter.to_ascii_uppercase()).collect()
}
