//! Whether conditions can hold, and can fail, where others are assumed.

use super::{Reply, query};
use crate::analysis::Checker;
use crate::base::rule::Verdict;
use crate::contract::Assumed;
use crate::encode::Goal;

pub(crate) struct Prospects {
    /// Whether any execution meets what is given.
    pub given: Verdict,
    /// For each other condition: whether it can then hold, and whether it can fail.
    pub conditions: Vec<[Verdict; 2]>,
}

impl Checker {
    /// The first `given` assumptions are taken as true, and the others are asked about.
    pub(crate) fn prospects(&mut self, assumed: &Assumed, given: usize) -> Reply<Prospects> {
        self.reply(&assumed.contract, |state| {
            let goal = |(line, condition): &(String, _)| Goal {
                term: state.encoded.encoding.term(condition),
                words: line.clone(),
            };
            let goals: Vec<Goal> = assumed.assumptions.iter().map(goal).collect();
            let (given, asked) = goals.split_at(given);
            let mut ask = |id: String, more: Option<Goal>| {
                let goals = given.iter().cloned().chain(more).collect();
                state.verdict(query(id, "Does some execution meet all of these?".into(), goals))
            };
            let given = ask("assumed".into(), None);
            let both = |(index, goal): (usize, &Goal)| {
                [("holds", goal.clone()), ("fails", goal.negated())]
                    .map(|(name, goal)| ask(format!("{name}-{}", index + 1), Some(goal)))
            };
            Some(Prospects { given, conditions: asked.iter().enumerate().map(both).collect() })
        })
    }
}
