//! The numbers from one bound to another.

use crate::values::number::{Comparison, Number};

/// Both bounds belong to it. `None` is no bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Interval {
    pub low: Option<Number>,
    pub high: Option<Number>,
}

fn both(
    a: &Option<Number>,
    b: &Option<Number>,
    join: fn(&Number, &Number) -> Number,
) -> Option<Number> {
    Some(join(a.as_ref()?, b.as_ref()?)).filter(|bound| !bound.is_enormous())
}

impl Interval {
    pub fn between(low: impl Into<Number>, high: impl Into<Number>) -> Self {
        Self { low: Some(low.into()), high: Some(high.into()) }
    }

    pub fn point(number: Number) -> Self {
        Self::between(number.clone(), number)
    }

    pub fn only(&self) -> Option<&Number> {
        self.low.as_ref().filter(|_| self.low == self.high)
    }

    pub fn is_empty(&self) -> bool {
        matches!((&self.low, &self.high), (Some(low), Some(high)) if low > high)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self {
            low: both(&self.low, &other.low, |a, b| a + b),
            high: both(&self.high, &other.high, |a, b| a + b),
        }
    }

    /// The factor is not 0.
    pub fn times(&self, factor: &Number) -> Self {
        let [low, high] = [&self.low, &self.high].map(|end| end.as_ref().map(|end| end * factor));
        if factor.is_negative() { Self { low: high, high: low } } else { Self { low, high } }
    }

    /// The least interval that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        Self {
            low: both(&self.low, &other.low, |a, b| a.min(b).clone()),
            high: both(&self.high, &other.high, |a, b| a.max(b).clone()),
        }
    }

    pub fn overlap(&self, other: &Self) -> Self {
        Self {
            low: self.low.clone().max(other.low.clone()),
            high: self.high.iter().chain(&other.high).min().cloned(),
        }
    }

    /// The least interval with the same integers.
    pub fn whole(&self) -> Self {
        Self {
            low: self.low.as_ref().map(|low| -&(-low).floor()),
            high: self.high.as_ref().map(Number::floor),
        }
    }

    /// How each of its numbers compares to 0, if that is the same for all.
    pub fn compared_to_zero(&self, comparison: Comparison) -> Option<bool> {
        let sign = |end: &Option<Number>, open| {
            end.as_ref().map_or(open, |end| end.cmp(&Number::ZERO) as i64)
        };
        let mut answers = (sign(&self.low, -1)..=sign(&self.high, 1))
            .map(|sign| comparison.holds(&sign.into(), &Number::ZERO));
        let first = answers.next()?;
        answers.all(|answer| answer == first).then_some(first)
    }
}
