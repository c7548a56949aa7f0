//! `clausewise diagram`.

use std::path::PathBuf;
use std::slice;

use super::destination::Destination;
use super::solver_args::SolverArguments;
use super::{Outcome, Status, input, output};
use crate::analysis::Checker;
use crate::base::rule::{Analysis, Rule};
use crate::contract::Contract;
use crate::output::diagram::graph::Graph;
use crate::output::diagram::sequence::{self, Sequence};
use crate::output::diagram::svg::Placement;
use crate::output::diagram::{objects, triggers};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract; `-` is standard input
    file: PathBuf,
    /// What to draw
    #[arg(long, value_enum)]
    kind: Kind,
    /// The form of the diagram [default: by the extension of OUT, or else svg]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The file to write [default: standard output]
    #[arg(long, short, visible_alias = "output", value_name = "OUT")]
    out: Option<PathBuf>,
    #[command(flatten)]
    solver: SolverArguments,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// The preferred execution, as a UML sequence diagram; needs a solver
    Execution,
    /// Each claim, and what follows if it is not kept
    Triggers,
    /// The objects with their values and links, as a UML object diagram
    Objects,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A picture for a browser or a document
    Svg,
    /// Source text for Mermaid
    Mermaid,
}

const EXTENSIONS: &[(&[&str], Format)] =
    &[(&["svg"], Format::Svg), (&["mmd", "mermaid"], Format::Mermaid)];

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let destination = Destination::new(arguments.out.as_deref(), slice::from_ref(&arguments.file))?;
    let format = arguments.format.map_or_else(|| destination.format(EXTENSIONS), Ok)?;
    let contract = input::contract(&arguments.file)?;
    output::note_unusable_lines(&contract);
    let graph = match arguments.kind {
        Kind::Execution => return execution(arguments, format, &contract, destination),
        Kind::Triggers => triggers::graph(&contract),
        Kind::Objects => objects::graph(&contract),
    };
    write(destination, &drawn(&graph, format)).map(|()| Status::Sound)
}

fn drawn(graph: &Graph, format: Format) -> String {
    match format {
        Format::Svg => graph.picture().framed(Placement::Standalone),
        Format::Mermaid => graph.mermaid(),
    }
}

fn execution(
    arguments: &Arguments,
    format: Format,
    contract: &Contract,
    destination: Destination<'_>,
) -> Outcome {
    let options = arguments.solver.options().analyses([Analysis::Executability]);
    let report = Checker::new(options).check(contract);
    let complain = |message: &str| output::error(&format!("{}: {message}", report.file));
    output::failures(&report);
    let status = if report.is_complete() { Status::Sound } else { Status::Undecided };
    let Some(execution) = &report.execution else {
        let causes = (report.findings.iter()).filter(|finding| {
            matches!(finding.rule, Rule::ContradictoryFacts | Rule::NotExecutable)
        });
        for cause in causes {
            complain(&format!("there is no execution to draw. {}", cause.message));
        }
        return Ok(status.max(Status::Faulty));
    };
    let sequence = Sequence::of_execution(contract, execution);
    let diagram = match format {
        Format::Svg => sequence::svg(&sequence),
        Format::Mermaid => sequence::mermaid(&sequence),
    };
    write(destination, &diagram).map(|()| status)
}

fn write(mut destination: Destination<'_>, diagram: &str) -> Result<(), String> {
    destination.print(diagram)?;
    destination.finish()
}
