//! What a person can choose from: the library's clauses, and the names that a line can use.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::contract::{Object, Type};
use crate::library::search::{self, Searchable};
use crate::library::{Clause, Template};
use crate::web::editor::{App, fields};
use crate::web::message::{Answer, Refusal, Reply, Request};

pub(super) fn search(app: &App, request: &Request) -> Answer {
    let (language, words) = (request.language()?, request.optional("q").unwrap_or_default());
    let version = app.editor().current.clone();
    let draft = version.draft()?;
    let blocks = 0..draft.contract.document.blocks.len();
    let present: BTreeSet<String> =
        blocks.filter_map(|block| draft.file.string(block, "Clause")).collect();
    let is_missing =
        |need: &&String| !need.split('|').any(|either| present.contains(either.trim()));
    let clause = |(name, clause): (&str, &Clause)| {
        let parameters = clause
            .parameters
            .iter()
            .map(|parameter| fields::offered(&draft.contract, parameter, None));
        json!({
            "name": name,
            "title": clause.title_in(language),
            "category": clause.category,
            "summary": clause.summary,
            "text": clause.text_in(language),
            "needs": clause.needs.iter().filter(is_missing).collect::<Vec<_>>(),
            "parameters": parameters.collect::<Vec<_>>(),
        })
    };
    let template = |(name, template): (&str, &Template)| json!({"name": name, "title": template.title_in(language), "summary": template.summary});
    Ok(Reply::json(&json!({
        "clauses": matching(app.library.clauses.all()?, &words).map(clause).collect::<Vec<_>>(),
        "templates": matching(app.library.templates.all()?, &words).map(template).collect::<Vec<_>>(),
    })))
}

/// Without words, all.
fn matching<'a, T: Searchable>(
    all: Vec<(&'a str, &'a T)>,
    words: &str,
) -> impl Iterator<Item = (&'a str, &'a T)> {
    if words.trim().is_empty() { all } else { search::ranked(all, words) }.into_iter()
}

pub(super) fn completions(app: &App, request: &Request) -> Answer {
    let id: String = request.parameter("block")?;
    let version = app.editor().current.clone();
    let contract = &version.contract;
    let block = contract.document.blocks.iter().position(|block| block.id == id);
    let block = block.ok_or_else(|| Refusal::not_found("clause"))?;
    let (own, others): (Vec<&Object>, Vec<&Object>) =
        contract.objects.iter().partition(|object| object.block == block);
    let own = own.into_iter().map(|object| completion(&object.name, object.kind));
    let others = others.into_iter().filter(|object| object.kind.outline_level().is_none());
    let names = own.chain(others.map(|object| completion(&object.id, object.kind)));
    let types: Vec<&str> = Type::all().map(Type::name).collect();
    Ok(Reply::json(&json!({"names": names.collect::<Vec<_>>(), "types": types})))
}

fn completion(name: &str, kind: Type) -> Value {
    let attributes: Vec<&str> = kind.attribute_names().map(|names| names[0]).collect();
    json!({"name": name, "type": kind.name(), "attributes": attributes})
}
