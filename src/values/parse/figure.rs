//! Numbers in figures, as running text has them: `1 500 000`, `.0001`, `66 2/3`, `5th`, `2,5 Mio.`

use super::cursor::Cursor;
use super::money;
use super::notation::Notation;
use super::numeral::{self, Shape};
use super::quantity::{self, Quantity};
use crate::base::limits;
use crate::values::number::Number;

/// More are an account's number, and not an amount.
const MOST_DIGITS: usize = 18;
const ORDINAL_ENDINGS: &str = "st nd rd th";

pub(super) fn read(
    cursor: &mut Cursor<'_>,
    notation: Notation,
    follows_currency: bool,
) -> Option<Quantity> {
    let mut quantity = match cursor.attempt(lone_fraction) {
        Some(fraction) => Quantity::exact(fraction),
        None => cursor
            .attempt(|ahead| spaced(ahead, notation, follows_currency))
            .or_else(|| decimal(cursor, notation))?,
    };
    if quantity.precision == Number::ONE {
        if cursor.touches(char::is_alphabetic) && cursor.word_in(ORDINAL_ENDINGS).is_some() {
            return Some(Quantity { is_ordinal: true, ..Quantity::exact(quantity.number) });
        }
        if let Some(part) = cursor.attempt(|ahead| fraction(ahead.link())) {
            quantity = Quantity::exact(&quantity.number + &part);
        }
        cursor.sign(&[",--", ",-", ",–", ",—", ".--", ".-", ".–"]);
    }
    let scale = cursor.attempt(quantity::scale).or_else(|| {
        cursor.attempt(|ahead| {
            quantity::short_scale(ahead).filter(|scale| {
                // `5m` alone may be months.
                follows_currency
                    || ahead.sees(|it| money::named(it, notation))
                    || ahead.is_in_formula() && *scale == 1_000
            })
        })
    });
    Some(match scale {
        Some(scale) => Quantity { is_scaled: true, ..quantity.times(&scale.into()) },
        None => quantity,
    })
}

/// In a formula, `2/3` divides.
fn lone_fraction(cursor: &mut Cursor<'_>) -> Option<Number> {
    let divides = cursor.is_in_formula() && cursor.touches(|first| first.is_ascii_digit());
    (!divides).then(|| fraction(cursor))?
}

/// `2/3`, `1/100th`, `½`.
pub(super) fn fraction(cursor: &mut Cursor<'_>) -> Option<Number> {
    let signs = [("½", 1, 2), ("¼", 1, 4), ("¾", 3, 4), ("⅓", 1, 3), ("⅔", 2, 3), ("⅛", 1, 8)];
    let (above, below) = match signs.iter().find(|(sign, ..)| cursor.sign(&[sign]).is_some()) {
        Some((_, above, below)) => (*above, *below),
        None => {
            let above: i64 = cursor.digits(1..=3)?.parse().ok()?;
            cursor.sign(&["/", "⁄"])?;
            let below: i64 = numeral::take(cursor)?.replace(',', "").parse().ok()?;
            if cursor.touches(char::is_alphabetic) {
                cursor.word_in("s th ths rd rds nd")?;
            }
            (above, below)
        }
    };
    (above < below).then(|| &Number::from(above) * &Number::one_in(below))
}

fn with_decimals(whole: &str, decimals: &str, cursor: Cursor<'_>) -> Option<Quantity> {
    let most = if cursor.is_in_formula() { limits::DIGITS } else { MOST_DIGITS };
    if whole.len() + decimals.len() > most {
        return None;
    }
    let digits = Number::from_decimal(&[whole, decimals].concat())?;
    let quantity = Quantity { precision: Number::ONE, ..Quantity::exact(digits) };
    Some(match decimals.len() {
        0 => quantity,
        places => quantity.times(&Number::from_decimal(&format!("0.{:0>places$}", 1))?),
    })
}

fn decimal(cursor: &mut Cursor<'_>, notation: Notation) -> Option<Quantity> {
    if cursor.sign(&["."]).is_some() {
        return with_decimals("", cursor.digits(1..=MOST_DIGITS)?, *cursor);
    }
    let numeral = numeral::take(cursor)?;
    match numeral::shape(numeral) {
        Shape::Whole
            if numeral.len() > 2 && numeral.starts_with('0') && !cursor.is_in_formula() =>
        {
            None
        }
        Shape::Whole => with_decimals(numeral, "", *cursor),
        Shape::Open(whole, rest) => {
            let (small, large) = (
                with_decimals(whole, rest, *cursor)?,
                with_decimals(&[whole, rest].concat(), "", *cursor)?,
            );
            let (meant, other) =
                if numeral.contains(notation.point) { (small, large) } else { (large, small) };
            Some(Quantity { other_reading: Some(other.number), ..meant })
        }
        // `$1000,000` has lost a separator.
        Shape::Decimal(whole, rest)
            if rest.len() == 3 && whole != "0" && !numeral.contains(notation.point) =>
        {
            None
        }
        Shape::Decimal(whole, rest) => with_decimals(whole, rest, *cursor),
        Shape::Grouped(whole, decimals) => with_decimals(&whole, decimals, *cursor),
        Shape::Malformed => None,
    }
}

/// `1 500 000,50`, `1'500'000`.
fn spaced(cursor: &mut Cursor<'_>, notation: Notation, follows_currency: bool) -> Option<Quantity> {
    let first = cursor.digits(1..=3).filter(|digits| !digits.starts_with('0'))?;
    let has_plain_spaces = cursor.touches(|next| matches!(next, ' ' | '\u{a0}'));
    let group = |ahead: &mut Cursor<'_>| {
        ahead.sign(&[" ", "\u{a0}", "\u{202f}", "\u{2009}", "'", "’"])?;
        ahead.digits(3..=3).map(str::to_owned)
    };
    let groups: String = std::iter::from_fn(|| cursor.attempt(group)).take(5).collect();
    let decimals =
        cursor.attempt(|ahead| ahead.sign(&[".", ","]).and_then(|()| ahead.digits(1..=2)));
    // `page 12 180 days` has two numbers.
    let is_one_number = !groups.is_empty()
        && !cursor.sees(|it| it.sign(&[".", ","]).or(it.hyphen()).and(it.digits(1..=usize::MAX)))
        && (!has_plain_spaces
            || cursor.is_in_formula()
            || follows_currency
            || groups.len() > 3
            || groups.starts_with('0')
            || cursor.sees(|it| money::named(it, notation)));
    is_one_number
        .then(|| with_decimals(&[first, &groups].concat(), decimals.unwrap_or_default(), *cursor))?
}
