//! Runs a .smt2 file in a process of its own, using only what every solver has.

use std::fmt::Write;
use std::time::{Duration, Instant};

use super::probe::{is_list, is_verdict};
use super::process::{Deadline, Process};
use super::raw::{Check, RawScript};
use super::{Answered, Failure, Session};
use crate::smt::sexpr::SExpr;

/// The answer to one `check-sat`.
#[derive(Clone, Debug)]
pub(crate) enum RawAnswer {
    /// With the least weight of failed soft assertions, where there are any.
    Sat(Option<u64>),
    /// With the names in the solver's core, where it gives one.
    Unsat(Option<Vec<String>>),
}

/// The state of one run through a file.
struct Run {
    process: Process,
    unsent: String,
    wants_core: bool,
}

impl Session {
    /// One answer for each `check-sat` of the file, with its time. A fault ends the run.
    pub fn run_script(&self, script: &RawScript) -> Vec<(Answered<RawAnswer>, Duration)> {
        let mut run = self.start_run(script);
        let answer = |check: &Check| {
            let start = Instant::now();
            let answer = match &mut run {
                Ok(run) => run.check(check, Deadline::after(self.limit())),
                Err(failure) => Err(failure.clone()),
            };
            match &answer {
                Ok(_) | Err(Failure::Unknown(_)) => {}
                Err(failure) => run = Err(failure.clone()),
            }
            (answer, start.elapsed())
        };
        script.checks.iter().map(answer).collect()
    }

    fn start_run(&self, script: &RawScript) -> Answered<Run> {
        let program = self.program()?;
        let is_nonlinear = script.logic().is_some_and(|logic| logic.contains('N'));
        if is_nonlinear && !program.abilities.nonlinear {
            return Err(Failure::Nonlinear);
        }
        let wants_core = script.can_have_core() && program.has_cores(is_nonlinear);
        let cores = if wants_core { "(set-option :produce-unsat-cores true)\n" } else { "" };
        let logic = if script.logic().is_none() { "(set-logic ALL)\n" } else { "" };
        let opening = format!("(set-option :print-success false)\n{cores}{logic}");
        let process = program.start(opening);
        Ok(Run { process, unsent: String::new(), wants_core })
    }
}

impl Run {
    fn ask(
        &mut self,
        command: &str,
        is_expected: fn(&SExpr) -> bool,
        deadline: Deadline,
    ) -> Answered<SExpr> {
        let text = std::mem::take(&mut self.unsent) + command;
        Ok(self.process.exchange(&text, &[is_expected], deadline)?.swap_remove(0))
    }

    /// `conditions` hold for this question only.
    fn is_sat(&mut self, conditions: &str, deadline: Deadline) -> Answered<bool> {
        let (push, pop) =
            if conditions.is_empty() { ("", "") } else { ("(push 1)\n", "(pop 1)\n") };
        let question = format!("{push}{conditions}(check-sat)\n{pop}");
        match self.ask(&question, is_verdict, deadline)?.word() {
            Some("unknown") => Err(Failure::Unknown(String::new())),
            verdict => Ok(verdict == Some("sat")),
        }
    }

    fn check(&mut self, check: &Check, deadline: Deadline) -> Answered<RawAnswer> {
        for command in &check.before {
            let _ = writeln!(self.unsent, "{command}");
        }
        if self.is_sat(&check.conditions(None), deadline)? {
            let cost = check.greatest_cost().map(|most| self.least_cost(check, most, deadline));
            return Ok(RawAnswer::Sat(cost.transpose()?));
        }
        if !self.wants_core {
            return Ok(RawAnswer::Unsat(None));
        }
        let core = self.ask("(get-unsat-core)\n", is_list, deadline)?;
        let names = core.items().unwrap_or_default().iter().filter_map(SExpr::word);
        Ok(RawAnswer::Unsat(Some(names.map(str::to_owned).collect())))
    }

    /// Doubles a bound on the cost until it can be met, then halves the gap. Any solver can do that.
    fn least_cost(&mut self, check: &Check, mut most: u64, deadline: Deadline) -> Answered<u64> {
        let mut least = 0;
        while least < most {
            let bound = (2 * least).min(least.midpoint(most));
            let is_sat = self.is_sat(&check.conditions(Some(bound)), deadline)?;
            if is_sat { most = bound } else { least = bound + 1 }
        }
        Ok(least)
    }
}
