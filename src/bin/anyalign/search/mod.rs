//! `align`, `find` and `nearest`: B streams past A in chunks, and each chunk is one round of batch calls.

mod feed;
mod hits;
mod pace;
mod progress;

use std::num::NonZeroUsize;
use std::time::Instant;

use rayon::prelude::*;

use self::feed::{Chunk, Feed};
use self::hits::Finder;
use self::pace::Pace;
use self::progress::Progress;
use crate::args::{BlankLines, ModeName, Pairing, RowFormat, SearchOptions, Unit};
use crate::engine::Hit;
use crate::failure::{Failure, Result, refuse_if};
use crate::input::Format;
use crate::output::{self, Sink, Writer};
use crate::scheme::Scheme;
use crate::sequence::Sequence;
use crate::source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Each query with each reference.
    All,
    /// Each query with the reference of the same number.
    Zip,
    /// Each query with its best reference.
    Best,
    /// Each query with so many of its best references.
    Nearest(usize),
    /// Each query with each of its occurrences.
    Find,
}

impl From<Pairing> for Task {
    fn from(pairing: Pairing) -> Self {
        match pairing {
            Pairing::All => Self::All,
            Pairing::Zip => Self::Zip,
            Pairing::Best => Self::Best,
        }
    }
}

pub(crate) fn run(options: &SearchOptions, task: Task, blank_lines: Option<BlankLines>) -> Result<()> {
    let zips_lines =
        task == Task::Zip && options.pair.input.formats.is_some_and(|both| both.0.contains(&Format::Lines));
    refuse_if(blank_lines.is_some() && !zips_lines, "--blank-lines needs --pairing zip and --input lines")?;
    let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let threads = options.threads.filter(|&count| count > 0).map_or_else(cores, usize::from);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool =
        pool.map_err(|error| Failure::Run(format!("cannot start {threads} threads: {error}; lower --threads")))?;
    pool.install(|| search(options, task, blank_lines))
}

fn search(options: &SearchOptions, task: Task, blank_lines: Option<BlankLines>) -> Result<()> {
    let format = row_format(options)?;
    let mode = options.scoring.mode.unwrap_or(if task == Task::Find { ModeName::Infix } else { ModeName::Global });
    refuse_if(task == Task::Find && mode != ModeName::Infix, "find is always infix; drop --mode")?;
    let scheme = Scheme::new(&options.scoring, mode, &options.pair.input)?;
    let mut letters = scheme.letters.clone();
    refuse_if(options.both_strands && scheme.is_protein, "proteins have no strands; drop --both-strands")?;
    letters.both_strands = options.both_strands;
    if format == RowFormat::Sam {
        letters.alphabets.push(output::sam::alphabet());
    }

    let cure = "end the name in .tsv, .jsonl, .sam, .paf or .txt, or pass --format";
    let fallback = (options.format.is_none() && format == RowFormat::Pretty).then_some(cure);
    let mut sink = Sink::create(&options.output, &[&options.pair.a, &options.pair.b], fallback)?;
    let plain_format = if matches!(task, Task::Nearest(_)) { Format::Lines } else { Format::Text };
    let (mut a, mut b, mut encoder) = source::open_pair(&options.pair, plain_format, letters)?;
    if blank_lines == Some(BlankLines::Keep) {
        a.keep_blank_lines();
        b.keep_blank_lines();
    }
    let unit = encoder.unit();
    // Partners stream like the queries, unless SAM must declare them first.
    let streams_a = task == Task::Zip && format != RowFormat::Sam;
    let mut references = if streams_a { Vec::new() } else { a.read_all(&mut encoder)? };
    let (scale, goal, score_only) = (scheme.scale, scheme.goal(), options.score_only);
    let writer = Writer { format, unit, scale, goal, score_only, color: sink.has_color() };
    sink.write(&writer.header(&references).map_err(|(reference, cause)| a.blame(&reference.record, cause))?)?;

    let cutoff = options.cutoff.map(|cutoff| scale.cutoff(cutoff, goal));
    let finder = Finder { engine: scheme.engine(unit), task, goal, cutoff, score_only };
    let pace = Pace::new(task, references.len());
    let partners = (task == Task::Zip).then(|| std::mem::take(&mut references));
    let mut feed = Feed::new(a, b, encoder, partners, options.shard, blank_lines);
    stream(&mut feed, pace, &references, &finder, &writer, &mut sink)?;
    feed.warn();
    sink.finish()
}

fn row_format(options: &SearchOptions) -> Result<RowFormat> {
    let extension = output::extension(&options.output);
    let is_binary = matches!(extension.as_str(), "bam" | "cram");
    refuse_if(is_binary, "anyalign writes SAM, not BAM or CRAM; pipe --format sam into `samtools sort -o FILE`")?;
    let format = options.format.unwrap_or(match extension.as_str() {
        "tsv" => RowFormat::Tsv,
        "jsonl" | "ndjson" => RowFormat::Jsonl,
        "sam" => RowFormat::Sam,
        "paf" => RowFormat::Paf,
        _ => RowFormat::Pretty,
    });
    let needs_alignments = matches!(format, RowFormat::Sam | RowFormat::Paf);
    refuse_if(needs_alignments && options.score_only, "SAM and PAF hold alignments; drop --score-only, or write TSV")?;
    let has_tokens = matches!(options.pair.input.unit, Some(Unit::Word | Unit::Line));
    refuse_if(format == RowFormat::Sam && has_tokens, "only letters fit SAM's SEQ, not words or lines; drop --unit")?;
    Ok(format)
}

/// Reads each chunk while the one before it is aligned and written.
fn stream(
    feed: &mut Feed,
    mut pace: Pace,
    references: &[Sequence],
    finder: &Finder,
    writer: &Writer,
    sink: &mut Sink,
) -> Result<()> {
    let mut progress = Progress::new(feed.size());
    let (mut chunk, mut next) = (Chunk::default(), Chunk::default());
    let mut more = feed.fill(&mut chunk, pace.queries());
    loop {
        let (size, has_more) = (pace.queries(), matches!(more, Ok(true)));
        let work = || {
            let start = Instant::now();
            let references = if finder.task == Task::Zip { &chunk.partners } else { references };
            let hits = finder.hits(references, &chunk.queries)?;
            pace.observe(chunk.queries.len(), hits.len(), start.elapsed());
            write_hits(&chunk.queries, &hits, writer, |bytes| progress.clear_of(sink, |sink| sink.write(bytes)))
        };
        let (written, read) = rayon::join(work, || if has_more { feed.fill(&mut next, size) } else { Ok(false) });
        written?;
        // The rows before a broken record are written first, so that they do not depend on where chunks end.
        if !more? {
            return Ok(());
        }
        progress.advance(chunk.queries.len(), chunk.position);
        more = read;
        std::mem::swap(&mut chunk, &mut next);
    }
}

/// Formats on all threads, a few pieces at a time, since the text of a chunk can be far larger than its hits.
fn write_hits(
    queries: &[Sequence],
    hits: &[Hit<'_>],
    writer: &Writer,
    mut write: impl FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    const ROWS_IN_PIECE: usize = 1024;
    let mut rest = hits;
    let groups = queries.iter().map(|query| {
        let own;
        (own, rest) = rest.split_at(rest.iter().take_while(|hit| std::ptr::eq(hit.query, query)).count());
        (query, own)
    });
    let groups: Vec<_> = groups.collect();
    let piece = (ROWS_IN_PIECE * queries.len() / hits.len().max(1)).clamp(1, ROWS_IN_PIECE);
    for wave in groups.chunks(piece * 2 * rayon::current_num_threads()) {
        let format = |groups: &[(&Sequence, &[Hit<'_>])]| {
            let mut text = Vec::new();
            let result = groups.iter().try_for_each(|(query, hits)| writer.rows(query, hits, &mut text));
            (text, result)
        };
        for (text, result) in wave.par_chunks(piece).map(format).collect::<Vec<_>>() {
            write(&text)?;
            result?;
        }
    }
    Ok(())
}
