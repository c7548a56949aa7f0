//! The strict entry: the dates, periods, amounts and percentages of a formula.

use super::cursor::Cursor;
use super::{date, money, numeral, period};
use crate::base::words::is_name_character;
use crate::values::calendar::{self, Date, Period};
use crate::values::money::Currency;
use crate::values::number::Number;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    Date(Date),
    Period(Period),
    Money(Number, Currency),
    /// As a fraction: 0.015 for `1.5%`.
    Percent(Number),
}

/// How long it is, and what it says or what is wrong with it.
type Reading = (usize, Result<Literal, String>);

const MINUS_SIGNS: [&str; 3] = ["-", "−", "–"];

type Form = fn(&mut Cursor<'_>, bool) -> Option<Result<Literal, String>>;

/// The literal at the start of `text`. Without `allows_words`, a word beside a number stays a name.
pub(crate) fn at_start(text: &str, allows_words: bool) -> Option<Reading> {
    // Most tokens are names and signs, and no literal goes far without a digit.
    text.trim_start_matches(|first: char| first.is_alphabetic() || "€£$.".contains(first))
        .trim_start()
        .trim_start_matches(['-', '−', '–'])
        .chars()
        .next()
        .filter(char::is_ascii_digit)?;
    let forms: [Form; 6] =
        [date_in_figures, date_in_words, percent, currency_first, currency_last, length_of_time];
    forms.into_iter().find_map(|form| {
        let mut cursor = Cursor::in_formula(text);
        let literal = form(&mut cursor, allows_words)?;
        Some((cursor.at, literal))
    })
}

/// The literal that is the whole text, if it is one.
pub(crate) fn whole(text: &str) -> Option<Result<Literal, String>> {
    at_start(text, true).filter(|(length, _)| *length == text.len()).map(|(_, literal)| literal)
}

fn figure<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    numeral::take(cursor.spaces()).filter(|_| !cursor.touches(is_name_character))
}

fn date_in_figures(cursor: &mut Cursor<'_>, _: bool) -> Option<Result<Literal, String>> {
    let date = match date::in_figures(cursor)? {
        date::InFigures::Settled(date) => date,
        date::InFigures::Open { day_first, month_first } if day_first != month_first => {
            let written = cursor.before();
            Err(format!(
                "`{written}` has two readings: {} or {}. Write `{day_first}` for the one or `{month_first}` for the other.",
                calendar::in_english(day_first),
                calendar::in_english(month_first)
            ))
        }
        date::InFigures::Open { day_first: only, .. } => {
            Err(format!("Countries differ in how they read a date in this form. Write `{only}`."))
        }
    };
    Some(date.map(Literal::Date))
}

fn date_in_words(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    date::with_named_month(cursor).filter(|_| allows_words).map(|date| date.map(Literal::Date))
}

fn percent(cursor: &mut Cursor<'_>, _: bool) -> Option<Result<Literal, String>> {
    let figure = figure(cursor)?;
    cursor.spaces().sign(&["%"])?;
    Some(numeral::read(figure).map(|number| Literal::Percent(&number * &Number::one_in(100))))
}

fn currency_first(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let currency = money::unmistakable(cursor, allows_words)?;
    if cursor.spaces().sign(&MINUS_SIGNS).is_some() {
        let (code, figure) = (currency.0, figure(cursor)?);
        return Some(Err(format!("The sign goes before the currency. Write `-{code} {figure}`.")));
    }
    Some(numeral::read(figure(cursor)?).map(|amount| Literal::Money(amount, currency)))
}

fn currency_last(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let (figure, currency) = (figure(cursor)?, money::unmistakable(cursor, allows_words)?);
    Some(numeral::read(figure).map(|amount| Literal::Money(amount, currency)))
}

fn length_of_time(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let (figure, unit) = (figure(cursor)?, period::unit(cursor)?);
    allows_words.then(|| period::period_of(&numeral::read(figure)?, unit).map(Literal::Period))
}
