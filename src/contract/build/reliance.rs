//! Finds the claims that each claim's formula speaks of.

use super::Builder;
use crate::contract::{Attribute, Claim, ClaimId, Contract, Expr, Slot, VarId};

impl Builder {
    pub(super) fn relate_claims(&mut self) {
        let contract = &mut self.contract;
        for id in 0..contract.claims.len() {
            let read = |outcome| {
                Some((
                    outcome,
                    contract.slot(contract.claims[id].object, Slot::Attribute(outcome))?,
                ))
            };
            contract.claims[id].outcomes =
                Attribute::OUTCOMES.into_iter().filter_map(read).collect();
        }
        let reads_outcomes = contract.claims.iter().any(|claim| !claim.outcomes.is_empty());
        for id in 0..contract.claims.len() {
            let claim = &contract.claims[id];
            let mut relies_on = claim.triggers.clone();
            relies_on.extend(claim.predecessors.iter().map(|(predecessor, _)| predecessor));
            relies_on.extend(if reads_outcomes { read_by(contract, claim) } else { Vec::new() });
            contract.claims[id].relies_on = relies_on;
        }
        for ledger in &contract.ledgers {
            // A ring gives each of them all the others, with one link each.
            for (movement, next) in
                ledger.movements.iter().zip(ledger.movements.iter().cycle().skip(1))
            {
                contract.claims[movement.claim].relies_on.push(next.claim);
            }
        }
    }
}

fn read_by(contract: &Contract, claim: &Claim) -> Vec<ClaimId> {
    let mut own: Vec<VarId> =
        [Some(claim.arise), Some(claim.due), claim.deadline, claim.limitation]
            .into_iter()
            .flatten()
            .collect();
    if let Some(money) = &claim.money {
        let limits = money.limits.iter().map(|limit| &contract.limits[*limit]);
        let bounds = limits.flat_map(|limit| [limit.sum_min, limit.sum_max, limit.deductible]);
        own.extend(bounds.chain([Some(money.damage), money.min, money.max]).flatten());
    }
    let demanded = claim.requirements.iter().filter_map(|required| required.demand.stated());
    own.extend(
        demanded
            .chain(claim.conditions.iter().map(|(condition, _)| condition))
            .flat_map(Expr::variables),
    );
    let read =
        contract.with_inputs(own).into_iter().filter(|variable| contract.is_outcome(*variable));
    read.filter_map(|outcome| contract.claim_with(outcome)).collect()
}
