//! The formats in which alignments are written. To add one, implement `RowFormat` in a file and list it in `FORMATS`.

pub(super) mod append;
mod columns;
mod fasta;
pub(crate) mod format;
pub(crate) mod hit;
mod paf;
pub(crate) mod pretty;
mod reference_names;
mod sam;
mod tags;
mod vcf;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use self::format::RowFormat;
use super::extension::{self, Content};
use crate::args::output::OutputOptions;
use crate::failure::{Result, refuse_if};

static FORMATS: &[&dyn RowFormat] = &[
    &pretty::Pretty,
    &columns::TSV,
    &columns::CSV,
    &columns::JSON_LINES,
    &sam::Sam,
    &paf::Paf,
    &fasta::Fasta,
    &vcf::Vcf,
];

/// Reads the value of `--format`.
pub(crate) fn parser() -> impl TypedValueParser<Value = &'static dyn RowFormat> {
    PossibleValuesParser::new(FORMATS.iter().map(|format| format.name()))
        .try_map(|name| FORMATS.iter().copied().find(|format| format.name() == name).ok_or("no such format"))
}

/// The format that `--format` has `given`, or else the one that the extension of `-o` stands for.
pub(crate) fn choose(
    given: Option<&'static dyn RowFormat>,
    output: &OutputOptions,
) -> Result<(&'static dyn RowFormat, Content)> {
    let extension = extension::of(output);
    let is_binary = matches!(extension.as_str(), "bam" | "cram");
    refuse_if(is_binary, "anyalign writes SAM, not BAM or CRAM; pipe --format sam into `samtools sort -o FILE`")?;
    let by_extension = FORMATS.iter().copied().find(|format| format.extensions().contains(&extension.as_str()));
    if let Some(format) = given.or(by_extension) {
        return Ok((format, Content::ChosenFormat));
    }
    let known: Vec<_> = FORMATS.iter().map(|format| format!(".{}", format.extensions()[0])).collect();
    let cure = format!("pass --format, or end the name in one of {}", known.join(" "));
    Ok((&pretty::Pretty, Content::PlainText { cure }))
}
