//! The formula of a claim: what it requires, when it arises, and on which days it is performed.

use super::{Encoder, Ground, Group, Origin};
use crate::contract::{ClaimId, Role};
use crate::number::Comparison::{AtLeast, AtMost, Greater};
use crate::smt::Term;

impl Encoder<'_> {
    pub(super) fn claim(&mut self, id: ClaimId) {
        let claim = &self.contract.claims[id];
        self.encoding.claims[id].own = self.open_group(Group::Claim(id));
        if !claim.is_root() {
            self.arising(id);
        }
        self.requirements(id);
        self.days(id);
        if claim.money.as_ref().is_some_and(|money| money.limits.is_empty()) {
            self.owed(id);
        }
    }

    pub(super) fn settlement(&mut self, root: ClaimId) {
        let contract = self.contract;
        self.encoding.claims[root].settlement = Some(self.open_group(Group::Settlement(root)));
        let ways = contract.in_causal_order(&contract.trigger_set(root));
        let settled =
            Term::or(ways.into_iter().map(|claim| self.encoding.performed(contract, claim)));
        self.rule(contract.claims[root].object, "is-settled", settled, Ground::Settlement(root));
    }

    fn requirements(&mut self, id: ClaimId) {
        let contract = self.contract;
        let claim = &contract.claims[id];
        let performed = self.variable(claim.performed);
        let mut conditions = Vec::new();
        for (index, required) in claim.requirements.iter().enumerate() {
            let Some(condition) = required.demand.condition() else { continue };
            let condition = self.encoding.term(condition);
            conditions.push(condition.clone());
            let block = Some(contract.document.lines[required.line].block);
            let origin = Origin {
                block,
                lines: vec![required.line],
                ground: Ground::Requirement(id, index),
            };
            let aspect =
                if index == 0 { "requires".into() } else { format!("requires-{}", index + 1) };
            self.assert(
                contract.claim_id(id),
                &aspect,
                performed.clone().implies(condition),
                origin,
            );
        }
        if claim.role == Role::Warranty {
            let lines: Vec<_> = claim.requirements.iter().map(|required| required.line).collect();
            let block = lines.first().map(|line| contract.document.lines[*line].block);
            let met = Term::and(conditions).implies(performed);
            self.assert(
                contract.claim_id(id),
                "met-if-true",
                met,
                Origin { block, lines, ground: Ground::Met(id) },
            );
        }
    }

    fn days(&mut self, id: ClaimId) {
        let claim = &self.contract.claims[id];
        let [performed, day, arise, due] = [claim.performed, claim.day, claim.arise, claim.due]
            .map(|variable| self.variable(variable));
        let day_is = |comparison, other: &Term| day.clone().compare(comparison, other.clone());
        let has_day = if claim.role == Role::Warranty { performed.negated() } else { performed };
        let window = match claim.role {
            Role::Duty | Role::Warranty => day_is(AtLeast, &due),
            Role::Consequence { arisen } if claim.due_is_deadline => {
                let at_once =
                    Term::and([due.clone().equals(arise.clone()), day.clone().equals(due.clone())]);
                Term::and([
                    self.variable(arisen),
                    day_is(AtMost, &due),
                    Term::or([day_is(Greater, &arise), at_once]),
                ])
            }
            Role::Consequence { arisen } => {
                Term::and([self.variable(arisen), day_is(Greater, &arise), day_is(AtLeast, &due)])
            }
        };
        self.rule(claim.object, "in-time", has_day.clone().implies(window), Ground::Window(id));
        if let Some(limitation) = claim.limitation {
            let bound = has_day.implies(day_is(AtMost, &self.variable(limitation)));
            self.encoding.claims[id].limitation =
                Some(self.rule(claim.object, "not-expired", bound, Ground::Limitation(id)));
        }
    }

    fn breach_day(&self, id: ClaimId) -> Term {
        let claim = &self.contract.claims[id];
        let (arise, due) = (self.variable(claim.arise), self.variable(claim.due));
        match claim.role {
            Role::Warranty => self.variable(claim.day),
            Role::Duty => due,
            Role::Consequence { .. } => {
                Term::ite(due.clone().compare(AtLeast, arise.clone()), due, arise)
            }
        }
    }

    fn arising(&mut self, id: ClaimId) {
        let contract = self.contract;
        let claim = &contract.claims[id];
        let (arisen, arise) = (self.encoding.arisen(contract, id), self.variable(claim.arise));
        let breached = |trigger: &ClaimId| self.encoding.breached(contract, *trigger);
        let is_triggered = arisen.clone().equals(Term::or(claim.triggers.iter().map(breached)));

        let from_trigger = |index: usize| {
            let inherited = claim
                .inherited
                .iter()
                .map(|(own, theirs)| self.variable(*own).equals(self.variable(theirs[index])));
            Term::and(
                [arise.clone().equals(self.breach_day(claim.triggers[index]))]
                    .into_iter()
                    .chain(inherited),
            )
        };
        let day = match &claim.triggers[..] {
            [_] => from_trigger(0),
            triggers => {
                let one = triggers
                    .iter()
                    .enumerate()
                    .map(|(index, trigger)| Term::and([breached(trigger), from_trigger(index)]));
                let not_before = |trigger| {
                    breached(trigger)
                        .implies(arise.clone().compare(AtLeast, self.breach_day(*trigger)))
                };
                Term::and([Term::or(one)].into_iter().chain(triggers.iter().map(not_before)))
            }
        };
        self.rule(claim.object, "arises-on-breach", is_triggered, Ground::Arising(id));
        self.rule(
            claim.object,
            "arises-on-breach-day",
            arisen.implies(day),
            Ground::ArisingDay(id),
        );
    }
}
