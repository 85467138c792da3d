//! The arguments A and B, and the options that say how to read them.

use std::ffi::{OsStr, OsString};
use std::str::FromStr;

use clap::{Args, ValueEnum};
use encoding_rs::Encoding;

use super::count;
use crate::input::folding::Folding;
use crate::input::read::settings::{Format, Limits, Settings};
use crate::input::read::table::column::{Column, Columns};

#[derive(Debug, Args)]
pub(crate) struct PairOptions {
    /// The references: a file, or - for standard input
    #[arg(help_heading = None)]
    pub(crate) a: OsString,
    /// The queries: a file, or - for standard input
    #[arg(help_heading = None)]
    pub(crate) b: OsString,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

impl PairOptions {
    /// Those of A and B that name a file or standard input.
    pub(crate) fn files(&self) -> impl Iterator<Item = &OsStr> {
        self.input.file(&self.a, Role::Reference).into_iter().chain(self.input.file(&self.b, Role::Query))
    }
}

#[derive(Debug, Args)]
pub(crate) struct SingleOptions {
    /// A file, or - for standard input
    #[arg(help_heading = None)]
    pub(crate) a: OsString,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

impl SingleOptions {
    /// A, if it names a file or standard input.
    pub(crate) fn file(&self) -> Option<&OsStr> {
        self.input.file(&self.a, Role::Reference)
    }
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputOptions {
    #[command(flatten)]
    pub(crate) literal: LiteralOption,
    /// fasta, fastq, genbank, embl (for UniProt too), text (the file is one sequence) or lines (each line is
    /// one); two, as in fasta,lines, for A and B
    /// [default: detected; else text, but lines for nearest, pairs, matrix and wer]
    #[arg(long = "input", value_name = "FORMAT")]
    pub(crate) formats: Option<InputFormats>,
    /// The records are this column of a CSV or TSV file, by its heading or its number from 1; two, as in name,2, for
    /// A and B, where an empty one means a file that is no table
    #[arg(long, value_name = "NAME|N")]
    pub(crate) column: Option<String>,
    /// The column that names the records, given as --column is [default: their text names them]
    #[arg(long, value_name = "NAME|N", requires = "column")]
    pub(crate) name_column: Option<String>,
    /// The first row of the table is a record too
    #[arg(long, requires = "column")]
    no_header: bool,
    #[command(flatten)]
    pub(crate) folding: FoldingOptions,
    /// What counts as one element [default: byte for DNA and proteins, else char]
    #[arg(long)]
    pub(crate) unit: Option<Unit>,
    /// Drop the gap symbols - and . from the sequences
    #[arg(long)]
    pub(crate) degap: bool,
    /// The encoding of text that is neither UTF-8 nor UTF-16, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// Refuse a longer sequence
    #[arg(long, value_name = "BYTES", default_value = "1G", value_parser = count::parse)]
    pub(crate) max_length: usize,
    /// Refuse a longer header line
    #[arg(long, value_name = "BYTES", default_value = "1M", value_parser = count::parse)]
    pub(crate) max_header: usize,
    /// Refuse gzip data that expands to more than 256 MiB plus so many times its size
    #[arg(long, value_name = "RATIO", default_value = "200")]
    pub(crate) max_expansion: u64,
}

impl InputOptions {
    /// Whether the argument in this `role` is the sequence itself.
    pub(crate) fn is_literal(&self, role: Role) -> bool {
        self.literal.holds(role)
    }

    /// The columns to read of the argument in this `role`, which is `None` where there is only one argument.
    pub(crate) fn columns(&self, role: Option<Role>) -> Option<Columns> {
        let column = |whole: &String| {
            let own = match (whole.split(',').collect::<Vec<_>>().as_slice(), role) {
                (&[a, _], Some(Role::Reference)) => a,
                (&[_, b], Some(Role::Query)) => b,
                _ => whole,
            };
            (!own.is_empty()).then(|| Column { own: own.into(), whole: whole.clone() })
        };
        let name = self.name_column.as_ref().and_then(column);
        Some(Columns { text: column(self.column.as_ref()?)?, name, has_header: !self.no_header })
    }

    fn file<'a>(&self, argument: &'a OsStr, role: Role) -> Option<&'a OsStr> {
        (!self.is_literal(role)).then_some(argument)
    }

    /// Whether the elements are words or lines, and so not letters.
    pub(crate) fn has_tokens(&self) -> bool {
        matches!(self.unit, Some(Unit::Word | Unit::Line))
    }

    /// What the options say about any file, be it A, B, a matrix or a word list.
    pub(crate) fn settings(&self) -> Settings {
        Settings {
            format: None,
            plain_format: Format::Text,
            only_plain: self.has_tokens(),
            encoding: self.encoding,
            raw: self.unit == Some(Unit::Byte),
            limits: Limits { header: self.max_header, length: self.max_length, expansion: self.max_expansion },
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct LiteralOption {
    /// The arguments are the sequences themselves, not files; with =a or =b, only that one is
    #[arg(
        long = "literal",
        value_name = "a|b",
        num_args = 0..=1,
        require_equals = true,
        default_missing_value = "both",
        help_heading = "Input"
    )]
    pub(crate) which: Option<Literal>,
}

impl LiteralOption {
    /// Whether the argument in this `role` is the sequence itself.
    pub(crate) fn holds(&self, role: Role) -> bool {
        matches!(
            (self.which, role),
            (Some(Literal::Both), _) | (Some(Literal::A), Role::Reference) | (Some(Literal::B), Role::Query)
        )
    }
}

#[derive(Debug, Args)]
pub(crate) struct FoldingOptions {
    /// Upper and lower case are equal; the output shows the text as it was typed
    #[arg(long, help_heading = "Input")]
    ignore_case: bool,
    /// Letters are equal with and without accents and other combining marks
    #[arg(long, help_heading = "Input")]
    ignore_accents: bool,
}

impl FoldingOptions {
    pub(crate) fn folding(&self) -> Folding {
        Folding { case: self.ignore_case, accents: self.ignore_accents, punctuation: false }
    }
}

/// A holds the references, and B the queries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Reference,
    Query,
}

impl Role {
    /// The argument's letter, in lower case.
    pub(crate) fn letter(self) -> &'static str {
        match self {
            Self::Reference => "a",
            Self::Query => "b",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Literal {
    A,
    B,
    #[value(hide = true)]
    Both,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Unit {
    /// A byte, with text taken as it is stored
    Byte,
    /// A Unicode character
    Char,
    /// What a reader sees as one character
    Grapheme,
    /// What stands between spaces
    Word,
    /// A line
    Line,
}

/// The value of `--input`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InputFormats {
    pub(crate) a: Format,
    pub(crate) b: Format,
}

impl InputFormats {
    pub(crate) fn of(self, role: Role) -> Format {
        match role {
            Role::Reference => self.a,
            Role::Query => self.b,
        }
    }
}

impl FromStr for InputFormats {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let format = |name| match name {
            "fasta" => Ok(Format::Fasta),
            "fastq" => Ok(Format::Fastq),
            "genbank" => Ok(Format::GenBank),
            "embl" => Ok(Format::Embl),
            "text" => Ok(Format::Text),
            "lines" => Ok(Format::Lines),
            _ => Err("expected fasta, fastq, genbank, embl, text or lines, or two of them with a comma"),
        };
        let (a, b) = text.split_once(',').unwrap_or((text, text));
        Ok(Self { a: format(a)?, b: format(b)? })
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let known = |label: &str| Encoding::for_label(label.as_bytes());
    match known(label).or_else(|| known(&label.replace('-', ""))) {
        Some(encoding) if encoding.is_ascii_compatible() => Ok(encoding),
        Some(_) => Err("UTF-16 is detected without this option, and ISO-2022 needs converting with iconv"),
        None => Err("expected the name of an encoding, such as windows-1252, latin1, koi8-r, gbk or shift_jis"),
    }
}
