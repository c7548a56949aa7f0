//! A date of a claim, as findings and witnesses name it.

use crate::contract::{ClaimId, Contract, Role, VarId};

/// The due date, the deadline or the expiry of a claim.
#[derive(Clone, Copy, Debug)]
pub(super) struct Date {
    pub claim: ClaimId,
    pub variable: VarId,
    pub is_expiry: bool,
}

impl Date {
    pub fn due(contract: &Contract, claim: ClaimId) -> Self {
        Self { claim, variable: contract.claims[claim].due_by(), is_expiry: false }
    }

    pub fn expiry(contract: &Contract, claim: ClaimId) -> Option<Self> {
        Some(Self { claim, variable: contract.claims[claim].limitation?, is_expiry: true })
    }

    /// Whether it is the deadline of a warranty, on which nothing is due.
    pub fn ends_notice(&self, contract: &Contract) -> bool {
        let claim = &contract.claims[self.claim];
        claim.role == Role::Warranty && !claim.is_covenant() && self.is_deadline(contract)
    }

    pub fn is_deadline(&self, contract: &Contract) -> bool {
        contract.claims[self.claim].deadline == Some(self.variable)
    }
}
