//! A contract that holds a reading: the places behind its ties, and setting a tie aside.

use rustc_hash::FxHashMap;

use super::{ClaimId, Contract, Expr, FactId, FactKind, constants};
use crate::base::words::is_name_character;
use crate::blocks::{BlockId, LineId, Read};

/// Finds places by the names in a line, since periods and names leave no trace in its formula.
pub(crate) struct Places<'a> {
    contract: &'a Contract,
    blocks: FxHashMap<&'a str, BlockId>,
}

impl Places<'_> {
    /// The places that a line names, and then those behind the terms that it names.
    pub fn of_line(&self, line: LineId) -> Vec<BlockId> {
        let document = &self.contract.document;
        let (mut lines, mut seen, mut next) = (vec![line], Vec::new(), 0);
        while let Some(line) = lines.get(next) {
            let names = document.lines[*line].text.split(|sign| !is_name_character(sign));
            for block in names.filter_map(|name| self.blocks.get(name).copied()) {
                if !seen.contains(&block) {
                    seen.push(block);
                    let source = &document.blocks[block];
                    if matches!(source.read, Some(Read::Tie | Read::LikelyTie)) {
                        lines.extend(&source.assignments);
                    }
                }
            }
            next += 1;
        }
        seen.retain(|block| document.blocks[*block].read == Some(Read::Place));
        seen
    }
}

impl Contract {
    pub(crate) fn places(&self) -> Places<'_> {
        let blocks = self.objects.iter().map(|object| (object.id.as_str(), object.block)).collect();
        Places { contract: self, blocks }
    }

    /// What the block of a fact is of a reading.
    pub(crate) fn read_as(&self, fact: FactId) -> Option<Read> {
        self.document.blocks[self.facts[fact].block?].read
    }

    /// Whether a claim was read as a fixed payment for a case that the text leaves open: a termination fee.
    pub(crate) fn is_read_for_a_case(&self, claim: ClaimId) -> bool {
        let claim = &self.claims[claim];
        self.document.blocks[claim.block].read.is_some()
            && claim.money.is_none()
            && !claim.conditions.is_empty()
    }

    /// The same variables and facts, in which these facts say nothing.
    pub(crate) fn without_facts(&self, facts: &[FactId]) -> Self {
        let mut contract = self.clone();
        for fact in facts {
            let fact = &mut contract.facts[*fact];
            (fact.expr, fact.kind) = (Expr::Truth(true), FactKind::Constraint);
        }
        contract.constants = constants::propagate(&contract);
        contract
    }
}
