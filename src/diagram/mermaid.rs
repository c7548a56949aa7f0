//! Text in Mermaid source.

use crate::words;

/// The text as a label in any kind of diagram, with or without quotes around it.
///
/// Mermaid reads keywords, comments, HTML, Markdown, icons and formulas inside labels, so all
/// but the plainest punctuation is written as an entity code.
pub(crate) fn escape(text: &str) -> String {
    let text = words::printable(text);
    let mut safe = String::with_capacity(text.len());
    for character in text.trim().chars() {
        // Mermaid marks entity codes with these while it works, and would decode them.
        let is_marker = matches!(character, 'ﬂ' | '°' | '¶');
        let is_syntax = character.is_ascii_punctuation() && !",.'/()?".contains(character);
        // A flowchart takes any line with `direction LR` in it for that statement.
        if is_syntax || is_marker || safe.ends_with("direction") {
            safe.push_str(&format!("#{};", u32::from(character)));
        } else {
            safe.push(character);
        }
    }
    // An empty label is a syntax error.
    if safe.is_empty() { "#160;".into() } else { safe }
}
