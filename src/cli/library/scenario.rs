//! Runs a clause's scenario: what is certain, possible or impossible, and what a party can owe.

use crate::analysis::{Checker, Report};
use crate::base::rule::{Severity, Verdict};
use crate::base::words;
use crate::blocks::line;
use crate::contract::Contract;
use crate::library::Scenario;
use crate::output::report;

#[derive(Default)]
pub(super) struct Outcome {
    pub faults: Vec<String>,
    pub is_undecided: bool,
}

pub(super) fn run(scenario: &Scenario, contract: &Contract, checker: &mut Checker) -> Outcome {
    let mut outcome = Outcome::default();
    let lists = [
        ("certain", &scenario.certain),
        ("possible", &scenario.possible),
        ("impossible", &scenario.impossible),
    ];
    let expected: Vec<(&str, &String)> =
        lists.iter().flat_map(|(word, list)| conditions(list).map(|it| (*word, it))).collect();
    match (expected.is_empty(), scenario.exposure.is_empty()) {
        (true, true) => outcome.faults.push("the scenario expects nothing".into()),
        (_, false) if !scenario.assume.is_empty() => {
            outcome
                .faults
                .push(r#""Exposure" takes no "Assume"; give it a scenario of its own"#.into());
        }
        (asks_nothing, has_no_exposure) => {
            if !asks_nothing {
                outcome.follow(&scenario.assume, &expected, contract, checker);
            }
            if !has_no_exposure {
                outcome.expose(scenario, contract, checker);
            }
        }
    }
    outcome
}

fn conditions(list: &[String]) -> impl Iterator<Item = &String> {
    list.iter().filter(|condition| !line::is_comment(condition))
}

impl Outcome {
    fn follow(
        &mut self,
        assumptions: &[String],
        expected: &[(&str, &String)],
        contract: &Contract,
        checker: &mut Checker,
    ) {
        let given = conditions(assumptions).count();
        let all = conditions(assumptions).chain(expected.iter().map(|(_, it)| *it));
        let assumed = match contract.assuming(&all.cloned().collect::<Vec<_>>()) {
            Ok(assumed) => assumed,
            Err(cause) => return self.faults.push(cause),
        };
        let reply = checker.prospects(&assumed, given);
        let Some(prospects) = self.answer(reply.answer, &reply.report) else { return };
        // Anything is certain, and impossible too, where the assumptions cannot be met.
        if prospects.given != Verdict::Sat {
            return self.faults.push("no execution meets the assumptions".into());
        }
        for ((wanted, condition), verdicts) in expected.iter().zip(prospects.conditions) {
            let found = match verdicts {
                [Verdict::Unsat, _] => "impossible",
                [_, Verdict::Unsat] => "certain",
                _ => "possible",
            };
            if found != *wanted && (found, *wanted) != ("certain", "possible") {
                self.faults.push(format!("`{condition}` should be {wanted}, but is {found}"));
            }
        }
    }

    fn expose(&mut self, scenario: &Scenario, contract: &Contract, checker: &mut Checker) {
        let reply = checker.exposure(contract);
        let Some(exposure) = self.answer(reply.answer, &reply.report) else { return };
        for (name, wanted) in &scenario.exposure {
            let mut parties = exposure.parties.iter();
            let Some(party) = parties.find(|party| party.party.as_ref() == Some(name)) else {
                let known: Vec<_> =
                    exposure.parties.iter().flat_map(|it| it.party.clone()).collect();
                self.faults.push(format!("`{name}` is not one of {}", words::list(&known, "and")));
                continue;
            };
            let most: Vec<&str> = party.most.iter().map(|most| &*most.bound.text).collect();
            let found = most.join(" and ");
            if found != *wanted {
                self.faults
                    .push(format!("the exposure of `{name}` should be {wanted}, but is {found}"));
            }
        }
    }

    /// The answer, if every query was decided and the contract has an execution.
    fn answer<T>(&mut self, answer: Option<T>, report: &Report) -> Option<T> {
        if !report.is_complete() {
            self.is_undecided = true;
            self.faults.extend(report::failures(report));
            return None;
        }
        if answer.is_none() {
            self.faults.push("the contract has no execution".into());
            let errors = report.findings.iter().filter(|it| it.severity == Severity::Error);
            self.faults.extend(errors.map(|it| format!("found {}: {}", it.rule, it.message)));
        }
        answer
    }
}
