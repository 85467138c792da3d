//! The layout of `--help`: the subcommands stand in groups, and the help of each opens with its examples.

use std::fmt::Write;

use clap::Command;

/// A heading, and the names of the subcommands under it.
pub(super) type Group = (&'static str, &'static [&'static str]);

pub(super) fn lay_out(command: Command, groups: &[Group]) -> Command {
    let template = format!(
        "{{about-with-newline}}\n{{usage-heading}} {{usage}}\n\n{}{}\n{{options}}{{after-help}}",
        listing(&command, groups),
        heading(&command, "Options"),
    );
    command.help_template(template).mut_subcommands(open_with_examples)
}

fn heading(command: &Command, text: &str) -> String {
    let style = command.get_styles().get_header();
    format!("{style}{text}:{style:#}")
}

fn listing(command: &Command, groups: &[Group]) -> String {
    let style = command.get_styles().get_literal();
    let width = command.get_subcommands().map(|subcommand| subcommand.get_name().len()).max().unwrap_or(0);
    let mut text = String::new();
    for (title, names) in groups {
        text += &(heading(command, title) + "\n");
        for subcommand in names.iter().filter_map(|name| command.find_subcommand(name)) {
            let (name, about) = (subcommand.get_name(), subcommand.get_about().cloned().unwrap_or_default());
            let _ = writeln!(text, "  {style}{name:width$}{style:#}  {about}");
        }
        text += "\n";
    }
    text
}

/// A subcommand declares its examples as `after_help`. Here they move up to just under its first line.
fn open_with_examples(command: Command) -> Command {
    let [about, long_about, examples] = [command.get_about(), command.get_long_about(), command.get_after_help()]
        .map(|text| text.map(ToString::to_string).unwrap_or_default());
    let examples = examples.replacen("Examples:", &heading(&command, "Examples"), 1);
    // What stands in the template is not wrapped, so an example can be copied from a narrow terminal too.
    let template = format!("{about}\n\n{examples}\n\n{{before-help}}{{usage-heading}} {{usage}}\n\n{{all-args}}");
    let command = command.help_template(template);
    match long_about.split_once("\n\n") {
        Some((_, details)) => command.before_long_help(details.to_owned()),
        None => command,
    }
}
