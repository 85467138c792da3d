//! The names of references, for which SAM and VCF have nearly the same rules.

use std::borrow::Cow;

use crate::args::input::Role;
use crate::escape;
use crate::input::hints::{Hint, mention};
use crate::input::read::error::abridged;

/// The name as section 1.2.1 of SAM's specification allows it.
pub(super) fn in_sam(name: &str) -> Cow<'_, str> {
    let starts_badly = name.starts_with(['*', '=']);
    escape::percent(name, |next| match next {
        '\\' | ',' | '"' | '`' | '\'' | '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' => false,
        '*' | '=' => !starts_badly,
        _ => next.is_ascii_graphic(),
    })
}

/// VCF has SAM's rules for the name, and a line that starts with `#` would belong to the header.
pub(super) fn in_vcf(name: &str) -> Cow<'_, str> {
    let name = in_sam(name);
    name.strip_prefix('#').map(|rest| format!("%23{rest}").into()).unwrap_or(name)
}

/// The hint for a name that `write` changes for `format`, since `tool` then misses it in the FASTA.
pub(super) fn renamed(write: fn(&str) -> Cow<'_, str>, format: &'static str, tool: &'static str) -> Hint {
    Box::new(move |record, role| {
        let written = (role == Role::Reference).then(|| write(&record.name))?;
        (written != record.name).then(|| {
            let change = format!("is written as '{}', as {format}'s rules ask", abridged(&written));
            format!("{} {change}; rename it if {tool} is to find it in the FASTA", mention(record, role))
        })
    })
}
