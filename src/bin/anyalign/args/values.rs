//! The values that options take.

use std::str::FromStr;

use anstream::ColorChoice;
use anyalign::Mode;
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use encoding_rs::Encoding;

use crate::decimal::Decimal;
use crate::input::Format;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum ModeName {
    /// All of A with all of B (Needleman-Wunsch)
    Global,
    /// The best part of A with the best part of B (Smith-Waterman)
    Local,
    /// All of B, anywhere in A
    Infix,
    /// All of B, at the start of A
    Prefix,
    /// Gaps at the ends are free, as in EMBOSS needle
    Overlap,
    /// From the start of both, as far as it pays
    Extend,
}

impl From<ModeName> for Mode {
    fn from(name: ModeName) -> Self {
        match name {
            ModeName::Global => Self::Global,
            ModeName::Local => Self::Local,
            ModeName::Infix => Self::Infix,
            ModeName::Prefix => Self::Prefix,
            ModeName::Overlap => Self::Overlap,
            ModeName::Extend => Self::Extend,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Preset {
    /// Each edit costs 1
    Levenshtein,
    /// Each edit, or a swap of two neighbours, costs 1
    Osa,
    /// Each match scores 1, and nothing is replaced
    Lcs,
    /// Match 2, mismatch -4, gap open -4, gap extend -2; U equals T
    Dna,
    /// BLOSUM62, gap open -11, gap extend -1
    Protein,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Pairing {
    /// Each B with each A
    All,
    /// Record i of B with record i of A
    Zip,
    /// Each B with its best A
    Best,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum BlankLines {
    /// A blank line is no record
    Skip,
    /// A blank line is an empty record, so line i meets line i
    Keep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum RowFormat {
    Pretty,
    Tsv,
    Jsonl,
    Sam,
    Paf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Drawing {
    Pretty,
    Svg,
}

/// The formats of A and of B.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InputFormats(pub(crate) [Format; 2]);

impl FromStr for InputFormats {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let format = |name| match name {
            "fasta" => Ok(Format::Fasta),
            "fastq" => Ok(Format::Fastq),
            "text" => Ok(Format::Text),
            "lines" => Ok(Format::Lines),
            _ => Err("expected fasta, fastq, text or lines, or two of them with a comma"),
        };
        let (a, b) = text.split_once(',').unwrap_or((text, text));
        Ok(Self([format(a)?, format(b)?]))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Costs {
    pub(crate) replace: Decimal,
    pub(crate) insert: Decimal,
    pub(crate) delete: Decimal,
    pub(crate) swap: Option<Decimal>,
}

impl FromStr for Costs {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let costs = text.split(',').map(Decimal::from_str).collect::<Result<Vec<_>, _>>()?;
        match costs[..] {
            _ if costs.iter().any(|&cost| cost < Decimal::whole(0)) => {
                Err("costs cannot be negative; for rewards, use --match and --mismatch".into())
            }
            [replace, insert, delete] => Ok(Self { replace, insert, delete, swap: None }),
            [replace, insert, delete, swap] => Ok(Self { replace, insert, delete, swap: Some(swap) }),
            _ => Err("expected three or four numbers, as in 2,1,1".into()),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    number: u64,
    count: u64,
}

impl Shard {
    /// Whether the record with this index, counted from 0, belongs to the shard.
    pub(crate) fn holds(self, index: u64) -> bool {
        index % self.count + 1 == self.number
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("expected I/N with I from 1 to N, as in 2/8"),
        }
    }
}

/// A whole number, perhaps with K, M or G for a power of 1024.
pub(super) fn count(text: &str) -> Result<usize, &'static str> {
    let suffixed = |(suffix, factor)| Some((text.strip_suffix(suffix)?, factor));
    let suffixes = [(['K', 'k'], 1 << 10), (['M', 'm'], 1 << 20), (['G', 'g'], 1 << 30)];
    let (digits, factor) = suffixes.into_iter().find_map(suffixed).unwrap_or((text, 1));
    let number: usize = digits.parse().map_err(|_| "expected a whole number, perhaps with K, M or G after it")?;
    Ok(number.saturating_mul(factor))
}

pub(super) fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let known = |label: &str| Encoding::for_label(label.as_bytes());
    match known(label).or_else(|| known(&label.replace('-', ""))) {
        Some(encoding) if encoding.is_ascii_compatible() => Ok(encoding),
        Some(_) => Err("UTF-16 is detected without this option, and ISO-2022 needs converting with iconv"),
        None => Err("expected the name of an encoding, such as windows-1252, latin1, koi8-r, gbk or shift_jis"),
    }
}

pub(super) fn color() -> impl TypedValueParser<Value = ColorChoice> {
    PossibleValuesParser::new(["auto", "always", "never"]).map(|name| match name.as_str() {
        "always" => ColorChoice::Always,
        "never" => ColorChoice::Never,
        _ => ColorChoice::Auto,
    })
}
