//! Accepts a suggestion: the block gets a library clause's logic, and keeps its wording.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::json;

use super::Suggestion;
use super::values::{self, Values};
use crate::base::words;
use crate::blocks::BlockId;
use crate::blocks::parameter::Kind;
use crate::library::{Adoption, Clause, Draft, Library, ParameterValue, Use};
use crate::reading::deal::claims::STANDS_FOR;
use crate::values::language::Language;
use crate::values::parse::{self, Notation};

pub(crate) const KEY: &str = "Suggestions";
/// Ends a cycle of clauses that need one another.
const DEEPEST: usize = 20;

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
    let id = &draft.contract.document.blocks[block].id;
    let mut others = suggestions_of(draft, block);
    let name = clause.map(str::to_owned).or_else(|| Some(others.first()?.clause.clone()));
    let name = name.ok_or(format!("block `{id}` has no suggestion. Name a library clause."))?;
    let mut set =
        others.iter().find(|one| one.clause == name).map_or(Values::new(), |one| one.set.clone());
    set.extend(values.clone());
    complete(&mut set, draft, block, &name, library.clauses.get(&name)?)?;
    others.retain(|other| other.clause != name);
    let mut accepted = Accepted { draft: draft.copy()?, adoptions: Vec::new() };
    accepted.draft.put_key(block, KEY, (!others.is_empty()).then(|| json!(others)).as_ref());
    accepted.bring_needs(&name, library, 0)?;
    accepted.adopt(library, &name, set, Some(id))?;
    accepted.draft.ensure_no_new_flaw(draft)?;
    Ok(accepted)
}

/// Adds what the agreement says for the parameters that have no value, or asks which value is meant.
fn complete(
    set: &mut Values,
    draft: &Draft,
    block: BlockId,
    name: &str,
    clause: &Clause,
) -> Result<(), String> {
    let text = draft.contract.document.blocks[block].text.as_ref();
    let text = text.map(|text| text.text.replace("$$", "$")).unwrap_or_default();
    let figures = parse::find(&text, Notation::of(&text, Language::of_text(&text)));
    let elsewhere = best_suggestion(draft, &[name]).filter(|_| values::has_roles(name));
    let mut elsewhere = elsewhere.map(|suggestion| suggestion.set).unwrap_or_default();
    let (mut alone, mut open) = (values::without_rival(clause, &text, &figures), Vec::new());
    for parameter in &clause.parameters {
        let name = &parameter.name;
        let mut fitting = values::fitting(parameter, &figures);
        fitting.retain(|value| !set.values().any(|taken| taken == value));
        let read = || elsewhere.remove(name).filter(|_| fitting.is_empty());
        match set.get(name).cloned().or(alone.remove(name)).or_else(read) {
            Some(value) => drop(set.insert(name.clone(), value)),
            None if !fitting.is_empty() => {
                open.push(format!("`{name}` (the text has {})", words::short_list(fitting, 4)));
            }
            // Nothing tells whether the text has such a name, number or choice.
            None if matches!(
                parameter.kind,
                Kind::Text | Kind::Integer | Kind::Number | Kind::Choice
            ) && !parameter.optional
                && !text.is_empty() =>
            {
                open.push(format!("`{name}`"));
            }
            None => {}
        }
    }
    match open.is_empty() {
        true => Ok(()),
        false => Err(format!(
            "set {}, since a default must not pass for what the agreement says.",
            words::list(&open, "and")
        )),
    }
}

/// Of the suggestions of these clauses, the first with most values. Only a block's best one counts, or a role's.
fn best_suggestion(draft: &Draft, clauses: &[&str]) -> Option<Suggestion> {
    let blocks = 0..draft.contract.document.blocks.len();
    let all = blocks.flat_map(|block| suggestions_of(draft, block).into_iter().enumerate());
    let good = all.filter(|(rank, one)| *rank == 0 || values::has_roles(&one.clause));
    let meant = good.filter(|(_, one)| clauses.contains(&one.clause.as_str()));
    meant.min_by_key(|(rank, one)| (Reverse(one.set.len()), *rank)).map(|(_, one)| one)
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
            let Suggestion { clause, set } =
                best_suggestion(&self.draft, &choices).unwrap_or_else(first);
            self.bring_needs(&clause, library, depth + 1)?;
            self.adopt(library, &clause, set, None)?;
        }
        Ok(())
    }

    /// The clause takes the place of the claims that were read for it.
    fn adopt(
        &mut self,
        library: &Library,
        clause: &str,
        values: Values,
        into: Option<&str>,
    ) -> Result<(), String> {
        let stands_for = |block: &BlockId| {
            let clauses = self.draft.json_under(*block, STANDS_FOR).unwrap_or_default();
            clauses.as_array().is_some_and(|all| all.iter().any(|name| name == clause))
        };
        let blocks = &self.draft.contract.document.blocks;
        let read = (0..blocks.len()).filter(|block| blocks[*block].read.is_some()).find(stands_for);
        read.map_or(Ok(()), |block| self.draft.give_up(block))?;
        let settings = values.into_iter().map(|(name, value)| (name, ParameterValue(value)));
        let used = Use { clause: clause.to_owned(), settings: settings.collect(), id: None };
        self.adoptions.push(self.draft.adopt(library, &used, into)?);
        Ok(())
    }
}
