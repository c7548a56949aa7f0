//! The small language in which `blocks/roles/` says how a thing is worded. `docs/terms.md` describes it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// Stands among the words for the figure that is asked about.
pub(super) const OWN: &str = "#";
/// Stands for another figure of its kind, which no gap beside the figure passes over.
pub(super) const RIVAL: &str = "¦";

/// The lists of patterns that `@name` stands for, each parsed once.
pub(super) struct Lists {
    written: BTreeMap<String, Vec<String>>,
    parsed: BTreeMap<String, Arc<[Pattern]>>,
}

pub(super) struct Pattern(Vec<Piece>);

enum Piece {
    Word(String),
    Starting(String),
    Ending(String),
    Holding(String),
    /// Up to so many words.
    Gap(usize),
    OneOf(Arc<[Pattern]>),
}

/// Words, and the way in which they are gone through.
#[derive(Clone, Copy)]
struct Walk<'a> {
    words: &'a [&'a str],
    is_backwards: bool,
    stops_at_rivals: bool,
}

impl Lists {
    pub fn new(written: BTreeMap<String, Vec<String>>) -> Self {
        Self { written, parsed: BTreeMap::new() }
    }

    pub fn parse(&mut self, text: &str) -> Pattern {
        Pattern(text.split_whitespace().map(|piece| self.piece(piece)).collect())
    }

    fn piece(&mut self, text: &str) -> Piece {
        if text.contains(['|', '?']) {
            let nothing = text.ends_with('?').then_some("");
            let choices = text.trim_end_matches('?').split('|').chain(nothing);
            return Piece::OneOf(choices.map(|it| self.parse(&it.replace('+', " "))).collect());
        }
        match (text, text.strip_prefix('*'), text.strip_suffix('*')) {
            ("~", ..) => Piece::Gap(4),
            ("~~", ..) => Piece::Gap(14),
            ("~~~", ..) => Piece::Gap(70),
            _ if text.starts_with('@') => Piece::OneOf(self.list(&text[1..])),
            (_, Some(_), Some(_)) => Piece::Holding(text.trim_matches('*').into()),
            (_, Some(end), _) => Piece::Ending(end.into()),
            (_, _, Some(start)) => Piece::Starting(start.into()),
            _ => Piece::Word(text.into()),
        }
    }

    fn list(&mut self, name: &str) -> Arc<[Pattern]> {
        if let Some(lines) = self.written.remove(name) {
            let patterns = lines.iter().flat_map(|line| line.split(", "));
            let list = patterns.map(|pattern| self.parse(pattern)).collect();
            self.parsed.insert(name.to_owned(), list);
        }
        self.parsed.get(name).unwrap_or_else(|| panic!("no built-in list `{name}`")).clone()
    }
}

impl Pattern {
    /// Whether it is all of the words.
    pub fn is(&self, words: &[&str]) -> bool {
        Walk::over(words).along(&self.0, 0, &mut |end| end == words.len())
    }

    /// How many of the first words it takes.
    pub fn starts(&self, words: &[&str]) -> Option<usize> {
        let mut length = None;
        let walk = Walk { stops_at_rivals: true, ..Walk::over(words) };
        walk.along(&self.0, 0, &mut |end| length.insert(end) == &end);
        length
    }

    pub fn ends(&self, words: &[&str]) -> bool {
        Walk { words, is_backwards: true, stops_at_rivals: true }.along(&self.0, 0, &mut |_| true)
    }

    /// Where it first stands.
    pub fn find(&self, words: &[&str]) -> Option<Range<usize>> {
        (0..words.len()).find_map(|start| {
            let mut found = None;
            Walk::over(words).along(&self.0, start, &mut |end| found.replace(start..end).is_none());
            found
        })
    }

    pub fn is_in(&self, words: &[&str]) -> bool {
        self.find(words).is_some()
    }
}

impl<'a> Walk<'a> {
    fn over(words: &'a [&'a str]) -> Self {
        Self { words, is_backwards: false, stops_at_rivals: false }
    }

    fn word(self, done: usize) -> Option<&'a str> {
        let at = if self.is_backwards { self.words.len().checked_sub(done + 1)? } else { done };
        self.words.get(at).copied()
    }

    /// Whether the pieces follow on so many words, in a way that `then` accepts.
    fn along(self, pieces: &[Piece], done: usize, then: &mut dyn FnMut(usize) -> bool) -> bool {
        let split = if self.is_backwards { pieces.split_last() } else { pieces.split_first() };
        let Some((piece, rest)) = split else { return then(done) };
        let word = self.word(done).unwrap_or_default();
        let fits = match piece {
            Piece::Word(whole) => word == whole,
            Piece::Starting(start) => word.starts_with(start.as_str()),
            Piece::Ending(end) => word.ends_with(end.as_str()),
            Piece::Holding(part) => word.contains(part.as_str()),
            Piece::Gap(most) => {
                let is_open = |at: &usize| {
                    self.word(*at)
                        .is_some_and(|word| !self.stops_at_rivals || word != RIVAL && word != ";")
                };
                let longest = (done..done + most).take_while(is_open).count();
                return (done..=done + longest).any(|end| self.along(rest, end, then));
            }
            Piece::OneOf(choices) => {
                return choices
                    .iter()
                    .any(|it| self.along(&it.0, done, &mut |end| self.along(rest, end, then)));
            }
        };
        fits && self.along(rest, done + 1, then)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pattern(text: &str) -> Pattern {
        let list = ("limit".to_owned(), vec!["cap*, not ~ exceed".to_owned()]);
        Lists::new(BTreeMap::from([list])).parse(text)
    }

    #[test]
    fn pieces_match_in_both_directions() {
        let words = ["shall", "not", "ever", "exceed", "the", "höchstbetrag"];
        assert_eq!(pattern("@limit a|the? *betrag").find(&words), Some(1..6));
        assert!(pattern("@limit a|the? *betrag").ends(&words));
        assert_eq!(pattern("will|shall+not").starts(&words), Some(2));
        assert!(!pattern("shall not").is(&words));
    }

    #[test]
    fn a_gap_beside_a_figure_stops_at_another() {
        let words = ["capped", "at", RIVAL, "or"];
        assert!(!pattern("@limit ~").ends(&words));
        assert!(pattern("@limit ~ or").is_in(&words));
    }
}
