//! Values that are written as two: `two years and six months`, `one-half of one percent`.

use super::value::{Restated, Stated, Value};
use crate::values::calendar::{Period, TimeUnit};
use crate::values::number::Number;

/// Adds a value to those found, as a part of the last where it is one.
pub(super) fn push(found: &mut Vec<Stated>, next: Stated, text: &str) {
    let Some(last) = found.last() else { return found.push(next) };
    let link = text[last.span.end..next.span.start].trim_matches([' ', '\u{a0}']);
    let spelt = next.restated.as_ref().map_or(&next.value, |restated| &restated.in_words);
    let whole = match (&last.value, spelt) {
        (Value::Count(part) | Value::Percent(part), _) if link == "of" => {
            let is_a_fraction = matches!(last.value, Value::Count(_)) && *part < Number::ONE;
            let is_a_hundredth = matches!(spelt, Value::Percent(one) | Value::Money(one, _) if *one == Number::one_in(100));
            // The bracket of `ten percent of fifty dollars ($5)` holds the result.
            let is_worked_out =
                |product: &Value| next.disagreement().is_some() && *product == next.value;
            match product(part, spelt)
                .filter(|it| is_a_fraction && is_a_hundredth || is_worked_out(it))
            {
                Some(product) => product,
                None => return found.push(next),
            }
        }
        (Value::Period(large), Value::Period(small))
            if matches!(link, "" | "," | "and" | ", and" | "und" | "plus") =>
        {
            match sum(*large, *small) {
                Some(sum) => Value::Period(sum),
                // Neither part is the period, and no unit holds both.
                None if has_no_common_unit(*large, *small)
                    && !link.contains(',')
                    && last.disagreement().or(next.disagreement()).is_none() =>
                {
                    return drop(found.pop());
                }
                None => return found.push(next),
            }
        }
        _ => return found.push(next),
    };
    match joined(last, &next, whole) {
        Some(joined) => *found.last_mut().expect("it has a last") = joined,
        None => found.push(next),
    }
}

/// `None` where a part disagrees with itself, which must stay in sight.
fn joined(first: &Stated, second: &Stated, whole: Value) -> Option<Stated> {
    let mut stated = Stated::exact(first.span.start..second.span.end, whole);
    stated.restated = second.restated.clone().or(first.restated.clone());
    if let Some(part) = second.disagreement() {
        // The figure of `one-half of one percent (0.5%)` is that of the whole.
        let is_of_the_whole =
            part.figure.end + 1 == second.span.end && part.words.end < part.figure.start;
        let words = first.span.start..part.words.end;
        let restated = Restated { words, in_words: stated.value, ..part.clone() };
        (stated.value, stated.precision) = (second.value.clone(), second.precision.clone());
        stated.restated = Some(is_of_the_whole.then_some(restated)?);
    }
    first.disagreement().is_none().then_some(stated)
}

fn product(part: &Number, whole: &Value) -> Option<Value> {
    match whole {
        Value::Count(count) => Some(Value::Count(part * count)),
        Value::Percent(share) => Some(Value::Percent(part * share)),
        Value::Money(amount, currency) => Some(Value::Money(part * amount, *currency)),
        _ => None,
    }
}

fn sum(large: Period, small: Period) -> Option<Period> {
    let count = match (large.unit, small.unit) {
        (TimeUnit::Year, TimeUnit::Month) if small.count < 12 => large.count * 12,
        (TimeUnit::Week, TimeUnit::Day) if small.count < 7 => large.count * 7,
        _ => return None,
    };
    Some(Period { count: count + small.count, ..small })
}

fn has_no_common_unit(large: Period, small: Period) -> bool {
    matches!(
        (large.unit, small.unit),
        (TimeUnit::Year | TimeUnit::Month, TimeUnit::Week | TimeUnit::Day)
    )
}
