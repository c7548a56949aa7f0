//! Questions about a contract beyond whether it has faults: what follows, and what it can cost.

mod bound;
mod cheap_breach;
pub(crate) mod cross_check;
pub(crate) mod diff;
pub(crate) mod executions;
pub(crate) mod exposure;
pub(crate) mod mending;
pub(crate) mod redraft;
pub(crate) mod repair;
mod scenario;
mod sheet;
pub(crate) mod simulate;
mod slopes;

use std::rc::Rc;

use bound::Bound;
pub(crate) use sheet::{Item, Section, Sheet};

use crate::analysis::check_state::{execution_rules, is_confirmed, question};
use crate::analysis::{
    CheckState, Checker, Execution, Report, events, executability, facts, soft_goals,
};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::contract::Contract;
use crate::encode::{Goal, Query};
use crate::solver::Answered;
use crate::solver::search::{Answer, Solution};

/// The answer to a question, and what was asked and found on the way.
pub(crate) struct Reply<T> {
    /// `None` where the report tells why there is none: a contradiction, or a solver's fault.
    pub answer: Option<T>,
    pub report: Report,
}

impl Checker {
    /// Every question is about executions, so `ask` runs only if the contract has one.
    fn reply<T>(
        &mut self,
        contract: &Contract,
        ask: impl FnOnce(&mut CheckState<'_>) -> Option<T>,
    ) -> Reply<T> {
        let mut answer = None;
        let mut report = self.run_queries(contract, &[Analysis::Executability], |state| {
            if !facts::contradict(state) {
                executability::find_execution(state);
                answer = (state.executable == Verdict::Sat).then(|| ask(state)).flatten();
            }
        });
        // Not every finding was looked for.
        report.findings.retain(|finding| finding.rule != Rule::UnusedWaiver);
        Reply { answer, report }
    }
}

/// Whether some execution meets the goals.
fn query(id: String, question: String, goals: Vec<Goal>) -> Query {
    Query {
        is_follow_up: true,
        question,
        sat_means: "some execution does that.",
        unsat_means: "no execution does that.",
        goals,
        ..Query::new(id, Analysis::Executability)
    }
}

impl CheckState<'_> {
    /// A natural execution that meets the query's goals.
    fn example(&mut self, query: Query) -> Option<Execution> {
        let mut example = None;
        self.ask(query, |state, query, answer| {
            if let Answer::Sat(solution) = answer {
                example = Some(state.natural_execution(query, &solution)?);
            }
            Ok(())
        });
        example
    }

    fn natural_execution(&mut self, query: &Query, solution: &Rc<Solution>) -> Answered<Execution> {
        let encoded = self.encoded;
        let contract = encoded.contract;
        let claims = contract.in_causal_order(&(0..contract.claims.len()).collect());
        let goals = query.goal_terms();
        let soft_goals =
            soft_goals::for_conditions(encoded, encoded.encoding.preferences(contract));
        let signing = encoded.encoding.variable(contract.signing);
        let asked = question(query, &goals);
        let outcomes = match self.search.is_huge() {
            true => self.search.nearly_natural(asked, solution, &soft_goals)?,
            false => self.search.natural(asked, solution, &signing, &soft_goals)?,
        };
        let execution = self.settled(query, &outcomes, &claims)?;
        let run = self.run(&execution);
        let meets_goals = goals
            .iter()
            .all(|goal| goal.holds(&|variable| run.values[variable].clone()) == Some(true));
        let replayed = is_confirmed(run.replay(&execution_rules(encoded)))? && meets_goals;
        Ok(Execution { cost: run.cost(), events: events::of_claims(&run, &claims), replayed })
    }
}
