//! The deal rules and the roles that they name. Both are data, for documents and models alike.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::base::words;
use crate::blocks::formula::{Formula, Shape};
use crate::blocks::lexer::Lexer;

/// Before a role, it names a second holder of that role.
const OTHER: &str = "other_";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DealRule {
    pub holds: String,
    pub why: String,
    /// Otherwise it is only usual.
    pub certain: bool,
    /// False where a role that was read from words is too rough for it.
    pub documents: Option<bool>,
    /// False where it only points to a slip of the pen, and a model can mean what it rules out.
    pub models: Option<bool>,
}

pub(crate) static RULES: LazyLock<Vec<DealRule>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/deal-rules.json"))
        .expect("every check reads the deal rules")
});

pub(super) static CONDITIONS: LazyLock<Vec<Formula>> = LazyLock::new(|| {
    let parsed = |rule: &DealRule| parse(&rule.holds).expect("every check reads the deal rules");
    RULES.iter().map(parsed).collect()
});

static ROLES: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/deal-roles.json"))
        .expect("every check reads the roles")
});

/// What a role is called in a message. An error is a sentence.
pub(crate) fn role_words(role: &str) -> Result<&'static str, String> {
    ROLES.get(role).map(String::as_str).ok_or_else(|| {
        let meant = words::nearest(role, ROLES.keys().map(String::as_str));
        format!("There is no role `{role}`.{}", words::did_you_mean(meant))
    })
}

pub(super) fn role_of(name: &str) -> &str {
    name.strip_prefix(OTHER).unwrap_or(name)
}

/// A formula over literals and roles. An error is a sentence.
pub(crate) fn parse(text: &str) -> Result<Formula, String> {
    let formula =
        Formula::parse(&Lexer::default(), text, &(0..text.len())).map_err(|flaw| flaw.message)?;
    let mut open = vec![&formula];
    while let Some(part) = open.pop() {
        match &part.shape {
            Shape::Name(path) if path.attributes.is_empty() => {
                role_words(role_of(&path.head.name))?;
            }
            Shape::Name(_) | Shape::Call(..) | Shape::Quotient(..) => {
                return Err("It can only add, subtract and multiply figures and roles.".into());
            }
            _ => open.extend(parts(part)),
        }
    }
    Ok(formula)
}

fn parts(formula: &Formula) -> Vec<&Formula> {
    match &formula.shape {
        Shape::Negative(inner) | Shape::Not(inner) => vec![inner],
        Shape::Product(a, b) | Shape::Compare(_, a, b) => vec![a, b],
        Shape::Sum(parts) | Shape::And(parts) | Shape::Or(parts) => parts.iter().collect(),
        _ => Vec::new(),
    }
}

/// The names in a formula, each once, from left to right.
pub(super) fn names(formula: &Formula) -> Vec<&str> {
    if let Shape::Name(path) = &formula.shape {
        return vec![&path.head.name];
    }
    let mut found = Vec::new();
    for name in parts(formula).into_iter().flat_map(names) {
        if !found.contains(&name) {
            found.push(name);
        }
    }
    found
}
