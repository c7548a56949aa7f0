//! Who owns what at signing, and the ledgers of objects that are counted or change hands more than once.

use std::collections::BTreeMap;

use super::Builder;
use crate::blocks::LineId;
use crate::contract::{
    Attribute, ClaimId, Demand, Domain, Expr, Fact, FactKind, Ledger, Movement, ObjectId, Slot,
    Type,
};
use crate::values::number::Comparison;

/// A `PropertyRight` that names both its owner and its property.
struct Right {
    object: ObjectId,
    owner: ObjectId,
    lines: Vec<LineId>,
}

struct Transfer {
    claim: ClaimId,
    requirement: usize,
    from: ObjectId,
    to: ObjectId,
    count: Option<Expr>,
}

fn number(number: i64) -> Expr {
    Expr::Number(number.into())
}

impl Builder {
    pub(super) fn assemble_ownership(&mut self) {
        let mut properties: BTreeMap<ObjectId, (Vec<Right>, Vec<Transfer>)> = BTreeMap::new();
        for object in self.objects_of(Type::PropertyRight) {
            let first = |attribute| self.contract.linked(object, attribute).first().copied();
            if let (Some((owner, owner_line)), Some((property, line))) =
                (first(Attribute::Owner), first(Attribute::Property))
            {
                properties.entry(property).or_default().0.push(Right {
                    object,
                    owner,
                    lines: vec![owner_line, line],
                });
            }
        }
        for (id, claim) in self.contract.claims.iter().enumerate() {
            for (requirement, required) in claim.requirements.iter().enumerate() {
                if let (Demand::Transfer { property, receiver, count, .. }, Some(from)) =
                    (&required.demand, claim.debtor)
                {
                    let transfer = Transfer {
                        claim: id,
                        requirement,
                        from,
                        to: *receiver,
                        count: count.clone(),
                    };
                    properties.entry(*property).or_default().1.push(transfer);
                }
            }
        }
        for (property, (rights, transfers)) in properties {
            self.property(property, &rights, transfers);
        }
    }

    fn property(&mut self, property: ObjectId, rights: &[Right], mut transfers: Vec<Transfer>) {
        let is_counted =
            rights.iter().any(|right| self.stated(right.object, Attribute::Count).is_some())
                || transfers.iter().any(|transfer| transfer.count.is_some());
        for transfer in transfers.iter_mut().filter(|transfer| transfer.count.is_none()) {
            transfer.count = self.counted(rights.iter().filter(|it| it.owner == transfer.from));
            if let Demand::Transfer { count, .. } =
                &mut self.contract.claims[transfer.claim].requirements[transfer.requirement].demand
            {
                count.clone_from(&transfer.count);
            }
        }
        let requirements: Vec<_> =
            transfers.iter().map(|transfer| (transfer.claim, transfer.requirement)).collect();
        // A line that is stated twice is still one transfer.
        transfers.dedup_by(|a, b| (a.claim, a.to, &a.count) == (b.claim, b.to, &b.count));
        let mut debtors: Vec<ObjectId> = transfers.iter().map(|transfer| transfer.from).collect();
        debtors.sort_unstable();
        debtors.dedup();
        let (opening, whole) = match is_counted {
            true => (self.holdings(property, rights, &debtors), self.total(property)),
            false => (self.sole_ownership(property, rights, &debtors), number(1)),
        };
        if !is_counted && transfers.len() < 2 {
            return;
        }
        for (claim, requirement) in requirements {
            if let Demand::Transfer { entitled, .. } =
                &mut self.contract.claims[claim].requirements[requirement].demand
            {
                *entitled = None;
            }
        }
        let movement = |Transfer { claim, requirement, from, to, count }| {
            let turn = self.variable(
                self.contract.claims[claim].object,
                Slot::Turn(requirement),
                Domain::Integer,
            );
            Movement {
                claim,
                requirement,
                from,
                to,
                count: count.unwrap_or_else(|| whole.clone()),
                turn,
            }
        };
        let movements = transfers.into_iter().map(movement).collect();
        self.contract.ledgers.push(Ledger { opening, movements });
    }

    /// What some rights come to, if there are any and each states a `Count`.
    fn counted<'a>(&self, rights: impl Iterator<Item = &'a Right>) -> Option<Expr> {
        let counts = rights.map(|right| self.stated(right.object, Attribute::Count).map(Expr::Var));
        counts.collect::<Option<Vec<Expr>>>().filter(|counts| !counts.is_empty()).map(Expr::Sum)
    }

    fn total(&mut self, shares: ObjectId) -> Expr {
        Expr::Var(self.variable(shares, Slot::Attribute(Attribute::Total), Domain::Integer))
    }

    fn sole_ownership(
        &mut self,
        property: ObjectId,
        rights: &[Right],
        debtors: &[ObjectId],
    ) -> Vec<(ObjectId, Expr)> {
        for Right { object, owner, lines } in rights {
            let (expr, kind) =
                (self.owns(*owner, property), FactKind::Ownership { owner: *owner, property });
            self.contract.facts.push(Fact {
                expr,
                kind,
                block: Some(self.contract.objects[*object].block),
                lines: lines.clone(),
            });
        }
        debtors
            .iter()
            .map(|debtor| {
                (*debtor, Expr::If([self.owns(*debtor, property), number(1), number(0)].into()))
            })
            .collect()
    }

    /// A right without a `Count` is to all the shares. A debtor without a right holds an unknown part of the rest.
    fn holdings(
        &mut self,
        property: ObjectId,
        rights: &[Right],
        debtors: &[ObjectId],
    ) -> Vec<(ObjectId, Expr)> {
        let total = self.total(property);
        let mut holders: BTreeMap<ObjectId, Vec<&Right>> =
            debtors.iter().map(|debtor| (*debtor, Vec::new())).collect();
        rights.iter().for_each(|right| holders.entry(right.owner).or_default().push(right));
        let mut holdings = Vec::new();
        for (owner, rights) in holders {
            let holding = self.variable(property, Slot::Holding(owner), Domain::Integer);
            holdings.push((owner, Expr::Var(holding)));
            let Some(first) = rights.first() else { continue };
            let count = self.counted(rights.iter().copied()).unwrap_or_else(|| total.clone());
            self.contract.facts.push(Fact {
                expr: Expr::equation(holding, count.clone()),
                kind: FactKind::Holding { owner, property, count },
                block: Some(self.contract.objects[first.object].block),
                lines: rights.iter().flat_map(|right| &right.lines).copied().collect(),
            });
        }
        let held = || holdings.iter().map(|(_, holding)| holding.clone());
        let mut bounds: Vec<Expr> =
            held().map(|holding| Expr::compare(Comparison::AtLeast, holding, number(0))).collect();
        bounds.push(Expr::compare(Comparison::AtMost, Expr::Sum(held().collect()), total.clone()));
        bounds.push(Expr::compare(Comparison::AtLeast, total, number(1)));
        self.add_line_fact(
            self.contract.objects[property].line,
            Expr::And(bounds),
            FactKind::Shareholdings(property),
        );
        holdings
    }
}
