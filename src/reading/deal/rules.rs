//! Deal rules: what holds among the roles of any deal. They are data.

use super::model::{Author, Reading, Tie};
use super::scope::Scope;
use crate::contract::deal_rules::data::RULES;

/// Adds a tie for each rule whose roles all have a value, and can be compared.
pub(super) fn apply(reading: &mut Reading) {
    for rule in RULES.iter().filter(|rule| rule.documents != Some(false)) {
        if Scope::new(reading).checked(&rule.holds).is_ok() {
            reading.ties.push(Tie {
                holds: rule.holds.clone(),
                why: rule.why.clone(),
                is_certain: rule.certain,
                author: Author::BuiltIn,
            });
        }
    }
}
