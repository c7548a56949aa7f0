//! Writes a new value the way that the old one was written.

use std::ops::Range;

use crate::values::calendar::{Date, MONTHS};
use crate::values::number::Number;

/// Where the digits of a number, an amount or a period stand, with their separators.
fn digits(written: &str) -> Range<usize> {
    let is_digit = |character: char| character.is_ascii_digit();
    written.find(is_digit).unwrap_or(0)..written.rfind(is_digit).map_or(0, |last| last + 1)
}

/// Keeps the currency or unit, and the grouping wherever that has only one reading.
pub(super) fn number(written: &str, value: &Number, has_cents: bool) -> String {
    let span = digits(written);
    let separators: Vec<char> =
        written[span.clone()].chars().filter(|c| !c.is_ascii_digit()).collect();
    let thousands = separators.first().copied().filter(|_| {
        // `EUR 20,000`
        separators.len() > 1
            || has_cents
                && span.len() >= 5
                && !written[span.start..].starts_with('0')
                && written[span.clone()].rfind(['.', ',']) == Some(span.len() - 4)
    });
    let had_decimals = separators.last().is_some_and(|last| Some(*last) != thousands);
    let plain = value.to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let places = match fraction.len() {
        // Three decimals would read as a thousands group too.
        3 => 4,
        0 if has_cents && had_decimals => 2,
        1 if has_cents => 2,
        places => places,
    };
    // An old figure with one separator stands where that groups thousands.
    let is_plain = separators.len() == 1 || whole.len() > 6 || whole.len() > 3 && places > 0;
    let thousands = thousands.filter(|_| is_plain);
    let mut figure = match thousands {
        Some(separator) => value.floor().for_reader().replace(',', &separator.to_string()),
        None => whole.to_owned(),
    };
    if places > 0 {
        figure +=
            &format!("{}{fraction:0<places$}", if thousands == Some('.') { ',' } else { '.' });
    }
    format!("{}{figure}{}", &written[..span.start], &written[span.end..])
}

/// `1 month` becomes `2 months`, and `2 Wochen` becomes `1 Woche`.
pub(super) fn period(written: &str, count: i64) -> String {
    const NOUNS: [(&str, &str); 8] = [
        ("day", "s"),
        ("week", "s"),
        ("month", "s"),
        ("year", "s"),
        ("tag", "e"),
        ("woche", "n"),
        ("monat", "e"),
        ("jahr", "e"),
    ];
    let mut text = number(written, &count.into(), false);
    let lower = text.to_ascii_lowercase();
    let stem =
        NOUNS.iter().find_map(|(noun, plural)| Some((lower.rfind(noun)? + noun.len(), plural)));
    match stem {
        Some((end, _)) if count == 1 => text.truncate(end),
        Some((end, plural)) if end == text.len() => text += plural,
        _ => {}
    }
    text
}

/// Keeps the order of the parts, their separators, and the language of the month.
pub(super) fn date(written: &str, new: Date) -> String {
    let characters: Vec<char> = written.chars().collect();
    let class = |character: &char| (character.is_ascii_digit(), character.is_alphabetic());
    let runs: Vec<String> =
        characters.chunk_by(|a, b| class(a) == class(b)).map(String::from_iter).collect();
    let has_words = written.contains(char::is_alphabetic);
    let is_padded =
        !has_words && runs.iter().all(|run| run.len() > 1 || run.parse::<u8>().is_err());
    let mut small = match runs[0].len() == 4 && !has_words {
        true => [new.month(), new.day()].into_iter(),
        false => [new.day(), new.month()].into_iter(),
    };
    let respelt = |(index, run): (usize, &String)| match run.chars().next().as_ref().map(class) {
        Some((true, _)) if run.len() == 4 => new.year().to_string(),
        Some((true, _)) if is_padded || run.starts_with('0') => {
            format!("{:02}", small.next().unwrap_or(1))
        }
        Some((true, _)) => small.next().unwrap_or(1).to_string(),
        Some((_, true)) if run.len() == 2 => ordinal_ending(new.day()).to_owned(),
        Some((_, true)) => month(run, index > 0 && runs[index - 1].starts_with('.'), new),
        _ => run.clone(),
    };
    runs.iter().enumerate().map(respelt).collect()
}

fn ordinal_ending(day: i8) -> &'static str {
    match day {
        1 | 21 | 31 => "st",
        2 | 22 => "nd",
        3 | 23 => "rd",
        _ => "th",
    }
}

fn month(written: &str, follows_a_point: bool, new: Date) -> String {
    let written = written.to_lowercase();
    let is_english = MONTHS.iter().any(|[english, _]| english.to_lowercase().starts_with(&written));
    let is_whole =
        written == "maerz" || MONTHS.iter().flatten().any(|name| name.to_lowercase() == written);
    let name = MONTHS[new.month() as usize - 1][usize::from(follows_a_point || !is_english)];
    if is_whole { name.to_owned() } else { name.chars().take(3).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_keeps_its_spelling() {
        let new = Date::new(2027, 10, 3).unwrap();
        for (old, expected) in [
            ("2026-03-12", "2027-10-03"),
            ("12.03.2026", "03.10.2027"),
            ("2.3.2026", "3.10.2027"),
            ("2 March 2026", "3 October 2027"),
            ("Mar 1st, 2026", "Oct 3rd, 2027"),
            ("2. April 2026", "3. Oktober 2027"),
        ] {
            assert_eq!(date(old, new), expected);
        }
    }

    #[test]
    fn a_number_keeps_its_unit_and_has_one_reading() {
        for (old, value, expected) in [
            ("EUR 1,800,000", "2500000.5", "EUR 2,500,000.50"),
            ("1.800.000,00 €", "18000", "18.000,00 €"),
            ("EUR 1,800,000", "18000", "EUR 18000"),
            ("40000", "1.125", "1.1250"),
        ] {
            assert_eq!(number(old, &Number::from_decimal(value).unwrap(), true), expected);
        }
        assert_eq!(period("1 month", 2), "2 months");
        assert_eq!(period("10 Werktagen", 1), "1 Werktag");
    }
}
