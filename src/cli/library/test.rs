//! `clausewise library test`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::trial::{self, Verdict};
use crate::analysis::Checker;
use crate::base::{files, words};
use crate::cli::solver_args::SolverArguments;
use crate::cli::{Outcome, Status, batch, output};
use crate::library::Library;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Clauses or templates [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    solver: SolverArguments,
    /// Write each test's contract to this folder, as NAME.sound.json and so on
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    /// How many tests to run at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

pub(super) fn run(library: &Library, arguments: &Arguments) -> Outcome {
    let trials = trial::trials(library, &arguments.names)?;
    let options = arguments.solver.options();
    let mut statuses = Vec::new();
    batch::run(
        &trials,
        arguments.jobs,
        || Checker::new(options.clone()),
        |checker, trial| (trial.name, trial.purpose.name(), trial.run(library, checker)),
        |(name, purpose, verdict)| {
            if let (Some(folder), Some(contract)) = (&arguments.keep, &verdict.contract) {
                files::save_with_folder(&folder.join(format!("{name}.{purpose}.json")), contract)?;
            }
            let (status, word) = judged(&verdict);
            statuses.push(status);
            let mut lines = format!("{word:9} {} ({purpose})\n", words::printable(name));
            for fault in &verdict.faults {
                lines += &format!("          {}\n", words::printable(fault));
            }
            output::print(&lines)
        },
    )?;
    let passed = statuses.iter().filter(|status| **status == Status::Sound).count();
    output::print(&format!("\n{passed} of {} passed\n", words::count(statuses.len(), "test")))?;
    Ok(statuses.into_iter().max().unwrap_or(Status::Sound))
}

fn judged(verdict: &Verdict) -> (Status, &'static str) {
    match (verdict.is_undecided, verdict.faults.is_empty()) {
        (true, _) => (Status::Undecided, "UNDECIDED"),
        (false, false) => (Status::Faulty, "FAILED"),
        (false, true) => (Status::Sound, "ok"),
    }
}
