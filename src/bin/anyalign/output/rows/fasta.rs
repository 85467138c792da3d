//! Aligned FASTA: the two gapped rows of each alignment, as two records of one length.

use std::ops::Range;

use anyalign::Op;

use super::append::Append;
use super::format::{Report, RowFormat};
use super::hit::Hit;
use crate::args::input::InputOptions;
use crate::escape;
use crate::failure::{Result, refuse_if};
use crate::input::alphabet::Alphabet;
use crate::input::open::Expectations;
use crate::input::sequence::Sequence;
use crate::scoring::scheme::Scheme;

const LINE_WIDTH: usize = 60;

pub(super) struct Fasta;

impl RowFormat for Fasta {
    fn name(&self) -> &'static str {
        "fasta"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["fa", "fasta", "fna", "faa"]
    }

    fn needs_alignments(&self) -> bool {
        true
    }

    fn check(&self, options: &InputOptions) -> Result<()> {
        refuse_if(options.has_tokens(), "only letters fit FASTA, not words or lines; drop --unit")
    }

    fn expect(&self, _scheme: &Scheme, expected: &mut Expectations) {
        // A gap symbol of the input could not be told from a gap of the alignment.
        let fits = |byte: u8| byte.is_ascii_alphabetic() || matches!(byte, b'*' | b'?');
        let complaint = "cannot be written as aligned FASTA, which holds only residues";
        expected.letters.alphabets.push(Alphabet::new(fits, complaint));
    }

    fn rows(&self, _report: &Report<'_>, query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        for hit in hits.iter().filter(|hit| !hit.path.runs.is_empty()) {
            let (path, strand) = (&hit.path, if hit.is_reverse { " reverse strand" } else { "" });
            append_header(hit.reference, path.a.clone(), out).text("\n");
            append_row(&hit.reference.record.text[path.a.clone()], &path.runs, Op::Insert, out);
            append_header(query, hit.query_range(), out).text(strand).text("\n");
            append_row(&hit.strand().record.text[path.b.clone()], &path.runs, Op::Delete, out);
        }
        Ok(())
    }
}

/// The name, and the aligned part, counted from 1, unless that is everything or nothing.
fn append_header<'o>(sequence: &Sequence, part: Range<usize>, out: &'o mut Vec<u8>) -> &'o mut Vec<u8> {
    // Readers end the name at the first space.
    out.text(">").text(&escape::percent(sequence.name(), |next| !next.is_whitespace()));
    if (1..sequence.len()).contains(&part.len()) {
        out.text(" ").number(part.start + 1).text("-").number(part.end);
    }
    out
}

/// `gap` is the kind of step that takes none of these letters.
fn append_row(mut letters: &[u8], runs: &[(Op, usize)], gap: Op, out: &mut Vec<u8>) {
    let mut row = Vec::with_capacity(letters.len());
    for &(op, count) in runs {
        let columns = count * op.lengths().0.max(1);
        if op == gap {
            row.resize(row.len() + columns, b'-');
        } else {
            row.extend_from_slice(&letters[..columns]);
            letters = &letters[columns..];
        }
    }
    for line in row.chunks(LINE_WIDTH) {
        out.extend_from_slice(line);
        out.push(b'\n');
    }
}
