//! `clausewise exposure`.

use std::path::PathBuf;

use super::question::QuestionArguments;
use super::{Outcome, input};
use crate::analysis::Checker;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    question: QuestionArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let mut checker = Checker::new(arguments.question.options());
    let contract = input::contract(&arguments.file)?;
    let reply = checker.exposure(&contract);
    arguments
        .question
        .deliver(&checker, &contract, &reply, "exposure", |exposure| exposure.sheet(&contract))
}
