//! A minimal line diff in the unified format that `patch` reads.
//!
//! `cargo run --release --example diff -- OLD NEW`

use std::io::{self, Write};
use std::ops::Range;

use anyalign::{Aligner, Lcs, Op};

const CONTEXT: usize = 3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [old_path, new_path] = &arguments[..] else { return Err("usage: diff OLD NEW".into()) };
    let read = |path| std::fs::read(path).map_err(|error| format!("{path}: {error}"));
    let (old, new) = (read(old_path)?, read(new_path)?);
    let [old, new] = [&old, &new].map(|file| file.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());

    let columns: Vec<_> = Aligner::new(Lcs).align(&old, &new)?.columns().collect();
    let changes: Vec<usize> = (0..columns.len()).filter(|&column| columns[column].0 != Op::Match).collect();

    let mut out = io::BufWriter::new(io::stdout().lock());
    if !changes.is_empty() {
        writeln!(out, "--- {old_path}\n+++ {new_path}")?;
    }
    for group in changes.chunk_by(|previous, next| next - previous <= 2 * CONTEXT + 1) {
        let hunk = &columns[group[0].saturating_sub(CONTEXT)..columns.len().min(group[group.len() - 1] + CONTEXT + 1)];
        let old_lines = span(hunk.iter().filter_map(|column| column.1));
        let new_lines = span(hunk.iter().filter_map(|column| column.2));
        writeln!(out, "@@ -{},{} +{},{} @@", old_lines.start, old_lines.len(), new_lines.start, new_lines.len())?;
        for column in hunk {
            let (sign, line) = match *column {
                (_, Some(i), Some(_)) => (b" ", old[i]),
                (_, Some(i), None) => (b"-", old[i]),
                (_, None, Some(j)) => (b"+", new[j]),
                (_, None, None) => continue,
            };
            out.write_all(&[sign, line].concat())?;
            if !line.ends_with(b"\n") {
                writeln!(out, "\n\\ No newline at end of file")?;
            }
        }
    }
    Ok(out.flush()?)
}

/// Line numbers from 1. Thanks to the context, only an empty file has none, and the format puts that at line 0.
fn span(mut positions: impl Iterator<Item = usize>) -> Range<usize> {
    positions.next().map_or(0..0, |first| first + 1..first + 2 + positions.count())
}
