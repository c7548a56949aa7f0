//! `unused-term`: a definition that nothing uses.

use super::slip::{Slip, quoted};
use crate::base::rule::Rule;
use crate::reading::Agreement;
use crate::reading::terms::Term;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let terms = &agreement.terms;
    let unused = terms.terms.iter().enumerate().filter(|(_, term)| term.uses.is_empty());
    let slip = |(id, term): (usize, &Term)| {
        let definition = terms.definitions_of(id).find(|it| it.gives_meaning())?;
        let is_capitalised = term.name.starts_with(char::is_uppercase);
        is_capitalised.then(|| {
            Slip::note(
                Rule::UnusedTerm,
                definition.span.clone(),
                format!("{} is defined, but never used.", quoted(&term.name)),
            )
        })
    };
    unused.filter_map(slip).collect()
}
