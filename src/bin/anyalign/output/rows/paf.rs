//! PAF: the twelve standard columns, then `AS`, `NM` and `cg`.

use super::append::Append;
use super::format::{Report, RowFormat};
use super::hit::{Hit, Tally};
use super::tags::{self, Differences};
use crate::args::input::Unit;
use crate::escape;
use crate::failure::Result;
use crate::input::read::letters::{is_nucleotide, looks_like_protein};
use crate::input::sequence::Sequence;

pub(super) struct Paf;

impl RowFormat for Paf {
    fn name(&self) -> &'static str {
        "paf"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["paf"]
    }

    fn needs_alignments(&self) -> bool {
        true
    }

    fn rows(&self, report: &Report<'_>, _query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        hits.iter().for_each(|hit| row(report, hit, out));
        Ok(())
    }
}

fn row(report: &Report<'_>, hit: &Hit<'_>, out: &mut Vec<u8>) {
    let (path, tally) = (&hit.path, Tally::new(&hit.path.runs));
    // Any row reads as a mapping, so what SAM calls unmapped gets none.
    if tally.matches + tally.replaces == 0 {
        return;
    }
    let strand = if hit.is_reverse { "-\t" } else { "+\t" };
    for (sequence, range, after) in [(hit.query, hit.query_range(), strand), (hit.reference, path.a.clone(), "")] {
        out.text(&escape::field(sequence.name())).text("\t").number(sequence.len()).text("\t");
        out.number(range.start).text("\t").number(range.end).text("\t").text(after);
    }
    out.number(tally.matches).text("\t").number(tally.columns()).text("\t255");
    tags::append_score(hit, report.scheme.scale, out);
    out.text("\tNM:i:").number(differences(report, hit, &tally)).text("\tcg:Z:").cigar(&path.runs).text("\n");
}

/// Nucleotides are counted as in SAM. For other letters that would call matches mismatches, so their edits are counted.
fn differences(report: &Report<'_>, hit: &Hit<'_>, tally: &Tally) -> usize {
    let edits = tally.columns() - tally.matches;
    if report.scheme.is_for_proteins() || !has_only_nucleotide_codes(report.unit, hit) {
        return edits;
    }
    let as_in_sam = Differences::along(&hit.path, hit).count;
    // A peptide may consist of letters that are nucleotide codes too. The guess is made only where it matters.
    let is_peptide = || [hit.reference, hit.query].iter().any(|sequence| looks_like_protein(sequence.bytes()));
    if as_in_sam != edits && !report.scheme.is_for_nucleotides() && is_peptide() { edits } else { as_in_sam }
}

fn has_only_nucleotide_codes(unit: Unit, hit: &Hit<'_>) -> bool {
    let is_code = |&letter: &u8| letter.is_ascii_uppercase() && is_nucleotide(letter);
    matches!(unit, Unit::Byte | Unit::Char)
        && [(hit.reference, &hit.path.a), (hit.strand(), &hit.path.b)].into_iter().all(|(sequence, range)| {
            let is_ascii = sequence.bytes().len() == sequence.len();
            is_ascii && sequence.bytes()[range.clone()].iter().all(is_code)
        })
}
