//! An answer in words, as the terminal and the editor both show it.

use serde::Serialize;

use crate::analysis::Execution;
use crate::base::rule::Outcome;
use crate::base::words;
use crate::blocks::BlockId;
use crate::contract::{ClaimId, Contract};

pub(crate) type Sheet = Vec<Section>;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Section {
    pub heading: String,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Item {
    pub text: String,
    /// The ID of the block that it is about.
    pub block: Option<String>,
    pub details: Vec<String>,
}

impl Item {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn in_block(contract: &Contract, block: BlockId, text: &str) -> Self {
        Self {
            block: Some(contract.document.blocks[block].id.clone()),
            ..Self::new(contract.capitalised(text))
        }
    }

    pub fn of_claim(contract: &Contract, claim: ClaimId, text: &str) -> Self {
        Self::in_block(contract, contract.claims[claim].block, text)
    }

    /// Adds the breaches and remedies of an execution, and the events of the given claims.
    pub fn with_events(
        mut self,
        contract: &Contract,
        execution: Option<&Execution>,
        told: impl Fn(ClaimId) -> bool,
    ) -> Self {
        for event in execution.iter().flat_map(|execution| &execution.events) {
            let claim = &contract.claims[event.subject];
            let is_notable = (event.outcome == Outcome::Breached) == claim.is_promise();
            if told(event.subject) || is_notable && event.outcome != Outcome::Ended {
                self.details.push(format!(
                    "{}: {} ({})",
                    words::capitalised(&event.when),
                    event.description,
                    contract.cite(claim.block)
                ));
            }
        }
        self.details.extend(
            execution
                .filter(|execution| !execution.replayed)
                .map(|_| "Not replayed: it has an irrational value.".into()),
        );
        self
    }
}
