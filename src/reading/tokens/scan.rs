//! Tells the kind and the length of the token that a text starts with.

use super::Kind;
use crate::document::label;

/// A longer run of letters is cut, so that comparing two words is always cheap.
const LONGEST_WORD: usize = 100;

pub(super) fn token(before: &str, text: &str, first: char) -> (Kind, usize) {
    let rest = &text[first.len_utf8()..];
    match first {
        '\n' => (Kind::End, 1),
        '\t' => (Kind::Tab, 1),
        '(' => {
            let length = rest.bytes().take(7).take_while(u8::is_ascii_alphanumeric).count();
            let is_marker =
                rest[length..].starts_with(')') && label::counts(&rest[..length]).next().is_some();
            if is_marker { (Kind::Marker, length + 2) } else { (Kind::Sign, 1) }
        }
        '\'' | '’'
            if before.ends_with(char::is_alphanumeric)
                && rest.starts_with(['s', 'S'])
                && !rest[1..].starts_with(char::is_alphabetic) =>
        {
            (Kind::Possessive, first.len_utf8() + 1)
        }
        '\'' | '’'
            if before.ends_with(['s', 'S']) && rest.starts_with(' ') && !is_quoted(before) =>
        {
            (Kind::Possessive, first.len_utf8())
        }
        '_' => (Kind::Sign, text.bytes().take_while(|sign| *sign == b'_').count()),
        _ if first.is_alphanumeric() => {
            let kind = if first.is_ascii_digit() { Kind::Number } else { Kind::Word };
            (kind, word_length(text, kind))
        }
        _ => (Kind::Sign, first.len_utf8()),
    }
}

/// Whether a single quotation mark is open.
fn is_quoted(before: &str) -> bool {
    before.chars().rev().take(60).find(|sign| "‘’\n".contains(*sign)) == Some('‘')
}

fn word_length(text: &str, kind: Kind) -> usize {
    let cut = (0..=LONGEST_WORD.min(text.len())).rfind(|at| text.is_char_boundary(*at));
    let text = &text[..cut.unwrap_or_default()];
    let mut end = 0;
    loop {
        let rest = &text[end..];
        let run = rest.find(|sign: char| !sign.is_alphanumeric()).unwrap_or(rest.len());
        end += run;
        let goes_on = match &text.as_bytes()[end..] {
            [b'.' | b',', b'0'..=b'9', ..] => kind == Kind::Number,
            [b'&', next, ..] => next.is_ascii_alphabetic(),
            [b'.', next, after @ ..] => {
                kind == Kind::Word
                    && run == 1
                    && next.is_ascii_alphabetic()
                    && after.first().is_none_or(|it| !it.is_ascii_alphanumeric())
            }
            _ => false,
        };
        if !goes_on {
            return end;
        }
        end += 1;
    }
}
