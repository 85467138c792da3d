//! A user's own decimal costs. No fast library takes them, so the peer is the textbook loop over the same `Scoring`.

use crate::Entrant;
use crate::workloads::{Entrants, Pairs, leak};
use anyalign::{Aligner, Scoring};

/// Letters that are near in the alphabet are cheap to confuse, and a space is cheap to lose.
#[derive(Clone, Copy)]
struct Typing<const SWAPS: bool>;

impl<const SWAPS: bool> Scoring<u8> for Typing<SWAPS> {
    type Score = f64;

    fn replace(&self, from: &u8, to: &u8) -> f64 {
        if from.abs_diff(*to) > 2 { 1.0 } else { 0.3 }
    }

    fn insert(&self, _: &u8) -> f64 {
        0.9
    }

    fn delete(&self, &letter: &u8) -> f64 {
        if letter == b' ' { 0.2 } else { 0.7 }
    }

    fn transpose(&self, _: &u8, _: &u8) -> Option<f64> {
        SWAPS.then_some(0.6)
    }
}

/// Equal bases may differ in quality, so their weights cannot be tabulated.
#[derive(Eq)]
struct Base {
    letter: u8,
    phred: u8,
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        self.letter == other.letter
    }
}

/// An edit costs more, the surer the sequencer was.
#[derive(Clone, Copy)]
struct Qualities {
    has_hint: bool,
}

impl Scoring<Base> for Qualities {
    type Score = f64;

    fn replace(&self, from: &Base, to: &Base) -> f64 {
        f64::from(from.phred.min(to.phred)) * 0.1
    }

    fn insert(&self, base: &Base) -> f64 {
        f64::from(base.phred) * 0.1 + 1.0
    }

    fn delete(&self, _: &Base) -> f64 {
        4.5
    }

    fn best_pair(&self) -> Option<f64> {
        self.has_hint.then_some(0.0)
    }
}

/// The rows of the textbook loop, which are kept from one pair to the next. Only swaps read the oldest.
#[derive(Default)]
struct Rows {
    oldest: Vec<f64>,
    previous: Vec<f64>,
    current: Vec<f64>,
}

impl Rows {
    fn cost<T: Eq, const SWAPS: bool>(&mut self, costs: &impl Scoring<T, Score = f64>, a: &[T], b: &[T]) -> f64 {
        let [mut oldest, mut previous, mut current] =
            [&mut self.oldest, &mut self.previous, &mut self.current].map(|row| {
                row.resize(b.len() + 1, 0.0);
                &mut row[..]
            });
        current[0] = 0.0;
        for (j, to) in b.iter().enumerate() {
            current[j + 1] = current[j] + costs.insert(to);
        }
        for (i, from) in a.iter().enumerate() {
            (oldest, previous, current) = (previous, current, oldest);
            let (deletion, before) = (costs.delete(from), a[..i].last());
            let (mut diagonal, mut cost) = (previous[0], previous[0] + deletion);
            current[0] = cost;
            for (j, (to, (&above, cell))) in b.iter().zip(previous[1..].iter().zip(&mut current[1..])).enumerate() {
                let pair = if from == to { 0.0 } else { costs.replace(from, to) };
                let mut from_above = cheaper(diagonal + pair, above + deletion);
                if SWAPS && before == Some(to) && j > 0 && b[j - 1] == *from && from != to {
                    from_above = cheaper(from_above, oldest[j - 1] + costs.transpose(to, from).unwrap());
                }
                cost = cheaper(from_above, cost + costs.insert(to));
                (*cell, diagonal) = (cost, above);
            }
        }
        current[b.len()]
    }
}

/// This is one instruction, where `f64::min` takes several to care for NaN.
fn cheaper(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

/// Checksums are whole numbers, so they count thousandths.
fn checksum(cost: f64) -> i64 {
    (1e3 * cost).round() as i64
}

type PairsOf<T> = &'static [(&'static [T], &'static [T])];

fn singly<T: Eq>(name: &str, pairs: PairsOf<T>, costs: impl Scoring<T, Score = f64> + 'static) -> Entrant<'static> {
    let aligner = Aligner::new(costs);
    Entrant::each(name, pairs, move |a, b| checksum(aligner.score(a, b).unwrap()))
}

fn race<T: Eq + Sync, const SWAPS: bool>(
    pairs: PairsOf<T>,
    costs: impl Scoring<T, Score = f64> + Copy + Sync + 'static,
) -> Entrants {
    let (aligner, mut rows) = (Aligner::new(costs).with_threads(1), Rows::default());
    vec![
        singly("anyalign", pairs, costs),
        Entrant::batch("anyalign batch", move || aligner.score_pairs(pairs).unwrap().into_iter().map(checksum).sum()),
        Entrant::each("textbook loop", pairs, move |a, b| checksum(rows.cost::<T, SWAPS>(&costs, a, b))),
    ]
}

pub fn decimals(pairs: Pairs) -> Entrants {
    race::<u8, false>(pairs, Typing::<false>)
}

pub fn swaps(pairs: Pairs) -> Entrants {
    race::<u8, true>(pairs, Typing::<true>)
}

/// The qualities are made up: from 10 to 40, and unlike from one base to the next.
fn with_qualities(read: &[u8]) -> &'static [Base] {
    let phred = |position: usize| 10 + (7 * position + usize::from(read[position])) % 31;
    leak((0..read.len()).map(|position| Base { letter: read[position], phred: phred(position) as u8 }))
}

pub fn qualities(reads: Pairs) -> Entrants {
    let pairs = leak(reads.iter().map(|(a, b)| (with_qualities(a), with_qualities(b))));
    let mut entrants = race::<Base, false>(pairs, Qualities { has_hint: true });
    entrants.push(singly("anyalign no hint", pairs, Qualities { has_hint: false }));
    entrants
}
