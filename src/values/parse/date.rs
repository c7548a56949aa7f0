//! Dates, in figures or with the name of their month.

use super::cursor::{Cursor, HYPHENS};
use crate::base::{limits, words};
use crate::values::calendar::{Date, MONTHS};

/// A date, or what is wrong with it.
pub(super) type Checked = Result<Date, String>;

pub(super) enum InFigures {
    Settled(Checked),
    /// In a form that countries read differently. The two are the same where only one is a date.
    Open {
        day_first: Date,
        month_first: Date,
    },
}

/// `2027-03-18`, `18.03.2027`, `03/18/2027`.
pub(super) fn in_figures(cursor: &mut Cursor<'_>) -> Option<InFigures> {
    let first = cursor.digits(1..=4)?;
    let separator = ["-", "/", "."].into_iter().find(|it| cursor.rest().starts_with(it))?;
    let mut part = || cursor.sign(&[separator]).and_then(|()| cursor.digits(1..=4));
    let (second, third) = (part()?, part()?);
    if cursor.rest().trim_start_matches(separator).starts_with(|next: char| next.is_ascii_digit()) {
        return None;
    }
    match [first.len(), second.len(), third.len()] {
        [4, 1..=2, 1..=2] => Some(InFigures::Settled(checked(first, second, third))),
        [1..=2, 1..=2, 4] => {
            let (one, other) = (date(third, second, first), date(third, first, second));
            Some(match one.or(other).zip(other.or(one)).filter(|_| separator != ".") {
                Some((day_first, month_first)) => InFigures::Open { day_first, month_first },
                None => InFigures::Settled(checked(third, second, first)),
            })
        }
        _ => None,
    }
}

/// `18. 3. 2027`.
pub(super) fn in_spaced_figures(cursor: &mut Cursor<'_>) -> Option<Checked> {
    let mut part = || cursor.spaces().digits(1..=2).filter(|_| cursor.sign(&["."]).is_some());
    let (day, month) = (part()?, part()?);
    Some(checked(cursor.spaces().digits(4..=4)?, month, day))
}

/// `18 March 2027`, `March 18th, 2027`, `18. März 2027`.
pub(super) fn with_named_month(cursor: &mut Cursor<'_>) -> Option<Checked> {
    let (day, month) = match cursor.touches(char::is_alphabetic) {
        true => month(cursor).and_then(|month| Some((day_of_month(cursor)?, month)))?,
        false => (day_of_month(cursor)?, month(cursor)?),
    };
    Some(match year(cursor) {
        Some(year) => checked(year, &month, day),
        None => Err("This date needs a year of four digits.".into()),
    })
}

/// What makes a date of a day that was read as a number: `day of March, 2027`, `-Mar-2027`.
pub(super) fn after_day(cursor: &mut Cursor<'_>, day: i64) -> Option<Checked> {
    cursor.word_in("day");
    cursor.word_in("of");
    let month = month(cursor.link())?;
    cursor.sign(&HYPHENS);
    Some(checked(year(cursor)?, &month, &day.to_string()))
}

fn day_of_month<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let day = cursor.spaces().digits(1..=2)?;
    cursor.sign(&[".", "st", "nd", "rd", "th", "ST", "ND", "RD", "TH"]);
    Some(day)
}

fn month(cursor: &mut Cursor<'_>) -> Option<String> {
    let word = Some(cursor.word()).filter(|word| word.len() >= 3)?;
    let is_short = word.len() == 3 || word == "sept";
    let is_it = |name: &&str| {
        let name = words::without_umlauts(name);
        let name = if is_short { name.get(..word.len()) } else { Some(&*name) };
        name.is_some_and(|name| name.eq_ignore_ascii_case(&word))
    };
    let starts_alike = |name: &str| name.as_bytes()[0].eq_ignore_ascii_case(&word.as_bytes()[0]);
    let index =
        MONTHS.iter().position(|names| starts_alike(names[0]) && names.iter().any(is_it))?;
    cursor.sign(&["."]);
    Some((index + 1).to_string())
}

fn year<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    cursor.sign(&[",", " ,"]);
    cursor.spaces().digits(4..=4)
}

fn date(year: &str, month: &str, day: &str) -> Option<Date> {
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
}

fn checked(year: &str, month: &str, day: &str) -> Checked {
    match date(year, month, day) {
        Some(date) if limits::YEARS.contains(&date.year()) => Ok(date),
        Some(_) => Err(format!(
            "A date must lie in the years {} to {}.",
            limits::YEARS.start(),
            limits::YEARS.end()
        )),
        None => Err(format!("There is no such date: {year} has no day {day} in month {month}.")),
    }
}
