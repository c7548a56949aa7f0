//! The solvers side by side, each asked every query of a file.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use super::baseline::Baseline;
use super::{Answer, Comparison, CoreCheck, Row};
use crate::analysis::{Checker, Options, QueryResult, Report, SolverInfo};
use crate::base::rule::Verdict;
use crate::contract::Contract;
use crate::smt::Dialect;
use crate::solver::{Answered, RawAnswer, RawScript, Session, Solver};

/// What every solver runs.
const PORTABLE: Dialect =
    Dialect { soft_options: None, has_nonlinear_cores: false, nonlinear_options: "" };

pub(crate) struct SideBySide<'a> {
    checkers: Vec<Checker>,
    baseline: Option<&'a Baseline>,
}

/// A solver's report on a contract, with its queries by ID.
struct Reported<'a> {
    solver: &'a str,
    report: &'a Report,
    queries: BTreeMap<&'a str, &'a QueryResult>,
}

impl<'a> SideBySide<'a> {
    pub fn new(solvers: &[Solver], timeout: Duration, baseline: Option<&'a Baseline>) -> Self {
        let checker = |solver: &Solver| {
            let options = Options::default().solver(solver.for_whole_queries()).timeout(timeout);
            // Tuned, most queries would be answered from a model without reaching the solver.
            Checker::new(Options { is_tuned: false, ..options })
        };
        Self { checkers: solvers.iter().map(checker).collect(), baseline }
    }

    fn sessions(&self) -> impl Iterator<Item = &Session> {
        self.checkers.iter().filter_map(|checker| checker.session.as_ref())
    }

    /// Each solver as the user named it, with its version.
    pub fn solvers(&mut self) -> Vec<SolverInfo> {
        let sessions = self.checkers.iter_mut().filter_map(|checker| checker.session.as_mut());
        sessions
            .map(|session| SolverInfo {
                name: session.label().into(),
                version: session.version(),
                confirmed_by: None,
            })
            .collect()
    }

    pub fn contract(&mut self, file: String, contract: &Contract) -> Comparison {
        let reports: Vec<Report> =
            self.checkers.iter_mut().map(|checker| checker.check(contract)).collect();
        let reported: Vec<Reported<'_>> = (self.sessions().zip(&reports))
            .map(|(session, report)| Reported {
                solver: session.label(),
                report,
                queries: report.queries.iter().map(|query| (query.id.as_str(), query)).collect(),
            })
            .collect();
        let mut queries = Vec::new();
        for (index, own) in reported.iter().enumerate() {
            // A follow-up may be asked of only some of the solvers.
            let is_new = |query: &&QueryResult| {
                reported[..index].iter().all(|earlier| !earlier.queries.contains_key(&*query.id))
            };
            for query in own.report.queries.iter().filter(is_new) {
                let mut row = Row { id: query.id.clone(), ..Row::default() };
                row.answers = reported.iter().map(|own| own.answer(&query.id)).collect();
                self.compare(&file, &mut row, |most| own.script(contract, query, most));
                for (index, own) in reported.iter().enumerate() {
                    for text in own.cores(contract, &query.id) {
                        self.check_core(&mut row, index, text);
                    }
                }
                queries.push(row);
            }
        }
        self.finish(Comparison { file, queries, ..Comparison::default() })
    }

    pub fn script(&self, file: String, script: &RawScript) -> Comparison {
        let runs: Vec<_> = self.sessions().map(|session| session.run_script(script)).collect();
        let checks = runs.first().map_or(0, Vec::len);
        let stem = Path::new(&file).file_stem().unwrap_or_default().to_string_lossy();
        let row = |check: usize| {
            let id = if checks == 1 { stem.to_string() } else { format!("{stem}#{}", check + 1) };
            let answers = self.sessions().zip(&runs).map(|(own, run)| raw_answer(own, &run[check]));
            let mut row = Row { id, answers: answers.collect(), ..Row::default() };
            self.compare(&file, &mut row, |most| script.standalone(check, most));
            for (index, run) in runs.iter().enumerate() {
                if let (Ok(RawAnswer::Unsat(Some(core))), _) = &run[check] {
                    self.check_core(
                        &mut row,
                        index,
                        script.restricted_to(core).standalone(0, None),
                    );
                }
            }
            row
        };
        let queries = (0..checks).map(row).collect();
        self.finish(Comparison { file, queries, is_script: true, error: None })
    }

    fn compare(&self, file: &str, row: &mut Row, script: impl Fn(Option<u64>) -> String) {
        row.compare(&script);
        self.baseline.inspect(|baseline| baseline.compare(file, row, &script));
    }

    fn finish(&self, mut comparison: Comparison) -> Comparison {
        self.baseline.inspect(|baseline| baseline.add_lost_queries(&mut comparison));
        comparison
    }

    /// Gives the core that the solver at `owner` found to each of the others. It must be unsat.
    fn check_core(&self, row: &mut Row, owner: usize, text: String) {
        let of = row.answers[owner].solver.clone();
        let core = match RawScript::parse(&text) {
            Ok(core) => core,
            Err((line, cause)) => {
                let message = format!("the core of {of} cannot be read at line {line}: {cause}");
                return row.dispute(message, Some(text));
            }
        };
        let others = self.sessions().enumerate().filter(|(index, _)| *index != owner);
        for (index, session) in others {
            // A solver that did not find the query unsat is reported already.
            if row.answers[index].result != Verdict::Unsat {
                continue;
            }
            for answer in session.run_script(&core).iter().map(|raw| raw_answer(session, raw)) {
                if answer.result == Verdict::Sat {
                    let message = format!("the core of {of} is sat on {}", answer.solver);
                    row.dispute(message, Some(text.clone()));
                }
                row.cores.push(CoreCheck { of: of.clone(), answer });
            }
        }
    }
}

fn raw_answer(session: &Session, (answer, time): &(Answered<RawAnswer>, Duration)) -> Answer {
    let solver = session.label().to_owned();
    let (result, cost, reason) = match answer {
        Ok(RawAnswer::Sat(cost)) => (Verdict::Sat, *cost, None),
        Ok(RawAnswer::Unsat(_)) => (Verdict::Unsat, None, None),
        Err(failure) => (Verdict::Unknown, None, Some(format!("{solver} {failure}"))),
    };
    Answer { solver, result, cost, reason, time: *time }
}

impl Reported<'_> {
    fn answer(&self, id: &str) -> Answer {
        let asked = self.queries.get(id);
        let has_cost = asked.is_some_and(|asked| asked.query.wants_cheapest);
        let execution = self.report.execution.as_ref().filter(|_| has_cost);
        Answer {
            solver: self.solver.to_owned(),
            result: asked.map_or(Verdict::Skipped, |asked| asked.result),
            cost: execution.map(|execution| execution.cost as u64),
            reason: asked.and_then(|asked| asked.reason.clone()),
            time: asked.map_or(Duration::ZERO, |asked| asked.time),
        }
    }

    fn script(&self, contract: &Contract, asked: &QueryResult, most: Option<u64>) -> String {
        let Some(encoding) = &self.report.encoding else { return String::new() };
        let text = encoding.script(contract, &asked.query, PORTABLE);
        let bounded = most.and_then(|_| Some(RawScript::parse(&text).ok()?.standalone(0, most)));
        bounded.unwrap_or(text)
    }

    /// The cores that the findings of a query rest on, each as a file.
    fn cores(&self, contract: &Contract, id: &str) -> Vec<String> {
        let unsat = self.queries.get(id).filter(|asked| asked.result == Verdict::Unsat);
        let (Some(asked), Some(encoding)) = (unsat, &self.report.encoding) else {
            return Vec::new();
        };
        let encoding = asked.query.encoding.as_ref().unwrap_or(encoding);
        let findings = self.report.findings.iter();
        findings
            .filter(|finding| finding.query.as_deref() == Some(id) && !finding.core.is_empty())
            .map(|finding| {
                let mut core = finding.core.clone();
                core.sort_unstable();
                encoding.script_of(contract, &asked.query, &core, PORTABLE)
            })
            .collect()
    }
}
