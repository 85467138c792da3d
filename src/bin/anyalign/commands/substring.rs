//! `anyalign substring`

use clap::Args;

use crate::args::examples;
use crate::args::input::PairOptions;
use crate::args::output::OutputOptions;
use crate::failure::Result;
use crate::input::open::{Expectations, Inputs};
use crate::output::answers::{self, Printer};

/// Print a longest common substring
#[derive(Args)]
#[command(after_help = examples![
    "substring --literal photograph tomography",
    "substring human.fa orangutan.fa",
    "substring essay.txt source.txt --unit word",
])]
pub(super) struct Options {
    #[command(flatten)]
    pair: PairOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let destination = answers::destination(&options.output, options.pair.files())?;
    let inputs = Inputs::open(&options.pair, Expectations::default())?;
    let mut printer = Printer::new(destination, inputs.encoder.unit());
    inputs.for_each_pair(|a, b| {
        let (in_a, in_b) = anyalign::longest_common_substring(&a.widened(), &b.widened());
        printer.print(&[(a, &Vec::from_iter(in_a)), (b, &Vec::from_iter(in_b))])
    })?;
    printer.finish()
}
