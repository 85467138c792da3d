//! The hints for transcripts that are probably not read as their user meant.

use hashbrown::HashSet;

use crate::args::input::Unit;
use crate::input::read::error::abridged;
use crate::input::read::record::Record;
use crate::stderr;

/// Lines that start with names, as Kaldi's do, are compared with those names as words.
pub(super) fn warn_of_names(sample: &[[&str; 2]]) {
    let is_name = |word: &str| word.contains(|next: char| next.is_ascii_digit());
    let mut seen = HashSet::new();
    let starts_with_names =
        |texts: &[&'_ str; 2]| texts.iter().all(|text| text.split_whitespace().next().is_some_and(is_name));
    let first_words = || sample.iter().filter_map(|[reference, _]| reference.split_whitespace().next());
    if let Some(word) = first_words().next()
        && sample.len() > 1
        && sample.iter().all(starts_with_names)
        && first_words().all(|word| seen.insert(word))
    {
        let found = format!("each line starts with a name such as '{}', which counts as text", abridged(word));
        stderr::warn(&format!("{found}; pass --ids to pair the lines by it"));
    }
}

/// Two tables that name their rows may have them in different orders, and still pair up by place.
pub(super) fn warn_of_unequal_names<'a>(mut sample: impl Iterator<Item = [&'a Record; 2]>) {
    // Where a row has no name, its text or its line stands in for one.
    let has_own_name = |record: &Record| !record.text.is_empty() && record.name.as_bytes() != record.text;
    if let Some([a, b]) = sample.find(|[a, b]| has_own_name(a) && has_own_name(b) && a.name != b.name) {
        let found = format!("'{}' in A meets '{}' in B", abridged(&a.name), abridged(&b.name));
        stderr::warn(&format!("the rows pair by place, so {found}; pass --ids to pair them by name"));
    }
}

/// In Chinese, Japanese and Thai a whole sentence would be one word.
pub(super) fn warn_of_missing_spaces(sample: &[[&str; 2]], unit: Unit) {
    /// Few words of these scripts have more letters.
    const LONGEST_WORD: usize = 5;
    let is_unspaced =
        |next: &char| matches!(next, '\u{e00}'..='\u{eff}' | '\u{3040}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}');
    let letters = sample.iter().map(|[reference, _]| reference.chars().filter(is_unspaced).count()).sum::<usize>();
    let words = sample.iter().map(|[reference, _]| reference.split_whitespace().count()).sum::<usize>();
    if unit == Unit::Word && letters > LONGEST_WORD * words {
        stderr::warn("this script has no spaces between its words; pass --unit char for the character error rate");
    }
}
