//! The contract's text in each format that `render` writes.

pub(crate) mod docx;
pub(crate) mod gaps;
pub(crate) mod html;
pub(crate) mod markdown;
pub(crate) mod text;

use super::prose::{Document, Passage, Run};
use crate::blocks::BlockId;
use crate::values::language::Language;

/// Neither HTML nor Markdown has more than six levels, and the title takes one.
const DEEPEST_HEADING: usize = 5;

/// A title, a heading or a paragraph, as every format lays it out.
struct Line<'a> {
    block: BlockId,
    language: Language,
    kind: Kind,
    /// The number or the list marker that hangs before it.
    label: Option<&'a str>,
    runs: &'a [Run],
    /// An outermost clause without a heading, which must not look like part of the one above.
    stands_apart: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Title,
    Heading(usize),
    /// How many steps the text is indented. A label hangs in the last of them.
    Body(usize),
}

fn lines(document: &Document) -> Vec<Line<'_>> {
    document.passages.iter().flat_map(lines_of).collect()
}

fn lines_of(passage: &Passage) -> Vec<Line<'_>> {
    let Passage { block, language, .. } = *passage;
    let line = |kind, label, runs| Line { block, language, kind, label, runs, stands_apart: false };
    let mut number = passage.number.as_deref();
    let mut lines = Vec::new();
    if let Some(title) = &passage.title {
        lines.push(line(Kind::Title, None, title.as_slice()));
    }
    if let Some(heading) = &passage.heading {
        let level = heading.level.min(DEEPEST_HEADING);
        lines.push(line(Kind::Heading(level), number.take(), &heading.runs));
    }
    // Clauses 1 and 1.1 line up, as they do in most contracts.
    let steps = passage.depth - usize::from(passage.depth > 1);
    for paragraph in &passage.paragraphs {
        let kind = Kind::Body(steps + usize::from(paragraph.marker.is_some()));
        let stands_apart = passage.depth == 1 && number.is_some();
        let label = paragraph.marker.as_deref().or_else(|| number.take());
        lines.push(Line { stands_apart, ..line(kind, label, &paragraph.runs) });
    }
    lines
}

impl Line<'_> {
    /// Whether the label fits in the margin, as `12.10` does and `Section 1` does not.
    fn label_hangs(&self) -> bool {
        self.label.is_some_and(|label| label.chars().count() <= 7)
    }
}

/// What a window or a file manager calls the document.
fn name(document: &Document) -> String {
    document.title().unwrap_or_else(|| document.language.pick("Contract", "Vertrag").into())
}
