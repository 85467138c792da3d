//! Records as the elements that the library compares: bytes, or a `u32` for each character or token.

use std::collections::HashMap;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::args::Unit;
use crate::input::{Record, first_character};

#[derive(Clone, Debug, Default)]
pub(crate) struct Sequence {
    pub(crate) record: Record,
    /// The text with T for U, where there is a U and it means T.
    without_uracil: Option<Vec<u8>>,
    /// The elements, for every unit but bytes.
    codes: Vec<u32>,
    /// Where each element is in the text; empty where each is one byte.
    spans: Vec<Range<usize>>,
    /// The reverse complement, where both strands are tried.
    pub(crate) reverse: Option<Box<Sequence>>,
    length: usize,
}

impl Sequence {
    pub(crate) fn name(&self) -> &str {
        &self.record.name
    }

    /// The number of elements.
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// The text as it is compared.
    pub(crate) fn bytes(&self) -> &[u8] {
        self.without_uracil.as_deref().unwrap_or(&self.record.text)
    }

    /// The elements in one type for every unit, which spares compiling rarely used algorithms twice.
    pub(crate) fn widened(&self) -> Vec<u32> {
        if self.codes.is_empty() { self.bytes().iter().map(|&byte| byte.into()).collect() } else { self.codes.clone() }
    }

    /// The text of one element.
    pub(crate) fn element(&self, position: usize) -> &[u8] {
        &self.record.text[self.spans.get(position).cloned().unwrap_or(position..position + 1)]
    }
}

impl anyalign::Sequence<u8> for Sequence {
    fn elements(&self) -> &[u8] {
        self.bytes()
    }
}

impl anyalign::Sequence<u32> for Sequence {
    fn elements(&self) -> &[u32] {
        &self.codes
    }
}

/// The letters that some use of a sequence allows.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    allows: [bool; 256],
    /// Continues "'x' at position 5 ...".
    complaint: String,
}

impl Alphabet {
    pub(crate) fn new(allows: impl Fn(u8) -> bool, complaint: impl Into<String>) -> Self {
        Self { allows: std::array::from_fn(|byte| allows(byte as u8)), complaint: complaint.into() }
    }

    fn check(&self, text: &[u8]) -> Result<(), String> {
        match text.iter().position(|&byte| !self.allows[usize::from(byte)]) {
            Some(at) => Err(format!("{} at position {} {}", first_character(&text[at..]), at + 1, self.complaint)),
            None => Ok(()),
        }
    }
}

/// What a scoring or an output format asks of the letters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Letters {
    pub(crate) ignore_case: bool,
    pub(crate) uracil_is_thymine: bool,
    /// The scoring is a matrix, which weighs bytes.
    pub(crate) need_bytes: bool,
    pub(crate) both_strands: bool,
    pub(crate) alphabets: Vec<Alphabet>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Reference,
    Query,
}

/// Fills in a sequence's elements from its record. References come before the queries that they meet.
#[derive(Debug)]
pub(crate) struct Encoder {
    unit: Unit,
    letters: Letters,
    nucleotides: Alphabet,
    /// The tokens of the references, numbered from 1. All that matters of any other token is that it equals none of
    /// these, so those share the code 0, and memory does not grow with the queries.
    vocabulary: HashMap<Box<str>, u32>,
}

impl Encoder {
    pub(crate) fn new(unit: Unit, letters: Letters) -> Self {
        let complaint = "is not a nucleotide, so --both-strands has no complement for it";
        let nucleotides = Alphabet::new(|letter| complement(letter).is_some(), complaint);
        Self { unit, letters, nucleotides, vocabulary: HashMap::new() }
    }

    pub(crate) fn unit(&self) -> Unit {
        self.unit
    }

    /// For references that will meet no more queries.
    pub(crate) fn forget_references(&mut self) {
        self.vocabulary.clear();
    }

    pub(crate) fn encode(&mut self, sequence: &mut Sequence, role: Role) -> Result<(), String> {
        let text = &mut sequence.record.text;
        if self.letters.ignore_case {
            text.make_ascii_uppercase();
        }
        self.letters.alphabets.iter().try_for_each(|alphabet| alphabet.check(text))?;
        if self.letters.both_strands && role == Role::Query {
            self.nucleotides.check(text)?;
            let mut reverse = Box::<Sequence>::default();
            reverse.record.text = reverse_complement(text);
            self.split(&mut reverse, role);
            sequence.reverse = Some(reverse);
        }
        self.split(sequence, role);
        Ok(())
    }

    fn split(&mut self, sequence: &mut Sequence, role: Role) {
        let text = &sequence.record.text;
        let has_uracil = self.letters.uracil_is_thymine && memchr::memchr(b'U', text).is_some();
        sequence.without_uracil = has_uracil.then(|| text.iter().map(|&x| if x == b'U' { b'T' } else { x }).collect());
        if self.unit == Unit::Byte {
            sequence.length = text.len();
            return;
        }
        let text = String::from_utf8_lossy(sequence.bytes());
        let span = |token: &str| {
            let start = token.as_ptr().addr() - text.as_ptr().addr();
            start..start + token.len()
        };
        let spans: Vec<_> = match self.unit {
            Unit::Grapheme => text.graphemes(true).map(span).collect(),
            Unit::Word => text.split_whitespace().map(span).collect(),
            Unit::Line if !text.is_empty() => text.split('\n').map(span).collect(),
            _ if text.is_ascii() => Vec::new(),
            _ => text.matches(|_| true).map(span).collect(),
        };
        let codes: Vec<u32> = match self.unit {
            Unit::Char => text.chars().map(u32::from).collect(),
            _ => spans.iter().map(|span| self.code(&text[span.clone()], role)).collect(),
        };
        (sequence.length, sequence.codes, sequence.spans) = (codes.len(), codes, spans);
    }

    fn code(&mut self, token: &str, role: Role) -> u32 {
        match self.vocabulary.get(token) {
            Some(&code) => code,
            None if role == Role::Query => 0,
            None => {
                let code = self.vocabulary.len() as u32 + 1;
                self.vocabulary.insert(token.into(), code);
                code
            }
        }
    }
}

/// The complement of an IUPAC code or a gap, in the same letter case.
pub(crate) fn complement(letter: u8) -> Option<u8> {
    const COMPLEMENTS: [u8; 256] = {
        let (from, to) = (b"ACGTURYKMBVDHSWN-.", b"TGCAAYRMKVBHDSWN-.");
        let (mut table, mut index) = ([0; 256], 0);
        while index < from.len() {
            table[from[index] as usize] = to[index];
            table[from[index].to_ascii_lowercase() as usize] = to[index].to_ascii_lowercase();
            index += 1;
        }
        table
    };
    Some(COMPLEMENTS[usize::from(letter)]).filter(|&found| found != 0)
}

/// The other strand, which is RNA if `text` is.
fn reverse_complement(text: &[u8]) -> Vec<u8> {
    let mut reverse: Vec<u8> = text.iter().rev().map(|&letter| complement(letter).unwrap_or(letter)).collect();
    if memchr::memchr2(b'U', b'u', text).is_some() && memchr::memchr2(b'T', b't', text).is_none() {
        reverse
            .iter_mut()
            .filter(|letter| letter.eq_ignore_ascii_case(&b'T'))
            .for_each(|letter| *letter += b'U' - b'T');
    }
    reverse
}
