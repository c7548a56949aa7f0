//! The files of the library: a clause with its tests, and a template.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, de};
use serde_json::Value;

use super::step::{ParameterValues, Step};
use super::{Parameter, parameter, preamble};
use crate::base::rule::Rule;
use crate::base::words;
use crate::blocks::annotations::WordsOnly;
use crate::contract::deal_rules::data;
use crate::values::language::Language;

/// An unknown key is refused, since a misspelt one would drop logic without a word.
#[derive(Clone, Debug, Deserialize)]
#[serde(remote = "Self", rename_all = "PascalCase", deny_unknown_fields, expecting = "a clause")]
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
    #[serde(default, rename = "DealRoles")]
    pub roles: BTreeMap<String, String>,
    #[serde(default)]
    pub words_only: Vec<WordsOnly>,
    #[serde(default)]
    pub tests: Tests,
}

impl<'de> Deserialize<'de> for Clause {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let clause = Self::deserialize(source)?;
        clause.check_passages().and(clause.check_roles()).map_err(de::Error::custom)?;
        Ok(clause)
    }
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
pub(crate) struct Tests {
    pub sound: Option<Test>,
    pub faulty: Option<Test>,
    #[serde(default)]
    pub scenarios: Vec<Scenario>,
}

/// A contract, what is assumed of it, and what must follow.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields, expecting = "a scenario")]
pub(crate) struct Scenario {
    pub name: String,
    #[serde(default, deserialize_with = "preamble::steps")]
    pub preamble: &'static [Step],
    #[serde(default)]
    pub before: Vec<Step>,
    #[serde(default)]
    pub set: ParameterValues,
    #[serde(default)]
    pub after: Vec<Step>,
    #[serde(default)]
    pub assume: Vec<String>,
    #[serde(default)]
    pub certain: Vec<String>,
    #[serde(default)]
    pub possible: Vec<String>,
    #[serde(default)]
    pub impossible: Vec<String>,
    /// For a party's full name, the most that `exposure` gives.
    #[serde(default)]
    pub exposure: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, Deserialize)]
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

#[derive(Clone, Debug, Deserialize)]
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
    /// A passage that is not in the text would mark or strike nothing.
    fn check_passages(&self) -> Result<(), String> {
        let german = self.german_text.as_deref().unwrap_or_default();
        let is_in =
            |text: &str, passage: &str| !passage.trim().is_empty() && text.contains(passage);
        let absent = |passage: &str, key: &str, text: &str| {
            Err(format!("“{}” under \"{key}\" is not in {text}", words::shortened(passage, 80)))
        };
        for marked in &self.words_only {
            match &marked.german {
                _ if !is_in(&self.text, &marked.english) => {
                    return absent(&marked.english, "WordsOnly", r#""Text""#);
                }
                Some(passage) if !is_in(german, passage) => {
                    return absent(passage, "WordsOnly", r#""Text-DE""#);
                }
                None if self.german_text.is_some() => {
                    let passage = words::shortened(&marked.english, 80);
                    return Err(format!(r#"“{passage}” under "WordsOnly" lacks its "Text-DE""#));
                }
                _ => {}
            }
        }
        let struck = self.parameters.iter().flat_map(|it| &it.without).flat_map(|it| &it.words);
        struck
            .filter(|passage| !is_in(&self.text, passage) && !is_in(german, passage))
            .try_for_each(|passage| absent(passage, "Without", "either text"))
    }

    fn check_roles(&self) -> Result<(), String> {
        for parameter in &self.parameters {
            let name = &parameter.name;
            let ranges = parameter.range.iter().chain(&parameter.usual);
            for (_, bound) in ranges.flat_map(|range| range.each()) {
                if parameter.called.is_none() {
                    return Err(format!(
                        r#"the parameter `{name}` has a range, and needs "Called""#
                    ));
                }
                data::parse(bound)
                    .map_err(|cause| format!("`{bound}` is no bound for `{name}`. {cause}"))?;
            }
        }
        self.roles.keys().try_for_each(|role| data::role_words(role).map(drop))
    }

    pub fn title_in(&self, language: Language) -> &str {
        language.translated(&self.title, &self.german_title)
    }

    pub fn text_in(&self, language: Language) -> &str {
        language.translated(&self.text, &self.german_text)
    }

    pub fn words_only_in(&self, language: Language) -> impl Iterator<Item = &str> {
        self.words_only.iter().map(move |it| language.translated(&it.english, &it.german))
    }
}

impl Template {
    pub fn title_in(&self, language: Language) -> &str {
        language.translated(&self.title, &self.german_title)
    }
}
