//! Accepts a suggestion: the block gets a library clause's logic, and keeps its wording.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::json;

use super::Suggestion;
use crate::blocks::BlockId;
use crate::library::{Adoption, Draft, Library, ParameterValue, Use};

pub(crate) const KEY: &str = "Suggestions";
/// Ends a cycle of clauses that need one another.
const DEEPEST: usize = 20;

type Values = BTreeMap<String, String>;

pub(crate) struct Accepted {
    pub draft: Draft,
    /// The clauses that were brought in for it, and then the accepted one.
    pub adoptions: Vec<Adoption>,
}

/// The suggestions of each block that has any, by its ID.
pub(crate) fn suggestions(contract: &[u8]) -> Result<BTreeMap<String, Vec<Suggestion>>, String> {
    let draft = Draft::read("contract", contract)?;
    let blocks = draft.contract.document.blocks.iter().enumerate();
    let all = blocks.map(|(block, source)| (source.id.clone(), suggestions_of(&draft, block)));
    Ok(all.filter(|(_, list)| !list.is_empty()).collect())
}

/// What is no suggestion is passed over, since none has any effect.
pub(crate) fn suggestions_of(draft: &Draft, block: BlockId) -> Vec<Suggestion> {
    let list = draft.json_under(block, KEY).unwrap_or_default();
    let items = list.as_array().into_iter().flatten();
    items.filter_map(|item| Suggestion::deserialize(item).ok()).collect()
}

/// Gives a block any clause of the library, or else its best suggestion.
pub(crate) fn accept_clause(
    draft: &Draft,
    id: &str,
    clause: Option<&str>,
    values: &Values,
    library: &Library,
) -> Result<Accepted, String> {
    let block = draft.block(id)?;
    let mut others = suggestions_of(draft, block);
    let name = clause.map(str::to_owned).or_else(|| Some(others.first()?.clause.clone()));
    let name = name.ok_or(format!("block `{id}` has no suggestion. Name a library clause."))?;
    let mut set =
        others.iter().find(|one| one.clause == name).map_or(Values::new(), |one| one.set.clone());
    set.extend(values.clone());
    others.retain(|other| other.clause != name);
    let mut accepted = Accepted { draft: draft.copy()?, adoptions: Vec::new() };
    accepted.draft.put_key(block, KEY, (!others.is_empty()).then(|| json!(others)).as_ref());
    accepted.bring_needs(&name, library, 0)?;
    let adoption = accepted.draft.adopt(library, &used(&name, set), Some(id))?;
    accepted.adoptions.push(adoption);
    accepted.draft.ensure_no_new_flaw(draft)?;
    Ok(accepted)
}

fn used(clause: &str, values: Values) -> Use {
    let settings = values.into_iter().map(|(name, value)| (name, ParameterValue(value))).collect();
    Use { clause: clause.to_owned(), settings, id: None }
}

impl Accepted {
    /// A missing clause comes in without wording, with the values that the text has for it.
    fn bring_needs(&mut self, name: &str, library: &Library, depth: usize) -> Result<(), String> {
        if depth > DEEPEST {
            return Err(format!("`{name}` needs clauses that need it in turn."));
        }
        for need in &library.clauses.get(name)?.needs {
            let choices: Vec<&str> = need.split('|').map(str::trim).collect();
            if choices.iter().any(|choice| self.draft.has_clause(choice)) {
                continue;
            }
            let first = || Suggestion { clause: choices[0].to_owned(), set: Values::new() };
            let Suggestion { clause, set } = self.best_suggestion(&choices).unwrap_or_else(first);
            self.bring_needs(&clause, library, depth + 1)?;
            self.adoptions.push(self.draft.adopt(library, &used(&clause, set), None)?);
        }
        Ok(())
    }

    /// Of the blocks whose best suggestion is one of these clauses, the first with most values.
    fn best_suggestion(&self, clauses: &[&str]) -> Option<Suggestion> {
        let blocks = 0..self.draft.contract.document.blocks.len();
        let best = blocks.filter_map(|block| suggestions_of(&self.draft, block).into_iter().next());
        best.filter(|one| clauses.contains(&one.clause.as_str()))
            .rev()
            .max_by_key(|one| one.set.len())
    }
}
