//! Undoes what a word processor does to text that is pasted from it.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

fn is_curly_quote(character: char) -> bool {
    matches!(character, '“' | '”' | '„' | '‟')
}

pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// A line or an ID with plain spaces, composed umlauts and nothing invisible.
pub(super) fn plain_line(text: &str) -> String {
    if text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return text.to_owned();
    }
    let visible = text.nfc().filter(|character| !is_invisible(*character));
    visible.map(|character| if character.is_whitespace() { ' ' } else { character }).collect()
}

/// JSON with straight quotes around its strings and plain spaces between them.
/// Every byte offset stays as it was, so that positions still point into the file.
pub(super) fn plain_json(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let width = first.len_utf8();
        let mut length = width;
        if first == '"' || is_curly_quote(first) {
            let body = &rest[width..];
            let (end, closing_width) = end_of_string(body, first != '"');
            plain.extend([&"  \""[3 - width..], &body[..end], &"\"  "[..closing_width]]);
            length += end + closing_width;
        } else if let Some(comment) = comment_length(rest) {
            length = comment;
            plain.push_str(&rest[..length]);
        } else if !first.is_ascii() && (first.is_whitespace() || is_invisible(first)) {
            plain.push_str(&"   "[..width]);
        } else {
            plain.push(first);
        }
        rest = &rest[length..];
    }
    plain.into()
}

fn comment_length(text: &str) -> Option<usize> {
    let end = match text.get(..2)? {
        "//" => text.find(['\n', '\r']),
        "/*" => text[2..].find("*/").map(|end| end + 4),
        _ => return None,
    };
    Some(end.unwrap_or(text.len()))
}

/// The offset and the width of the quote that closes a string.
fn end_of_string(body: &str, opened_curly: bool) -> (usize, usize) {
    let mut characters = body.char_indices();
    let mut inside_quotation = false;
    while let Some((offset, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == '"' {
            return (offset, 1);
        } else if opened_curly && is_curly_quote(character) {
            let after = &body[offset + character.len_utf8()..];
            if ends_a_string(after, inside_quotation) {
                return (offset, character.len_utf8());
            }
            inside_quotation = !inside_quotation;
        }
    }
    (body.len(), 0)
}

/// Whether JSON goes on after a curly quote, rather than the prose of a clause.
fn ends_a_string(after: &str, inside_quotation: bool) -> bool {
    let next = after.trim_start();
    if after[..after.len() - next.len()].contains('\n') {
        return true;
    }
    let ends_line = next.strip_prefix(',').is_some_and(|rest| rest.starts_with(['\r', '\n']));
    ends_line
        || !inside_quotation && (next.is_empty() || next.starts_with([',', ':', ']', '}', '/']))
}
