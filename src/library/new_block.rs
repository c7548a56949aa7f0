//! The block that a step becomes.

use std::collections::BTreeSet;

use serde_json::{Map, Value, json};

use super::neighbours::Neighbours;
use super::step::{Heading, ParameterValues};
use super::{Clause, Library, Parameter, Step, Use, references, tailoring};
use crate::base::words;
use crate::blocks::BlockId;
use crate::blocks::annotations::{ROLES_KEY, WORDS_ONLY_KEY};
use crate::contract::{Contract, Type};

pub(super) const SECTION_ID: &str = "Section";
pub(super) const SECTION_TEXT: &str = "$heading";

type Keys = Map<String, Value>;

pub(super) enum NewBlock<'a> {
    Clause(Filled<'a>),
    Section(Keys),
    Plain(&'a Keys),
}

/// A clause with its ID and its values.
pub(super) struct Filled<'a> {
    used: &'a Use,
    clause: Box<Clause>,
    id: String,
    level: Type,
    values: Vec<(Parameter, String)>,
}

impl<'a> NewBlock<'a> {
    /// `taken` holds the block IDs in use, and gains this one.
    pub fn new(
        library: &'a Library,
        step: &'a Step,
        level: Type,
        taken: &mut BTreeSet<String>,
        neighbours: &mut Neighbours,
    ) -> Result<Self, String> {
        Ok(match step {
            Step::Clause(used) => {
                let clause = library.clauses.get(&used.clause)?;
                let id = used.id.clone().unwrap_or_else(|| free_name(&clause.id, taken));
                let mut clause = Box::new(clause.clone());
                let mut settings = used.settings.clone();
                neighbours.bind(library, &used.clause, &mut clause, &mut settings)?;
                tailoring::leave_out(&mut clause, &mut settings);
                neighbours.push(&id, &used.clause, &clause);
                let values = values(&used.clause, &settings, &clause)?;
                Self::Clause(Filled { used, clause, id, level, values })
            }
            Step::Heading(Heading { english, german }) => Self::Section(keys([
                ("ID", json!(free_name(SECTION_ID, taken))),
                ("Text", json!(SECTION_TEXT)),
                ("Text-DE", json!(german.as_deref().map(literal))),
                ("Object", json!(["clause:Clause1", "heading:Head2"])),
                ("Assignment", json!([format!("heading={english}")])),
            ])),
            Step::Block(keys) => Self::Plain(keys),
        })
    }

    pub fn is_numbered(&self) -> bool {
        !matches!(self, Self::Plain(_))
    }

    pub fn clause(&self) -> Option<(&str, &Clause)> {
        let Self::Clause(filled) = self else { return None };
        Some((&filled.used.clause, &filled.clause))
    }

    pub fn defaults(&self) -> Vec<(String, String)> {
        let Self::Clause(Filled { used, values, .. }) = self else { return Vec::new() };
        let unset =
            values.iter().filter(|(parameter, _)| !used.settings.contains_key(&parameter.name));
        unset.map(|(parameter, value)| (parameter.name.clone(), value.clone())).collect()
    }

    /// The lines that a clause's values become.
    pub fn parameter_lines(&self, scope: (&Contract, BlockId)) -> Result<Vec<String>, String> {
        let Self::Clause(filled) = self else { return Ok(Vec::new()) };
        filled.lines(Some(scope))
    }

    /// Without a contract to look names up in, and the block's place in it, references stay unbound.
    pub fn block(&self, scope: Option<(&Contract, BlockId)>) -> Result<Keys, String> {
        match self {
            Self::Clause(filled) => filled.block(scope),
            Self::Section(keys) => Ok(keys.clone()),
            Self::Plain(keys) => Ok((*keys).clone()),
        }
    }
}

impl Filled<'_> {
    fn block(&self, scope: Option<(&Contract, BlockId)>) -> Result<Keys, String> {
        let clause = &self.clause;
        let declared = clause.declarations.iter().filter_map(|line| line.split(':').next());
        let mut names: BTreeSet<String> = declared.map(|name| name.trim().to_owned()).collect();
        let (number, heading) = (free_name("clause", &mut names), free_name("heading", &mut names));
        let outline = [format!("{number}:{}", self.level.name()), format!("{heading}:Head2")];
        let title = [format!("{heading}={}", clause.title)];
        let german = clause.german_text.as_ref().map(|text| {
            format!("{}\n{text}", literal(clause.german_title.as_ref().unwrap_or(&clause.title)))
        });
        Ok(keys([
            ("ID", json!(self.id)),
            ("Clause", json!(self.used.clause)),
            ("Text", json!(format!("${heading}.\n{}", clause.text))),
            ("Text-DE", json!(german)),
            ("Object", json!([&clause.declarations[..], &outline].concat())),
            ("Assignment", json!([&self.lines(scope)?[..], &clause.assignments, &title].concat())),
            ("Check", json!(clause.checks)),
            ("Waive", json!(clause.waivers)),
            (ROLES_KEY, json!(Some(&clause.roles).filter(|roles| !roles.is_empty()))),
            (WORDS_ONLY_KEY, json!(clause.words_only)),
            ("Parameters", json!(clause.parameters)),
        ]))
    }

    fn lines(&self, scope: Option<(&Contract, BlockId)>) -> Result<Vec<String>, String> {
        let mut lines = Vec::new();
        for (parameter, value) in &self.values {
            let rights = match (parameter.kind.is_reference(), scope) {
                (false, _) => parameter
                    .right_side(value, scope.map(|(contract, _)| contract))
                    .map(|right| vec![right]),
                (true, None) => Ok(Vec::new()),
                (true, Some((contract, block))) => {
                    references::right_sides(contract, block, parameter.kind, value)
                }
            };
            let rights = rights.map_err(|cause| {
                let (name, clause) = (&parameter.name, &self.used.clause);
                format!("`{name}` of `{clause}` cannot be `{value}`. {cause}")
            })?;
            lines.extend(rights.iter().map(|right| format!("{}={right}", parameter.sets())));
        }
        Ok(lines)
    }
}

/// The value of each parameter that has one. An empty value leaves an optional parameter out.
fn values(
    name: &str,
    settings: &ParameterValues,
    clause: &Clause,
) -> Result<Vec<(Parameter, String)>, String> {
    let names: Vec<&str> = clause.parameters.iter().map(|known| known.name.as_str()).collect();
    if let Some(wrong) = settings.keys().find(|name| !names.contains(&name.as_str())) {
        let hint = match words::nearest(wrong, names.iter().copied()) {
            None if !names.is_empty() => format!(" It has {}.", words::list(&names, "and")),
            meant => words::did_you_mean(meant),
        };
        return Err(format!("`{name}` has no parameter `{wrong}`.{hint}"));
    }
    let (mut values, mut missing) = (Vec::new(), Vec::new());
    for parameter in &clause.parameters {
        let given = settings.get(&parameter.name).map(|setting| setting.0.as_str());
        match given.or(parameter.default_value()).map(str::trim).filter(|value| !value.is_empty()) {
            Some(value) if parameter.means_nothing(value) && parameter.optional => {}
            Some(value) if parameter.means_nothing(value) => {
                let (key, help) = (&parameter.name, &parameter.help);
                return Err(format!(
                    "`{key}` of `{name}` cannot be left out, since the clause rests on it. {help}"
                ));
            }
            Some(value) => values.push((parameter.clone(), value.to_owned())),
            None if parameter.optional => {}
            None => missing.push(format!(
                "`{}` ({})",
                parameter.name,
                parameter.help.trim_end_matches('.')
            )),
        }
    }
    if missing.is_empty() {
        return Ok(values);
    }
    Err(format!("`{name}` needs a value for {}.", words::list(&missing, "and")))
}

/// `Price`, or else `Price2` and so on.
pub(super) fn free_name(wanted: &str, taken: &mut BTreeSet<String>) -> String {
    let (mut name, mut count) = (wanted.to_owned(), 1);
    while !taken.insert(name.clone()) {
        count += 1;
        name = format!("{wanted}{count}");
    }
    name
}

/// Leaves out the keys that hold nothing.
fn keys<const N: usize>(pairs: [(&str, Value); N]) -> Keys {
    let is_empty = |value: &Value| value.is_null() || value.as_array().is_some_and(Vec::is_empty);
    let pairs = pairs.into_iter().filter(|(_, value)| !is_empty(value));
    pairs.map(|(key, value)| (key.to_owned(), value)).collect()
}

/// A text in which nothing is a placeholder.
pub(super) fn literal(text: &str) -> String {
    text.replace('$', "$$")
}
