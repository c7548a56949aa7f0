//! Deal rules: what holds among the roles of any deal. They are data.

use super::formulas;
use super::model::{Author, Reading, Said, Tie};
use super::scope::Scope;
use crate::contract::deal_rules::data::RULES;
use crate::values::parse::Value;

/// A price such as £1 is no measure of a deal, whose worth lies in debts that are taken on or repaid.
const TOKEN_PRICE: i64 = 100;

/// Adds a tie for each rule whose roles all have a value, and can be compared.
pub(super) fn apply(reading: &mut Reading) {
    let price = reading.roles.get("price").and_then(|role| role.said.first());
    let is_a_token =
        matches!(price, Some(Said::Value(Value::Money(size, _))) if *size <= TOKEN_PRICE.into());
    for rule in RULES.iter().filter(|rule| rule.documents != Some(false)) {
        let is_idle = is_a_token && formulas::names(&rule.holds).iter().any(|it| *it == "price");
        if !is_idle && Scope::new(reading).checked(&rule.holds).is_ok() {
            reading.ties.push(Tie {
                holds: rule.holds.clone(),
                why: rule.why.clone(),
                is_certain: rule.certain,
                author: Author::BuiltIn,
            });
        }
    }
}
