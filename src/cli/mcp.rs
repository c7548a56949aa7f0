//! `clausewise mcp`.

use std::path::PathBuf;

use super::solver_args::SolverArguments;
use super::{Outcome, Status};
use crate::assistant::mcp::{self, Folder};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The folder of agreements. The assistant reaches no file outside it
    folder: PathBuf,
    #[command(flatten)]
    solver: SolverArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let served = mcp::serve(Folder::new(&arguments.folder)?, arguments.solver.options());
    match served {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("the assistant cannot be served: {error}"))
        }
        _ => Ok(Status::Sound),
    }
}
