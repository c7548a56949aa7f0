//! Which heading or clause each block stands under.

use super::{Attribute, Contract, Object, ObjectId, Type};
use crate::blocks::BlockId;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// For each block, the headings and clauses that hold it, outermost first.
    pub enclosing: Vec<Vec<ObjectId>>,
}

impl Outline {
    pub(super) fn new(blocks: usize, objects: &[Object]) -> Self {
        let mut declared: Vec<Vec<(usize, ObjectId)>> = vec![Vec::new(); blocks];
        for (id, object) in objects.iter().enumerate().filter(|(_, object)| !object.is_reference) {
            declared[object.block].extend(object.kind.outline_level().map(|level| (level, id)));
        }
        let mut open: Vec<(usize, ObjectId)> = Vec::new();
        let mut enclosing = Vec::with_capacity(blocks);
        for mut own in declared {
            own.sort_unstable();
            // A heading beside a clause number is that clause's title, and ends with it.
            let clause =
                own.iter().find(|(_, id)| objects[*id].kind.is_clause()).map(|(level, _)| *level);
            for (level, id) in &mut own {
                if objects[*id].kind == Type::Head2 {
                    *level = clause.unwrap_or(*level);
                }
            }
            if let Some((outermost, _)) = own.first() {
                open.retain(|(level, _)| level < outermost);
            }
            open.extend(own);
            enclosing.push(open.iter().map(|(_, id)| *id).collect());
        }
        Self { enclosing }
    }
}

impl Contract {
    /// The number of the innermost clause that holds a block, and whether the block declares it.
    pub(crate) fn clause_number(&self, block: BlockId) -> Option<(&str, bool)> {
        self.outline.enclosing[block].iter().rev().find_map(|clause| {
            Some((self.text(*clause, Attribute::Item)?, self.objects[*clause].block == block))
        })
    }

    /// How a reader finds a block: `clause 1.2`, `clause 6.1 a)`, or `clause “Sale”` without an outline.
    pub(crate) fn cite(&self, block: BlockId) -> String {
        let id = &self.document.blocks[block].id;
        match self.clause_number(block) {
            Some((number, true)) => format!("clause {number}"),
            Some((number, false)) => match self.list_marker(block) {
                Some(marker) => format!("clause {number} {marker}"),
                None => format!("clause {number}, block {id}"),
            },
            None => format!("clause “{id}”"),
        }
    }

    /// The `a)` or `(iv)` that a block's text starts with.
    fn list_marker(&self, block: BlockId) -> Option<&str> {
        let word = self.document.blocks[block].text.as_ref()?.text.split_whitespace().next()?;
        let letters = word.strip_suffix(')')?.trim_start_matches('(');
        ((1..=4).contains(&letters.len()) && letters.chars().all(char::is_alphanumeric))
            .then_some(word)
    }
}
