//! Whether a hyphen at the end of a line belongs to its word.

use rustc_hash::FxHashMap;

use super::line::Line;

/// What stands between the end of a line and the start of the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Join {
    Space,
    Nothing,
    /// The hyphen goes too.
    Syllables,
}

/// How the document spells, elsewhere, the words that its line ends divide.
pub(super) struct Spellings {
    /// By the word in small letters, without its hyphen: how much more often it has none.
    closed: FxHashMap<String, i32>,
    divides_words: bool,
}

impl Spellings {
    pub fn new(lines: &[Line]) -> Self {
        let divided =
            lines.windows(2).filter_map(|pair| divided_word(&pair[0].text, &pair[1].text));
        let mut closed: FxHashMap<String, i32> = divided.map(|word| (word, 0)).collect();
        let (mut key, searched) = (String::new(), if closed.is_empty() { &[] } else { lines });
        let words = searched
            .iter()
            .flat_map(|line| line.text.split(|sign: char| !sign.is_alphabetic() && sign != '-'));
        for word in words.filter(|word| word.len() > 3) {
            let mut count = |parts: &[&str], vote: i32| {
                key.clear();
                parts.iter().for_each(|part| key.push_str(part));
                key.make_ascii_lowercase();
                closed.get_mut(&key).into_iter().for_each(|votes| *votes += vote);
            };
            let mut before = None;
            for part in word.split('-').filter(|part| !part.is_empty()) {
                count(&[part], 1);
                before.replace(part).into_iter().for_each(|before| count(&[before, part], -1));
            }
        }
        Self { divides_words: closed.values().map(|votes| votes.signum()).sum::<i32>() > 0, closed }
    }

    pub fn join(&self, line: &str, next: &str) -> Join {
        let first_word = next.split(' ').next().unwrap_or_default();
        let is_attached = |end: char| {
            line.strip_suffix(end).is_some_and(|stem| {
                stem.ends_with(|sign: char| !sign.is_whitespace() && sign != end)
            })
        };
        if line.ends_with('\u{ad}')
            || [".", ",", ";"].contains(&first_word)
            || is_attached('/') && !line.ends_with("/s/")
        {
            return Join::Nothing;
        }
        // `Kauf- und Abtretungsvertrag`, `pre- or post-closing`
        if !is_attached('-')
            || ["und", "oder", "bzw.", "sowie", "and", "or", "and/or"].contains(&first_word)
        {
            return Join::Space;
        }
        match divided_word(line, next).map(|word| self.closed.get(&word).copied().unwrap_or(0)) {
            Some(votes) if votes > 0 || votes == 0 && self.divides_words => Join::Syllables,
            _ => Join::Nothing,
        }
    }
}

fn divided_word(line: &str, next: &str) -> Option<String> {
    let start = line.strip_suffix('-')?.rsplit(|sign: char| !sign.is_alphabetic()).next()?;
    let end = next.split(|sign: char| !sign.is_alphabetic()).next()?;
    let is_one_case = end.starts_with(char::is_lowercase)
        || !start.contains(char::is_lowercase) && !end.contains(char::is_lowercase);
    (start.len() > 1 && end.len() > 1 && is_one_case)
        .then(|| [start, end].concat().to_ascii_lowercase())
}
