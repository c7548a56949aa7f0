//! The values that an agreement has for a library clause: those of its roles, and those that have no rival.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::sections::Section;
use super::{Suggestion, calendars};
use crate::base::words;
use crate::blocks::parameter::Kind;
use crate::library::{Clause, Library, Parameter};
use crate::reading::deal::{Reading, Said};
use crate::values::parse::{Stated, Value};

pub(super) type Values = BTreeMap<String, String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RoleClause {
    clause: String,
    /// Each parameter with its role. The clause is suggested where the first of these stands.
    set: Vec<(String, String)>,
    basket_kind: Option<String>,
}

static ROLE_CLAUSES: LazyLock<Vec<RoleClause>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../blocks/role-clauses.json"))
        .expect("a test imports an agreement")
});

/// Whether roles give the clause its values, so that it has the same in all of an agreement.
pub(super) fn has_roles(clause: &str) -> bool {
    ROLE_CLAUSES.iter().any(|known| known.clause == clause)
}

/// Puts each role's clause first among the suggestions for the section that has the role.
pub(super) fn add_roles(
    suggestions: &mut [Vec<Suggestion>],
    sections: &[Section],
    reading: &Reading,
    library: &Library,
) {
    let kind = reading.roles.get("basket-kind").and_then(|role| role.said.first());
    let is_meant =
        |it: &&RoleClause| it.basket_kind.clone().is_none_or(|own| kind == Some(&Said::Name(own)));
    let mut placed = Vec::new();
    for entry in ROLE_CLAUSES.iter().rev().filter(is_meant) {
        let Ok(clause) = library.clauses.get(&entry.clause) else { continue };
        let found = entry.set.iter().filter_map(|(name, role)| {
            let parameter = clause.parameters.iter().find(|it| it.name == *name)?;
            let role = reading.roles.get(role)?;
            Some((parameter, written(parameter, &role.said)?, role.spans.first()?.start))
        });
        let found: Vec<(&Parameter, String, usize)> = found.collect();
        // A name is the same wherever the clause is suggested.
        let names = found.iter().filter(|(parameter, ..)| parameter.kind == Kind::Text);
        let names: Values = names.map(|(it, name, _)| (it.name.clone(), name.clone())).collect();
        let others = suggestions.iter_mut().flatten().filter(|it| it.clause == entry.clause);
        others.for_each(|other| other.set.extend(names.clone()));
        let is_placed = |(it, ..): &&(&Parameter, String, usize)| {
            it.name == entry.set[0].0 || entry.clause == "deal"
        };
        let Some((.., start)) = found.iter().find(is_placed) else { continue };
        let section = sections.partition_point(|it| it.start <= *start).saturating_sub(1);
        let list = &mut suggestions[section];
        let known = list.iter().position(|it| it.clause == entry.clause);
        let mut set = known.map(|at| list.remove(at).set).unwrap_or_default();
        set.extend(found.into_iter().map(|(it, value, _)| (it.name.clone(), value)));
        list.insert(0, Suggestion { clause: entry.clause.clone(), set });
        placed.push((section, &entry.clause));
    }
    // A role stands in one section, and its figure is not that of another role.
    for (section, list) in suggestions.iter_mut().enumerate() {
        let is_taken = |name: &String| placed.iter().any(|(at, it)| *at == section || *it == name);
        list.retain(|it| {
            !has_roles(&it.clause)
                || !is_taken(&it.clause)
                || placed.contains(&(section, &it.clause))
        });
    }
}

fn written(parameter: &Parameter, said: &[Said]) -> Option<String> {
    let name =
        |said: &Said| if let Said::Name(name) = said { Some(name.replace('$', "")) } else { None };
    match said.first()? {
        Said::Value(value) => (parameter.kind == value.into()).then(|| value.in_formula()),
        Said::Name(_) => {
            Some(words::list(&said.iter().filter_map(name).collect::<Vec<_>>(), "and"))
                .filter(|_| parameter.kind == Kind::Text)
        }
    }
}

/// The amounts, percentages, dates or periods of a text that a parameter could take. A bare number is
/// none of them, since most are cross-references.
pub(super) fn fitting(parameter: &Parameter, figures: &[Stated]) -> Vec<String> {
    let values = figures.iter().map(|figure| &figure.value);
    let fitting = values.filter(|it| !matches!(it, Value::Count(_) | Value::Ordinal(_)));
    let mut all: Vec<String> =
        fitting.filter(|it| parameter.kind == (*it).into()).map(Value::in_formula).collect();
    all.sort();
    all.dedup();
    all
}

/// Where a clause has one parameter of a kind, and the text one value of it.
pub(super) fn without_rival(clause: &Clause, text: &str, figures: &[Stated]) -> Values {
    let value = |parameter: &Parameter| {
        if parameter.sets().ends_with(".Calendar") {
            return Some((parameter.name.clone(), calendars::named_in(text)?));
        }
        let is_alone = clause.parameters.iter().filter(|it| it.kind == parameter.kind).count() == 1;
        let [value] = <[String; 1]>::try_from(fitting(parameter, figures)).ok()?;
        is_alone.then(|| (parameter.name.clone(), value))
    };
    clause.parameters.iter().filter_map(value).collect()
}
