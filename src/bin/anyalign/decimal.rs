//! Exact decimals. Weights are scaled to integers, so that three times 0.1 is within a cutoff of 0.3.

use std::fmt;
use std::ops::{Add, Neg};
use std::str::FromStr;

use anyalign::Goal;

const PLACES: usize = 18;
const ONE: i128 = 10_i128.pow(PLACES as u32);

/// A number of at most 18 digits on either side of the point, counted in steps of its last place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Decimal(i128);

impl Decimal {
    pub(crate) const fn whole(number: i64) -> Self {
        Self(number as i128 * ONE)
    }

    pub(crate) fn abs(self) -> Self {
        Self(self.0.abs())
    }
}

impl Add for Decimal {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Neg for Decimal {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl FromStr for Decimal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        if whole.len() + fraction.len() == 0 || !whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit())
        {
            return Err("expected a number such as 2, -4 or 0.5".into());
        }
        if whole.len().max(fraction.len()) > PLACES {
            return Err(format!("at most {PLACES} digits fit on either side of the point"));
        }
        let steps = format!("{whole}{fraction:0<PLACES$}").parse::<i128>().map_err(|error| error.to_string())?;
        Ok(Self(if text.starts_with('-') { -steps } else { steps }))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let text = format!("{sign}{}.{:0PLACES$}", self.0.abs() / ONE, self.0.abs() % ONE);
        formatter.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// What an integer score of 1 stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scale(Decimal);

impl Scale {
    pub(crate) const WHOLE: Self = Self(Decimal(ONE));

    /// The coarsest scale on which 1 and all `weights` are whole. Small integers let the library use narrow lanes.
    pub(crate) fn of(weights: &[Decimal]) -> Self {
        fn greatest_divisor(x: i128, y: i128) -> i128 {
            if y == 0 { x.abs() } else { greatest_divisor(y, x % y) }
        }
        Self(Decimal(weights.iter().fold(ONE, |step, weight| greatest_divisor(step, weight.0))))
    }

    /// One of the weights that the scale was made of, or a whole number, if it fits.
    pub(crate) fn weight(self, weight: Decimal) -> Option<i64> {
        i64::try_from(weight.0 / self.0.0).ok()
    }

    /// The integer cutoff that admits the same scores as `cutoff`.
    pub(crate) fn cutoff(self, cutoff: Decimal, goal: Goal) -> i64 {
        let step = self.0.0;
        let rounded = if goal == Goal::Minimize { cutoff.0.div_euclid(step) } else { -(-cutoff.0).div_euclid(step) };
        rounded.clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    pub(crate) fn decimal(self, score: i64) -> Decimal {
        Decimal(i128::from(score) * self.0.0)
    }

    /// The number that `score` stands for, if it is whole.
    pub(crate) fn whole(self, score: i64) -> Option<i64> {
        if self == Self::WHOLE {
            return Some(score);
        }
        let steps = self.decimal(score).0;
        (steps % ONE == 0).then_some((steps / ONE) as i64)
    }
}
