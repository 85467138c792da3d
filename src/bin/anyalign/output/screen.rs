//! What text for people may count on: colour, and a width.

use std::ops::Range;

use anstyle::{AnsiColor, Style};

pub(crate) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();
pub(crate) const REMOVED: Style = AnsiColor::Red.on_default();
pub(crate) const ADDED: Style = AnsiColor::Green.on_default();

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Screen {
    pub(super) has_color: bool,
    /// The columns of the terminal, if the output goes to one.
    pub(super) width: Option<usize>,
}

impl Screen {
    /// `style` if there is colour, and otherwise one that writes nothing.
    pub(crate) fn style(self, style: Style) -> Style {
        if self.has_color { style } else { Style::new() }
    }

    /// `text` in `style`, if there is colour.
    pub(super) fn paint(self, text: &str, style: Style) -> String {
        if self.has_color { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }
}

/// A range as people count it: from 1, and with its last position.
pub(super) fn span(range: &Range<usize>) -> String {
    if range.is_empty() { "none".into() } else { format!("{}-{}", range.start + 1, range.end) }
}
