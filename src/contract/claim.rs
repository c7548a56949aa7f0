//! Claims, the limits on them, and how they trigger one another.

use std::collections::BTreeSet;

use super::{Contract, Expr, ObjectId, Type, VarId};
use crate::blocks::{BlockId, LineId};

/// An index into [`Contract::claims`].
pub(crate) type ClaimId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A root that is no warranty.
    Duty,
    Warranty,
    /// A claim with a trigger; the variable says whether it has arisen.
    Consequence {
        arisen: VarId,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub object: ObjectId,
    pub kind: Type,
    pub block: BlockId,
    pub role: Role,
    pub debtor: Option<ObjectId>,
    pub creditor: Option<ObjectId>,
    pub triggers: Vec<ClaimId>,
    pub consequences: Vec<ClaimId>,
    /// The claims that this one waits for.
    pub predecessors: Vec<(ClaimId, LineId)>,
    /// A warranty's condition, or what any other claim needs in order to be performed.
    pub requirements: Vec<Requirement>,
    /// Whether it is performed or, for a warranty, met.
    pub performed: VarId,
    /// The day of performance or, for a breached warranty, of the notice.
    pub day: VarId,
    pub arise: VarId,
    pub due: VarId,
    /// Whether a consequence is performed by its due date, rather than from it.
    pub due_is_deadline: bool,
    pub limitation: Option<VarId>,
    /// Each `Trigger.Attribute` that a line uses, with that attribute of every trigger in turn.
    pub inherited: Vec<(VarId, Vec<VarId>)>,
    pub money: Option<Money>,
}

#[derive(Clone, Debug)]
pub(crate) struct Requirement {
    pub demand: Demand,
    pub line: LineId,
}

#[derive(Clone, Debug)]
pub(crate) enum Demand {
    Holds(Expr),
    Transfer {
        property: ObjectId,
        receiver: ObjectId,
        /// That the debtor owns the property.
        entitled: Expr,
    },
    Pay(Option<Expr>),
}

impl Demand {
    /// What must be true for it.
    pub fn condition(&self) -> Option<&Expr> {
        match self {
            Self::Holds(condition) | Self::Transfer { entitled: condition, .. } => Some(condition),
            Self::Pay(_) => None,
        }
    }
}

/// The amounts of a compensation or an indemnity.
#[derive(Clone, Debug)]
pub(crate) struct Money {
    pub damage: VarId,
    pub min: Option<VarId>,
    pub max: Option<VarId>,
    pub owed: VarId,
    /// The same variable as `owed` where no limit covers the claim.
    pub paid: VarId,
    /// Indexes into [`Contract::limits`].
    pub limits: Vec<usize>,
}

/// A `LiabilityOfLimitation`.
#[derive(Clone, Debug)]
pub(crate) struct Limit {
    pub object: ObjectId,
    pub covered: Vec<ClaimId>,
    pub sum_min: Option<VarId>,
    pub sum_max: Option<VarId>,
    /// The sums over the covered claims.
    pub owed: VarId,
    pub paid: VarId,
}

impl Claim {
    pub fn is_root(&self) -> bool {
        self.triggers.is_empty()
    }

    /// What it transfers, and to whom.
    pub fn transfers(&self) -> impl Iterator<Item = (ObjectId, ObjectId, LineId)> {
        self.requirements.iter().filter_map(|requirement| match requirement.demand {
            Demand::Transfer { property, receiver, .. } => {
                Some((property, receiver, requirement.line))
            }
            _ => None,
        })
    }
}

impl Contract {
    pub(crate) fn claim_id(&self, claim: ClaimId) -> &str {
        &self.objects[self.claims[claim].object].id
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = ClaimId> {
        (0..self.claims.len()).filter(|claim| self.claims[*claim].is_root())
    }

    /// The claims and their triggers, direct or not.
    pub(crate) fn family(&self, claims: impl IntoIterator<Item = ClaimId>) -> BTreeSet<ClaimId> {
        self.reach(claims, |claim| &claim.triggers)
    }

    /// The claim and its consequences, direct or not.
    pub(crate) fn trigger_set(&self, claim: ClaimId) -> BTreeSet<ClaimId> {
        self.reach([claim], |claim| &claim.consequences)
    }

    fn reach(
        &self,
        start: impl IntoIterator<Item = ClaimId>,
        next: impl Fn(&Claim) -> &Vec<ClaimId>,
    ) -> BTreeSet<ClaimId> {
        let mut reached = BTreeSet::new();
        let mut open: Vec<ClaimId> = start.into_iter().collect();
        while let Some(claim) = open.pop() {
            if reached.insert(claim) {
                open.extend(next(&self.claims[claim]));
            }
        }
        reached
    }

    /// The given claims, each after its triggers.
    pub(crate) fn in_causal_order(&self, claims: &BTreeSet<ClaimId>) -> Vec<ClaimId> {
        let mut order = Vec::with_capacity(claims.len());
        let mut seen = rustc_hash::FxHashSet::default();
        let mut open: Vec<(ClaimId, bool)> =
            claims.iter().rev().map(|claim| (*claim, false)).collect();
        while let Some((claim, triggers_done)) = open.pop() {
            if triggers_done {
                order.push(claim);
            } else if claims.contains(&claim) && seen.insert(claim) {
                open.push((claim, true));
                open.extend(
                    self.claims[claim].triggers.iter().rev().map(|trigger| (*trigger, false)),
                );
            }
        }
        order
    }
}
