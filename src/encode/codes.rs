//! Gives each element a code, and reads the scoring as numbers over those codes.
//!
//! A pair is encoded like a batch. Each has two sides: all of its `a`, and all of its `b`.

use super::Numbers;
use super::intern::{Interner, OwnHash};
use super::tabulate::{Letters, Tabulated};
use super::whole::Whole;
use crate::kernel::Code;
use crate::plain;
use crate::scoring::{ElementHasher, Scoring, Shape};

/// The most distinct elements that weights are tabulated for, which takes 8 MiB.
const MAX_TABULATED_LETTERS: usize = 1024;
/// Elements that are coded between two looks at the size of the alphabet.
const CHUNK: usize = 256;
/// Codes have 32 bits, and must not run out between two of those looks, which are less than two chunks apart.
const MAX_CODES: usize = u32::MAX as usize - 4 * CHUNK;

/// The codes of both sides, each with its sequences one after the other.
pub(super) enum Buffers {
    Bytes(Vec<u8>, Vec<u8>),
    Wide(Vec<u32>, Vec<u32>),
}

pub(super) struct Coded {
    pub(super) buffers: Buffers,
    /// Every code is below this.
    pub(super) alphabet: usize,
    pub(super) numbers: Numbers,
}

/// Whether the elements are bytes under a uniform scoring, and so can serve as their own codes.
#[inline(always)]
pub(super) fn are_own_codes<T>(scoring: &impl Scoring<T>) -> bool {
    scoring.shape() == Shape::Uniform && plain::bytes::<T>(&[]).is_some()
}

/// The most steps that a path between any `a` and any `b` can have.
pub(super) fn longest_path<T>(a: &[&[T]], b: &[&[T]]) -> usize {
    let longest = |side: &[&[T]]| side.iter().map(|elements| elements.len()).max().unwrap_or(0);
    longest(a) + longest(b)
}

/// Gives `None` if numbers cannot stand for the scoring, or if more than `max_weights` would have to be tabulated.
pub(super) fn encode<T: Eq, S: Scoring<T>>(scoring: &S, a: &[&[T]], b: &[&[T]], max_weights: usize) -> Option<Coded> {
    if scoring.shape() == Shape::Uniform {
        let sample = a.iter().chain(b).find_map(|elements| elements.first())?;
        let whole = Whole::of_uniform(scoring, sample, longest_path(a, b))?;
        let (buffers, alphabet) = with_own_hash(scoring, sample, |own_hash| by_equality(own_hash, a, b))?;
        Some(Coded { buffers, alphabet, numbers: Numbers::Whole(whole) })
    } else if scoring.shape() == Shape::ByValue || plain::is_plain::<T>() {
        tabulate(scoring, a, b, max_weights)
    } else {
        None
    }
}

/// Where equal elements weigh the same, each distinct one gets a code and its weights are read once.
pub(super) fn tabulate<T: Eq, S: Scoring<T>>(scoring: &S, a: &[&[T]], b: &[&[T]], max_weights: usize) -> Option<Coded> {
    let sample = a.iter().chain(b).find_map(|elements| elements.first())?;
    let ByValue { buffers, distinct, letters } = with_own_hash(scoring, sample, |own_hash| by_value(own_hash, a, b))?;
    if letters.in_a * letters.in_b.len() > max_weights {
        return None;
    }
    let tabulated = Tabulated::read(scoring, &distinct, letters)?;
    let numbers = match Whole::of_tabulated(scoring, &tabulated, a, longest_path(a, b)) {
        Some(whole) => Numbers::Whole(whole),
        None => Numbers::Tabulated(tabulated),
    };
    Some(Coded { buffers, alphabet: distinct.len(), numbers })
}

/// Hands `work` the scoring's way to hash elements, if it has one. What follows is then compiled once for each type of
/// element, and not for each scoring.
#[inline]
fn with_own_hash<T, R>(scoring: &impl Scoring<T>, sample: &T, work: impl FnOnce(Option<OwnHash<'_, T>>) -> R) -> R {
    let hasher = ElementHasher::default();
    let hash = |element: &T| scoring.element_hash(element, &hasher);
    work(hash(sample).map(|_| &hash as OwnHash<'_, T>))
}

/// The codes, and a number that all are below. Under a uniform scoring, only equality across the sides matters. So only
/// the shorter side is told apart, and the elements that it lacks share one code.
fn by_equality<T: Eq>(own_hash: Option<OwnHash<'_, T>>, a: &[&[T]], b: &[&[T]]) -> Option<(Buffers, usize)> {
    let (mut interner, b_is_shorter) = (Interner::new(own_hash), total_length(b) < total_length(a));
    let (shorter, longer) = if b_is_shorter { (b, a) } else { (a, b) };
    let shorter = Buffer::learned(&mut interner, shorter, MAX_CODES)?;
    let longer = Buffer::of(longer, usize::MAX, |element| interner.find(element))?;
    let buffers = if b_is_shorter { Buffers::of(longer, shorter) } else { Buffers::of(shorter, longer) };
    let codes = interner.distinct().len() + 1;
    let alphabet = if matches!(buffers, Buffers::Bytes(..)) { codes.min(256) } else { codes };
    Some((buffers, alphabet))
}

/// A code for each distinct element of both sides.
struct ByValue<'e, T> {
    buffers: Buffers,
    /// The element for each code.
    distinct: Vec<&'e T>,
    letters: Letters,
}

fn by_value<'e, T: Eq>(own_hash: Option<OwnHash<'_, T>>, a: &[&'e [T]], b: &[&'e [T]]) -> Option<ByValue<'e, T>> {
    let mut interner = Interner::new(own_hash);
    let a_codes = Buffer::learned(&mut interner, a, MAX_TABULATED_LETTERS)?;
    let in_a = interner.distinct().len();
    let b_codes = Buffer::learned(&mut interner, b, MAX_TABULATED_LETTERS)?;
    let letters = Letters { in_a, in_b: b_codes.distinct(interner.distinct().len()) };
    Some(ByValue { buffers: Buffers::of(a_codes, b_codes), distinct: interner.into_distinct(), letters })
}

fn total_length<T>(side: &[&[T]]) -> usize {
    side.iter().map(|elements| elements.len()).sum()
}

impl Buffers {
    fn of(a: Buffer, b: Buffer) -> Self {
        match (a, b) {
            (Buffer::Bytes(a), Buffer::Bytes(b)) => Self::Bytes(a, b),
            (a, b) => Self::Wide(a.into_wide(), b.into_wide()),
        }
    }
}

/// The codes of one side, as bytes for as long as they fit.
enum Buffer {
    Bytes(Vec<u8>),
    Wide(Vec<u32>),
}

impl Buffer {
    #[inline(never)]
    fn learned<'e, T: Eq>(interner: &mut Interner<'e, '_, T>, side: &[&'e [T]], max_codes: usize) -> Option<Self> {
        Self::of(side, max_codes, |element| interner.learn(element))
    }

    /// Gives `None` once a code reaches `max_codes`.
    fn of<'e, T>(side: &[&'e [T]], max_codes: usize, mut code_of: impl FnMut(&'e T) -> u32) -> Option<Self> {
        let mut buffer = Self::Bytes(Vec::with_capacity(total_length(side)));
        // Short sequences are pushed several at a time.
        let (mut codes, mut len) = ([0; 2 * CHUNK], 0);
        for chunk in side.iter().flat_map(|elements| elements.chunks(CHUNK)) {
            for (code, element) in codes[len..].iter_mut().zip(chunk) {
                *code = code_of(element);
            }
            len += chunk.len();
            if len >= CHUNK {
                buffer.push(&codes[..std::mem::take(&mut len)], max_codes)?;
            }
        }
        if len > 0 {
            buffer.push(&codes[..len], max_codes)?;
        }
        Some(buffer)
    }

    fn push(&mut self, codes: &[u32], max_codes: usize) -> Option<()> {
        let greatest = codes.iter().copied().max().filter(|&code| (code as usize) < max_codes)?;
        if greatest > u8::MAX.into() && matches!(self, Self::Bytes(_)) {
            *self = Self::Wide(std::mem::replace(self, Self::Wide(Vec::new())).into_wide());
        }
        match self {
            Self::Bytes(bytes) => bytes.extend(codes.iter().map(|&code| code as u8)),
            Self::Wide(wide) => wide.extend(codes),
        }
        Some(())
    }

    fn into_wide(self) -> Vec<u32> {
        match self {
            Self::Bytes(bytes) => {
                let mut wide = Vec::with_capacity(bytes.capacity());
                wide.extend(bytes.into_iter().map(u32::from));
                wide
            }
            Self::Wide(wide) => wide,
        }
    }

    /// The codes that occur, in order.
    fn distinct(&self, alphabet: usize) -> Vec<usize> {
        let mut occurs = vec![false; alphabet];
        match self {
            Self::Bytes(codes) => codes.iter().for_each(|code| occurs[code.index()] = true),
            Self::Wide(codes) => codes.iter().for_each(|code| occurs[code.index()] = true),
        }
        let mut distinct = Vec::with_capacity(alphabet);
        distinct.extend((0..alphabet).filter(|&code| occurs[code]));
        distinct
    }
}
