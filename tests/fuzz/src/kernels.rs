//! Draws a scoring, a mode, a tuning and inputs, and holds every call against the reference grid, errors included.
#![no_main]

#[expect(dead_code, reason = "only the tests use all of it")]
#[path = "../../kernels/model.rs"]
mod model;

use anyalign::tuning::{Kernel, Tuning};
use anyalign::{Aligner, Ends, Goal, Mode, Score, Shape};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use model::{CLASSES, Letter, Model, Own, letters};
use std::{array::from_fn, ops::RangeInclusive};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(case) = Case::draw(&mut Unstructured::new(bytes)) {
        match case.types {
            Types::BytesI32 => case.check::<u8, i32>(),
            Types::BytesF32 => case.check::<u8, f32>(),
            Types::BytesF64 => case.check::<u8, f64>(),
            Types::NumbersI64 => case.check::<u32, i64>(),
            Types::OwnF64 => case.check::<Own, f64>(),
        }
    }
});

/// The type of the elements, and that of the scores.
#[derive(Clone, Copy, Debug)]
enum Types {
    BytesI32,
    BytesF32,
    BytesF64,
    NumbersI64,
    /// Under `Shape::General` these cannot be tabulated, so only `best_pair` lets cells be skipped.
    OwnF64,
}

impl Types {
    fn draw(bytes: &mut Unstructured<'_>) -> Result<Self> {
        let types = [Self::BytesI32, Self::BytesI32, Self::BytesF32, Self::BytesF64, Self::NumbersI64, Self::OwnF64];
        bytes.choose(&types).copied()
    }

    /// These take totals past 8, 16 and 32 bits, and make fractions that are exact and not.
    fn scales(self) -> &'static [f64] {
        match self {
            Self::BytesI32 | Self::NumbersI64 => &[1.0, 1.0, 1.0, 1.0, 3.0, 20.0, 150.0, 9000.0, 1e8],
            Self::BytesF32 | Self::BytesF64 | Self::OwnF64 => &[1.0, 0.5, 0.1, 0.1, 0.3, 1e-9, 9000.0, 1e8],
        }
    }

    fn alphabets(self) -> &'static [u32] {
        match self {
            Self::BytesI32 | Self::BytesF32 | Self::BytesF64 => &[2, 4, 20, 33, 256],
            Self::NumbersI64 | Self::OwnF64 => &[4, 33, 1000],
        }
    }
}

#[derive(Debug)]
struct Case {
    model: Model,
    types: Types,
    mode: Mode,
    tuning: Tuning,
    call: Call,
    /// How much worse than the best score the cutoff is.
    slack: i8,
    a: Vec<u32>,
    b: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
enum Call {
    Pair,
    Find,
    LocalHits,
    /// The inputs are cut into pieces of about this length.
    Batch(usize),
}

impl Case {
    fn draw(bytes: &mut Unstructured<'_>) -> Result<Self> {
        let types = Types::draw(bytes)?;
        let scale = *bytes.choose(types.scales())?;
        let (model, mode) = (draw_model(bytes)?.scaled(scale), draw_mode(bytes)?);
        let tuning = Tuning {
            level: Some(*bytes.choose(&Tuning::levels())?),
            kernel: Kernel::ALL.get(bytes.int_in_range(0..=Kernel::ALL.len() + 4)?).copied(),
            trace_bytes: *bytes.choose(&[Tuning::DEFAULT.trace_bytes, 0, 300, 5000])?,
        };
        let batch = Call::Batch(1 + bytes.int_in_range(0..=35_usize)?.pow(2) / 16);
        let (call, slack) =
            (*bytes.choose(&[Call::Pair, Call::Pair, Call::Find, Call::LocalHits, batch])?, bytes.arbitrary()?);
        let alphabet = *bytes.choose(types.alphabets())?;
        let (a, b) = draw_inputs(bytes, alphabet)?;
        Ok(Self { model, types, mode, tuning, call, slack, a, b })
    }

    fn check<T: Letter, W: Score>(&self) {
        let aligner =
            |tuning| Aligner::new(self.model.scoring::<W>()).with_mode(self.mode).with_tuning(tuning).with_threads(1);
        let (tuned, grid) = (aligner(self.tuning), aligner(Tuning { kernel: Some(Kernel::Grid), ..Tuning::DEFAULT }));
        let (a, b) = (&letters::<T>(&self.a)[..], &letters::<T>(&self.b)[..]);
        let near = |best: anyalign::Result<W>, slack: i8| {
            let best = best.map_or(0.0, |best| best.to_f64().unwrap());
            W::from(best - self.model.turn(slack.into())).unwrap_or_default()
        };
        match self.call {
            Call::Pair => {
                let path = grid.align(a, b);
                let score = path.clone().map(|path| path.score());
                assert_eq!((tuned.score(a, b), tuned.align(a, b)), (score.clone(), path), "{self:?}");
                let cutoff = near(score, self.slack);
                let path = grid.align_within(a, b, cutoff);
                let score = path.clone().map(|path| path.map(|path| path.score()));
                let found = (tuned.score_within(a, b, cutoff), tuned.align_within(a, b, cutoff));
                assert_eq!(found, (score, path), "{self:?}");
            }
            Call::Find => {
                // Each occurrence takes a table of its own.
                let b = &b[..b.len().min(150)];
                let cutoff = near(aligner(self.tuning).with_mode(Mode::Infix).score(a, b), self.slack / 8);
                assert_eq!(tuned.find_all(a, b, cutoff), grid.find_all(a, b, cutoff), "{self:?}");
            }
            Call::LocalHits => {
                let limit = usize::from(self.slack.unsigned_abs() % 6);
                assert_eq!(tuned.local_hits(a, b, limit, None), grid.local_hits(a, b, limit, None), "{self:?}");
            }
            Call::Batch(length) => {
                let (a, b) = (pieces(a, length), pieces(b, length));
                let pairs: Vec<_> = a.iter().zip(&b).collect();
                assert_eq!(tuned.score_pairs(&pairs), grid.score_pairs(&pairs), "{self:?}");
                assert_eq!(tuned.align_pairs(&pairs), grid.align_pairs(&pairs), "{self:?}");
                let (a, b) =
                    if length % 2 == 0 { (&a[..], &b[..b.len().min(3)]) } else { (&a[..a.len().min(3)], &b[..]) };
                assert_eq!(tuned.score_matrix(a, b), grid.score_matrix(a, b), "{self:?}");
                let cutoff = pairs.first().filter(|_| self.slack > -64).map(|(a, b)| near(grid.score(a, b), 1));
                let limit = 1 + length % 4;
                assert_eq!(tuned.nearest(a, b, limit, cutoff), grid.nearest(a, b, limit, cutoff), "{self:?}");
                let cutoff = cutoff.unwrap_or_default();
                assert_eq!(tuned.pairs_within(a, cutoff), grid.pairs_within(a, cutoff), "{self:?}");
            }
        }
    }
}

/// Pieces of unequal lengths, some of them empty; enough to fill any vector.
fn pieces<T>(mut rest: &[T], length: usize) -> Vec<&[T]> {
    (0..70).map_while(|k| rest.split_off(..length.saturating_sub(k * k % 5))).collect()
}

fn draw_model(bytes: &mut Unstructured<'_>) -> Result<Model> {
    let (kind, goal) = (bytes.int_in_range(0..=7)?, *bytes.choose(&[Goal::Minimize, Goal::Maximize])?);
    let shape = *bytes.choose(&[None, None, Some(Shape::ByValue), Some(Shape::General)])?;
    let mut gain = |range: RangeInclusive<i8>| f64::from(bytes.int_in_range(range).unwrap_or_default());
    let allowed = |gain: f64| (gain > -7.0).then_some(gain);
    let unit = Model::uniform(0.0, Some(-1.0), -1.0, -1.0);
    let mut model = match kind {
        0 => unit,
        1 => Model { swap: [Some(-1.0); CLASSES], ..unit },
        2 => Model::uniform(1.0, None, 0.0, 0.0),
        3 => Model { replace: from_fn(|_| from_fn(|_| Some(gain(-1..=0)))), shape: Shape::ByValue, ..unit },
        4 | 5 => Model::uniform(gain(0..=5), allowed(gain(-7..=1)), gain(-3..=0), gain(-3..=0)),
        _ => Model {
            matched: from_fn(|_| gain(-1..=6)),
            replace: from_fn(|_| from_fn(|_| allowed(gain(-7..=2)))),
            shape: Shape::ByValue,
            ..Model::uniform(0.0, None, gain(-3..=0), gain(-3..=0))
        },
    };
    if kind > 4 {
        (model.open_insert, model.open_delete) = (gain(-11..=0), gain(-11..=0));
    }
    if kind == 7 {
        (model.insert, model.delete) = (from_fn(|_| gain(-3..=0)), from_fn(|_| gain(-3..=0)));
        model.swap = [allowed(gain(-30..=3)); CLASSES];
    }
    draw_special_gaps(bytes, &mut model)?;
    Ok(Model { goal, hints: bytes.arbitrary()?, shape: shape.unwrap_or(model.shape), ..model })
}

/// Any model may get them, even unit costs, whose kernels must then stand back.
fn draw_special_gaps(bytes: &mut Unstructured<'_>, model: &mut Model) -> Result<()> {
    let (has_long_gaps, has_end_gaps) = (bytes.ratio(1, 3)?, bytes.ratio(1, 4)?);
    let are_alike: bool = bytes.arbitrary()?;
    let mut gap = |dearest_opening: i8| {
        let open = bytes.int_in_range(dearest_opening..=1).ok()?;
        let element = *bytes.choose(&[0.0, -1.0, 0.0, -1.0, -2.0, -4.0, 1.0]).ok()?;
        // An opening must not be a reward, so that value stands for a kind of gap without weights of its own.
        (open <= 0).then_some((f64::from(open), element))
    };
    if has_long_gaps {
        model.long = if are_alike { [gap(-20); 2] } else { from_fn(|_| gap(-20)) };
    }
    if has_end_gaps {
        model.ends = if are_alike { [[gap(-4); 2]; 2] } else { from_fn(|_| from_fn(|_| gap(-4))) };
    }
    Ok(())
}

fn draw_mode(bytes: &mut Unstructured<'_>) -> Result<Mode> {
    let picks: u8 = bytes.arbitrary()?;
    let ends = (0..).zip([Ends::A_START, Ends::A_END, Ends::B_START, Ends::B_END]);
    let free = Mode::FreeEnds(ends.filter(|end| picks >> end.0 & 1 == 1).fold(Ends::NONE, |ends, end| ends | end.1));
    let modes = [Mode::Global, Mode::Global, Mode::Infix, Mode::Prefix, Mode::Overlap, Mode::Local, Mode::Extend, free];
    bytes.choose(&modes).copied()
}

/// Runs of letters, each in one input or in both, so that a few bytes make long inputs that are related.
fn draw_inputs(bytes: &mut Unstructured<'_>, alphabet: u32) -> Result<(Vec<u32>, Vec<u32>)> {
    let (mut a, mut b, longest) = (Vec::new(), Vec::new(), *bytes.choose(&[12, 33, 40, 70, 70, 140, 270, 700])?);
    while !bytes.is_empty() && a.len().max(b.len()) < longest {
        let (kind, seed): (u8, u8) = bytes.arbitrary()?;
        let length = if kind < 192 { 1 + u32::from(kind / 64) } else { bytes.int_in_range(1..=longest as u32 / 3)? };
        let scrambled = |k: u32| (k + u32::from(seed)).pow(2).wrapping_mul(0x9e37_79b9) >> 12;
        let run = (0..length).map(|k| if kind & 12 == 0 { u32::from(seed) + k % 2 } else { scrambled(k) } % alphabet);
        a.extend(run.clone().filter(|_| kind % 4 != 0));
        b.extend(run.filter(|_| kind % 4 != 1));
    }
    Ok((a, b))
}
