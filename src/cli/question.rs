//! What the commands that ask a question share: their flags, their output and their exit status.

use std::path::PathBuf;

use serde::Serialize;
use serde_json::{Value, json};

use super::solver_args::SolverArguments;
use super::{Outcome, Status, check, input, output};
use crate::analysis::{Checker, Options};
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
        let contract = self.reading.analysed(&self.file)?;
        let reply = ask(&mut checker, &contract);
        self.question.deliver(&checker, &contract, &reply, key, |answer| sheet(answer, &contract))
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
        let Reply { answer, report } = reply;
        output::print(&match self.format {
            Format::Text => {
                report::text::findings(contract, report)
                    + &report::text::sheet(&answer.as_ref().map(sheet).unwrap_or_default())
            }
            Format::Json => {
                let object: Value = json!({"format": 1, "file": report.file, "solver": report.solver, key: answer, "findings": report.findings, "queries": report.queries});
                report::json::line(&object)
            }
        })?;
        report::failures(report)
            .iter()
            .for_each(|failure| output::error(&format!("{}: {failure}", report.file)));
        if let Some(folder) = &self.emit {
            check::emit(folder, contract, report, &self.options(), checker)?;
        }
        Ok(check::status(report).max(if answer.is_some() { Status::Sound } else { Status::Faulty }))
    }
}
