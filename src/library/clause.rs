//! The files of the library: a clause with its tests, and a template.

use serde::{Deserialize, Deserializer, de};
use serde_json::Value;

use super::step::{ParameterValues, Step};
use super::{Parameter, parameter, preamble};
use crate::base::rule::Rule;
use crate::base::words;
use crate::values::language::Language;

/// An unknown key is refused, since a misspelt one would drop logic without a word.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields, expecting = "a clause")]
pub(crate) struct Clause {
    #[serde(rename = "format")]
    _format: Format,
    pub title: String,
    #[serde(rename = "Title-DE")]
    pub german_title: Option<String>,
    #[serde(default)]
    pub category: String,
    #[serde(default)]
    pub summary: String,
    #[serde(default)]
    pub keywords: Vec<String>,
    #[serde(rename = "ID")]
    pub id: String,
    /// Each is a clause's name, or several with `|` between them.
    #[serde(default)]
    pub needs: Vec<String>,
    #[serde(default, deserialize_with = "parameter::list")]
    pub parameters: Vec<Parameter>,
    pub text: String,
    #[serde(rename = "Text-DE")]
    pub german_text: Option<String>,
    #[serde(default, rename = "Object")]
    pub declarations: Vec<String>,
    #[serde(default, rename = "Assignment")]
    pub assignments: Vec<String>,
    #[serde(default, rename = "Check")]
    pub checks: Vec<Value>,
    #[serde(default, rename = "Waive")]
    pub waivers: Vec<Value>,
    #[serde(default)]
    pub tests: Tests,
}

#[derive(Debug, Default, Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
pub(crate) struct Tests {
    pub sound: Option<Test>,
    pub faulty: Option<Test>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "PascalCase", deny_unknown_fields)]
pub(crate) struct Test {
    #[serde(deserialize_with = "preamble::steps")]
    pub preamble: &'static [Step],
    pub before: Vec<Step>,
    pub set: ParameterValues,
    pub after: Vec<Step>,
    #[serde(deserialize_with = "rules")]
    pub finds: Vec<Rule>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields, expecting = "a template")]
pub(crate) struct Template {
    #[serde(rename = "format")]
    _format: Format,
    pub title: String,
    #[serde(rename = "Title-DE")]
    pub german_title: Option<String>,
    #[serde(default)]
    pub summary: String,
    pub steps: Vec<Step>,
}

#[derive(Debug, Deserialize)]
#[serde(try_from = "u64")]
struct Format;

impl TryFrom<u64> for Format {
    type Error = String;

    fn try_from(format: u64) -> Result<Self, String> {
        (format == 1).then_some(Self).ok_or(format!("this version reads format 1, not {format}"))
    }
}

fn rules<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<Rule>, D::Error> {
    let rule = |name: String| {
        Rule::of_blocks().find(|rule| rule.name() == name).ok_or_else(|| {
            let meant = words::nearest(&name, Rule::of_blocks().map(Rule::name));
            de::Error::custom(format!("there is no rule `{name}`.{}", words::did_you_mean(meant)))
        })
    };
    Vec::<String>::deserialize(source)?.into_iter().map(rule).collect()
}

impl Clause {
    pub fn title_in(&self, language: Language) -> &str {
        language.translated(&self.title, &self.german_title)
    }

    pub fn text_in(&self, language: Language) -> &str {
        language.translated(&self.text, &self.german_text)
    }
}

impl Template {
    pub fn title_in(&self, language: Language) -> &str {
        language.translated(&self.title, &self.german_title)
    }
}
