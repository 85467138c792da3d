//! SAM, as samtools reads it and as `samtools calmd` would tag it.

use std::borrow::Cow;
use std::collections::HashSet;

use anyalign::{Goal, Op};

use super::text::Text;
use super::{Writer, escape};
use crate::engine::{Hit, Path};
use crate::failure::{Failure, Result};
use crate::input::abridged;
use crate::sequence::{Alphabet, Sequence};

const UNMAPPED: u16 = 4;
const REVERSE: u16 = 16;
const SECONDARY: u16 = 256;
const LONGEST_QUERY_NAME: usize = 254;

pub(crate) fn alphabet() -> Alphabet {
    Alphabet::new(
        |byte| byte.is_ascii_alphabetic(),
        "cannot be written as SAM, where only letters fit SEQ; write PAF or TSV",
    )
}

pub(super) fn header(references: &[Sequence]) -> std::result::Result<Vec<u8>, (&Sequence, &'static str)> {
    let (mut out, mut names) = (Vec::new(), HashSet::new());
    out.text("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
    for reference in references {
        let name = reference_name(reference);
        out.text("@SQ\tSN:").text(&name).text("\tLN:").number(reference.len()).text("\n");
        match reference.len() {
            0 => return Err((reference, "SAM cannot declare an empty reference; remove it, or write PAF or TSV")),
            0x8000_0000.. => return Err((reference, "SAM cannot declare so long a reference; write PAF or TSV")),
            _ if !names.insert(name) => return Err((reference, "SAM cannot declare the same name twice; rename it")),
            _ => {}
        }
    }
    // Without the command line, the output is the same for any threads and any paths.
    out.text(concat!("@PG\tID:anyalign\tPN:anyalign\tVN:", env!("CARGO_PKG_VERSION"), "\n"));
    Ok(out)
}

/// As near to the FASTA's name as SAM allows, since tools look it up there.
fn reference_name(reference: &Sequence) -> Cow<'_, str> {
    let name = reference.name();
    let starts_badly = name.starts_with(['*', '=']);
    escape::percent(name, |next| !(next.is_whitespace() || starts_badly && matches!(next, '*' | '=')))
}

pub(super) fn rows(writer: &Writer, query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
    let name = escape::percent(query.name(), |next| next.is_ascii_graphic() && next != '@');
    if name.len() > LONGEST_QUERY_NAME {
        let (line, name) = (query.record.line, abridged(query.name()));
        let cause = format!("SAM has room for {LONGEST_QUERY_NAME} bytes of a name; shorten it, or write PAF or TSV");
        return Err(Failure::Run(format!("B: line {line}: record '{name}': {cause}")));
    }
    let placed: Vec<_> = hits.iter().filter_map(|hit| Some((hit, placement(&hit.path)?))).collect();
    let rank = |index: &usize| i128::from(placed[*index].0.score) * if writer.goal == Goal::Minimize { 1 } else { -1 };
    let Some(primary) = (0..placed.len()).min_by_key(rank) else {
        out.text(&name).text("\t").number(UNMAPPED).text("\t*\t0\t0\t*");
        read_columns(&Hit::new(query, query), out);
        out.text("\n");
        return Ok(());
    };
    for (index, (hit, path)) in placed.iter().enumerate() {
        let flag = if hit.is_reverse { REVERSE } else { 0 } | if index == primary { 0 } else { SECONDARY };
        out.text(&name).text("\t").number(flag).text("\t").text(&reference_name(hit.reference));
        out.text("\t").number(path.a.start + 1).text("\t255\t");
        soft_clip(path.b.start, out);
        out.cigar(&path.runs);
        soft_clip(query.len() - path.b.end, out);
        read_columns(hit, out);
        score_tag(writer, hit, out);
        let (edits, mismatches) = differences(hit, path);
        out.text("\tNM:i:").number(edits).text("\tMD:Z:").extend(mismatches);
        out.text("\n");
    }
    Ok(())
}

/// The path without the deletions outside its first and last paired letters, or `None` if it pairs no letters.
fn placement(path: &Path) -> Option<Path> {
    let is_paired = |run: &(Op, usize)| !matches!(run.0, Op::Insert | Op::Delete);
    let (first, last) = (path.runs.iter().position(is_paired)?, path.runs.iter().rposition(is_paired)?);
    let mut placed = Path { runs: Vec::with_capacity(path.runs.len()), a: path.a.clone(), b: path.b.clone() };
    for (index, &(op, count)) in path.runs.iter().enumerate() {
        match op {
            Op::Delete if index < first => placed.a.start += count,
            Op::Delete if index > last => placed.a.end -= count,
            _ => placed.runs.push((op, count)),
        }
    }
    Some(placed)
}

fn soft_clip(length: usize, out: &mut Vec<u8>) {
    if length > 0 {
        out.number(length).text("S");
    }
}

/// RNEXT to QUAL.
fn read_columns(hit: &Hit<'_>, out: &mut Vec<u8>) {
    let (letters, quality) = (hit.strand().bytes(), &hit.query.record.quality);
    out.text("\t*\t0\t0\t").extend_from_slice(if letters.is_empty() { b"*" } else { letters });
    out.push(b'\t');
    match hit.is_reverse {
        _ if quality.is_empty() => out.push(b'*'),
        true => out.extend(quality.iter().rev()),
        false => out.extend_from_slice(quality),
    }
}

/// `AS`, if the score is an integer that SAM can hold.
pub(super) fn score_tag(writer: &Writer, hit: &Hit<'_>, out: &mut Vec<u8>) {
    if let Some(score) = writer.scale.whole(hit.score).and_then(|whole| i32::try_from(whole).ok()) {
        out.text("\tAS:i:").number(score);
    }
}

/// `NM` and `MD`. To samtools, N and every letter that is no IUPAC code of DNA differ even from themselves.
pub(super) fn differences(hit: &Hit<'_>, path: &Path) -> (usize, Vec<u8>) {
    const IS_CODE: u32 = {
        let (codes, mut set, mut index) = (b"ACGTRYKMBVDHSW", 0, 0);
        while index < codes.len() {
            set |= 1 << (codes[index] % 32);
            index += 1;
        }
        set
    };
    let (mut reference, mut query) =
        (&hit.reference.record.text[path.a.start..], &hit.strand().bytes()[path.b.start..]);
    let (mut edits, mut matched, mut tag) = (0, 0, Vec::new());
    for &(op, count) in &path.runs {
        let (from, to);
        (from, reference) = reference.split_at(op.lengths().0 * count);
        (to, query) = query.split_at(op.lengths().1 * count);
        if op == Op::Delete {
            tag.number(std::mem::take(&mut matched)).text("^").extend(from.to_ascii_uppercase());
        }
        edits += from.len().abs_diff(to.len());
        // A letter's low five bits are the same in both cases.
        for (&old, &new) in from.iter().zip(to) {
            if old % 32 == new % 32 && (IS_CODE >> (old % 32)) & 1 == 1 {
                matched += 1;
            } else {
                tag.number(std::mem::take(&mut matched)).push(old.to_ascii_uppercase());
                edits += 1;
            }
        }
    }
    tag.number(matched);
    (edits, tag)
}
