//! What the commands that ask a question share: their flags, their output and their exit status.

use std::path::PathBuf;

use serde::Serialize;
use serde_json::{Value, json};

use super::input::Opened;
use super::solver_args::SolverArguments;
use super::{Outcome, Status, emitting, input, output};
use crate::analysis::{Checker, Options};
use crate::base::rule::Analysis;
use crate::contract::Contract;
use crate::output::report;
use crate::questions::{Reply, Sheet};

#[derive(clap::Args)]
pub(super) struct QuestionArguments {
    #[command(flatten)]
    solver: SolverArguments,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Write each query to this folder, with what each solver process was sent
    #[arg(long, value_name = "DIR")]
    pub emit: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// For people
    Text,
    /// One object, on one line
    Json,
}

/// The arguments of a question that needs nothing but a contract.
#[derive(clap::Args)]
pub(super) struct ContractQuestion {
    /// The contract or agreement; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    reading: input::ReadingArgument,
    #[command(flatten)]
    question: QuestionArguments,
}

impl ContractQuestion {
    pub fn run<T: Serialize>(
        &self,
        key: &str,
        ask: fn(&mut Checker, &Contract) -> Reply<T>,
        sheet: fn(&T, &Contract) -> Sheet,
    ) -> Outcome {
        let mut checker = Checker::new(self.question.options());
        let agreement = match self.reading.open(&self.file)? {
            Opened::Agreement(agreement) => agreement,
            Opened::Contract(contract) => {
                let reply = ask(&mut checker, &contract);
                return self
                    .question
                    .deliver(&checker, &contract, &reply, key, |it| sheet(it, &contract));
            }
        };
        let contract = input::reading_as_contract(&agreement)?;
        let mut reply = ask(&mut checker, &contract);
        // What clashes is told in the agreement's words, as `check` tells it.
        if !reply.report.findings.is_empty() {
            let options = self
                .question
                .solver
                .options()
                .analyses([Analysis::Consistency, Analysis::Executability]);
            let checked = Checker::new(options).check_agreement(&agreement);
            reply.report.queries.extend(checked.undecided().cloned());
            reply.report.findings = checked.findings;
        }
        let findings = || report::text::agreement::findings(&agreement, &reply.report);
        self.question.print(&reply, key, findings, |answer| sheet(answer, &contract))?;
        self.question.finish(&checker, &contract, &reply)
    }
}

impl QuestionArguments {
    pub fn options(&self) -> Options {
        Options { keeps_transcripts: self.emit.is_some(), ..self.solver.options() }
    }

    /// Prints the reply. In JSON, the answer is under `key`, and is null where there is none.
    pub fn deliver<T: Serialize>(
        &self,
        checker: &Checker,
        contract: &Contract,
        reply: &Reply<T>,
        key: &str,
        sheet: impl FnOnce(&T) -> Sheet,
    ) -> Outcome {
        self.print(
            reply,
            key,
            || report::text::contract::findings(contract, &reply.report),
            sheet,
        )?;
        self.finish(checker, contract, reply)
    }

    fn print<T: Serialize>(
        &self,
        Reply { answer, report }: &Reply<T>,
        key: &str,
        findings: impl FnOnce() -> String,
        sheet: impl FnOnce(&T) -> Sheet,
    ) -> Result<(), String> {
        output::print(&match self.format {
            Format::Text => {
                findings() + &report::text::sheet(&answer.as_ref().map(sheet).unwrap_or_default())
            }
            Format::Json => {
                let object: Value = json!({"format": 1, "file": report.file, "solver": report.solver, key: answer, "findings": report.findings, "queries": report.queries});
                report::json::line(&object)
            }
        })
    }

    fn finish<T>(&self, checker: &Checker, contract: &Contract, reply: &Reply<T>) -> Outcome {
        let Reply { answer, report } = reply;
        output::failures(report);
        if let Some(folder) = &self.emit {
            emitting::all(folder, contract, report, checker)?;
        }
        Ok(Status::of(report).max(if answer.is_some() { Status::Sound } else { Status::Faulty }))
    }
}
