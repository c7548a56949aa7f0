//! Traces values back to the unknowns that they are computed from.

use std::collections::BTreeSet;

use crate::contract::{Attribute, Contract, Domain, FactKind, Role, Slot, VarId};

pub(crate) fn of(contract: &Contract, variables: &[VarId]) -> Vec<VarId> {
    let (mut seen, mut sources) = (BTreeSet::new(), BTreeSet::new());
    let mut open = variables.to_vec();
    while let Some(variable) = open.pop() {
        if !seen.insert(variable) || contract.constant_words(variable).is_some() {
            continue;
        }
        let inputs = inputs(contract, variable);
        let declared = &contract.variables[variable];
        let is_free =
            inputs.is_empty() || declared.slot == Slot::Day || contract.is_outcome(variable);
        if is_free && declared.domain != Domain::Identity {
            sources.insert(variable);
        }
        open.extend(inputs);
    }
    sources.into_iter().collect()
}

/// Whether an amount rests on one that the contract leaves open.
pub(crate) fn is_open_amount(contract: &Contract, amount: VarId) -> bool {
    of(contract, &[amount]).iter().any(|source| contract.variables[*source].domain == Domain::Real)
}

fn inputs(contract: &Contract, variable: VarId) -> Vec<VarId> {
    let equations =
        contract.stating(variable).filter(|fact| matches!(fact.kind, FactKind::Equation { .. }));
    let mut inputs: Vec<VarId> = equations
        .flat_map(|fact| fact.expr.variables())
        .filter(|input| *input != variable)
        .collect();
    let Some(claim) = contract.claim_with(variable).map(|claim| &contract.claims[claim]) else {
        return inputs;
    };
    let is_unstated = contract.stating(variable).next().is_none();
    if contract.variables[variable].slot == Slot::Attribute(Attribute::Day) {
        inputs.push(claim.day);
    } else if variable == claim.day {
        inputs.push(claim.due);
    } else if variable == claim.due && is_unstated {
        inputs.push(claim.arise);
    } else if variable == claim.arise && is_unstated {
        let triggers = claim.triggers.iter().map(|trigger| &contract.claims[*trigger]);
        inputs.extend(triggers.map(|trigger| {
            if trigger.role == Role::Warranty { trigger.day } else { trigger.due_by() }
        }));
        inputs.extend(claim.is_root().then_some(contract.signing));
    }
    inputs.extend(
        claim.inherited.iter().filter(|(own, _)| *own == variable).flat_map(|(_, theirs)| theirs),
    );
    inputs
}
