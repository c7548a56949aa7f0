//! Holds back what only follows from a value that is missing or was refused. That is an error of its own.

use super::{Execution, Finding, sources};
use crate::base::rule::Rule;
use crate::contract::{Attribute, Claim, Contract, Expr, FactKind, Holds, VarId};
use crate::encode::{Encoding, Ground};

pub(super) fn allow_for(
    contract: &Contract,
    encoding: Option<&Encoding>,
    findings: &mut Vec<Finding>,
    execution: &mut Option<Execution>,
) {
    let is_cause =
        |finding: &Finding| matches!(finding.rule, Rule::BadAssignment | Rule::MissingEssential);
    // Where the cause is waived or not shown, nothing else would keep the contract from being called sound.
    let is_shown =
        |finding: &Finding| is_cause(finding) && !super::waivers::is_waived(contract, finding);
    if contract.gaps.attributes.is_empty() || !findings.iter().any(is_shown) {
        return;
    }
    findings.retain(|finding| {
        let claim = finding.subject.map(|claim| &contract.claims[claim]);
        let follows = match finding.rule {
            Rule::BadAssignment => {
                finding.lines().any(|line| contract.gaps.sequels.contains(&line))
            }
            Rule::NoDueDate => claim.is_some_and(|claim| {
                lacks(contract, claim, Attribute::Deadline)
                    || contract.rests_on_a_gap(vec![claim.due, claim.arise])
            }),
            _ if finding.query.is_none() => false,
            Rule::OutOfRange | Rule::DealRule => contract.facts.iter().any(|fact| {
                finding.lines().any(|line| fact.lines.contains(&line))
                    && contract.rests_on_a_gap(fact.expr.variables())
            }),
            // Fewer lines contradict each other less, unless something stands in for one.
            _ if !finding.core.is_empty() => encoding.is_some_and(|encoding| {
                finding.core.iter().any(|it| stands_in(contract, encoding.origins[*it].ground))
            }),
            _ => can_happen_for_a_gap(contract, finding),
        };
        !follows
    });
    if contract.claims.iter().any(|claim| has_a_gap(contract, claim)) {
        *execution = None;
    }
}

fn lacks(contract: &Contract, claim: &Claim, attribute: Attribute) -> bool {
    contract.gaps.attributes.contains(&(claim.object, attribute))
}

/// A default, or a sum without one of its parts.
fn stands_in(contract: &Contract, ground: Ground) -> bool {
    let Ground::Fact(fact) = ground else { return false };
    match contract.facts[fact].kind {
        FactKind::Default(variable) => contract.lacks(variable),
        FactKind::Equation { left, .. } => {
            let object = contract.variables[left].object;
            object.is_some_and(|it| contract.gaps.attributes.contains(&(it, Attribute::Part)))
        }
        _ => false,
    }
}

fn can_happen_for_a_gap(contract: &Contract, finding: &Finding) -> bool {
    let checks = contract.checks.iter().filter(|it| finding.lines().any(|line| line == it.line));
    let mut compared: Vec<VarId> = checks.flat_map(|check| check.holds.variables()).collect();
    let dated = finding.witness.iter().flat_map(|witness| &witness.dates).map(|date| date.subject);
    for claim in dated.chain(finding.subject).map(|claim| &contract.claims[claim]) {
        compared.extend(days(claim));
    }
    compared.extend(sources::of(contract, &compared));
    let reached = contract.with_inputs(compared);
    let outcomes = reached.iter().filter(|variable| contract.is_outcome(**variable));
    let mut claims =
        outcomes.filter_map(|outcome| contract.claim_with(*outcome)).chain(finding.subject);
    reached.iter().any(|variable| contract.lacks(*variable))
        || claims.any(|claim| has_a_gap(contract, &contract.claims[claim]))
}

fn days(claim: &Claim) -> impl Iterator<Item = VarId> {
    [claim.arise, claim.due].into_iter().chain(claim.deadline).chain(claim.limitation)
}

/// Whether it lacks a day, an amount, a condition or a limit.
fn has_a_gap(contract: &Contract, claim: &Claim) -> bool {
    let limits = claim
        .money
        .iter()
        .flat_map(|money| &money.limits)
        .map(|limit| contract.limits[*limit].object);
    let objects: Vec<_> = limits.chain([claim.object]).collect();
    let is_own = |(object, attribute): &(usize, Attribute)| {
        let holds = contract.objects[*object].kind.holds(*attribute);
        objects.contains(object) && matches!(holds, Some(Holds::Variable(_) | Holds::Formula))
    };
    let owned = (0..contract.variables.len()).filter(|it| {
        contract.variables[*it].object.is_some_and(|object| objects.contains(&object))
    });
    let formulas =
        contract.payments(claim).into_iter().chain(claim.conditions.iter().map(|it| it.0.clone()));
    let used =
        formulas.flat_map(|formula| Expr::variables(&formula)).chain(claim.required_variables());
    contract.gaps.attributes.iter().any(is_own)
        || contract.rests_on_a_gap(owned.chain(used).collect())
}
