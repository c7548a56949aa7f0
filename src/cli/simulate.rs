//! `clausewise simulate`.

use std::path::PathBuf;

use super::question::QuestionArguments;
use super::{Outcome, input};
use crate::analysis::Checker;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract; `-` is standard input
    file: PathBuf,
    /// Facts and events, such as `pretzels=9000`, `warranty.Notice=30` or `payment.PerformedOn=28`
    #[arg(long, value_name = "LINE", num_args = 1..)]
    assume: Vec<String>,
    #[command(flatten)]
    question: QuestionArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let mut checker = Checker::new(arguments.question.options());
    let assumed = input::contract(&arguments.file)?.assuming(&arguments.assume)?;
    let (contract, reply) = (&assumed.contract, checker.simulate(&assumed));
    arguments
        .question
        .deliver(&checker, contract, &reply, "simulation", |simulation| simulation.sheet(contract))
}
