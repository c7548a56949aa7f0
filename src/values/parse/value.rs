//! What the grammar reads from running text.

use std::ops::Range;

use crate::values::calendar::{self, Date, Period};
use crate::values::money::{self, Currency};
use crate::values::number::Number;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Count(Number),
    Ordinal(Number),
    Money(Number, Currency),
    /// As a fraction: 0.015 for `1.5%`.
    Percent(Number),
    Date(Date),
    Period(Period),
}

/// A value at its place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stated {
    /// All of `thirty (30) days`.
    pub span: Range<usize>,
    /// The figure's, where there are words too.
    pub value: Value,
    /// What the last digit is worth: 100,000 in `$2.5 million`, and 0.001 in `1.5%`. It is 0 for
    /// what cannot have been rounded: words, fractions, dates and periods.
    pub precision: Number,
    pub restated: Option<Restated>,
}

/// A value that is given both in words and in figures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Restated {
    pub words: Range<usize>,
    pub figure: Range<usize>,
    pub in_words: Value,
    pub in_figures: Value,
    /// The figure's, as in [`Stated`].
    pub(super) precision: Number,
}

impl Restated {
    pub fn agrees(&self) -> bool {
        // No decimal figure can give a third exactly.
        let is_rounded = |words: &Number, figure: &Number| {
            words.to_decimal().is_none() && (words - figure).abs() < self.precision
        };
        match (&self.in_words, &self.in_figures) {
            (words, figure) if words.is(figure) => true,
            (Value::Count(words), Value::Count(figure))
            | (Value::Percent(words), Value::Percent(figure)) => is_rounded(words, figure),
            (Value::Money(words, one), Value::Money(figure, other)) => {
                one == other && is_rounded(words, figure)
            }
            _ => false,
        }
    }
}

impl Stated {
    pub(super) fn exact(span: Range<usize>, value: Value) -> Self {
        Self { span, value, precision: Number::ZERO, restated: None }
    }

    /// Its words and its figure, if they differ.
    pub fn disagreement(&self) -> Option<&Restated> {
        self.restated.as_ref().filter(|restated| !restated.agrees())
    }
}

impl Value {
    /// Whether two are the same, as `2 years` and `24 months` are.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Period(a), Self::Period(b)) => a.in_smallest_unit() == b.in_smallest_unit(),
            _ => self == other,
        }
    }

    /// `1,500`, `5th`, `EUR 1,800.50`, `1.5%`, `2 March 2026`, `10 business days`.
    pub fn in_english(&self) -> String {
        match self {
            Self::Count(count) => count.for_reader(),
            Self::Ordinal(place) => {
                let ending = match place.to_i64().map(|place| (place / 10 % 10, place % 10)) {
                    Some((0 | 2.., 1)) => "st",
                    Some((0 | 2.., 2)) => "nd",
                    Some((0 | 2.., 3)) => "rd",
                    _ => "th",
                };
                format!("{}{ending}", place.for_reader())
            }
            Self::Money(amount, currency) => currency.amount(amount),
            Self::Percent(share) => format!("{}%", money::in_hundredths(share)),
            Self::Date(date) => calendar::in_english(*date),
            Self::Period(period) => period.in_english(),
        }
    }

    /// As a formula, in which it has one reading.
    pub fn in_formula(&self) -> String {
        match self {
            Self::Count(number) | Self::Ordinal(number) => exactly(number, figure),
            Self::Money(amount, currency) => {
                exactly(amount, |amount| format!("{} {}", currency.0, figure_with_cents(amount)))
            }
            Self::Percent(share) => {
                exactly(&(share * &100.into()), |share| format!("{}%", figure(share)))
            }
            Self::Date(date) => date.to_string(),
            Self::Period(period) => period.in_english(),
        }
    }
}

/// A number that has no decimal form becomes a division.
fn exactly(number: &Number, write: impl Fn(&Number) -> String) -> String {
    if number.to_decimal().is_some() {
        return write(number);
    }
    let divisor = number.to_rational().denom().clone();
    format!("{} / {divisor}", write(&(number.to_rational() * &divisor).into()))
}

/// `1,500` and `1.125` would have two readings.
fn figure(number: &Number) -> String {
    let (grouped, bare) = (number.for_reader(), number.to_string());
    match bare.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => format!("{bare}0"),
        _ if grouped.matches(',').count() > 1 => grouped,
        _ => bare,
    }
}

/// With its cents, an amount has one reading in a product too.
fn figure_with_cents(amount: &Number) -> String {
    money::with_cents(amount) + if amount.is_whole() { ".00" } else { "" }
}
