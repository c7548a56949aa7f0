//! Text in Mermaid source.

use crate::base::words;

/// A formula, a line break, an icon, and Mermaid's own marks for entity codes. No code hides
/// these, so an invisible character splits them.
const READ_AFTER_DECODING: [&str; 5] = ["$$", "\\n", ":fa-", "ﬂ°", "¶ß"];
const WORD_JOINER: &str = "#8288;";

/// The text as a label in any kind of diagram, with or without quotes around it.
///
/// Mermaid reads keywords, comments, HTML, Markdown, icons and formulas inside labels, so all
/// but the plainest punctuation is written as an entity code.
pub(crate) fn escape(text: &str) -> String {
    let text = words::printable(text);
    let mut safe = String::with_capacity(text.len());
    let text = text.trim();
    for (offset, character) in text.char_indices() {
        let is_syntax = character.is_ascii_punctuation() && !",.'/()?".contains(character);
        // A flowchart takes any line with `direction LR` in it for that statement.
        if is_syntax || safe.ends_with("direction") {
            safe.push_str(&format!("#{};", u32::from(character)));
        } else {
            safe.push(character);
        }
        if READ_AFTER_DECODING.iter().any(|start| text[offset..].starts_with(start)) {
            safe.push_str(WORD_JOINER);
        }
    }
    // An empty label is a syntax error.
    if safe.is_empty() { "#160;".into() } else { safe }
}
