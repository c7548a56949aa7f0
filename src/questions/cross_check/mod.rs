//! Puts the same queries to several solvers, and compares their answers with each other's and a baseline's.

pub(crate) mod baseline;
mod bug_report;
pub(crate) mod junit;
mod outcome;
mod row;
mod scripts;
mod side_by_side;
pub(crate) mod table;

use serde::Serialize;

use row::Row;
pub(crate) use side_by_side::SideBySide;

use crate::smt::file::LeftOut;
use crate::smt::file::model::ModelCheck;

/// One contract or .smt2 file on all solvers.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Comparison {
    pub file: String,
    /// Why it cannot be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    pub queries: Vec<Row>,
    /// The commands of a .smt2 file that no solver was given.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub left_out: Vec<LeftOut>,
    #[serde(skip)]
    pub is_script: bool,
}

impl Comparison {
    pub fn unreadable(file: String, error: String) -> Self {
        Self { file, error: Some(error), ..Self::default() }
    }
}

/// The counts of a whole run.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Summary {
    files: usize,
    queries: usize,
    cores_checked: usize,
    /// Of .smt2 files. A contract's models are all evaluated.
    models_evaluated: usize,
    models_not_evaluated: usize,
    /// Queries, as is `undecided`.
    pub disagreements: usize,
    pub undecided: usize,
    pub unreadable: usize,
}

impl Summary {
    pub fn of(comparisons: &[Comparison]) -> Self {
        let rows = || comparisons.iter().flat_map(|comparison| &comparison.queries);
        let models =
            || rows().flat_map(|row| &row.answers).filter_map(|answer| answer.model.as_ref());
        let gaps = models().filter(|model| matches!(model, ModelCheck::NotEvaluated(_))).count();
        Self {
            models_evaluated: models().count() - gaps,
            models_not_evaluated: gaps,
            files: comparisons.len(),
            queries: rows().count(),
            cores_checked: rows().map(|row| row.cores.len()).sum(),
            disagreements: rows().filter(|row| !row.disagreements.is_empty()).count(),
            undecided: rows().filter(|row| !row.failures().is_empty()).count(),
            unreadable: comparisons.iter().filter(|file| file.error.is_some()).count(),
        }
    }
}
