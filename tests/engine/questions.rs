//! What the engine asks a scoring, and what a scoring may do when asked.

use crate::fixtures::{Answers, LENGTHS, MODES, Question, THREAD_COUNTS, dna_answer, dna_weights, every_call, related};
use anyalign::{Aligner, Levenshtein, Scoring, Shape};
use std::borrow::Borrow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Equal by letter, whatever its quality.
struct Base {
    letter: u8,
    quality: u32,
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        self.letter == other.letter
    }
}

impl Eq for Base {}

impl Borrow<u8> for Base {
    fn borrow(&self) -> &u8 {
        &self.letter
    }
}

fn bases(letters: &[u8]) -> Vec<Base> {
    letters.iter().map(|&letter| Base { letter, quality: 1 }).collect()
}

#[test]
fn the_engine_asks_only_about_elements_of_the_inputs_and_weighs_no_forbidden_replacement() {
    for (mode, length) in MODES.into_iter().flat_map(|mode| LENGTHS.map(|length| (mode, length))) {
        let (mut a, mut b) = related(length, 1);
        (a[0], b[0]) = (b'X', b'Y');
        let answer = |question| {
            let (x, y) = match question {
                Question::Match(x) | Question::Insert(x) | Question::Delete(x) => (x, x),
                Question::Replace(x, y) | Question::Swap(x, y) => (x, y),
                Question::Open(_) => (b'X', b'Y'),
            };
            assert!([x, y].iter().all(|element| a.contains(element) || b.contains(element)), "{question:?}");
            dna_answer(question).filter(|_| !matches!(question, Question::Replace(b'X' | b'A', _)))
        };
        let aligner = Aligner::new(Answers(&answer)).with_mode(mode);
        for (call, outcome) in every_call(&aligner, &a, &b) {
            assert_eq!(outcome, Ok(()), "{call}");
        }
        assert!(!aligner.find_all(&a, &b, -100.0).unwrap().is_empty());
    }
}

/// Costs of 2 that know one element alone.
struct Only(u8, Shape);

impl Scoring<u8> for Only {
    type Score = u32;

    fn replace(&self, from: &u8, to: &u8) -> u32 {
        self.insert(from).max(self.insert(to))
    }

    fn insert(&self, element: &u8) -> u32 {
        assert_eq!(*element, self.0);
        2
    }

    fn delete(&self, element: &u8) -> u32 {
        self.insert(element)
    }

    fn shape(&self) -> Shape {
        self.1
    }
}

#[test]
fn no_shape_makes_the_engine_invent_an_element() {
    for shape in [Shape::Uniform, Shape::ByValue, Shape::General] {
        for (a, b) in [(0, 0), (0, 3), (3, 0), (20, 30), (300, 200)] {
            for (call, outcome) in every_call(&Aligner::new(Only(b'Q', shape)), &vec![b'Q'; a], &vec![b'Q'; b]) {
                // The ways to place a gap of 100 are past counting.
                assert!(outcome.is_ok() || (call, a) == ("count_optimal", 300), "{call}");
            }
        }
    }
}

struct ByQuality;

impl Scoring<Base> for ByQuality {
    type Score = u32;

    fn replace(&self, _: &Base, to: &Base) -> u32 {
        to.quality
    }

    fn insert(&self, _: &Base) -> u32 {
        1000
    }

    fn delete(&self, _: &Base) -> u32 {
        1000
    }
}

#[test]
fn equal_elements_of_an_own_type_keep_their_own_weights() {
    let (a, b) = (bases(&[b'A'; 200]), (1..=200).map(|quality| Base { letter: b'C', quality }).collect::<Vec<_>>());
    let aligner = Aligner::new(ByQuality);
    assert_eq!(aligner.score(&a, &b), Ok(200 * 201 / 2));
    assert_eq!(aligner.score_pairs(&[(&a, &b); 3]), Ok(vec![200 * 201 / 2; 3]));
}

/// Has the scoring panic at ever later questions, until `call` asks no more.
fn survives_panics<T: Eq + Borrow<u8>, R: PartialEq>(threads: usize, call: impl Fn(&Aligner<T, Answers<'_>>) -> R) {
    let patience = AtomicUsize::new(usize::MAX);
    let answer = |question| {
        if patience.fetch_sub(1, Relaxed) == 0 {
            // Unlike `panic!`, this prints nothing.
            resume_unwind(Box::new("the scoring gave up"));
        }
        dna_answer(question)
    };
    let aligner = Aligner::new(Answers(&answer)).with_threads(threads);
    let expected = call(&aligner);
    for questions in (0..).map(|round| 4_usize.pow(round)) {
        patience.store(questions, Relaxed);
        let Err(payload) = catch_unwind(AssertUnwindSafe(|| call(&aligner))) else { return assert!(questions > 4) };
        assert_eq!(payload.downcast_ref(), Some(&"the scoring gave up"));
        patience.store(usize::MAX, Relaxed);
        assert!(call(&aligner) == expected, "after a panic at question {questions}");
    }
}

#[test]
fn the_aligner_works_after_its_scoring_has_panicked() {
    let (a, b) = related(150, 2);
    survives_panics(1, |aligner| aligner.align(&a, &b).unwrap());
    survives_panics(1, |aligner| aligner.find_all(&a, &b[..20], 20.0).unwrap());
    survives_panics(1, |aligner| aligner.align(&bases(&a), &bases(&b)).unwrap());

    let pairs: Vec<_> = (0..300).map(|seed| related(50, seed)).collect();
    let (a, b): (Vec<_>, Vec<_>) = pairs.iter().cloned().unzip();
    for threads in THREAD_COUNTS {
        survives_panics(threads, |aligner| aligner.align_pairs(&pairs).unwrap());
        survives_panics(threads, |aligner| aligner.nearest(&a, &b[..2], 3, None).unwrap());
    }
}

#[test]
fn a_scoring_may_itself_align() {
    let (inner_a, inner_b) = related(90, 3);
    let (unit, affine) = (Aligner::new(Levenshtein), Aligner::new(dna_weights()));
    let inner = || (unit.align(&inner_a, &inner_b), affine.align_pairs(&[(&inner_a, &inner_b); 2]));
    let expected = inner();
    let answer = |question| {
        if matches!(question, Question::Replace(b'A', b'C') | Question::Insert(b'G')) {
            assert_eq!(inner(), expected);
        }
        dna_answer(question)
    };

    let pairs: Vec<_> = (0..200).map(|seed| related(60, seed)).collect();
    let (plain, nesting) = (Aligner::new(Answers(&dna_answer)), Aligner::new(Answers(&answer)));
    assert_eq!(nesting.align_pairs(&pairs).unwrap(), plain.align_pairs(&pairs).unwrap());
    let (a, b) = related(40, 4);
    assert_eq!(nesting.align(&a, &b), plain.align(&a, &b));
    assert_eq!(Aligner::new(Answers(&answer)).align(&bases(&a), &bases(&b)), plain.align(&a, &b));
}
