//! The numbers that clauses get.
//!
//! Numbers are written into the file as `Item` lines, so that findings and queries can use them.

use super::Draft;
use super::new_block::{SECTION_ID, SECTION_TEXT};
use crate::blocks::BlockId;
use crate::contract::{Attribute, Contract};

fn item(contract: &Contract, block: BlockId) -> Option<&str> {
    contract.text(contract.own_clause(block)?, Attribute::Item)
}

fn number(contract: &Contract, block: BlockId) -> Option<&str> {
    contract.outline.numbers.get(&contract.own_clause(block)?).map(String::as_str)
}

/// The number for a clause that comes before a `1` or `3.1` that must stay: `0` or `3.0`.
fn number_before_the_first(contract: &Contract, block: BlockId) -> Option<String> {
    let enclosing = |block: BlockId| contract.outline.enclosing[block].iter().copied();
    let parent = |block: BlockId| {
        let mut outer = enclosing(block).filter(|outer| contract.objects[*outer].block != block);
        outer.rfind(|outer| contract.objects[*outer].kind.is_clause())
    };
    let is_sibling =
        |other: BlockId| contract.own_clause(other).is_some() && parent(other) == parent(block);
    if (0..block).any(is_sibling) {
        return None;
    }
    let numbers = &contract.outline.numbers;
    let stem = parent(block).map(|parent| format!("{}.", numbers[&parent].trim_end_matches('.')));
    let mut free = stem.unwrap_or_default();
    if number(contract, block)? == format!("{free}1") {
        return None;
    }
    free.push('0');
    while numbers.values().any(|taken| *taken == free) {
        free.push('0');
    }
    Some(free)
}

impl Draft {
    /// The library's clauses from `start` on whose numbers merely count up, and so may move.
    /// A number that a person chose, or that something else depends on, stays.
    pub(super) fn counted_clauses(&self, start: BlockId) -> Result<Vec<BlockId>, String> {
        let contract = &self.contract;
        let (mut copied, written): (Vec<BlockId>, Vec<BlockId>) = (start
            ..contract.document.blocks.len())
            .filter(|block| contract.own_clause(*block).is_some())
            .partition(|block| self.is_from_library(*block));
        let is_under_a_copy = |block: &BlockId| {
            let mut enclosing = contract.outline.enclosing[*block].iter();
            enclosing.any(|outer| copied.contains(&contract.objects[*outer].block))
        };
        let is_queried = contract.document.lines.iter().any(|line| line.text.contains("@Item"));
        if copied.is_empty() || is_queried || written.iter().any(is_under_a_copy) {
            return Ok(Vec::new());
        }
        let counted = self.without_numbers(&copied)?;
        copied.retain(|block| item(contract, *block) == number(&counted, *block));
        Ok(copied)
    }

    fn is_from_library(&self, block: BlockId) -> bool {
        self.file.string(block, "Clause").is_some()
            || self.contract.document.blocks[block].id.starts_with(SECTION_ID)
                && self.file.string(block, "Text").is_some_and(|text| text == SECTION_TEXT)
    }

    /// Gives these blocks the numbers that follow from their places. Returns how many had another.
    pub(super) fn number(&mut self, blocks: &[BlockId]) -> Result<usize, String> {
        let counted = self.without_numbers(blocks)?;
        let mut changed = 0;
        for block in blocks.iter().copied() {
            let old = item(&self.contract, block);
            let new = number_before_the_first(&counted, block)
                .or_else(|| number(&counted, block).map(str::to_owned));
            if let Some(new) = new.filter(|new| old != Some(new)) {
                changed += usize::from(old.is_some());
                self.set_item(block, &[new]);
            }
        }
        self.reread().map(|()| changed)
    }

    fn without_numbers(&self, blocks: &[BlockId]) -> Result<Contract, String> {
        let mut scratch = self.copy()?;
        blocks.iter().for_each(|block| scratch.set_item(*block, &[]));
        scratch.reread().map(|()| scratch.contract)
    }

    fn set_item(&mut self, block: BlockId, values: &[String]) {
        if let Some(clause) = self.contract.own_clause(block) {
            let left = format!("{}.Item", self.contract.objects[clause].name);
            self.file.set_lines(block, &left, values);
        }
    }
}
