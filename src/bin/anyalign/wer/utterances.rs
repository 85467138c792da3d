//! Pairs each reference with its hypothesis: by their places, or under `--ids` by their names.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::hints;
use crate::args::input::Unit;
use crate::failure::{Failure, Result};
use crate::input::read::error::abridged;
use crate::input::read::record::Record;
use crate::input::source::Source;

/// A chunk ends early once it has so many bytes of text.
const MOST_BYTES: usize = 16 << 20;

/// So many utterances speak for the rest in the hints.
const LINES_FOR_HINTS: usize = 100;

#[derive(Default)]
pub(crate) struct Utterance {
    pub(super) reference: Record,
    pub(super) hypothesis: Record,
}

impl Utterance {
    /// The reference and the hypothesis.
    pub(super) fn texts(&self) -> [&str; 2] {
        // The readers give UTF-8 for every unit that `wer` takes.
        [&self.reference, &self.hypothesis].map(|record| simdutf8::basic::from_utf8(&record.text).unwrap_or_default())
    }

    pub(crate) fn name(&self, names: Names) -> Cow<'_, str> {
        match names {
            Names::LineNumbers => self.reference.line.max(1).to_string().into(),
            Names::FirstWords | Names::Column => self.reference.name.as_str().into(),
        }
    }
}

/// Where the name of an utterance comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Names {
    LineNumbers,
    FirstWords,
    /// The column of `--name-column`.
    Column,
}

pub(crate) struct Utterances {
    pub(crate) a: Source,
    b: Source,
    names: Names,
    /// It is set if lines pair by name, and holds all of B.
    by_name: Option<HashMap<String, Partner>>,
    /// It is set until the first utterances have been looked at for hints.
    unit_for_hints: Option<Unit>,
}

enum Partner {
    Waiting(Record),
    /// The line of A with this number has taken it.
    Taken(u64),
}

impl Utterances {
    /// Pairs line i with line i, so a blank line is an utterance.
    pub(crate) fn by_place(mut a: Source, mut b: Source, names: Names, unit: Unit) -> Self {
        a.keep_blank_lines();
        b.keep_blank_lines();
        Self { a, b, names, by_name: None, unit_for_hints: Some(unit) }
    }

    pub(crate) fn by_name(a: Source, b: Source, names: Names, unit: Unit) -> Result<Self> {
        let mut utterances = Self::by_place(a, b, names, unit);
        let (mut by_name, mut record) = (HashMap::new(), Record::default());
        while read_named(&mut utterances.b, names, &mut record)? {
            if let Some(Partner::Waiting(first)) = by_name.get(&record.name) {
                return Err(repeated(&utterances.b, &record, first.line));
            }
            by_name.insert(std::mem::take(&mut record.name), Partner::Waiting(record.clone()));
        }
        Ok(Self { by_name: Some(by_name), ..utterances })
    }

    /// Reads over the start of `room`, and gives what was read. That is nothing once the files have ended.
    pub(crate) fn fill<'a>(&mut self, room: &'a mut [Utterance]) -> Result<&'a [Utterance]> {
        let (mut count, mut bytes, mut found) = (0, 0, Ok(true));
        while count < room.len() && bytes < MOST_BYTES {
            found = self.read(&mut room[count]);
            if !matches!(found, Ok(true)) {
                break;
            }
            bytes += room[count].reference.text.len() + room[count].hypothesis.text.len();
            count += 1;
        }
        // A hint may name the cause of the error too.
        if let Some(unit) = self.unit_for_hints.take() {
            self.give_hints(&room[..count.min(LINES_FOR_HINTS)], unit);
        }
        found.map(|_| &room[..count])
    }

    fn give_hints(&self, sample: &[Utterance], unit: Unit) {
        let texts: Vec<_> = sample.iter().map(Utterance::texts).collect();
        if self.by_name.is_none() {
            hints::warn_of_names(&texts);
            if self.names == Names::Column && self.a.is_table() && self.b.is_table() {
                hints::warn_of_unequal_names(sample.iter().map(|pair| [&pair.reference, &pair.hypothesis]));
            }
        }
        hints::warn_of_missing_spaces(&texts, unit);
    }

    fn read(&mut self, Utterance { reference, hypothesis }: &mut Utterance) -> Result<bool> {
        let Some(by_name) = &mut self.by_name else {
            return match (self.a.read(reference)?, self.b.read(hypothesis)?) {
                (true, false) => Err(unequal(&mut self.a, reference, &self.b)?),
                (false, true) => Err(unequal(&mut self.b, hypothesis, &self.a)?),
                (found, _) => Ok(found),
            };
        };
        if !read_named(&mut self.a, self.names, reference)? {
            let waiting = by_name.iter().filter_map(|(name, partner)| match partner {
                Partner::Waiting(record) => Some((record.line, name)),
                Partner::Taken(_) => None,
            });
            return waiting.min().map_or(Ok(false), |(line, name)| Err(missing(&self.b, line, name, &self.a, "")));
        }
        match by_name.get_mut(&reference.name).map(|partner| std::mem::replace(partner, Partner::Taken(reference.line)))
        {
            Some(Partner::Waiting(record)) => *hypothesis = record,
            Some(Partner::Taken(line)) => return Err(repeated(&self.a, reference, line)),
            None => {
                let cure = "; if nothing was heard, give it a line there with only its name";
                return Err(missing(&self.a, reference.line, &reference.name, &self.b, cure));
            }
        }
        Ok(true)
    }
}

/// Reads the next record that is not blank, with its name apart from its text.
fn read_named(source: &mut Source, names: Names, record: &mut Record) -> Result<bool> {
    while source.read(record)? {
        if names == Names::Column && source.is_table() {
            return Ok(true);
        }
        let line = String::from_utf8_lossy(&record.text);
        let line = line.trim_start();
        let (name, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        if !name.is_empty() {
            name.clone_into(&mut record.name);
            let start = record.text.len() - rest.len();
            record.text.drain(..start);
            return Ok(true);
        }
    }
    Ok(false)
}

/// The error for a `longer` file, of which `record` is the first line too many.
fn unequal(longer: &mut Source, record: &mut Record, shorter: &Source) -> Result<Failure> {
    let mut is_blank = record.text.is_empty();
    while longer.read(record)? {
        is_blank &= record.text.is_empty();
    }
    let [longer, shorter] = [longer, shorter].map(|source| format!("{} has {}", source.label(), source.count()));
    let cure = if is_blank {
        "a blank line is an utterance too, so remove those that end the longer file"
    } else {
        "keep a blank line where nothing was heard, or pass --ids if each line starts with its name"
    };
    Ok(Failure::Run(format!("wer needs equal numbers of lines, but {longer} and {shorter}; {cure}")))
}

fn repeated(source: &Source, record: &Record, first: u64) -> Failure {
    let cause =
        format!("the name '{}' is that of line {first} too; each utterance needs its own", abridged(&record.name));
    Failure::at(source.label(), format!("line {}: {cause}", record.line))
}

fn missing(source: &Source, line: u64, name: &str, other: &Source, cure: &str) -> Failure {
    Failure::at(source.label(), format!("line {line}: the name '{}' is not in {}{cure}", abridged(name), other.label()))
}
