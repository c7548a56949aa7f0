//! A number as it is written, before its unit is known.

use super::cursor::Cursor;
use crate::values::number::Number;

#[derive(Clone)]
pub(super) struct Quantity {
    pub number: Number,
    pub is_ordinal: bool,
    pub is_spelt: bool,
    pub is_scaled: bool,
    /// What its last digit is worth.
    pub precision: Number,
    /// What `1.000` would be in the other notation.
    pub other_reading: Option<Number>,
}

impl Quantity {
    pub fn exact(number: Number) -> Self {
        Self {
            number,
            is_ordinal: false,
            is_spelt: false,
            is_scaled: false,
            precision: Number::ZERO,
            other_reading: None,
        }
    }

    pub fn times(self, factor: &Number) -> Self {
        Self {
            number: &self.number * factor,
            precision: &self.precision * factor,
            other_reading: self.other_reading.map(|number| &number * factor),
            ..self
        }
    }
}

pub(super) fn scale_of(word: &str) -> Option<i64> {
    match word {
        "thousand" | "tausend" | "tsd" => Some(1_000),
        "lakh" | "lakhs" => Some(100_000),
        "million" | "millions" | "millionen" | "mio" | "mill" | "mil" | "mln" => Some(1_000_000),
        "crore" | "crores" => Some(10_000_000),
        "billion" | "milliarde" | "milliarden" | "mrd" | "bln" => Some(1_000_000_000),
        "trillion" | "billionen" => Some(1_000_000_000_000),
        _ => None,
    }
}

/// `million`, `Mio.`
pub(super) fn scale(cursor: &mut Cursor<'_>) -> Option<i64> {
    let word = cursor.link().word();
    if matches!(&*word, "tsd" | "mio" | "mrd") {
        cursor.sign(&["."]);
    }
    scale_of(&word)
}

/// The `m` of `£5m`. Only a currency tells it from metres or from a part of a name.
pub(super) fn short_scale(cursor: &mut Cursor<'_>) -> Option<i64> {
    let is_attached = cursor.touches(char::is_alphabetic);
    let scale = match &*cursor.word() {
        "k" => 1_000,
        "m" | "mm" | "mn" => 1_000_000,
        "b" if is_attached => 1_000_000_000,
        "bn" => 1_000_000_000,
        _ => return None,
    };
    (!cursor.touches(|next| next == '&')).then_some(scale)
}
