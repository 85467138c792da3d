//! The options that say what an alignment weighs, and where it starts and ends.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::str::FromStr;

use anyalign::Mode;
use clap::builder::{EnumValueParser, PossibleValue, StringValueParser, TypedValueParser};
use clap::{Arg, Args, Command, ValueEnum};

use crate::decimal::Decimal;

#[derive(Debug, Args)]
#[command(next_help_heading = "Scoring")]
pub(crate) struct ScoringOptions {
    /// Where an alignment starts and ends [default: global]
    #[arg(long, value_parser = ModeParser)]
    pub(crate) mode: Option<ModeName>,
    /// A ready scoring [default: levenshtein, but the numbers of dna in local, overlap and extend]
    #[arg(long = "scoring", value_name = "NAME")]
    pub(crate) preset: Option<Preset>,
    /// Each edit costs 1, but IUPAC codes that share a base pair for free, as Y does with C and T
    #[arg(long)]
    pub(crate) iupac: bool,
    /// Costs to minimize, whole or decimal; combines only with --gap-open, --long-gaps and --end-gaps
    #[arg(
        long,
        value_name = "REPLACE,INSERT,DELETE[,SWAP]",
        allow_hyphen_values = true,
        conflicts_with_all = ["preset", "matched", "mismatch", "gap_extend", "matrix"],
    )]
    pub(crate) costs: Option<Costs>,
    /// The reward for a match [default: 2]
    #[arg(long = "match", value_name = "N", allow_hyphen_values = true)]
    pub(crate) matched: Option<Decimal>,
    /// The penalty for a mismatch, with either sign [default: 4]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub(crate) mismatch: Option<Decimal>,
    /// The penalty for a gap, on top of its elements, with either sign [default: 4; 11 for proteins; 0 with --costs]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub(crate) gap_open: Option<Decimal>,
    /// The penalty for each element of a gap, the first too, with either sign [default: 2; 1 for proteins]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub(crate) gap_extend: Option<Decimal>,
    /// A second pair of penalties for a gap, with either sign; each gap takes the cheaper pair. minimap2 has 24,1
    #[arg(long, value_name = "OPEN,EXTEND", allow_hyphen_values = true)]
    pub(crate) long_gaps: Option<GapWeights>,
    /// The penalties for a gap at an end that the mode does not leave free, with either sign [default: as other gaps]
    #[arg(long, value_name = "OPEN,EXTEND", allow_hyphen_values = true)]
    pub(crate) end_gaps: Option<GapWeights>,
    /// BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70, PAM250, NUC.4.4, BLASTP, a name from EMBOSS such
    /// as EDNAFULL, or a file in NCBI format
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["matched", "mismatch"])]
    pub(crate) matrix: Option<OsString>,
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

impl fmt::Display for ModeName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| formatter.write_str(value.get_name()))
    }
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

/// Reads `--mode`, and explains the names that mean different modes in different tools.
#[derive(Clone)]
struct ModeParser;

impl TypedValueParser for ModeParser {
    type Value = ModeName;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<ModeName, clap::Error> {
        let refuse_ambiguous = |name: String| match name.to_lowercase().replace(['-', '_', ' '], "").as_str() {
            "semiglobal" | "semi" | "sg" | "glocal" | "fit" | "fitting" | "endsfree" | "freeends" => {
                Err("tools disagree on this name; use infix for all of B anywhere in A, or overlap for free end gaps")
            }
            _ => Ok(()),
        };
        StringValueParser::new().try_map(refuse_ambiguous).parse_ref(command, arg, value)?;
        EnumValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(ModeName::value_variants().iter().filter_map(ValueEnum::to_possible_value)))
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
        let is_infinite = |cost: &str| {
            let cost = cost.trim().trim_start_matches('+').to_lowercase();
            cost.starts_with("inf") || cost == "∞"
        };
        if text.split(',').any(is_infinite) {
            return Err("a cost cannot be infinite; to rule an edit out, give it a large number such as 1000000".into());
        }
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

/// The weights of opening a gap, and of each of its elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GapWeights {
    pub(crate) open: Decimal,
    pub(crate) extend: Decimal,
}

impl FromStr for GapWeights {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split(',').collect::<Vec<_>>()[..] {
            [open, extend] => Ok(Self { open: open.parse()?, extend: extend.parse()? }),
            _ => Err("expected two numbers, as in 24,1".into()),
        }
    }
}
