//! The values of a text whose tables have lost their rows, so that each cell is a line.

use crate::document::Document;
use crate::values::parse::{self, Notation, Stated};

/// Every value of a document. At the start of a line, `2.75` is otherwise the number of a clause.
pub(super) fn values(document: &Document, notation: Notation) -> Vec<Stated> {
    let (text, paragraphs) = (&document.content.text, &document.content.paragraphs);
    let line = |at: usize| paragraphs.get(at).map_or("", |it| document.text(&it.span));
    let is_a_figure = |at: usize| {
        line(at).starts_with(|first: char| first.is_ascii_digit())
            && line(at).bytes().all(|sign| sign.is_ascii_digit() || b".,".contains(&sign))
    };
    let is_a_cell = |at: &usize| {
        is_a_figure(*at)
            && (["$", "£", "€"].contains(&line(at - 1))
                || is_a_figure(at - 1)
                || is_a_figure(at + 1))
    };
    let cells = (1..paragraphs.len()).filter(is_a_cell).map(|at| paragraphs[at].span.start);
    let cells: Vec<usize> = cells.filter(|start| text[..*start].ends_with('\n')).collect();
    if cells.is_empty() {
        return parse::find(text, notation);
    }
    let mut in_rows = text.clone();
    cells.iter().for_each(|start| in_rows.replace_range(start - 1..*start, "\t"));
    let mut values = parse::find(&in_rows, notation);
    // A place stays within its paragraph, without the sign from the cell before.
    for span in values.iter_mut().map(|stated| &mut stated.span) {
        span.start += text[span.clone()].rfind('\n').map_or(0, |at| at + 1);
    }
    values
}
