//! The German words for numbers, which are compounds. All are in lower case, without umlauts.

#[rustfmt::skip]
pub(super) const SIMPLE: [&str; 28] = [
    "null", "ein", "zwei", "drei", "vier", "fuenf", "sechs", "sieben", "acht", "neun", "zehn",
    "elf", "zwoelf", "dreizehn", "vierzehn", "fuenfzehn", "sechzehn", "siebzehn", "achtzehn",
    "neunzehn", "zwanzig", "dreissig", "vierzig", "fuenfzig", "sechzig", "siebzig", "achtzig",
    "neunzig",
];
const SCALES: [(&str, i64); 6] = [
    ("milliarden", 1_000_000_000),
    ("milliarde", 1_000_000_000),
    ("millionen", 1_000_000),
    ("million", 1_000_000),
    ("tausend", 1_000),
    ("hundert", 100),
];

/// A quick test, since nearly every word of a text fails it.
pub(super) fn may_be_a_number(word: &str) -> bool {
    matches!(
        word.as_bytes().first_chunk(),
        Some(
            b"nul"
                | b"ein"
                | b"zwe"
                | b"dre"
                | b"vie"
                | b"fue"
                | b"sec"
                | b"sie"
                | b"ach"
                | b"neu"
                | b"zeh"
                | b"elf"
                | b"zwo"
                | b"zwa"
                | b"hun"
                | b"tau"
                | b"ers"
                | b"dri"
        )
    ) && word.len() < 200
}

/// `ein` and its forms are mostly articles.
pub(super) fn is_article(word: &str) -> bool {
    uninflected(word) == "ein"
}

pub(super) fn uninflected(word: &str) -> &str {
    ["e", "em", "en", "er", "es"]
        .iter()
        .find_map(|ending| word.strip_suffix(ending))
        .unwrap_or(word)
}

/// `zweihundertvierundzwanzigtausend`.
pub(super) fn cardinal(word: &str) -> Option<i64> {
    may_be_a_number(word).then(|| compound(word, &SCALES))?
}

fn compound(word: &str, scales: &[(&str, i64)]) -> Option<i64> {
    let Some(((name, scale), smaller)) = scales.split_first() else {
        return simple(word).or_else(|| {
            let (ones, tens) = word.split_once("und")?;
            let (ones, tens) = (simple(ones)?, simple(tens)?);
            (ones < 10 && tens >= 20).then_some(ones + tens)
        });
    };
    let Some((many, rest)) = word.split_once(name) else { return compound(word, smaller) };
    let many =
        if many.is_empty() { 1 } else { compound(many, smaller).filter(|it| *it < 1_000)? };
    let rest = match rest {
        "" => 0,
        _ => compound(rest.strip_prefix("und").unwrap_or(rest), smaller).filter(|it| it < scale)?,
    };
    Some(many * scale + rest)
}

fn simple(word: &str) -> Option<i64> {
    if word == "eins" || is_article(word) {
        return Some(1);
    }
    let place = SIMPLE.iter().position(|simple| *simple == word)? as i64;
    Some(if place <= 20 { place } else { (place - 18) * 10 })
}

/// `fuenften`, `einundzwanzigster`.
pub(super) fn ordinal(word: &str) -> Option<i64> {
    let stem = uninflected(word);
    (stem.len() < word.len()).then(|| place(stem))?
}

/// The number of an ordinal without its ending: `fuenft`.
fn place(stem: &str) -> Option<i64> {
    if !may_be_a_number(stem) {
        return None;
    }
    let irregular = [("erst", "eins"), ("dritt", "drei"), ("siebt", "sieben"), ("acht", "acht")];
    let regular = |ending| cardinal(stem.strip_suffix(ending)?).filter(|place| *place > 1);
    irregular
        .iter()
        .find_map(|(last, number)| cardinal(&[stem.strip_suffix(last)?, number].concat()))
        .or_else(|| regular("st"))
        .or_else(|| regular("t"))
}

/// 3 for `drittel`.
pub(super) fn denominator(word: &str) -> Option<i64> {
    match uninflected(word) {
        "halb" => Some(2),
        _ => place(word.strip_suffix("el").or(word.strip_suffix("eln"))?),
    }
}

/// 2 for `zweieinhalb`.
pub(super) fn whole_before_half(word: &str) -> Option<i64> {
    if word == "anderthalb" {
        return Some(1);
    }
    let whole = word.strip_suffix("einhalb")?;
    if whole.is_empty() { Some(0) } else { cardinal(whole.strip_suffix("und").unwrap_or(whole)) }
}
