//! `anyalign lcs`

use clap::Args;

use crate::args::input::PairOptions;
use crate::args::output::OutputOptions;
use crate::args::{count, examples};
use crate::failure::{Failure, Result};
use crate::input::open::{Expectations, Inputs};
use crate::input::sequence::Sequence;
use crate::output::answers::{self, Printer};

/// Print a longest common subsequence
#[derive(Args)]
#[command(after_help = examples!["lcs --literal ABCBDAB BDCABA --all", "lcs old.txt new.txt --unit word"])]
pub(super) struct Options {
    /// List all the distinct ones
    #[arg(long)]
    all: bool,
    /// Stop with an error past so many answers for one pair
    #[arg(long, value_name = "N", default_value = "100000", value_parser = count::parse, requires = "all")]
    max_answers: usize,
    #[command(flatten)]
    pair: PairOptions,
    #[command(flatten)]
    output: OutputOptions,
}

pub(super) fn run(options: &Options) -> Result<()> {
    let destination = answers::destination(&options.output, options.pair.files())?;
    let inputs = Inputs::open(&options.pair, Expectations::default())?;
    let mut printer = Printer::new(destination, inputs.encoder.unit());
    if options.all {
        printer.keep_answers_on_one_line();
        inputs.for_each_pair(|a, b| print_all(&mut printer, a, b, options.max_answers))?;
    } else {
        inputs.for_each_pair(|a, b| print(&mut printer, a, b, anyalign::lcs(&a.widened(), &b.widened())))?;
    }
    printer.finish()
}

fn print_all(printer: &mut Printer, a: &Sequence, b: &Sequence, most: usize) -> Result<()> {
    for (printed, matched) in anyalign::all_lcs(&a.widened(), &b.widened())?.enumerate() {
        if printed == most {
            return Err(Failure::Run(format!("there are more than {most} answers; raise --max-answers for the rest")));
        }
        print(printer, a, b, matched)?;
    }
    Ok(())
}

/// `matched` has the position in `a` and in `b` of each element of the subsequence.
fn print(printer: &mut Printer, a: &Sequence, b: &Sequence, matched: Vec<(usize, usize)>) -> Result<()> {
    let (in_a, in_b): (Vec<_>, Vec<_>) = matched.into_iter().unzip();
    printer.print(&[(a, &in_a), (b, &in_b)])
}
