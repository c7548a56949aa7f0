//! What formulas read of a claim: `Performed`, `Day`, `Paid` and its other outcomes.

use super::{Encoder, Encoding, Ground};
use crate::contract::{Attribute, ClaimId, Contract};
use crate::smt::Term;

impl Encoding {
    pub fn paid(&self, contract: &Contract, id: ClaimId) -> Term {
        let claim = &contract.claims[id];
        if let Some(money) = &claim.money {
            return self.variable(money.paid);
        }
        let payments = Term::sum(contract.payments(claim).iter().map(|payment| self.term(payment)));
        Term::ite(self.variable(claim.performed), payments, Term::number(0))
    }
}

impl Encoder<'_> {
    pub(super) fn outcomes(&mut self, id: ClaimId) {
        let contract = self.contract;
        let claim = &contract.claims[id];
        for (outcome, read) in &claim.outcomes {
            let performed = self.variable(claim.performed);
            let actual = match outcome {
                Attribute::Arisen => self.encoding.arisen(contract, id),
                Attribute::Performed => performed,
                Attribute::Breached => self.encoding.breached(contract, id),
                Attribute::Day => {
                    Term::ite(performed, self.variable(claim.fulfilled_on()), self.breach_day(id))
                }
                Attribute::Ended => self.encoding.ended(contract, id),
                Attribute::Overdue => self.overdue(id),
                _ => self.encoding.paid(contract, id),
            };
            let aspect = format!("defines-{}", outcome.name().to_lowercase());
            self.rule(
                claim.object,
                &aspect,
                self.variable(*read).equals(actual),
                Ground::Outcome(id, *outcome),
            );
        }
    }
}
