//! `clausewise emit`.

use std::path::PathBuf;

use super::{Outcome, Status, input, output, solver_args};
use crate::analysis::{self, EncodedContract};
use crate::base::rule::{Analysis, Rule};
use crate::base::words;
use crate::contract::{Contract, Site};
use crate::output::report::scripts;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract or agreement; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    reading: input::ReadingArgument,
    /// The folder for the .smt2 files and index.json
    #[arg(long, short, visible_alias = "output", value_name = "DIR")]
    out: PathBuf,
    /// The solver whose dialect to write: z3, cvc5, yices or a path [default: z3]
    #[arg(long, env = "CLAUSEWISE_SOLVER", value_name = "S")]
    solver: Option<String>,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let solver = solver_args::chosen(arguments.solver.as_deref());
    if !solver.is_plausible() {
        return Err(format!(
            "there is no solver `{}`; a solver is z3, cvc5, yices or the path of a program",
            solver.label()
        ));
    }
    let contract = arguments.reading.analysed(&arguments.file)?;
    let encoded = EncodedContract::new(&contract);
    let queries = analysis::plan(&encoded, Analysis::ALL);
    scripts::write(
        &arguments.out,
        &contract,
        &encoded.encoding,
        queries.iter().map(|query| (query, None)),
        solver.dialect(),
    )?;
    note_unusable_lines(&contract);
    let folder = arguments.out.to_string_lossy();
    output::print(&format!(
        "Wrote {} to {}\n",
        words::count(queries.len(), "query"),
        words::printable(&folder)
    ))?;
    Ok(Status::Sound)
}

/// The output is what was asked for, but whoever reads it must know what it lacks.
pub(super) fn note_unusable_lines(contract: &Contract) {
    for problem in contract.problems.iter().filter(|problem| problem.rule == Rule::BadAssignment) {
        let Site::Line(line, _) = problem.site else { continue };
        let place = contract.document.lines[line].place;
        output::note(&format!(
            "{}:{}:{}: this line is left out (bad-assignment). {}",
            contract.name, place.line, place.column, problem.message
        ));
    }
}
