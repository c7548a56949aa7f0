//! A count in each of Word's number formats.

use crate::base::words::capitalised;
use crate::document::label::Counter;

const ENGLISH: &str = "zero one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen \
    twenty thirty forty fifty sixty seventy eighty ninety";
const GERMAN: &str = "null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf \
    dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn \
    zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig";
const RUSSIAN: &str = "абвгдежзиклмнопрстуфхцчшщыэюя";

/// Nothing for the scripts that are not known here.
pub(super) fn formatted(count: u32, format: &str, is_german: bool) -> Option<String> {
    let enclosed = |first: u32| match count {
        1..=20 => char::from_u32(first + count - 1).map(String::from),
        _ => Some(count.to_string()),
    };
    Some(match format {
        "none" | "bullet" => String::new(),
        "decimal" | "decimalHalfWidth" | "decimalFullWidth" | "decimalFullWidth2" => {
            count.to_string()
        }
        "upperLetter" => Counter::CapitalLetters.item(count),
        "lowerLetter" => Counter::SmallLetters.item(count),
        "upperRoman" => Counter::CapitalRoman.item(count),
        "lowerRoman" => Counter::SmallRoman.item(count),
        "decimalZero" => format!("{count:02}"),
        "001, 002, 003, ..." => format!("{count:03}"),
        "0001, 0002, 0003, ..." => format!("{count:04}"),
        "00001, 00002, 00003, ..." => format!("{count:05}"),
        "hex" => format!("{count:X}"),
        "numberInDash" => format!("- {count} -"),
        "decimalEnclosedCircle" | "decimalEnclosedCircleChinese" => enclosed(0x2460)?,
        "decimalEnclosedParen" => format!("({count})"),
        "decimalEnclosedFullstop" => format!("{count}."),
        "chicago" => repeated(count, "*†‡§")?,
        "russianLower" => repeated(count, RUSSIAN)?,
        "russianUpper" => repeated(count, RUSSIAN)?.to_uppercase(),
        "ordinal" if is_german => format!("{count}."),
        "ordinal" => format!("{count}{}", suffix(count)),
        "cardinalText" if is_german => {
            capitalised(&with_ending(german(count), &[("ein", "eins")], ""))
        }
        "cardinalText" => capitalised(&english(count)),
        "ordinalText" if is_german => capitalised(&german_ordinal(count)),
        "ordinalText" => capitalised(&english_ordinal(count)),
        _ => return None,
    })
}

/// Behind the last sign comes the first one twice.
fn repeated(count: u32, signs: &str) -> Option<String> {
    let (before, length) = (count.saturating_sub(1) as usize, signs.chars().count());
    Some(signs.chars().nth(before % length)?.to_string().repeat(before / length % 30 + 1))
}

fn suffix(count: u32) -> &'static str {
    match (count % 100, count % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    }
}

/// For a count below twenty, or whole tens.
fn word(words: &str, count: u32) -> String {
    let index = if count < 20 { count } else { 18 + count / 10 };
    words.split(' ').nth(index as usize).unwrap_or_default().to_owned()
}

fn english(count: u32) -> String {
    let (start, gap, rest) = match count {
        0..20 => return word(ENGLISH, count),
        20..100 => (word(ENGLISH, count), '-', count % 10),
        100..1000 => (english(count / 100) + " hundred", ' ', count % 100),
        _ => (english(count / 1000) + " thousand", ' ', count % 1000),
    };
    if rest == 0 { start } else { format!("{start}{gap}{}", english(rest)) }
}

fn german(count: u32) -> String {
    let (start, rest) = match count {
        21..100 if !count.is_multiple_of(10) => {
            return german(count % 10) + "und" + &word(GERMAN, count);
        }
        0..100 => return word(GERMAN, count),
        100..1000 => (german(count / 100) + "hundert", count % 100),
        _ => (german(count / 1000) + "tausend", count % 1000),
    };
    if rest == 0 { start } else { start + &german(rest) }
}

fn english_ordinal(count: u32) -> String {
    let irregular = [
        ("one", "first"),
        ("two", "second"),
        ("three", "third"),
        ("ve", "fth"),
        ("eight", "eighth"),
        ("nine", "ninth"),
        ("y", "ieth"),
    ];
    with_ending(english(count), &irregular, "th")
}

fn german_ordinal(count: u32) -> String {
    let irregular = [("ein", "erste"), ("drei", "dritte"), ("sieben", "siebte"), ("acht", "achte")];
    with_ending(
        german(count),
        &irregular,
        if (1..20).contains(&(count % 100)) { "te" } else { "ste" },
    )
}

fn with_ending(words: String, irregular: &[(&str, &str)], regular: &str) -> String {
    let changed =
        irregular.iter().find_map(|(old, new)| Some(format!("{}{new}", words.strip_suffix(old)?)));
    changed.unwrap_or(words + regular)
}
