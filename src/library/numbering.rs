//! Where a new clause stands in the outline, and the numbers that clauses get.
//!
//! Numbers are written into the file as `Item` lines, so that findings and queries can use them.

use super::Draft;
use crate::blocks::BlockId;
use crate::contract::{Attribute, Contract, ObjectId, Type};
use crate::prose::{Document, Language};

/// The place of the next block, and the kind of clause that fits there.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub position: BlockId,
    pub level: Type,
}

impl Spot {
    /// Behind a block and the unnumbered ones that belong to its clause, or else at the end.
    pub fn new(contract: &Contract, after: Option<BlockId>) -> Self {
        let blocks = contract.document.blocks.len();
        let before = after.unwrap_or(blocks - 1);
        let level_of = |block: BlockId| {
            let enclosing = contract.outline.enclosing.get(block)?.iter();
            enclosing.map(|outer| contract.objects[*outer].kind).rfind(|kind| kind.is_clause())
        };
        let Some(level) = level_of(before) else {
            return Self { position: before + 1, level: Type::Clause1 };
        };
        let opens = |block: &BlockId| contract.opened_by(*block).next().is_some();
        let position = (before + 1..blocks).find(opens).unwrap_or(blocks);
        let last = &Document::new(contract, Language::English).passages[position - 1];
        let is_section = last.heading.is_some() && last.paragraphs.is_empty()
            || level_of(position).is_some_and(|next| next.outline_level() > level.outline_level());
        let level = match level {
            Type::Clause1 if is_section => Type::Clause2,
            _ if is_section => Type::Clause3,
            _ if after.is_none() => Type::Clause1,
            _ => level,
        };
        Self { position, level }
    }
}

/// The innermost clause that a block declares.
fn own_clause(contract: &Contract, block: BlockId) -> Option<ObjectId> {
    contract.opened_by(block).filter(|own| contract.objects[*own].kind.is_clause()).last()
}

fn item(contract: &Contract, block: BlockId) -> Option<&str> {
    contract.text(own_clause(contract, block)?, Attribute::Item)
}

fn number(contract: &Contract, block: BlockId) -> Option<&str> {
    contract.outline.numbers.get(&own_clause(contract, block)?).map(String::as_str)
}

impl Draft {
    /// The library's clauses from `start` on whose numbers merely count up, and so may move.
    /// A number that a person chose stays.
    pub(super) fn counted_clauses(&self, start: BlockId) -> Result<Vec<BlockId>, String> {
        let blocks = start..self.contract.document.blocks.len();
        let mut copied: Vec<BlockId> =
            blocks.filter(|block| self.file.string(*block, "Clause").is_some()).collect();
        if !copied.is_empty() {
            let counted = self.without_numbers(&copied)?;
            copied.retain(|block| item(&self.contract, *block) == number(&counted, *block));
        }
        Ok(copied)
    }

    /// Gives these blocks the numbers that follow from their places.
    pub(super) fn number(&mut self, blocks: &[BlockId]) -> Result<(), String> {
        let counted = self.without_numbers(blocks)?;
        for block in blocks.iter().copied() {
            let new =
                number(&counted, block).filter(|new| item(&self.contract, block) != Some(new));
            if let Some(new) = new.map(str::to_owned) {
                self.set_item(block, &[new]);
            }
        }
        self.reread()
    }

    fn without_numbers(&self, blocks: &[BlockId]) -> Result<Contract, String> {
        let mut scratch = self.copy()?;
        blocks.iter().for_each(|block| scratch.set_item(*block, &[]));
        scratch.reread().map(|()| scratch.contract)
    }

    fn set_item(&mut self, block: BlockId, values: &[String]) {
        if let Some(clause) = own_clause(&self.contract, block) {
            let left = format!("{}.Item", self.contract.objects[clause].name);
            self.file.set_lines(block, &left, values);
        }
    }
}
