//! Changes to a clause before it is copied: a parameter left out, and another block's ID.

use serde_json::Value;

use super::Clause;
use super::step::ParameterValues;

/// Where a name stands in a text. One that ends in `_` is the start of full names.
fn places<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    let is_in_name = |sign: char| sign.is_alphanumeric() || sign == '_';
    text.match_indices(name).map(|(start, _)| start).filter(move |start| {
        !text[..*start].ends_with(|sign| is_in_name(sign) || sign == '.')
            && (name.ends_with('_') || !text[start + name.len()..].starts_with(is_in_name))
    })
}

pub(super) fn mentions(text: &str, name: &str) -> bool {
    places(text, name).next().is_some()
}

/// The text of a name, a title or a heading is no formula.
fn uses(line: &str, name: &str) -> bool {
    let is_a_name = |left: &&str| left.trim_end().ends_with(".Name") && !line.contains('$');
    mentions(line.split('=').next().filter(is_a_name).unwrap_or(line), name)
}

/// Takes out each parameter that has a `Without` and no value, with its words, lines and role.
pub(super) fn leave_out(clause: &mut Clause, settings: &mut ParameterValues) {
    for parameter in clause.parameters.clone() {
        let given = settings.get(&parameter.name).map(|value| value.0.as_str());
        let value = given.or(parameter.default_value()).unwrap_or_default().trim();
        let is_left_out = value.is_empty() || value.eq_ignore_ascii_case("none");
        let Some(without) = parameter.without.as_ref().filter(|_| is_left_out) else { continue };
        let name = parameter.sets();
        settings.remove(&parameter.name);
        clause.parameters.retain(|kept| kept.name != parameter.name);
        clause.declarations.retain(|line| line.split(':').next().map(str::trim) != Some(name));
        clause.assignments.retain(|line| !uses(line, name));
        clause.assignments.extend(without.assignment.iter().cloned());
        clause.checks.retain(|check| !mentions(check["Holds"].as_str().unwrap_or_default(), name));
        clause.roles.retain(|_, holder| holder != name);
        for text in prose(clause) {
            *text = without.words.iter().fold(text.clone(), |text, it| text.replace(it, ""));
        }
        clause.words_only.retain(|marked| !marked.english.trim().is_empty());
    }
}

fn prose(clause: &mut Clause) -> impl Iterator<Item = &mut String> {
    let marked = clause.words_only.iter_mut();
    let marked = marked.flat_map(|it| [&mut it.english].into_iter().chain(&mut it.german));
    [&mut clause.text].into_iter().chain(&mut clause.german_text).chain(marked)
}

/// Visits each string that can name something in another block.
pub(super) fn each_string(clause: &mut Clause, mut visit: impl FnMut(&mut String)) {
    prose(clause).for_each(&mut visit);
    clause.assignments.iter_mut().chain(clause.roles.values_mut()).for_each(&mut visit);
    let records = clause.checks.iter_mut().chain(&mut clause.waivers);
    for field in records.filter_map(Value::as_object_mut).flat_map(|it| it.values_mut()) {
        if let Value::String(text) = field {
            visit(text);
        }
    }
    for parameter in &mut clause.parameters {
        let default = parameter.default.iter_mut().map(|default| &mut default.0);
        let added = parameter.without.iter_mut().flat_map(|it| &mut it.assignment);
        default.chain(&mut parameter.sets).chain(added).for_each(&mut visit);
    }
}

/// Lets the full names that start with one block's ID start with another's.
pub(super) fn redirect(clause: &mut Clause, from: &str, to: &str) {
    let start = format!("{from}_");
    each_string(clause, |text| {
        for place in places(text, &start).collect::<Vec<_>>().into_iter().rev() {
            text.replace_range(place..place + from.len(), to);
        }
    });
}
