//! The checks on an agreement's words. They need no solver.

mod arithmetic;
mod blank;
mod broken_reference;
mod clashes;
mod contents;
mod defined_twice;
mod drafts;
mod naming;
mod numbering;
mod proven;
mod report;
mod slip;
mod spelling;
mod summary;
mod undefined_term;
mod unused_term;
pub(crate) mod waivers;
mod words_and_figures;
mod wrong_party;
mod wrong_reference;

pub(crate) use drafts::{former_values, term_with};
pub(crate) use slip::Slip;

use crate::reading::Agreement;

const CHECKS: &[fn(&Agreement) -> Vec<Slip>] = &[
    broken_reference::check,
    wrong_reference::check,
    undefined_term::check,
    defined_twice::check,
    unused_term::check,
    numbering::check,
    contents::check,
    words_and_figures::check,
    blank::check,
    wrong_party::check,
];

/// Every slip, with those that repeat one another as one.
pub(crate) fn check(agreement: &Agreement) -> Vec<Slip> {
    slip::folded(CHECKS.iter().flat_map(|check| check(agreement)))
}
