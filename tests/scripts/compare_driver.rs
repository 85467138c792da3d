//! Answers the cases of `compare.py`.
//!
//! A line of input is a group, set apart by tabs: the scoring, the mode, the most cells for which to count, and then
//! the two sides of each pair. A line of output answers one pair: the score, the ranges, the CIGAR and the count.
//! The scoring may be followed by long gaps and end gaps under Biopython's names, as in `left_deletion=-1,-2`.
//! Cutoffs and batches are checked here, against the plain answer.

use anyalign::{
    Aligner, Ends, Gap, Goal, Lcs, Levenshtein, Matrix, Mode, Osa, Score, Scoring, Shape, Side, Weights, text,
};
use std::io::{self, BufRead};

struct Group<'a> {
    mode: Mode,
    counted_cells: usize,
    pairs: Vec<(&'a str, &'a str)>,
}

fn main() -> io::Result<()> {
    for line in io::stdin().lock().lines() {
        let line = line?;
        let fields: Vec<&str> = line.split('\t').collect();
        let pairs = fields[3..].chunks(2).map(|pair| (pair[0], pair[1])).collect();
        let group = Group { mode: mode(fields[1]), counted_cells: fields[2].parse().unwrap(), pairs };
        let (scoring, gaps) = fields[0].split_once(' ').unwrap_or((fields[0], ""));
        let (name, numbers) = scoring.split_once(':').unwrap_or((scoring, ""));
        match name {
            "levenshtein" => group.answer(Levenshtein),
            "osa" => group.answer(Osa),
            "lcs" => group.answer(Lcs),
            "damerau" => group.pairs.iter().for_each(|(a, b)| println!("{}", text::damerau_levenshtein(a, b))),
            _ if numbers.contains('.') || gaps.contains('.') => group.answer_weighted::<f64>(name, numbers, gaps),
            _ => group.answer_weighted::<i32>(name, numbers, gaps),
        }
    }
    Ok(())
}

fn mode(name: &str) -> Mode {
    match name {
        "global" => Mode::Global,
        "infix" => Mode::Infix,
        "prefix" => Mode::Prefix,
        "overlap" => Mode::Overlap,
        "local" => Mode::Local,
        "extend" => Mode::Extend,
        digits => {
            let ends = [Ends::A_START, Ends::A_END, Ends::B_START, Ends::B_END].into_iter().zip(digits.chars());
            Mode::FreeEnds(ends.filter(|&(_, digit)| digit == '1').fold(Ends::NONE, |all, (end, _)| all | end))
        }
    }
}

fn weights<W: Score>(numbers: &str) -> Vec<W> {
    numbers.split(',').map(|number| W::from(number.parse::<f64>().unwrap()).unwrap()).collect()
}

/// An opening and an element for each kind of gap, indexed by [`Gap`] and then by [`Side`].
struct SpecialGaps<W> {
    long: [Option<(W, W)>; 2],
    end: [[Option<(W, W)>; 2]; 2],
}

impl<W: Score> SpecialGaps<W> {
    fn parse(text: &str) -> Self {
        let find = |kind: String| {
            let numbers = text.split(' ').find_map(|item| item.strip_prefix(&kind)?.strip_prefix('='))?;
            Some((weights(numbers)[0], weights(numbers)[1]))
        };
        let gaps = ["insertion", "deletion"];
        Self {
            long: gaps.map(|gap| find(gap.into())),
            end: gaps.map(|gap| ["left", "right"].map(|side| find(format!("{side}_{gap}")))),
        }
    }

    /// Whether `with_long_gaps` and `with_end_gaps` can express them.
    fn are_alike(&self) -> bool {
        self.long == [self.long[0]; 2] && self.end == [[self.end[0][0]; 2]; 2]
    }

    fn add_to<S>(&self, mut scoring: S, with_long_gaps: fn(S, W, W) -> S, with_end_gaps: fn(S, W, W) -> S) -> S {
        if let Some((open, element)) = self.long[0] {
            scoring = with_long_gaps(scoring, open, element);
        }
        if let Some((open, element)) = self.end[0][0] {
            scoring = with_end_gaps(scoring, open, element);
        }
        scoring
    }
}

/// Uniform weights in which each kind of long gap and end gap has its own.
struct EachItsOwn<W>(Weights<W>, SpecialGaps<W>);

impl<W: Score> Scoring<u8> for EachItsOwn<W> {
    type Score = W;

    fn replace(&self, from: &u8, to: &u8) -> W {
        self.0.replace(from, to)
    }

    fn insert(&self, element: &u8) -> W {
        self.0.insert(element)
    }

    fn delete(&self, element: &u8) -> W {
        self.0.delete(element)
    }

    fn matched(&self, from: &u8, to: &u8) -> W {
        self.0.matched(from, to)
    }

    fn gap_open(&self, gap: Gap) -> W {
        Scoring::<u8>::gap_open(&self.0, gap)
    }

    fn long_gap(&self, gap: Gap) -> Option<(W, W)> {
        self.1.long[gap as usize]
    }

    fn end_gap(&self, gap: Gap, side: Side) -> Option<(W, W)> {
        self.1.end[gap as usize][side as usize]
    }

    fn goal(&self) -> Goal {
        Scoring::<u8>::goal(&self.0)
    }

    fn shape(&self) -> Shape {
        Shape::Uniform
    }
}

impl Group<'_> {
    fn answer_weighted<W>(&self, name: &str, numbers: &str, gaps: &str)
    where
        W: anyalign::Holds<i32> + anyalign::Holds<W>,
    {
        let (w, gaps) = (weights::<W>(numbers), SpecialGaps::parse(gaps));
        let uniform = match name {
            "costs" => Weights::costs(w[0], w[1], w[2]).with_gap_open(w[3]),
            "scores" => Weights::scores(w[0], w[1], w[2]).with_gap_open(w[3]),
            _ => {
                let matrix = Matrix::named(name).unwrap().with_gaps(w[0], w[1]);
                let matrix = gaps.add_to(matrix, Matrix::with_long_gaps, Matrix::with_end_gaps);
                return self.answer_as(matrix, |side| side.into());
            }
        };
        if gaps.are_alike() {
            self.answer(gaps.add_to(uniform, Weights::with_long_gaps, Weights::with_end_gaps));
        } else {
            self.answer_as(EachItsOwn(uniform, gaps), |side| side.into());
        }
    }

    fn answer<S: Scoring<u8> + Scoring<char> + Sync>(&self, scoring: S) {
        if self.pairs.iter().all(|(a, b)| a.is_ascii() && b.is_ascii()) {
            self.answer_as::<u8, S>(scoring, |side| side.into());
        } else {
            self.answer_as::<char, S>(scoring, |side| side.chars().collect());
        }
    }

    fn answer_as<T: Eq + Sync, S: Scoring<T> + Sync>(&self, scoring: S, elements: fn(&str) -> Vec<T>) {
        let aligner = Aligner::new(scoring).with_mode(self.mode);
        let pairs: Vec<_> = self.pairs.iter().map(|(a, b)| (elements(a), elements(b))).collect();
        let batch = aligner.score_pairs(&pairs).unwrap().into_iter().zip(aligner.align_pairs(&pairs).unwrap());
        for (((a, b), (batch_score, batch_alignment)), case) in pairs.iter().zip(batch).zip(&self.pairs) {
            let (score, alignment) = (aligner.score(a, b).unwrap(), aligner.align(a, b).unwrap());
            assert_eq!([alignment.score(), batch_score], [score; 2], "{case:?}");
            assert_eq!(batch_alignment, alignment, "{case:?}");
            assert_eq!(aligner.score_within(a, b, score).unwrap(), Some(score), "{case:?}");
            assert_eq!(aligner.align_within(a, b, score).unwrap().as_ref(), Some(&alignment), "{case:?}");
            if let Some(cutoff) = better(score, aligner.scoring().goal()) {
                assert_eq!(aligner.score_within(a, b, cutoff).unwrap(), None, "{case:?}");
            }
            let counted = self.mode == Mode::Global && a.len() * b.len() <= self.counted_cells;
            let count = counted.then(|| aligner.count_optimal(a, b).unwrap_or(u128::MAX).to_string());
            let (in_a, in_b, cigar) = (alignment.a_range(), alignment.b_range(), alignment.cigar());
            let ranges = format!("{} {} {} {}", in_a.start, in_a.end, in_b.start, in_b.end);
            println!("{score}\t{ranges}\t{cigar}\t{}", count.unwrap_or_default());
        }
    }
}

/// The score that is better by one, unless it would be a negative cost.
fn better<W: Score>(score: W, goal: Goal) -> Option<W> {
    match goal {
        Goal::Maximize => Some(score + W::one()),
        Goal::Minimize => (score >= W::one()).then(|| score - W::one()),
    }
}
