//! Deal rules: what holds among the roles of any deal. They are data.

use std::sync::LazyLock;

use serde::Deserialize;

use super::model::{Author, Reading, Tie};
use super::scope::Scope;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DealRule {
    holds: String,
    why: String,
    /// Otherwise it is only usual.
    certain: bool,
}

static RULES: LazyLock<Vec<DealRule>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/deal-rules.json"))
        .expect("a test reads the deal rules")
});

/// Adds a tie for each rule whose roles all have a value, and can be compared.
pub(super) fn apply(reading: &mut Reading) {
    for rule in RULES.iter() {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reading::deal::formulas;
    use crate::reading::file::Holding;

    #[test]
    fn each_rule_is_a_formula_over_roles_with_a_reason() {
        for rule in RULES.iter() {
            let names = formulas::names(&rule.holds);
            assert!(names.len() > 1, "{}", rule.holds);
            assert!(names.iter().all(|name| Holding::of(name).is_some()), "{}", rule.holds);
            assert!(rule.why.ends_with('.'), "{}", rule.why);
        }
    }
}
