//! Where the output goes: standard output, or a file that appears whole or not at all.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use atomic_write_file::AtomicWriteFile;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::args::OutputOptions;
use crate::failure::{Failure, Result, refuse_if};

/// Extensions that promise a compression other than gzip.
const COMPRESSIONS: [&str; 8] = ["7z", "bgz", "br", "bz2", "lz4", "xz", "zip", "zst"];

/// Extensions that promise a format, which text for people would not be.
const FORMATS: [&str; 32] = [
    "bam", "bed", "cram", "csv", "fa", "faa", "fasta", "fastq", "fna", "fq", "gff", "gff3", "htm", "html", "jpeg",
    "jpg", "json", "jsonl", "maf", "ndjson", "paf", "parquet", "pdf", "png", "sam", "svg", "tsv", "vcf", "xls", "xlsx",
    "xml", "yaml",
];

/// Dropped without `finish`, it leaves no file behind, and an earlier one as it was.
pub(crate) struct Sink {
    label: String,
    target: Target,
    is_terminal: bool,
    has_color: bool,
}

enum Target {
    Stream(Box<dyn Write + Send>),
    File(BufWriter<AtomicWriteFile>),
    Gzip(Box<GzEncoder<AtomicWriteFile>>),
}

impl Sink {
    pub(crate) fn standard_output() -> Self {
        let target = Target::Stream(Box::new(BufWriter::new(io::stdout())));
        Self { label: "standard output".into(), target, is_terminal: false, has_color: false }
    }

    /// Refuses to write over one of `inputs`, or under a name that promises something else. `fallback` is given where
    /// nothing has chosen a format, and says how to choose one.
    pub(crate) fn create(options: &OutputOptions, inputs: &[&OsStr], fallback: Option<&str>) -> Result<Self> {
        let Some(path) = options.path.as_deref().filter(|path| path.as_os_str() != "-") else {
            let choice =
                if options.color == ColorChoice::Auto { AutoStream::choice(&io::stdout()) } else { options.color };
            let mut sink = Self { has_color: choice != ColorChoice::Never, ..Self::standard_output() };
            if io::stdout().is_terminal() {
                // This also prepares a Windows console for colours.
                (sink.target, sink.is_terminal) =
                    (Target::Stream(Box::new(AutoStream::new(io::stdout(), choice))), true);
            }
            return Ok(sink);
        };
        // Through a link, the file that it points to is replaced.
        let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let is_input = |name: &&OsStr| real.is_file() && fs::canonicalize(name).is_ok_and(|name| name == real);
        refuse_if(inputs.iter().any(is_input), "-o would replace an input; choose another name")?;
        let label = path.display().to_string();
        let extension = extension(options);
        refuse_if(
            COMPRESSIONS.contains(&extension.as_str()),
            &format!("-o {label}: only gzip is written; end the name in .gz, or pipe the output into a compressor"),
        )?;
        if let Some(cure) = fallback.filter(|_| FORMATS.contains(&extension.as_str())) {
            return Err(Failure::Usage(format!("-o {label}: this subcommand does not write .{extension}; {cure}")));
        }
        let target = open(path, &real).map_err(|error| failure(&label, &error))?;
        Ok(Self { label, target, is_terminal: false, has_color: options.color == ColorChoice::Always })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub(crate) fn has_color(&self) -> bool {
        self.has_color
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.target {
            Target::Stream(stream) => stream.write_all(bytes),
            Target::File(file) => file.write_all(bytes),
            Target::Gzip(encoder) => encoder.write_all(bytes),
        };
        written.map_err(|error| failure(&self.label, &error))
    }

    pub(crate) fn finish(self) -> Result<()> {
        let finished = match self.target {
            Target::Stream(mut stream) => stream.flush(),
            Target::File(file) => file.into_inner().map_err(io::Error::from).and_then(AtomicWriteFile::commit),
            Target::Gzip(encoder) => encoder.finish().and_then(AtomicWriteFile::commit),
        };
        finished.map_err(|error| failure(&self.label, &error))
    }
}

fn open(path: &Path, real: &Path) -> io::Result<Target> {
    // Devices, pipes and the names of open descriptors must be written to, not replaced.
    let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|start| path.starts_with(start));
    if is_descriptor || fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return Ok(Target::Stream(Box::new(BufWriter::new(File::options().append(true).open(path)?))));
    }
    let file = AtomicWriteFile::open(real)?;
    Ok(if is_gzip(path) {
        Target::Gzip(Box::new(GzEncoder::new(file, Compression::new(3))))
    } else {
        Target::File(BufWriter::new(file))
    })
}

fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The extension of `-o` in lower case, before any `.gz`.
pub(crate) fn extension(options: &OutputOptions) -> String {
    let path = options.path.clone().unwrap_or_default();
    let path = if is_gzip(&path) { path.with_extension("") } else { path };
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn failure(label: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Run(format!("cannot write {label}: {error}")),
    }
}
