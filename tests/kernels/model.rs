//! A scoring that can be any scoring.

use anyalign::{Gap, Goal, Score, Scoring, Shape, Side};
use std::marker::PhantomData;

/// Weights depend on a letter's remainder by this.
pub(crate) const CLASSES: usize = 5;

/// All numbers are gains: greater is better. The `Scoring` turns them into costs where it minimizes.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub matched: [f64; CLASSES],
    pub replace: [[Option<f64>; CLASSES]; CLASSES],
    pub insert: [f64; CLASSES],
    pub delete: [f64; CLASSES],
    pub open_insert: f64,
    pub open_delete: f64,
    pub swap: [Option<f64>; CLASSES],
    /// An opening and an element, for insertions and for deletions.
    pub long: [Option<(f64, f64)>; 2],
    /// The same, each at the start and at the end.
    pub ends: [[Option<(f64, f64)>; 2]; 2],
    /// Whether the scoring tells its best pair.
    pub hints: bool,
    pub goal: Goal,
    pub shape: Shape,
}

pub(crate) fn class(letter: u32) -> usize {
    letter as usize % CLASSES
}

impl Model {
    pub(crate) fn uniform(matched: f64, replace: Option<f64>, insert: f64, delete: f64) -> Self {
        Self {
            matched: [matched; CLASSES],
            replace: [[replace; CLASSES]; CLASSES],
            insert: [insert; CLASSES],
            delete: [delete; CLASSES],
            open_insert: 0.0,
            open_delete: 0.0,
            swap: [None; CLASSES],
            long: [None; 2],
            ends: [[None; 2]; 2],
            hints: false,
            goal: Goal::Maximize,
            shape: Shape::Uniform,
        }
    }

    pub(crate) fn scaled(self, by: f64) -> Self {
        let (each, each_some) =
            (|gains: [f64; CLASSES]| gains.map(|gain| gain * by), |gain: Option<f64>| gain.map(|gain| gain * by));
        let each_gap = |gap: Option<(f64, f64)>| gap.map(|(open, element)| (open * by, element * by));
        Self {
            matched: each(self.matched),
            replace: self.replace.map(|row| row.map(each_some)),
            insert: each(self.insert),
            delete: each(self.delete),
            open_insert: self.open_insert * by,
            open_delete: self.open_delete * by,
            swap: self.swap.map(each_some),
            long: self.long.map(each_gap),
            ends: self.ends.map(|sides| sides.map(each_gap)),
            ..self
        }
    }

    pub(crate) fn pair(&self, from: u32, to: u32) -> Option<f64> {
        if from == to { Some(self.matched[class(from)]) } else { self.replace[class(from)][class(to)] }
    }

    /// Turns a gain into a score, and back.
    pub(crate) fn turn(&self, gain: f64) -> f64 {
        if self.goal == Goal::Maximize { gain } else { -gain }
    }

    pub(crate) fn scoring<W>(&self) -> Weighed<'_, W> {
        Weighed(self, PhantomData)
    }
}

/// A model with a score type.
pub(crate) struct Weighed<'m, W>(&'m Model, PhantomData<W>);

/// An element of a test.
pub(crate) trait Letter: Eq + Sync {
    fn new(letter: u32) -> Self;
    fn letter(&self) -> u32;
}

impl Letter for u8 {
    fn new(letter: u32) -> Self {
        letter.try_into().unwrap()
    }

    fn letter(&self) -> u32 {
        (*self).into()
    }
}

impl Letter for u32 {
    fn new(letter: u32) -> Self {
        letter
    }

    fn letter(&self) -> u32 {
        *self
    }
}

/// A user's own type: not `Copy`, not `Clone`.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Own(u32);

impl Letter for Own {
    fn new(letter: u32) -> Self {
        Self(letter)
    }

    fn letter(&self) -> u32 {
        self.0
    }
}

pub(crate) fn letters<T: Letter>(letters: &[u32]) -> Vec<T> {
    letters.iter().map(|&letter| T::new(letter)).collect()
}

impl<W: Score> Weighed<'_, W> {
    pub(crate) fn weight(&self, gain: f64) -> W {
        W::from(self.0.turn(gain)).unwrap()
    }
}

impl<T: Letter, W: Score> Scoring<T> for Weighed<'_, W> {
    type Score = W;

    fn replace(&self, from: &T, to: &T) -> W {
        assert!(from != to || self.0.shape == Shape::Uniform);
        self.weight(
            self.0.replace[class(from.letter())][class(to.letter())].expect("a forbidden replacement was weighed"),
        )
    }

    fn insert(&self, element: &T) -> W {
        self.weight(self.0.insert[class(element.letter())])
    }

    fn delete(&self, element: &T) -> W {
        self.weight(self.0.delete[class(element.letter())])
    }

    fn matched(&self, from: &T, to: &T) -> W {
        assert!(from == to);
        self.weight(self.0.matched[class(from.letter())])
    }

    fn gap_open(&self, gap: Gap) -> W {
        self.weight(if gap == Gap::Insert { self.0.open_insert } else { self.0.open_delete })
    }

    fn long_gap(&self, gap: Gap) -> Option<(W, W)> {
        self.0.long[gap as usize].map(|(open, element)| (self.weight(open), self.weight(element)))
    }

    fn end_gap(&self, gap: Gap, side: Side) -> Option<(W, W)> {
        self.0.ends[gap as usize][side as usize].map(|(open, element)| (self.weight(open), self.weight(element)))
    }

    fn best_pair(&self) -> Option<W> {
        let Model { matched, replace, swap, hints, .. } = self.0;
        let half_swaps = swap.iter().flatten().map(|gain| (gain / 2.0).ceil());
        let gains = matched.iter().chain(replace.iter().flatten().flatten()).copied().chain(half_swaps);
        hints.then(|| self.weight(gains.fold(f64::MIN, f64::max)))
    }

    fn transpose(&self, first: &T, _: &T) -> Option<W> {
        self.0.swap[class(first.letter())].map(|gain| self.weight(gain))
    }

    fn can_replace(&self, from: &T, to: &T) -> bool {
        self.0.replace[class(from.letter())][class(to.letter())].is_some()
    }

    fn goal(&self) -> Goal {
        self.0.goal
    }

    fn shape(&self) -> Shape {
        self.0.shape
    }
}
