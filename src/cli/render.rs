//! `clausewise render`.

use std::path::{Path, PathBuf};
use std::slice;

use super::destination::Destination;
use super::solver_args::SolverArguments;
use super::{Outcome, Status, input, output};
use crate::analysis::Checker;
use crate::base::{files, words};
use crate::output::prose::Document;
use crate::output::render::{docx, gaps, html, markdown, text};
use crate::values::language::Language;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract; `-` is standard input
    file: PathBuf,
    /// The kind of document [default: by the extension of OUT, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The language of the document
    #[arg(long, value_enum, default_value_t = Language::English)]
    lang: Language,
    /// The file to write [default: standard output]
    #[arg(long, short, visible_alias = "output", value_name = "OUT")]
    out: Option<PathBuf>,
    /// Check the contract, and add each finding as a Word comment on its clause; docx only
    #[arg(long)]
    findings: bool,
    #[command(flatten, next_help_heading = "With --findings")]
    solver: SolverArguments,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Html,
    Docx,
}

const EXTENSIONS: &[(&[&str], Format)] = &[
    (&["txt", "text"], Format::Text),
    (&["md", "markdown"], Format::Markdown),
    (&["html", "htm"], Format::Html),
    (&["docx"], Format::Docx),
];

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let destination = Destination::new(arguments.out.as_deref(), slice::from_ref(&arguments.file))?;
    let format = arguments.format.map_or_else(|| destination.format(EXTENSIONS), Ok)?;
    if arguments.findings && format != Format::Docx {
        return Err("--findings writes Word comments, so it needs --format docx; for findings in another format, use `clausewise check`".into());
    }
    if format == Format::Docx && destination.is_terminal() {
        return Err("a Word file cannot be shown in a terminal; name a file with -o".into());
    }
    let contract = input::contract(&arguments.file)?;
    let document = Document::new(&contract, arguments.lang);
    let report =
        arguments.findings.then(|| Checker::new(arguments.solver.options()).check(&contract));
    let bytes = match format {
        Format::Text => text::render(&document).into_bytes(),
        Format::Markdown => markdown::render(&document).into_bytes(),
        Format::Html => html::render(&document).into_bytes(),
        Format::Docx => docx::render(&contract, &document, report.as_ref())?,
    };
    arguments.out.as_deref().map(keep_somebodys_work).transpose()?;
    destination.write(&bytes)?;
    output::note_unusable_lines(&contract);
    gaps::list(&contract, &document).iter().for_each(|gap| output::note(gap));
    let Some(report) = report else { return Ok(Status::Sound) };
    output::failures(&report);
    let found = words::count(report.findings.len(), "finding");
    output::note(&format!("{}: the comments hold {found}", report.file));
    Ok(Status::of(&report))
}

/// A contract that was imported from `deal.docx` is soon rendered to that very name.
fn keep_somebodys_work(out: &Path) -> Result<(), String> {
    let Some(work) = files::read_plain(out).ok().filter(|it| docx::is_somebodys_work(it)) else {
        return Ok(());
    };
    let name = out.display();
    let copy = files::create_copy(out, "docx", &work).map_err(|error| {
        format!("{name}: it is left as it is, since no copy could be kept: {error}")
    })?;
    output::note(&format!("{name} held other work, which is kept as {}", copy.display()));
    Ok(())
}
