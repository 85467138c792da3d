//! A scratch folder to run the command in.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use flate2::Compression;
use flate2::write::GzEncoder;

pub(crate) const COMMAND: &str = env!("CARGO_BIN_EXE_anyalign");

/// The command's pages.
pub(crate) const MANUAL: &str = concat!(
    include_str!("../../docs/cli.md"),
    include_str!("../../docs/cli-align.md"),
    include_str!("../../docs/cli-classics.md"),
    include_str!("../../docs/cli-files.md"),
    include_str!("../../docs/cli-sequences.md"),
    include_str!("../../docs/cli-text.md"),
);

pub(crate) struct Folder(tempfile::TempDir);

pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    /// A folder with the samples of `examples/data` in it.
    pub(crate) fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for sample in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/data")).unwrap() {
            let sample = sample.unwrap();
            std::fs::copy(sample.path(), folder.0.path().join(sample.file_name())).unwrap();
        }
        folder
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are split at spaces, except between single quotes.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(COMMAND);
        for (index, part) in arguments.split('\'').enumerate() {
            if index % 2 == 1 {
                command.arg(part)
            } else {
                command.args(part.split_whitespace())
            };
        }
        command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").stdin(Stdio::null());
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// Runs a line of bash, in which `$0` is the command.
    #[cfg(unix)]
    pub(crate) fn shell(&self, line: &str) -> Outcome {
        Outcome::of(Command::new("bash").args(["-o", "pipefail", "-c", line, COMMAND]).current_dir(self.0.path()))
    }

    /// The rows of a successful run as TSV, cut down to the named columns, with spaces between those.
    #[track_caller]
    pub(crate) fn rows(&self, arguments: &str, columns: &str) -> Vec<String> {
        let table = self.run(&format!("{arguments} --format tsv")).success();
        let mut lines = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
        let header = lines.next().unwrap();
        let wanted: Vec<_> = columns.split(' ').map(|name| header.iter().position(|&x| x == name).unwrap()).collect();
        let cut = |fields: Vec<&str>| {
            assert_eq!(fields.len(), header.len());
            wanted.iter().map(|&index| fields[index]).collect::<Vec<_>>().join(" ")
        };
        lines.map(cut).collect()
    }
}

impl Outcome {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code(), stdout, stderr }
    }

    #[track_caller]
    pub(crate) fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// The output of a run that succeeds, and has nothing to say on standard error.
    #[track_caller]
    pub(crate) fn quiet(self) -> String {
        assert_eq!(self.stderr, "");
        self.success()
    }

    /// The output of a run that succeeds, with one line on standard error.
    #[track_caller]
    pub(crate) fn warns(self, mentions: &[&str]) -> String {
        assert!(self.stderr.starts_with("warning: ") && self.stderr.lines().count() == 1, "{}", self.stderr);
        for words in mentions {
            assert!(self.stderr.contains(words), "no {words:?} in: {}", self.stderr);
        }
        self.success()
    }

    #[track_caller]
    pub(crate) fn fails(self, status: i32, mentions: &[&str]) {
        assert_eq!(self.status, Some(status), "{mentions:?}: {}{}", self.stdout, self.stderr);
        for words in mentions {
            assert!(self.stderr.contains(words), "no {words:?} in: {}", self.stderr);
        }
    }
}

pub(crate) fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A bgzip block for each part, and the empty one that closes the file.
pub(crate) fn bgzip(parts: &[&str]) -> Vec<u8> {
    let block = |part: &&str| {
        let plain = if part.is_empty() { [&[0; 10][..], &[3], &[0; 9]].concat() } else { gzip(part) };
        let size = (plain.len() as u16 + 7).to_le_bytes();
        [b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0", &size[..], &plain[10..]].concat()
    };
    parts.iter().chain(&[""]).flat_map(block).collect()
}

pub(crate) fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The same pseudo-random DNA for the same seed.
pub(crate) fn dna(seed: usize, length: usize) -> String {
    let mut state = seed as u64;
    let base = |_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ['A', 'C', 'G', 'T'][(state >> 62) as usize]
    };
    (0..length).map(base).collect()
}

pub(crate) fn fasta(prefix: &str, sequences: impl IntoIterator<Item = String>) -> String {
    sequences.into_iter().enumerate().map(|(index, sequence)| format!(">{prefix}{index}\n{sequence}\n")).collect()
}

pub(crate) fn reverse_complement(dna: &str) -> String {
    dna.chars().rev().map(|base| char::from(b"TGCA"["ACGT".find(base).unwrap()])).collect()
}
