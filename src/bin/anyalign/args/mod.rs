//! The command line. The doc comments here are the text of `--help` and of the man page.

mod values;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anstream::ColorChoice;
use clap::{Args, Parser, Subcommand};
use encoding_rs::Encoding;

pub(crate) use self::values::{
    BlankLines, Costs, Drawing, InputFormats, ModeName, Pairing, Preset, RowFormat, Shard, Unit,
};
use crate::decimal::Decimal;

macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:", $("\n  anyalign ", $line),+) };
}

/// Exact pairwise alignment of DNA, proteins and text, under any costs
///
/// A holds the references (the old text, the haystack) and B the queries (the new text, the needle). Each is FASTA,
/// FASTQ, text or lines, plain or gzipped, told apart by content.
///
/// Exit status: 0 done, 1 bad input or a failed write, 2 bad usage.
#[derive(Debug, Parser)]
#[command(name = "anyalign", version, max_term_width = 110, after_help = examples![
    "align --literal kitten sitting",
    "align genes.fa reads.fq.gz --mode local --both-strands -o reads.sam",
    "find genome.fa primers.fa --cutoff 2",
    "nearest words.txt typos.txt --limit 3 --format tsv",
])]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Align each record of B (queries) with each record of A (references)
    #[command(after_help = examples![
        "align --literal kitten sitting",
        "align alpha.fa beta.fa --scoring protein --mode local",
        "align genes.fa reads.fq.gz --mode local --both-strands --pairing best -o reads.sam",
        "align said.txt heard.txt --input lines --unit word --pairing zip --blank-lines keep",
    ])]
    Align {
        /// Which records meet
        #[arg(long, default_value = "all", help_heading = "Search")]
        pairing: Pairing,
        /// What a blank line is under --pairing zip on --input lines [default: skipped, unless that is ambiguous]
        #[arg(long, value_name = "RULE", help_heading = "Search")]
        blank_lines: Option<BlankLines>,
        #[command(flatten)]
        search: SearchOptions,
    },
    /// Find every occurrence of each B in each A
    #[command(
        mut_arg("cutoff", |cutoff| cutoff.required(true)),
        mut_arg("mode", |mode| mode.hide(true)),
        after_help = examples![
            "find genome.fa primers.fa --cutoff 2 --both-strands --format tsv",
            "find --literal 'the colour of colors' color --cutoff 1",
        ],
    )]
    Find {
        #[command(flatten)]
        search: SearchOptions,
    },
    /// List the best records of A for each record of B, best first
    #[command(after_help = examples![
        "nearest words.txt typos.txt --limit 3 --scoring osa --score-only",
        "nearest proteins.fa queries.fa --limit 10 --scoring protein --mode local -o hits.tsv",
    ])]
    Nearest {
        /// How many records of A to list for each record of B
        #[arg(long, value_name = "K", default_value = "1", help_heading = "Search")]
        limit: NonZeroUsize,
        #[command(flatten)]
        search: SearchOptions,
    },
    /// Draw the dynamic-programming table, with its pointers and the best path
    #[command(after_help = examples![
        "table --literal kitten sitting",
        "table --literal HEAGAWGHEE PAWHEAE --mode local --matrix BLOSUM50 -o table.svg",
    ])]
    Table(TableOptions),
    /// Print a longest common subsequence
    #[command(after_help = examples!["lcs --literal ABCBDAB BDCABA --all", "lcs old.txt new.txt --unit word"])]
    Lcs {
        /// List all the distinct ones
        #[arg(long)]
        all: bool,
        /// Stop with an error past so many answers for one pair
        #[arg(long, value_name = "N", default_value = "100000", value_parser = values::count, requires = "all")]
        max_answers: usize,
        #[command(flatten)]
        pair: PairOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Print a longest common substring
    #[command(after_help = examples!["substring human.fa orangutan.fa", "substring essay.txt source.txt --unit word"])]
    Substring {
        #[command(flatten)]
        pair: PairOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Print a longest palindromic subsequence
    #[command(after_help = examples!["palindrome --literal character"])]
    Palindrome {
        /// A file, or - for standard input
        a: OsString,
        #[command(flatten)]
        input: InputOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Put the spaces back into a text
    #[command(after_help = examples!["segment --literal thesearethereasons --words /usr/share/dict/words"])]
    Segment {
        /// A file, or - for standard input
        a: OsString,
        /// One word a line; with a count after each, the likeliest split wins instead of the shortest
        #[arg(long, value_name = "FILE")]
        words: OsString,
        #[command(flatten)]
        input: InputOptions,
        #[command(flatten)]
        output: OutputOptions,
    },
    /// Print a shell's completion script
    #[command(after_help = examples!["completions bash > ~/.local/share/bash-completion/completions/anyalign"])]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = examples!["man > ~/.local/share/man/man1/anyalign.1"])]
    Man,
}

#[derive(Debug, Args)]
pub(crate) struct SearchOptions {
    /// Leave out what scores worse than N, which keeps its sign
    #[arg(long, value_name = "N", allow_hyphen_values = true, help_heading = "Search")]
    pub(crate) cutoff: Option<Decimal>,
    /// Also try the reverse complement of B
    #[arg(long, help_heading = "Search")]
    pub(crate) both_strands: bool,
    /// Give scores without alignments
    #[arg(long, help_heading = "Search")]
    pub(crate) score_only: bool,
    /// Take only records I, I+N, I+2N, ... of B, counted from 1
    #[arg(long, value_name = "I/N", help_heading = "Search")]
    pub(crate) shard: Option<Shard>,
    /// How many threads work; the output is the same for every N [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024), help_heading = "Search")]
    pub(crate) threads: Option<u16>,
    #[command(flatten)]
    pub(crate) scoring: ScoringOptions,
    /// The form of the rows [default: by the extension of -o, else pretty]
    #[arg(long, help_heading = "Output")]
    pub(crate) format: Option<RowFormat>,
    #[command(flatten)]
    pub(crate) output: OutputOptions,
    #[command(flatten)]
    pub(crate) pair: PairOptions,
}

#[derive(Debug, Args)]
pub(crate) struct TableOptions {
    #[command(flatten)]
    pub(crate) scoring: ScoringOptions,
    /// The form of the drawing [default: by the extension of -o, else pretty]
    #[arg(long, help_heading = "Output")]
    pub(crate) format: Option<Drawing>,
    /// Refuse a table with more cells
    #[arg(long, value_name = "N", default_value = "250000", value_parser = values::count, help_heading = "Output")]
    pub(crate) max_cells: usize,
    #[command(flatten)]
    pub(crate) output: OutputOptions,
    #[command(flatten)]
    pub(crate) pair: PairOptions,
}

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

#[derive(Debug, Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct InputOptions {
    /// The arguments are the sequences themselves, not files
    #[arg(long, conflicts_with = "formats")]
    pub(crate) literal: bool,
    /// fasta, fastq, text (the file is one sequence) or lines (each line is one); two, as in fasta,lines, for A and B
    /// [default: detected; else text, but lines for nearest]
    #[arg(long = "input", value_name = "FORMAT")]
    pub(crate) formats: Option<InputFormats>,
    /// What counts as one element [default: byte for FASTA and FASTQ, else char]
    #[arg(long)]
    pub(crate) unit: Option<Unit>,
    /// The encoding of text that is neither UTF-8 nor UTF-16, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME", value_parser = values::encoding)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// Refuse a longer sequence
    #[arg(long, value_name = "BYTES", default_value = "1G", value_parser = values::count)]
    pub(crate) max_length: usize,
    /// Refuse a longer header line
    #[arg(long, value_name = "BYTES", default_value = "1M", value_parser = values::count)]
    pub(crate) max_header: usize,
    /// Refuse gzip data that expands to more than 256 MiB plus so many times its size
    #[arg(long, value_name = "RATIO", default_value = "200")]
    pub(crate) max_expansion: u64,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Scoring")]
pub(crate) struct ScoringOptions {
    /// Where an alignment starts and ends [default: global]
    #[arg(long)]
    pub(crate) mode: Option<ModeName>,
    /// A ready scoring [default: levenshtein, but the numbers of dna in local, overlap and extend]
    #[arg(long = "scoring", value_name = "NAME")]
    pub(crate) preset: Option<Preset>,
    /// Costs to minimize, whole or decimal; combines only with --gap-open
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
    /// BLOSUM45, BLOSUM50, BLOSUM62, BLOSUM80, BLOSUM90, PAM30, PAM70, PAM250, NUC.4.4, or a file in NCBI format
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["matched", "mismatch"])]
    pub(crate) matrix: Option<OsString>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputOptions {
    /// Write to FILE, whole or not at all; gzipped if it ends in .gz
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub(crate) path: Option<PathBuf>,
    /// When to use colour; auto means on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "WHEN", default_value = "auto", value_parser = values::color())]
    pub(crate) color: ColorChoice,
}
