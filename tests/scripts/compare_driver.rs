//! Answers the cases of `compare.py`.
//!
//! A line of input is a group, set apart by tabs: the scoring, the mode, the most cells for which to count, and then
//! the two sides of each pair. A line of output answers one pair: the score, the ranges, the CIGAR and the count.
//! Cutoffs and batches are checked here, against the plain answer.

use anyalign::{Aligner, Ends, Goal, Lcs, Levenshtein, Matrix, Mode, Osa, Score, Scoring, Weights, text};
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
        let (name, numbers) = fields[0].split_once(':').unwrap_or((fields[0], ""));
        match name {
            "levenshtein" => group.answer(Levenshtein),
            "osa" => group.answer(Osa),
            "lcs" => group.answer(Lcs),
            "damerau" => group.pairs.iter().for_each(|(a, b)| println!("{}", text::damerau_levenshtein(a, b))),
            _ if numbers.contains('.') => group.answer_weighted::<f64>(name, numbers),
            _ => group.answer_weighted::<i32>(name, numbers),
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

impl Group<'_> {
    fn answer_weighted<W: anyalign::Holds<i32>>(&self, name: &str, numbers: &str) {
        let w: Vec<W> = numbers.split(',').map(|number| W::from(number.parse::<f64>().unwrap()).unwrap()).collect();
        match name {
            "costs" => self.answer(Weights::costs(w[0], w[1], w[2]).with_gap_open(w[3])),
            "scores" => self.answer(Weights::scores(w[0], w[1], w[2]).with_gap_open(w[3])),
            _ => self.answer_as(Matrix::named(name).unwrap().with_gaps(w[0], w[1]), |side| side.into()),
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
