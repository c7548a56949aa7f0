//! A place in a text, and the small steps that the grammar is made of.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use crate::base::words::{is_name_character, without_umlauts};

pub(super) const HYPHENS: [&str; 4] = ["-", "‐", "‑", "–"];
pub(super) const MINUS_SIGNS: [&str; 3] = ["-", "−", "–"];

/// A step that fails may leave it anywhere, unless it is taken through [`Self::attempt`].
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub at: usize,
    /// A formula has no paragraphs or cells, and its words are names.
    is_in_formula: bool,
}

impl<'a> Cursor<'a> {
    pub fn in_text(text: &'a str, at: usize) -> Self {
        Self { text, at, is_in_formula: false }
    }

    pub fn in_formula(text: &'a str) -> Self {
        Self { text, at: 0, is_in_formula: true }
    }

    pub fn is_in_formula(self) -> bool {
        self.is_in_formula
    }

    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    pub fn before(self) -> &'a str {
        &self.text[..self.at]
    }

    pub fn rest(self) -> &'a str {
        &self.text[self.at..]
    }

    /// Moves only if the step succeeds.
    pub fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = step(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    pub fn sees<T>(mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> bool {
        step(&mut self).is_some()
    }

    pub fn touches(self, belongs: impl Fn(char) -> bool) -> bool {
        self.rest().starts_with(belongs)
    }

    pub fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|next| !belongs(next)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips spaces, but not the end of a paragraph or cell.
    pub fn spaces(&mut self) -> &mut Self {
        let is_in_formula = self.is_in_formula;
        self.take(|next| next.is_whitespace() && (is_in_formula || !matches!(next, '\n' | '\t')));
        self
    }

    /// Skips what may stand between the words of one value: spaces and a hyphen.
    pub fn link(&mut self) -> &mut Self {
        self.hyphen();
        self.spaces()
    }

    /// In a formula it is a minus, unless it stands between letters.
    pub fn hyphen(&mut self) -> Option<()> {
        let follows_a_letter = self.before().ends_with(char::is_alphabetic);
        self.attempt(|ahead| {
            ahead.sign(&HYPHENS)?;
            let joins_words = follows_a_letter && ahead.touches(char::is_alphabetic);
            (joins_words || !ahead.is_in_formula).then_some(())
        })
    }

    /// One of the signs, with no space before it.
    pub fn sign(&mut self, signs: &[&str]) -> Option<()> {
        self.at += signs.iter().find(|sign| self.rest().starts_with(**sign))?.len();
        Some(())
    }

    pub fn digits(&mut self, widths: RangeInclusive<usize>) -> Option<&'a str> {
        Some(self.take(|next| next.is_ascii_digit())).filter(|it| widths.contains(&it.len()))
    }

    /// The next word, in lower case and without umlauts.
    pub fn word(&mut self) -> Cow<'a, str> {
        let word = match self.spaces().is_in_formula {
            true => self.take(is_name_character),
            false => self.take(char::is_alphanumeric),
        };
        match word.bytes().all(|letter| letter.is_ascii_lowercase()) {
            true => word.into(),
            false => without_umlauts(word).to_lowercase().into(),
        }
    }

    /// The next word, if the list has it.
    pub fn word_in(&mut self, list: &str) -> Option<()> {
        self.attempt(|ahead| is_among(&ahead.word(), list).then_some(()))
    }
}

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.as_bytes().split(|letter| *letter == b' ').any(|listed| listed == word.as_bytes())
}

/// The end of the last paragraph, at most so many bytes.
pub(super) fn paragraph_before(text: &str, reach: usize) -> &str {
    let start = (text.len().saturating_sub(reach)..).find(|at| text.is_char_boundary(*at));
    text[start.unwrap_or_default()..].rsplit('\n').next().unwrap_or_default()
}

/// The start of the first paragraph, at most so many bytes.
pub(super) fn paragraph_after(text: &str, reach: usize) -> &str {
    let end = (0..=reach.min(text.len())).rfind(|at| text.is_char_boundary(*at));
    text[..end.unwrap_or_default()].split('\n').next().unwrap_or_default()
}
