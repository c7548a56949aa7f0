//! Values in the form in which drafts are compared: what they measure, and how round they are.

use crate::values::calendar::TimeUnit;
use crate::values::number::Number;
use crate::values::parse::Value;

/// The same for all ways to write one value: `two years` and `24 months`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Figure {
    pub family: Family,
    unit: &'static str,
    number: Number,
}

/// A value is changed into another of its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Family {
    Count,
    Money,
    Percent,
    Date,
    Period,
}

impl Figure {
    pub fn of(value: &Value) -> Self {
        let (family, unit, number) = match value {
            Value::Count(count) => (Family::Count, "", count.clone()),
            Value::Ordinal(place) => (Family::Count, "place", place.clone()),
            Value::Money(amount, currency) => (Family::Money, currency.0, amount.clone()),
            Value::Percent(share) => (Family::Percent, "", share.clone()),
            Value::Date(date) => {
                let day = i64::from(date.year()) * 1000 + i64::from(date.day_of_year());
                (Family::Date, "", day.into())
            }
            Value::Period(period) => {
                let period = period.in_smallest_unit();
                let unit = match period.unit {
                    TimeUnit::Month => "month",
                    TimeUnit::BusinessDay => "business day",
                    _ => "day",
                };
                (Family::Period, unit, period.count.into())
            }
        };
        Self { family, unit, number }
    }

    /// Near enough to search by.
    pub fn size(&self) -> f64 {
        roughly(&self.number)
    }

    /// How many digits it has between the zeros at its ends: 1 in 500,000, and 3 in 0.0125.
    pub fn digits(&self) -> usize {
        self.telling_digits().len()
    }

    /// One in ten to this power of the values of its size is the same by chance. Drafters like
    /// halves and quarters, so 125 is hardly rarer than 12.
    pub fn oddness(&self) -> f64 {
        let digits = self.telling_digits();
        let discount = match digits.as_bytes() {
            [_, .., b'2' | b'7', b'5'] => 1.1,
            [_, .., b'5'] => 0.6,
            _ => 0.0,
        };
        digits.len() as f64 - discount
    }

    /// Whether it is an amount that drafters choose for all kinds of things.
    pub fn is_customary(&self) -> bool {
        self.family == Family::Money && self.oddness() <= 2.0
    }

    fn telling_digits(&self) -> String {
        let figure = self.number.abs().to_decimal().unwrap_or_else(|| "33".into());
        figure.replace('.', "").trim_matches('0').to_owned()
    }

    /// The same number in the unit of another.
    pub fn measured_as(&self, other: &Self) -> Self {
        Self { number: self.number.clone(), ..*other }
    }

    /// Whether their sizes can be compared.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.family, self.unit) == (other.family, other.unit)
    }

    pub fn is_a_number(&self) -> bool {
        matches!(self.family, Family::Count | Family::Money | Family::Percent)
            && self.unit != "place"
    }
}

pub(super) fn roughly(number: &Number) -> f64 {
    use num_traits::ToPrimitive;
    let whole = number.to_i64().map(|whole| whole as f64);
    whole.or_else(|| number.to_rational().to_f64()).unwrap_or(f64::MAX)
}
