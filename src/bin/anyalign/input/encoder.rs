//! Checks the letters of a record, and splits it into elements.

use std::collections::HashMap;
use std::ops::Range;

use anyalign::dna::reverse_complement;
use unicode_segmentation::UnicodeSegmentation;

use super::alphabet::Alphabet;
use super::folding::Folding;
use super::hints::Hint;
use super::read::letters::{is_gap, is_nucleotide};
use super::read::record::Record;
use super::sequence::Sequence;
use crate::args::input::{Role, Unit};
use crate::stderr;

/// What a scoring and an output format ask of the letters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Letters {
    /// Plain text is DNA, RNA or protein, so its spaces and position numbers mean nothing.
    pub(crate) are_residues: bool,
    /// The scoring knows only upper case, so the text is turned into that.
    pub(crate) ignore_case: bool,
    /// What the user has asked to ignore. The text stays as it is.
    pub(crate) folding: Folding,
    pub(crate) uracil: Uracil,
    /// The scoring is a matrix or `--iupac`, which weigh bytes.
    pub(crate) need_bytes: bool,
    pub(crate) both_strands: bool,
    /// The gap symbols of an earlier alignment are dropped.
    pub(crate) degap: bool,
    pub(crate) alphabets: Vec<Alphabet>,
}

/// What the letter U stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Uracil {
    /// It is a letter like any other.
    #[default]
    Distinct,
    EqualsThymine,
    /// The scoring knows only RNA, so U is always the complement of A.
    ReplacesThymine,
}

/// The code that all the tokens share which are in no reference. All that matters of such a token is that it equals
/// none of those, and this way memory does not grow with the queries.
const UNKNOWN_TOKEN: u32 = 0;

/// Fills in a sequence's elements from its record. References must come before the queries that they meet.
pub(crate) struct Encoder {
    unit: Unit,
    letters: Letters,
    nucleotides: Alphabet,
    /// The tokens of the references, numbered from 1.
    vocabulary: HashMap<Box<str>, u32>,
    /// The hints that have not been given yet.
    hints: Vec<Hint>,
}

impl Encoder {
    pub(super) fn new(unit: Unit, letters: Letters, hints: Vec<Hint>) -> Self {
        let complaint = "is not a nucleotide, so --both-strands has no complement for it";
        let nucleotides = Alphabet::new(|letter| is_nucleotide(letter) || is_gap(letter), complaint);
        Self { unit, letters, nucleotides, vocabulary: HashMap::new(), hints }
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    /// Has characters compared as bytes where that is the same. Call it first, and only if every sequence is ASCII.
    pub(super) fn expect_ascii(&mut self) {
        if self.unit == Unit::Char && !self.letters.folding.case {
            self.unit = Unit::Byte;
        }
    }

    /// Frees the tokens of references that will meet no more queries.
    pub(crate) fn forget_references(&mut self) {
        self.vocabulary.clear();
    }

    pub(super) fn encode(&mut self, sequence: &mut Sequence, role: Role) -> Result<(), String> {
        if self.letters.degap {
            drop_gaps(&mut sequence.record);
        }
        let text = &mut sequence.record.text;
        if self.letters.ignore_case {
            text.make_ascii_uppercase();
        }
        self.letters.alphabets.iter().try_for_each(|alphabet| alphabet.check(text))?;
        if self.letters.both_strands && role == Role::Query {
            self.nucleotides.check(text)?;
            sequence.reverse = Some(self.other_strand(text));
        }
        self.split(sequence, role);
        self.give_hints(&sequence.record, role);
        Ok(())
    }

    fn give_hints(&mut self, record: &Record, role: Role) {
        self.hints.retain_mut(|hint| {
            let Some(message) = hint(record, role) else { return true };
            stderr::warn(&message);
            false
        });
    }

    fn other_strand(&mut self, query: &[u8]) -> Box<Sequence> {
        let mut strand = Box::<Sequence>::default();
        strand.record.text = reverse_complement(query);
        if self.letters.uracil == Uracil::ReplacesThymine {
            strand.record.text = replaced(&strand.record.text, b'T', b'U');
        }
        self.split(&mut strand, Role::Query);
        strand
    }

    fn split(&mut self, sequence: &mut Sequence, role: Role) {
        let text = &sequence.record.text;
        let has_uracil = self.letters.uracil == Uracil::EqualsThymine && memchr::memchr(b'U', text).is_some();
        sequence.without_uracil = has_uracil.then(|| replaced(text, b'U', b'T').into());
        if self.unit == Unit::Byte {
            sequence.length = text.len();
            return;
        }
        let text = String::from_utf8_lossy(sequence.bytes());
        let (mut spans, folding) = (spans(&text, self.unit), self.letters.folding);
        let mut codes = Vec::with_capacity(if spans.is_empty() { text.len() } else { spans.len() });
        match self.unit {
            Unit::Char if folding.is_off() => codes.extend(text.chars().map(u32::from)),
            Unit::Char => {
                codes.extend(folding.characters(&text).map(u32::from));
                join_dropped(&mut spans, &text, folding);
            }
            _ => codes.extend(spans.iter().map(|span| self.code(&folding.text(&text[span.clone()]), role))),
        }
        (sequence.length, sequence.codes, sequence.spans) = (codes.len(), codes.into(), spans.into());
    }

    fn code(&mut self, token: &str, role: Role) -> u32 {
        match self.vocabulary.get(token) {
            Some(&code) => code,
            None if role == Role::Query => UNKNOWN_TOKEN,
            None => {
                let code = self.vocabulary.len() as u32 + 1;
                self.vocabulary.insert(token.into(), code);
                code
            }
        }
    }
}

/// Where each element is in `text`, or nothing if each is one byte.
fn spans(text: &str, unit: Unit) -> Vec<Range<usize>> {
    let span = |token: &str| {
        let start = token.as_ptr().addr() - text.as_ptr().addr();
        start..start + token.len()
    };
    match unit {
        Unit::Grapheme => text.graphemes(true).map(span).collect(),
        Unit::Word => text.split_whitespace().map(span).collect(),
        Unit::Line if !text.is_empty() => text.split('\n').map(span).collect(),
        _ if text.is_ascii() => Vec::new(),
        _ => text.char_indices().map(|(start, character)| start..start + character.len_utf8()).collect(),
    }
}

/// Has each character that `folding` drops shown as a part of the one before it.
fn join_dropped(spans: &mut Vec<Range<usize>>, text: &str, folding: Folding) {
    let is_dropped = |span: &Range<usize>| folding.characters(&text[span.clone()]).next().is_none();
    spans.dedup_by(|span, before| {
        let joins = is_dropped(span) || is_dropped(before);
        if joins {
            before.end = span.end;
        }
        joins
    });
}

/// Drops the gap symbols, and the qualities that FASTQ has for them.
fn drop_gaps(record: &mut Record) {
    let mut letters = record.text.iter();
    record.quality.retain(|_| letters.next().is_some_and(|&letter| !is_gap(letter)));
    record.text.retain(|&letter| !is_gap(letter));
}

fn replaced(text: &[u8], old: u8, new: u8) -> Vec<u8> {
    text.iter().map(|&letter| if letter == old { new } else { letter }).collect()
}
