//! The options that say which pairs are close enough.

use clap::Args;

use crate::decimal::Decimal;

#[derive(Args)]
pub(crate) struct CutoffOptions {
    /// Leave out what costs more than N, or under scores what scores less than N
    #[arg(long, value_name = "N", allow_hyphen_values = true, help_heading = "Search")]
    pub(crate) cutoff: Option<Decimal>,
    /// Leave out what is less similar than this, such as 90% or 0.9; for levenshtein, osa and lcs. nearest and
    /// --pairing best then rank by similarity
    #[arg(long, value_name = "SHARE", value_parser = share, conflicts_with = "cutoff", help_heading = "Search")]
    pub(crate) min_similarity: Option<f64>,
}

/// The float nearest to the share. A similarity is the float nearest to its fraction, so equal ones compare equal.
fn share(text: &str) -> Result<f64, &'static str> {
    const EXPECTED: &str = "expected a share from 0 to 1, such as 0.9, or from 0% to 100%, such as 90%";
    let (number, exponent) = text.trim().strip_suffix('%').map_or((text, 0), |percent| (percent, -2));
    let number: Decimal = number.parse().map_err(|_| EXPECTED)?;
    // Dividing by 100 would round a second time.
    format!("{number}e{exponent}").parse().ok().filter(|share| (0.0..=1.0).contains(share)).ok_or(EXPECTED)
}
