//! Another day in a date's place, with its order, its signs and its language.

use regex::Captures;

use crate::base::pattern;
use crate::values::calendar::{Date, MONTHS};
use crate::values::parse::Value;

/// In figures, a day and a month may be the same number, so there is one for each order.
pub(super) fn candidates(written: &str, old: Date, new: Date) -> Vec<String> {
    let is_german = pattern!(r"^[0-9]+\.").is_match(written);
    let parts = pattern!(r"([0-9]+)(st|nd|rd|th)?|(\p{L}+)(\.)?");
    let is_in_figures = !written.contains(char::is_alphabetic);
    let figures = || written.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
    let is_padded = figures().any(|it| it.starts_with('0'))
        || is_in_figures && !written.contains('/') && figures().all(|it| it.len() > 1);
    let in_order = |order: [i8; 2]| {
        let mut small = order.into_iter();
        let replaced = parts.replace_all(written, |part: &Captures<'_>| {
            let Some(digits) = part.get(1) else {
                let name = month(&part[3], part.get(4).is_some(), old, new, is_german);
                return name.unwrap_or(part[0].into());
            };
            match if digits.len() == 4 { None } else { small.next() } {
                None if digits.len() == 4 => new.year().to_string(),
                None => format!("{:02}", new.year() % 100),
                Some(day) if part.get(2).is_some() => {
                    Value::Ordinal(i64::from(day).into()).in_english()
                }
                Some(number) if is_padded => format!("{number:02}"),
                Some(number) => number.to_string(),
            }
        });
        replaced.into_owned()
    };
    vec![in_order([new.day(), new.month()]), in_order([new.month(), new.day()])]
}

/// `None` if the word is not the old month.
fn month(word: &str, has_stop: bool, old: Date, new: Date, is_german: bool) -> Option<String> {
    let name = |date: Date| MONTHS[date.month() as usize - 1][usize::from(is_german)];
    let (own, new) = (name(old).to_lowercase(), name(new));
    (word.len() >= 3 && own.starts_with(&word.to_lowercase())).then_some(())?;
    let is_short = word.len() < own.len() && new.chars().count() > 4;
    let mut name: String = new.chars().take(if is_short { 3 } else { usize::MAX }).collect();
    name.extend((is_short && has_stop).then_some('.'));
    Some(if word.contains(char::is_lowercase) { name } else { name.to_uppercase() })
}
