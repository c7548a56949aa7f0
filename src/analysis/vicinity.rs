//! The claims that are nearest to a question. In a long chain, a claim relies on all before it,
//! but few of them matter.

use std::collections::{BTreeSet, VecDeque};

use super::EncodedContract;
use crate::contract::{ClaimId, Contract, VarId};
use crate::smt::GroupId;

/// How many are taken of the claims that are relied on directly, and of those beyond.
const DIRECT: usize = 16;
const BEYOND: usize = 3;

/// The claims, and the nearest of those that they rely on.
fn nearest(contract: &Contract, claims: impl IntoIterator<Item = ClaimId>) -> BTreeSet<ClaimId> {
    let mut reached: BTreeSet<ClaimId> = claims.into_iter().collect();
    let relied_on = |claim: ClaimId| contract.claims[claim].relies_on.iter().copied();
    let direct = reached.clone().into_iter().flat_map(relied_on);
    let mut open: VecDeque<_> = direct.filter(|it| reached.insert(*it)).take(DIRECT).collect();
    let most = reached.len() + BEYOND;
    while let Some(claim) = open.pop_front() {
        open.extend(relied_on(claim).filter(|it| reached.len() < most && reached.insert(*it)));
    }
    reached
}

impl EncodedContract<'_> {
    /// Where the search for an answer about these claims starts.
    pub(crate) fn focus(&self, claims: impl IntoIterator<Item = ClaimId>) -> Vec<GroupId> {
        self.encoding.focus(&nearest(self.contract, claims))
    }
}

/// Those of a family that a witness for these claims and unknowns can tell of, and the nearest others.
pub(super) fn of_witness(
    contract: &Contract,
    family: &[ClaimId],
    claims: impl IntoIterator<Item = ClaimId>,
    sources: &[VarId],
) -> Vec<ClaimId> {
    let read = sources.iter().filter_map(|source| contract.claim_with(*source));
    let near = nearest(contract, contract.with_triggers(claims.into_iter().chain(read)));
    family.iter().copied().filter(|claim| near.contains(claim)).collect()
}
