//! What a block says about its own values and words: ranges, roles, and what is words only.

use serde::{Deserialize, Serialize};

use super::parameter::Kind;
use crate::base::place::Place;
use crate::values::number::Comparison;

pub(crate) const PARAMETERS_KEY: &str = "Parameters";
pub(crate) const ROLES_KEY: &str = "DealRoles";
pub(crate) const WORDS_ONLY_KEY: &str = "WordsOnly";

#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    pub parameters: Vec<(Described, Place)>,
    /// Each role, with the name of what has it.
    pub roles: Vec<(String, String, Place)>,
    pub words_only: Vec<WordsOnly>,
    /// Whether it is a copy of a library clause.
    pub is_a_copy: bool,
}

/// What `check` needs of a parameter.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "PascalCase", expecting = "a parameter")]
pub(crate) struct Described {
    pub name: String,
    #[serde(rename = "Type")]
    pub kind: Kind,
    pub sets: Option<String>,
    pub called: Option<String>,
    pub range: Option<Bounds>,
    pub usual: Option<Bounds>,
    #[serde(default)]
    pub optional: bool,
    #[serde(default)]
    pub own_currency: bool,
}

impl Described {
    /// A parameter with none of these keys is only for the editor.
    pub const KEYS: [&str; 3] = ["Called", "Range", "Usual"];
}

/// Each bound is a formula over literals and roles.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields, expecting = "a range")]
pub(crate) struct Bounds {
    #[serde(skip_serializing_if = "Option::is_none")]
    min: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    above: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    below: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<String>,
}

impl Bounds {
    /// Each bound, with how the value should compare to it.
    pub fn each(&self) -> impl Iterator<Item = (Comparison, &str)> {
        let all = [
            (Comparison::AtLeast, &self.min),
            (Comparison::Greater, &self.above),
            (Comparison::AtMost, &self.max),
            (Comparison::Less, &self.below),
        ];
        all.into_iter().filter_map(|(comparison, bound)| Some((comparison, bound.as_deref()?)))
    }
}

/// A sentence, or a part of one, that has no logic.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = r#"{"Text": "…", "Text-DE": "…"}"#)]
pub(crate) struct WordsOnly {
    #[serde(rename = "Text")]
    pub english: String,
    #[serde(rename = "Text-DE", skip_serializing_if = "Option::is_none")]
    pub german: Option<String>,
}
