//! `clausewise completions`.

use clap::CommandFactory;

use super::{Cli, Outcome, Status, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The shell that will read the script
    shell: clap_complete::Shell,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    // The generator panics if it cannot write, so it never gets the real output.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "clausewise", &mut script);
    output::print_bytes(&script).map(|()| Status::Sound)
}
