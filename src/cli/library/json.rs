//! The library, for programs.

use std::path::Path;

use serde_json::{Value, json};

use super::Listing;
use crate::library::{Clause, Library, Parameter, Step, Template};
use crate::values::language::Language;

pub(super) fn listing(library: &Library, listing: &Listing<'_>, language: Language) -> String {
    let clauses: Vec<Value> = (listing.clauses.iter())
        .map(|(name, clause)| clause_entry(library, name, clause, language))
        .collect();
    let templates: Vec<Value> = (listing.templates.iter())
        .map(|(name, template)| template_entry(library, name, template, language))
        .collect();
    document([json!({"clauses": clauses, "templates": templates})])
}

pub(super) fn clause(library: &Library, name: &str, clause: &Clause, language: Language) -> String {
    let details = json!({
        "id": clause.id,
        "keywords": clause.keywords,
        "needs": clause.needs,
        "parameters": clause.parameters.iter().map(parameter).collect::<Vec<_>>(),
        "text": clause.text_in(language),
        "declarations": clause.declarations,
        "assignments": clause.assignments,
        "checks": clause.checks,
        "roles": clause.roles,
        "words_only": clause.words_only_in(language).collect::<Vec<_>>(),
    });
    document([clause_entry(library, name, clause, language), details])
}

pub(super) fn template(
    library: &Library,
    name: &str,
    template: &Template,
    language: Language,
) -> String {
    let step = |step: &Step| match step {
        Step::Clause(used) => json!({"clause": used.clause, "set": used.settings, "id": used.id}),
        Step::Heading(heading) => json!({"heading": heading.in_language(language)}),
        Step::Block(keys) => json!({"block": keys}),
    };
    let steps: Vec<Value> = template.steps.iter().map(step).collect();
    document([template_entry(library, name, template, language), json!({"steps": steps})])
}

fn clause_entry(library: &Library, name: &str, clause: &Clause, language: Language) -> Value {
    json!({
        "name": name,
        "title": clause.title_in(language),
        "category": clause.category,
        "summary": clause.summary,
        "file": library.clauses.file(name).map(Path::to_string_lossy),
    })
}

fn template_entry(library: &Library, name: &str, template: &Template, language: Language) -> Value {
    json!({
        "name": name,
        "title": template.title_in(language),
        "summary": template.summary,
        "file": library.templates.file(name).map(Path::to_string_lossy),
    })
}

fn parameter(parameter: &Parameter) -> Value {
    json!({
        "name": parameter.name,
        "type": parameter.kind,
        "sets": parameter.sets(),
        "help": parameter.help,
        "default": parameter.default_value(),
        "choices": parameter.choices,
        "required": parameter.is_required(),
        "range": parameter.range,
        "usual": parameter.usual,
    })
}

/// One line, with the fields of all parts.
fn document<const N: usize>(parts: [Value; N]) -> String {
    let mut document = json!({"format": 1});
    for (key, value) in parts.iter().filter_map(Value::as_object).flatten() {
        document[key] = value.clone();
    }
    format!("{document}\n")
}
