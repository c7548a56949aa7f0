//! `clausewise emit`.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Outcome, Status, input, output, solver_args};
use crate::analysis::{self, Checker, EncodedContract, Options};
use crate::base::rule::Analysis;
use crate::base::words;
use crate::contract::Contract;
use crate::encode::{Encoding, Query};
use crate::output::report::scripts;
use crate::solver::Solver;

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
    let (encoding, queries) = planned(&contract, &solver);
    let unasked = queries.iter().map(|query| (query, None));
    scripts::write(&arguments.out, &contract, &encoding, unasked, &[], solver.dialect())?;
    output::note_unusable_lines(&contract);
    let folder = arguments.out.to_string_lossy();
    output::print(&format!(
        "Wrote {} to {}\n",
        words::count(queries.len(), "query"),
        words::printable(&folder)
    ))?;
    Ok(Status::Sound)
}

/// `check` sets the clashes of a reading aside before it asks anything else, and that takes a solver.
fn planned(contract: &Contract, solver: &Solver) -> (Arc<Encoding>, Vec<Query>) {
    let encoded = EncodedContract::new(contract);
    let mut planned = (encoded.encoding.clone(), analysis::plan(&encoded, Analysis::ALL));
    if !contract.document.is_partial() {
        return planned;
    }
    let mut checker = Checker::new(Options::default().solver(solver.clone()));
    let report = checker.run_queries(contract, Analysis::ALL, |state| {
        let mut queries = analysis::plan(state.encoded, Analysis::ALL);
        queries[0].encoding = Some(encoded.encoding.clone());
        planned = (state.encoded.encoding.clone(), queries);
    });
    if let Some(reason) = report.undecided().find_map(|query| query.reason.as_ref()) {
        output::note(&format!(
            "{}: if facts.smt2 is unsat, so is each query, since its clashes are not set aside: {reason}",
            contract.name
        ));
    }
    planned
}
