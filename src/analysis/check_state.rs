//! The state of one check: asks queries, keeps their results, and replays what will be shown.

use std::time::Instant;

use rustc_hash::FxHashMap;

use super::{EncodedContract, Execution, Finding, QueryResult};
use crate::base::rule::{Rule, Verdict};
use crate::contract::ClaimId;
use crate::contract::replay::{Doubt, Rules, Run};
use crate::encode::Query;
use crate::smt::Term;
use crate::solver::search::{Answer, Question, Search, Solution};
use crate::solver::{Answered, Failure};

pub(crate) struct CheckState<'a> {
    pub encoded: &'a EncodedContract<'a>,
    pub search: Search<'a>,
    pub findings: Vec<Finding>,
    pub results: Vec<QueryResult>,
    /// Whether the contract has an execution.
    pub executable: Verdict,
    pub execution: Option<Execution>,
    /// Whether each root that has been asked about can be performed or met.
    pub performable: FxHashMap<ClaimId, Verdict>,
    /// Whether it only matters which findings there are.
    pub is_brief: bool,
    /// Whether the last query was too hard for the solver, which itself works.
    pub was_too_hard: bool,
    /// Why no further query is put to the solver.
    pub given_up: Option<String>,
}

pub(crate) fn question<'q>(query: &'q Query, goals: &'q [Term]) -> Question<'q> {
    Question { scope: &query.scope, goals, focus: &query.focus, expects_unsat: query.expects_unsat }
}

impl<'a> CheckState<'a> {
    pub fn new(encoded: &'a EncodedContract<'a>, search: Search<'a>) -> Self {
        let (findings, results, performable) = Default::default();
        Self {
            encoded,
            search,
            findings,
            results,
            executable: Verdict::Unknown,
            execution: None,
            performable,
            is_brief: false,
            was_too_hard: false,
            given_up: None,
        }
    }

    /// Decides a query and interprets the answer. If either fails, the query is `unknown`.
    pub fn ask(
        &mut self,
        query: Query,
        interpret: impl FnOnce(&mut Self, &Query, Answer) -> Answered<()>,
    ) -> Verdict {
        if let Some(reason) = self.given_up.clone() {
            let time = std::time::Duration::ZERO;
            self.results.push(QueryResult::new(query, Verdict::Unknown, Some(reason), time));
            return Verdict::Unknown;
        }
        let start = Instant::now();
        // Follow-ups that `interpret` asks are listed after this query.
        let place = self.results.len();
        self.search.session.begin(&query.id);
        let outcome = self.decide(&query).and_then(|answer| {
            self.confirm(&query, &answer)?;
            let verdict =
                if matches!(answer, Answer::Sat(_)) { Verdict::Sat } else { Verdict::Unsat };
            interpret(self, &query, answer).map(|()| verdict)
        });
        let verdict = *outcome.as_ref().unwrap_or(&Verdict::Unknown);
        self.was_too_hard = matches!(outcome, Err(Failure::Timeout(_) | Failure::Unknown(_)));
        let reason =
            outcome.err().map(|failure| format!("{} {failure}", self.search.session.label()));
        self.results.insert(place, QueryResult::new(query, verdict, reason, start.elapsed()));
        verdict
    }

    /// Asks a query whose verdict is all that matters.
    pub fn verdict(&mut self, query: Query) -> Verdict {
        self.ask(query, |_, _, _| Ok(()))
    }

    /// Notes a finding without its words and lines, if that is all that is wanted.
    pub fn notes_briefly(&mut self, rule: Rule, claim: Option<ClaimId>, query: &Query) -> bool {
        if self.is_brief {
            let finding = Finding::new(self.encoded.contract, rule, claim, "");
            self.findings.push(Finding { query: Some(query.id.clone()), ..finding });
        }
        self.is_brief
    }

    pub fn skip(&mut self, query: Query) {
        self.results.push(QueryResult::new(
            query,
            Verdict::Skipped,
            None,
            std::time::Duration::ZERO,
        ));
    }

    fn decide(&mut self, query: &Query) -> Answered<Answer> {
        self.search.session.cancellation.check()?;
        if query.wants_cheapest && !self.is_brief {
            return self
                .search
                .cheapest(&query.scope, &self.encoded.encoding.preferences(self.encoded.contract));
        }
        self.search.decide(question(query, &query.goal_terms()))
    }

    pub fn run(&self, solution: &Solution) -> Run<'a> {
        Run { contract: self.encoded.contract, values: self.search.values(solution) }
    }
}

/// Whether a run is confirmed; an irrational value keeps it from that. A mismatch is a failure.
pub(crate) fn is_confirmed(replayed: Result<(), Doubt>) -> Answered<bool> {
    match replayed {
        Ok(()) => Ok(true),
        Err(Doubt::Inexact) => Ok(false),
        Err(Doubt::Mismatch(how)) => {
            Err(Failure::FalseModel(format!("replaying it against the contract shows that {how}")))
        }
    }
}

/// The rules of a whole execution.
pub(crate) fn execution_rules(encoded: &EncodedContract<'_>) -> Rules {
    let contract = encoded.contract;
    Rules {
        claims: (0..contract.claims.len()).collect(),
        settled: contract.roots().collect(),
        lifted: None,
    }
}
