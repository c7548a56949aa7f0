//! Puts the same queries to several solvers, and compares their answers with each other's and a baseline's.

pub(crate) mod baseline;
pub(crate) mod junit;
mod side_by_side;
pub(crate) mod table;

use std::fmt;
use std::time::Duration;

use serde::{Serialize, Serializer};

pub(crate) use side_by_side::SideBySide;

use crate::base::rule::Verdict;

/// What one solver says to one query.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Answer {
    solver: String,
    result: Verdict,
    /// The least cost, where the query has soft assertions.
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<u64>,
    /// Why the result is `unknown`.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(rename = "seconds", serialize_with = "seconds")]
    time: Duration,
}

fn seconds<S: Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_micros() as f64 / 1e6)
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&said(self.result.name(), self.cost))
    }
}

/// `sat, cost 2`.
fn said(result: &str, cost: Option<u64>) -> String {
    cost.map_or_else(|| result.to_owned(), |cost| format!("{result}, cost {cost}"))
}

/// One solver's core, tried on another.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct CoreCheck {
    of: String,
    #[serde(flatten)]
    answer: Answer,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Disagreement {
    pub message: String,
    /// A standalone .smt2 file that asks what is disputed; `None` for a query that is gone.
    #[serde(skip)]
    pub script: Option<String>,
    /// Where that file was written.
    #[serde(rename = "script")]
    pub path: Option<String>,
}

/// One query on all solvers.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Row {
    pub id: String,
    /// In the order of the solvers; empty for a query that only the baseline has.
    answers: Vec<Answer>,
    cores: Vec<CoreCheck>,
    pub disagreements: Vec<Disagreement>,
}

/// One contract or .smt2 file on all solvers.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Comparison {
    pub file: String,
    /// Why it cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    pub queries: Vec<Row>,
    #[serde(skip)]
    pub is_script: bool,
}

impl Comparison {
    pub fn unreadable(file: String, error: String) -> Self {
        Self { file, error: Some(error), ..Self::default() }
    }
}

impl Row {
    fn decided(&self) -> impl Iterator<Item = &Answer> {
        self.answers.iter().filter(|answer| matches!(answer.result, Verdict::Sat | Verdict::Unsat))
    }

    /// Why a solver left the query, or a core of it, undecided. Each reason names the solver.
    pub fn failures(&self) -> Vec<String> {
        let of_core = |core: &CoreCheck| {
            Some(format!("{}, given the core of {}", core.answer.reason.as_ref()?, core.of))
        };
        let own = self.answers.iter().filter_map(|answer| answer.reason.clone());
        own.chain(self.cores.iter().filter_map(of_core)).collect()
    }

    fn dispute(&mut self, message: String, script: Option<String>) {
        self.disagreements.push(Disagreement { message, script, path: None });
    }

    /// What the solvers say to the query, where all that decided it say the same.
    fn consensus(&self) -> Option<(Verdict, Option<u64>)> {
        let Some(first) = self.decided().next() else {
            let is_skipped = self.answers.iter().all(|answer| answer.result == Verdict::Skipped);
            return (is_skipped && !self.answers.is_empty()).then_some((Verdict::Skipped, None));
        };
        let said = (first.result, first.cost);
        self.decided().all(|other| (other.result, other.cost) == said).then_some(said)
    }

    /// Notes where the answers differ. `script` writes the query, with a bound on its cost if given one.
    fn compare(&mut self, script: impl Fn(Option<u64>) -> String) {
        if self.consensus().is_some() || self.decided().next().is_none() {
            return;
        }
        let is_about_cost = self.decided().all(|answer| answer.result == Verdict::Sat);
        let least = self.decided().filter_map(|answer| answer.cost).min().filter(|_| is_about_cost);
        let said: Vec<String> =
            self.decided().map(|answer| format!("{} says {answer}", answer.solver)).collect();
        self.dispute(said.join("; "), Some(script(least)));
    }
}

/// The counts of a whole run.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Summary {
    files: usize,
    queries: usize,
    cores_checked: usize,
    /// Queries, as is `undecided`.
    pub disagreements: usize,
    pub undecided: usize,
    pub unreadable: usize,
}

impl Summary {
    pub fn of(comparisons: &[Comparison]) -> Self {
        let rows = || comparisons.iter().flat_map(|comparison| &comparison.queries);
        Self {
            files: comparisons.len(),
            queries: rows().count(),
            cores_checked: rows().map(|row| row.cores.len()).sum(),
            disagreements: rows().filter(|row| !row.disagreements.is_empty()).count(),
            undecided: rows().filter(|row| !row.failures().is_empty()).count(),
            unreadable: comparisons.iter().filter(|file| file.error.is_some()).count(),
        }
    }
}
