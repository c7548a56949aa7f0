//! What deals add to claims: property that changes hands, checks, and essentials.

use super::prose::Piece;
use super::{Attribute, ClaimId, Contract, Domain, Expr, ObjectId, Slot, Type, VarId};
use crate::base::rule::Rule;
use crate::blocks::LineId;
use crate::values::number::Comparison;

/// The transfers of an object that is counted, or that changes hands more than once.
#[derive(Clone, Debug)]
pub(crate) struct Ledger {
    /// What each debtor of a transfer holds at signing. An object that is not counted is one piece.
    pub opening: Vec<(ObjectId, Expr)>,
    pub movements: Vec<Movement>,
}

#[derive(Clone, Debug)]
pub(crate) struct Movement {
    pub claim: ClaimId,
    /// Its index among the claim's requirements.
    pub requirement: usize,
    pub from: ObjectId,
    pub to: ObjectId,
    pub count: Expr,
    /// Movements happen by day, then by this number, then in the order of the ledger.
    pub turn: VarId,
}

/// Something that should hold in every execution, but is no fact.
#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub rule: Rule,
    pub is_warning: bool,
    pub holds: Expr,
    pub line: LineId,
    /// Empty where the block gives none.
    pub message: Vec<Piece>,
}

/// Something that an agreement says it cannot do without.
#[derive(Clone, Debug)]
pub(crate) struct Essential {
    pub name: String,
    pub is_given: bool,
    pub line: LineId,
}

impl Contract {
    /// The claim that a variable belongs to.
    pub(crate) fn claim_with(&self, variable: VarId) -> Option<ClaimId> {
        self.claim_of.get(&self.variables[variable].object?).copied()
    }

    pub(crate) fn is_outcome(&self, variable: VarId) -> bool {
        matches!(self.variables[variable].slot, Slot::Attribute(attribute) if Attribute::OUTCOMES.contains(&attribute))
    }

    /// The variables, and all that the facts which state them use, up to the outcomes of claims.
    pub(crate) fn with_inputs(&self, mut open: Vec<VarId>) -> std::collections::BTreeSet<VarId> {
        let mut reached = std::collections::BTreeSet::new();
        while let Some(variable) = open.pop() {
            if reached.insert(variable) && !self.is_outcome(variable) {
                open.extend(self.stating(variable).flat_map(|fact| fact.expr.variables()));
            }
        }
        reached
    }

    /// The claims whose `Performed` a condition needs, directly or through a `Bool` or an `All`.
    pub(crate) fn performances_needed(&self, condition: &Expr) -> Vec<ClaimId> {
        let (mut open, mut needed) = (vec![condition], Vec::new());
        let mut seen = rustc_hash::FxHashSet::default();
        while let Some(part) = open.pop() {
            match part {
                Expr::And(parts) => open.extend(parts),
                Expr::Compare(Comparison::Equal, a, b) if **b == Expr::Truth(true) => open.push(a),
                Expr::Var(read) if seen.insert(*read) => match self.variables[*read].slot {
                    Slot::Attribute(Attribute::Performed) => needed.extend(self.claim_with(*read)),
                    _ => open.extend(self.equations(*read).map(|(right, _)| right)),
                },
                _ => {}
            }
        }
        needed
    }

    /// Whether a root's condition asks only that some events happen in time, as conditions precedent do.
    ///
    /// The parties mean such a claim to arise, which cannot be said of an earn-out or a penalty.
    pub(crate) fn awaits_events(&self, claim: ClaimId) -> bool {
        let claim = &self.claims[claim];
        let mut open: Vec<&Expr> =
            claim.conditions.iter().map(|(condition, _)| condition).collect();
        let mut seen = rustc_hash::FxHashSet::default();
        let is_plain_day =
            |day: &VarId| self.variables[*day].domain == Domain::Day && !self.is_outcome(*day);
        let is_a_list = |event: VarId| {
            self.variables[event].object.is_some_and(|all| self.objects[all].kind == Type::All)
        };
        while let Some(condition) = open.pop() {
            match condition {
                Expr::And(parts) | Expr::Or(parts) => open.extend(parts),
                Expr::Var(event) if is_a_list(*event) => {}
                Expr::Var(event) if !self.is_outcome(*event) => {
                    open.extend(
                        self.equations(*event)
                            .map(|(right, _)| right)
                            .filter(|_| !seen.contains(event)),
                    );
                    seen.insert(*event);
                }
                Expr::Compare(comparison, ..)
                    if comparison.is_upper_bound()
                        && condition.variables().iter().all(is_plain_day) => {}
                Expr::Truth(true) => {}
                _ => return false,
            }
        }
        claim.is_promise() && !claim.conditions.is_empty()
    }
}
