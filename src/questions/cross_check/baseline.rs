//! The answers of an earlier run. They name no solver and no time, so any solver can be held to them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::outcome::{Cost, Outcome};
use super::row::Disagreement;
use super::{Comparison, Row};
use crate::base::rule::Verdict;

const FORMAT: u64 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Baseline {
    format: u64,
    /// By file and by query.
    files: BTreeMap<String, BTreeMap<String, Entry>>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    result: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Cost>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objectives: Option<Vec<String>>,
}

fn dispute(row: &mut Row, message: String, script: Option<String>) {
    row.disagreements.push(Disagreement {
        message,
        script,
        is_with_baseline: true,
        ..Default::default()
    });
}

impl Entry {
    fn outcome(&self) -> Outcome {
        let result = [Verdict::Sat, Verdict::Unsat].into_iter().find(|it| it.name() == self.result);
        let (cost, objectives) = (self.cost.clone(), self.objectives.clone());
        Outcome { result: result.unwrap_or(Verdict::Skipped), cost, objectives }
    }

    fn fault(&self) -> Option<String> {
        match (self.result.as_str(), &self.cost) {
            ("sat", _) | ("unsat" | "skipped", None) => None,
            ("unsat" | "skipped", Some(_)) => Some("only `sat` has a cost".into()),
            (other, _) => Some(format!("the result `{other}` is not sat, unsat or skipped")),
        }
    }
}

/// The same for `smt/a.smt2` and `./smt//a.smt2`.
fn key(path: impl AsRef<Path>) -> String {
    let parts = path.as_ref().components().filter(|part| *part != Component::CurDir);
    parts.collect::<PathBuf>().to_string_lossy().into_owned()
}

impl Baseline {
    /// `None` unless every file was read, and the solvers agree on every query and core.
    pub fn of(comparisons: &[Comparison]) -> Option<Self> {
        let is_settled = |row: &Row| {
            (row.answers.is_empty() || row.consensus().is_some())
                && row.failures().is_empty()
                && row.disagreements.iter().all(|dispute| dispute.is_with_baseline)
        };
        let is_whole =
            |file: &Comparison| file.error.is_none() && file.queries.iter().all(is_settled);
        let entry = |row: &Row| {
            let Outcome { result, cost, objectives } = row.consensus()?;
            Some((row.id.clone(), Entry { result: result.name().into(), cost, objectives }))
        };
        let files = comparisons.iter().filter_map(|comparison| {
            let entries: BTreeMap<_, _> = comparison.queries.iter().filter_map(entry).collect();
            (!entries.is_empty()).then(|| (key(&comparison.file), entries))
        });
        comparisons.iter().all(is_whole).then(|| Self { format: FORMAT, files: files.collect() })
    }

    /// An error is the cause, with its line and column.
    pub fn parse(text: &str) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u64,
        }
        let text = text.trim_start_matches('\u{feff}');
        let unfit = |error: serde_json::Error| format!("is no baseline of cross-check: {error}");
        match serde_json::from_str::<Versioned>(text).map_err(unfit)?.format {
            FORMAT => serde_json::from_str::<Self>(text).map_err(unfit)?.validated(),
            other => Err(format!("has format {other}, and this version reads format {FORMAT}")),
        }
    }

    fn validated(self) -> Result<Self, String> {
        for (file, queries) in &self.files {
            if let Some((id, fault)) = queries.iter().find_map(|(id, old)| Some((id, old.fault()?)))
            {
                return Err(format!("query {id} of {file}: {fault}"));
            }
        }
        Ok(self)
    }

    /// Notes where the solvers, agreeing with each other, differ from the baseline.
    pub(super) fn compare(
        &self,
        file: &str,
        row: &mut Row,
        script: impl Fn(Option<&Cost>) -> String,
    ) {
        let Some(now) = row.consensus() else { return };
        match self
            .files
            .get(&key(file))
            .and_then(|queries| queries.get(&row.id))
            .map(Entry::outcome)
        {
            None => dispute(row, format!("{now}, but not in the baseline"), Some(script(None))),
            Some(old) if old.agrees(&now) => {}
            Some(old) => {
                let least = old.cost.as_ref().zip(now.cost.as_ref()).map(|(old, new)| old.min(new));
                dispute(row, format!("{now}, but the baseline has {old}"), Some(script(least)));
            }
        }
    }

    /// Adds the queries that the baseline has for this file, and that were not asked.
    pub(super) fn add_lost_queries(&self, comparison: &mut Comparison) {
        let asked: BTreeSet<String> = comparison.queries.iter().map(|row| row.id.clone()).collect();
        let known = self.files.get(&key(&comparison.file)).into_iter().flatten();
        for (id, old) in known.filter(|(id, _)| !asked.contains(*id)) {
            let mut row = Row { id: id.clone(), ..Row::default() };
            dispute(
                &mut row,
                format!("no longer asked, but the baseline has {}", old.outcome()),
                None,
            );
            comparison.queries.push(row);
        }
    }

    /// The baseline's files that were in one of these folders, and are not among `found`.
    pub fn lost_files(&self, folders: &[PathBuf], found: &[PathBuf]) -> Vec<Comparison> {
        let found: BTreeSet<String> = found.iter().map(key).collect();
        let is_lost = |file: &&String| {
            !found.contains(*file)
                && folders.iter().any(|folder| Path::new(file).starts_with(key(folder)))
        };
        let lost = |file: &String| {
            let mut comparison = Comparison { file: file.clone(), ..Comparison::default() };
            self.add_lost_queries(&mut comparison);
            comparison
        };
        self.files.keys().filter(is_lost).map(lost).collect()
    }
}
