//! Opens the path of `-o`. It writes where the shell's `>` would, but a regular file appears whole or not at all.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use same_file::Handle;

/// Linux gives up on a chain of more links too.
const MOST_LINKS: usize = 40;

/// `AtomicWriteFile` makes its temporary name by adding to the file's own, and some file systems allow only 143 bytes.
const LONGEST_DIRECT_NAME: usize = 128;

pub(super) enum Target {
    /// Standard output, a device or a pipe, which takes the bytes as they come.
    Stream(Box<dyn Write + Send>),
    /// A regular file, which appears at `finish`.
    File { file: AtomicWriteFile, detour: Option<Detour> },
}

/// A file with a long name is first committed under a short one, and then renamed.
pub(super) struct Detour {
    short: PathBuf,
    long: PathBuf,
}

impl Target {
    pub(super) fn open(path: &Path) -> io::Result<Self> {
        let path = match follow_links(path)? {
            Place::Path(path) => path,
            Place::Descriptor(path) => return open_descriptor(&path).map(Self::Stream),
        };
        let permissions = match fs::metadata(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
            Ok(found) if !found.is_file() => return append_to(&path).map(Self::Stream),
            // Replacing a file asks only for the right to write its folder, so the file's own protection is checked
            // here. The mode is looked at first, since the superuser may open any file.
            Ok(found) if found.permissions().readonly() => {
                return Err(io::Error::other("it is write-protected; choose another name, or make it writable"));
            }
            Ok(found) => Some(append_to(&path).map(|_| found.permissions())?),
        };
        if path.file_name().is_none_or(|name| name.len() <= LONGEST_DIRECT_NAME) {
            return Ok(Self::File { file: AtomicWriteFile::open(path)?, detour: None });
        }
        let short = path.with_file_name(format!(".anyalign-{:016x}", RandomState::new().hash_one(&path)));
        let file = AtomicWriteFile::open(&short)?;
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        Ok(Self::File { file, detour: Some(Detour { short, long: path }) })
    }

    pub(super) fn finish(self) -> io::Result<()> {
        match self {
            Self::Stream(mut stream) => stream.flush(),
            Self::File { file, detour: None } => file.commit(),
            Self::File { file, detour: Some(Detour { short, long }) } => {
                file.commit()?;
                fs::rename(&short, long).inspect_err(|_| drop(fs::remove_file(&short)))
            }
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream(stream) => stream,
            Self::File { file, .. } => file,
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

/// Whether `output` is the regular file that is read as `input`, under any name or as standard input.
pub(super) fn is_same_file(output: &Path, input: &OsStr) -> bool {
    // Opening anything but a regular file could block, or use up a pipe's reader.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if input == "-" { Handle::stdin().ok() } else { handle(input.as_ref()) };
    input.is_some() && input == handle(output)
}

/// Where a chain of symbolic links ends.
enum Place {
    /// A path that is no link. Nothing needs to exist there yet.
    Path(PathBuf),
    /// The name of an open file descriptor, such as `/dev/fd/1`. The file behind it belongs to whoever opened it.
    Descriptor(PathBuf),
}

fn follow_links(path: &Path) -> io::Result<Place> {
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        if names_folder(&path) {
            return Err(io::Error::other("this names a folder; add the name of a file"));
        }
        let folder = path.parent().unwrap_or(&path).to_owned();
        if holds_descriptors(&folder) {
            return Ok(Place::Descriptor(path));
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(Place::Path(path)),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}

/// `Path` itself overlooks a closing `/` or `/.`, so the text is looked at.
fn names_folder(path: &Path) -> bool {
    matches!(path.to_string_lossy().rsplit(path::is_separator).next(), Some("" | "." | ".."))
}

fn holds_descriptors(folder: &Path) -> bool {
    let real = fs::canonicalize(folder).unwrap_or_default();
    real == Path::new("/dev/fd") || real.starts_with("/proc") && real.ends_with("fd")
}

/// The standard streams are used as they are. Opened anew, they would lose their place in a file that others write too.
fn open_descriptor(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    let real = |folder: &Path| fs::canonicalize(folder).ok();
    let is_own = path.parent().and_then(real) == real(Path::new("/dev/fd"));
    match path.file_name().and_then(OsStr::to_str) {
        Some("1") if is_own => Ok(Box::new(io::stdout())),
        Some("2") if is_own => Ok(Box::new(io::stderr())),
        _ => append_to(path),
    }
}

fn append_to(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    Ok(Box::new(File::options().append(true).open(path)?))
}
