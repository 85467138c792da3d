//! Splits utterances into words or characters, and has the library align them.

use std::ops::Range;

use anyalign::{Aligner, Alignment, Levenshtein, Op};
use unicode_segmentation::UnicodeSegmentation;

use super::utterances::Utterance;
use super::words;
use crate::args::input::Unit;
use crate::input::folding::Folding;

/// The alignments of some utterances, with their elements as they were typed.
pub(crate) struct Aligned<'a> {
    elements: Flat<&'a str>,
    pub(crate) alignments: Vec<Alignment<usize>>,
}

/// What will be read of an [`Aligned`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    Counts,
    Runs,
}

impl<'a> Aligned<'a> {
    /// It works on the calling thread.
    pub(crate) fn new(
        utterances: &'a [Utterance],
        unit: Unit,
        folding: Folding,
        detail: Detail,
    ) -> anyalign::Result<Self> {
        let texts: Vec<_> = utterances.iter().map(|pair| pair.texts().map(|text| trim(text, unit, folding))).collect();
        // Characters are aligned without their texts, which take longer to list than the aligning does.
        let needs_elements = unit != Unit::Char || detail == Detail::Runs;
        let elements = Flat::of(if needs_elements { &texts } else { &[] }, |text, all| split(text, unit, folding, all));
        let alignments = match unit {
            Unit::Char => align_characters(&texts, folding),
            _ if folding.is_off() => align(&elements.items, &elements.ranges),
            _ => align_folded(&elements, folding),
        };
        Ok(Self { elements, alignments: alignments? })
    }

    /// The runs of the utterance with this index, each with its elements in the reference and in the hypothesis. It
    /// needs [`Detail::Runs`].
    pub(crate) fn runs(&self, index: usize) -> impl Iterator<Item = (Op, &[&'a str], &[&'a str])> {
        let [reference, hypothesis] = self.elements.ranges[index].clone().map(|range| &self.elements.items[range]);
        self.alignments[index].opcodes().map(|(op, in_a, in_b)| (op, &reference[in_a], &hypothesis[in_b]))
    }
}

/// The elements of many utterances in one list.
struct Flat<T> {
    items: Vec<T>,
    /// Where the reference and the hypothesis of each utterance lie in `items`.
    ranges: Vec<[Range<usize>; 2]>,
}

impl<T> Flat<T> {
    fn of<'a>(texts: &[[&'a str; 2]], append: impl Fn(&'a str, &mut Vec<T>)) -> Self {
        let mut items = Vec::new();
        let mut add = |text| {
            let start = items.len();
            append(text, &mut items);
            start..items.len()
        };
        let ranges = texts.iter().map(|&[reference, hypothesis]| [add(reference), add(hypothesis)]).collect();
        Self { items, ranges }
    }
}

fn align_characters(texts: &[[&str; 2]], folding: Folding) -> anyalign::Result<Vec<Alignment<usize>>> {
    if folding.is_off() && texts.as_flattened().iter().all(|text| text.is_ascii()) {
        let bytes = Flat::of(texts, |text, bytes| bytes.extend_from_slice(text.as_bytes()));
        return align(&bytes.items, &bytes.ranges);
    }
    let codes = Flat::of(texts, |text, codes| codes.extend(folding.characters(text).map(u32::from)));
    align(&codes.items, &codes.ranges)
}

fn align_folded(elements: &Flat<&str>, folding: Folding) -> anyalign::Result<Vec<Alignment<usize>>> {
    let (mut folded, mut bounds) = (String::new(), vec![0]);
    for element in &elements.items {
        folded.extend(folding.characters(element));
        bounds.push(folded.len());
    }
    align(&bounds.windows(2).map(|ends| &folded[ends[0]..ends[1]]).collect::<Vec<_>>(), &elements.ranges)
}

fn align<T: Eq + Sync>(elements: &[T], ranges: &[[Range<usize>; 2]]) -> anyalign::Result<Vec<Alignment<usize>>> {
    let pairs: Vec<_> = ranges.iter().map(|[a, b]| (&elements[a.clone()], &elements[b.clone()])).collect();
    Aligner::new(Levenshtein).with_threads(1).align_pairs(&pairs)
}

/// Drops the white space at both ends, and with it the characters there that `folding` drops, unless they are in a word.
fn trim(text: &str, unit: Unit, folding: Folding) -> &str {
    text.trim_matches(|next: char| next.is_whitespace() || folding.character(next).is_none() && unit != Unit::Word)
}

/// Appends the elements of `text`, but for those of which `folding` leaves nothing.
fn split<'a>(text: &'a str, unit: Unit, folding: Folding, elements: &mut Vec<&'a str>) {
    let is_kept = |element: &&str| folding.is_off() || folding.characters(element).next().is_some();
    match unit {
        Unit::Char if folding.is_off() && text.is_ascii() => elements.extend((0..text.len()).map(|at| &text[at..=at])),
        Unit::Char => elements.extend(text.split_inclusive(|_| true).filter(is_kept)),
        Unit::Grapheme => elements.extend(text.graphemes(true).filter(is_kept)),
        _ if folding.is_off() => words::for_each(text, |word| elements.push(word)),
        _ => words::for_each(text, |word| elements.extend(Some(word).filter(is_kept))),
    }
}
