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

/// Stands between the two sides of a confusion in one string. It is no element, as the readers end a line at it.
const BETWEEN: char = '\r';

pub(crate) struct Tally {
    folding: Folding,
    /// By the folded text of both sides.
    entries: HashMap<Box<str>, Entry>,
    key: String,
}

struct Entry {
    count: usize,
    /// How it was typed the first time, if that is not its key.
    typed: Option<Box<str>>,
}

impl Tally {
    pub(crate) fn new(folding: Folding) -> Self {
        Self { folding, entries: HashMap::new(), key: String::new() }
    }

    pub(crate) fn add(&mut self, [said, heard]: Confusion<'_>) {
        self.key.clear();
        self.key += &self.folding.text(said);
        self.key.push(BETWEEN);
        self.key += &self.folding.text(heard);
        let first =
            || Entry { count: 0, typed: (!self.folding.is_off()).then(|| format!("{said}{BETWEEN}{heard}").into()) };
        self.entries.entry_ref(self.key.as_str()).or_insert_with(first).count += 1;
    }

    /// Up to `limit` confusions with their counts: the commonest first, and equally common ones by their text.
    pub(crate) fn commonest(&self, limit: usize) -> Vec<(usize, Confusion<'_>)> {
        let entries =
            self.entries.iter().map(|(key, entry)| (Reverse(entry.count), entry.typed.as_ref().unwrap_or(key)));
        let mut ranked: Vec<_> = entries.collect();
        if limit < ranked.len() {
            ranked.select_nth_unstable(limit);
            ranked.truncate(limit);
        }
        ranked.sort_unstable();
        ranked
            .into_iter()
            .filter_map(|(Reverse(count), text)| Some((count, text.split_once(BETWEEN)?.into())))
            .collect()
    }
}
