//! Exact rational numbers, and the values that a variable can take.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::{Arc, LazyLock};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The most digits of a computed number; for a fraction, of its numerator and of its denominator.
pub(crate) const COMPUTED_DIGITS: usize = 1_000;

/// An exact number. Nearly all are small and whole, and those need no allocation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    Small(i64),
    /// Never holds a value that fits `Small`, so that equality is structural.
    Big(Arc<BigRational>),
}

impl Number {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    /// Reads digits with at most one decimal point.
    pub fn from_decimal(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let mut digits = whole.bytes().chain(fraction.bytes());
        if whole.is_empty() || !digits.all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        let fraction = fraction.trim_end_matches('0');
        if fraction.is_empty()
            && let Ok(small) = whole.parse()
        {
            return Some(Self::Small(small));
        }
        let numerator: BigInt = format!("{whole}{fraction}").parse().ok()?;
        let denominator = num_traits::pow(BigInt::from(10), fraction.len());
        Some(BigRational::new(numerator, denominator).into())
    }

    /// A hundredth for 100.
    pub fn one_in(parts: i64) -> Self {
        BigRational::new_raw(1.into(), parts.max(1).into()).into()
    }

    pub fn to_rational(&self) -> BigRational {
        match self {
            Self::Small(small) => BigRational::from_integer((*small).into()),
            Self::Big(big) => (**big).clone(),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Self::Small(small) => Some(*small),
            Self::Big(_) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    pub fn is_negative(&self) -> bool {
        *self < Self::ZERO
    }

    pub fn is_whole(&self) -> bool {
        match self {
            Self::Small(_) => true,
            Self::Big(big) => big.is_integer(),
        }
    }

    /// Whether folding should stop: repeated squaring would otherwise exhaust the memory.
    pub fn is_enormous(&self) -> bool {
        static BOUND: LazyLock<BigUint> =
            LazyLock::new(|| num_traits::pow(BigUint::from(10_u8), COMPUTED_DIGITS));
        matches!(self, Self::Big(big) if *big.numer().magnitude().max(big.denom().magnitude()) >= *BOUND)
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Self {
        match self {
            Self::Small(_) => self.clone(),
            Self::Big(big) => big.floor().into(),
        }
    }

    /// The quotient, or `None` for a division by 0.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        if let (Self::Small(a), Self::Small(b)) = (self, divisor)
            && a.checked_rem(*b) == Some(0)
        {
            return Some(Self::Small(a / b));
        }
        (!divisor.is_zero()).then(|| (self.to_rational() / divisor.to_rational()).into())
    }

    /// The number as a reader expects it: `1,800,000`, `0.25`, `about 33.33`.
    pub fn for_reader(&self) -> String {
        let (prefix, exact) = match self.to_decimal() {
            Some(exact) => ("", exact),
            None => {
                let hundred = BigRational::from_integer(100.into());
                let rounded = Self::from((self.to_rational() * &hundred).round() / hundred);
                ("about ", rounded.to_string())
            }
        };
        let unsigned = exact.trim_start_matches('-');
        let whole = unsigned.find('.').unwrap_or(unsigned.len());
        let mut text = format!("{prefix}{}", &exact[..exact.len() - unsigned.len()]);
        for (index, digit) in unsigned.chars().enumerate() {
            if index > 0 && index < whole && (whole - index) % 3 == 0 {
                text.push(',');
            }
            text.push(digit);
        }
        text
    }

    /// The exact decimal form, where a finite one exists.
    pub fn to_decimal(&self) -> Option<String> {
        let big = match self {
            Self::Small(small) => return Some(small.to_string()),
            Self::Big(big) => big,
        };
        let mut rest = big.denom().clone();
        let mut places = 0;
        for prime in [2, 5] {
            let mut count = 0;
            while (&rest % BigInt::from(prime)).is_zero() {
                rest /= prime;
                count += 1;
            }
            places = usize::max(places, count);
        }
        if !rest.is_one() {
            return None;
        }
        let scaled = big.numer().abs() * num_traits::pow(BigInt::from(10), places) / big.denom();
        let mut digits = format!("{scaled:0>width$}", width = places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        Some(if big.is_negative() { format!("-{digits}") } else { digits })
    }
}

impl From<BigRational> for Number {
    fn from(big: BigRational) -> Self {
        match big.is_integer().then(|| big.numer().to_i64()).flatten() {
            Some(small) => Self::Small(small),
            None => Self::Big(Arc::new(big)),
        }
    }
}

impl From<i64> for Number {
    fn from(small: i64) -> Self {
        Self::Small(small)
    }
}

macro_rules! arithmetic {
    ($operator:ident, $method:ident, $checked:ident) => {
        impl $operator for &Number {
            type Output = Number;

            fn $method(self, other: Self) -> Number {
                if let (Number::Small(a), Number::Small(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Number::Small(result);
                }
                let (a, b) = (self.to_rational(), other.to_rational());
                // Reducing a fraction takes quadratic time, even with a denominator of 1.
                if a.is_integer() && b.is_integer() {
                    return BigRational::from_integer(a.numer().$method(b.numer())).into();
                }
                a.$method(b).into()
            }
        }
    };
}
arithmetic!(Add, add, checked_add);
arithmetic!(Sub, sub, checked_sub);
arithmetic!(Mul, mul, checked_mul);

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        &Number::ZERO - self
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            _ => self.to_rational().cmp(&other.to_rational()),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Exact: a decimal where there is one, and else a fraction such as `100/3`.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_decimal() {
            Some(decimal) => out.write_str(&decimal),
            None => write!(out, "{}", self.to_rational()),
        }
    }
}

/// How two numbers are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn is_upper_bound(self) -> bool {
        matches!(self, Self::Less | Self::AtMost)
    }

    pub fn holds(self, left: &Number, right: &Number) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::AtMost => left <= right,
            Self::Greater => left > right,
            Self::AtLeast => left >= right,
        }
    }
}

/// What a variable is in a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Truth(bool),
    Number(Number),
    /// An irrational number, or something computed from one or from a division by 0.
    Inexact,
}

impl Value {
    pub fn truth(&self) -> Option<bool> {
        match self {
            Self::Truth(truth) => Some(*truth),
            _ => None,
        }
    }

    pub fn number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Number {
        Number::from_decimal(text).unwrap()
    }

    #[test]
    fn arithmetic_is_exact_past_the_machine_word() {
        assert_eq!(&number("0.1") + &number("0.2"), number("0.3"));
        let past = &Number::from(i64::MAX) + &Number::ONE;
        assert_eq!(past.to_string(), "9223372036854775808");
        assert_eq!(&past - &Number::ONE, Number::Small(i64::MAX));
        assert_eq!(Number::from(i64::MIN).checked_div(&(-1).into()), Some(past));
        assert_eq!(Number::ONE.checked_div(&Number::ZERO), None);
    }

    #[test]
    fn numbers_are_written_for_readers() {
        assert_eq!(number("1800000.5").for_reader(), "1,800,000.5");
        assert_eq!((-&number("0.05")).for_reader(), "-0.05");
        assert_eq!(Number::from(-100_000).for_reader(), "-100,000");
        let third = number("100").checked_div(&3.into()).unwrap();
        assert_eq!(third.for_reader(), "about 33.33");
        assert_eq!(third.to_string(), "100/3");
    }
}
