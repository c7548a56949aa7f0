//! What must hold for every value and every text. The cases are random, from fixed seeds.

use fastrand::Rng;

use super::found;
use crate::values::calendar::{self, Date, Period, TimeUnit};
use crate::values::language::Language::{English, German};
use crate::values::money::{self, Currency};
use crate::values::number::Number;
use crate::values::parse::Value;
use crate::values::parse::literal::{self, Within};

fn nth(words: &'static str, index: i64) -> &'static str {
    words.split_whitespace().nth(index as usize).unwrap()
}

fn in_english_words(number: i64) -> String {
    let scales = [(1_000_000, " million"), (1_000, " thousand"), (100, " hundred")];
    let (start, link, rest) = match scales.iter().find(|(scale, _)| number >= *scale) {
        Some((scale, name)) => {
            let link = if number % scale < 100 && number % 2 == 0 { " and " } else { " " };
            (in_english_words(number / scale) + name, link, number % scale)
        }
        None if number >= 20 => {
            let tens = "twenty thirty forty fifty sixty seventy eighty ninety";
            (nth(tens, number / 10 - 2).into(), "-", number % 10)
        }
        None => {
            let ones = "one two three four five six seven eight nine ten eleven twelve thirteen \
                fourteen fifteen sixteen seventeen eighteen nineteen";
            return nth(ones, number - 1).into();
        }
    };
    if rest == 0 { start } else { start + link + &in_english_words(rest) }
}

fn in_german_words(number: i64) -> String {
    let scales = [(1_000_000, " Millionen "), (1_000, "tausend"), (100, "hundert")];
    let ones = "ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn \
        fünfzehn sechzehn siebzehn achtzehn neunzehn";
    let tens = "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig";
    match scales.iter().find(|(scale, _)| number >= *scale) {
        Some((scale, name)) => {
            in_german_words(number / scale) + name + &in_german_words(number % scale)
        }
        None if number == 0 => String::new(),
        None if number < 20 => nth(ones, number - 1).into(),
        None if number % 10 == 0 => nth(tens, number / 10 - 2).into(),
        None => format!("{}und{}", nth(ones, number % 10 - 1), nth(tens, number / 10 - 2)),
    }
}

#[test]
fn what_is_worded_reads_back() {
    let mut random = Rng::with_seed(1);
    for _ in 0..1_000 {
        let digits = random.u32(1..=9);
        let whole = random.i64(1..10_i64.pow(digits));
        let number = &Number::from(whole) * &Number::one_in(10_i64.pow(random.u32(0..=4)));
        let date = Date::new(random.i16(1900..2200), random.i8(1..=12), random.i8(1..=28)).unwrap();
        let units =
            [TimeUnit::Day, TimeUnit::Week, TimeUnit::BusinessDay, TimeUnit::Month, TimeUnit::Year];
        let period = Period { count: random.i64(1..100), unit: units[random.usize(..5)] };
        let (euros, figure) = (Value::Money(whole.into(), Currency("EUR")), German.number(&number));
        let cases = [
            (Value::Count(number.clone()), figure.clone()),
            (
                Value::Percent(&number * &Number::one_in(100)),
                format!("{} %", figure.replace('.', "")),
            ),
            (
                Value::Money(number.clone(), Currency("CHF")),
                format!("{} CHF", German.punctuated(&money::with_cents(&number))),
            ),
            (Value::Date(date), calendar::in_german(date)),
            (Value::Period(period), period.in_german(random.bool())),
        ];
        let mut texts = vec![
            (euros.clone(), format!("{} euros", in_english_words(whole)), English),
            (euros, format!("{} Euro", in_german_words(whole)), German),
        ];
        for (value, german) in cases {
            let is_read = matches!(literal::whole(&value.in_formula()), Some(Ok(_)));
            assert!(is_read || matches!(value, Value::Count(_)), "{value:?}");
            texts.extend([(value.clone(), value.in_english(), English), (value, german, German)]);
        }
        for (value, text, language) in texts {
            let typed = literal::all_of(&text).map(|reading| reading.value);
            match (&value, typed) {
                // Without a unit, nothing tells `1,500` from 1.5.
                (Value::Count(_), Some(Err(both))) => assert!(both.contains("two readings")),
                (_, typed) => assert_eq!(typed, Some(Ok(value.clone())), "{text}"),
            }
            let read = found(&format!("- {text};"), language);
            assert_eq!(read.iter().map(|it| &it.value).collect::<Vec<_>>(), [&value], "{text}");
        }
    }
}

#[test]
fn any_text_gives_spans_in_order() {
    let pieces: Vec<&str> =
        "0|1|5|12|000|2027|999999999999999999|.|,|-|/|(|)|$|€|%|½|’|§|\t|\n|\u{a0}|\
        a|one|two|twenty|hundred|million|trillion|thirds|half|first|and|of|point|th|m|days|years|\
        May|März|dollars|cents|percent|EUR|US|ein|fünf|tausend|Mio.|halb|in Worten:|İ|ß|語"
            .split('|')
            .collect();
    let mut random = Rng::with_seed(2);
    for _ in 0..20_000 {
        let mut text = String::new();
        for _ in 0..random.usize(1..14) {
            text += pieces[random.usize(..pieces.len())];
            text += if random.bool() { " " } else { "" };
        }
        for within in [Within::Infix, Within::Prefix, Within::Arguments { is_set_apart: false }] {
            let length = literal::at_start(&text, within).map(|reading| reading.length);
            assert!(length.is_none_or(|it| it > 0 && text.is_char_boundary(it)), "{text:?}");
        }
        let mut end = 0;
        for stated in found(&text, if random.bool() { English } else { German }) {
            assert!(
                end <= stated.span.start && !text[stated.span.clone()].contains('\n'),
                "{text:?}"
            );
            end = stated.span.end;
            for span in stated.restated.into_iter().flat_map(|it| [it.words, it.figure]) {
                assert!(
                    stated.span.start <= span.start && span.end <= end && text.get(span).is_some()
                );
            }
        }
    }
}

/// Quadratic time would take minutes.
#[test]
fn long_runs_are_read_in_linear_time() {
    for piece in
        ["1", "1,", "1/", "111 ", " ", "one ", "ein", "one (", "two (3) ", "$", "a-", "“$”"]
    {
        found(&format!("5 {}", piece.repeat(10_000)), English);
    }
}
