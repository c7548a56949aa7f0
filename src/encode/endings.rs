//! What ends a claim, and when it is performed late.

use super::{Encoder, Encoding, Ground, Origin};
use crate::contract::{ClaimId, Contract, Role};
use crate::smt::Term;
use crate::values::number::Comparison::{AtMost, Greater};

impl Encoding {
    /// It is performed, and not late.
    pub fn fulfilled(&self, contract: &Contract, claim: ClaimId) -> Term {
        let performed = self.performed(contract, claim);
        match &contract.claims[claim].lateness {
            Some(lateness) => Term::and([performed, self.variable(lateness.is_late).negated()]),
            None => performed,
        }
    }

    pub fn ended(&self, contract: &Contract, claim: ClaimId) -> Term {
        contract.claims[claim].ended.map_or(Term::Truth(false), |ended| self.variable(ended))
    }

    /// It is no option, it has arisen, and what it waits for is fulfilled.
    pub(super) fn demandable(&self, contract: &Contract, id: ClaimId) -> Vec<Term> {
        let claim = &contract.claims[id];
        if claim.is_option() {
            return vec![Term::Truth(false)];
        }
        let awaited = claim.predecessors.iter().map(|(first, _)| self.fulfilled(contract, *first));
        [self.arisen(contract, id)].into_iter().chain(awaited).collect()
    }
}

impl Encoder<'_> {
    pub(super) fn ending(&mut self, id: ClaimId) {
        let contract = self.contract;
        let claim = &contract.claims[id];
        let Some(ended) = claim.ended else { return };
        let performed = self.variable(claim.performed);
        let remedies = claim.consequences.iter().map(|it| self.encoding.performed(contract, *it));
        let is_remedied = Term::or(remedies.collect::<Vec<_>>());
        let mut causes = Vec::new();
        for (ender, line) in &claim.enders {
            let is_used = self.encoding.performed(contract, *ender);
            let end = self.variable(contract.claims[*ender].fulfilled_on());
            if claim.role != Role::Warranty {
                let both = Term::and([performed.clone(), is_used.clone()]);
                let rule = both.implies(self.variable(claim.day).compare(AtMost, end.clone()));
                let origin = Origin::of_line(contract, *line, Ground::EndedBy(id, *ender));
                let aspect = format!("not-after-{}", contract.claim_id(*ender));
                self.assert(contract.claim_id(id), &aspect, rule, origin);
            }
            let mut breach_stands = self.encoding.demandable(contract, id);
            breach_stands.push(self.breach_day(id).compare(AtMost, end));
            if !contract.keeps_a_remedy(claim, *ender) {
                breach_stands.push(is_remedied.clone());
            }
            causes.push(Term::and([is_used, Term::and(breach_stands).negated()]));
        }
        let is_open = [self.encoding.arisen(contract, id), performed.negated()];
        let rule =
            self.variable(ended).equals(Term::and(is_open.into_iter().chain([Term::or(causes)])));
        self.rule(claim.object, "ends", rule, Ground::Ending(id));
    }

    fn delay(&self, id: ClaimId) -> Term {
        Term::sum([self.variable(self.contract.claims[id].day), self.breach_day(id).negative()])
    }

    pub(super) fn lateness(&mut self, id: ClaimId) {
        let claim = &self.contract.claims[id];
        let Some(lateness) = &claim.lateness else { return };
        let mut late = self.encoding.demandable(self.contract, id);
        late.push(self.variable(claim.performed));
        late.push(self.variable(claim.day).compare(Greater, self.breach_day(id)));
        let is_late = self.variable(lateness.is_late);
        let mut rules = vec![is_late.clone().equals(Term::and(late))];
        if !lateness.digits.is_empty() {
            rules.push(
                is_late.implies(self.delay(id).equals(self.times_delay(id, Term::number(1)))),
            );
        }
        self.rule(claim.object, "is-late", Term::and(rules), Ground::Late(id));
    }

    fn times_delay(&self, id: ClaimId, amount: Term) -> Term {
        let digits =
            self.contract.claims[id].lateness.as_ref().map_or(&[][..], |it| &it.digits[..]);
        if digits.is_empty() {
            return amount.times(self.delay(id));
        }
        Term::sum(digits.iter().enumerate().map(|(place, digit)| {
            let part = Term::number(1_i64 << place).times(amount.clone());
            Term::ite(self.variable(*digit), part, Term::number(0))
        }))
    }

    /// What is paid late, times the days of delay.
    pub(super) fn overdue(&self, id: ClaimId) -> Term {
        let claim = &self.contract.claims[id];
        let Some(lateness) = &claim.lateness else { return Term::number(0) };
        let amount = self.encoding.term(&self.contract.amount_of(claim));
        Term::ite(self.variable(lateness.is_late), self.times_delay(id, amount), Term::number(0))
    }
}
