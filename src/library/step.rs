//! The steps from which a template or a test builds a contract.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::parameter::ParameterValue;
use crate::values::language::Language;

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) enum Step {
    Clause(Use),
    /// Opens a section, which holds the clauses that follow.
    Heading(Heading),
    Block(Map<String, Value>),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Heading {
    #[serde(rename = "Heading")]
    pub english: String,
    #[serde(rename = "Heading-DE")]
    pub german: Option<String>,
}

impl Heading {
    pub fn in_language(&self, language: Language) -> &str {
        language.translated(&self.english, &self.german)
    }
}

/// A clause with values for its parameters.
#[derive(Clone, Debug)]
pub(crate) struct Use {
    pub clause: String,
    pub settings: ParameterValues,
    pub id: Option<String>,
}

pub(crate) type ParameterValues = BTreeMap<String, ParameterValue>;

impl TryFrom<Value> for Step {
    type Error = &'static str;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        let step = match value {
            Value::Array(items) => clause(&items).map(Self::Clause),
            Value::Object(keys) if keys.contains_key("ID") => Some(Self::Block(keys)),
            other => Heading::deserialize(other).ok().map(Self::Heading),
        };
        step.ok_or(
            r#"a step is ["clause", {"parameter": "value"}] with a block ID as an optional third item, {"Heading": "…", "Heading-DE": "…"}, or a block with an "ID""#,
        )
    }
}

fn clause(items: &[Value]) -> Option<Use> {
    let (name, settings, id) = match items {
        [name] => (name, None, None),
        [name, settings] => (name, Some(settings), None),
        [name, settings, id] => (name, Some(settings), Some(id.as_str()?.to_owned())),
        _ => return None,
    };
    let settings = settings.map(ParameterValues::deserialize).transpose().ok()?.unwrap_or_default();
    Some(Use { clause: name.as_str()?.to_owned(), settings, id })
}

impl Step {
    /// The block ID that the step asks for.
    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Clause(used) => used.id.as_deref(),
            Self::Heading(_) => None,
            Self::Block(keys) => keys.get("ID")?.as_str(),
        }
    }
}
