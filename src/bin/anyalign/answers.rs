//! `lcs`, `substring`, `palindrome` and `segment`: one answer a line, and on a terminal also where it lies.

use std::ffi::OsStr;

use anstyle::{AnsiColor, Style};
use anyalign::Dictionary;

use crate::args::{InputOptions, OutputOptions, PairOptions, Unit};
use crate::failure::{Failure, Result, refuse_if};
use crate::input::{self, Format, abridged};
use crate::output::escape::{visible, visible_bytes};
use crate::output::pretty::{BOLD, DIM, span};
use crate::output::{Sink, paint};
use crate::sequence::{Letters, Sequence};
use crate::source;

/// The longest input that a terminal shows beside the answer.
const SHOWN_ELEMENTS: usize = 400;

/// The cure for an `-o` that names a format.
const PLAIN: Option<&str> = Some("its answers are plain text, so end the name in .txt");

const KEPT: Style = AnsiColor::Green.on_default().bold();

/// With `all`, every distinct answer, and an error past so many.
pub(crate) fn lcs(pair: &PairOptions, all: Option<usize>, output: &OutputOptions) -> Result<()> {
    each_pair(pair, output, all.is_some(), |printer, a, b| {
        let mut print = |matched: Vec<(usize, usize)>| {
            let (in_a, in_b): (Vec<_>, Vec<_>) = matched.into_iter().unzip();
            printer.answer(&[(a, &in_a), (b, &in_b)])
        };
        let Some(most) = all else { return print(anyalign::lcs(&a.widened(), &b.widened())) };
        let mut answers = anyalign::all_lcs(&a.widened(), &b.widened())?;
        answers.by_ref().take(most).try_for_each(print)?;
        match answers.next() {
            Some(_) => {
                Err(Failure::Run(format!("there are more than {most} answers; raise --max-answers for the rest")))
            }
            None => Ok(()),
        }
    })
}

pub(crate) fn substring(pair: &PairOptions, output: &OutputOptions) -> Result<()> {
    each_pair(pair, output, false, |printer, a, b| {
        let (in_a, in_b) = anyalign::longest_common_substring(&a.widened(), &b.widened());
        printer.answer(&[(a, &Vec::from_iter(in_a)), (b, &Vec::from_iter(in_b))])
    })
}

pub(crate) fn palindrome(a: &OsStr, options: &InputOptions, output: &OutputOptions) -> Result<()> {
    let sink = Sink::create(output, &[a], PLAIN)?;
    let (mut source, mut encoder) = source::open_one(a, options)?;
    let mut printer = Printer { sink, unit: encoder.unit(), has_many: false };
    while let Some(sequence) = source.next(&mut encoder)? {
        printer.answer(&[(&sequence, &anyalign::longest_palindromic_subsequence(&sequence.widened()))])?;
        encoder.forget_references();
    }
    source.warn_if_empty();
    printer.sink.finish()
}

fn each_pair(
    pair: &PairOptions,
    output: &OutputOptions,
    has_many: bool,
    answer: impl Fn(&mut Printer, &Sequence, &Sequence) -> Result<()>,
) -> Result<()> {
    let sink = Sink::create(output, &[&pair.a, &pair.b], PLAIN)?;
    let (mut a, mut b, mut encoder) = source::open_pair(pair, Format::Text, Letters::default())?;
    let references = a.read_all(&mut encoder)?;
    let mut printer = Printer { sink, unit: encoder.unit(), has_many };
    while let Some(query) = b.next(&mut encoder)? {
        references.iter().try_for_each(|reference| answer(&mut printer, reference, &query))?;
    }
    a.warn_if_empty();
    b.warn_if_empty();
    printer.sink.finish()
}

struct Printer {
    sink: Sink,
    unit: Unit,
    /// A pair may have several answers, so one made of lines must still fit a line.
    has_many: bool,
}

impl Printer {
    /// Prints the elements that are kept, which are the same in each of the inputs.
    fn answer(&mut self, inputs: &[(&Sequence, &[usize])]) -> Result<()> {
        let (first, kept) = inputs[0];
        let separator = match self.unit {
            Unit::Word => " ",
            Unit::Line if self.has_many => "\\n",
            Unit::Line => "\n",
            _ => "",
        };
        let elements: Vec<_> = kept.iter().map(|&position| first.element(position)).collect();
        // Bytes are joined before they are shown, as several may make a character.
        let answer = match separator {
            "" => one_line(&elements.concat()),
            _ => elements.into_iter().map(one_line).collect::<Vec<_>>().join(separator),
        };
        if !self.sink.is_terminal() {
            return self.sink.write(format!("{answer}\n").as_bytes());
        }
        let color = self.sink.has_color();
        let mut text = format!("{}\n  length {}\n", paint(&answer, BOLD, color), kept.len());
        for &(sequence, kept) in inputs {
            let range = kept.first().zip(kept.last()).map_or(0..0, |(&first, &last)| first..last + 1);
            text += &format!("  {}, {} of {}", visible(sequence.name()), span(&range), sequence.len());
            if color && sequence.len() <= SHOWN_ELEMENTS && self.unit != Unit::Line {
                let style = |position| if kept.binary_search(&position).is_ok() { KEPT } else { DIM };
                let marked =
                    (0..sequence.len()).map(|at| paint(&visible_bytes(sequence.element(at)), style(at), color));
                text += &format!(": {}", marked.collect::<Vec<_>>().join(separator));
            }
            text.push('\n');
        }
        self.sink.write(text.as_bytes())
    }
}

/// An answer has no columns to break, so its tabs stay.
fn one_line(text: &[u8]) -> String {
    text.split(|&byte| byte == b'\t').map(visible_bytes).collect::<Vec<_>>().join("\t")
}

/// Each line of the text gives a line of words. Spaces that are there already stay boundaries.
pub(crate) fn segment(a: &OsStr, words: &OsStr, options: &InputOptions, output: &OutputOptions) -> Result<()> {
    refuse_if(options.unit.is_some_and(|unit| unit != Unit::Char), "segment splits between characters; drop --unit")?;
    refuse_if(words == "-" && a == "-" && !options.literal, "only one of A and --words can be standard input")?;
    let mut sink = Sink::create(output, &[a, words], PLAIN)?;
    let words = source::read_file(words, |file| input::read_words(file, source::settings(options)))?;
    let dictionary = if words.iter().any(|(_, count)| count.is_some()) {
        Dictionary::with_counts(words.iter().map(|(word, count)| (folded(word), count.unwrap_or(1))))
    } else {
        Dictionary::new(words.iter().map(|(word, _)| folded(word)))
    };

    let (mut source, _) = source::open_one(a, options)?;
    let mut record = input::Record::default();
    while source.read(&mut record)? {
        let text = String::from_utf8_lossy(&record.text);
        for (number, line) in (1..).zip(text.split('\n')) {
            let place = if text.len() > line.len() { format!("line {number}: ") } else { String::new() };
            let spaced = split(&dictionary, line).map_err(|cause| source.blame(&record, place + &cause))?;
            sink.write(format!("{}\n", visible(&spaced)).as_bytes())?;
        }
    }
    source.warn_if_empty();
    sink.finish()
}

fn split(dictionary: &Dictionary<char>, line: &str) -> std::result::Result<String, String> {
    let (characters, folded): (Vec<char>, _) = (line.chars().collect(), folded(line));
    let (mut spaced, mut start) = (String::new(), 0);
    for piece in folded.split(|character| character.is_whitespace()) {
        let ranges = dictionary.segment(piece).map_err(|error| {
            let reached = start + error.position().unwrap_or_default();
            let rest = abridged(&String::from_iter(&characters[reached..]));
            format!(
                "there is no split into words: the furthest one covers {reached} characters, and stops before '{rest}'"
            )
        })?;
        for range in ranges {
            spaced.extend(characters[start..][range].iter().chain(&[' ']));
        }
        start += piece.len() + 1;
    }
    spaced.pop();
    Ok(spaced)
}

/// One character for each, so that positions carry over. Going through upper case unites σ and ς.
fn folded(text: &str) -> Vec<char> {
    let fold = |character: char| {
        let mut upper = character.to_uppercase();
        let single = if upper.len() == 1 { upper.next() } else { None };
        single.unwrap_or(character).to_lowercase().next().unwrap_or(character)
    };
    text.chars().map(fold).collect()
}
