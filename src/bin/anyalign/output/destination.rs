//! Where the output goes: standard output, or the file of `-o`.

use std::ffi::OsStr;
use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::extension::{self, Content};
use super::file::{Target, is_same_file};
use super::screen::Screen;
use crate::args::output::OutputOptions;
use crate::failure::{Failure, Result};
use crate::stderr;

/// Higher levels would take longer than the alignments.
const GZIP_LEVEL: u32 = 3;

/// Dropped without `finish`, it leaves no file behind, and an earlier one as it was.
pub(crate) struct Destination {
    label: String,
    writer: Writer,
    screen: Screen,
}

enum Writer {
    Buffered(BufWriter<Target>),
    Gzip(Box<GzEncoder<Target>>),
    Terminal(AutoStream<io::Stdout>),
}

impl Destination {
    /// `inputs` are all the files that the run reads, none of which may be the output.
    pub(crate) fn create<'a>(
        options: &OutputOptions,
        content: &Content,
        inputs: impl IntoIterator<Item = &'a OsStr>,
    ) -> Result<Self> {
        let Some(path) = options.path.as_deref().filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::standard_output(options.color));
        };
        let label = path.display().to_string();
        if inputs.into_iter().any(|input| is_same_file(path, input)) {
            return Err(Failure::Usage(format!("-o {label} would replace an input; choose another name")));
        }
        extension::check(options, &label, content)?;
        let target = Target::open(path).map_err(|error| failure(&label, &error))?;
        let writer = if extension::is_gzip(path) {
            Writer::Gzip(Box::new(GzEncoder::new(target, Compression::new(GZIP_LEVEL))))
        } else {
            Writer::Buffered(BufWriter::new(target))
        };
        Ok(Self { label, writer, screen: Screen { has_color: options.color == ColorChoice::Always, width: None } })
    }

    fn standard_output(color: ColorChoice) -> Self {
        let color = if color == ColorChoice::Auto { AutoStream::choice(&io::stdout()) } else { color };
        let width = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
        let writer = if io::stdout().is_terminal() {
            // This also prepares a Windows console for colours.
            Writer::Terminal(AutoStream::new(io::stdout(), color))
        } else {
            Writer::Buffered(BufWriter::new(Target::Stream(Box::new(io::stdout()))))
        };
        let screen = Screen { has_color: color != ColorChoice::Never, width };
        Self { label: "standard output".into(), writer, screen }
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self.writer, Writer::Terminal(_))
    }

    pub(crate) fn screen(&self) -> Screen {
        self.screen
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let written = match &mut self.writer {
            Writer::Buffered(writer) => writer.write_all(bytes),
            Writer::Gzip(encoder) => encoder.write_all(bytes),
            Writer::Terminal(terminal) => stderr::without_bar(|| terminal.write_all(bytes)),
        };
        written.map_err(|error| failure(&self.label, &error))
    }

    pub(crate) fn finish(self) -> Result<()> {
        let finished = match self.writer {
            Writer::Buffered(writer) => writer.into_inner().map_err(io::Error::from).and_then(Target::finish),
            Writer::Gzip(encoder) => encoder.finish().and_then(Target::finish),
            Writer::Terminal(mut terminal) => terminal.flush(),
        };
        finished.map_err(|error| failure(&self.label, &error))
    }
}

/// Writes the whole output of a subcommand that has no `-o`.
pub(crate) fn print(bytes: &[u8]) -> Result<()> {
    let mut destination = Destination::standard_output(ColorChoice::Auto);
    destination.write(bytes)?;
    destination.finish()
}

fn failure(label: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Run(format!("cannot write {label}: {error}")),
    }
}
