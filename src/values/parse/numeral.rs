//! Digits and their separators.

use super::cursor::Cursor;
use crate::base::limits;
use crate::values::number::Number;

/// The length of the digits at the start of `text`, with the separators between them.
pub(super) fn length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let belongs = |index: &usize| match bytes[*index] {
        b'0'..=b'9' => true,
        b'.' | b',' => bytes.get(index + 1).is_some_and(u8::is_ascii_digit),
        _ => false,
    };
    (0..bytes.len()).take_while(belongs).count()
}

pub(super) fn take<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let rest = Some(cursor.rest()).filter(|_| cursor.touches(|first| first.is_ascii_digit()))?;
    let numeral = &rest[..length(rest)];
    cursor.at += numeral.len();
    Some(numeral)
}

/// What the separators of a numeral say by themselves.
pub(super) enum Shape<'a> {
    Whole,
    /// `1,000` or `1.000`, with the digits on each side.
    Open(&'a str, &'a str),
    /// One separator, which can only be the decimal one.
    Decimal(&'a str, &'a str),
    /// `1,800,000.50` or `1.800.000,50`, with the digits on each side of the decimal separator.
    Grouped(String, &'a str),
    Malformed,
}

pub(super) fn shape(text: &str) -> Shape<'_> {
    let Some((first, rest)) = text.split_once(['.', ',']) else { return Shape::Whole };
    let leads_thousands = first.len() <= 3 && !first.starts_with('0');
    if !rest.contains(['.', ',']) {
        return match leads_thousands && rest.len() == 3 {
            true => Shape::Open(first, rest),
            false => Shape::Decimal(first, rest),
        };
    }
    let (thousands, point) =
        if text[first.len()..].starts_with(',') { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = text.split_once(point).unwrap_or((text, ""));
    let is_well_formed = whole.split(thousands).skip(1).all(|group| group.len() == 3)
        && fraction.bytes().all(|digit| digit.is_ascii_digit());
    match leads_thousands && is_well_formed {
        true => Shape::Grouped(whole.replace(thousands, ""), fraction),
        false => Shape::Malformed,
    }
}

/// Why some digits and separators are no number.
pub(super) fn fault(text: &str) -> Option<String> {
    if text.bytes().filter(u8::is_ascii_digit).count() > limits::DIGITS {
        return Some(format!("This number has more than the limit of {} digits.", limits::DIGITS));
    }
    matches!(shape(text), Shape::Malformed).then(|| {
        format!("`{text}` is not a number. Write it with digits and at most one decimal point.")
    })
}

/// For a figure with three digits behind its only separator, and the value that it is written in.
pub(super) fn two_readings(figure: &str, written: &str) -> String {
    let (whole, rest) = figure.split_once(['.', ',']).unwrap_or((figure, ""));
    let exact = |text: String| Number::from_decimal(&text).unwrap_or(Number::ZERO).to_string();
    let (large, small) = (exact(format!("{whole}{rest}")), exact(format!("{whole}.{rest}")));
    let padding = if rest.ends_with('0') || small.starts_with('0') { "" } else { "0" };
    format!(
        "`{figure}` has two readings: {large}, with a thousands separator, or {small}, with decimals. \
         Write `{}` for the one or `{}` for the other.",
        written.replacen(figure, &large, 1),
        written.replacen(figure, &format!("{small}{padding}"), 1),
    )
}
