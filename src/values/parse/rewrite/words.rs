//! Another number in the place of one in words, in its language and with its capitals.

use std::ops::Range;

use crate::base::{pattern, words};
use crate::values::number::Number;
use crate::values::parse::{Value, english, german};

const ENGLISH_SCALES: [(&str, i64); 3] =
    [("billion", 1_000_000_000), ("million", 1_000_000), ("thousand", 1_000)];
const GERMAN_SCALES: [(&str, &str, i64); 2] =
    [("Milliarde", "Milliarden", 1_000_000_000), ("Million", "Millionen", 1_000_000)];
const LARGEST: i64 = 999_999_999_999;

/// Replaces the first number that a text has in words. `value` tells what the number measures.
pub(super) fn replaced(text: &str, number: &Number, value: &Value) -> Option<String> {
    let place = number_words(text)?;
    let (model, mut rest) = (&text[place.clone()], text[place.end..].to_owned());
    let whole = number.floor().to_i64().filter(|it| (0..=LARGEST).contains(it))?;
    let part = (number - &number.floor()).to_decimal()?;
    let decimals = part.strip_prefix("0.").unwrap_or_default();
    let lower = model.to_lowercase();
    let plain: Vec<&str> = lower.split([' ', '-']).collect();
    let is_german = german::cardinal(&words::without_umlauts(plain[0])).is_some();
    let has_and = lower.contains("hundred and")
        || matches!(value, Value::Money(_, currency) if currency.0 == "GBP");
    let mut spelt = if is_german { in_german(whole) } else { in_english(whole, has_and) };
    let digits = |spell: fn(i64) -> String| {
        let digits = decimals.bytes().map(|digit| spell(i64::from(digit - b'0')));
        digits.collect::<Vec<_>>().join(" ")
    };
    let hundredths = pattern!(r"(?i)\b([0-9]{1,2}|no|xx)/100").captures(&rest);
    match (value, hundredths.and_then(|it| it.get(1)).map(|it| it.range())) {
        (Value::Money(..), Some(old))
            if !decimals.is_empty() || rest[old.clone()].parse::<u8>().is_ok() =>
        {
            rest.replace_range(old, &format!("{decimals:0<2}"));
        }
        _ if plain.last().is_some_and(|last| english::ordinal(last).is_some()) => {
            spelt = as_ordinal(&spelt)?;
        }
        _ if decimals.is_empty() => {}
        (Value::Money(..), _) if is_german => return None,
        _ if is_german => spelt += &format!(" Komma {}", digits(in_german)),
        (Value::Money(..), _) => spelt += &format!(" and {decimals:0<2}/100"),
        _ if decimals == "5" && whole > 0 => spelt += " and one-half",
        _ => spelt += &format!(" point {}", digits(|digit| in_english(digit, false))),
    }
    Some(format!("{}{}{rest}", &text[..place.start], cased(&spelt, model, is_german)))
}

/// From the first word for a number to the last that goes on with it.
fn number_words(text: &str) -> Option<Range<usize>> {
    let is_a_number = |word: &str| {
        let word = word.to_lowercase();
        let word = words::without_umlauts(&word);
        english::cardinal(&word)
            .or(english::ordinal(&word))
            .or(english::denominator(&word))
            .is_some()
            || german::cardinal(&word).is_some()
            || pattern!("^(hundred|thousand|[mb]illion|millionen|milliarden?)$").is_match(&word)
    };
    let joins = |word: &str| pattern!("(?i)^(and|und|point|komma|a)$").is_match(word);
    let all = pattern!(r"[\p{L}0-9]+").find_iter(text).skip_while(|it| !is_a_number(it.as_str()));
    let run = all.take_while(|it| is_a_number(it.as_str()) || joins(it.as_str()));
    run.filter(|it| is_a_number(it.as_str())).map(|it| it.range()).reduce(|a, b| a.start..b.end)
}

fn in_english(number: i64, has_and: bool) -> String {
    let word = |index: i64| english::CARDINALS[index as usize];
    let scale = ENGLISH_SCALES.into_iter().chain([("hundred", 100)]).find(|(_, it)| number >= *it);
    match scale {
        None if number <= 20 => word(number).into(),
        None if number % 10 == 0 => word(number / 10 + 18).into(),
        None => format!("{}-{}", word(number / 10 + 18), word(number % 10)),
        Some((name, scale)) => {
            let many = in_english(number / scale, has_and);
            match number % scale {
                0 => format!("{many} {name}"),
                rest @ ..100 if has_and => format!("{many} {name} and {}", in_english(rest, true)),
                rest => format!("{many} {name} {}", in_english(rest, has_and)),
            }
        }
    }
}

fn as_ordinal(cardinal: &str) -> Option<String> {
    let (start, last) = cardinal.split_at(cardinal.rfind([' ', '-']).map_or(0, |at| at + 1));
    let irregular = ["first", "second", "third", "fifth", "eighth", "ninth", "twelfth"];
    let regular = last.strip_suffix('y').map_or(format!("{last}th"), |stem| format!("{stem}ieth"));
    let number = english::cardinal(last)?;
    let word = irregular.into_iter().find(|word| english::ordinal(word) == Some(number));
    Some(format!("{start}{}", word.unwrap_or(&regular)))
}

/// `two thirds`. `None` unless it is a proper fraction of the kind that people say in words.
pub(crate) fn fraction_in_english(parts: i64, out_of: i64) -> Option<String> {
    let part = match out_of {
        _ if !(1..out_of).contains(&parts) => return None,
        2 => "half".into(),
        4 => "quarter".into(),
        3..=20 => as_ordinal(&in_english(out_of, false))?,
        _ => return None,
    };
    Some(format!("{} {part}{}", in_english(parts, false), if parts == 1 { "" } else { "s" }))
}

fn in_german(number: i64) -> String {
    let word = |index: i64| {
        let word = german::SIMPLE[index as usize];
        word.replace("fuenf", "fünf").replace("zwoelf", "zwölf").replace("dreiss", "dreiß")
    };
    let rest = |scale: i64| Some(number % scale).filter(|rest| *rest > 0).map(in_german);
    if let Some((one, several, scale)) = GERMAN_SCALES.into_iter().find(|(.., it)| number >= *it) {
        let many = match number / scale {
            1 => format!("eine {one}"),
            many => format!("{} {several}", in_german(many)),
        };
        return rest(scale).map_or(many.clone(), |rest| format!("{many} {rest}"));
    }
    match [("tausend", 1_000), ("hundert", 100)].into_iter().find(|(_, it)| number >= *it) {
        Some((name, scale)) => in_german(number / scale) + name + &rest(scale).unwrap_or_default(),
        None if number <= 20 => word(number),
        None if number % 10 == 0 => word(number / 10 + 18),
        None => format!("{}und{}", word(number % 10), word(number / 10 + 18)),
    }
}

fn cased(spelt: &str, model: &str, is_german: bool) -> String {
    let is_capital = |word: &str| word.starts_with(char::is_uppercase);
    if !model.contains(char::is_lowercase) {
        spelt.to_uppercase()
    } else if !is_capital(model) {
        spelt.to_owned()
    } else if is_german || !model.rsplit(' ').next().is_some_and(is_capital) {
        words::capitalised(spelt)
    } else {
        let capital =
            |word: &str| if word == "and " { word.into() } else { words::capitalised(word) };
        spelt.split_inclusive([' ', '-']).map(capital).collect()
    }
}
