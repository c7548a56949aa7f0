//! How much of an agreement was read, and what was not.

use rustc_hash::FxHashSet;

use super::naming::name;
use crate::analysis::DocumentSummary;
use crate::document::outline::{Kind, Part};
use crate::reading::Agreement;
use crate::reading::references::{Home, Noun, Reference, Target};
use crate::values::parse::Value;

pub(super) fn of(agreement: &Agreement) -> DocumentSummary {
    let (content, outline) = (&agreement.document.content, &agreement.document.outline);
    let values = |is_kind: fn(&Value) -> bool| {
        agreement.values.iter().filter(|stated| is_kind(&stated.value)).count()
    };
    DocumentSummary {
        words: content.text.split_ascii_whitespace().count(),
        clauses: outline.clauses.iter().filter(|clause| clause.kind != Kind::Definition).count(),
        pages: content.pages,
        amounts: values(|value| matches!(value, Value::Money(..) | Value::Percent(_))),
        dates: values(|value| matches!(value, Value::Date(_))),
        periods: values(|value| matches!(value, Value::Period(_))),
        reading: None,
        reading_file: agreement.reading_name.clone(),
        missing_annexes: missing_annexes(agreement),
        earlier: None,
        unread_pages: content.unread_pages.clone(),
        notes: content.notes.clone(),
    }
}

fn missing_annexes(agreement: &Agreement) -> Vec<String> {
    let document = &agreement.document;
    let is_missing = |reference: &&Reference| {
        reference.noun == Noun::Annex
            && reference.home != Home::Outside
            && matches!(reference.target, Target::Annex(None) | Target::Missing(_))
            // A filed copy is itself an exhibit, and says so on its cover.
            && document.part_at(reference.span.start) != Part::Cover
    };
    let mut seen = FxHashSet::default();
    let missing = agreement.references.iter().filter(is_missing);
    missing
        .filter(|it| seen.insert(it.annex_name(document)))
        .map(|it| name(agreement, it))
        .collect()
}
