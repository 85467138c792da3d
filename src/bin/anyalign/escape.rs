//! Keeps the user's text from being taken for anything else: a column, a formula, markup, a terminal's command.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

/// Whether a terminal or an editor would act on the character: controls, line separators, overrides of direction.
fn is_active(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn replace(text: &str, is_special: impl Fn(char) -> bool, escape: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(&is_special) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 8);
    text.chars().for_each(|next| if is_special(next) { escaped += &escape(next) } else { escaped.push(next) });
    escaped.into()
}

/// `\t`, `\n`, `\r`, `\\`, or the likes of `\u{1b}`.
fn backslashed(character: char) -> String {
    character.escape_default().to_string()
}

/// Text for people to read.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    replace(text, is_active, backslashed)
}

/// The same for bytes, with `\xff` for those that are no UTF-8.
pub(crate) fn visible_bytes(bytes: &[u8]) -> String {
    bytes.utf8_chunks().map(|chunk| format!("{}{}", visible(chunk.valid()), chunk.invalid().escape_ascii())).collect()
}

/// The same for a line that has no columns to break, so that its tabs can stay.
pub(crate) fn visible_with_tabs(bytes: &[u8]) -> String {
    bytes.split(|&byte| byte == b'\t').map(visible_bytes).collect::<Vec<_>>().join("\t")
}

/// One element as a column shows it, at least one cell wide.
pub(crate) fn glyph(element: &[u8]) -> String {
    let shown = visible_bytes(element);
    // A combining mark would otherwise climb onto its neighbour.
    if shown.width() == 0 { format!("◌{shown}") } else { shown }
}

/// A field between tabs. Backslashes are doubled, so that the text can be had back.
pub(crate) fn field(text: &str) -> Cow<'_, str> {
    if is_plain(text, b'\\') { text.into() } else { replace(text, |next| is_active(next) || next == '\\', backslashed) }
}

/// The inside of a quoted CSV field, or `None` if `text` can stand as it is.
///
/// Semicolons and tabs are quoted too, since a spreadsheet may split at them. Line breaks and tabs stay what they are.
pub(crate) fn csv(text: &str) -> Option<Cow<'_, str>> {
    let needs_quotes = text.contains(|next| matches!(next, ',' | ';' | '"') || is_active(next));
    let is_special = |next| next == '"' || is_active(next) && !matches!(next, '\t' | '\n' | '\r');
    needs_quotes.then(|| replace(text, is_special, |next| if next == '"' { "\"\"".into() } else { backslashed(next) }))
}

/// Whether a spreadsheet could run a field as a formula. Quotes are stripped on import, so they may hide one.
pub(crate) fn is_formula(field: &str) -> bool {
    field.trim_ascii_start().starts_with(['=', '+', '-', '@', '"'])
}

/// The inside of a JSON string.
pub(crate) fn json(text: &str) -> Cow<'_, str> {
    if is_plain(text, b'"') {
        return text.into();
    }
    let escape = |next| if is_active(next) { format!("\\u{:04x}", u32::from(next)) } else { format!("\\{next}") };
    replace(text, |next| is_active(next) || matches!(next, '"' | '\\'), escape)
}

/// A quick test for the usual name: printable ASCII, without a backslash or `special`.
fn is_plain(text: &str, special: u8) -> bool {
    text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~') & (byte != b'\\') & (byte != special))
}

/// Visible text as XML content.
pub(crate) fn xml(text: &str) -> Cow<'_, str> {
    replace(text, |next| matches!(next, '<' | '>' | '&' | '"' | '\''), |next| format!("&#{};", u32::from(next)))
}

/// Text for a format that has no escapes of its own. What `fits` refuses is written as in a URL, and so is `%` itself,
/// so that two texts never become the same.
pub(crate) fn percent(text: &str, fits: impl Fn(char) -> bool) -> Cow<'_, str> {
    let escape = |next: char| next.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect();
    replace(text, |next| next == '%' || is_active(next) || !fits(next), escape)
}
