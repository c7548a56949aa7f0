//! Checks the draft, with one warm solver for each name.

use std::sync::{Arc, Mutex};

use super::App;
use super::draft::Version;
use crate::analysis::{Checker, Options, Report};
use crate::base::mutex::lock;
use crate::solver::{Cancellation, PROFILES, Solver};
use crate::web::message::{Answer, Refusal};

pub(super) struct Checked {
    pub version: Arc<Version>,
    pub report: Report,
}

pub(super) struct Checks {
    /// The one from the command line first. A request can choose only among these.
    solvers: Vec<Kept>,
    /// The findings that the page was last given.
    pub shown: Mutex<Option<Arc<Checked>>>,
}

struct Kept {
    name: String,
    options: Options,
    warm: Mutex<Warm>,
}

#[derive(Default)]
struct Warm {
    checker: Option<Checker>,
    last: Option<Arc<Checked>>,
}

impl Checks {
    pub fn new(options: &Options) -> Self {
        let kept = |solver: Solver| Kept {
            name: solver.label().to_owned(),
            options: options.clone().solver(solver),
            warm: Mutex::default(),
        };
        let first = kept(options.solver.clone());
        lock(&first.warm).checker = Some(Checker::new(first.options.clone()));
        let known = PROFILES.iter().map(|profile| Solver::new(profile.name));
        let others =
            known.filter(|other| other.label() != options.solver.label() && other.locate().is_ok());
        Self {
            solvers: [first].into_iter().chain(others.map(kept)).collect(),
            shown: Mutex::default(),
        }
    }

    pub fn names(&self) -> Vec<&str> {
        self.solvers.iter().map(|kept| kept.name.as_str()).collect()
    }

    pub fn options(&self, name: Option<&str>) -> Answer<&Options> {
        Ok(&self.named(name)?.options)
    }

    fn named(&self, name: Option<&str>) -> Answer<&Kept> {
        let found = self.solvers.iter().find(|kept| name.is_none_or(|name| kept.name == name));
        let known = || crate::base::words::list(&self.names(), "or");
        Ok(found.ok_or_else(|| format!("The solver must be {}.", known()))?)
    }
}

impl Kept {
    fn check(&self, version: Arc<Version>, cancellation: &Cancellation) -> Answer<Arc<Checked>> {
        let mut warm = lock(&self.warm);
        if let Some(last) =
            warm.last.as_ref().filter(|last| last.version.revision == version.revision)
        {
            return Ok(last.clone());
        }
        // Taken out, so that a panic leaves no checker in the middle of a query.
        let mut checker = warm.checker.take().unwrap_or_else(|| Checker::new(self.options.clone()));
        let Some(report) = checker.unless(cancellation, |checker| checker.check(&version.contract))
        else {
            warm.checker = Some(checker);
            return Err(Refusal::stale());
        };
        let checked = Arc::new(Checked { version, report });
        // After a fault, the next check starts afresh: the solver may have been mended since.
        if checked.report.is_complete() {
            *warm = Warm { checker: Some(checker), last: Some(checked.clone()) };
        }
        Ok(checked)
    }
}

impl App {
    /// The report on the draft, which must be at `revision` if that is given.
    pub(super) fn check(
        &self,
        revision: Option<u64>,
        solver: Option<&str>,
    ) -> Answer<Arc<Checked>> {
        let kept = self.checks.named(solver)?;
        let mut editor = self.editor();
        let version = editor.at(revision.unwrap_or(editor.current.revision))?;
        let cancellation = editor.begin_check(&kept.name);
        drop(editor);
        kept.check(version, &cancellation)
    }
}
