//! Moves and removes blocks, so that the others keep their order whatever their `Index` keys say.

use jsonc_parser::cst::{CstNode, CstObject};
use serde_json::Value;

use super::{ContractFile, input, parsed, properties};
use crate::blocks::BlockId;

const INDEX_KEY: &str = "Index";

impl ContractFile {
    pub fn remove_block(&mut self, block: BlockId) {
        let block = self.blocks.remove(block);
        self.hand_on_index(&block);
        block.remove();
    }

    /// Makes the block the contract's `position`th, with its comments. As a new one, it has no `Index`.
    pub fn move_block(&mut self, block: BlockId, position: BlockId) {
        if block == position {
            return;
        }
        let moved = self.blocks.remove(block);
        self.hand_on_index(&moved);
        properties(&moved, INDEX_KEY).for_each(|index| index.remove());
        let from = place(&moved);
        let behind = position.checked_sub(1).map(|before| place(&self.blocks[before]));
        let rank = |node: &CstNode| match node.element_index() {
            at if at == Some(from) => (behind, true),
            at => (at, false),
        };
        self.list.sort_elements().by_key(rank);
        self.blocks.insert(position, moved);
    }

    /// A block without an index stays behind the one before it in the file, which is about to go.
    fn hand_on_index(&self, block: &CstObject) {
        let next = self.list.elements().get(place(block) + 1).and_then(CstNode::as_object);
        let (Some(own), Some(next)) = (index(block), next) else { return };
        match properties(&next, INDEX_KEY).next() {
            _ if index(&next).is_some() => {}
            Some(unusable) => unusable.set_value(input(&own)),
            None => drop(next.append(INDEX_KEY, input(&own))),
        }
    }
}

/// Where the block stands in the file.
fn place(block: &CstObject) -> usize {
    CstNode::from(block.clone()).element_index().unwrap_or_default()
}

fn index(block: &CstObject) -> Option<Value> {
    let index: Value = parsed(&properties(block, INDEX_KEY).next()?.value()?)?;
    let number = index.as_f64().or_else(|| index.as_str()?.trim().parse().ok())?;
    number.is_finite().then_some(index)
}
