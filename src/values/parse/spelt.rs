//! Numbers in words: whole ones, ordinals, fractions and decimals.

use super::cursor::{Cursor, HYPHENS};
use super::quantity::{self, Quantity};
use super::{english, figure, german};
use crate::values::number::Number;

#[derive(Clone, Copy)]
struct Whole {
    number: i64,
    is_ordinal: bool,
}

/// A quick test of the first word, which the cursor is behind.
pub(super) fn may_start_with(word: &str, mut cursor: Cursor<'_>) -> bool {
    if word == "a" {
        let next = cursor.link().word();
        return matches!(&*next, "hundred" | "half" | "quarter")
            || quantity::scale_of(&next).is_some();
    }
    matches!(word, "half" | "anderthalb")
        || german::may_be_a_number(word)
        || english::cardinal(word).or_else(|| english::ordinal(word)).is_some()
}

pub(super) fn read(cursor: &mut Cursor<'_>) -> Option<Quantity> {
    let (number, is_ordinal) = match cursor.attempt(broken) {
        Some(number) => {
            let scale = cursor.attempt(|ahead| {
                ahead.word_in("of");
                ahead.word_in("a");
                quantity::scale(ahead)
            });
            (&number * &scale.unwrap_or(1).into(), false)
        }
        None => whole(cursor).map(|whole| (whole.number.into(), whole.is_ordinal))?,
    };
    Some(Quantity { is_ordinal, is_spelt: true, ..Quantity::exact(number) })
}

/// A number with a part below one.
fn broken(cursor: &mut Cursor<'_>) -> Option<Number> {
    if let Some(whole) = cursor.attempt(|ahead| german::whole_before_half(&ahead.word())) {
        return Some(&Number::from(whole) + &Number::one_in(2));
    }
    if cursor.word_in("half").is_some() {
        let is_a_number = cursor.word_in("a").is_some()
            || cursor.sees(|it| it.word_in("of").and_then(|()| it.word_in("a one 1")));
        return is_a_number.then(|| Number::one_in(2));
    }
    if let Some(fraction) = cursor.attempt(fraction) {
        return Some(fraction);
    }
    let whole = whole(cursor).filter(|whole| !whole.is_ordinal)?.number;
    let part = cursor.attempt(decimals).or_else(|| cursor.attempt(hundredths)).or_else(|| {
        cursor.link().word_in("and und")?;
        // After `one million`, it could be half of anything.
        fraction(cursor.link()).filter(|_| whole < 1_000)
    })?;
    Some(&Number::from(whole) + &part)
}

/// `two-thirds`, `a half`, `one ten-thousandth`, `drei Viertel`.
fn fraction(cursor: &mut Cursor<'_>) -> Option<Number> {
    if cursor.word_in("a").is_some() {
        let parts =
            english::denominator(&cursor.link().word()).filter(|parts| matches!(parts, 2 | 4));
        return parts.map(Number::one_in);
    }
    let above = below_hundred(cursor).filter(|above| !above.is_ordinal)?.number;
    let is_hyphenated = cursor.sees(|it| it.sign(&HYPHENS));
    let factor = cursor
        .attempt(|ahead| english::cardinal(&ahead.link().word()).filter(|it| matches!(it, 1 | 10)));
    let word = cursor.link().word();
    let below = english::denominator(&word).or_else(|| german::denominator(&word))?;
    let is_an_ordinal = match factor {
        Some(_) => below < 100,
        // `one hundredth`, `two hundredth`
        None => {
            !is_hyphenated && word.ends_with("th") && below >= 100
                || above > 1 && word.ends_with(['h', 'd'])
        }
    };
    let below = below * factor.unwrap_or(1);
    let is_a_fraction =
        above < below && !is_an_ordinal && !cursor.sees(|it| it.link().word_in("party parties"));
    is_a_fraction.then(|| &Number::from(above) * &Number::one_in(below))
}

/// `point two five`, `Komma fünf`, `point seventy-five`.
fn decimals(cursor: &mut Cursor<'_>) -> Option<Number> {
    cursor.link().word_in("point komma")?;
    let groups = std::iter::from_fn(|| {
        cursor.attempt(|ahead| below_hundred(ahead.link()).filter(|digits| !digits.is_ordinal))
    });
    let digits: String = groups.take(12).map(|digits| digits.number.to_string()).collect();
    Number::from_decimal(&format!("0.{digits}")).filter(|_| !digits.is_empty())
}

/// `and 25/100`, `and No/100ths`.
pub(super) fn hundredths(cursor: &mut Cursor<'_>) -> Option<Number> {
    cursor.word_in("and und").or_else(|| cursor.spaces().sign(&["&"]));
    if cursor.word_in("no xx zero").is_none() {
        return figure::fraction(cursor.spaces());
    }
    cursor.sign(&["/"])?;
    cursor.word_in("100 100s 100th 100ths").map(|()| Number::ZERO)
}

fn whole(cursor: &mut Cursor<'_>) -> Option<Whole> {
    let (mut total, mut last_scale) = (0, i64::MAX);
    let mut group = below_thousand(cursor)?;
    while !group.is_ordinal
        && group.number < 10_000
        && let Some(scale) = cursor.attempt(quantity::scale)
    {
        (total, last_scale) = (total + group.number * scale, last_scale.min(scale));
        group = match cursor.attempt(|ahead| next_group(ahead, last_scale)) {
            Some(group) => group,
            None => return Some(Whole { number: total, is_ordinal: false }),
        };
    }
    Some(Whole { number: total + group.number, ..group })
}

/// What goes on behind `million`, and does not start another number.
fn next_group(cursor: &mut Cursor<'_>, last_scale: i64) -> Option<Whole> {
    let has_comma = cursor.sign(&[","]).is_some();
    cursor.link().word_in("and und");
    if cursor.sees(fraction) {
        return None;
    }
    let group = below_thousand(cursor.link())?;
    let scale = cursor.clone().attempt(quantity::scale).unwrap_or(1);
    let is_in_a_list = has_comma
        && scale == 1
        && group.number < 100
        && !cursor.sees(|it| it.word_in("dollars euros pounds us and"));
    let fits = group.number > 0 && group.number.checked_mul(scale)? < last_scale;
    (fits && !is_in_a_list && !cursor.sees(|it| it.word_in("cent cents pence"))).then_some(group)
}

/// `twelve hundred` and a German compound may be larger.
fn below_thousand(cursor: &mut Cursor<'_>) -> Option<Whole> {
    let is_hundred = |cursor: &mut Cursor<'_>| cursor.link().word_in("hundred hundert");
    let first = match cursor.word_in("a") {
        Some(()) if cursor.sees(is_hundred) || cursor.sees(quantity::scale) => {
            Whole { number: 1, is_ordinal: false }
        }
        Some(()) => return None,
        None => below_hundred(cursor)?,
    };
    if first.is_ordinal || first.number >= 100 {
        return Some(first);
    }
    if cursor.attempt(|ahead| ahead.link().word_in("hundredth")).is_some() {
        return Some(Whole { number: first.number * 100, is_ordinal: true });
    }
    if cursor.attempt(is_hundred).is_none() {
        return Some(first);
    }
    let rest = cursor.attempt(|ahead| {
        ahead.link().word_in("and und");
        let starts_another = ahead.link().sees(fraction);
        let rest = below_hundred(ahead).filter(|rest| rest.number < 100 && !starts_another)?;
        (!ahead.sees(is_hundred) && !ahead.sees(|it| it.word_in("cent cents pence")))
            .then_some(rest)
    });
    let rest = rest.unwrap_or(Whole { number: 0, is_ordinal: false });
    Some(Whole { number: first.number * 100 + rest.number, ..rest })
}

/// `forty-five`, `twenty first`, or one German word.
fn below_hundred(cursor: &mut Cursor<'_>) -> Option<Whole> {
    let either = |cardinal: Option<i64>, ordinal: Option<i64>| {
        Some(Whole { number: cardinal.or(ordinal)?, is_ordinal: cardinal.is_none() })
    };
    let in_english = |word: &str| either(english::cardinal(word), english::ordinal(word));
    let word = cursor.word();
    let Some(first) = in_english(&word) else {
        return either(german::cardinal(&word), german::ordinal(&word));
    };
    let ones = cursor.attempt(|ahead| {
        let is_a_ten = first.number >= 20 && !first.is_ordinal;
        in_english(&ahead.link().word()).filter(|ones| is_a_ten && (1..10).contains(&ones.number))
    });
    Some(ones.map_or(first, |ones| Whole { number: first.number + ones.number, ..ones }))
}
