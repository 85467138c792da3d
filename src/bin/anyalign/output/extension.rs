//! What the name of the output file promises about its content.

use std::path::Path;

use crate::args::output::OutputOptions;
use crate::failure::{Failure, Result, refuse_if};
use crate::stderr;

/// Compressions other than gzip.
const COMPRESSIONS: [&str; 8] = ["7z", "bgz", "br", "bz2", "lz4", "xz", "zip", "zst"];

/// Formats under whose extensions text for people is refused.
const REFUSED: [&str; 32] = [
    "bam", "bed", "cram", "csv", "fa", "faa", "fasta", "fastq", "fna", "fq", "gff", "gff3", "htm", "html", "jpeg",
    "jpg", "json", "jsonl", "maf", "ndjson", "paf", "parquet", "pdf", "png", "sam", "svg", "tsv", "vcf", "xls", "xlsx",
    "xml", "yaml",
];

/// Formats under whose extensions it is written with a warning, since scripts may rely on such a name.
const DOUBTFUL: [&str; 52] = [
    "a2m",
    "a3m",
    "afa",
    "aln",
    "axt",
    "b6",
    "bcf",
    "bmp",
    "chain",
    "clu",
    "clustal",
    "clw",
    "delta",
    "diff",
    "doc",
    "docx",
    "embl",
    "eps",
    "fas",
    "ffn",
    "fsa",
    "fst",
    "gb",
    "gbk",
    "gfa",
    "gif",
    "gtf",
    "m8",
    "meg",
    "mfa",
    "msa",
    "msf",
    "nex",
    "nexus",
    "ods",
    "patch",
    "phy",
    "phylip",
    "pir",
    "ps",
    "psl",
    "rtf",
    "stk",
    "sto",
    "stockholm",
    "tab",
    "tex",
    "tif",
    "tiff",
    "toml",
    "webp",
    "yml",
];

/// The extension of `-o` in lower case, before any `.gz`.
pub(crate) fn of(options: &OutputOptions) -> String {
    let path = options.path.clone().unwrap_or_default();
    let path = if is_gzip(&path) { path.with_extension("") } else { path };
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub(super) fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// What a run is going to write.
pub(crate) enum Content {
    /// The format that `--format` or the extension has chosen.
    ChosenFormat,
    /// Text for people, since nothing has chosen a format. `cure` says how to choose one.
    PlainText { cure: String },
}

/// The format that `--format` has `given`, or else the one that the extension of `-o` stands for, or else the default.
pub(crate) fn choose<F: Copy + Default>(
    given: Option<F>,
    options: &OutputOptions,
    known: &[(&str, F)],
) -> (F, Content) {
    let extension = of(options);
    let by_extension = known.iter().find(|&&(name, _)| name == extension).map(|&(_, format)| format);
    if let Some(format) = given.or(by_extension) {
        return (format, Content::ChosenFormat);
    }
    let names: Vec<_> = known.iter().map(|(name, _)| format!(".{name}")).collect();
    (F::default(), Content::PlainText { cure: format!("pass --format, or end the name in one of {}", names.join(" ")) })
}

/// Objects to a name that promises something other than `content`. Messages call the file `label`.
pub(super) fn check(options: &OutputOptions, label: &str, content: &Content) -> Result<()> {
    let extension = of(options);
    refuse_if(
        COMPRESSIONS.contains(&extension.as_str()),
        &format!("-o {label}: only gzip is written; end the name in .gz, or pipe the output into a compressor"),
    )?;
    let Content::PlainText { cure } = content else { return Ok(()) };
    if REFUSED.contains(&extension.as_str()) {
        return Err(Failure::Usage(format!("-o {label}: this subcommand does not write .{extension}; {cure}")));
    }
    if DOUBTFUL.contains(&extension.as_str()) {
        stderr::warn(&format!("-o {label} gets text for people, and not the format of .{extension} files; {cure}"));
    }
    Ok(())
}
