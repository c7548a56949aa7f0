//! The stems by which two texts are compared.

use crate::base::words;

const STOP_WORDS: &str = "a an and any are as at be been by for from has have in is it its of on \
    or such that the their this to which will with shall hereby \
    am auf bei das dem den der des die ein eine einer fuer im ist mit oder sind und vom von zu zum zur";
const SYNONYMS: [(&str, &str); 9] = [
    ("buyer", "purchaser"),
    ("vendor", "seller"),
    ("stock", "share"),
    ("stockholder", "shareholder"),
    ("completion", "closing"),
    ("representation", "warranty"),
    ("installment", "instalment"),
    ("taxe", "tax"),
    ("expense", "cost"),
];

/// The words that carry meaning, cut so that the forms of one word are the same.
pub(super) fn stems(text: &str) -> impl Iterator<Item = String> + use<> {
    let text = words::without_umlauts(text).to_lowercase().replace('%', " percent ");
    let parts = text.split(|sign: char| !sign.is_alphabetic()).filter(|word| word.len() > 1);
    let kept = parts.filter(|word| !STOP_WORDS.split(' ').any(|stop| stop == *word));
    kept.map(stem).collect::<Vec<_>>().into_iter()
}

fn stem(word: &str) -> String {
    let single = word.strip_suffix('s').filter(|rest| !rest.ends_with('s')).unwrap_or(word);
    let word = SYNONYMS.iter().find(|(other, _)| *other == single).map_or(single, |(_, it)| it);
    let endings = ["ation", "ing", "ion", "ie", "ed", "al", "en", "e", "y"];
    let cut = endings.iter().filter_map(|end| word.strip_suffix(end)).find(|rest| rest.len() >= 3);
    cut.unwrap_or(word).to_owned()
}
