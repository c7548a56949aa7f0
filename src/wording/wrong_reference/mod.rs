//! `wrong-reference`: the words around a reference show that another clause is meant.

mod fields;
mod headings;
mod own_number;
mod pointers;
mod reserved;
mod subject;
mod warranties;

use super::slip::Slip;
use crate::reading::Agreement;
use crate::reading::references::{Noun, Reference, Target};
use crate::reading::vocabulary::Words;

/// Where a term with more definitions is defined is not looked into.
const MOST_DEFINITIONS: usize = 200;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let (headings, warranties) = (headings::gather(agreement), warranties::gather(agreement));
    let says_this = own_number::is_a_habit(agreement);
    let first_sign = |reference| {
        headings::other_heading(agreement, reference, &headings)
            .or_else(|| reserved::left_empty(agreement, reference))
            .or_else(|| warranties::anothers_warranties(agreement, reference, &warranties))
            .or_else(|| subject::lacks_its_subject(agreement, reference))
            .or_else(|| own_number::to_itself(agreement, reference).filter(|_| says_this))
    };
    let fields = agreement.document.content.fields.iter();
    let mut slips = own_number::check(agreement);
    slips.extend(to_clauses(agreement).filter_map(first_sign));
    slips.extend(fields.filter_map(|field| fields::stale_field(agreement, field)));
    slips.extend(pointers::check(agreement));
    slips
}

fn to_clauses(agreement: &Agreement) -> impl Iterator<Item = &Reference> {
    agreement
        .references
        .iter()
        .filter(|it| it.noun != Noun::Annex && !matches!(it.target, Target::Unknown | Target::Gap))
}

/// A reference and the others of its list.
fn list_of<'a>(
    agreement: &'a Agreement,
    reference: &Reference,
) -> impl Iterator<Item = &'a Reference> {
    let first = agreement.references.partition_point(|it| it.phrase.start < reference.phrase.start);
    agreement.references[first..].iter().take_while(|it| it.phrase == reference.phrase)
}

/// The last words before a reference, if they only say that something stands there: `set forth in`.
fn lead_in(agreement: &Agreement, reference: &Reference, verbs: &Words) -> Option<usize> {
    let start = reference.phrase.start;
    (start.saturating_sub(4)..start).find(|at| agreement.tokens.phrase(*at, verbs) == Some(start))
}
