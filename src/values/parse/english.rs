//! The English words for numbers.

#[rustfmt::skip]
pub(super) const CARDINALS: [&str; 28] = [
    "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
    "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen",
    "nineteen", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety",
];

/// A word for a number below a hundred.
pub(super) fn cardinal(word: &str) -> Option<i64> {
    let place = CARDINALS.iter().position(|cardinal| *cardinal == word)? as i64;
    Some(if place <= 20 { place } else { (place - 18) * 10 })
}

pub(super) fn ordinal(word: &str) -> Option<i64> {
    match word {
        "first" => Some(1),
        "second" => Some(2),
        "third" => Some(3),
        "fifth" => Some(5),
        "eighth" => Some(8),
        "ninth" => Some(9),
        "twelfth" => Some(12),
        _ => match word.strip_suffix("ieth") {
            Some(stem) => cardinal(&format!("{stem}y")),
            None => cardinal(word.strip_suffix("th")?),
        },
    }
}

/// 3 for `thirds`.
pub(super) fn denominator(word: &str) -> Option<i64> {
    match word.strip_suffix('s').unwrap_or(word) {
        "half" => Some(2),
        "quarter" => Some(4),
        "hundredth" => Some(100),
        "thousandth" => Some(1_000),
        "millionth" => Some(1_000_000),
        singular => ordinal(singular).filter(|parts| *parts > 2),
    }
}

/// Whether the word is one for a number, or a slip of the pen away from one.
pub(super) fn resembles_a_number(word: &str) -> bool {
    let mut names = CARDINALS.iter().chain(&["hundred", "thousand", "million", "billion"]);
    names.any(|name| *name == word || name.len() > 4 && strsim::osa_distance(name, word) == 1)
}
