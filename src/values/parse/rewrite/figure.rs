//! Another number in a figure's place, with its separators and decimals.

use crate::base::pattern;
use crate::values::number::Number;
use crate::values::parse::{Notation, Value};

/// Replaces the first figure of a text.
pub(super) fn replaced(
    text: &str,
    number: &Number,
    has_cents: bool,
    notation: Notation,
) -> Option<String> {
    let found = pattern!(r"([0-9]+(?:[.,'’][0-9]+| [0-9]{3})*)(st|nd|rd|th)?").captures(text)?;
    let (place, model) = (found.get(0)?, &found[1]);
    let figure = match found.get(2) {
        Some(_) => Value::Ordinal(number.clone()).in_english(),
        None => like(model, number, has_cents, notation)?,
    };
    Some(format!("{}{figure}{}", &text[..place.start()], &text[place.end()..]))
}

fn like(model: &str, number: &Number, has_cents: bool, notation: Notation) -> Option<String> {
    let point = notation.point;
    let (old_whole, old_decimals) = model.split_once(point).unwrap_or((model, ""));
    let usual = (old_whole.len() < 4).then_some(if point == '.' { ',' } else { '.' });
    let separator = old_whole.chars().find(|sign| !sign.is_ascii_digit()).or(usual);
    let figure = number.to_decimal().map(|_| number.for_reader())?;
    let (whole, decimals) = figure.split_once('.').unwrap_or((&figure, ""));
    let whole = whole.replace(',', &String::from_iter(separator));
    // `2.50` keeps its two places, where `2.5` only needed one.
    let padded = if old_decimals.ends_with('0') { old_decimals.len() } else { 0 };
    let shows_cents = has_cents && !(decimals.is_empty() && old_decimals.is_empty());
    let places = padded.max(if shows_cents { 2 } else { 0 });
    let decimals = format!("{decimals:0<places$}");
    Some(if decimals.is_empty() { whole } else { format!("{whole}{point}{decimals}") })
}
