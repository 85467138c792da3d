//! The value of a limit, such as `--max-length 2G`.

/// A whole number, perhaps with K, M or G for a power of 1024.
pub(crate) fn parse(text: &str) -> Result<usize, &'static str> {
    let suffixed = |(suffix, factor)| Some((text.strip_suffix(suffix)?, factor));
    let suffixes = [(['K', 'k'], 1 << 10), (['M', 'm'], 1 << 20), (['G', 'g'], 1 << 30)];
    let (digits, factor) = suffixes.into_iter().find_map(suffixed).unwrap_or((text, 1));
    let number: usize = digits.parse().map_err(|_| "expected a whole number, perhaps with K, M or G after it")?;
    Ok(number.saturating_mul(factor))
}
