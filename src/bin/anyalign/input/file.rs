//! Opens the file that an argument names.

use std::ffi::OsStr;
use std::fs::File;
use std::io;

use super::read::{self, stream::Bytes};
use crate::failure::{Failure, Result};

/// Opens a file, or standard input for `-`, and names it in any error of `parse`.
pub(crate) fn read<T>(path: &OsStr, parse: impl FnOnce(Bytes) -> read::error::Result<T>) -> Result<T> {
    let file: Bytes = if path == "-" {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(|error| Failure::at(&label(path), error))?)
    };
    parse(file).map_err(|error| Failure::at(&label(path), error))
}

/// What messages call a file.
pub(crate) fn label(path: &OsStr) -> String {
    if path == "-" { "standard input".into() } else { path.to_string_lossy().into_owned() }
}
