//! `broken-reference`: a reference to something that is not there.

mod annexes;
mod clauses;
mod fields;

use super::slip::Slip;
use crate::reading::Agreement;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    [fields::check, clauses::check, annexes::check]
        .iter()
        .flat_map(|check| check(agreement))
        .collect()
}
