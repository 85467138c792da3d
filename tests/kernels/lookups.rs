//! Look-ups give what comparing all pairs gives, whether or not a filter rules most of them out.

use crate::cases::{models, modes, texts, unit_models, usable};
use crate::model::{CLASSES, Letter, Model, Own, letters};
use crate::{config, oracle, tunings};
use anyalign::tuning::{Kernel, Tuning};
use anyalign::{Aligner, Index, Lcs, Levenshtein, Mode, Osa, Score, Scoring, Similarity};
use proptest::{collection::vec, prelude::*, sample, sample::select};

type Texts = Vec<Vec<u32>>;

const KERNELS: &[Kernel] = &[Kernel::Filter, Kernel::BitLanes];
const LIMITS: [usize; 5] = [1, 1, 2, 5, usize::MAX];

/// Up to `most` texts, each a few edits away from one of a few ancestors.
fn families(alphabets: &[u32], longest: usize, most: usize) -> impl Strategy<Value = Texts> + use<> {
    select(alphabets.to_vec()).prop_flat_map(move |alphabet| {
        let edits = vec((0..4, any::<sample::Index>(), 0..alphabet), 0..4);
        (vec(texts(alphabet, longest), 1..4), vec((any::<sample::Index>(), edits), 0..most)).prop_map(
            |(ancestors, members)| {
                members
                    .into_iter()
                    .map(|(ancestor, edits)| edited(&ancestors[ancestor.index(ancestors.len())], &edits))
                    .collect()
            },
        )
    })
}

fn edited(text: &[u32], edits: &[(i32, sample::Index, u32)]) -> Vec<u32> {
    let mut text = text.to_vec();
    for &(kind, place, letter) in edits {
        let place = place.index(text.len() + 1);
        match kind {
            0 if place < text.len() => text[place] = letter,
            1 if place < text.len() => drop(text.remove(place)),
            2 if place + 1 < text.len() => text.swap(place, place + 1),
            _ => text.insert(place, letter),
        }
    }
    text
}

/// A number for each text with each text, where greater is better.
struct Gains(Vec<Vec<f64>>);

impl Gains {
    fn of(texts: &Texts, gain: impl Fn(&[u32], &[u32]) -> f64) -> Self {
        Self(texts.iter().map(|a| texts.iter().map(|b| gain(a, b)).collect()).collect())
    }

    /// One of the gains that occur. The first ranks are the best ones, where a filter has the most to rule out.
    fn floor(&self, rank: usize) -> f64 {
        let mut gains = self.0.concat();
        gains.sort_by(|x, y| y.total_cmp(x));
        gains.dedup();
        gains.get(rank % gains.len().max(1)).copied().unwrap_or(0.0)
    }

    fn pairs<V>(&self, floor: f64, value: impl Fn(f64) -> V) -> Vec<(usize, usize, V)> {
        let all = (0..self.0.len()).flat_map(|i| (i + 1..self.0.len()).map(move |j| (i, j, self.0[i][j])));
        all.filter(|pair| pair.2 >= floor).map(|(i, j, gain)| (i, j, value(gain))).collect()
    }

    /// The texts from `split` on are the queries, and those before it the candidates.
    fn nearest<V>(&self, split: usize, limit: usize, floor: f64, value: impl Fn(f64) -> V) -> Vec<Vec<(usize, V)>> {
        let of_query = |query: usize| {
            let mut hits: Vec<_> = (0..split).map(|x| (x, self.0[x][query])).filter(|hit| hit.1 >= floor).collect();
            hits.sort_by(|x, y| y.1.partial_cmp(&x.1).unwrap());
            hits.into_iter().take(limit).map(|(x, gain)| (x, value(gain))).collect()
        };
        (split..self.0.len()).map(of_query).collect()
    }
}

fn check_scores<T: Letter + Clone, W: Score>(model: &Model, mode: Mode, texts: &Texts, limit: usize, rank: usize) {
    let gains = Gains::of(texts, |a, b| oracle::best(model, mode, a, b).0);
    let (floor, split) = (gains.floor(rank), texts.len() * 3 / 4);
    let weight = |gain| model.scoring::<W>().weight(gain);
    let items: Vec<Vec<T>> = texts.iter().map(|text| letters(text)).collect();
    let (candidates, queries) = items.split_at(split);
    for (threads, tuning) in (0..3).cycle().zip(tunings(KERNELS, rank)) {
        let aligner = || Aligner::new(model.scoring::<W>()).with_mode(mode).with_tuning(tuning).with_threads(threads);
        assert_eq!(aligner().pairs_within(&items, weight(floor)).unwrap(), gains.pairs(floor, weight), "{tuning:?}");
        let index = Index::new(aligner(), candidates);
        for (cutoff, floor) in [(Some(weight(floor)), floor), (None, f64::MIN)] {
            let expected = gains.nearest(split, limit, floor, weight);
            assert_eq!(aligner().nearest(candidates, queries, limit, cutoff).unwrap(), expected, "{tuning:?}");
            let one_by_one: Vec<_> = queries.iter().map(|query| index.nearest(query, limit, cutoff).unwrap()).collect();
            assert_eq!(one_by_one, expected, "{tuning:?}");
        }
    }
}

/// For elements that the filter's bytes cannot stand for.
fn check_folded<T: Letter, W: Score>(model: &Model, texts: &Texts, rank: usize) {
    let items: Vec<Vec<T>> = texts.iter().map(|text| letters(text)).collect();
    let texts: Texts = items.iter().map(|item| item.iter().map(T::letter).collect()).collect();
    let gains = Gains::of(&texts, |a, b| oracle::best(model, Mode::Global, a, b).0);
    let (floor, weight) = (gains.floor(rank), |gain| model.scoring::<W>().weight(gain));
    let (candidates, queries) = items.split_at(items.len() / 2);
    let aligner =
        Aligner::new(model.scoring::<W>()).with_tuning(Tuning { kernel: Some(Kernel::Filter), ..Tuning::DEFAULT });
    assert_eq!(aligner.pairs_within(&items, weight(floor)).unwrap(), gains.pairs(floor, weight));
    assert_eq!(
        aligner.nearest(candidates, queries, 2, None).unwrap(),
        gains.nearest(candidates.len(), 2, f64::MIN, weight)
    );
}

/// The threshold is a similarity that occurs, and then the next float above it.
fn check_similarities<S>(scoring: S, gains: &Gains, texts: &Texts, limit: usize, rank: usize)
where
    S: Scoring<u8, Score = usize> + Similarity + Copy + Sync,
{
    let (items, split): (Vec<Vec<u8>>, _) = (texts.iter().map(|text| letters(text)).collect(), texts.len() * 3 / 4);
    let (candidates, queries) = items.split_at(split);
    for tuning in tunings(KERNELS, rank) {
        let aligner = Aligner::new(scoring).with_tuning(tuning);
        let index = Index::new(aligner.clone(), candidates);
        for floor in [gains.floor(rank), gains.floor(rank).next_up().min(1.0), 0.0] {
            assert_eq!(aligner.similar_pairs(&items, floor).unwrap(), gains.pairs(floor, f64::from), "{tuning:?}");
            let expected = gains.nearest(split, limit, floor, f64::from);
            assert_eq!(aligner.most_similar(candidates, queries, limit, floor).unwrap(), expected, "{tuning:?}");
            let one_by_one = queries.iter().map(|query| index.most_similar(query, limit, floor).unwrap());
            assert_eq!(Vec::from_iter(one_by_one), expected, "{tuning:?}");
        }
    }
}

fn check_all_similarities(texts: &Texts, limit: usize, rank: usize) {
    let share = |part: f64, whole: usize| if whole == 0 { 1.0 } else { part / whole as f64 };
    let by_edits = |model: &Model| {
        Gains::of(texts, |a, b| {
            let longer = a.len().max(b.len());
            share(longer as f64 + oracle::best(model, Mode::Global, a, b).0, longer)
        })
    };
    let (levenshtein, lcs) = (Model::uniform(0.0, Some(-1.0), -1.0, -1.0), Model::uniform(1.0, None, 0.0, 0.0));
    let osa = Model { swap: [Some(-1.0); CLASSES], ..levenshtein.clone() };
    let by_matches = Gains::of(texts, |a, b| share(2.0 * oracle::best(&lcs, Mode::Global, a, b).0, a.len() + b.len()));
    check_similarities(Levenshtein, &by_edits(&levenshtein), texts, limit, rank);
    check_similarities(Osa, &by_edits(&osa), texts, limit, rank);
    check_similarities(Lcs, &by_matches, texts, limit, rank);
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn any_scoring_in_any_mode(
        (model, mode) in usable(models(), modes()),
        texts in families(&[2, 5, 30], 14, 40),
        (limit, rank) in (select(&LIMITS), 0..30_usize),
    ) {
        check_scores::<u8, i32>(&model, mode, &texts, limit, rank);
        check_scores::<u32, f64>(&model.scaled(0.1), mode, &texts, limit, rank);
    }

    #[test]
    fn unit_costs(
        model in unit_models(),
        bytes in families(&[1, 2, 4, 26, 256], 16, 60),
        wide in families(&[300, 100_000], 16, 30),
        (limit, rank) in (select(&LIMITS), 0..7_usize),
    ) {
        check_scores::<u8, i32>(&model, Mode::Global, &bytes, limit, rank);
        check_scores::<u32, f64>(&model.scaled(0.5), Mode::Global, &wide, limit, rank);
    }

    #[test]
    fn elements_that_are_hashed_or_only_compared(model in unit_models(), texts in families(&[3, 225], 40, 24), rank in 0..7_usize) {
        check_folded::<Own, i64>(&model, &texts, rank);
        check_folded::<String, i32>(&model, &texts, rank);
    }

    #[test]
    fn similarities(texts in families(&[1, 2, 4, 26], 16, 40), limit in select(&LIMITS), rank in 0..25_usize) {
        check_all_similarities(&texts, limit, rank);
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn texts_around_the_length_of_a_word(
        model in unit_models(),
        texts in families(&[2, 26], 100, 16),
        (limit, rank) in (select(&LIMITS), 0..9_usize),
    ) {
        check_scores::<u8, i32>(&model, Mode::Global, &texts, limit, rank);
        check_all_similarities(&texts, limit, rank);
    }
}

proptest! {
    #![proptest_config(config(1))]

    #[test]
    fn lists_of_several_pieces(model in unit_models(), texts in vec(vec(0..4_u32, 5..7), 700)) {
        check_scores::<u8, i32>(&model, Mode::Global, &texts, 3, 1);
        check_all_similarities(&texts, 2, 2);
    }
}
