//! A value that is given again in brackets: `thirty (30) days`, `EUR 500 (in Worten: fünfhundert)`.
//!
//! Brackets hold much else. Where the two sides differ, they count as one value only if nothing
//! else explains the bracket.

use super::cursor::Cursor;
use super::measure::{self, Measure, Unit};
use super::notation::Notation;
use super::value::{Restated, Stated, Value};
use super::{quantity, surroundings};
use crate::values::number::Number;

/// Inline lists seldom have more items.
const LONGEST_LIST: i64 = 20;

/// The value of `first` together with the bracket at the cursor.
pub(super) fn read(cursor: &mut Cursor<'_>, first: &Measure, notation: Notation) -> Option<Stated> {
    let (mut second, is_announced) = bracket(cursor, notation)?;
    if first.quantity.is_spelt == second.quantity.is_spelt {
        return None;
    }
    let mut first = first.clone();
    if first.unit.is_none() {
        // `five (5) million`
        if let Some(scale) = cursor.attempt(quantity::scale).map(Number::from) {
            first.quantity = first.quantity.times(&scale);
            second.quantity = second.quantity.times(&scale);
        }
        first.unit = cursor.attempt(|ahead| measure::unit(ahead, &first.quantity, notation));
        if second.unit.is_some() && first.unit.is_some() && !first.quantity.is_spelt {
            return None;
        }
    }
    let stated = together(&first, &second, cursor.at)?;
    if stated.disagreement().is_none() {
        return Some(stated);
    }
    let is_one_value = is_announced || must_agree(&first, &second, *cursor);
    (is_one_value && !lacks_its_start(&first, &second, *cursor)).then_some(stated)
}

/// What the bracket holds, and whether it says that these are the words.
fn bracket(cursor: &mut Cursor<'_>, notation: Notation) -> Option<(Measure, bool)> {
    cursor.word_in("exactly only");
    cursor.spaces().sign(&["("])?;
    let announcement = cursor.attempt(|ahead| {
        ahead.spaces().sign(&["i.W.", "i. W."]).or_else(|| {
            ahead.word_in("in");
            ahead.word_in("worten words say")
        })?;
        ahead.spaces().sign(&[":", ","]);
        Some(())
    });
    let mut measure = measure::read(cursor, notation)?;
    if measure.unit.is_none() && cursor.sign(&["."]).is_some() {
        measure.quantity.is_ordinal = true;
        measure.span.end = cursor.at;
    }
    cursor.word_in("only");
    cursor.spaces().sign(&[")"]).map(|()| (measure, announcement.is_some()))
}

/// The two sides as one value, each with the other's unit if it has none.
fn together(first: &Measure, second: &Measure, end: usize) -> Option<Stated> {
    let span = first.span.start..end;
    let (mut words, mut figure) = match first.quantity.is_spelt {
        true => (first.clone(), second.clone()),
        false => (second.clone(), first.clone()),
    };
    let is_a_fraction = words.quantity.number < Number::ONE;
    match (&mut words.unit, &mut figure.unit) {
        (Some(Unit::Money(one)), Some(Unit::Money(other))) => {
            one.settle_by(other);
            other.settle_by(one);
        }
        (Some(Unit::Time(_)), Some(Unit::Time(_)))
        | (Some(Unit::Share(_)), Some(Unit::Share(_))) => {}
        (Some(_), Some(_)) => return None,
        (None, Some(Unit::Money(_) | Unit::Share(_))) if words.quantity.is_ordinal => return None,
        // `one-half (50%)`
        (None, Some(Unit::Share(_))) if is_a_fraction && figure.quantity.number > Number::ONE => {
            words.unit = Some(Unit::Share(1));
        }
        // `TEUR 50 (fünfzigtausend)`
        (None, Some(Unit::Money(denomination)))
            if words.quantity.number != figure.quantity.number =>
        {
            let mut denomination = denomination.clone();
            denomination.worth = denomination.worth.min(Number::ONE);
            words.unit = Some(Unit::Money(denomination));
        }
        (None, unit) => words.unit = unit.clone(),
        // `fifty cents (0.50)`
        (Some(Unit::Money(coin)), None)
            if coin.is_small_change() && figure.quantity.number < Number::ONE =>
        {
            let mut denomination = coin.clone();
            denomination.worth = Number::ONE;
            figure.unit = Some(Unit::Money(denomination));
        }
        (unit, None) => figure.unit = unit.clone(),
    }
    figure.quantity.is_ordinal |= words.quantity.is_ordinal;
    words.quantity.is_ordinal = figure.quantity.is_ordinal;
    // The words settle `5.000` better than the rest of the text does.
    if figure.quantity.other_reading.as_ref() == Some(&words.quantity.number) {
        figure.quantity.number = words.quantity.number.clone();
        figure.quantity.precision = Number::ZERO;
    }
    let stated = figure.stated()?;
    let restated = Restated {
        in_words: words.value()?,
        in_figures: stated.value.clone(),
        words: words.span,
        figure: figure.span,
        precision: stated.precision.clone(),
    };
    Some(Stated { span, restated: Some(restated), ..stated })
}

/// Whether the bracket can only be meant to say the same. The cursor is behind both.
fn must_agree(first: &Measure, second: &Measure, cursor: Cursor<'_>) -> bool {
    let start = cursor.moved_to(first.span.start);
    let bracketed = &second.quantity.number;
    let whole = bracketed.to_i64().filter(|_| second.span.len() <= 4);
    let is_a_year = whole.is_some_and(|year| (1900..2200).contains(&year));
    let item = whole.filter(|item| *item <= LONGEST_LIST && !second.quantity.is_ordinal);
    let shares_its_unit = cursor.before().ends_with(|last| last != ')');
    if first.quantity.is_ordinal != second.quantity.is_ordinal
        || surroundings::follows_a_label(start) && first.unit.is_none()
    {
        return false;
    }
    match (&first.unit, &second.unit) {
        (Some(Unit::Time(_)), Some(Unit::Time(_))) => match (first.value(), second.value()) {
            // A year is no fixed number of days.
            (Some(Value::Period(one)), Some(Value::Period(other))) => {
                one.in_smallest_unit().unit == other.in_smallest_unit().unit
            }
            _ => false,
        },
        (Some(_), Some(_)) => true,
        (Some(_), None) if shares_its_unit => !surroundings::follows_a_label(start),
        (Some(Unit::Share(_)), None) => false,
        (Some(_), None) => *bracketed > LONGEST_LIST.into() && !is_a_year,
        (None, Some(Unit::Money(_))) => {
            first.quantity.is_spelt && first.quantity.number >= 100.into()
        }
        (None, Some(_)) => false,
        (None, None) if !first.quantity.is_spelt => !surroundings::is_year(first),
        (None, None) => match item {
            Some(item) => {
                let counts = first.quantity.number > LONGEST_LIST.into()
                    || surroundings::precedes_a_plural(cursor);
                counts && !surroundings::is_in_a_list(start, cursor, item)
            }
            None => {
                !is_a_year && first.quantity.number.is_whole() == bracketed.is_whole()
                    || *bracketed < Number::ONE && first.quantity.number != Number::ONE
            }
        },
    }
}

/// Whether the words are the end of the figure's, behind a misspelling or the end of a line.
fn lacks_its_start(first: &Measure, second: &Measure, cursor: Cursor<'_>) -> bool {
    first.quantity.is_spelt
        && first.quantity.number < second.quantity.number
        && surroundings::follows_a_number_word(cursor.moved_to(first.span.start))
}
