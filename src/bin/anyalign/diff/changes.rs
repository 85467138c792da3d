//! The fewest changes that turn one list of lines or words into another, placed where a reader expects them.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use crate::input::folding::Folding;

/// The elements `a` give way to the elements `b`. One of the two may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub(super) a: Range<usize>,
    pub(super) b: Range<usize>,
}

/// The changes from left to right. What they leave is a longest common subsequence.
pub(crate) fn between(a: &[&[u8]], b: &[&[u8]], folding: Folding) -> Vec<Change> {
    let mut vocabulary = HashMap::with_capacity(a.len());
    let [a, b] = [a, b].map(|elements| {
        let codes = elements.iter().map(|element| {
            let next = vocabulary.len() as u32;
            *vocabulary.entry(folded(element, folding)).or_insert(next)
        });
        codes.collect::<Vec<u32>>()
    });
    let (mut in_a, mut in_b) = (vec![true; a.len()], vec![true; b.len()]);
    for (position_in_a, position_in_b) in anyalign::lcs(&a, &b) {
        (in_a[position_in_a], in_b[position_in_b]) = (false, false);
    }
    slide(&a, &mut in_a, &in_b);
    slide(&b, &mut in_b, &in_a);

    let (mut changes, mut start_in_a, mut start_in_b) = (Vec::new(), 0, 0);
    while start_in_a <= a.len() {
        let change = Change { a: run_at(&in_a, start_in_a), b: run_at(&in_b, start_in_b) };
        (start_in_a, start_in_b) = (change.a.end + 1, change.b.end + 1);
        if !change.a.is_empty() || !change.b.is_empty() {
            changes.push(change);
        }
    }
    changes
}

/// Bytes that are no UTF-8 stay as they are.
fn folded(element: &[u8], folding: Folding) -> Cow<'_, [u8]> {
    if folding.is_off() {
        return element.into();
    }
    let chunks = element.utf8_chunks().map(|chunk| [folding.text(chunk.valid()).as_bytes(), chunk.invalid()].concat());
    chunks.flatten().collect()
}

/// The changed elements from `start` on, up to the next that is kept.
fn run_at(is_changed: &[bool], start: usize) -> Range<usize> {
    start..start + is_changed[start..].iter().take_while(|&&is_changed| is_changed).count()
}

/// Moves the runs of changed elements on one side, where that keeps an equal element in place of another.
///
/// Many diffs are equally short, and the library's may scatter one new function among the braces and blank lines of
/// its neighbours. Here each run joins all that it can reach. It then comes to rest opposite a change on the `other`
/// side, or else as late as it can. GNU diff and git place their changes by the same rule.
fn slide(codes: &[u32], is_changed: &mut [bool], other: &[bool]) {
    // For each number of kept elements, whether the other side has a change after so many.
    let faces_change: Vec<bool> = other.split(|&is_changed| !is_changed).map(|run| !run.is_empty()).collect();
    let mut run = Run { codes, is_changed, range: 0..0, kept_before: 0 };
    while run.find_next() {
        let mut resting_end;
        loop {
            let length = run.range.len();
            while run.move_back() {}
            resting_end = faces_change[run.kept_before].then_some(run.range.end);
            while run.move_on() {
                resting_end = faces_change[run.kept_before].then_some(run.range.end).or(resting_end);
            }
            if run.range.len() == length {
                break;
            }
        }
        while resting_end.is_some_and(|end| run.range.end > end) && run.move_back() {}
    }
}

/// A run of changed elements, which takes in any other that it comes to touch.
struct Run<'a> {
    codes: &'a [u32],
    is_changed: &'a mut [bool],
    range: Range<usize>,
    kept_before: usize,
}

impl Run<'_> {
    fn find_next(&mut self) -> bool {
        let Some(kept) = self.is_changed[self.range.end..].iter().position(|&is_changed| is_changed) else {
            return false;
        };
        self.kept_before += kept;
        self.range = run_at(self.is_changed, self.range.end + kept);
        true
    }

    /// Moves by one element if that is possible, and tells whether it was.
    fn move_back(&mut self) -> bool {
        let Range { start, end } = self.range;
        if start == 0 || self.codes[start - 1] != self.codes[end - 1] {
            return false;
        }
        self.is_changed.swap(start - 1, end - 1);
        let joined = self.is_changed[..start - 1].iter().rev().take_while(|&&is_changed| is_changed).count();
        self.range = start - 1 - joined..end - 1;
        self.kept_before -= 1;
        true
    }

    fn move_on(&mut self) -> bool {
        let Range { start, end } = self.range;
        if self.codes.get(end) != Some(&self.codes[start]) {
            return false;
        }
        self.is_changed.swap(start, end);
        self.range = start + 1..run_at(self.is_changed, end).end;
        self.kept_before += 1;
        true
    }
}
