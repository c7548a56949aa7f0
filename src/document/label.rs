//! The number or letter that a paragraph starts with.

use crate::base::pattern;

const SPELT: &str = "one two three four five six seven eight nine ten eleven twelve \
    thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty";

/// `ARTICLE IV`, `Section 2.1`, `§ 3`, `4.`, `(a)`, `ii)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label<'a> {
    pub written: &'a str,
    pub word: Word,
    /// The number or the letters alone.
    pub item: &'a str,
    pub closing: Closing,
    pub rest: &'a str,
}

/// The word before a number. An earlier one holds the later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Word {
    Part,
    Article,
    Section,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Closing {
    None,
    Dot,
    /// `a)`
    Bracket,
    /// `(a)`
    Brackets,
}

/// What a list counts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Counter {
    Figures,
    SmallLetters,
    CapitalLetters,
    SmallRoman,
    CapitalRoman,
    /// `aa`, `bb`, as a level below `a`.
    Doubled,
}

pub(crate) fn read(text: &str) -> Option<Label<'_>> {
    // Most paragraphs start with a word, which no pattern need look at.
    let first = text.split([' ', '\t']).next()?;
    if first.len() > 9 && first.bytes().all(|sign| sign.is_ascii_alphabetic()) {
        return None;
    }
    marker(text).or_else(|| number(text))
}

/// `(a)`, `iv)`, `(2)` or `B.`
fn marker(text: &str) -> Option<Label<'_>> {
    let start = usize::from(text.starts_with('('));
    let end = start + text[start..].bytes().take(8).take_while(u8::is_ascii_alphanumeric).count();
    let item = &text[start..end];
    let end = end + usize::from(start == 1 && text[end..].starts_with(" )"));
    let closing = match (start, text.as_bytes().get(end)?) {
        (1, b')') => Closing::Brackets,
        (0, b')') => Closing::Bracket,
        (0, b'.') if item.starts_with(char::is_alphabetic) => Closing::Dot,
        _ => return None,
    };
    let (written, rest) = text.split_at(end + 1);
    let is_set_off = rest.chars().next().is_none_or(|next| {
        next.is_whitespace()
            || closing == Closing::Brackets && (next.is_alphabetic() || next == '(')
    });
    let rest = rest.trim_start_matches(['.', ' ', '\t']);
    (is_set_off && !rest.starts_with('=') && counts(item).next().is_some()).then_some(Label {
        written,
        word: Word::None,
        item,
        closing,
        rest,
    })
}

fn number(text: &str) -> Option<Label<'_>> {
    let found = pattern!(
        r"^(?:((?i-u:article|artikel|section|clause|abschnitt|ziffer|part|teil|art\.|sec\.)|§)[ \t]?)?([0-9]{1,3}(?:\.[0-9]{1,3}){0,8}(?:st|nd|rd|th|[a-zA-Z](?-u:\b))?|[A-Za-z]+)[.:]?"
    )
    .captures(text)?;
    let (written, item) = (found.get(0)?.as_str(), found.get(2)?.as_str());
    let word = match found.get(1).map(|word| word.as_str().to_lowercase()).as_deref() {
        None => Word::None,
        Some("part" | "teil" | "abschnitt") => Word::Part,
        Some("article" | "artikel" | "art.") => Word::Article,
        Some(_) => Word::Section,
    };
    let rest = &text[written.len()..];
    let is_in_figures = item.starts_with(|first: char| first.is_ascii_digit());
    let is_spelt = || {
        word != Word::None
            && written[..found.get(2).map_or(0, |item| item.start())].ends_with([' ', '\t', '.'])
            && (!path(item).is_empty() || word == Word::Part && item.len() == 1)
    };
    let is_glued = is_in_figures && written.contains('.');
    let is_set_off = rest.chars().next().is_none_or(|next| {
        next.is_whitespace()
            || "-–—".contains(next)
                && word != Word::None
                && !rest[next.len_utf8()..].starts_with(char::is_numeric)
            || is_glued
                && next == '('
                && marker(rest).is_some_and(|limb| limb.rest.starts_with(char::is_uppercase))
            || is_glued && (next.is_uppercase() || "“\"„".contains(next))
    });
    let closing = if written.ends_with('.') { Closing::Dot } else { Closing::None };
    let rest = rest.trim_start_matches([' ', '\t', '-', '–', '—', '.', ':']);
    ((is_in_figures || is_spelt()) && is_set_off && !is_citation(text)).then_some(Label {
        written,
        word,
        item,
        closing,
        rest,
    })
}

impl Label<'_> {
    /// Whether it is the figure for the word before it, as `(30)` is behind `thirty`.
    pub fn repeats(&self, word: &str) -> bool {
        let spelt = pattern!(
            r"^(?i-u:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred)$"
        );
        let last_part = word.rsplit(|sign: char| !sign.is_alphabetic()).next().unwrap_or(word);
        self.item.starts_with(|first: char| first.is_ascii_digit()) && spelt.is_match(last_part)
    }

    /// Whether it has the form of a clause's number, and not that of a limb.
    pub fn is_number(&self) -> bool {
        self.word != Word::None
            || matches!(self.closing, Closing::None | Closing::Dot)
                && self.item.starts_with(|first: char| first.is_ascii_digit())
    }
}

/// `[2, 1]` for `2.01` and `2.1A`; `[4]` for `IV` and `Four`. Empty for anything else.
pub(crate) fn path(item: &str) -> Vec<u32> {
    if item.starts_with(|first: char| first.is_ascii_digit()) {
        let parts = item.trim_end_matches(char::is_alphabetic).split('.');
        return parts.map(|part| part.parse().ok()).collect::<Option<_>>().unwrap_or_default();
    }
    let spelt = || SPELT.split(' ').zip(1..).find(|(word, _)| word.eq_ignore_ascii_case(item));
    roman(item).or_else(|| spelt().map(|(_, value)| value)).into_iter().collect()
}

/// Each place in a list that the letters can stand for: `i` is the ninth letter, and the first number.
pub(crate) fn counts(item: &str) -> impl Iterator<Item = (Counter, u32)> + use<> {
    let first = item.bytes().next().unwrap_or_default();
    let is_small = first.is_ascii_lowercase();
    let is_repeated = (item.len() <= 2 || item.len() == 3 && roman(item).is_none())
        && item.bytes().all(|same| same == first);
    let letter = (first.is_ascii_alphabetic() && is_repeated)
        .then(|| u32::from(first.to_ascii_lowercase() - b'a') + 1);
    let (letters, romans) = match is_small {
        true => (Counter::SmallLetters, Counter::SmallRoman),
        false => (Counter::CapitalLetters, Counter::CapitalRoman),
    };
    let has_one_case = item.bytes().all(|sign| sign.is_ascii_lowercase() == is_small);
    let is_figure = item.len() <= 3 && first.is_ascii_digit();
    [
        item.parse().ok().filter(|_| is_figure).map(|value| (Counter::Figures, value)),
        letter.map(|letter| (letters, letter + 26 * (item.len() as u32 - 1))),
        roman(item).filter(|_| has_one_case).map(|value| (romans, value)),
        letter.filter(|_| item.len() == 2).map(|letter| (Counter::Doubled, letter)),
    ]
    .into_iter()
    .flatten()
}

impl Counter {
    /// The item at a place in the list, from 1.
    pub fn item(self, value: u32) -> String {
        let before = value.saturating_sub(1) as usize;
        let letter = char::from(b'a' + (before % 26) as u8).to_string();
        match self {
            Self::Figures => value.to_string(),
            Self::SmallLetters => letter.repeat(before / 26 % 30 + 1),
            Self::CapitalLetters => Self::SmallLetters.item(value).to_uppercase(),
            Self::SmallRoman => in_roman(value).to_lowercase(),
            Self::CapitalRoman => in_roman(value),
            Self::Doubled => letter.repeat(2),
        }
    }
}

fn roman(letters: &str) -> Option<u32> {
    let worth = |sign: u8| match sign.to_ascii_uppercase() {
        b'I' => Some(1),
        b'V' => Some(5),
        b'X' => Some(10),
        b'L' => Some(50),
        _ => None,
    };
    let (mut value, mut last) = (0, u32::MAX);
    for sign in letters.bytes().take(9) {
        let worth = worth(sign)?;
        value = if last < worth { value + worth - 2 * last } else { value + worth };
        last = worth;
    }
    Some(value).filter(|value| *value > 0 && in_roman(*value).eq_ignore_ascii_case(letters))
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

/// `§ 2 Abs. 2`, `§ 2 (2) gilt`, `§ 433 BGB`: the capital behind the number starts no heading.
pub(crate) fn is_citation(text: &str) -> bool {
    text.starts_with(['§', 'A', 'Z'])
        && pattern!(
            r"^(?:§|Art\.|Artikel|Ziffer|Abschnitt) ?[0-9][0-9.]*[a-z]? (?:(?:Abs|Absatz|Absätze|Unterabsatz|S|Satz|Sätze|Halbsatz|Nr|Nummer|Ziff|Ziffer|Alt)\.? ?\(?[0-9]|Buchst(?:\.|abe )|\([0-9]+\) [a-zäöü]|(?:[A-Z]{1,3}GB|BGB|HGB|ZPO|AO|InsO|GWB|DSGVO|[A-Z][A-Za-z]*[a-z][A-Z]?G)(?:[ .,;)]|$))"
        )
        .is_match(text)
}

/// Whether a clause with the number `next` can come after `last`, with at most `skip` left out.
pub(crate) fn follows(last: &[u32], next: &[u32], skip: u32) -> bool {
    let same = last.iter().zip(next).take_while(|(old, new)| old == new).count();
    let Some(new) = next.get(same) else { return false };
    let old = last.get(same).copied().unwrap_or(0);
    (old + 1..=old + 1 + skip).contains(new) && next[same + 1..].iter().all(|part| *part <= 1)
}
