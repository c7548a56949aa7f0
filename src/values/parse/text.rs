//! The entry for running text.

use super::cursor::Cursor;
use super::date::{self, InFigures};
use super::measure::{self, Measure, Unit};
use super::notation::Notation;
use super::value::{Stated, Value};
use super::{german, join, money, numeral, restatement, spelt, surroundings};
use crate::base::limits;
use crate::values::calendar::Date;

/// Every value of a text, in order. None crosses a line break or a tab, but for a lone currency or
/// percent sign in the neighbouring cell.
pub(crate) fn find(text: &str, notation: Notation) -> Vec<Stated> {
    let (mut found, mut read_until) = (Vec::new(), 0);
    let mut cursor = Cursor::in_text(text, 0);
    while let Some(start) = next_start(&mut cursor) {
        let mut end = start;
        let stated = read(&mut end, notation);
        if let Some(stated) = stated.filter(|_| !surroundings::starts_earlier(start, read_until)) {
            read_until = stated.span.end;
            join::push(&mut found, stated, text);
        }
        cursor.at = cursor.at.max(end.at);
    }
    found
}

/// Moves behind the next token that may start a value, and gives its start.
fn next_start<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    loop {
        let start = *cursor;
        let first = cursor.rest().chars().next()?;
        let may_start = if first.is_alphabetic() {
            let word = cursor.word();
            let mut near = cursor.rest().bytes().take(6);
            spelt::may_start_with(&word, *cursor)
                || money::starts_a_country(&word)
                || word.ends_with(|last: char| last.is_ascii_digit())
                || near.any(|byte| byte.is_ascii_digit() || byte == b'$')
        } else if numeral::take(cursor).is_some() {
            !surroundings::is_inside_a_token(start)
        } else {
            cursor.at += first.len_utf8();
            match first {
                '.' => {
                    cursor.touches(|next| next.is_ascii_digit())
                        && start.before().ends_with([' ', '(', '\t'])
                }
                // `R$` is no dollar.
                '$' => !start.before().ends_with(char::is_uppercase),
                _ => matches!(first, '€' | '£' | '½' | '¼' | '¾' | '⅓' | '⅔'),
            }
        };
        if may_start {
            return Some(start);
        }
    }
}

/// Leaves the cursor behind what belongs together, even where that is no value.
fn read(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Stated> {
    let start = *cursor;
    let is_labelled =
        || start.touches(|first| first.is_ascii_digit()) && surroundings::follows_a_label(start);
    if let Some(date) = cursor.attempt(|ahead| calendar_date(ahead, notation)) {
        return Some(Stated::exact(start.at..cursor.at, Value::Date(date?)));
    }
    let measure = cursor.attempt(|ahead| measure::read(ahead, notation))?;
    let stated = match cursor.attempt(|ahead| restatement::read(ahead, &measure, notation)) {
        Some(stated) => stated,
        None if is_labelled() && !cursor.before().ends_with(['%', '€']) => return None,
        None => measure.stated()?,
    };
    if let Value::Count(day) | Value::Ordinal(day) = &stated.value
        && let Some(day @ 1..=31) = day.to_i64()
        && let Some(date) = cursor.attempt(|ahead| date::after_day(ahead, day))
    {
        let dated = Stated::exact(start.at..cursor.at, Value::Date(date.ok()?));
        return Some(Stated { restated: stated.restated, ..dated });
    }
    let is_a_value = stated.restated.is_some()
        || !surroundings::goes_on(&measure, *cursor, notation) && !is_no_quantity(&measure, start);
    is_a_value.then_some(stated)
}

/// The article `ein`, a clause's number before its heading, or the cents of `____ and 00/100 Dollars`.
fn is_no_quantity(measure: &Measure, start: Cursor<'_>) -> bool {
    let written = &start.rest()[..measure.span.len()];
    let opens_a_line = start.before().is_empty() || start.before().ends_with('\n');
    let is_dotted = || {
        written[..numeral::length(written)].contains('.')
            && measure.quantity.other_reading.is_none()
    };
    match measure.unit {
        None if measure.quantity.is_spelt => german::is_article(&written.to_lowercase()),
        None => opens_a_line && is_dotted(),
        Some(Unit::Time(_)) => opens_a_line && is_dotted() && written.contains(char::is_uppercase),
        Some(Unit::Money(_)) => written.contains("/100") && !measure.quantity.is_spelt,
        _ => false,
    }
}

/// The inner `None` is for what is written as a date, and is none or has two readings.
fn calendar_date(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Option<Date>> {
    let date = match cursor.attempt(date::in_figures) {
        Some(InFigures::Settled(date)) => date.ok(),
        Some(InFigures::Open { day_first, month_first }) => match notation.is_day_first {
            Some(true) => Some(day_first),
            Some(false) => Some(month_first),
            None => (day_first == month_first).then_some(day_first),
        },
        None => match cursor.attempt(date::in_spaced_figures) {
            Some(date) => date.ok(),
            // Without a year, `may 30 days later` is no date.
            None => Some(date::with_named_month(cursor)?.ok()?),
        },
    };
    Some(date.filter(|date| {
        limits::YEARS.contains(&date.year()) && !cursor.touches(char::is_alphanumeric)
    }))
}
