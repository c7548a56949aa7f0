//! Dates in a formula. What looks like one is read or refused, and never left to be subtracted or divided.

use super::cursor::Cursor;
use super::date::{self, Checked, InFigures};
use super::{figure, notation::Notation, spelt};
use crate::base::{limits, pattern};
use crate::values::calendar;

type Form = fn(&mut Cursor<'_>) -> Option<Checked>;

const ARITHMETIC: &str = "For arithmetic, put a number in brackets.";

/// The length of the date at the start of `text`, and the date.
pub(super) fn read(text: &str, allows_words: bool) -> Option<(usize, Checked)> {
    let start = Cursor::in_formula(text);
    let attempt = |form: Form| {
        let mut cursor = start;
        let date = form(&mut cursor)?;
        Some((cursor.at, date))
    };
    let mut ahead = start;
    ahead.word();
    let has_separator = ahead.spaces().touches(|next| "-‐‑‒–—−/.".contains(next));
    let figures: [Form; 3] = [in_figures, date::in_spaced_figures, incomplete];
    let figures = figures.into_iter().filter(|_| has_separator && start.touches(char::is_numeric));
    let words = has_separator
        .then_some(hyphenated as Form)
        .into_iter()
        .chain([after_its_day, date::with_named_month]);
    figures.chain(words.filter(|_| allows_words)).find_map(attempt)
}

/// With any dash, and with spaces around its separators.
fn in_figures(cursor: &mut Cursor<'_>) -> Option<Checked> {
    let parts = pattern!(
        r"^([0-9]{1,4})(\.|\s*[-‐‑‒–—−/]\s*)([0-9]{1,2})(\.|\s*[-‐‑‒–—−/]\s*)([0-9]{1,4})(?-u:\b)"
    );
    let found = parts.captures(cursor.rest())?;
    let (written, numbers) = (found.get(0)?.as_str(), [&found[1], &found[3], &found[5]]);
    let [separator, other] = [&found[2], &found[4]].map(|sign| match sign.trim() {
        sign @ ("." | "/") => sign,
        _ => "-",
    });
    cursor.at += written.len();
    let has_decimals = cursor.sees(|it| {
        it.sign(if written.contains(' ') { &[".", ","] } else { &["."] })
            .and(it.digits(1..=usize::MAX))
    });
    let is_spaced = written.contains(char::is_whitespace);
    let is_padded = numbers.iter().any(|number| number.len() == 2 && number.starts_with('0'));
    let [first, second, third] = numbers.map(|number| number.parse::<i16>().unwrap_or_default());
    let is_a_day = |number: i16| (1..=31).contains(&number);
    let plain = numbers.join(separator);
    if separator != other || has_decimals && (is_spaced || separator == ".") {
        return None;
    }
    let Some(date) = date::in_figures(&mut Cursor::in_formula(&plain)) else {
        let is_a_date = numbers.iter().all(|number| number.len() <= 2)
            && numbers[2].len() == 2
            && (is_a_day(first) && is_a_day(second) && first.min(second) <= 12
                || (1..=12).contains(&second) && is_a_day(third));
        return (is_a_date && (is_padded || !is_spaced)).then(|| {
            Err(format!("`{written}` looks like a date, which needs a year of four digits, as in `2027-09-30`. {ARITHMETIC}"))
        });
    };
    let (year, day) = if numbers[0].len() == 4 { (first, third) } else { (third, first) };
    if is_spaced && !(limits::YEARS.contains(&year) && is_a_day(second) && is_a_day(day)) {
        return None;
    }
    Some(match date {
        InFigures::Open { day_first, month_first } if day_first != month_first => Err(format!(
            "`{written}` has two readings: {} or {}. Write `{day_first}` for the one or `{month_first}` for the other.",
            calendar::in_english(day_first),
            calendar::in_english(month_first)
        )),
        InFigures::Open { day_first: date, .. } | InFigures::Settled(Ok(date))
            if is_spaced && !is_padded =>
        {
            Err(format!(
                "`{written}` looks like a date. If it is one, write `{date}`. {ARITHMETIC}"
            ))
        }
        InFigures::Open { day_first: date, .. } => Ok(date),
        InFigures::Settled(date) => date,
    })
}

/// `2027-09`, `09/2027`, `30/09`. Nobody writes a 0 before a number to compute with.
fn incomplete(cursor: &mut Cursor<'_>) -> Option<Checked> {
    let forms = pattern!(
        r"(?x)^(?: 20[0-9]{2} \s*[-‐‑‒–—−/]\s* 0[1-9] | 20[2-9][0-9] [-‐‑‒–—−] 1[0-2]
            | 0[1-9] \s*[-‐‑‒–—−/]\s* 20[0-9]{2} | 1[0-2] [-‐‑‒–—−/] 20[2-9][0-9]
            | [0-3]?[0-9] [-‐‑‒–—−/] 0[1-9] | 0[1-9] [-‐‑‒–—−/] [0-3][0-9] )(?-u:\b)"
    );
    let written = forms.find(cursor.rest())?.as_str();
    cursor.at += written.len();
    Some(Err(format!(
        "`{written}` looks like part of a date. Write its year, month and day, as in `2027-09-30`. {ARITHMETIC}"
    )))
}

/// `the 30th day of September, 2027`, `thirtieth of September 2027`.
fn after_its_day(cursor: &mut Cursor<'_>) -> Option<Checked> {
    cursor.word_in("the");
    let day = match cursor.spaces().touches(char::is_alphabetic) {
        true => spelt::read(cursor),
        false => figure::read(cursor, Notation::typed('.'), false),
    };
    date::after_day(cursor, day?.number.to_i64().filter(|day| (1..=31).contains(day))?)
}

/// `30-Sep-2027`, `2027/Sep/30`, `Sep-30-2027`.
fn hyphenated(cursor: &mut Cursor<'_>) -> Option<Checked> {
    let parts = pattern!(
        r"^([0-9A-Za-zäÄ]{1,9})\.?[-‐‑‒–—−/]([0-9A-Za-zäÄ]{1,9})\.?[-‐‑‒–—−/]([0-9]{1,4})(?-u:\b)"
    );
    let found = parts.captures(cursor.rest())?;
    let is_year_first = found[1].len() == 4 && found[1].bytes().all(|byte| byte.is_ascii_digit());
    let (first, year) = if is_year_first { (&found[3], &found[1]) } else { (&found[1], &found[3]) };
    cursor.at += found[0].len();
    date::with_named_month(&mut Cursor::in_formula(&format!("{first} {} {year}", &found[2])))
}
