//! Deal rules: what holds among the roles of any deal. They are data.

use std::sync::LazyLock;

use serde::Deserialize;

use super::formulas;
use super::model::{Author, Measure, Reading, Said, Tie};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DealRule {
    holds: String,
    why: String,
    /// Otherwise it is only usual.
    certain: bool,
    /// Whether it is only for roles that measure the same: all dates, all periods, or one currency.
    #[serde(default)]
    alike: bool,
}

static RULES: LazyLock<Vec<DealRule>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/deal-rules.json"))
        .expect("a test reads the deal rules")
});

/// Adds a tie for each rule whose roles all have a value.
pub(super) fn apply(reading: &mut Reading) {
    for rule in RULES.iter() {
        let measure = |name: &String| {
            let role = reading.roles.get(&name.replace('_', "-"))?;
            match role.formula.as_ref().and(role.said.first())? {
                Said::Value(value) => Some(Measure::of(value)),
                Said::Name(_) => None,
            }
        };
        let measures: Option<Vec<_>> = formulas::names(&rule.holds).iter().map(measure).collect();
        if measures.is_some_and(|all| !rule.alike || all.iter().all(|it| *it == all[0])) {
            reading.ties.push(Tie {
                holds: rule.holds.clone(),
                why: rule.why.clone(),
                is_certain: rule.certain,
                author: Author::BuiltIn,
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_rule_is_a_formula_over_roles_with_a_reason() {
        for rule in RULES.iter() {
            assert!(!formulas::names(&rule.holds).is_empty(), "{}", rule.holds);
            assert!(rule.why.ends_with('.'), "{}", rule.why);
        }
    }
}
