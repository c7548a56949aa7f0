//! The comment over each assertion of a file: what it says, its clause and its source lines.

use std::mem::{Discriminant, discriminant};

use rustc_hash::FxHashSet;

use super::{Ground, Origin};
use crate::base::words;
use crate::blocks::LineId;
use crate::contract::Contract;

/// So many comments, which are those nearest to the question, are complete.
const IN_FULL: usize = 16;

/// Later comments do not quote their lines, and put no rule or line into words a second time.
pub(super) struct Notes<'a> {
    contract: &'a Contract,
    count: usize,
    explained: FxHashSet<(Discriminant<Ground>, &'a [LineId])>,
}

impl<'a> Notes<'a> {
    pub fn new(contract: &'a Contract) -> Self {
        Self { contract, count: 0, explained: FxHashSet::default() }
    }

    pub fn next(&mut self, origin: &'a Origin) -> String {
        let contract = self.contract;
        self.count += 1;
        let is_full = self.count <= IN_FULL;
        let is_stated = matches!(
            origin.ground,
            Ground::Fact(_) | Ground::Requirement(..) | Ground::Condition(..) | Ground::Waiting(..)
        );
        let kind = (discriminant(&origin.ground), if is_stated { &origin.lines[..] } else { &[] });
        let is_new = self.explained.insert(kind);
        let said = || words::capitalised(&origin.ground.words(contract));
        let Some(block) = origin.block else {
            return format!("{}. This holds in every contract.", said());
        };
        let source = &contract.document.blocks[block];
        if let Some(words) = &source.words {
            let place = source.source.as_ref().map(|place| format!(" From {place}:"));
            return format!("{}.{} {words}", said(), place.unwrap_or_default());
        }
        let line = |line: &LineId| {
            let line = &contract.document.lines[*line];
            match is_full {
                true => format!("line {}: {}", line.place.line, words::shortened(&line.text, 200)),
                false => format!("line {}", line.place.line),
            }
        };
        let lines: Vec<String> = origin.lines.iter().take(3).map(line).collect();
        let place = format!("From {}, {}", contract.cite(block), lines.join("; "));
        if is_full || is_new { format!("{}. {place}", said()) } else { place }
    }
}
