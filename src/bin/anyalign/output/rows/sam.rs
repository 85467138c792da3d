//! SAM, as version 1.6 of its specification has it and as `samtools calmd` would tag it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use anyalign::{Goal, Op};

use super::append::{Append, cigar_operations};
use super::format::{Report, RowFormat, Unfit};
use super::hit::Hit;
use super::reference_names;
use super::tags::{self, Differences, LONGEST_OPERATION};
use crate::args::input::{InputOptions, Role};
use crate::escape;
use crate::failure::{Failure, Result, refuse_if};
use crate::input::alphabet::Alphabet;
use crate::input::hints::{Hint, mention};
use crate::input::open::Expectations;
use crate::input::read::{error::abridged, letters::looks_like_protein};
use crate::input::sequence::Sequence;
use crate::scoring::{aligner::Path, scheme::Scheme};

const UNMAPPED: u16 = 4;
const REVERSE: u16 = 16;
const SECONDARY: u16 = 256;
const LONGEST_QUERY_NAME: usize = 254;
const LONGEST_REFERENCE: usize = i32::MAX as usize;

pub(super) struct Sam;

impl RowFormat for Sam {
    fn name(&self) -> &'static str {
        "sam"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["sam"]
    }

    fn needs_alignments(&self) -> bool {
        true
    }

    fn check(&self, options: &InputOptions) -> Result<()> {
        refuse_if(options.has_tokens(), "only letters fit SAM's SEQ, not words or lines; drop --unit")
    }

    fn declares_references(&self) -> bool {
        true
    }

    fn expect(&self, scheme: &Scheme, expected: &mut Expectations) {
        let complaint = "cannot be written as SAM, where only letters fit SEQ; write PAF or TSV";
        expected.letters.alphabets.push(Alphabet::new(|byte| byte.is_ascii_alphabetic(), complaint));
        let renamed = reference_names::renamed(reference_names::in_sam, "SAM", "samtools");
        expected.hints.extend([proteins(scheme), renamed, repeated_query_name()]);
    }

    fn header<'a>(&self, _report: &Report<'_>, references: &'a [Sequence]) -> std::result::Result<Vec<u8>, Unfit<'a>> {
        let (mut out, mut names) = (Vec::new(), HashSet::new());
        out.text("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
        for reference in references {
            let name = reference_names::in_sam(reference.name());
            out.text("@SQ\tSN:").text(&name).text("\tLN:").number(reference.len()).text("\n");
            let cause = match reference.len() {
                0 => "SAM cannot declare an empty reference; remove it, or write PAF or TSV",
                length if length > LONGEST_REFERENCE => "SAM cannot declare so long a reference; write PAF or TSV",
                _ if !names.insert(name) => "SAM cannot declare the same name twice; rename it",
                _ => continue,
            };
            return Err(Unfit { reference, cause });
        }
        // Without the command line, the output is the same for any threads and any paths.
        out.text(concat!("@PG\tID:anyalign\tPN:anyalign\tVN:", env!("CARGO_PKG_VERSION"), "\n"));
        Ok(out)
    }

    fn rows(&self, report: &Report<'_>, query: &Sequence, hits: &[Hit<'_>], out: &mut Vec<u8>) -> Result<()> {
        let name = query_name(query)?;
        let placed: Vec<_> = hits.iter().filter_map(|hit| Some((hit, placement(&hit.path)?))).collect();
        let scores = placed.iter().map(|(hit, _)| hit.score);
        let best = if report.scheme.goal() == Goal::Minimize { scores.min() } else { scores.max() };
        let Some(primary) = placed.iter().position(|(hit, _)| Some(hit.score) == best) else {
            out.text(&name).text("\t").number(UNMAPPED).text("\t*\t0\t0\t*");
            append_read(&Hit::new(query, query), out);
            out.text("\n");
            return Ok(());
        };
        for (index, (hit, path)) in placed.iter().enumerate() {
            let strand_flag = if hit.is_reverse { REVERSE } else { 0 };
            let rank_flag = if index == primary { 0 } else { SECONDARY };
            out.text(&name).text("\t").number(strand_flag | rank_flag);
            out.text("\t").text(&reference_names::in_sam(hit.reference.name()));
            out.text("\t").number(path.a.start + 1).text("\t255\t");
            append_cigar(path, query.len(), out);
            append_read(hit, out);
            tags::append_score(hit, report.scheme.scale, out);
            let differences = Differences::along(path, hit);
            out.text("\tNM:i:").number(differences.count).text("\tMD:Z:").extend(differences.description);
            out.text("\n");
        }
        Ok(())
    }
}

fn query_name(query: &Sequence) -> Result<Cow<'_, str>> {
    // A lone `*` would say that the query has no name.
    let name = escape::percent(query.name(), |next| next.is_ascii_graphic() && next != '@' && query.name() != "*");
    if name.len() > LONGEST_QUERY_NAME {
        let (line, name) = (query.record.line, abridged(query.name()));
        let cause = format!("SAM has room for {LONGEST_QUERY_NAME} bytes of a name; shorten it, or write PAF or TSV");
        return Err(Failure::at("B", format!("line {line}: record '{name}': {cause}")));
    }
    Ok(name)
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

/// Appends the CIGAR, with the unaligned ends of the query as soft clips. An operation that is too long is split.
fn append_cigar(path: &Path, query_length: usize, out: &mut Vec<u8>) {
    let (first_clip, last_clip) = ((path.b.start, b'S'), (query_length - path.b.end, b'S'));
    for (mut length, letter) in [first_clip].into_iter().chain(cigar_operations(&path.runs)).chain([last_clip]) {
        while length > 0 {
            let part = length.min(LONGEST_OPERATION);
            out.number(part).push(letter);
            length -= part;
        }
    }
}

/// Appends the fields from RNEXT to QUAL.
fn append_read(hit: &Hit<'_>, out: &mut Vec<u8>) {
    let (letters, quality) = (hit.strand().bytes(), &hit.query.record.quality);
    out.text("\t*\t0\t0\t").extend_from_slice(if letters.is_empty() { b"*" } else { letters });
    out.push(b'\t');
    match hit.is_reverse {
        _ if quality.is_empty() => out.push(b'*'),
        true => out.extend(quality.iter().rev()),
        false => out.extend_from_slice(quality),
    }
}

fn proteins(scheme: &Scheme) -> Hint {
    let is_known = scheme.is_for_proteins();
    // Unless the options tell, the first query speaks for the rest.
    let mut guess = scheme.is_for_nucleotides().then_some(false);
    Box::new(move |record, role| {
        let is_query = role == Role::Query && !record.text.is_empty();
        (is_query && (is_known || *guess.get_or_insert_with(|| looks_like_protein(&record.text)))).then(|| {
            let effect = "samtools turns amino acids such as E, L and P into N, and NM counts them as mismatches";
            format!("SAM is for DNA and RNA: {effect}; for proteins, use --format paf or tsv")
        })
    })
}

fn repeated_query_name() -> Hint {
    /// Memory must not grow with the queries, so a name is compared with the first so many and with the one before
    /// it. That catches mates in turn, and a second file of mates after the first.
    const REMEMBERED_NAMES: usize = 50_000;
    let (hasher, mut first, mut previous) = (RandomState::new(), HashSet::new(), None);
    Box::new(move |record, role| {
        let hash = (role == Role::Query).then(|| hasher.hash_one(&record.name))?;
        let is_repeated = previous.replace(hash) == Some(hash) || first.contains(&hash);
        if first.len() < REMEMBERED_NAMES {
            first.insert(hash);
        }
        is_repeated.then(|| {
            let effect = "samtools takes them for one read, and `samtools fastq` may keep only one; rename them";
            format!("{} is the name of more than one query: {effect}", mention(record, role))
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Through the command, this would take sequences of 256 MiB.
    #[test]
    fn an_operation_too_long_for_bam_is_split() {
        let long = 1 << 28;
        let runs = vec![(Op::Match, long - 1), (Op::Delete, 2 * long), (Op::Replace, 1), (Op::Transpose, long / 2)];
        let mut cigar = Vec::new();
        append_cigar(&Path { a: 0..4 * long, b: long..3 * long, runs }, 3 * long, &mut cigar);
        let expected = "268435455S1S 268435455= 268435455D268435455D2D 268435455X2X";
        assert_eq!(String::from_utf8(cigar).unwrap(), expected.replace(' ', ""));
    }
}
