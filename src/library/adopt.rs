//! Gives a block that has its own wording the logic of a library clause.

use std::collections::BTreeSet;

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::draft::FORMER_ID;
use super::neighbours::Neighbours;
use super::new_block::{NewBlock, free_name};
use super::{Clause, Draft, Library, Step, Use};
use crate::blocks::BlockId;
use crate::blocks::annotations::ROLES_KEY;
use crate::blocks::edit::List;
use crate::contract::Type;

/// Marks a block that only stands in for a clause that another needs.
const STAND_IN: &str = "StandIn";
const STAND_IN_NOTE: &str = "% Assumed: no clause of the text has been accepted for this logic.";

/// What [`Draft::adopt`] did.
pub(crate) struct Adoption {
    pub clause: String,
    /// The ID of the block that has the logic.
    pub id: String,
    pub values: Vec<(String, String)>,
    /// Each parameter that took its default, with that value.
    pub defaults: Vec<(String, String)>,
}

impl Draft {
    pub fn json_under(&self, block: BlockId, key: &str) -> Option<Value> {
        self.file.value(block, key)
    }

    /// For a key that the contract does not read.
    pub fn put_key(&mut self, block: BlockId, key: &str, value: Option<&Value>) {
        self.file.put_key(block, key, value);
    }

    /// Removes a block that a clause is about to replace, although others may refer to it.
    pub fn give_up(&mut self, block: BlockId) -> Result<(), String> {
        self.file.remove_block(block);
        self.reread()
    }

    pub fn has_clause(&self, name: &str) -> bool {
        self.blocks_of(name).next().is_some()
    }

    pub fn ensure_no_new_flaw(&self, before: &Self) -> Result<(), String> {
        before.check_lines(&self.contract)
    }

    fn blocks_of(&self, clause: &str) -> impl Iterator<Item = BlockId> {
        let is_it =
            move |block: &BlockId| self.file.string(*block, "Clause").as_deref() == Some(clause);
        (0..self.contract.document.blocks.len()).filter(is_it)
    }

    /// Puts the clause's logic into the block `into`, or else into a stand-in without wording.
    pub fn adopt(
        &mut self,
        library: &Library,
        used: &Use,
        into: Option<&str>,
    ) -> Result<Adoption, String> {
        let clause = library.clauses.get(&used.clause)?;
        let (block, id) = self.make_room(library, &used.clause, clause, into)?;
        let step = Step::Clause(Use { id: Some(id.clone()), ..used.clone() });
        let copy = NewBlock::new(
            library,
            &step,
            Type::Clause1,
            &mut BTreeSet::new(),
            &mut Neighbours::default(),
        )?;
        let clause = copy.clause().map_or(clause, |(_, tailored)| tailored);
        self.file.put_key(block, "Clause", Some(&json!(used.clause)));
        self.extend(block, List::Declarations, &clause.declarations);
        // What a value names is looked up in the contract with the new declarations.
        self.reread()?;
        let defaults = copy.defaults();
        let noted = defaults.iter().map(|(name, value)| {
            format!("% Assumed: {name} is not from the text. The library's default is {value}")
        });
        let notes = into.is_none().then(|| STAND_IN_NOTE.to_owned()).into_iter().chain(noted);
        let lines = [notes.collect(), copy.parameter_lines((&self.contract, block))?].concat();
        self.extend(block, List::Assignments, &[&lines[..], &clause.assignments].concat());
        self.extend(block, List::Checks, &clause.checks);
        self.extend(block, List::Waivers, &clause.waivers);
        self.file.put_key(block, "Parameters", Some(&json!(clause.parameters)));
        let roles = (!clause.roles.is_empty()).then(|| json!(clause.roles));
        self.file.put_key(block, ROLES_KEY, roles.as_ref());
        self.file.put_key(block, STAND_IN, into.is_none().then_some(&Value::Bool(true)));
        self.reread()?;
        let values = used.settings.iter().map(|(name, value)| (name.clone(), value.0.clone()));
        Ok(Adoption { clause: used.clause.clone(), id, values: values.collect(), defaults })
    }

    fn extend(&mut self, block: BlockId, list: List, items: &[impl Serialize]) {
        items.iter().for_each(|item| self.file.append(block, list, &json!(item)));
    }

    /// The block that gets the logic, and its ID. The clause's stand-in goes.
    fn make_room(
        &mut self,
        library: &Library,
        name: &str,
        clause: &Clause,
        into: Option<&str>,
    ) -> Result<(BlockId, String), String> {
        let stand_in = self.blocks_of(name).find(|old| self.json_under(*old, STAND_IN).is_some());
        if let Some(old) = stand_in {
            self.file.remove_block(old);
            self.reread()?;
        }
        let blocks = &self.contract.document.blocks;
        let mut taken: BTreeSet<String> = blocks.iter().map(|block| block.id.clone()).collect();
        let free = free_name(&clause.id, &mut taken);
        let position = match into.map(|id| self.block(id)).transpose()? {
            Some(block) => match self.file.string(block, "Clause") {
                Some(own) if own == name => return Err(format!("the block already has `{name}`.")),
                // Two clauses may declare the same names, so a second gets a block of its own.
                Some(_) => block + 1,
                None if free == clause.id && is_referred_to(library, &clause.id)? => {
                    self.file.put_key(block, FORMER_ID, Some(&json!(blocks[block].id)));
                    self.file.put_key(block, "ID", Some(&json!(free)));
                    return Ok((block, free));
                }
                None => return Ok((block, blocks[block].id.clone())),
            },
            // Before the first clause, so that no finding cites one for it.
            None => (1..blocks.len())
                .find(|block| self.contract.clause_number(*block).is_some())
                .unwrap_or(blocks.len()),
        };
        self.file.insert_block(position, &Map::from_iter([("ID".to_owned(), json!(free))]));
        Ok((position, free))
    }
}

/// Whether a clause of the library reaches a block of this ID by a full name.
fn is_referred_to(library: &Library, id: &str) -> Result<bool, String> {
    let start = format!("{id}_");
    Ok(library.clauses.all()?.iter().any(|(_, clause)| {
        let logic = json!([clause.assignments, clause.checks, clause.parameters]);
        logic.to_string().contains(&start)
    }))
}
