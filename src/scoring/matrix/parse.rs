//! Matrices in NCBI's text format.

use super::{Alphabet, Matrix};
use crate::error::{Error, ErrorKind, Result};
use crate::scoring::Score;
use std::{any::type_name, fmt::Display, ops::Neg, str::FromStr};

impl Matrix {
    /// Reads a matrix in NCBI format: a line of letters, then for each of them a line with the letter and its weights.
    ///
    /// Letters are single ASCII characters. Their case is ignored, here and in sequences, unless both cases have a
    /// column. Rows may come in any order, and the matrix need not be symmetric. Any line ends, a byte-order mark,
    /// blank lines and lines that start with `#` or `;` are fine.
    ///
    /// Weights must be whole. For decimals, use [`str::parse`] with a float type.
    ///
    /// ```
    /// use anyalign::Matrix;
    ///
    /// let whole = Matrix::parse("  A  B\nA  2 -1\nB -3  1")?;
    /// assert_eq!(whole.weight(&b'B', &b'A'), Some(-3));
    ///
    /// let decimal: Matrix<u8, f64> = "  A  B\nA  1.5 -1\nB -1  0.5".parse()?;
    /// assert_eq!(decimal.weight(&b'A', &b'A'), Some(1.5));
    /// # Ok::<(), anyalign::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidMatrix`], with the line and the cause in its message.
    pub fn parse(text: &str) -> Result<Self> {
        text.parse()
    }
}

/// Reads NCBI format, as [`Matrix::parse`] does, with weights of any signed type.
impl<W: Score + Neg<Output = W>> FromStr for Matrix<u8, W> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read(text, &[])
    }
}

pub(super) fn read<W: Score + Neg<Output = W>>(text: &str, stand_ins: &[(u8, u8)]) -> Result<Matrix<u8, W>> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r')).map(str::trim);
    let mut lines = (1..).zip(lines).filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', ';']));

    let no_header =
        || Error::new(ErrorKind::InvalidMatrix, "the matrix is empty: it should start with a line of letters");
    let (header_number, header) = lines.next().ok_or_else(no_header)?;
    let letters = read_header(header).map_err(|cause| in_line(header_number, cause))?;
    let alphabet = Alphabet::ignoring_case(letters, stand_ins);

    let mut rows = vec![None; alphabet.letters().len()];
    for (number, line) in lines {
        let (rank, weights) = read_row(line, &alphabet).map_err(|cause| in_line(number, cause))?;
        if rows[rank].replace(weights).is_some() {
            return Err(in_line(number, format_args!("{} has a second row", char::from(alphabet.letters()[rank]))));
        }
    }
    if let Some(rank) = rows.iter().position(Option::is_none) {
        let letter = char::from(alphabet.letters()[rank]);
        return Err(in_line(header_number, format_args!("{letter} has a column but no row; is the text cut short?")));
    }
    Ok(Matrix::with_default_gaps(alphabet, rows.into_iter().flatten().flatten().collect()))
}

fn in_line(number: usize, cause: impl Display) -> Error {
    Error::new(ErrorKind::InvalidMatrix, format!("line {number} of the matrix: {cause}"))
}

fn read_header(line: &str) -> Result<Vec<u8>, String> {
    let mut letters = Vec::new();
    for word in line.split_whitespace() {
        let cure = "NCBI format starts with single ASCII letters, set apart by spaces";
        let letter = as_letter(word).ok_or_else(|| format!("{} is not one letter; {cure}", quoted(word)))?;
        if letters.contains(&letter) {
            return Err(format!("{word} has a second column"));
        }
        letters.push(letter);
    }
    Ok(letters)
}

fn read_row<W: Score>(line: &str, alphabet: &Alphabet<u8>) -> Result<(usize, Vec<W>), String> {
    let mut words = line.split_whitespace();
    let label = words.next().unwrap_or_default();
    let rank = as_letter(label)
        .and_then(|letter| alphabet.rank(&letter))
        .ok_or_else(|| format!("the row starts with {}, which is not the letter of a column", quoted(label)))?;
    let (found, columns) = (words.clone().count(), alphabet.letters().len());
    if found != columns {
        return Err(format!("the row of {label} should have {columns} weights, one for each column, but has {found}"));
    }
    Ok((rank, words.map(read_weight).collect::<Result<_, _>>()?))
}

fn read_weight<W: Score>(word: &str) -> Result<W, String> {
    // Tables copied from a paper have a typographic minus.
    let digits = word.replace('\u{2212}', "-");
    let is_integer_type = W::from(0.5).is_some_and(|half| half.is_zero());
    let weight = match (digits.parse::<i128>(), digits.parse::<f64>()) {
        (Ok(whole), _) => W::from(whole),
        (_, Ok(number)) if number.is_finite() && is_integer_type && number.fract() != 0.0 => {
            return Err(format!("{} is not whole; for decimals, parse into a Matrix<u8, f64>", quoted(word)));
        }
        (_, Ok(number)) if number.is_finite() => W::from(number),
        _ => return Err(format!("{} is not a finite number", quoted(word))),
    };
    let fits = |weight: &W| weight.to_f64().is_some_and(f64::is_finite);
    weight.filter(fits).ok_or_else(|| format!("{} does not fit {}", quoted(word), type_name::<W>()))
}

fn as_letter(word: &str) -> Option<u8> {
    if let [letter] = *word.as_bytes() { letter.is_ascii_graphic().then_some(letter) } else { None }
}

/// Short and escaped, since the text may be any file.
fn quoted(word: &str) -> String {
    format!("{:?}", word.chars().take(24).collect::<String>())
}
