//! Encodes one pair or a batch: a code for each element, and numbers for the scoring.

use super::gains::{Numbers, tabulate};
use super::intern::Interner;
use crate::kernel::{Code, Gains, Problem};
use crate::plain;
use crate::scoring::{ElementHasher, Scoring, Shape};
use smallvec::SmallVec;

/// The most distinct elements that a table of weights is built for: 4 MiB.
const MAX_TABLE_LETTERS: usize = 1024;
/// Elements that are coded between two looks at the size of the alphabet.
const CHUNK: usize = 256;

pub(crate) struct Encoded<'e> {
    pub(crate) codes: Codes<'e>,
    pub(crate) numbers: &'e Numbers,
}

pub(crate) enum Codes<'e> {
    Bytes(Sides<'e, u8>),
    Words(Sides<'e, u32>),
}

/// The codes of each `a` and of each `b`.
pub(crate) struct Sides<'e, C> {
    pub(crate) a: Views<'e, C>,
    pub(crate) b: Views<'e, C>,
    pub(crate) alphabet: usize,
}

type Views<'e, C> = SmallVec<[&'e [C]; 1]>;

impl<'e, C: Code> Sides<'e, C> {
    /// The first `a` with the first `b`.
    pub(crate) fn problem(&self, gains: &'e Gains) -> Problem<'e, C> {
        Problem { a: self.a[0], b: self.b[0], alphabet: self.alphabet, gains }
    }

    /// `codes` holds the sides one after the other, `b` first or not.
    fn split<T>(mut codes: &'e [C], a: &[&[T]], b: &[&[T]], b_first: bool, alphabet: usize) -> Self {
        let mut views = |side: &[&[T]]| side.iter().filter_map(|elements| codes.split_off(..elements.len())).collect();
        if b_first { Self { b: views(b), a: views(a), alphabet } } else { Self { a: views(a), b: views(b), alphabet } }
    }
}

/// Runs `work` on the encoded inputs. Gives `None` if the scoring is no matter of small whole numbers, or if its
/// table would have more than `max_entries`.
pub(crate) fn encode<T: Eq, S: Scoring<T>, R>(
    scoring: &S,
    a: &[&[T]],
    b: &[&[T]],
    max_entries: usize,
    work: impl FnOnce(Encoded<'_>) -> R,
) -> Option<R> {
    let is_uniform = scoring.shape() == Shape::Uniform;
    if !is_uniform && scoring.shape() != Shape::ByValue && !plain::is_plain::<T>() {
        return None;
    }
    let longest = |side: &[&[T]]| side.iter().map(|elements| elements.len()).max().unwrap_or(0);
    let total = |side: &[&[T]]| side.iter().map(|elements| elements.len()).sum::<usize>();
    let (steps, hasher) = (longest(a) + longest(b), ElementHasher::default());
    let interner = || Interner::new(|element: &T| scoring.element_hash(element, &hasher));

    let mut buffer = Buffer::Bytes(Vec::new());
    let (numbers, alphabet, b_first);
    if is_uniform {
        numbers = super::uniform(scoring, a.iter().chain(b).find_map(|elements| elements.first())?, steps)?;
        if plain::bytes::<T>(&[]).is_some() {
            let [a, b] = [a, b].map(|side| side.iter().filter_map(|elements| plain::bytes(elements)).collect());
            return Some(work(Encoded { codes: Codes::Bytes(Sides { a, b, alphabet: 256 }), numbers: &numbers }));
        }
        // Only equality across the sides matters, so the longer side need not be told apart.
        b_first = total(b) < total(a);
        let ((shorter, longer), mut interner) = (if b_first { (b, a) } else { (a, b) }, interner());
        buffer.extend(shorter, u32::MAX as usize - 2 * CHUNK, |element| interner.learn(element))?;
        buffer.extend(longer, usize::MAX, |element| interner.find(element))?;
        alphabet = interner.distinct().len() + 1;
    } else {
        let mut interner = interner();
        buffer.extend(a, MAX_TABLE_LETTERS, |element| interner.learn(element))?;
        let a_letters = interner.distinct().len();
        buffer.extend(b, MAX_TABLE_LETTERS, |element| interner.learn(element))?;
        (alphabet, b_first) = (interner.distinct().len(), false);
        let b_letters = buffer.letters(total(a), alphabet);
        if a_letters * b_letters.len() > max_entries {
            return None;
        }
        numbers = tabulate(scoring, a, interner.distinct(), a_letters, &b_letters, steps)?;
    }
    let codes = match &buffer {
        Buffer::Bytes(codes) => Codes::Bytes(Sides::split(codes, a, b, b_first, alphabet.min(256))),
        Buffer::Words(codes) => Codes::Words(Sides::split(codes, a, b, b_first, alphabet)),
    };
    Some(work(Encoded { codes, numbers: &numbers }))
}

/// Codes, as bytes for as long as they fit.
enum Buffer {
    Bytes(Vec<u8>),
    Words(Vec<u32>),
}

impl Buffer {
    /// Gives up once a code reaches `cap`.
    fn extend<'e, T>(&mut self, side: &[&'e [T]], cap: usize, mut code_of: impl FnMut(&'e T) -> u32) -> Option<()> {
        let mut codes = [0; CHUNK];
        for chunk in side.iter().flat_map(|elements| elements.chunks(CHUNK)) {
            codes.iter_mut().zip(chunk).for_each(|(code, element)| *code = code_of(element));
            self.push(&codes[..chunk.len()], cap)?;
        }
        Some(())
    }

    fn push(&mut self, codes: &[u32], cap: usize) -> Option<()> {
        let greatest = codes.iter().copied().max().filter(|&code| (code as usize) < cap)?;
        match self {
            Self::Bytes(bytes) if greatest < 256 => bytes.extend(codes.iter().map(|&code| code as u8)),
            Self::Bytes(bytes) => {
                *self = Self::Words(bytes.iter().map(|&code| code.into()).chain(codes.iter().copied()).collect());
            }
            Self::Words(words) => words.extend(codes),
        }
        Some(())
    }

    /// The distinct codes from `start` on.
    fn letters(&self, start: usize, alphabet: usize) -> Vec<usize> {
        let mut occurs = vec![false; alphabet];
        match self {
            Self::Bytes(codes) => codes[start..].iter().for_each(|code| occurs[code.index()] = true),
            Self::Words(codes) => codes[start..].iter().for_each(|code| occurs[code.index()] = true),
        }
        (0..alphabet).filter(|&code| occurs[code]).collect()
    }
}
