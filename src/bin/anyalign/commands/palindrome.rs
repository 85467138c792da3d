//! `anyalign palindrome`

use clap::Args;

use crate::args::examples;
use crate::args::input::SingleOptions;
use crate::args::output::OutputOptions;
use crate::failure::Result;
use crate::input::open::{self, Expectations};
use crate::output::answers::{self, Printer};

/// Print a longest palindromic subsequence
#[derive(Args)]
#[command(after_help = examples!["palindrome --literal character"])]
pub(super) struct Options {
    #[command(flatten)]
    single: SingleOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let destination = answers::destination(&options.output, options.single.file())?;
    let (mut source, mut encoder) = open::single(&options.single, Expectations::default())?;
    let mut printer = Printer::new(destination, encoder.unit());
    while let Some(sequence) = source.next(&mut encoder)? {
        printer.print(&[(&sequence, &anyalign::longest_palindromic_subsequence(&sequence.widened()))])?;
        encoder.forget_references();
    }
    printer.finish()
}
