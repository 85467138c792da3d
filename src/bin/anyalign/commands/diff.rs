//! `anyalign diff`

use std::ffi::{OsStr, OsString};

use clap::{Args, ValueEnum};

use crate::args::input::{FoldingOptions, LiteralOption, Role};
use crate::args::output::OutputOptions;
use crate::args::{count, examples};
use crate::diff::{changes, unified::Unified};
use crate::failure::{self, Failure, Result, refuse_if};
use crate::input::file;
use crate::input::read::text;
use crate::output::destination::Destination;
use crate::output::extension::{self, Content};
use crate::stderr;

/// Print a minimal unified diff, which patch applies
///
/// The files are compared as bytes, so line ends and a last newline count.
///
/// Exit status: 0 the same, 1 different, 2 trouble.
#[derive(Args)]
#[command(after_help = examples![
    "diff --literal 'the quick brown fox' 'the slow brown dog' --unit word",
    "diff old.txt new.txt -U 1 -o changes.patch",
])]
pub(super) struct Options {
    /// The old file, or - for standard input
    a: OsString,
    /// The new file, or - for standard input
    b: OsString,
    /// How many unchanged lines to show around a change
    #[arg(short = 'U', long = "unified", value_name = "N", default_value = "3")]
    context: usize,
    /// People type `diff -u` from habit, so the flag is accepted. It changes nothing.
    #[arg(short = 'u', hide = true)]
    _unified: bool,
    /// What a change is made of
    #[arg(long, default_value = "line")]
    unit: Unit,
    /// Read CRLF as LF
    #[arg(long, help_heading = "Input")]
    strip_trailing_cr: bool,
    #[command(flatten)]
    literal: LiteralOption,
    #[command(flatten)]
    folding: FoldingOptions,
    /// Refuse a longer file
    #[arg(long, value_name = "BYTES", default_value = "1G", value_parser = count::parse, help_heading = "Input")]
    max_length: usize,
    #[command(flatten)]
    output: OutputOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Unit {
    /// Whole lines, for patch
    Line,
    /// Words, marked within their lines as [-old-]{+new+}, for people
    Word,
}

pub(super) fn run(options: &Options) -> Result<()> {
    failure::use_statuses_of_diff();
    let arguments = [(&*options.a, Role::Reference), (&*options.b, Role::Query)];
    let files = || arguments.iter().filter(|&&(_, role)| !options.literal.holds(role)).map(|&(file, _)| file);
    refuse_if(files().filter(|&file| file == "-").count() == 2, "only one of A and B can be standard input")?;
    let mut destination = Destination::create(&options.output, &content(options), files())?;

    let [a, b] = arguments.map(|(argument, role)| read(argument, role, options));
    let (a, b) = (a?, b?);
    if a == b {
        return destination.finish();
    }
    give_hints(&a, &b);
    let [a, b] = [&a, &b].map(|file| file.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let folding = options.folding.folding();
    let changes = changes::between(&a, &b, folding);
    if changes.is_empty() {
        return destination.finish();
    }

    let name =
        |(argument, role): (_, Role)| if options.literal.holds(role) { role.letter().as_ref() } else { argument };
    let words = (options.unit == Unit::Word).then_some(folding);
    let mut unified = Unified { a: &a, b: &b, context: options.context, words, destination: &mut destination };
    match unified.write(arguments.map(name), &changes).and_then(|()| destination.finish()) {
        // The files differ, whether or not the reader has waited for all of it.
        Ok(()) | Err(Failure::ClosedPipe) => Err(Failure::Different),
        trouble => trouble,
    }
}

fn content(options: &Options) -> Content {
    match (options.unit, extension::of(&options.output).as_str()) {
        (Unit::Line, "diff" | "patch") => Content::ChosenFormat,
        (Unit::Line, _) => Content::PlainText { cure: "end the name in .diff, .patch or .txt".into() },
        (Unit::Word, _) => Content::PlainText { cure: "end the name in .txt, or drop --unit word for a patch".into() },
    }
}

/// A literal is a text whose last line is whole.
fn read(argument: &OsStr, role: Role, options: &Options) -> Result<Vec<u8>> {
    let mut bytes = match argument.as_encoded_bytes() {
        _ if !options.literal.holds(role) => file::read(argument, |file| text::read_bytes(file, options.max_length))?,
        literal @ ([] | [.., b'\n']) => literal.to_vec(),
        literal => [literal, b"\n"].concat(),
    };
    if options.strip_trailing_cr {
        let mut following = bytes.windows(2).map(|pair| pair == b"\r\n").collect::<Vec<_>>().into_iter();
        bytes.retain(|_| following.next() != Some(true));
    }
    Ok(bytes)
}

/// Names what makes every line differ, where that cannot be seen in the output.
fn give_hints(a: &[u8], b: &[u8]) {
    let is_gzip = |file: &[u8]| file.starts_with(b"\x1f\x8b\x08");
    let has_crlf = |file: &[u8]| memchr::memchr(b'\n', file).map(|end| file[..end].ends_with(b"\r"));
    if is_gzip(a) || is_gzip(b) {
        stderr::warn("diff compares gzip data as it is stored; to compare the text, pass <(gzip -dc FILE)");
    } else if has_crlf(a).zip(has_crlf(b)).is_some_and(|(in_a, in_b)| in_a != in_b) {
        stderr::warn("one file ends its lines in CRLF and the other in LF; pass --strip-trailing-cr to ignore that");
    }
}
