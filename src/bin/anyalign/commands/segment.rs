//! `anyalign segment`

use std::ffi::OsString;

use anyalign::Dictionary;
use clap::Args;

use crate::args::examples;
use crate::args::input::{SingleOptions, Unit};
use crate::args::output::OutputOptions;
use crate::escape::visible;
use crate::failure::{Result, refuse_if};
use crate::input::file;
use crate::input::open::{self, Expectations};
use crate::input::read::{error::abridged, words};
use crate::output::answers;

/// Put the spaces back into a text
#[derive(Args)]
#[command(after_help = examples![
    r"printf 'the\nthese\nare\nreasons\n' | anyalign segment --literal thesearethereasons --words -",
    "segment run-together.txt --words words.txt",
])]
pub(super) struct Options {
    /// One word a line; with a count after each, the likeliest split wins instead of the shortest
    #[arg(long, value_name = "FILE")]
    words: OsString,
    #[command(flatten)]
    single: SingleOptions,
    #[command(flatten)]
    output: OutputOptions,
}

/// Each line of the text gives a line of words. Spaces that are there already stay boundaries.
pub(super) fn run(options: &Options) -> Result<()> {
    let unit = options.single.input.unit;
    refuse_if(unit.is_some_and(|unit| unit != Unit::Char), "segment splits between characters; drop --unit")?;
    refuse_if(options.single.input.folding.folding().accents, "segment tells accents apart; drop --ignore-accents")?;
    let text_file = options.single.file();
    let share_stdin = options.words == "-" && text_file.is_some_and(|file| file == "-");
    refuse_if(share_stdin, "only one of A and --words can be standard input")?;
    let mut destination = answers::destination(&options.output, text_file.into_iter().chain([&*options.words]))?;
    let dictionary = read_dictionary(options)?;

    let (mut source, mut encoder) = open::single(&options.single, Expectations::default())?;
    while let Some(sequence) = source.next(&mut encoder)? {
        let text = String::from_utf8_lossy(&sequence.record.text);
        for (number, line) in (1..).zip(text.split('\n')) {
            let place = if text.len() > line.len() { format!("line {number}: ") } else { String::new() };
            let spaced = split(&dictionary, line).map_err(|cause| source.blame(&sequence.record, place + &cause))?;
            destination.write(format!("{}\n", visible(&spaced)).as_bytes())?;
        }
    }
    destination.finish()
}

fn read_dictionary(options: &Options) -> Result<Dictionary<char>> {
    let words = file::read(&options.words, |file| words::read(file, options.single.input.settings()))?;
    Ok(if words.iter().any(|(_, count)| count.is_some()) {
        Dictionary::with_counts(words.iter().map(|(word, count)| (folded(word), count.unwrap_or(1))))
    } else {
        Dictionary::new(words.iter().map(|(word, _)| folded(word)))
    })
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

/// `text` without letter case. Each character gives exactly one, so that positions carry over. Going through upper
/// case unites σ and ς.
fn folded(text: &str) -> Vec<char> {
    let fold = |character: char| {
        let mut upper = character.to_uppercase();
        let single = if upper.len() == 1 { upper.next() } else { None };
        single.unwrap_or(character).to_lowercase().next().unwrap_or(character)
    };
    text.chars().map(fold).collect()
}
