//! A number with its unit, in words or in figures but not in both.

use std::ops::Range;

use super::cursor::Cursor;
use super::money::{self, Denomination};
use super::notation::Notation;
use super::quantity::Quantity;
use super::value::{Stated, Value};
use super::{figure, period, spelt};
use crate::values::calendar::TimeUnit;
use crate::values::language::Language;
use crate::values::number::Number;

#[derive(Clone)]
pub(super) enum Unit {
    Money(Denomination),
    /// One in so many: a hundred for `%`.
    Share(i64),
    Time(TimeUnit),
}

#[derive(Clone)]
pub(super) struct Measure {
    pub span: Range<usize>,
    pub quantity: Quantity,
    pub unit: Option<Unit>,
}

impl Measure {
    /// What the unit multiplies the number by.
    fn factor(&self) -> Number {
        match &self.unit {
            Some(Unit::Money(denomination)) => denomination.worth.clone(),
            Some(Unit::Share(parts)) => Number::one_in(*parts),
            _ => Number::ONE,
        }
    }

    /// As `2.5 million` and `TEUR 40` are.
    pub fn is_scaled(&self) -> bool {
        self.quantity.is_scaled || self.factor() > Number::ONE
    }

    pub fn value(&self) -> Option<Value> {
        let number = &self.quantity.number * &self.factor();
        Some(match &self.unit {
            None if self.quantity.is_ordinal => Value::Ordinal(number),
            None => Value::Count(number),
            Some(Unit::Money(denomination)) => Value::Money(number, denomination.currency),
            Some(Unit::Share(_)) => Value::Percent(number),
            Some(Unit::Time(unit)) => Value::Period(period::period_in_text(&number, *unit)?),
        })
    }

    pub fn stated(&self) -> Option<Stated> {
        let mut stated = Stated::exact(self.span.clone(), self.value()?);
        if !matches!(self.unit, Some(Unit::Time(_))) {
            stated.precision = &self.quantity.precision * &self.factor();
        }
        Some(stated)
    }
}

pub(super) fn read(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Measure> {
    let start = cursor.spaces().at;
    if let Some((count, unit)) = cursor.attempt(|ahead| period::in_one_word(&ahead.word())) {
        let quantity = Quantity { is_spelt: true, ..Quantity::exact(count.into()) };
        return Some(Measure { span: start..cursor.at, quantity, unit: Some(Unit::Time(unit)) });
    }
    let leading = cursor.attempt(|ahead| leading_currency(ahead, notation));
    let mut quantity = number(cursor, notation, leading.is_some())?;
    let mut unit = match leading {
        Some(_) if quantity.is_ordinal => return None,
        Some(leading) => Some(Unit::Money(with_repeated_currency(cursor, leading, notation))),
        None => cursor.attempt(|ahead| unit(ahead, &quantity, notation)),
    };
    if unit.is_none() && notation.language == Language::German && !quantity.is_spelt {
        unit = cursor.attempt(unit_after_german_ordinal);
        quantity.is_ordinal |= unit.is_some();
    }
    if let Some(Unit::Money(denomination)) = &unit
        && denomination.worth == Number::ONE
        && quantity.number.is_whole()
        && let Some(change) = cursor.attempt(|ahead| small_change(ahead, &quantity, notation))
    {
        quantity.number = &quantity.number + &change;
    }
    Some(Measure { span: start..cursor.at, quantity, unit })
}

pub(super) fn number(
    cursor: &mut Cursor<'_>,
    notation: Notation,
    follows_currency: bool,
) -> Option<Quantity> {
    match cursor.spaces().touches(char::is_alphabetic) {
        true => spelt::read(cursor),
        false => figure::read(cursor, notation, follows_currency),
    }
}

fn leading_currency(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Denomination> {
    let before = cursor.before();
    let denomination = money::named(cursor, notation).filter(|it| !it.is_small_change())?;
    let opens_a_cell = before.is_empty() || before.ends_with(['\t', '\n']);
    if opens_a_cell {
        cursor.spaces().sign(&["\t"]);
    }
    // In `dollars one year later`, the number is not theirs.
    let is_in_a_sentence = before.ends_with(' ') && !before.ends_with(": ");
    let is_plural = cursor.before().trim_end().ends_with('s');
    let is_spelt = cursor.spaces().touches(char::is_alphabetic);
    (!(is_in_a_sentence && (is_spelt || is_plural && before.ends_with("in "))))
        .then_some(denomination)
}

/// `$5,000 CAD`.
fn with_repeated_currency(
    cursor: &mut Cursor<'_>,
    leading: Denomination,
    notation: Notation,
) -> Denomination {
    let repeated = cursor.attempt(|ahead| {
        let (mut first, mut second) = (leading.clone(), trailing_currency(ahead, notation)?);
        first.settle_by(&second);
        second.settle_by(&first);
        (first.currency == second.currency && second.worth == Number::ONE).then_some(first)
    });
    repeated.unwrap_or(leading)
}

/// A currency that does not rather lead the next figure, or a blank for one.
fn trailing_currency(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Denomination> {
    let follows_separator =
        cursor.before().trim_end().bytes().rev().take(4).any(|sign| b",.".contains(&sign));
    let denomination = money::named(cursor, notation)?;
    let is_a_word =
        cursor.before().ends_with(char::is_lowercase) || cursor.before().ends_with("ARS");
    let leads = cursor.sees(|it| {
        it.take(|next| next == ' ' || next == '\t');
        it.sign(&["_", "["]).or_else(|| {
            it.sign(&["."]);
            it.digits(1..=usize::MAX).map(drop)
        })
    });
    let is_customary = follows_separator && notation.point == ','
        || is_a_word && !cursor.before().ends_with("Euro");
    (!leads || is_customary).then_some(denomination)
}

/// The unit behind a number.
pub(super) fn unit(
    cursor: &mut Cursor<'_>,
    quantity: &Quantity,
    notation: Notation,
) -> Option<Unit> {
    let time = cursor.attempt(|ahead| {
        let unit = period::unit_in_text(ahead, quantity.is_ordinal)?;
        period::period_in_text(&quantity.number, unit).map(|_| Unit::Time(unit))
    });
    if time.is_some() || quantity.is_ordinal {
        return time;
    }
    let is_in_next_cell = cursor.spaces().sign(&["\t"]).is_some();
    let start = cursor.spaces().at;
    let unit = match cursor.attempt(share) {
        Some(parts) => Unit::Share(parts),
        None => Unit::Money(trailing_currency(cursor.link(), notation)?),
    };
    let is_lone_sign = cursor.at - start <= 3
        && !cursor.before().ends_with('$')
        && !cursor.clone().spaces().touches(|next| !matches!(next, '\t' | '\n'));
    (!is_in_next_cell || is_lone_sign).then_some(unit)
}

fn share(cursor: &mut Cursor<'_>) -> Option<i64> {
    if cursor.sign(&["%", "v.H.", "v. H."]).is_some() {
        return Some(100);
    }
    match &*cursor.link().word() {
        "percent" | "percentum" | "prozent" => Some(100),
        "per" => {
            cursor.link().word_in("cent centum")?;
            // The point of `per cent. (5%)` ends no sentence.
            cursor.attempt(|ahead| ahead.sign(&["."]).filter(|()| ahead.rest().starts_with(" (")));
            Some(100)
        }
        "vom" => cursor.word_in("hundert").map(|()| 100),
        "basis" => cursor.word_in("point points").map(|()| 10_000),
        "bps" | "basispunkte" | "basispunkten" => Some(10_000),
        _ => None,
    }
}

/// Of `am 5. Bankarbeitstag`.
fn unit_after_german_ordinal(cursor: &mut Cursor<'_>) -> Option<Unit> {
    let lead = cursor.before().trim_end_matches(|last: char| last.is_ascii_digit());
    cursor.sign(&["."]).filter(|()| {
        ["m ", "den ", "des ", "der "].iter().any(|article| lead.ends_with(article))
    })?;
    period::unit_in_text(cursor, true).map(Unit::Time)
}

/// `and twenty cents` or `and 20/100`, behind the currency.
fn small_change(cursor: &mut Cursor<'_>, amount: &Quantity, notation: Notation) -> Option<Number> {
    if amount.is_spelt
        && let Some(change) = cursor.attempt(spelt::hundredths)
    {
        cursor.word_in("cents");
        return Some(change);
    }
    cursor.sign(&[","]);
    cursor.word_in("and und");
    let count = match cursor.word_in("no") {
        Some(()) => Number::ZERO,
        None => number(cursor, notation, false)?.number,
    };
    let coin = money::named(cursor, notation).filter(Denomination::is_small_change)?;
    (count < 100.into()).then(|| &count * &coin.worth)
}
