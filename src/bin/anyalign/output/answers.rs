//! Subsequences as plain text: one answer a line, and on a terminal also where it lies.

use std::ffi::OsStr;

use anstyle::{AnsiColor, Style};

use super::destination::Destination;
use super::extension::Content;
use super::screen::{BOLD, DIM, span};
use crate::args::input::Unit;
use crate::args::output::OutputOptions;
use crate::escape::{visible, visible_bytes, visible_with_tabs};
use crate::failure::Result;
use crate::input::sequence::Sequence;

/// The longest input that a terminal shows beside the answer.
const SHOWN_ELEMENTS: usize = 400;

const KEPT: Style = AnsiColor::Green.on_default().bold();

/// The destination of a subcommand that writes only plain text, and reads the files `inputs`.
pub(crate) fn destination<'a>(
    options: &OutputOptions,
    inputs: impl IntoIterator<Item = &'a OsStr>,
) -> Result<Destination> {
    let cure = "its answers are plain text, so end the name in .txt".into();
    Destination::create(options, &Content::PlainText { cure }, inputs)
}

pub(crate) struct Printer {
    destination: Destination,
    unit: Unit,
    /// What stands between two elements.
    separator: &'static str,
}

impl Printer {
    pub(crate) fn new(destination: Destination, unit: Unit) -> Self {
        let separator = match unit {
            Unit::Word => " ",
            Unit::Line => "\n",
            Unit::Byte | Unit::Char | Unit::Grapheme => "",
        };
        Self { destination, unit, separator }
    }

    /// Where a pair has several answers, one that is made of lines must still fit a line.
    pub(crate) fn keep_answers_on_one_line(&mut self) {
        if self.unit == Unit::Line {
            self.separator = "\\n";
        }
    }

    /// Prints an answer, given as each input with the positions that the answer has in it.
    pub(crate) fn print(&mut self, inputs: &[(&Sequence, &[usize])]) -> Result<()> {
        let (first, kept) = inputs[0];
        let elements: Vec<_> = kept.iter().map(|&position| first.element(position)).collect();
        // Bytes are joined before they are shown, as several may make a character.
        let answer = match self.separator {
            "" => visible_with_tabs(&elements.concat()),
            separator => elements.into_iter().map(visible_with_tabs).collect::<Vec<_>>().join(separator),
        };
        if !self.destination.is_terminal() {
            return self.destination.write(format!("{answer}\n").as_bytes());
        }
        let mut text = format!("{}\n  length {}\n", self.destination.screen().paint(&answer, BOLD), kept.len());
        for &(sequence, kept) in inputs {
            text += &format!("  {}\n", self.place(sequence, kept));
        }
        self.destination.write(text.as_bytes())
    }

    /// Where the `kept` elements lie in `sequence`. A short one is shown too, with those elements in colour.
    fn place(&self, sequence: &Sequence, kept: &[usize]) -> String {
        let range = kept.first().zip(kept.last()).map_or(0..0, |(&first, &last)| first..last + 1);
        let place = format!("{}, {} of {}", visible(sequence.name()), span(&range), sequence.len());
        let screen = self.destination.screen();
        if !screen.has_color || sequence.len() > SHOWN_ELEMENTS || self.unit == Unit::Line {
            return place;
        }
        let style = |position| if kept.binary_search(&position).is_ok() { KEPT } else { DIM };
        let marked = (0..sequence.len()).map(|at| screen.paint(&visible_bytes(sequence.element(at)), style(at)));
        format!("{place}: {}", marked.collect::<Vec<_>>().join(self.separator))
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.destination.finish()
    }
}
