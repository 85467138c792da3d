//! The changes within a block of changed lines, word by word.

use std::borrow::Cow;
use std::ops::Range;

use super::changes;
use crate::input::folding::Folding;

pub(super) enum Piece<'a> {
    Kept(&'a [u8]),
    Removed(Cow<'a, [u8]>),
    Added(Cow<'a, [u8]>),
}

/// The text `new` in pieces, with what it has lost of `old` between them.
///
/// The white space between kept words is that of `new`, so that a paragraph which was wrapped again shows only its
/// changed words. If no word has changed, the white space is all there is to show.
pub(super) fn pieces<'a>(old: &'a [u8], new: &'a [u8], folding: Folding) -> Vec<Piece<'a>> {
    let (old, new) = (Words::of(old), Words::of(new));
    let changes = changes::between(&old.words(), &new.words(), folding);
    if changes.is_empty() {
        return changed_spaces(&old, &new);
    }
    let (mut pieces, mut written) = (Vec::new(), 0);
    for change in changes {
        let (in_old, in_new) = (old.between(&change.a), new.between(&change.b));
        let (removed, added) = (&old.text[in_old], &new.text[in_new.clone()]);
        let (before, after) = shared_spaces(removed, added);
        pieces.push(Piece::Kept(&new.text[written..in_new.start + before]));
        let (removed, added) = (&removed[before..removed.len() - after], &added[before..added.len() - after]);
        pieces.extend((!change.a.is_empty()).then(|| Piece::Removed(removed.into())));
        pieces.push(if change.b.is_empty() { Piece::Kept(added) } else { Piece::Added(added.into()) });
        written = in_new.end - after;
    }
    pieces.push(Piece::Kept(&new.text[written..]));
    pieces
}

/// The same for texts with equal words. Tabs and line ends are spelled out, since they could not be seen.
fn changed_spaces<'a>(old: &Words<'a>, new: &Words<'a>) -> Vec<Piece<'a>> {
    let mut pieces = Vec::new();
    for index in 0..=new.spans.len() {
        let (removed, added) = (&old.text[old.between(&(index..index))], &new.text[new.between(&(index..index))]);
        let (before, after) = shared_spaces(removed, added);
        let spelled = |space: &[u8]| space[before..space.len() - after].escape_ascii().collect();
        pieces.extend([Piece::Kept(&added[..before]), Piece::Removed(spelled(removed)), Piece::Added(spelled(added))]);
        let line_ends = added[before..added.len() - after].iter().filter(|&&byte| byte == b'\n');
        pieces.extend(line_ends.map(|_| Piece::Kept(b"\n")));
        pieces.push(Piece::Kept(&added[added.len() - after..]));
        pieces.extend(new.spans.get(index).map(|word| Piece::Kept(&new.text[word.clone()])));
    }
    pieces
}

/// How many bytes of white space the two share at their start, and how many more at their end.
fn shared_spaces(one: &[u8], other: &[u8]) -> (usize, usize) {
    let is_shared = |(x, y): &(&u8, &u8)| x == y && x.is_ascii_whitespace();
    let before = one.iter().zip(other).take_while(is_shared).count();
    (before, one[before..].iter().rev().zip(other[before..].iter().rev()).take_while(is_shared).count())
}

struct Words<'a> {
    text: &'a [u8],
    spans: Vec<Range<usize>>,
}

impl<'a> Words<'a> {
    fn of(text: &'a [u8]) -> Self {
        let (mut spans, mut start) = (Vec::new(), 0);
        for word in text.split(u8::is_ascii_whitespace) {
            spans.extend((!word.is_empty()).then_some(start..start + word.len()));
            start += word.len() + 1;
        }
        Self { text, spans }
    }

    fn words(&self) -> Vec<&'a [u8]> {
        self.spans.iter().map(|span| &self.text[span.clone()]).collect()
    }

    /// The bytes of these `words` with the white space on both sides of them.
    fn between(&self, words: &Range<usize>) -> Range<usize> {
        let start = words.start.checked_sub(1).map_or(0, |before| self.spans[before].end);
        start..self.spans.get(words.end).map_or(self.text.len(), |after| after.start)
    }
}
