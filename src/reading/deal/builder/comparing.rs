//! How two quantities compare. A shape may need that to know that it is there at all.

use super::Builder;
use crate::reading::deal::{Measure, Operation, Quantity, model};
use crate::values::number::Number;
use crate::values::parse::Value;

impl Builder<'_> {
    /// Whether two quantities can be compared. Days and months cannot, without a day to start from.
    pub fn are_alike(&self, left: &Quantity, right: &Quantity) -> bool {
        match (self.value(left), self.value(right)) {
            _ if left == right => false,
            (Some(Value::Period(one)), Some(Value::Period(other))) => {
                one.in_smallest_unit().unit == other.in_smallest_unit().unit
            }
            (Some(one), Some(other)) => Measure::of(&one) == Measure::of(&other),
            _ => false,
        }
    }

    /// Whether [`Self::equal`] would hold.
    pub fn agrees(&self, left: &Quantity, right: &Quantity) -> bool {
        let size = |value: Option<Value>| value.as_ref().and_then(model::number).cloned();
        let sizes = size(self.value(left)).zip(size(self.value(right)));
        let slack = || size(self.slack(left, right)).unwrap_or(Number::ZERO);
        self.are_alike(left, right)
            && sizes.is_some_and(|(one, other)| (&one - &other).abs() <= slack())
    }

    /// How many whole percent of one quantity another is.
    pub fn percentage(&self, part: &Quantity, whole: &Quantity) -> Option<i64> {
        let (part, whole) = (self.value(part)?, self.value(whole)?);
        let share = model::number(&part)?.checked_div(model::number(&whole)?)?;
        (&share * &100.into()).floor().to_i64()
    }

    /// Whether a percentage is that of a part in a whole, within its last digit.
    pub fn is_share(&self, share: &Quantity, part: &Quantity, whole: &Quantity) -> bool {
        let exact = self.value(&part.clone().with(Operation::Quotient, whole.clone()));
        let (Some(Value::Count(exact)), Quantity::Stated(index)) = (exact, share) else {
            return false;
        };
        let said = &self.agreement.values[*index];
        let step = said.precision.clone().clamp(Number::one_in(1_000), Number::one_in(100));
        model::number(&said.value).is_some_and(|share| (&exact - share).abs() < step)
    }

    /// Whether a sum misses a whole by a round number, and has its several last digits.
    pub fn ends_alike(&self, whole: &Quantity, sum: &Quantity) -> bool {
        let digits =
            |it: &Quantity| self.value(it).map_or(usize::MAX, |it| model::telling_digits(&it));
        let gap = whole.clone().with(Operation::Difference, sum.clone());
        let is_near = self.percentage(sum, whole).is_some_and(|it| (80..125).contains(&it));
        is_near && digits(whole) >= 5 && digits(&gap) <= 2
    }
}
