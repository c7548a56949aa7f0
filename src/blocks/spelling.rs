//! Finds where a character of a string stands in the file, past escapes and invisible characters.

use unicode_normalization::char::is_combining_mark;

use super::pasted;
use crate::base::place::Place;

/// A string as the file spells it, where that differs from how it is read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spelling(Option<Box<str>>);

impl Spelling {
    pub(super) fn new(written: &str) -> Self {
        let is_plain = written.bytes().all(|byte| (b' '..=b'~').contains(&byte) && byte != b'\\');
        Self((!is_plain).then(|| written.into()))
    }

    /// The place of `text[offset..]`, where `text` is the string as read and stands at `place`.
    pub fn place(&self, mut place: Place, text: &str, offset: usize) -> Place {
        let mut ahead = text.get(..offset).unwrap_or_default().chars().count();
        let Some(mut rest) = self.0.as_deref() else {
            return Place { column: place.column + ahead, ..place };
        };
        let mut read = text.chars().peekable();
        while let Some((character, length)) = first_character(rest) {
            let may_vanish = pasted::is_invisible(character) || is_combining_mark(character);
            if !may_vanish || read.peek() == Some(&character) {
                if ahead == 0 {
                    break;
                }
                ahead -= 1;
                read.next();
            }
            place = match &rest[..length] {
                "\n" => Place { line: place.line + 1, column: 1 },
                spelt => Place { column: place.column + spelt.chars().count(), ..place },
            };
            rest = &rest[length..];
        }
        place
    }
}

/// The first character of a JSON string, and the bytes that spell it. Only `\u` is decoded.
fn first_character(written: &str) -> Option<(char, usize)> {
    let digits = written.strip_prefix("\\u").and_then(|rest| rest.get(..4));
    let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let (character, length) = match (code, written.chars().next()?) {
        (Some(code), _) => char::from_u32(code).map_or(('\u{fffd}', 12), |single| (single, 6)),
        (None, '\\') => ('\\', 2),
        (None, plain) => (plain, plain.len_utf8()),
    };
    written.is_char_boundary(length).then_some((character, length))
}
