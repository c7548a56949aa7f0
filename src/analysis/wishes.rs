//! What makes a model natural: few breaches, early days and small numbers.

use super::{Subject, sources};
use crate::contract::replay::Run;
use crate::contract::{Claim, ClaimId, Domain, Role, VarId};
use crate::smt::Term;
use crate::solver::search::Wish;
use crate::values::number::Comparison;

/// Conditions precedent are met, and other conditions, such as an earn-out's, are not.
///
/// The `preferences` come between the two, so that no claim is breached to keep another from arising.
pub(crate) fn for_conditions(subject: &Subject<'_>, preferences: Vec<Term>) -> Vec<Wish> {
    let (contract, encoding) = (subject.contract, &subject.encoding);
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
        .map(Wish::True)
        .collect()
}

/// `claims` are in causal order, and `sources` are the unknowns that the witness rests on.
pub(super) fn for_witness(
    subject: &Subject<'_>,
    claims: &[ClaimId],
    sources: &[VarId],
) -> Vec<Wish> {
    let (contract, encoding) = (subject.contract, &subject.encoding);
    let mut wishes = vec![Wish::Earliest(encoding.variable(contract.closing))];
    wishes.extend(
        claims.iter().rev().map(|claim| Wish::True(encoding.breached(contract, *claim).negated())),
    );
    let claims = claims.iter().map(|claim| &contract.claims[*claim]);
    for claim in claims.clone() {
        wishes.extend(early_days(subject, claim, true));
        wishes.extend(claim.limitation.map(|last| Wish::Earliest(encoding.variable(last))));
    }
    let warranted =
        claims.filter(|claim| claim.role == Role::Warranty).flat_map(Claim::required_variables);
    wishes.extend(small(subject, warranted.chain(sources.iter().copied())));
    wishes
}

/// `claims` are in causal order, and keep the outcomes that they have in `run`.
pub(super) fn for_execution(subject: &Subject<'_>, claims: &[ClaimId], run: &Run<'_>) -> Vec<Wish> {
    let (contract, encoding) = (subject.contract, &subject.encoding);
    let mut wishes = vec![Wish::Earliest(encoding.variable(contract.closing))];
    let claims = claims.iter().map(|claim| &contract.claims[*claim]);
    for claim in claims.clone() {
        wishes.extend(early_days(
            subject,
            claim,
            run.is_performed(claim) != (claim.role == Role::Warranty),
        ));
    }
    let untrue =
        claims.clone().filter(|claim| claim.role == Role::Warranty && !run.is_performed(claim));
    wishes.extend(small(subject, untrue.flat_map(Claim::required_variables)));

    let paying: Vec<_> = claims
        .filter(|claim| run.is_performed(claim))
        .filter_map(|claim| claim.money.as_ref())
        .collect();
    let is_zero = |amount: VarId| Wish::True(encoding.variable(amount).equals(Term::number(0)));
    let is_open = |damage: VarId| {
        sources::of(contract, &[damage])
            .iter()
            .any(|source| contract.variables[*source].domain == Domain::Real)
    };
    wishes.extend(
        paying.iter().filter(|money| is_open(money.damage)).map(|money| is_zero(money.owed)),
    );
    // Under a limit, the earlier claims are paid in full.
    let limited = paying.iter().filter(|money| money.paid != money.owed);
    let in_full: Vec<Term> = limited
        .map(|money| encoding.variable(money.paid).equals(encoding.variable(money.owed)))
        .collect();
    wishes.extend([Term::and(in_full.clone())].into_iter().chain(in_full).map(Wish::True));
    wishes
}

fn early_days(subject: &Subject<'_>, claim: &Claim, has_day: bool) -> Vec<Wish> {
    let variable = |day: VarId| subject.encoding.variable(day);
    let mut wishes: Vec<Wish> = [claim.arise, claim.due]
        .into_iter()
        .chain(claim.deadline)
        .map(variable)
        .map(Wish::Earliest)
        .collect();
    if has_day && claim.is_root() {
        // A due date can lie before the day on which a root arises, but nobody would act on it then.
        wishes.push(Wish::True(
            variable(claim.day).compare(Comparison::AtLeast, variable(claim.arise)),
        ));
    }
    wishes.extend(has_day.then(|| Wish::Earliest(variable(claim.day))));
    wishes
}

fn small(
    subject: &Subject<'_>,
    unknowns: impl Iterator<Item = VarId>,
) -> impl Iterator<Item = Wish> {
    unknowns.filter_map(|unknown| match subject.contract.variables[unknown].domain {
        Domain::Integer => Some(Wish::NearZero(subject.encoding.variable(unknown))),
        Domain::Day => Some(Wish::Earliest(subject.encoding.variable(unknown))),
        _ => None,
    })
}
