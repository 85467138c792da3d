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
    elements: Vec<&'a str>,
    /// Where the reference and the hypothesis of each utterance lie in `elements`.
    ranges: Vec<[Range<usize>; 2]>,
    pub(crate) alignments: Vec<Alignment<usize>>,
}

impl<'a> Aligned<'a> {
    /// It works on the calling thread.
    pub(crate) fn new(utterances: &'a [Utterance], unit: Unit, folding: Folding) -> anyalign::Result<Self> {
        let mut elements = Vec::new();
        let mut split = |text| split(text, unit, folding, &mut elements);
        let ranges: Vec<_> = utterances.iter().map(|utterance| utterance.texts().map(&mut split)).collect();
        let alignments = if unit == Unit::Char {
            let characters = elements.iter().flat_map(|element| folding.characters(element));
            align(&characters.map(u32::from).collect::<Vec<_>>(), &ranges)?
        } else if folding.is_off() {
            align(&elements, &ranges)?
        } else {
            let (mut folded, mut bounds) = (String::new(), vec![0]);
            for element in &elements {
                folded.extend(folding.characters(element));
                bounds.push(folded.len());
            }
            align(&bounds.windows(2).map(|ends| &folded[ends[0]..ends[1]]).collect::<Vec<_>>(), &ranges)?
        };
        Ok(Self { elements, ranges, alignments })
    }

    /// The runs of the utterance with this index, each with its elements in the reference and in the hypothesis.
    pub(crate) fn runs(&self, index: usize) -> impl Iterator<Item = (Op, &[&'a str], &[&'a str])> {
        let [reference, hypothesis] = self.ranges[index].clone().map(|range| &self.elements[range]);
        self.alignments[index].opcodes().map(|(op, in_a, in_b)| (op, &reference[in_a], &hypothesis[in_b]))
    }
}

fn align<T: Eq + Sync>(elements: &[T], ranges: &[[Range<usize>; 2]]) -> anyalign::Result<Vec<Alignment<usize>>> {
    let pairs: Vec<_> = ranges.iter().map(|[a, b]| (&elements[a.clone()], &elements[b.clone()])).collect();
    Aligner::new(Levenshtein).with_threads(1).align_pairs(&pairs)
}

/// Appends the elements of `text`, and tells where they lie. Left out are those of which `folding` leaves nothing, and
/// white space at both ends.
fn split<'a>(text: &'a str, unit: Unit, folding: Folding, elements: &mut Vec<&'a str>) -> Range<usize> {
    let start = elements.len();
    let text =
        text.trim_matches(|next: char| next.is_whitespace() || folding.character(next).is_none() && unit != Unit::Word);
    let is_kept = |element: &&str| folding.is_off() || folding.characters(element).next().is_some();
    match unit {
        Unit::Char => elements.extend(text.split_inclusive(|_| true).filter(is_kept)),
        Unit::Grapheme => elements.extend(text.graphemes(true).filter(is_kept)),
        _ => words::for_each(text, |word| elements.extend(Some(word).filter(is_kept))),
    }
    start..elements.len()
}
