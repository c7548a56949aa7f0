//! Where a new clause stands in the outline.

use crate::blocks::BlockId;
use crate::contract::{Contract, Type};

/// Whether a block is printed as a heading alone. The caller says, since it depends on the wording.
pub(crate) type IsHeadingOnly = fn(&Contract, BlockId) -> bool;

/// The place of the next block, and the kind of clause that fits there.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub position: BlockId,
    pub level: Type,
}

impl Spot {
    /// Behind a block and the unnumbered ones that belong to its clause, or else at the end.
    pub fn new(
        contract: &Contract,
        after: Option<BlockId>,
        is_heading_only: IsHeadingOnly,
    ) -> Self {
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
        let is_section = is_heading_only(contract, position - 1)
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
