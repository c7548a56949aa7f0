//! Runs a .smt2 file that was written for any solver on any other.

use std::time::{Duration, Instant};

use super::probe::{is_list, is_verdict};
use super::process::Process;
use super::{Answered, Failure, Session};
use crate::smt::NONLINEAR_LOGIC;
use crate::smt::sexpr::{Reader, SExpr};

/// The commands of a file.
#[derive(Clone, Debug)]
pub(crate) struct RawScript(Vec<SExpr>);

/// The answer to one `check-sat`.
#[derive(Clone, Debug)]
pub(crate) struct RawAnswer {
    pub is_sat: Answered<bool>,
    /// The least weight of failed soft assertions, where there are any.
    pub cost: Option<u64>,
    /// The names in the solver's core, where it gives one.
    pub core: Option<Vec<String>>,
    pub time: Duration,
}

fn is_check(command: &SExpr) -> bool {
    matches!(command.head(), Some("check-sat" | "check-sat-assuming"))
}

fn argument(command: &SExpr, index: usize) -> Option<&SExpr> {
    command.items()?.get(index)
}

fn keyword<'a>(list: &'a SExpr, keyword: &str) -> Option<&'a str> {
    list.items()?.iter().skip_while(|item| item.word() != Some(keyword)).nth(1)?.word()
}

fn assertion_name(command: &SExpr) -> Option<&str> {
    keyword(argument(command, 1).filter(|_| command.head() == Some("assert"))?, ":named")
}

impl RawScript {
    /// An error is the line and the cause.
    pub fn parse(bytes: &[u8]) -> Result<Self, (usize, String)> {
        let mut reader = Reader::new(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes));
        let mut commands = Vec::new();
        while let Some(command) = reader.read().map_err(|error| (reader.line, error.to_string()))? {
            match command.head() {
                None => return Err((reader.line, "expected a command in brackets".into())),
                Some("exit") => break,
                Some("assert-soft")
                    if keyword(&command, ":weight")
                        .is_some_and(|weight| weight.parse::<u32>().is_err()) =>
                {
                    return Err((
                        reader.line,
                        "the weight of a soft assertion must be a whole number".into(),
                    ));
                }
                Some(_) => commands.push(command),
            }
        }
        let script = Self(commands);
        if script.checks() == 0 {
            Err((reader.line, "the file has no (check-sat)".into()))
        } else {
            Ok(script)
        }
    }

    pub fn checks(&self) -> usize {
        self.0.iter().filter(|command| is_check(command)).count()
    }

    /// The same file without the soft assertions, and without the named ones outside the core.
    pub fn restricted_to(&self, core: &[String]) -> Self {
        let is_kept = |command: &&SExpr| {
            command.head() != Some("assert-soft")
                && assertion_name(command).is_none_or(|name| core.iter().any(|kept| kept == name))
        };
        Self(self.0.iter().filter(is_kept).cloned().collect())
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|command| format!("{command}\n")).collect()
    }
}

/// The state of one run through a file.
struct Run<'a> {
    session: &'a mut Session,
    process: Process,
    unsent: String,
    /// Each soft assertion with its weight and the level that it was made on.
    soft: Vec<(String, u64, usize)>,
    level: usize,
    wants_core: bool,
}

impl Session {
    /// One answer for each `check-sat` of the file, from a process of its own.
    pub fn run_script(&mut self, script: &RawScript) -> Vec<RawAnswer> {
        let failed = |failure: Failure, time| RawAnswer {
            is_sat: Err(failure),
            cost: None,
            core: None,
            time,
        };
        let program = match self.program() {
            Ok(program) => program.clone(),
            Err(failure) => return vec![failed(failure, Duration::ZERO); script.checks()],
        };
        let is_nonlinear = script.0.iter().any(|command| {
            let logic = argument(command, 1)
                .and_then(SExpr::word)
                .filter(|_| command.head() == Some("set-logic"));
            logic.is_some_and(|logic| logic == NONLINEAR_LOGIC || logic.contains('N'))
        });
        let wants_core = script.checks() == 1
            && program.has_cores(is_nonlinear)
            && script.0.iter().any(|command| assertion_name(command).is_some())
            && !script.0.iter().any(|command| {
                matches!(command.head(), Some("assert-soft" | "check-sat-assuming"))
            });
        let cores = if wants_core { "(set-option :produce-unsat-cores true)\n" } else { "" };
        let opening = format!(
            "(set-option :print-success false)\n(set-option :produce-models true)\n{cores}"
        );
        let process = Process::start(&program.path, &program.arguments, opening);
        let mut run = Run {
            session: self,
            process,
            unsent: String::new(),
            soft: Vec::new(),
            level: 0,
            wants_core,
        };
        let mut answers: Vec<RawAnswer> = Vec::new();
        for command in &script.0 {
            if !is_check(command) {
                run.queue(command);
                continue;
            }
            let start = Instant::now();
            let broken = answers
                .last()
                .and_then(|last| last.is_sat.clone().err())
                .filter(|failure| !matches!(failure, Failure::Unknown(_)));
            let answer = broken
                .map_or_else(|| run.check(command), Err)
                .unwrap_or_else(|failure| failed(failure, Duration::ZERO));
            answers.push(RawAnswer { time: start.elapsed(), ..answer });
        }
        answers
    }
}

impl Run<'_> {
    fn queue(&mut self, command: &SExpr) {
        let levels =
            argument(command, 1).and_then(|levels| levels.word()?.parse().ok()).unwrap_or(1);
        match command.head().unwrap_or_default() {
            // Options are for one solver, and replies other than verdicts would get in the way.
            "set-option" | "echo" => return,
            query if query.starts_with("get-") => return,
            "assert-soft" => {
                let weight =
                    keyword(command, ":weight").and_then(|weight| weight.parse().ok()).unwrap_or(1);
                self.soft.extend(
                    argument(command, 1).map(|term| (term.to_string(), weight, self.level)),
                );
                return;
            }
            "push" => self.level = self.level.saturating_add(levels),
            "pop" => self.level = self.level.saturating_sub(levels),
            _ => {}
        }
        self.soft.retain(|(_, _, level)| *level <= self.level);
        self.unsent.push_str(&format!("{command}\n"));
    }

    fn ask(&mut self, commands: &str, is_expected: fn(&SExpr) -> bool) -> Answered<SExpr> {
        let text = std::mem::take(&mut self.unsent) + commands + "\n";
        Ok(self.process.exchange(&text, &[is_expected], self.session.deadline())?.swap_remove(0))
    }

    fn is_sat(&mut self, commands: &str) -> Answered<bool> {
        match self.ask(commands, is_verdict)?.word() {
            Some("unknown") => Err(Failure::Unknown(String::new())),
            verdict => Ok(verdict == Some("sat")),
        }
    }

    fn check(&mut self, command: &SExpr) -> Answered<RawAnswer> {
        self.session.begin("");
        let is_sat = self.is_sat(&command.to_string())?;
        let cost =
            (is_sat && !self.soft.is_empty()).then(|| self.least_cost(command)).transpose()?;
        let core = (!is_sat && self.wants_core)
            .then(|| self.ask("(get-unsat-core)", is_list))
            .transpose()?;
        let core = core.map(|core| {
            core.items()
                .unwrap_or_default()
                .iter()
                .filter_map(SExpr::word)
                .map(str::to_owned)
                .collect()
        });
        Ok(RawAnswer { is_sat: Ok(is_sat), cost, core, time: Duration::ZERO })
    }

    /// Doubles a bound on the cost until it can be met, then halves the gap. Any solver can do that.
    fn least_cost(&mut self, check: &SExpr) -> Answered<u64> {
        let failures: String =
            self.soft.iter().map(|(term, weight, _)| format!(" (ite {term} 0 {weight})")).collect();
        let (mut least, mut most) = (0, self.soft.iter().map(|(_, weight, _)| weight).sum::<u64>());
        while least < most {
            let bound = (2 * least).min(least.midpoint(most));
            let is_sat =
                self.is_sat(&format!("(push 1)\n(assert (<= (+ 0{failures}) {bound}))\n{check}"))?;
            self.unsent.push_str("(pop 1)\n");
            if is_sat { most = bound } else { least = bound + 1 }
        }
        Ok(least)
    }
}
