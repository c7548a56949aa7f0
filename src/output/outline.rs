//! How a document was read: each paragraph under its clause.

use std::fmt::Write;

use crate::base::words;
use crate::document::Document;

/// With `width`, each paragraph is cut to so many characters.
pub(crate) fn render(document: &Document, width: Option<usize>) -> String {
    let mut out = String::new();
    let mut clauses = document.outline.clauses.iter().peekable();
    for (index, paragraph) in document.content.paragraphs.iter().enumerate() {
        let opened =
            std::iter::from_fn(|| clauses.next_if(|clause| clause.paragraph == index)).last();
        let start = opened.map_or(paragraph.span.start, |clause| clause.span.start);
        let number = paragraph.automatic.as_ref().map_or("", |automatic| &automatic.number);
        let text = format!("{number} {}", document.text(&paragraph.span).replace('\t', " | "));
        let text = words::shortened(text.trim_start(), width.unwrap_or(usize::MAX));
        let mark = if opened.is_some() { '>' } else { ' ' };
        let line = format!("{:<16} {mark} {text}", document.place(start));
        let _ = writeln!(out, "{}", words::printable(&line));
    }
    out
}
