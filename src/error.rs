//! What can go wrong, and where.

use std::fmt;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call gave no answer. The message names the cause, the place and the cure.
///
/// ```
/// use anyalign::{Aligner, ErrorKind, Weights};
///
/// let error = Aligner::new(Weights::costs(1, i32::MAX, 1)).score(b"", b"ab").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Overflow);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    input: Option<Input>,
    position: Option<usize>,
    pair: Option<(usize, usize)>,
    /// Whether the pair is from a list of pairs, and so has one index.
    is_listed: bool,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The result does not fit its type.
    Overflow,
    /// A weight is NaN or infinite, or a cutoff is NaN.
    NotFinite,
    /// The weight of opening a gap is a reward.
    GapOpenRewards,
    /// The scoring does not accept an element.
    RejectedElement,
    /// The scoring rewards nothing, so in this mode the empty alignment would always win.
    NothingRewarded,
    /// The work or its result is past a size limit.
    TooLarge,
    /// No built-in matrix has this name.
    UnknownMatrix,
    /// The text is not a matrix in NCBI format.
    InvalidMatrix,
    /// An input ends before the alignment that is applied to it does.
    InputTooShort,
    /// The text cannot be split into the dictionary's words.
    NoSplit,
    /// An argument is outside its range, or does not go with the others.
    InvalidArgument,
    /// The flag of [`Aligner::interruptible`](crate::Aligner::interruptible) was set during a batch.
    Interrupted,
}

/// One of the two inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    /// The reference, the old text, the haystack.
    A,
    /// The query, the new text, the needle.
    B,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The input that holds the element at fault, if there is one.
    pub fn input(&self) -> Option<Input> {
        self.0.input
    }

    /// The position of the element at fault, counted from 0.
    pub fn position(&self) -> Option<usize> {
        self.0.position
    }

    /// In a batch, the indices of the `a` and the `b` that failed. For a list of pairs, both are the pair's index.
    pub fn pair(&self) -> Option<(usize, usize)> {
        self.0.pair
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            input: None,
            position: None,
            pair: None,
            is_listed: false,
        }))
    }

    pub(crate) fn at(mut self, input: Input, position: usize) -> Self {
        (self.0.input, self.0.position) = (Some(input), Some(position));
        self
    }

    pub(crate) fn in_pair(mut self, a: usize, b: usize) -> Self {
        // An interrupt is no fault of the pair at hand.
        self.0.pair = (self.kind() != ErrorKind::Interrupted).then_some((a, b));
        self
    }

    pub(crate) fn in_list(mut self, pair: usize) -> Self {
        self.0.is_listed = true;
        self.in_pair(pair, pair)
    }

    #[cold]
    pub(crate) fn overflow<W>() -> Self {
        let name = std::any::type_name::<W>();
        Self::new(ErrorKind::Overflow, format!("the score does not fit {name}: use a wider type or smaller weights"))
    }

    #[cold]
    pub(crate) fn not_finite(weight: fmt::Arguments<'_>) -> Self {
        let cure = "give finite weights, and forbid a replacement with `can_replace`";
        Self::new(ErrorKind::NotFinite, format!("the weight of {weight} is NaN or infinite: {cure}"))
    }

    #[cold]
    pub(crate) fn interrupted() -> Self {
        Self::new(ErrorKind::Interrupted, "the batch was interrupted")
    }

    #[cold]
    pub(crate) fn gap_open_rewards() -> Self {
        let cure = "make it zero or more for costs, and zero or less for scores";
        Self::new(ErrorKind::GapOpenRewards, format!("the weight of opening a gap is a reward: {cure}"))
    }

    #[cold]
    pub(crate) fn rejected(input: Input, position: usize) -> Self {
        let cure = "remove it, or use a scoring whose alphabet has it";
        let message = format!("the scoring does not accept the element at position {position} of {input}: {cure}");
        Self::new(ErrorKind::RejectedElement, message).at(input, position)
    }

    #[cold]
    pub(crate) fn nothing_rewarded() -> Self {
        let message = "the scoring rewards nothing, so in this mode the empty alignment would always win: \
            reward matches, as `Weights::scores` does, or use the global, infix or prefix mode";
        Self::new(ErrorKind::NothingRewarded, message)
    }

    #[cold]
    pub(crate) fn input_too_short(input: Input, length: usize, needed: usize) -> Self {
        let cure = "pass the inputs that were aligned, whole and in the same order";
        let message = format!("{input} has {length} elements, but the alignment reaches to {needed}: {cure}");
        Self::new(ErrorKind::InputTooShort, message).at(input, length)
    }

    #[cold]
    pub(crate) fn no_split(reached: usize, length: usize) -> Self {
        let cure = "add the word that is missing there to the dictionary";
        let message = format!("the text splits into words only up to position {reached} of {length}: {cure}");
        Self::new(ErrorKind::NoSplit, message).at(Input::A, reached)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.pair {
            Some((a, _)) if self.0.is_listed => write!(f, "pair {a}: ")?,
            Some((a, b)) => write!(f, "pair ({a}, {b}): ")?,
            None => {}
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::A { "a" } else { "b" })
    }
}
