//! A reference to a clause that was left empty.

use crate::base::rule::Rule;
use crate::document::heading;
use crate::reading::Agreement;
use crate::reading::references::Reference;
use crate::reading::vocabulary::WORDS;
use crate::wording::naming::name;
use crate::wording::slip::{Slip, quoted};

pub(super) fn left_empty(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let clause = &agreement.document.outline.clauses[reference.clause()?];
    let body = clause.label.end..clause.span.end;
    let text = agreement.text(&body).trim_matches([' ', '\t', '\n', '.', ';']);
    let is_in_a_range = agreement.tokens.find(reference.phrase.clone(), &WORDS.ranges).is_some();
    (heading::is_placeholder(text) && !reference.is_own && !is_in_a_range).then(|| {
        let message = format!("{} holds nothing but {}.", name(agreement, reference), quoted(text));
        Slip::warning(Rule::WrongReference, reference.written.clone(), message)
            .see([clause.heading.clone().unwrap_or(body)])
    })
}
