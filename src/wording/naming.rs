//! How findings name references and clauses.

use crate::document::content::Span;
use crate::document::outline::{Clause, ClauseId};
use crate::reading::Agreement;
use crate::reading::references::Reference;

/// `Section 2.1(a)`, also where it stands in a list.
pub(super) fn name(agreement: &Agreement, reference: &Reference) -> String {
    if reference.span != reference.written
        && !agreement.text(&reference.noun_span).ends_with(['s', 'S'])
    {
        return agreement.text(&reference.span).replace('\t', " ");
    }
    let limbs: String = reference.limbs.iter().map(|limb| format!("({limb})")).collect();
    format!("{}{limbs}", without_limbs(agreement, reference))
}

pub(super) fn without_limbs(agreement: &Agreement, reference: &Reference) -> String {
    let noun = agreement.text(&reference.noun_span).replace("§§", "§");
    let noun = noun.strip_suffix(['s', 'S']).unwrap_or(&noun);
    format!("{} {}", if noun.is_empty() { "clause" } else { noun }, reference.number)
}

/// A clause's number as a reference writes it behind its noun.
pub(super) fn number(agreement: &Agreement, id: ClauseId) -> String {
    let number = agreement.document.outline.number(id);
    number.split_once(' ').map_or(&*number, |(_, number)| number).to_owned()
}

/// A clause's label or, where that is automatic, its first words.
pub(super) fn words_of(agreement: &Agreement, clause: &Clause) -> Span {
    let tokens = &agreement.tokens;
    let start = tokens.at(clause.label.start);
    let end = (start..start + 4).find(|at| tokens.is_break(*at)).unwrap_or(start + 4);
    Some(clause.label.clone())
        .filter(|label| !label.is_empty())
        .unwrap_or_else(|| tokens.span_of(&(start..end)))
}
