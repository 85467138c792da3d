//! PAF: the twelve standard columns, then `AS`, `NM` and `cg`.

use super::text::Text;
use super::{Tally, Writer, escape, sam};
use crate::args::Unit;
use crate::engine::Hit;
use crate::sequence::complement;

pub(super) fn row(writer: &Writer, hit: &Hit<'_>, out: &mut Vec<u8>) {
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
    sam::score_tag(writer, hit, out);
    let edits =
        if is_nucleic(writer.unit, hit) { sam::differences(hit, path).0 } else { tally.columns() - tally.matches };
    out.text("\tNM:i:").number(edits).text("\tcg:Z:").cigar(&path.runs).text("\n");
}

/// Whether `NM` should count as SAM does. For other letters that would call every match a mismatch.
fn is_nucleic(unit: Unit, hit: &Hit<'_>) -> bool {
    let is_code = |letter: &u8| letter.is_ascii_uppercase() && complement(*letter).is_some();
    matches!(unit, Unit::Byte | Unit::Char)
        && [(hit.reference, &hit.path.a), (hit.strand(), &hit.path.b)].into_iter().all(|(sequence, range)| {
            sequence.bytes().len() == sequence.len() && sequence.bytes()[range.clone()].iter().all(is_code)
        })
}
