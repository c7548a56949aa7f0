//! The number or letter that a paragraph starts with, and the heading behind it.

use crate::base::pattern;

const COUNTING_WORDS: &str = "one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty";
const SMALL_WORDS: &str = "a an and as at be by etc for from in into not of on or per the this to \
    under upon with without after before against between among its than \
    der die das des dem den und oder von vom zur zum zu bei für im an auf über nach durch gegen";

/// `ARTICLE IV`, `Section 2.1`, `§ 3`, `4.`
pub(crate) struct Number<'a> {
    pub written: &'a str,
    /// `article`, `§`, or nothing.
    pub word: String,
    pub item: &'a str,
    pub parts: Vec<u32>,
    pub rest: &'a str,
}

pub(crate) fn number(text: &str) -> Option<Number<'_>> {
    let found = pattern!(
        r"^(?:((?i-u:article|artikel|section|clause|abschnitt|ziffer|art\.|sec\.)|§) ?)?([0-9]{1,3}(?:\.[0-9]{1,3})*[a-zA-Z]?|[A-Za-z]+)[.:]?"
    )
    .captures(text)?;
    let (written, item) = (found.get(0)?.as_str(), found.get(2)?.as_str());
    let word = found.get(1).map_or_else(String::new, |word| word.as_str().to_lowercase());
    let rest = &text[written.len()..];
    let is_glued = written.ends_with('.') && item.starts_with(|first: char| first.is_ascii_digit());
    let is_set_off = rest.chars().next().is_none_or(|next| {
        " -–—".contains(next) && (next == ' ' || !word.is_empty())
            || is_glued && next.is_uppercase()
    });
    let parts = if item.starts_with(|first: char| first.is_ascii_digit()) {
        let figures = item.trim_end_matches(char::is_alphabetic).split('.');
        figures.map(|part| part.parse().ok()).collect::<Option<_>>()?
    } else if word.is_empty() {
        let is_roman = written.ends_with('.') && item.chars().all(|sign| "IVX".contains(sign));
        vec![roman(item).filter(|_| is_roman)?]
    } else {
        let spelt = COUNTING_WORDS.split(' ').zip(1..).find(|(w, _)| w.eq_ignore_ascii_case(item));
        let is_apart = written[..written.rfind(item)?].ends_with([' ', '§', '.']);
        vec![roman(item).or(spelt.map(|(_, value)| value)).filter(|_| is_apart)?]
    };
    let rest = rest.trim_start_matches([' ', '-', '–', '—']);
    (is_set_off && !is_citation(text)).then_some(Number { written, word, item, parts, rest })
}

/// `§ 2 Abs. 2`, `§ 2 (2) gilt`, `§ 433 BGB`: the capital behind the number starts no heading.
pub(crate) fn is_citation(text: &str) -> bool {
    pattern!(
        r"^(?:§|Art\.|Artikel|Ziffer|Abschnitt) ?[0-9][0-9.]*[a-z]? (?:(?:Abs|Absatz|Absätze|Unterabsatz|S|Satz|Sätze|Halbsatz|Nr|Nummer|Ziff|Ziffer|Alt)\.? ?\(?[0-9]|Buchst(?:\.|abe )|\([0-9]+\) [a-zäöü]|(?:[A-Z]{1,3}GB|BGB|HGB|ZPO|AO|InsO|GWB|DSGVO|[A-Z][A-Za-z]*[a-z][A-Z]?G)(?:[ .,;)]|$))"
    )
    .is_match(text)
}

/// The letters of `(a)`, `iv)`, `(2)` or `B.`, and the rest.
pub(crate) fn marker(text: &str) -> Option<(&str, &str)> {
    let found = pattern!(
        r"^(?:\(?([a-zA-Z]{1,2}|[ivxIVX]{1,6}|[0-9]{1,2})\)|([a-zA-Z]|[ivx]{2,5})\.)(?: |$)"
    )
    .captures(text)?;
    Some((found.get(1).or(found.get(2))?.as_str(), &text[found.get(0)?.end()..]))
}

pub(crate) fn roman(letters: &str) -> Option<u32> {
    if !letters.bytes().all(|sign| b"IVXLC".contains(&sign.to_ascii_uppercase())) {
        return None;
    }
    (1..100).find(|value| in_roman(*value).eq_ignore_ascii_case(letters))
}

pub(crate) fn in_roman(mut value: u32) -> String {
    let signs = "M CM D CD C XC L XL X IX V IV I".split(' ');
    let mut letters = String::new();
    for (sign, worth) in signs.zip([1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1]) {
        letters.push_str(&sign.repeat((value / worth) as usize));
        value %= worth;
    }
    letters
}

/// `EXHIBIT A`, `Schedule 2.1 – Accounts`, `Anlage 3`; but no sentence that starts so.
pub(crate) fn is_annex(text: &str) -> bool {
    let start = pattern!(
        r"^(?i-u:exhibit|schedule|annex|appendix|attachment|anlage|anhang) [A-Z0-9][A-Za-z0-9.()-]{0,9}(?: |:|$)"
    );
    start.find(text).is_some_and(|found| {
        let rest = text[found.end()..].trim_start_matches([' ', '-', '–', '—']);
        rest.is_empty() || is_heading(rest)
    })
}

/// A few words with capitals, as headings have them.
pub(crate) fn is_heading(text: &str) -> bool {
    let words: Vec<&str> = text.split(' ').take(16).collect();
    let is_plain = |word: &&&str| {
        let word = word.trim_matches(|sign: char| !sign.is_alphanumeric());
        word.starts_with(char::is_lowercase) && !SMALL_WORDS.split(' ').any(|small| small == word)
    };
    let plain = words.iter().filter(is_plain).count();
    let is_sentence = text.ends_with('.') && words.len() > 3 && plain > 0
        || words.iter().any(|word| pattern!("^(shall|will|is|are|means|ist|sind)$").is_match(word));
    words.len() <= 14
        && text.trim_start_matches('[').starts_with(char::is_uppercase)
        && !text.ends_with([',', ';', ':'])
        && !is_sentence
        && (plain == 0 || words.len() <= 6 && plain <= 4)
}

/// The heading that a clause's text starts with, as in `Price. The price is …`, and the rest.
pub(crate) fn run_in_heading(text: &str) -> Option<(&str, &str)> {
    let end = text.find(". ").into_iter().chain(text.find(": ")).min();
    let Some(end) = end else { return is_heading(text).then_some((text, "")) };
    let (heading, rest) = (&text[..=end], &text[end + 2..]);
    let is_abbreviation =
        pattern!(r"(^| |\.)([A-Z]|Mr|Ms|Mrs|Dr|No|Nr|Inc|Co|Corp|Ltd|St)\.$").is_match(heading);
    let is_it = is_heading(&heading.replace(':', "."));
    (is_it && !is_abbreviation && !rest.starts_with(char::is_lowercase)).then_some((heading, rest))
}

/// Whether a text stops where a sentence or a list's item may.
pub(crate) fn is_finished(text: &str) -> bool {
    let text = text.trim_end_matches(['"', '”', '“', '’', '\'', ')', ']', ' ']);
    let last_item = ["; and", "; or", "; und", "; oder", ", and", ", or"];
    text.ends_with(['.', ':', ';', '!', '?']) || last_item.iter().any(|end| text.ends_with(end))
}
