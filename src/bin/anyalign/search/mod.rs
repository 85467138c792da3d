//! What `align`, `find` and `nearest` share: B streams past A in chunks, and each chunk is one round of batch calls.
//! The subcommand `pairs` has no B to stream, so it has a loop of its own in the module of that name.

mod chunk_size;
mod feed;
mod hits;
pub(crate) mod pairs;
mod similar;
pub(crate) mod task;
mod writer;
mod zip;

use std::time::Instant;

use self::chunk_size::ChunkSize;
use self::feed::{Chunk, Feed};
use self::hits::Finder;
use self::task::Task;
use self::writer::Writer;
use self::zip::Partners;
use crate::args::input::InputOptions;
use crate::args::scoring::ModeName;
use crate::args::search::{BlankLines, SearchOptions};
use crate::failure::{Result, refuse_if};
use crate::input::open::{Expectations, Inputs, PlainText};
use crate::input::sequence::Sequence;
use crate::output::destination::Destination;
use crate::output::rows::{self, format::Report, format::RowFormat};
use crate::scoring::{hints, scheme::Scheme};
use crate::stderr::{self, Progress};

pub(crate) fn run(options: &SearchOptions, task: Task) -> Result<()> {
    options.threads.install(&|| search(options, task))
}

fn search(options: &SearchOptions, task: Task) -> Result<()> {
    let (format, content) = rows::choose(options.format, &options.output)?;
    check_format(format, options.score_only, &options.pair.input)?;
    let scheme = scheme(options, task)?;
    let cutoff = scheme.cutoff(&options.cutoff)?;
    let files = options.pair.files().chain(scheme.matrix_file());
    let destination = Destination::create(&options.output, &content, files)?;
    let Inputs { mut a, b, mut encoder } = open_inputs(options, task, &scheme, format)?;

    // Partners stream like the queries, unless the format must declare them first.
    let streams_a = matches!(task, Task::Zip(_)) && !format.declares_references();
    let mut references = if streams_a { Vec::new() } else { a.read_all(&mut encoder)? };
    let (unit, score_only) = (encoder.unit(), options.score_only);
    let min_similarity = scheme.min_similarity(&options.cutoff, unit);
    let report = Report {
        scheme: &scheme,
        unit,
        score_only,
        has_similarity: min_similarity.is_some(),
        screen: destination.screen(),
    };
    let header = format.header(&report, &references).map_err(|unfit| a.blame(&unfit.reference.record, unfit.cause))?;
    let mut writer = Writer::start(format, report, destination, &header)?;

    let finder =
        Finder { aligner: scheme.aligner(unit), task, goal: scheme.goal(), cutoff, min_similarity, score_only };
    let partners = match task {
        Task::Zip(blank_lines) => Some(Partners::new(a, std::mem::take(&mut references), blank_lines)),
        _ => None,
    };
    stream(Feed { queries: b, partners, encoder, shard: options.shard }, &references, &finder, &mut writer)?;

    // Finding nothing is ordinary for one shard of many.
    if matches!(task, Task::Find(_)) && !writer.has_written_a_hit() && options.shard.is_none() {
        stderr::warn_if_first(&no_hit(options));
    }
    writer.finish()
}

/// The warning for a `find` without a hit, with the options that could give one.
fn no_hit(options: &SearchOptions) -> String {
    if options.cutoff.cutoff.is_none() {
        let cure = if options.both_strands { "" } else { "; for DNA, try --both-strands" };
        return format!("no hit: no part of B scores above 0 with a part of A{cure}");
    }
    let strands = if options.both_strands { "" } else { ", and for DNA --both-strands" };
    format!("no hit: B does not occur in A within the cutoff; try a looser --cutoff{strands}")
}

/// Refuses the options whose rows `format` cannot hold.
pub(crate) fn check_format(format: &dyn RowFormat, score_only: bool, input: &InputOptions) -> Result<()> {
    let name = format.name().to_uppercase();
    let lacks_alignments = format.needs_alignments() && score_only;
    refuse_if(lacks_alignments, &format!("{name} holds alignments; drop --score-only, or write TSV"))?;
    format.check(input)
}

fn scheme(options: &SearchOptions, task: Task) -> Result<Scheme> {
    let default_mode = if matches!(task, Task::Find(_)) { ModeName::Infix } else { ModeName::Global };
    let mut scheme = Scheme::new(&options.scoring, default_mode, &options.pair.input)?;
    if options.both_strands {
        scheme.use_both_strands()?;
    }
    Ok(scheme)
}

fn open_inputs(options: &SearchOptions, task: Task, scheme: &Scheme, format: &dyn RowFormat) -> Result<Inputs> {
    let plain_text = match task {
        Task::Nearest(_) => PlainText::List,
        Task::Find(_) => PlainText::Needles,
        Task::All | Task::Zip(_) | Task::Best => PlainText::OneSequence,
    };
    let mut expected = Expectations { plain_text, letters: scheme.letters.clone(), hints: hints::all(scheme) };
    format.expect(scheme, &mut expected);
    let mut inputs = Inputs::open(&options.pair, expected)?;
    for source in [&mut inputs.a, &mut inputs.b] {
        // An empty cell holds its row's place, or else two columns of one table would come apart.
        if task == Task::Zip(Some(BlankLines::Keep)) || task == Task::Zip(None) && source.is_table() {
            source.keep_blank_lines();
        }
    }
    Ok(inputs)
}

/// Reads each chunk while the one before it is aligned and written.
fn stream(mut feed: Feed, references: &[Sequence], finder: &Finder, writer: &mut Writer<'_>) -> Result<()> {
    let mut progress = Progress::start(feed.queries.size());
    let mut size = ChunkSize::new(finder.task, references.len());
    let (mut chunk, mut next) = (Chunk::default(), Chunk::default());
    let mut chunk_was_read = feed.fill(&mut chunk, size.queries());
    loop {
        let next_size = size.queries();
        let read_next = || if chunk.is_last { Ok(()) } else { feed.fill(&mut next, next_size) };
        let align_and_write = || {
            let start = Instant::now();
            let references = if matches!(finder.task, Task::Zip(_)) { &chunk.partners } else { references };
            let hits = finder.hits(references, &chunk.queries)?;
            size.observe(chunk.queries.len(), hits.len(), start.elapsed());
            writer.write(&chunk.queries, &hits)
        };
        let (written, next_was_read) = rayon::join(align_and_write, read_next);
        written?;
        // A broken record is reported only after the rows before it, so that those do not depend on where chunks end.
        if chunk.is_last {
            return chunk_was_read;
        }
        progress.advance(chunk.queries.len(), chunk.position);
        chunk_was_read = next_was_read;
        std::mem::swap(&mut chunk, &mut next);
    }
}
