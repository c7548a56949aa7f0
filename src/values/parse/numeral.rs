//! Digits and their separators. A formula must not have those that have two readings.

use super::cursor::Cursor;
use crate::base::limits;
use crate::values::number::Number;

/// The length of the digits at the start of `text`, with the separators between them.
pub(crate) fn length(text: &str) -> usize {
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

pub(crate) fn read(text: &str) -> Result<Number, String> {
    if text.bytes().filter(u8::is_ascii_digit).count() > limits::DIGITS {
        return Err(format!("This number has more than the limit of {} digits.", limits::DIGITS));
    }
    let plain = match shape(text) {
        Shape::Whole => text.to_owned(),
        Shape::Open(whole, rest) => {
            let fraction = rest.trim_end_matches('0');
            let small = match fraction.len() {
                0 => whole.to_owned(),
                3 => format!("{whole}.{fraction}0"),
                _ => format!("{whole}.{fraction}"),
            };
            return Err(format!(
                "`{text}` has two readings: {whole}{rest}, with a thousands separator, or {}, with decimals. \
                 Write `{whole}{rest}` for the one or `{small}` for the other.",
                small.trim_end_matches(|digit| fraction.len() == 3 && digit == '0'),
            ));
        }
        Shape::Decimal(..) if text.contains('.') => text.to_owned(),
        Shape::Decimal(whole, rest) => {
            return Err(format!("Decimals follow a point. Did you mean `{whole}.{rest}`?"));
        }
        Shape::Grouped(whole, fraction) => format!("{whole}.{fraction}"),
        Shape::Malformed => {
            return Err(format!(
                "`{text}` is not a number. Write it with digits and at most one decimal point."
            ));
        }
    };
    Number::from_decimal(&plain).ok_or_else(|| format!("`{text}` is not a number."))
}

/// How much of some digits and separators is the first argument of a function.
pub(crate) fn argument_length(text: &str) -> Result<usize, String> {
    match text.find(',') {
        Some(_) if matches!(shape(text), Shape::Open(..) | Shape::Grouped(..)) => Err(format!(
            "`{text}` could be one number or several. Put a space after each comma between arguments."
        )),
        comma => Ok(comma.unwrap_or(text.len())),
    }
}
