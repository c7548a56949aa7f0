//! `numbering`: a gap or a repeat in a list of clauses or limbs.

mod clauses;
mod excuses;
mod inline_lists;
mod labels;
mod late_starts;

use super::slip::Slip;
use crate::reading::Agreement;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    [clauses::check, inline_lists::check].iter().flat_map(|check| check(agreement)).collect()
}
