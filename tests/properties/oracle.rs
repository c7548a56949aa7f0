//! The table of findings, asked of a brute-force search.

use std::collections::BTreeSet;

use crate::model::{Condition, Deal, Verdicts};
use crate::runs::{self, Run, Scope};

pub struct Oracle<'a> {
    deal: &'a Deal,
    /// Each root, with itself and its consequences, direct or not.
    roots: Vec<(usize, BTreeSet<usize>)>,
}

fn with_consequences(deal: &Deal, claim: usize) -> BTreeSet<usize> {
    let mut claims = BTreeSet::from([claim]);
    for (index, later) in deal.claims.iter().enumerate() {
        if later.triggers.iter().any(|trigger| claims.contains(trigger)) {
            claims.insert(index);
        }
    }
    claims
}

fn settles(run: &Run<'_>, ways: &BTreeSet<usize>) -> bool {
    // The root is the first. It needs no settling while it waits or has not arisen.
    !run.is_breached(*ways.first().unwrap()) || ways.iter().any(|claim| run.is_performed(*claim))
}

impl<'a> Oracle<'a> {
    pub fn new(deal: &'a Deal) -> Self {
        let roots = (0..deal.claims.len()).filter(|claim| deal.claims[*claim].triggers.is_empty());
        Self { deal, roots: roots.map(|root| (root, with_consequences(deal, root))).collect() }
    }

    pub fn verdicts(&self) -> Verdicts {
        if runs::worlds(self.deal).is_empty() {
            let findings = vec![("contradictory-facts".into(), None)];
            return Verdicts { findings, least_cost: None };
        }
        let least_cost = self.least_cost();
        let is_executable = least_cost.is_some();
        let roots = self.roots.iter().map(|(root, _)| *root);
        let performable: Vec<usize> = roots.filter(|root| self.can_be_performed(*root)).collect();
        let mut rules = vec![
            ("not-executable", None, !is_executable),
            ("incompatible", None, is_executable && !self.are_compatible(&performable)),
            ("negative-price", None, self.has_negative_price(is_executable)),
            ("check-violated", None, self.violates_check(is_executable)),
        ];
        for claim in 0..self.deal.claims.len() {
            rules.extend([
                ("unperformable", Some(claim), self.is_unperformable(claim)),
                ("due-before-predecessor", Some(claim), self.is_due_too_early(claim)),
                ("expires-before-due", Some(claim), self.expires_too_early(claim, is_executable)),
                ("expires-before-due", Some(claim), self.is_due_after_deadline(claim)),
            ]);
        }
        for (root, ways) in &self.roots {
            let is_breachable = self.any(&self.families([*root]), |run| run.is_breached(*root));
            let is_stuck =
                is_breachable && ways.len() > 1 && !self.has_remedy(*root, ways, is_executable);
            rules.push(("unbreachable", Some(*root), !is_breachable));
            rules.push(("unremediable", Some(*root), is_stuck));
        }
        let found = rules.into_iter().filter(|(_, _, is_found)| *is_found);
        let mut findings: Vec<_> = found.map(|(rule, claim, _)| (rule.to_owned(), claim)).collect();
        findings.sort();
        Verdicts { findings, least_cost }
    }

    /// Whether one execution performs or meets all of these.
    pub fn are_compatible(&self, roots: &[usize]) -> bool {
        let is_meant =
            |root: usize| matches!(self.deal.claims[root].condition, Some(Condition::Cleared));
        self.any_execution(None, |run| {
            roots.iter().all(|root| {
                run.is_performed(*root) || run.fates[*root].is_none() && !is_meant(*root)
            })
        })
    }

    fn has_negative_price(&self, is_executable: bool) -> bool {
        let set_off =
            (0..self.deal.claims.len()).filter(|claim| self.deal.claims[*claim].is_set_off);
        match is_executable {
            true => self.any_execution(None, |run| run.has_negative_price()),
            false => self.any(&self.families(set_off), |run| run.has_negative_price()),
        }
    }

    fn violates_check(&self, is_executable: bool) -> bool {
        self.deal.check.is_some_and(|check| match is_executable {
            true => self.any_execution(None, |run| run.violates(check)),
            false => self.any(&self.families(check.claim()), |run| run.violates(check)),
        })
    }

    fn any(&self, scope: &Scope, accepts: impl FnMut(&Run<'_>) -> bool) -> bool {
        runs::any(self.deal, scope, accepts)
    }

    fn any_execution(
        &self,
        lifted: Option<usize>,
        mut accepts: impl FnMut(&Run<'_>) -> bool,
    ) -> bool {
        let scope = Scope { claims: (0..self.deal.claims.len()).collect(), lifted };
        self.any(&scope, |run| {
            self.roots.iter().all(|(_, ways)| settles(run, ways)) && accepts(run)
        })
    }

    fn families(&self, claims: impl IntoIterator<Item = usize>) -> Scope {
        let mut claims: BTreeSet<usize> = claims.into_iter().collect();
        let all = &self.deal.claims;
        let mut open: Vec<usize> = claims.iter().copied().collect();
        while let Some(index) = open.pop() {
            let claim = &all[index];
            let rivals = (0..all.len())
                .filter(|other| claim.transfers_shares && all[*other].transfers_shares);
            let read = claim.condition.and_then(Condition::claim);
            let related =
                claim.triggers.iter().copied().chain(claim.predecessor).chain(read).chain(rivals);
            open.extend(related.filter(|other| claims.insert(*other)));
        }
        Scope { claims, lifted: None }
    }

    fn least_cost(&self) -> Option<u64> {
        let mut costs = BTreeSet::new();
        self.any_execution(None, |run| {
            let claims = self.deal.claims.iter().enumerate();
            let costly = claims.filter(|(index, claim)| {
                run.fates[*index].is_some() && claim.triggers.is_empty() != run.is_performed(*index)
            });
            costs.insert(costly.count() as u64);
            costs.contains(&0)
        });
        costs.first().copied()
    }

    fn can_be_performed(&self, claim: usize) -> bool {
        let money = self.deal.claims[claim].money;
        self.any(&self.families([claim]), |run| {
            run.is_performed(claim)
                && money
                    .is_none_or(|money| run.most_paid(&[claim]) >= money.min.unwrap_or(0).max(1))
        })
    }

    fn is_unperformable(&self, claim: usize) -> bool {
        let (family, stated) = (self.families([claim]), &self.deal.claims[claim]);
        !self.can_be_performed(claim)
            && (stated.triggers.is_empty() || self.any(&family, |run| run.fates[claim].is_some()))
            && stated
                .predecessor
                .is_none_or(|other| self.any(&family, |run| run.is_performed(other)))
    }

    fn has_remedy(&self, root: usize, ways: &BTreeSet<usize>, is_executable: bool) -> bool {
        let is_remedied = |run: &Run<'_>| run.is_breached(root) && settles(run, ways);
        match is_executable {
            true => self.any_execution(None, is_remedied),
            false => self.any(&self.families(ways.clone()), is_remedied),
        }
    }

    fn is_due_too_early(&self, claim: usize) -> bool {
        self.deal.claims[claim].predecessor.is_some_and(|other| {
            self.any(&self.families([claim, other]), |run| {
                let has_deadline = self.deal.claims[other].deadline.is_some();
                run.fates[claim].zip(run.fates[other]).is_some_and(|(own, its)| {
                    own.due < its.due && !(has_deadline && run.is_performed_by(other, own.due))
                })
            })
        })
    }

    fn is_due_after_deadline(&self, claim: usize) -> bool {
        let (family, stated) = (self.families([claim]), &self.deal.claims[claim]);
        let can_be = |is_late: bool| {
            self.any(&family, |run| {
                run.fates[claim].is_some_and(|it| (it.first > it.due) == is_late)
            })
        };
        stated.deadline.is_some()
            && stated.due.or(stated.arise).is_some()
            && can_be(true)
            && (can_be(false) || !self.is_unperformable(claim))
    }

    fn expires_too_early(&self, claim: usize, is_executable: bool) -> bool {
        let expires = |run: &Run<'_>| {
            run.fates[claim].is_some_and(|fate| fate.limitation.is_some_and(|last| last < fate.due))
        };
        let related = self.families(with_consequences(self.deal, claim));
        match is_executable {
            _ if self.deal.claims[claim].limitation.is_none() => false,
            true => self.any_execution(Some(claim), expires),
            false => self.any(&Scope { lifted: Some(claim), ..related }, expires),
        }
    }
}
