//! The way in for programs: options, and a checker that keeps its solver alive.

use std::time::{Duration, Instant};

use super::{CheckState, EncodedContract, Report, SolverInfo, clashes, confirmation, syntax};
use crate::base::rule::Analysis;
use crate::contract::Contract;
use crate::solver::search::Search;
use crate::solver::{Cancellation, Session, Solver};

/// How contracts are checked.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) solver: Solver,
    pub(crate) second_solver: Option<Solver>,
    pub(crate) analyses: Vec<Analysis>,
    pub(crate) timeout: Duration,
    pub(crate) keeps_transcripts: bool,
    /// Whether queries are sliced and models reused; without it, the solver gets each query whole.
    pub(crate) is_tuned: bool,
}

impl Default for Options {
    /// Every analysis, on the first solver that is installed, with 60 seconds for each query.
    fn default() -> Self {
        Self {
            solver: Solver::default(),
            second_solver: None,
            analyses: Analysis::ALL.to_vec(),
            timeout: Duration::from_secs(60),
            keeps_transcripts: false,
            is_tuned: true,
        }
    }
}

impl Options {
    /// Sets the solver.
    #[must_use]
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Has a second solver confirm each `unsat`. If it has a model, gives no answer or is missing,
    /// the query is `unknown`, and the report is not [complete](Report::is_complete).
    #[must_use]
    pub fn confirm(self, second: Solver) -> Self {
        Self { second_solver: Some(second), ..self }
    }

    /// Runs only these analyses. Unusable lines and contradictory facts are reported all the same.
    #[must_use]
    pub fn analyses(self, analyses: impl IntoIterator<Item = Analysis>) -> Self {
        let wanted: Vec<Analysis> = analyses.into_iter().collect();
        Self {
            analyses: Analysis::ALL
                .iter()
                .copied()
                .filter(|analysis| wanted.contains(analysis))
                .collect(),
            ..self
        }
    }

    /// Sets the time that each query may take.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }
}

/// Checks contracts and agreements, one after another, with one solver process.
pub struct Checker {
    pub(crate) options: Options,
    /// `None` where no analysis needs a solver.
    pub(crate) session: Option<Session>,
}

impl Checker {
    /// Starts the solver in the background. If there is none, each report says so.
    pub fn new(options: Options) -> Self {
        let needs_solver = options.analyses.iter().any(|analysis| analysis.needs_solver());
        let session = needs_solver.then(|| {
            let mut session =
                Session::start(&options.solver, options.timeout, options.keeps_transcripts);
            let start = |second| Box::new(Session::start(second, options.timeout, false));
            session.second = options.second_solver.as_ref().map(start);
            session
        });
        Self { options, session }
    }

    /// What `work` gives, or `None` if another thread cancels it.
    pub(crate) fn unless<T>(
        &mut self,
        cancellation: &Cancellation,
        work: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        cancellation.check().ok()?;
        self.obey(cancellation.clone());
        let result = work(self);
        self.obey(Cancellation::default());
        cancellation.check().ok().map(|()| result)
    }

    fn obey(&mut self, cancellation: Cancellation) {
        if let Some(session) = &mut self.session {
            session.cancellation = cancellation;
        }
    }

    /// Checks a contract. A fault of the solver is part of the report: see [`Report::is_complete`].
    pub fn check(&mut self, contract: &Contract) -> Report {
        self.check_for(contract, &self.options.analyses.clone())
    }

    pub(crate) fn check_for(&mut self, contract: &Contract, analyses: &[Analysis]) -> Report {
        self.run_queries(contract, analyses, |state| super::run(state, analyses))
    }

    /// As [`Self::check`], but without cores, witnesses or a preferred execution, so without most words.
    pub(crate) fn check_briefly(&mut self, contract: &Contract) -> Report {
        let analyses = self.options.analyses.clone();
        self.run_queries(contract, &analyses, |state| {
            state.is_brief = true;
            super::run(state, &analyses);
        })
    }

    /// What can be seen without the solver.
    pub(crate) fn check_syntax(&self, contract: &Contract) -> Report {
        Self::new(self.options.clone().analyses([Analysis::Syntax])).check(contract)
    }

    /// Makes, on another thread, a checker like this one that is cancelled with it.
    pub(crate) fn twin(&self) -> impl FnOnce() -> Self + Send + use<> {
        let options = self.options.clone();
        let cancellation = self.session.as_ref().map(|session| session.cancellation.clone());
        move || {
            let mut twin = Self::new(options);
            twin.obey(cancellation.unwrap_or_default());
            twin
        }
    }

    /// Lets `ask` put its queries. The report has the findings of the given analyses.
    pub(crate) fn run_queries(
        &mut self,
        contract: &Contract,
        analyses: &[Analysis],
        ask: impl FnOnce(&mut CheckState<'_>),
    ) -> Report {
        let start = Instant::now();
        let mut report = Report::new(contract, analyses, syntax::findings(contract));
        if let Some(session) = &mut self.session {
            session.reset();
            let settled = clashes::set_aside(contract, session, self.options.is_tuned);
            report.findings.extend(settled.findings);
            report.queries = settled.results;
            let encoded = EncodedContract::with(&settled.contract, settled.encoding);
            let mut state = CheckState::new(
                &encoded,
                Search::new(&encoded.encoding.theory, session, self.options.is_tuned),
            );
            match state.search.session.is_missing().cloned() {
                None => ask(&mut state),
                Some(missing) => {
                    let reason = format!("{} {missing}", state.search.session.label());
                    let unasked = |query| {
                        super::QueryResult::new(
                            query,
                            crate::Verdict::Unknown,
                            Some(reason.clone()),
                            Duration::ZERO,
                        )
                    };
                    state.results =
                        super::plan(&encoded, analyses).into_iter().map(unasked).collect();
                }
            }
            let CheckState { findings, results, execution, .. } = state;
            report.findings.extend(findings);
            report.queries.extend(results);
            report.execution = execution;
            report.encoding = Some(encoded.encoding.clone());
            let confirmed_by = confirmation::conclude(session, &mut report.queries);
            let (name, version, is_missing) =
                (session.name(), session.version(), session.is_missing().is_some());
            report.solver = Some(SolverInfo { name, version, confirmed_by, is_missing });
        }
        report.finish(contract, start.elapsed())
    }
}
