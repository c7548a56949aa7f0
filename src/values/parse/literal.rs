//! The entry for what people type: a value in a formula, where no text settles what has two readings.

use super::cursor::{Cursor, MINUS_SIGNS};
use super::measure::{self, Measure, Unit};
use super::notation::Notation;
use super::numeral::{self, Shape};
use super::value::{Stated, Value};
use super::{join, money, period, restatement, spelt, typed_date};
use crate::base::pattern;
use crate::base::words::is_name_character;
use crate::values::calendar::{Date, Period, TimeUnit};
use crate::values::money::Currency;
use crate::values::number::Number;

/// How far into a value its figure can start: behind its words, in a bracket.
const FIGURE_REACH: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    Date(Date),
    Period(Period),
    Money(Number, Currency),
    /// As a fraction: 0.015 for `1.5%`.
    Percent(Number),
}

impl Literal {
    /// The number, for a value without a unit.
    pub fn of(value: Value) -> Result<Self, Number> {
        match value {
            Value::Count(number) | Value::Ordinal(number) => Err(number),
            Value::Money(amount, currency) => Ok(Self::Money(amount, currency)),
            Value::Percent(share) => Ok(Self::Percent(share)),
            Value::Date(date) => Ok(Self::Date(date)),
            Value::Period(period) => Ok(Self::Period(period)),
        }
    }
}

/// Where in a formula a value stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Within {
    Infix,
    /// In prefix form, `3 days` is two operands.
    Prefix,
    /// Among arguments, `5,25` is two numbers, unless a comma and a space set it apart.
    Arguments {
        is_set_apart: bool,
    },
}

pub(crate) struct Reading {
    pub length: usize,
    /// An error is a sentence.
    pub value: Result<Value, String>,
    /// Both readings of `EUR 1.125`, for a place where three decimals are as likely as thousands.
    pub doubt: Option<String>,
    /// Whether it has a number in words, or a scale.
    pub is_worded: bool,
}

impl Reading {
    fn plain(length: usize, value: Result<Value, String>) -> Self {
        Self { length, value, doubt: None, is_worded: false }
    }
}

/// The value at the start of `text`.
pub(crate) fn at_start(text: &str, within: Within) -> Option<Reading> {
    if !may_start(text) {
        return None;
    }
    let date = typed_date::read(text, within != Within::Prefix);
    let date = date.map(|(length, date)| Reading::plain(length, date.map(Value::Date)));
    let reading = date.or_else(|| match within {
        Within::Infix => day(text).or_else(|| quantity(text)),
        Within::Prefix => {
            let without_words = pattern!(
                r"^(?:(?:US\$|[€£$])\s*[0-9][0-9.,]*|[0-9][0-9.,]*(?:\s*(?:US\$|[%€£]))?)"
            );
            quantity(without_words.find(text)?.as_str())
        }
        Within::Arguments { is_set_apart } => argument(text, is_set_apart),
    })?;
    let (written, rest) = text.split_at(reading.length);
    (!(written.ends_with(is_name_character) && rest.starts_with(is_name_character)))
        .then_some(reading)
}

/// The value that is the whole text, if it is one.
pub(crate) fn all_of(text: &str) -> Option<Reading> {
    at_start(text, Within::Infix).filter(|reading| reading.length == text.len())
}

/// The value with a unit that is the whole text, if it is one.
pub(crate) fn whole(text: &str) -> Option<Result<Literal, String>> {
    all_of(text)?.value.map(|value| Literal::of(value).ok()).transpose()
}

/// A quick test, since most tokens are names and signs.
fn may_start(text: &str) -> bool {
    let mut cursor = Cursor::in_formula(text);
    if !cursor.touches(char::is_alphabetic) {
        let is_a_name = cursor.sign(&["$"]).is_some() && cursor.touches(char::is_alphabetic);
        return !is_a_name && cursor.touches(|it| it.is_numeric() || "€£. ".contains(it));
    }
    let word = cursor.word();
    // `null` is German for 0, but who types it means no value.
    spelt::may_start_with(&word, cursor) && (word != "null" || cursor.touches(char::is_whitespace))
        || word.contains(|sign: char| sign.is_ascii_digit()) && !word.contains('_')
        || cursor.touches(|next| next.is_whitespace() || "$€£-–".contains(next))
        || cursor.sees(|it| it.sign(&[". ", ".S"]))
}

/// `day 28`, as reports call a day that has no date.
fn day(text: &str) -> Option<Reading> {
    text.starts_with(['d', 'D', 'T']).then_some(())?;
    let found = pattern!(r"^(?:[Dd]ay|Tag) +(-?[0-9]{1,9})").captures(text)?;
    let day = Value::Count(found[1].parse::<i64>().ok()?.into());
    Some(Reading { is_worded: true, ..Reading::plain(found[0].len(), Ok(day)) })
}

fn argument(text: &str, is_set_apart: bool) -> Option<Reading> {
    let end = pattern!(r",[^0-9]").find(text).map_or(text.len(), |comma| comma.start());
    let reading = quantity(&text[..end])?;
    let figure = first_figure(&text[..reading.length]).filter(|figure| figure.contains(','));
    let is_set_apart = is_set_apart || text[reading.length..].starts_with(", ");
    let Some(figure) = figure else { return Some(reading) };
    let is_money = matches!(reading.value, Ok(Value::Money(..)));
    match (numeral::shape(figure), figure.len() == reading.length) {
        (Shape::Grouped(..), false) => Some(reading),
        (Shape::Decimal(..) | Shape::Malformed, true) if !is_set_apart => {
            quantity(figure.split(',').next()?)
        }
        (shape, _) if is_set_apart && (is_money || !matches!(shape, Shape::Decimal(..))) => {
            Some(reading)
        }
        _ => Some(Reading::plain(
            reading.length,
            Err(format!(
                "`{figure}` could be one number or several. Put a space after each comma between arguments."
            )),
        )),
    }
}

fn first_figure(text: &str) -> Option<&str> {
    let start = text.bytes().take(FIGURE_REACH).position(|byte| byte.is_ascii_digit())?;
    Some(&text[start..start + numeral::length(&text[start..])])
}

/// A value that is no date. `two years and six months` is one.
fn quantity(text: &str) -> Option<Reading> {
    let (first, mut reading) = part(text, 0)?;
    let mut cursor = Cursor::in_formula(text).moved_to(reading.length);
    cursor.word_in("and und of");
    let goes_on = cursor.spaces().at > reading.length && cursor.touches(char::is_alphanumeric);
    if let Some(first) = first.filter(|_| goes_on)
        && let Some((Some(second), _)) = part(text, cursor.at)
    {
        let (mut found, end) = (vec![first], second.span.end);
        join::push(&mut found, second, text);
        // In `a > 2 years and 6 months < b`, each belongs to a comparison.
        let is_compared = text[end..].trim_start().starts_with(['<', '>', '=', '!', '+', '-']);
        if let ([whole], false) = (&found[..], is_compared) {
            reading = Reading { is_worded: true, ..Reading::plain(end, agreed(whole)) };
        }
    }
    Some(reading)
}

fn agreed(stated: &Stated) -> Result<Value, String> {
    let Some(sides) = stated.disagreement() else { return Ok(stated.value.clone()) };
    let (words, figure) = (sides.in_words.in_english(), sides.in_figures.in_english());
    Err(format!("Its words say {words}, and its figure says {figure}."))
}

/// A number with its unit, perhaps in both words and figures. Nothing is stated by one that is refused.
fn part(text: &str, start: usize) -> Option<(Option<Stated>, Reading)> {
    let start = Cursor::in_formula(text).moved_to(start);
    let figure = first_figure(start.rest()).unwrap_or_default();
    let (shape, has_comma) = (numeral::shape(figure), figure.contains(','));
    let refused = |end: usize, cause: String| Some((None, Reading::plain(end, Err(cause))));
    let is_open = matches!(shape, Shape::Open(..));
    let with_point = |is_a_comma: bool| {
        let notation = Notation::typed(if is_a_comma { ',' } else { '.' });
        let mut cursor = start;
        let measure = signed(&mut cursor, notation)?;
        let restated = cursor.attempt(|ahead| restatement::read(ahead, &measure, notation));
        Some((restated.or_else(|| measure.stated())?, measure, cursor))
    };
    let Some((mut stated, measure, mut end)) = with_point(has_comma != is_open) else {
        let mut cursor = start;
        cursor.attempt(|ahead| money::named(ahead, Notation::typed('.')));
        let figure = numeral::take(cursor.spaces())?;
        return refused(cursor.at, numeral::fault(figure)?);
    };
    if let Some(Unit::Money(coin)) = &measure.unit
        && coin.lacks_a_currency()
    {
        return refused(end.at, "Cents of which currency? Write it as in `EUR 0.50`.".into());
    }
    if let (Value::Count(count), Some(unit)) = (&stated.value, end.attempt(period::unit)) {
        return refused(end.at, period::period_of(count, unit).err()?);
    }
    let written = &text[start.at..end.at];
    let is_scaled = measure.is_scaled();
    let is_worded = measure.quantity.is_spelt || stated.restated.is_some() || is_scaled;
    let may_group = matches!(shape, Shape::Decimal(_, rest) if has_comma && rest.len() == 3);
    let is_settled = stated.restated.is_some() || written.contains(&format!("{figure},"));
    let mut doubt = None;
    if (is_open || may_group) && written.contains(figure) && !is_settled {
        let is_for_each = end.sees(|it| it.word_in("per je pro each a"));
        match stated.value {
            _ if is_scaled => return refused(end.at, numeral::two_readings(figure, written)),
            Value::Money(..) if is_open && !is_for_each => {
                doubt = Some(numeral::two_readings(figure, written));
            }
            Value::Period(Period { unit: TimeUnit::Day | TimeUnit::BusinessDay, .. }) => {}
            Value::Percent(_) if !(is_open && has_comma && figure.ends_with('0')) => {
                stated = with_point(has_comma)?.0;
            }
            Value::Count(_) if figure.starts_with("0,") => {}
            _ => return refused(end.at, numeral::two_readings(figure, written)),
        }
    }
    let value = agreed(&stated);
    if matches!(value, Ok(Value::Ordinal(_))) {
        return None;
    }
    Some((Some(stated), Reading { length: end.at, value, doubt, is_worded }))
}

/// `EUR -5`, as reports print it, or any value without a sign.
fn signed(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Measure> {
    let negative = cursor.attempt(|ahead| {
        let start = ahead.at;
        let currency = money::named(ahead, notation)?;
        ahead.spaces().sign(&MINUS_SIGNS)?;
        ahead.spaces().touches(|next| next.is_ascii_digit()).then_some(())?;
        let mut quantity = measure::number(ahead, notation, true)?;
        quantity.number = -&quantity.number;
        Some(Measure { span: start..ahead.at, quantity, unit: Some(Unit::Money(currency)) })
    });
    negative.or_else(|| measure::read(cursor, notation))
}
