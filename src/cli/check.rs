//! `clausewise check`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::destination::Destination;
use super::solver_args::SolverArguments;
use super::{Outcome, Status, batch, input, output};
use crate::analysis::{Checker, Options, Report};
use crate::base::rule::Analysis;
use crate::base::words;
use crate::contract::Contract;
use crate::output::report::{self, html, scripts};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Contracts, or folders of them; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    solver: SolverArguments,
    /// The form of the report [default: by the extension of --out, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the report to this file [default: standard output]
    #[arg(long, short, visible_alias = "output", value_name = "FILE")]
    out: Option<PathBuf>,
    /// Run only these analyses
    #[arg(long, value_name = "A,...", value_delimiter = ',', value_parser = analysis_parser())]
    analysis: Vec<Analysis>,
    /// Write each query to this folder, with what each solver process was sent
    #[arg(long, value_name = "DIR")]
    emit: Option<PathBuf>,
    /// How many contracts to check at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Add the time that each query took
    #[arg(long)]
    stats: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One object for each file, on one line each
    Json,
    /// One page for all files, to read in a browser, print or pass on
    Html,
    /// One SARIF 2.1.0 log for all files, for code scanning
    Sarif,
}

fn analysis_parser() -> impl TypedValueParser<Value = Analysis> {
    let named = |name: String| Analysis::named(&name).ok_or("unknown analysis");
    PossibleValuesParser::new(Analysis::ALL.iter().map(|analysis| analysis.name())).try_map(named)
}

/// What is left to print about one file.
struct Checked {
    rendered: String,
    sarif_results: Vec<serde_json::Value>,
    html_part: Option<html::Part>,
    errors: Vec<String>,
    status: Status,
}

const EXTENSIONS: &[(&[&str], Format)] = &[
    (&["txt", "text"], Format::Text),
    (&["json", "jsonl"], Format::Json),
    (&["html", "htm"], Format::Html),
    (&["sarif"], Format::Sarif),
];

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let files = input::files(&arguments.files, &["json"])?;
    let mut destination = Destination::new(arguments.out.as_deref(), &files)?;
    let format = arguments.format.map_or_else(|| destination.format(EXTENSIONS), Ok)?;
    let mut options =
        Options { keeps_transcripts: arguments.emit.is_some(), ..arguments.solver.options() };
    if !arguments.analysis.is_empty() {
        options = options.analyses(arguments.analysis.iter().copied());
    }
    let items: Vec<(usize, (&PathBuf, Option<PathBuf>))> =
        files.iter().zip(emit_folders(arguments.emit.as_deref(), &files)).enumerate().collect();
    let mut html_parts = Vec::new();
    let (mut statuses, mut sarif_results, mut failures) = (Vec::new(), Vec::new(), Vec::new());
    batch::run(
        &items,
        arguments.jobs,
        || None,
        |kept: &mut Option<Checker>, (place, (file, folder))| {
            // A transcript is that of a whole process, so each contract then gets its own.
            let checker = kept
                .take()
                .filter(|_| folder.is_none())
                .unwrap_or_else(|| Checker::new(options.clone()));
            check(
                arguments,
                format,
                &options,
                kept.insert(checker),
                (*place, file),
                folder.as_deref(),
            )
        },
        |checked| {
            let is_apart =
                format == Format::Text && !statuses.is_empty() && !checked.rendered.is_empty();
            destination.print(&format!(
                "{}{}",
                if is_apart { "\n" } else { "" },
                checked.rendered
            ))?;
            checked.errors.iter().for_each(|message| output::error(message));
            statuses.push(checked.status);
            sarif_results.extend(checked.sarif_results);
            html_parts.extend(checked.html_part);
            failures.extend(checked.errors);
            Ok(())
        },
    )?;
    if format == Format::Sarif {
        destination.print(&report::sarif::log(sarif_results, &failures))?;
    }
    // As in the other formats, a lone file that cannot be read has no report.
    if html_parts.len() > 1 || html_parts.iter().any(html::Part::is_checked) {
        destination.print(&html::page(&html_parts))?;
    }
    if files.len() > 1 && format == Format::Text {
        destination.print(&format!("\n{}\n", overview(&statuses)))?;
    }
    destination.finish()?;
    Ok(statuses.into_iter().max().unwrap_or(Status::Sound))
}

fn check(
    arguments: &Arguments,
    format: Format,
    options: &Options,
    checker: &mut Checker,
    (place, file): (usize, &Path),
    folder: Option<&Path>,
) -> Checked {
    let contract = match input::contract(file) {
        Ok(contract) => contract,
        Err(message) => {
            return Checked {
                rendered: String::new(),
                sarif_results: Vec::new(),
                html_part: (format == Format::Html)
                    .then(|| html::Part::unreadable(file.display().to_string(), &message)),
                errors: vec![message],
                status: Status::Unusable,
            };
        }
    };
    let report = checker.check(&contract);
    let mut errors: Vec<String> = report::failures(&report)
        .iter()
        .map(|failure| format!("{}: {failure}", report.file))
        .collect();
    let mut status = status(&report);
    if let Some(Err(message)) =
        folder.map(|folder| emit(folder, &contract, &report, options, checker))
    {
        errors.push(message);
        status = status.max(Status::Unusable);
    }
    let (mut sarif_results, mut html_part) = (Vec::new(), None);
    let rendered = match format {
        Format::Sarif => {
            sarif_results = report::sarif::results(&contract, &report);
            String::new()
        }
        Format::Html => {
            let context = html::Context::new(&contract, &report, place);
            html_part = Some(html::Part::new(&context, arguments.stats));
            String::new()
        }
        Format::Text => report::text::render(&contract, &report, arguments.stats),
        Format::Json => report::json::render(&report, arguments.stats),
    };
    Checked { rendered, sarif_results, html_part, errors, status }
}

pub(super) fn status(report: &Report) -> Status {
    match (report.is_complete(), report.has_errors()) {
        (false, _) => Status::Undecided,
        (true, true) => Status::Faulty,
        (true, false) => Status::Sound,
    }
}

pub(super) fn emit(
    folder: &Path,
    contract: &Contract,
    report: &Report,
    options: &Options,
    checker: &Checker,
) -> Result<(), String> {
    let Some(session) = &checker.session else { return Ok(()) };
    emit_queries(folder, contract, report, options)?;
    scripts::write_transcripts(folder, &session.transcripts())
}

pub(super) fn emit_queries(
    folder: &Path,
    contract: &Contract,
    report: &Report,
    options: &Options,
) -> Result<(), String> {
    let Some(encoding) = &report.encoding else { return Ok(()) };
    let queries = report.queries.iter().map(|asked| (&asked.query, Some(asked.result)));
    let dialect = crate::solver::Solver::new(options.solver.label()).dialect();
    scripts::write(folder, contract, encoding, queries, dialect)
}

/// Several contracts each get a folder of their own, named after the file.
fn emit_folders(folder: Option<&Path>, files: &[PathBuf]) -> Vec<Option<PathBuf>> {
    let mut taken = std::collections::BTreeSet::new();
    let own = |(index, file): (usize, &PathBuf)| {
        let mut name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        while !taken.insert(name.to_lowercase()) {
            name = format!("{name}-{}", index + 1);
        }
        folder.map(|folder| if files.len() == 1 { folder.to_owned() } else { folder.join(name) })
    };
    files.iter().enumerate().map(own).collect()
}

fn overview(statuses: &[Status]) -> String {
    let kinds = [
        (Status::Sound, "without errors"),
        (Status::Faulty, "with errors"),
        (Status::Unusable, "unreadable"),
        (Status::Undecided, "undecided"),
    ];
    let counts = kinds
        .map(|(kind, words)| (statuses.iter().filter(|status| **status == kind).count(), words));
    let counts: Vec<String> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, words)| format!("{count} {words}"))
        .collect();
    format!("{}: {}", words::count(statuses.len(), "file"), counts.join(", "))
}
