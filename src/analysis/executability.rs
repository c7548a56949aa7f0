//! Whether the contract can be carried out as a whole, and its preferred execution.

use std::rc::Rc;

use super::check_state::{execution_rules, is_confirmed, question};
use super::reasons::Reasons;
use super::{CheckState, EncodedContract, Execution, events, soft_goals};
use crate::base::rule::{Analysis, Rule};
use crate::base::words;
use crate::contract::ClaimId;
use crate::contract::replay::Run;
use crate::encode::{Ground, Query};
use crate::smt::Term;
use crate::solver::Answered;
use crate::solver::search::{Answer, Solution};

pub(super) fn plan(_: &EncodedContract<'_>) -> Vec<Query> {
    vec![query()]
}

fn query() -> Query {
    Query {
        question: "Can the contract be carried out, with every claim performed, met or remedied? \
                   If so, which way has the fewest breaches and remedies?"
            .into(),
        sat_means: "it can; a model that fails the fewest preferences is a preferred execution.",
        unsat_means: "it cannot (not-executable).",
        wants_cheapest: true,
        ..Query::new("execution".into(), Analysis::Executability)
    }
}

/// Runs before the other analyses, which ask differently where no execution exists.
pub(crate) fn find_execution(state: &mut CheckState<'_>) {
    state.executable = state.ask(query(), |state, query, answer| match answer {
        Answer::Sat(any) if state.is_brief => {
            state.search.start_from(&any);
            Ok(())
        }
        Answer::Sat(cheapest) => prefer(state, query, &cheapest),
        Answer::Unsat(reason) => {
            state.report_core(Rule::NotExecutable, None, query, &reason, why_not)
        }
    });
}

fn prefer(state: &mut CheckState<'_>, query: &Query, cheapest: &Rc<Solution>) -> Answered<()> {
    let encoded = state.encoded;
    let (contract, encoding) = (encoded.contract, &encoded.encoding);
    let mut solution = cheapest.clone();
    let conditions = soft_goals::for_conditions(encoded, Vec::new());
    if !conditions.is_empty() {
        let run = state.run(cheapest);
        let costs: Vec<Term> = encoding
            .preferences(contract)
            .into_iter()
            .map(|preference| as_in(&run, preference))
            .collect();
        solution = state.search.natural(
            question(query, &costs),
            cheapest,
            &encoding.variable(contract.signing),
            &conditions,
        )?;
    }
    let claims = contract.in_causal_order(&(0..contract.claims.len()).collect());
    let natural = state.settled(query, &solution, &claims)?;
    let run = state.run(&natural);
    let replayed = is_confirmed(run.replay(&execution_rules(encoded)))?;
    state.execution =
        Some(Execution { cost: run.cost(), events: events::of_claims(&run, &claims), replayed });
    state.search.start_from(&natural);
    Ok(())
}

/// The condition or its opposite, whichever the run meets.
fn as_in(run: &Run<'_>, condition: Term) -> Term {
    if condition.holds(&|variable| run.values[variable].clone()) == Some(true) {
        condition
    } else {
        condition.negated()
    }
}

impl CheckState<'_> {
    /// The natural execution in which each claim, of all in causal order, ends as in the solution.
    pub fn settled(
        &mut self,
        query: &Query,
        solution: &Rc<Solution>,
        claims: &[ClaimId],
    ) -> Answered<Rc<Solution>> {
        let (contract, encoding) = (self.encoded.contract, &self.encoded.encoding);
        let run = self.run(solution);
        let mut goals = query.goal_terms();
        for claim in &contract.claims {
            goals.extend(
                claim
                    .arisen
                    .into_iter()
                    .chain([claim.performed])
                    .chain(claim.ended)
                    .chain(claim.lateness.as_ref().map(|lateness| lateness.is_late))
                    .map(|outcome| as_in(&run, encoding.variable(outcome))),
            );
            // This follows anyway, but stated it takes the claim out of the sums of its limits.
            let unpaid = claim.money.iter().filter(|_| !run.is_performed(claim));
            goals.extend(unpaid.map(|money| encoding.variable(money.paid).equals(Term::number(0))));
        }
        let arisen: Vec<ClaimId> = claims
            .iter()
            .copied()
            .filter(|claim| run.has_arisen(&contract.claims[*claim]))
            .collect();
        let soft_goals = soft_goals::for_execution(self.encoded, &arisen, &run);
        self.search.natural(
            question(query, &goals),
            solution,
            &encoding.variable(contract.signing),
            &soft_goals,
        )
    }
}

pub(super) fn settled_root(ground: Ground) -> Option<ClaimId> {
    match ground {
        Ground::Settlement(root) => Some(root),
        _ => None,
    }
}

fn why_not(reasons: &Reasons<'_>) -> String {
    let contract = reasons.contract;

    let roots: Vec<ClaimId> = reasons.grounds().filter_map(settled_root).collect();
    let cause = match roots[..] {
        [] => reasons.summary(),
        [root] if contract.claims[root].consequences.is_empty() => {
            format!("{} cannot be fulfilled, and has no remedy", contract.claim_cited(root))
        }
        [root] => format!("{} can be neither fulfilled nor remedied", contract.claim_cited(root)),
        _ => format!("{} cannot be fulfilled or remedied together", cited(contract, &roots)),
    };
    format!("The contract cannot be carried out: {cause}.")
}

pub(super) fn cited(contract: &crate::contract::Contract, claims: &[ClaimId]) -> String {
    words::short_list(claims.iter().map(|claim| contract.claim_cited(*claim)).collect(), 6)
}
