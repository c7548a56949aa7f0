//! The values of a document, with those that only its layout or their neighbours make plain.

use super::tokens::Tokens;
use super::vocabulary::WORDS;
use crate::document::Document;
use crate::values::calendar::Period;
use crate::values::parse::{self, Notation, Stated, Value};

pub(super) fn find(document: &Document, tokens: &Tokens, notation: Notation) -> Vec<Stated> {
    let mut values = with_cells(document, notation);
    for at in 1..values.len() {
        if let Some(period) = with_its_unit(tokens, &values[at - 1], &values[at]) {
            values[at - 1].value = period;
        }
    }
    values
}

/// The `30` of `30 to 60 days`.
fn with_its_unit(tokens: &Tokens, low: &Stated, high: &Stated) -> Option<Value> {
    let (Value::Count(count), Value::Period(period)) = (&low.value, &high.value) else {
        return None;
    };
    let (own, end) = (tokens.within(&low.span), tokens.at(high.span.start));
    let is_a_range = tokens.phrase(own.end, &WORDS.up_to_a_period) == Some(end)
        && !tokens.is_capitalised(own.start.wrapping_sub(1))
        && !tokens.is_in(own.start.wrapping_sub(1), &WORDS.clause_nouns);
    let count = count.to_i64().filter(|count| is_a_range && (1..1_000).contains(count))?;
    Some(Value::Period(Period { count, ..*period }))
}

/// Where a table has lost its rows, each cell is a line, and `2.75` would pass for the number of a clause.
fn with_cells(document: &Document, notation: Notation) -> Vec<Stated> {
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
