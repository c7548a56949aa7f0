//! What is owed on a compensation, and what the limits over it allow to be paid.

use petgraph::unionfind::UnionFind;

use super::{Encoder, Ground, Group};
use crate::contract::{ClaimId, Limit, Money, VarId};
use crate::smt::Term;
use crate::values::number::Comparison::{AtLeast, AtMost, Greater, Less};

fn zero() -> Term {
    Term::number(0)
}

impl Encoder<'_> {
    pub(super) fn owed(&mut self, id: ClaimId) {
        let claim = &self.contract.claims[id];
        let Some(money) = &claim.money else { return };
        let damage = self.variable(money.damage);
        let (min, max) =
            (money.min.map(|min| self.variable(min)), money.max.map(|max| self.variable(max)));
        let mut pays =
            vec![self.variable(claim.performed), damage.clone().compare(Greater, zero())];
        pays.extend(min.map(|min| damage.clone().compare(AtLeast, min)));
        pays.extend(max.clone().map(|max| max.compare(Greater, zero())));
        let amount = match max {
            Some(max) => Term::ite(damage.clone().compare(Greater, max.clone()), max, damage),
            None => damage,
        };
        let owed = self.variable(money.owed).equals(Term::ite(Term::and(pays), amount, zero()));
        self.rule(claim.object, "amount-owed", owed, Ground::Owed(id));
    }

    /// Limits that share a claim form one group, since the amounts under one bear on the other.
    pub(super) fn limits(&mut self) {
        let contract = self.contract;
        let mut joined = UnionFind::new(contract.limits.len());
        for money in contract.claims.iter().filter_map(|claim| claim.money.as_ref()) {
            for pair in money.limits.windows(2) {
                joined.union(pair[0], pair[1]);
            }
        }
        let mut clusters: Vec<Vec<usize>> = vec![Vec::new(); contract.limits.len()];
        (0..contract.limits.len()).for_each(|limit| clusters[joined.find(limit)].push(limit));
        clusters.retain(|cluster| !cluster.is_empty());
        clusters.sort_unstable();
        for cluster in clusters {
            let group = self.open_group(Group::Limits(cluster[0]));
            for limit in cluster {
                self.limit(limit);
                for claim in &contract.limits[limit].covered {
                    if self.encoding.claims[*claim].limits.replace(group).is_none() {
                        self.owed(*claim);
                        self.paid(*claim);
                    }
                }
            }
        }
    }

    fn below_basket(&self, limit: &Limit) -> Option<Term> {
        Some(self.variable(limit.owed).compare(Less, self.variable(limit.sum_min?)))
    }

    /// What the amounts owed exceed the deductible by.
    fn excess(&self, limit: &Limit) -> Option<Term> {
        let excess =
            Term::sum([self.variable(limit.owed), self.variable(limit.deductible?).negative()]);
        Some(Term::extreme(AtLeast, &[excess, zero()]))
    }

    fn limit(&mut self, index: usize) {
        let contract = self.contract;
        let limit = &contract.limits[index];
        let sum = |amount: fn(&Money) -> VarId| {
            let covered =
                limit.covered.iter().filter_map(|claim| contract.claims[*claim].money.as_ref());
            Term::sum(covered.map(|money| self.variable(amount(money))))
        };
        let paid = self.variable(limit.paid);
        let sums = [
            self.variable(limit.owed).equals(sum(|money| money.owed)),
            paid.clone().equals(sum(|money| money.paid)),
        ];
        for (aspect, term) in ["sum-owed", "sum-paid"].into_iter().zip(sums) {
            self.rule(limit.object, aspect, term, Ground::Sums(index));
        }
        if let Some(below) = self.below_basket(limit) {
            self.rule(
                limit.object,
                "basket",
                below.implies(paid.clone().equals(zero())),
                Ground::Basket(index),
            );
        }
        if let Some(excess) = self.excess(limit) {
            self.rule(
                limit.object,
                "less-deductible",
                paid.clone().compare(AtMost, excess),
                Ground::Deductible(index),
            );
        }
        if let Some(cap) = limit.sum_max {
            self.rule(
                limit.object,
                "cap",
                paid.compare(AtMost, self.variable(cap)),
                Ground::Cap(index),
            );
        }
    }

    fn paid(&mut self, id: ClaimId) {
        let claim = &self.contract.claims[id];
        let Some(money) = &claim.money else { return };
        let (owed, paid) = (self.variable(money.owed), self.variable(money.paid));
        let limits = || money.limits.iter().map(|limit| &self.contract.limits[*limit]);
        let is_exhausted =
            |limit: &Limit| Some(self.variable(limit.paid).equals(self.variable(limit.sum_max?)));
        let is_deducted =
            |limit: &Limit| Some(self.variable(limit.paid).equals(self.excess(limit)?));
        let may_cut = Term::or(
            limits()
                .flat_map(|limit| {
                    [self.below_basket(limit), is_exhausted(limit), is_deducted(limit)]
                })
                .flatten(),
        );
        let mut rule = vec![
            paid.clone().compare(AtLeast, zero()),
            paid.clone().compare(AtMost, owed.clone()),
            Term::or([paid.clone().equals(owed), may_cut]),
        ];
        // This follows from the sums. Stated here, it lets a slice without them see that a cap is too low.
        rule.extend(limits().map(|limit| paid.clone().compare(AtMost, self.variable(limit.paid))));
        self.rule(claim.object, "amount-paid", Term::and(rule), Ground::Paid(id));
    }
}
