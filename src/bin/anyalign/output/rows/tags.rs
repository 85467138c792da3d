//! The optional fields that SAM and PAF share.

use anyalign::Op;

use super::append::Append;
use super::hit::Hit;
use crate::decimal::Scale;
use crate::input::read::letters::is_nucleotide;
use crate::scoring::aligner::Path;

/// BAM has 28 bits for the length of a CIGAR operation, and samtools refuses more in SAM too.
pub(super) const LONGEST_OPERATION: usize = (1 << 28) - 1;

/// Appends `AS`, if the score is an integer that SAM can hold.
pub(super) fn append_score(hit: &Hit<'_>, scale: Scale, out: &mut Vec<u8>) {
    if let Some(score) = scale.whole(hit.score).and_then(|whole| i32::try_from(whole).ok()) {
        out.text("\tAS:i:").number(score);
    }
}

/// How the query differs from the reference, as `samtools calmd` tells it.
pub(super) struct Differences {
    /// The value of `NM`.
    pub(super) count: usize,
    /// The value of `MD`.
    pub(super) description: Vec<u8>,
}

impl Differences {
    pub(super) fn along(path: &Path, hit: &Hit<'_>) -> Self {
        let mut reference = &hit.reference.record.text[path.a.start..];
        let mut query = &hit.strand().bytes()[path.b.start..];
        let (mut count, mut matched, mut description) = (0, 0, Vec::new());
        for &(op, length) in &path.runs {
            let (from, to);
            (from, reference) = reference.split_at(op.lengths().0 * length);
            (to, query) = query.split_at(op.lengths().1 * length);
            count += from.len().abs_diff(to.len());
            if op == Op::Delete {
                for deleted in from.chunks(LONGEST_OPERATION) {
                    description.number(std::mem::take(&mut matched)).text("^").extend(deleted.to_ascii_uppercase());
                }
            }
            for (&old, &new) in from.iter().zip(to) {
                if is_same_base(old, new) {
                    matched += 1;
                } else {
                    description.number(std::mem::take(&mut matched)).push(old.to_ascii_uppercase());
                    count += 1;
                }
            }
        }
        description.number(matched);
        Self { count, description }
    }
}

/// To samtools, U is T. N and every letter that is no nucleotide code differ even from themselves.
fn is_same_base(old: u8, new: u8) -> bool {
    let [old, new] = [old, new].map(|letter| AS_STORED[usize::from(letter)]);
    old == new && old != b'N'
}

/// What each byte becomes in BAM.
static AS_STORED: [u8; 256] = {
    let (mut table, mut byte) = ([b'N'; 256], 0);
    while byte < table.len() {
        let letter = (byte as u8).to_ascii_uppercase();
        if is_nucleotide(letter) {
            table[byte] = if letter == b'U' { b'T' } else { letter };
        }
        byte += 1;
    }
    table
};
