//! One question about a contract.

use super::Encoding;
use crate::base::rule::Analysis;
use crate::smt::{GroupId, Scope, Term};

/// Something that a query asks for, beside the contract's own assertions.
#[derive(Clone, Debug)]
pub(crate) struct Goal {
    pub term: Term,
    pub words: String,
}

impl Goal {
    pub fn negated(&self) -> Self {
        Self {
            term: self.term.clone().negated(),
            words: format!("it is not true that {}", self.words),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Query {
    /// Safe as a file name.
    pub id: String,
    pub analysis: Analysis,
    /// Whether it depends on another query's answer.
    pub is_follow_up: bool,
    /// The question in plain words, and what each answer would mean.
    pub question: String,
    pub sat_means: &'static str,
    pub unsat_means: &'static str,
    pub scope: Scope,
    pub goals: Vec<Goal>,
    pub focus: Vec<GroupId>,
    pub expects_unsat: bool,
    /// Whether it asks for an execution of least cost.
    pub wants_cheapest: bool,
    /// What it is asked of, where that is not the contract's own encoding.
    pub encoding: Option<std::sync::Arc<Encoding>>,
}

impl Query {
    /// A query about all of the contract, as yet without words or goals.
    pub fn new(id: String, analysis: Analysis) -> Self {
        Self {
            id,
            analysis,
            is_follow_up: false,
            question: String::new(),
            sat_means: "",
            unsat_means: "",
            scope: Scope::default(),
            goals: Vec::new(),
            focus: Vec::new(),
            expects_unsat: false,
            wants_cheapest: false,
            encoding: None,
        }
    }

    /// What a goal is called in the query's file.
    pub fn goal_name(index: usize) -> String {
        format!("question-{}", index + 1)
    }

    pub fn goal_terms(&self) -> Vec<Term> {
        self.goals.iter().map(|goal| goal.term.clone()).collect()
    }
}
