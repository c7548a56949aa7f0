//! Changes to a draft's blocks that need the library's rules: values, order and numbers.

use std::ops::Range;

use serde_json::{Map, json};

use super::spot::{IsHeadingOnly, Spot};
use super::{Draft, Library, Parameter, Step, references};
use crate::blocks::BlockId;
use crate::blocks::edit::{Entry, List};
use crate::contract::Type;

impl Draft {
    /// Gives a parameter these values, as `add` would write them. An error is a sentence.
    pub fn set_values(
        &mut self,
        block: BlockId,
        parameter: &Parameter,
        values: &[String],
    ) -> Result<(), String> {
        let mut rights = Vec::new();
        for value in values.iter().map(|value| value.trim()).filter(|value| !value.is_empty()) {
            match parameter.kind.is_reference() {
                true => rights.extend(references::right_sides(
                    &self.contract,
                    block,
                    parameter.kind,
                    value,
                )?),
                false => rights.push(parameter.right_side(value, Some(&self.contract))?),
            }
        }
        self.file.set_lines(block, parameter.sets(), &rights);
        Ok(())
    }

    /// Adds a block without words or logic, and returns its ID.
    pub fn add_text(
        &mut self,
        library: &Library,
        after: Option<&str>,
        is_heading_only: IsHeadingOnly,
    ) -> Result<String, String> {
        let mut ids =
            (1..=self.contract.document.blocks.len() + 1).map(|count| format!("Text{count}"));
        let is_free = |id: &String| self.contract.document.blocks.iter().all(|old| old.id != *id);
        let id = ids.find(is_free).unwrap_or_default();
        let block = Map::from_iter([("ID".into(), json!(id)), ("Text".into(), json!(""))]);
        *self = self.add(library, &[Step::Block(block)], after, is_heading_only)?.draft;
        Ok(id)
    }

    pub fn remove(&mut self, block: BlockId) -> Result<(), String> {
        if self.contract.document.blocks.len() == 1 {
            return Err("A contract must keep at least one clause.".into());
        }
        let later = self.counted_clauses(block)?.into_iter().filter(|other| *other != block);
        let later: Vec<BlockId> = later.map(|other| other - 1).collect();
        self.file.remove_block(block);
        self.reread()?;
        self.number(&later).map(drop)
    }

    /// A block, with those that stand under its heading or number. The contract's title stands alone.
    pub fn section(&self, block: BlockId) -> Range<BlockId> {
        let contract = &self.contract;
        let own = contract.opened_by(block).find(|own| contract.objects[*own].kind != Type::Head);
        let later = contract.outline.enclosing[block + 1..].iter();
        let under = later.take_while(|outer| own.is_some_and(|own| outer.contains(&own)));
        block..block + 1 + under.count()
    }

    /// Puts the block, with its [section](Self::section), behind another or first.
    pub fn move_behind(
        &mut self,
        block: BlockId,
        after: Option<BlockId>,
        is_heading_only: IsHeadingOnly,
    ) -> Result<(), String> {
        let section = self.section(block);
        if after.is_some_and(|after| after != block && section.contains(&after)) {
            return Err("A heading cannot be moved behind one of its own clauses.".into());
        }
        let position = match after {
            Some(after) if after == block => block,
            Some(after) if after > block => after + 1 - section.len(),
            _ => after.map_or(0, |after| after + 1),
        };
        if position == block {
            return Ok(());
        }
        let counted = self.counted_clauses(block.min(position))?;
        let is_a_copy = counted.contains(&block) && self.file.string(block, "Clause").is_some();
        if is_a_copy && section.len() == 1 {
            self.set_level(block, self.level_at(block, position, is_heading_only)?);
        }
        for moved in 0..section.len() {
            match position < block {
                true => self.file.move_block(block + moved, position + moved),
                false => self.file.move_block(block, position + section.len() - 1),
            }
        }
        self.reread()?;
        let new_place = |old: BlockId| {
            if section.contains(&old) {
                return position + old - block;
            }
            let without = if old > block { old - section.len() } else { old };
            if without >= position { without + section.len() } else { without }
        };
        self.number(&counted.into_iter().map(new_place).collect::<Vec<_>>()).map(drop)
    }

    /// The kind of clause that the block would be if it were added there.
    fn level_at(
        &self,
        block: BlockId,
        position: BlockId,
        is_heading_only: IsHeadingOnly,
    ) -> Result<Type, String> {
        let Some(before) = position.checked_sub(1) else { return Ok(Type::Clause1) };
        let mut others = self.copy()?;
        others.file.remove_block(block);
        others.reread()?;
        Ok(Spot::new(&others.contract, Some(before), is_heading_only).level)
    }

    fn set_level(&mut self, block: BlockId, level: Type) {
        let contract = &self.contract;
        let Some(clause) = contract.own_clause(block) else { return };
        let clause = &contract.objects[clause];
        let mut entries = self.file.entries(block, List::Declarations);
        let old = &contract.document.lines[clause.line].text;
        for entry in entries.iter_mut().filter(|entry| clause.kind != level && entry.line == *old) {
            *entry = Entry::of_line(format!("{}:{}", clause.name, level.name()));
        }
        self.file.set_entries(block, List::Declarations, &entries);
    }
}
