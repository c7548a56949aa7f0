//! Ownership over time: a debtor must hold what it transfers, at the moment of the transfer.

use super::Encoder;
use crate::contract::{ClaimId, Movement};
use crate::smt::Term;
use crate::values::number::Comparison::{self, AtLeast, AtMost, Less};

impl Encoder<'_> {
    /// What a requirement asks, if it is a movement in a ledger.
    pub(super) fn holds_enough(&self, claim: ClaimId, requirement: usize) -> Option<Term> {
        let is_it =
            |movement: &Movement| (movement.claim, movement.requirement) == (claim, requirement);
        let (ledger, place) = self
            .contract
            .ledgers
            .iter()
            .find_map(|ledger| Some((ledger, ledger.movements.iter().position(is_it)?)))?;
        let own = &ledger.movements[place];
        let opening = ledger.opening.iter().filter(|(person, _)| *person == own.from);
        let mut held: Vec<Term> = opening.map(|(_, holding)| self.encoding.term(holding)).collect();
        for (index, other) in ledger.movements.iter().enumerate() {
            let count = self.encoding.term(&other.count);
            let change = match (other.from == own.from, other.to == own.from) {
                (true, false) if index != place => count.negative(),
                (false, true) => count,
                _ => continue,
            };
            let on_a_tie = if index < place { AtMost } else { Less };
            held.push(Term::ite(
                self.is_made_before(other, own, on_a_tie),
                change,
                Term::number(0),
            ));
        }
        let count = self.encoding.term(&own.count);
        Some(Term::and([
            count.clone().compare(AtLeast, Term::number(0)),
            Term::sum(held).compare(AtLeast, count),
        ]))
    }

    fn is_made_before(&self, first: &Movement, second: &Movement, turns: Comparison) -> Term {
        let [first_day, second_day] =
            [first, second].map(|movement| self.variable(self.contract.claims[movement.claim].day));
        let in_turn = self.variable(first.turn).compare(turns, self.variable(second.turn));
        let on_one_day = Term::and([first_day.clone().equals(second_day.clone()), in_turn]);
        Term::and([
            self.encoding.performed(self.contract, first.claim),
            Term::or([first_day.compare(Less, second_day), on_one_day]),
        ])
    }
}
