//! Reads the numbers in a formula, and refuses those that have two readings.

use super::number::Number;
use crate::base::limits;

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

/// The length of a calendar date at the start of `text`, which must not pass for arithmetic.
pub(crate) fn date_length(text: &str) -> Option<usize> {
    ['-', '/', '.'].into_iter().find_map(|separator| {
        let end =
            text.find(|character: char| !character.is_ascii_digit() && character != separator);
        let date = text[..end.unwrap_or(text.len())].trim_end_matches(separator);
        let widths: Vec<usize> = date.splitn(4, separator).map(str::len).collect();
        matches!(widths[..], [4, 1..=2, 1..=2] | [1..=2, 1..=2, 4]).then_some(date.len())
    })
}

pub(crate) fn read(text: &str) -> Result<Number, String> {
    if text.bytes().filter(u8::is_ascii_digit).count() > limits::DIGITS {
        return Err(format!("This number has more than the limit of {} digits.", limits::DIGITS));
    }
    let groups: Vec<&str> = text.split(['.', ',']).collect();
    let leads_thousands = groups[0].len() <= 3 && !groups[0].starts_with('0');
    let plain = match groups[..] {
        [whole] => whole.to_owned(),
        [whole, rest] if leads_thousands && rest.len() == 3 => {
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
        [_, _] if text.contains('.') => text.to_owned(),
        [whole, rest] => {
            return Err(format!("Decimals follow a point. Did you mean `{whole}.{rest}`?"));
        }
        _ => ungrouped(text).filter(|_| leads_thousands).ok_or_else(|| {
            format!("`{text}` is not a number. Write it with digits and at most one decimal point.")
        })?,
    };
    Number::from_decimal(&plain).ok_or_else(|| format!("`{text}` is not a number."))
}

/// `1,800,000.50` and `1.800.000,50` have one reading each.
fn ungrouped(text: &str) -> Option<String> {
    let thousands = text.chars().find(|character| !character.is_ascii_digit())?;
    let point = if thousands == ',' { '.' } else { ',' };
    let (whole, fraction) = text.split_once(point).unwrap_or((text, "0"));
    let well_formed = whole.split(thousands).skip(1).all(|group| group.len() == 3)
        && fraction.bytes().all(|digit| digit.is_ascii_digit());
    well_formed.then(|| format!("{}.{fraction}", whole.replace(thousands, "")))
}

/// How much of some digits and separators is the first argument of a function.
pub(crate) fn argument_length(text: &str) -> Result<usize, String> {
    match text.find(',') {
        Some(_)
            if !text.starts_with('0')
                && text.find(['.', ',']) <= Some(3)
                && ungrouped(text).is_some() =>
        {
            Err(format!(
                "`{text}` could be one number or several. Put a space after each comma between arguments."
            ))
        }
        comma => Ok(comma.unwrap_or(text.len())),
    }
}
