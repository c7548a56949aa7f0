//! The most of each payment that depends on what happens, such as an earn-out or a termination fee.

use serde::Serialize;

use super::{Parts, borne, is_read};
use crate::analysis::CheckState;
use crate::contract::{ClaimId, Contract, Type};
use crate::questions::Bound;
use crate::questions::bound::Quantity;
use crate::smt::Term;
use crate::solver::search::Objective;

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Contingent {
    pub claim: String,
    #[serde(flatten)]
    pub bound: Bound,
    /// Whether it is a part of the party's `most`, as a price adjustment is.
    pub counted: bool,
    #[serde(skip)]
    pub subject: ClaimId,
}

/// Whether it, or its amount, hangs on more than that the deal closes.
fn is_contingent(contract: &Contract, id: ClaimId) -> bool {
    let claim = &contract.claims[id];
    if is_read(contract, id) || !claim.is_root() {
        return false;
    }
    if claim.money.is_some() {
        return contract.objects[claim.object].kind == Type::PriceAdjustment;
    }
    let is_owed_on_closing = claim.conditions.is_empty() || contract.awaits_events(id);
    contract.payment(claim).is_some()
        && !(is_owed_on_closing && contract.fixed_payment(claim).is_some())
}

pub(super) fn find(
    state: &mut CheckState<'_>,
    party: usize,
    claims: &[ClaimId],
    parts: &Parts,
) -> Vec<Contingent> {
    let contract = state.encoded.contract;
    let most = |subject: ClaimId| {
        let (claim, id) = (&contract.claims[subject], contract.claim_id(subject));
        let quantity = Quantity {
            id: state.encoded.query_id(&format!("contingent-{party}"), subject),
            words: format!("what is paid on {}", contract.claim_cited(subject)),
            objective: Objective(vec![(Term::TRUE, borne(state, subject, parts))]),
            like: claim.money.as_ref().map_or(claim.performed, |money| money.paid),
            given: &[],
        };
        let bound = state.upper_bound(&quantity);
        Contingent { claim: id.to_owned(), bound, counted: claim.money.is_some(), subject }
    };
    let all = claims.iter().copied().filter(|it| is_contingent(contract, *it)).map(most);
    all.filter(|it| !it.bound.is_zero()).collect()
}

/// The most of those that are not counted, where there are several in one currency.
/// It can be less than their sum, since one may lessen or rule out another.
pub(super) fn together(
    state: &mut CheckState<'_>,
    party: usize,
    listed: &[Contingent],
    parts: &Parts,
) -> Option<Bound> {
    let contract = state.encoded.contract;
    let claims: Vec<ClaimId> =
        listed.iter().filter(|it| !it.counted).map(|it| it.subject).collect();
    let currency = |claim: ClaimId| contract.currency(&contract.claims[claim]);
    if claims.len() < 2 || claims.iter().any(|it| currency(*it) != currency(claims[0])) {
        return None;
    }
    let paid: Vec<Term> = claims.iter().map(|claim| borne(state, *claim, parts)).collect();
    let quantity = Quantity {
        id: format!("contingent-{party}"),
        words: "what is paid on the contingent payments together".into(),
        objective: Objective(vec![(Term::TRUE, Term::sum(paid))]),
        like: contract.claims[claims[0]].performed,
        given: &[],
    };
    Some(state.upper_bound(&quantity))
}
