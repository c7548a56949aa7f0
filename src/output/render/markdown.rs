//! CommonMark. Clause numbers are bold text, since a list would be renumbered by its viewer.

use super::{Kind, Line};
use crate::output::prose::{Document, plain};

pub(crate) fn render(document: &Document) -> String {
    let paragraphs: Vec<String> = super::lines(document).iter().map(paragraph).collect();
    paragraphs.join("\n")
}

fn paragraph(line: &Line) -> String {
    let label = line.label.map(|label| escaped(label.trim()));
    let (hashes, label) = match line.kind {
        Kind::Title => (1, label),
        Kind::Heading(level) => (level + 1, label),
        Kind::Body(_) => (0, label.map(|label| format!("**{label}**"))),
    };
    let parts = ["#".repeat(hashes), label.unwrap_or_default(), escaped(plain(line.runs).trim())];
    let parts: Vec<String> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    parts.join(" ") + "\n"
}

/// Also escapes what GitHub adds to CommonMark: tables, strikethrough and mathematics.
fn escaped(text: &str) -> String {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let mut safe = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        let is_syntax = match character {
            '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '&' | '#' | '|' | '~' | '$' | '{' => {
                true
            }
            '-' | '+' | '=' | ':' => offset == 0,
            '.' | ')' => {
                let ends_word = text[offset + 1..].chars().next().is_none_or(char::is_whitespace);
                offset == digits && digits > 0 && ends_word
            }
            _ => false,
        };
        safe.extend(is_syntax.then_some('\\'));
        safe.push(character);
    }
    safe
}
