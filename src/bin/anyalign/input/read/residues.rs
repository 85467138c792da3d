//! One line of residues, with what surrounds them when they are copied from a database, a paper or an order form.

use super::error::{Error, Result, first_character};
use super::letters::is_residue;
use super::lines::Line;
use super::record::Record;

/// What word processors make of the prime in 5' and 3'.
const PRIMES: [char; 7] = ['\'', '′', '’', '‘', 'ʹ', '´', '`'];

/// What they make of the hyphen in 5'- and -3'.
const DASHES: [char; 7] = ['-', '‐', '‑', '‒', '–', '—', '−'];

/// What a line had beside its residues.
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    /// The first of its position numbers.
    pub(super) number: Option<usize>,
    pub(super) has_5_prime: bool,
    pub(super) has_3_prime: bool,
}

/// Appends a line that has nothing but letters, in upper case, and tells whether it was one. Most lines are.
#[inline]
pub(super) fn push_if_plain(line: &Line<'_>, record: &mut Record) -> bool {
    if line.is_all(u8::is_ascii_uppercase) {
        record.text.extend_from_slice(line.bytes);
    } else if line.is_all(u8::is_ascii_alphabetic) {
        record.text.extend(line.bytes.iter().map(u8::to_ascii_uppercase));
    } else {
        return false;
    }
    true
}

/// Appends a line's residues in upper case, without white space, position numbers, 5'- and -3'.
pub(super) fn push(line: &Line<'_>, record: &mut Record) -> Result<Marks> {
    if push_if_plain(line, record) {
        return Ok(Marks::default());
    }
    let text = line.text();
    push_part(&text, &text, line.number, record)
}

/// The same for `part`, which is a slice of the `line` with this `number`.
pub(super) fn push_part(line: &str, part: &str, number: u64, record: &mut Record) -> Result<Marks> {
    let (inner, mut marks) = without_ends(part);
    let mut rest = inner;
    let mut follows_space = true;
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        if next.is_ascii() && is_residue(next as u8) {
            record.text.push(next.to_ascii_uppercase() as u8);
        } else if !is_space(next) {
            length = rest.bytes().take_while(u8::is_ascii_digit).count();
            let stands_alone = follows_space && rest[length..].chars().next().is_none_or(is_space);
            // A number that touches letters is more likely part of a name, unless it is the very position.
            let is_in_place = |position: &usize| {
                !record.text.is_empty() && (record.text.len()..=record.text.len() + 1).contains(position)
                    || record.text.is_empty() && *position == 1
            };
            match rest[..length].parse().ok().filter(|position| stands_alone || is_in_place(position)) {
                Some(position) => _ = marks.number.get_or_insert(position),
                None => return Err(no_residue(line, rest, number, record)),
            }
        }
        follows_space = is_space(next);
        rest = &rest[length..];
    }
    Ok(marks)
}

/// White space, and the invisible characters at which web pages let a long sequence wrap.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{ad}' | '\u{200b}')
}

/// `text` without the 5'- before it and the -3' after it.
pub(super) fn without_ends(text: &str) -> (&str, Marks) {
    let (mut text, mut marks) = (text.trim_matches(is_space), Marks::default());
    if let Some(rest) = text.strip_prefix('5').and_then(|rest| rest.strip_prefix(PRIMES)) {
        let rest = rest.trim_start_matches(is_space);
        (text, marks.has_5_prime) = (rest.strip_prefix(DASHES).unwrap_or(rest), true);
    }
    if let Some(rest) = text.strip_suffix(PRIMES).and_then(|rest| rest.strip_suffix('3')) {
        let rest = rest.trim_end_matches(is_space);
        (text, marks.has_3_prime) = (rest.strip_suffix(DASHES).unwrap_or(rest), true);
    }
    (text, marks)
}

/// Whether the line opens or closes the sequence of a GenBank or EMBL record, which people copy along with it.
pub(super) fn is_frame(line: &[u8]) -> bool {
    opens_frame(line) || line.trim_ascii() == b"//"
}

pub(super) fn opens_frame(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    line == b"ORIGIN" || line.starts_with(b"SQ   Sequence") || line.starts_with(b"SQ   SEQUENCE")
}

/// The error for the character at the start of `rest`, which is a slice of `line`.
#[cold]
fn no_residue(line: &str, rest: &str, number: u64, record: &Record) -> Error {
    let column = line[..rest.as_ptr().addr() - line.as_ptr().addr()].chars().count() + 1;
    let found = format!("{} in column {column}", first_character(rest.as_bytes()));
    let prime_follows = rest.chars().nth(1).is_some_and(|second| PRIMES.contains(&second));
    if rest.starts_with('>') && column > 1 && !record.name.is_empty() {
        Error::joined_files(number, record, &found)
    } else if rest.starts_with(['3', '5']) && prime_follows {
        Error::in_record(number, record, format!("{found} is out of place; write each strand alone, from 5' to 3'"))
    } else {
        Error::in_record(number, record, format!("{found} is not a residue (a letter, '*', '-', '.' or '?')"))
    }
}
