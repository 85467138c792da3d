//! Counts how often each element is replaced by each other, lost or added.

use std::cmp::Reverse;

use anyalign::Op;
use hashbrown::HashMap;

use super::elements::Aligned;
use crate::input::folding::Folding;

/// An element of the reference, and what the hypothesis has for it. One of the two may be empty.
pub(crate) type Confusion<'a> = [&'a str; 2];

/// The errors of all the utterances in `aligned`, one by one.
pub(crate) fn of<'a>(aligned: &Aligned<'a>) -> Vec<Confusion<'a>> {
    let mut confusions = Vec::new();
    for index in 0..aligned.alignments.len() {
        for (_, said, heard) in aligned.runs(index).filter(|&(op, ..)| op != Op::Match) {
            let pair = |at: usize| [said, heard].map(|elements| elements.get(at).copied().unwrap_or_default());
            confusions.extend((0..said.len().max(heard.len())).map(pair));
        }
    }
    confusions
}

/// A confusion, with a number in place of each side's text.
type Numbered = [usize; 2];

pub(crate) struct Tally {
    folding: Folding,
    /// There are far fewer texts than confusions, so each is kept once.
    numbers: HashMap<Box<str>, usize>,
    /// By the folded text of both sides.
    entries: HashMap<Numbered, Entry>,
}

struct Entry {
    count: usize,
    /// How it was typed the first time.
    typed: Numbered,
}

impl Tally {
    pub(crate) fn new(folding: Folding) -> Self {
        Self { folding, numbers: HashMap::new(), entries: HashMap::new() }
    }

    pub(crate) fn add(&mut self, confusion: Confusion<'_>) {
        let mut number = |text: &str| {
            let next = self.numbers.len();
            *self.numbers.entry_ref(text).or_insert(next)
        };
        let typed = confusion.map(&mut number);
        let folded = if self.folding.is_off() { typed } else { confusion.map(|text| number(&self.folding.text(text))) };
        self.entries.entry(folded).or_insert(Entry { count: 0, typed }).count += 1;
    }

    /// Up to `limit` confusions with their counts: the commonest first, and equally common ones by their text.
    pub(crate) fn commonest(&self, limit: usize) -> Vec<(usize, Confusion<'_>)> {
        let mut texts = vec![""; self.numbers.len()];
        self.numbers.iter().for_each(|(text, &number)| texts[number] = text);
        let mut counts: Vec<_> = self.entries.values().map(|entry| Reverse(entry.count)).collect();
        let least = if limit < counts.len() { counts.select_nth_unstable(limit).1.0 } else { 0 };
        let common = self.entries.values().filter(|entry| entry.count >= least);
        let mut ranked: Vec<_> = common.map(|entry| (entry.count, entry.typed.map(|number| texts[number]))).collect();
        ranked.sort_unstable_by_key(|&(count, confusion)| (Reverse(count), confusion));
        ranked.truncate(limit);
        ranked
    }
}
