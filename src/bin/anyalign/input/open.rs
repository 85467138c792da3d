//! Opens the arguments of a run, and settles what their text means and what counts as one element.

use std::ffi::OsStr;
use std::fs;
use std::io::ErrorKind;

use super::encoder::{Encoder, Letters, Uracil};
use super::file;
use super::hints::{self, Hint};
use super::read::error::abridged;
use super::read::pasted::LineBreaks;
use super::read::settings::{Format, Settings};
use super::sequence::Sequence;
use super::source::Source;
use crate::args::input::{InputOptions, Literal, PairOptions, Role, SingleOptions, Unit};
use crate::failure::{Failure, Result, refuse_if};
use crate::stderr;

/// What a subcommand expects of its input.
#[derive(Default)]
pub(crate) struct Expectations {
    pub(crate) plain_text: PlainText,
    pub(crate) letters: Letters,
    pub(crate) hints: Vec<Hint>,
}

/// What a file without headers is likely to hold, unless `--input` says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum PlainText {
    #[default]
    OneSequence,
    /// A is one sequence. So is B, but its user may well have meant a list, such as one of primers.
    Needles,
    /// Each line is a sequence.
    List,
    /// Each line is a sequence, even if the file begins like FASTA or FASTQ.
    Transcript,
}

pub(crate) struct Inputs {
    pub(crate) a: Source,
    pub(crate) b: Source,
    pub(crate) encoder: Encoder,
}

impl Inputs {
    pub(crate) fn open(pair: &PairOptions, expected: Expectations) -> Result<Self> {
        let share_stdin = pair.files().filter(|&file| file == "-").count() == 2;
        refuse_if(share_stdin, "only one of A and B can be standard input")?;
        let arguments = [(&*pair.a, Role::Reference), (&*pair.b, Role::Query)];
        let (mut sources, encoder) = open(&arguments, &pair.input, expected)?;
        let (b, a) = (sources.remove(1), sources.remove(0));
        Ok(Self { a, b, encoder })
    }

    /// Visits each record of B with each record of A.
    pub(crate) fn for_each_pair(mut self, mut visit: impl FnMut(&Sequence, &Sequence) -> Result<()>) -> Result<()> {
        let references = self.a.read_all(&mut self.encoder)?;
        while let Some(query) = self.b.next(&mut self.encoder)? {
            references.iter().try_for_each(|reference| visit(reference, &query))?;
        }
        Ok(())
    }
}

/// Opens the input of a subcommand that has no B.
pub(crate) fn single(single: &SingleOptions, expected: Expectations) -> Result<(Source, Encoder)> {
    let options = &single.input;
    let has_two_formats = options.formats.is_some_and(|formats| formats.a != formats.b);
    refuse_if(has_two_formats, "there is one input, so --input takes one format")?;
    refuse_if(options.literal.which == Some(Literal::B), "there is no B; pass --literal alone")?;
    let (mut sources, encoder) = open(&[(&single.a, Role::Reference)], options, expected)?;
    Ok((sources.remove(0), encoder))
}

/// Gives a source for each of `arguments`, and the encoder that they share.
fn open(
    arguments: &[(&OsStr, Role)],
    options: &InputOptions,
    expected: Expectations,
) -> Result<(Vec<Source>, Encoder)> {
    let Expectations { plain_text, mut letters, mut hints } = expected;
    let all_literal = arguments.iter().all(|&(_, role)| options.is_literal(role));
    refuse_if(all_literal && options.formats.is_some(), "--input is for files; drop it, or drop --literal")?;
    refuse_sequence_as_file(arguments, options)?;
    let sources = arguments.iter().map(|&(argument, role)| {
        let columns = options.columns((arguments.len() > 1).then_some(role));
        Source::open(argument, role, options, settings(options, role, plain_text), columns.as_ref())
    });
    let mut sources = sources.collect::<Result<Vec<_>>>()?;
    refuse_if(
        options.column.is_some() && !sources.iter().any(|source| source.is_table() || source.format().is_none()),
        "--column needs a CSV or TSV file; drop it, or pass --input lines for a table that begins with '>' or '@'",
    )?;

    let has_sequence_file = sources.iter().any(|source| source.format().is_some_and(Format::holds_residues));
    letters.degap = options.degap;
    if options.has_tokens() {
        refuse_if(has_sequence_file, "FASTA and its like have no words or lines; drop --unit, or pass --input text")?;
        refuse_if(letters.need_bytes, "a matrix scores letters, not words or lines; drop --unit")?;
        refuse_if(letters.both_strands, "--both-strands complements letters, not words or lines; drop --unit")?;
        refuse_if(letters.degap, "--degap drops letters, not words or lines; drop --unit")?;
        // Words under `--scoring dna` take its numbers and nothing else.
        letters = Letters { are_residues: false, ignore_case: false, uracil: Uracil::Distinct, ..letters };
    }

    let are_residues = has_sequence_file || letters.are_residues;
    if are_residues {
        for (source, &(_, role)) in sources.iter_mut().zip(arguments) {
            let may_be_list = has_sequence_file || (plain_text == PlainText::Needles && role == Role::Query);
            let is_guessed = options.formats.is_none();
            source.expect_residues(if may_be_list && is_guessed { LineBreaks::MaySeparate } else { LineBreaks::Wrap });
        }
        // The readers give residues in upper case.
        letters.ignore_case = false;
        hints.push(hints::sequence_on_header_line());
        hints.push(hints::gap_symbols());
    }
    let is_format_guessed = !are_residues && options.column.is_none() && options.formats.is_none();
    if is_format_guessed
        && sources.iter().any(Source::is_lines)
        && let Some(message) = table_taken_as_lines(arguments, options)
    {
        stderr::warn(&message);
    }
    if let Some(message) = file_taken_literally(arguments, options) {
        stderr::warn(&message);
        // Any other hint would be about the letters of the file's name.
        hints.clear();
    }

    // All of these allow only ASCII, where bytes, characters and graphemes are the same.
    let is_ascii = are_residues || letters.need_bytes || letters.both_strands;
    let unit = if is_ascii { Unit::Byte } else { options.unit.unwrap_or(Unit::Char) };
    letters.folding = options.folding.folding();
    if unit == Unit::Byte && !are_residues {
        let folds = letters.folding.accents || letters.folding.case && !letters.ignore_case;
        refuse_if(
            folds,
            "bytes and the letters of a matrix are taken as they are; drop --ignore-case and --ignore-accents",
        )?;
    }
    Ok((sources, Encoder::new(unit, letters, hints)))
}

fn settings(options: &InputOptions, role: Role, plain_text: PlainText) -> Settings {
    let given = options.formats.map(|formats| formats.of(role));
    let (format, plain_format) = match plain_text {
        PlainText::OneSequence | PlainText::Needles => (given, Format::Text),
        PlainText::List => (given, Format::Lines),
        PlainText::Transcript => (given.or(Some(Format::Lines)), Format::Lines),
    };
    Settings { format, plain_format, ..options.settings() }
}

/// A hint for a file that is named as a table, and whose rows are compared whole.
fn table_taken_as_lines(arguments: &[(&OsStr, Role)], options: &InputOptions) -> Option<String> {
    let is_table = |argument: &OsStr| {
        let name = argument.to_string_lossy().to_lowercase();
        [".csv", ".tsv"].iter().any(|extension| name.trim_end_matches(".gz").ends_with(extension))
    };
    let (name, _) = arguments.iter().find(|&&(argument, role)| !options.is_literal(role) && is_table(argument))?;
    let cure = "pass --column NAME to read one column, or --input lines if that is meant";
    Some(format!("{}: each whole line is a record, the header too; {cure}", name.display()))
}

/// Advises `--literal` where an argument names no file and does not look like a path.
fn refuse_sequence_as_file(arguments: &[(&OsStr, Role)], options: &InputOptions) -> Result<()> {
    let is_path = |argument: &OsStr| argument == "-" || argument.to_string_lossy().contains(['.', '/', '\\']);
    let absence = |argument: &OsStr| {
        let error = fs::metadata(argument).err().filter(|_| !is_path(argument))?;
        // A pasted gene is too long for the name of a file.
        matches!(error.kind(), ErrorKind::NotFound | ErrorKind::InvalidFilename).then_some(error)
    };
    let is_meant_literally =
        |&(argument, role): &(&OsStr, Role)| options.is_literal(role) || absence(argument).is_some();
    for &(argument, role) in arguments.iter().filter(|&&(_, role)| !options.is_literal(role)) {
        if let Some(error) = absence(argument) {
            let which =
                if arguments.iter().all(is_meant_literally) { String::new() } else { format!("={}", role.letter()) };
            let cause = format!("{error}; to give a sequence itself, pass --literal{which}");
            return Err(Failure::at(&abridged(&file::label(argument)), cause));
        }
    }
    Ok(())
}

/// A hint for a literal that is the name of a file.
fn file_taken_literally(arguments: &[(&OsStr, Role)], options: &InputOptions) -> Option<String> {
    let is_file = |argument: &OsStr| fs::metadata(argument).is_ok_and(|found| !found.is_dir());
    let &(name, _) = arguments.iter().find(|&&(argument, role)| options.is_literal(role) && is_file(argument))?;
    let cure = match arguments.iter().find(|&&(argument, role)| options.is_literal(role) && !is_file(argument)) {
        Some((_, role)) => format!("pass --literal={} instead", role.letter()),
        None => "drop --literal".into(),
    };
    Some(format!("--literal takes the name '{}' itself as the sequence; to read that file, {cure}", name.display()))
}
