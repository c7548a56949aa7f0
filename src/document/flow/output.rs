//! Writes the finished paragraphs into [`Content`], with their bold type and cross-references.

use rustc_hash::FxHashMap;

use super::block::{Block, Piece};
use crate::document::content::{Content, Field, Origin, Span, Target};

pub(crate) struct Reference {
    pub bookmark: String,
    /// Whether it shows the number of the bookmark's paragraph, and not its words.
    pub shows_a_number: bool,
    pub is_lost: bool,
}

pub(super) fn write(blocks: Vec<Block>, references: &[Reference], mut content: Content) -> Content {
    let mut bookmarks: FxHashMap<String, usize> = FxHashMap::default();
    let mut shown: Vec<Option<Span>> = vec![None; references.len()];
    let mut bold: Vec<Span> = Vec::new();
    for block in blocks {
        let start = content.text.len();
        for piece in block.pieces {
            match piece {
                Piece::Text { text, origin, look } => {
                    let span = content.push(&text, origin);
                    if let Some(shown) =
                        look.reference.and_then(|index| shown.get_mut(index as usize))
                    {
                        shown.get_or_insert(span.clone()).end = span.end;
                    }
                    match bold.last_mut() {
                        _ if !look.is_bold => {}
                        Some(last)
                            if last.start >= start
                                && last.end + 1 >= span.start
                                && content
                                    .text
                                    .as_bytes()
                                    .get(last.end..span.start)
                                    .is_none_or(|gap| gap.is_empty() || gap == b" ") =>
                        {
                            last.end = span.end
                        }
                        _ => bold.push(span),
                    }
                }
                Piece::Tab => content.push_tab(),
                Piece::Bookmark(name) => _ = bookmarks.entry(name).or_insert(start),
                Piece::Space | Piece::Break | Piece::Wrap => {
                    content.push(" ", Origin::Generated);
                }
            }
        }
        content.close(block.role, block.automatic);
    }
    content.bold = bold.into_iter().filter_map(|span| trimmed(&content.text, span)).collect();
    for (reference, span) in references.iter().zip(shown) {
        let target = match bookmarks.get(&reference.bookmark) {
            Some(position) if reference.shows_a_number => Target::NumberAt(*position),
            _ if reference.is_lost => Target::Lost,
            _ => continue,
        };
        let span = span.and_then(|span| trimmed(&content.text, span));
        content.fields.extend(span.map(|span| Field { span, target }));
    }
    content
}

/// Without the spaces at its ends, which closing a paragraph may have taken away.
fn trimmed(text: &str, span: Span) -> Option<Span> {
    let end = (span.start..=span.end).rfind(|end| text.is_char_boundary(*end))?;
    let words = text.get(span.start..end)?.trim_start();
    let start = end - words.len();
    let words = words.lines().next()?.trim_end();
    Some(start..start + words.len())
}
