//! What makes a model natural: few breaches, early days and small numbers.

use super::{EncodedContract, sources};
use crate::contract::replay::Run;
use crate::contract::{Claim, ClaimId, Domain, Role, VarId};
use crate::smt::Term;
use crate::solver::search::SoftGoal;
use crate::values::number::Comparison;

/// Conditions precedent are met, and other conditions, such as an earn-out's, are not.
///
/// The `preferences` come between the two, so that no claim is breached to keep another from arising.
pub(crate) fn for_conditions(
    encoded: &EncodedContract<'_>,
    preferences: Vec<Term>,
) -> Vec<SoftGoal> {
    let (contract, encoding) = (encoded.contract, &encoded.encoding);
    let conditional =
        (0..contract.claims.len()).filter(|claim| !contract.claims[*claim].conditions.is_empty());
    let (awaiting, others): (Vec<_>, Vec<_>) =
        conditional.partition(|claim| contract.awaits_events(*claim));
    let arisen = |claim: ClaimId| encoding.arisen(contract, claim);
    awaiting
        .into_iter()
        .map(arisen)
        .chain(preferences.into_iter().rev())
        .chain(others.into_iter().map(|claim| arisen(claim).negated()))
        .map(SoftGoal::True)
        .collect()
}

/// `claims` are in causal order, and `sources` are the unknowns that the witness rests on.
pub(super) fn for_witness(
    encoded: &EncodedContract<'_>,
    claims: &[ClaimId],
    sources: &[VarId],
) -> Vec<SoftGoal> {
    let (contract, encoding) = (encoded.contract, &encoded.encoding);
    let mut soft_goals = vec![SoftGoal::Earliest(encoding.variable(contract.closing))];
    soft_goals.extend(
        claims
            .iter()
            .rev()
            .map(|claim| SoftGoal::True(encoding.breached(contract, *claim).negated())),
    );
    let claims = claims.iter().map(|claim| &contract.claims[*claim]);
    for claim in claims.clone() {
        soft_goals.extend(early_days(encoded, claim, true));
        soft_goals.extend(claim.limitation.map(|last| SoftGoal::Earliest(encoding.variable(last))));
    }
    let warranted =
        claims.filter(|claim| claim.role == Role::Warranty).flat_map(Claim::required_variables);
    soft_goals.extend(small(encoded, warranted.chain(sources.iter().copied())));
    soft_goals
}

/// `claims` are in causal order, and keep the outcomes that they have in `run`.
pub(super) fn for_execution(
    encoded: &EncodedContract<'_>,
    claims: &[ClaimId],
    run: &Run<'_>,
) -> Vec<SoftGoal> {
    let (contract, encoding) = (encoded.contract, &encoded.encoding);
    let mut soft_goals = vec![SoftGoal::Earliest(encoding.variable(contract.closing))];
    let claims = claims.iter().map(|claim| &contract.claims[*claim]);
    for claim in claims.clone() {
        soft_goals.extend(early_days(
            encoded,
            claim,
            run.is_performed(claim) != (claim.role == Role::Warranty),
        ));
    }
    let untrue =
        claims.clone().filter(|claim| claim.role == Role::Warranty && !run.is_performed(claim));
    soft_goals.extend(small(encoded, untrue.flat_map(Claim::required_variables)));

    let paying: Vec<_> = claims
        .filter(|claim| run.is_performed(claim))
        .filter_map(|claim| claim.money.as_ref())
        .collect();
    let is_zero = |amount: VarId| SoftGoal::True(encoding.variable(amount).equals(Term::number(0)));
    let is_open = |damage: VarId| sources::is_open_amount(contract, damage);
    soft_goals.extend(
        paying.iter().filter(|money| is_open(money.damage)).map(|money| is_zero(money.owed)),
    );
    // Under a limit, the earlier claims are paid in full.
    let limited = paying.iter().filter(|money| money.paid != money.owed);
    let in_full: Vec<Term> = limited
        .map(|money| encoding.variable(money.paid).equals(encoding.variable(money.owed)))
        .collect();
    soft_goals.extend([Term::and(in_full.clone())].into_iter().chain(in_full).map(SoftGoal::True));
    soft_goals
}

fn early_days(encoded: &EncodedContract<'_>, claim: &Claim, has_day: bool) -> Vec<SoftGoal> {
    let variable = |day: VarId| encoded.encoding.variable(day);
    let mut soft_goals: Vec<SoftGoal> = [claim.arise, claim.due]
        .into_iter()
        .chain(claim.deadline)
        .map(variable)
        .map(SoftGoal::Earliest)
        .collect();
    if has_day && claim.is_root() {
        // A due date can lie before the day on which a root arises, but nobody would act on it then.
        soft_goals.push(SoftGoal::True(
            variable(claim.day).compare(Comparison::AtLeast, variable(claim.arise)),
        ));
    }
    soft_goals.extend(has_day.then(|| SoftGoal::Earliest(variable(claim.day))));
    soft_goals
}

fn small(
    encoded: &EncodedContract<'_>,
    unknowns: impl Iterator<Item = VarId>,
) -> impl Iterator<Item = SoftGoal> {
    unknowns.filter_map(|unknown| match encoded.contract.variables[unknown].domain {
        Domain::Integer => Some(SoftGoal::NearZero(encoded.encoding.variable(unknown))),
        Domain::Day => Some(SoftGoal::Earliest(encoded.encoding.variable(unknown))),
        _ => None,
    })
}
