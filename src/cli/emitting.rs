//! What `--emit` writes: the queries that a command has asked.

use std::path::Path;

use crate::analysis::{Checker, Options, Report};
use crate::contract::Contract;
use crate::output::report::scripts;
use crate::solver::Solver;

/// With what each solver process was sent.
pub(super) fn all(
    folder: &Path,
    contract: &Contract,
    report: &Report,
    checker: &Checker,
) -> Result<(), String> {
    let Some(session) = &checker.session else { return Ok(()) };
    queries(folder, contract, report, &checker.options)?;
    scripts::write_transcripts(folder, &session.transcripts())
}

pub(super) fn queries(
    folder: &Path,
    contract: &Contract,
    report: &Report,
    options: &Options,
) -> Result<(), String> {
    let Some(encoding) = &report.encoding else { return Ok(()) };
    // Those of an earlier draft are about other blocks.
    let queries = report.queries.iter().filter(|asked| !asked.is_of_earlier_draft());
    let queries = queries.map(|asked| (&asked.query, Some(asked.result)));
    let dialect = Solver::new(options.solver.label()).dialect();
    scripts::write(folder, contract, encoding, queries, &scripts::cores(report), dialect)
}
