//! Finds the amounts, percentages, dates, periods and counts in a clause's text.

use std::ops::Range;

use super::calendar::{Period, TimeUnit};
use super::literal::{self, Literal};
use super::money::Currency;
use super::number::Number;
use crate::base::{pattern, words};

const ONES: [&str; 2] = [
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
    sixteen seventeen eighteen nineteen",
    "ein zwei drei vier fuenf sechs sieben acht neun zehn elf zwoelf dreizehn vierzehn fuenfzehn \
    sechzehn siebzehn achtzehn neunzehn",
];
const TENS: [&str; 2] = [
    "twenty thirty forty fifty sixty seventy eighty ninety",
    "zwanzig dreissig vierzig fuenfzig sechzig siebzig achtzig neunzig",
];
const ORDINALS: &str = "first second third fourth fifth sixth seventh eighth ninth tenth";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer,
    Money,
    Percent,
    Date,
    Period,
}

pub(crate) struct Figure {
    pub kind: Kind,
    /// As a line of logic writes it.
    pub value: String,
    pub span: Range<usize>,
}

pub(crate) fn find(text: &str) -> Vec<Figure> {
    let mut figures = dates(text);
    let dated = figures.len();
    for figure in with_periods_joined(text, measures(text)) {
        let Figure { kind, value, span } = &figure;
        let is_in_a_date = figures[..dated].iter().any(|date| date.span.contains(&span.start));
        let is_valid = *kind == Kind::Integer || matches!(literal::whole(value), Some(Ok(_)));
        // `ten percent (10%)` is one figure.
        let is_echo = figures.last().is_some_and(|last| {
            last.value == *value && last.span.end <= span.start && span.start < last.span.end + 6
        });
        if is_valid && !is_in_a_date && !is_echo {
            figures.push(figure);
        }
    }
    figures
}

/// Each number that can be read as a whole, with its unit.
fn measures(text: &str) -> Vec<Figure> {
    let token = pattern!(
        r"[0-9]{1,3}(?: [0-9]{3})+[0-9]*(?:[.,][0-9]+)*|[0-9]+(?:[.,'’][0-9]+)*|[TkKM]€|[A-Za-zÄÖÜäöüß]+|[$€£%]"
    );
    let tokens: Vec<_> = token.find_iter(text).collect();
    let words: Vec<String> = tokens.iter().map(|token| word(text, token.range())).collect();
    let (mut figures, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let Some((count, length)) = count(&words[at..]) else {
            at += 1;
            continue;
        };
        let written = |index: usize| tokens.get(index).map_or("", |token| token.as_str());
        let before = [written(at.wrapping_sub(2)), written(at.wrapping_sub(1))];
        let (kind, value, unit) =
            measure(&count, before, written(at + length), &words[at + length..]);
        let span = tokens[at].start()..tokens[at + length + unit - 1].end();
        if !is_a_part(text, &span, kind) {
            figures.push(Figure { kind, value, span });
        }
        at += length + unit;
    }
    figures
}

/// The `m` of `5m` is a million, and that of `5; (m)` is nothing.
fn word(text: &str, span: Range<usize>) -> String {
    let (before, word) = (&text[..span.start], plain(&text[span.clone()]));
    let is_at_a_figure = before.trim_end_matches(' ').ends_with(|last: char| last.is_ascii_digit());
    let is_an_item = before.ends_with(' ') && text[span.end..].starts_with(')') && word.len() == 1;
    let is_stray = word.len() <= 2 && scale(&word).is_some() && (!is_at_a_figure || is_an_item);
    if is_stray { String::new() } else { word }
}

/// Whether the number starts before the span or goes on behind it. No value is better than a part.
fn is_a_part(text: &str, span: &Range<usize>, kind: Kind) -> bool {
    let (before, after) = (&text[..span.start], &text[span.end..]);
    let starts_before = pattern!(
        r"(?:[0-9][/⁄]|(?i:\b(?:half|quarters?|thirds?|tenths?) of|\b(?:hundred|thousand|million)(?: and)?|\b(?:point|komma|hundert|tausend))[ -]|(?:Tsd|Mio|Mrd)\.? (?:[A-Z]{3}|Euro|€) ?)$"
    );
    let goes_on = pattern!(
        r"^(?: ?[½¼¾]|/[0-9]+ |(?i: and (?:a|one|three)[ -](?:half|quarter)| and [a-z0-9 -]{1,14} cents\b))"
    );
    let amount_goes_on = pattern!(
        r"^(?:[A-Za-z]| [0-9]|[.,] [0-9]{3}\b|(?i: ?(?:[-–]|to|bis|and|und|or) ?[0-9.,]+ ?(?:m|k|bn|mio|mrd|[mb]illi[a-z]+|thousand)\b| (?:[a-z]+[ -]){0,2}(?:hundred|thousand|[a-z]+illi(?:on|ard)[a-z]*)\b))"
    );
    let follows_digits = pattern!(r"[0-9][.,]? $").is_match(before)
        && pattern!(r"^0[0-9]{2}").is_match(&text[span.clone()]);
    starts_before.is_match(before)
        || follows_digits
        || goes_on.is_match(after)
        || kind == Kind::Money && amount_goes_on.is_match(after)
}

/// `two years and six months` is one period. Parts that have no common unit give none.
fn with_periods_joined(text: &str, figures: Vec<Figure>) -> Vec<Figure> {
    let link = pattern!(r"^\)?,? (?:(?:and|und|plus) )?$");
    let mut joined: Vec<Figure> = Vec::new();
    for figure in figures {
        let parts = joined
            .last()
            .filter(|last| link.is_match(&text[last.span.end..figure.span.start]))
            .and_then(|last| period(&last.value).zip(period(&figure.value)));
        let Some((first, second)) = parts else {
            joined.push(figure);
            continue;
        };
        let (count, unit) = (second.count, second.unit);
        let sum = match (first.unit, unit) {
            (TimeUnit::Year, TimeUnit::Month) if count < 12 => Some(first.count * 12 + count),
            (TimeUnit::Week, TimeUnit::Day) if count < 7 => Some(first.count * 7 + count),
            (TimeUnit::Year | TimeUnit::Month, TimeUnit::Week | TimeUnit::Day) => None,
            _ => {
                joined.push(figure);
                continue;
            }
        };
        let span = joined.pop().map_or(0, |last| last.span.start)..figure.span.end;
        let value = sum.map(|count| Period { count, unit }.in_english());
        joined.extend(value.map(|value| Figure { kind: Kind::Period, value, span }));
    }
    joined
}

fn period(value: &str) -> Option<Period> {
    let Literal::Period(period) = literal::whole(value)?.ok()? else { return None };
    Some(period)
}

fn plain(word: &str) -> String {
    words::without_umlauts(word).to_lowercase().replace('ß', "ss")
}

fn dates(text: &str) -> Vec<Figure> {
    let date = pattern!(
        r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}\. ?[0-9]{1,2}\. ?[0-9]{4}|[0-9]{1,2}(?:st|nd|rd|th|\.)? (?:day of )?[A-Z][A-Za-zä]{2,8}\.?,? [0-9]{4}|[A-Z][A-Za-z]{2,8}\.? [0-9]{1,2}(?:st|nd|rd|th)?,? [0-9]{4}"
    );
    let figure = |found: regex::Match<'_>| {
        let mut written = found.as_str().replace("day of ", "");
        if !written.contains(char::is_alphabetic) {
            written.retain(|sign| sign != ' ');
        }
        let Literal::Date(date) = literal::whole(&written)?.ok()? else { return None };
        Some(Figure { kind: Kind::Date, value: date.to_string(), span: found.range() })
    };
    date.find_iter(text).filter_map(figure).collect()
}

/// The number that the words start with, and how many they are. Of `thirty (30)`, the figure counts.
fn count(words: &[String]) -> Option<(Number, usize)> {
    let (spelt, mut length) = spelt(words);
    let mut number = Number::from_decimal(&spelt.to_string())?;
    let rest: Vec<&str> = words[length..].iter().take(3).map(String::as_str).collect();
    if length > 0 && matches!(rest[..], ["and", "a" | "one", "half"]) {
        // After `one million`, it could be half of anything.
        number = Number::from_decimal(&format!("{spelt}.5")).filter(|_| spelt < 100)?;
        length += 3;
        if let Some(scale) = words.get(length).and_then(|word| scale(word)) {
            (number, length) = (&number * &scale.into(), length + 1);
        }
    }
    if let Some(figure) = words.get(length).and_then(|word| figure(word)) {
        let has_two_readings = pattern!(r"^[1-9][0-9]*[.,][0-9]{3}$").is_match(&words[length]);
        (number, length) = (figure, length + 1);
        if let Some(scale) = words.get(length).and_then(|word| scale(word)) {
            // `1.125 million`
            if has_two_readings {
                return None;
            }
            (number, length) = (&number * &scale.into(), length + 1);
        }
        // `30 (thirty) days`
        let (echo, more) = self::spelt(&words[length..]);
        length += if number == echo.into() { more } else { 0 };
    }
    (length > 0).then_some((number, length))
}

/// Three digits behind the only separator are thousands, in English and in German.
fn figure(word: &str) -> Option<Number> {
    if !word.starts_with(|first: char| first.is_ascii_digit()) || word.len() > 24 {
        return None;
    }
    let spacers = [' ', '\'', '’'];
    if word.contains(spacers) {
        let spaced = pattern!(r"^[0-9]{1,3}(?:[ '’][0-9]{3})+(?:[.,][0-9]{1,2})?$");
        return Number::from_decimal(&word.replace(spacers, "").replace(',', "."))
            .filter(|_| spaced.is_match(word));
    }
    let last = word.rfind(['.', ',']).filter(|last| {
        let is_mixed = word.contains('.') && word.contains(',');
        word.len() - last != 4 || word.starts_with('0') || is_mixed
    });
    let (whole, fraction) = last.map_or((word, "0"), |last| (&word[..last], &word[last + 1..]));
    let is_grouped = whole.split(['.', ',']).skip(1).all(|group| group.len() == 3);
    Number::from_decimal(&format!("{}.{fraction}", whole.replace(['.', ','], "")))
        .filter(|_| is_grouped)
}

fn scale(word: &str) -> Option<i64> {
    match word {
        "thousand" | "tausend" | "tsd" | "k" => Some(1_000),
        "million" | "millionen" | "mio" | "m" => Some(1_000_000),
        "millions" | "mill" | "mil" | "mln" | "mm" | "mn" => Some(1_000_000),
        "lakh" | "lakhs" => Some(100_000),
        "crore" | "crores" => Some(10_000_000),
        "billion" | "milliarde" | "milliarden" | "mrd" | "bn" | "bln" | "b" => Some(1_000_000_000),
        _ => None,
    }
}

fn spelt(words: &[String]) -> (i64, usize) {
    let (mut total, mut group, mut length) = (0, 0, 0);
    for (index, word) in words.iter().enumerate().take(16) {
        match (below_hundred(word), scale(word)) {
            (Some(more), _) if group % 100 == 0 || group % 10 == 0 && more < 10 => group += more,
            (_, Some(scale)) if group > 0 => (total, group) = (total + group * scale, 0),
            _ if word == "hundred" && (1..100).contains(&group) => group *= 100,
            _ if word == "and" && length == index && index > 0 && group % 100 == 0 => continue,
            _ => break,
        }
        length = index + 1;
    }
    (total + group, length)
}

fn below_hundred(word: &str) -> Option<i64> {
    let place = |lists: &[&str], word: &str| {
        lists
            .iter()
            .find_map(|list| list.split(' ').zip(1..).find(|(it, _)| *it == word))
            .map(|(_, place): (_, i64)| place)
    };
    let tens = |word: &str| place(&TENS, word).map(|place| 10 * place + 10);
    match word {
        "eine" | "einem" | "einen" | "einer" | "eines" => Some(1),
        _ => place(&[ONES[0], ONES[1], ORDINALS], word).or_else(|| tens(word)).or_else(|| {
            let (one, ten) = word.split_once("und")?;
            Some(place(&ONES, one)? + tens(ten)?)
        }),
    }
}

fn currency(word: &str) -> Option<&'static str> {
    match word.to_lowercase().as_str() {
        "$" | "dollar" | "dollars" => Some("USD"),
        "euro" | "euros" => Some("EUR"),
        "pounds" => Some("GBP"),
        _ => Currency::spellings().find(|(written, _)| *written == word).map(|(_, code)| code.0),
    }
}

/// A currency and what it multiplies by: `TEUR` is a thousand euros.
fn scaled_currency(word: &str) -> Option<(&'static str, i64)> {
    let prefixed =
        |prefixes: &[char], scale: i64| Some((currency(word.strip_prefix(prefixes)?)?, scale));
    let unscaled = currency(word).map(|code| (code, 1));
    unscaled
        .or_else(|| prefixed(&['T', 'k', 'K'], 1_000))
        .or_else(|| prefixed(&['M', 'm'], 1_000_000))
}

/// Grouped and with cents, so that it has one reading in a line of logic.
fn amount(code: &str, amount: &Number) -> String {
    let figure = amount.for_reader();
    let padding = match figure.split_once('.').map(|(_, decimals)| decimals.len()) {
        None => ".00",
        Some(1 | 3) => "0",
        Some(_) => "",
    };
    format!("{code} {figure}{padding}")
}

/// What a number measures, its value, and how many of the words after it say so.
fn measure(
    count: &Number,
    before: [&str; 2],
    next: &str,
    after: &[String],
) -> (Kind, String, usize) {
    let grouped = count.for_reader();
    let bare = grouped.replace(',', "");
    // `1,500` and `1.125` have two readings in a line of logic.
    let figure = match bare.split_once('.') {
        Some((_, decimals)) if decimals.len() == 3 => format!("{bare}0"),
        _ if grouped.matches(',').count() > 1 => grouped,
        _ => bare.clone(),
    };
    let word = |index: usize| after.get(index).map_or("", String::as_str);
    let leading = match before {
        ["C" | "CA" | "Cdn" | "CDN", "$"] => Some(("CAD", 1)),
        ["A" | "AU", "$"] => Some(("AUD", 1)),
        ["HK", "$"] => Some(("HKD", 1)),
        [code, "$"] => Some((currency(code).unwrap_or("USD"), 1)),
        [_, sign] => scaled_currency(sign).filter(|_| !sign.to_lowercase().ends_with('s')),
    };
    if let Some((code, scale)) = leading.or(scaled_currency(next)) {
        return (
            Kind::Money,
            amount(code, &(count * &scale.into())),
            usize::from(leading.is_none() && next != "$"),
        );
    }
    match (word(0), word(1)) {
        ("%" | "percent" | "prozent", _) => return (Kind::Percent, format!("{figure}%"), 1),
        ("per", "cent") => return (Kind::Percent, format!("{figure}%"), 2),
        ("anniversary", _) => return (Kind::Period, format!("{bare} years"), 1),
        _ => {}
    }
    let skipped =
        usize::from(matches!(word(0), "st" | "nd" | "rd" | "th" | "full" | "consecutive"));
    let found = (1..=2).find_map(|length| {
        let unit = after.get(skipped..skipped + length)?.join(" ").replace("anniversary", "years");
        let is_in_years = period(&format!("1 {unit}"))?.unit == TimeUnit::Year;
        let period = match is_in_years && !count.is_whole() {
            true => period(&format!("{} months", count * &12.into())),
            false => period(&format!("{bare} {unit}")),
        }?;
        Some((Kind::Period, period.in_english(), skipped + length))
    });
    found.unwrap_or((Kind::Integer, bare, 0))
}
