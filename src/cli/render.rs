//! `clausewise render`.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::os::fd::AsFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::{Path, PathBuf};

use super::solver_args::SolverArguments;
use super::{Outcome, Status, check, emit, input, output};
use crate::analysis::Checker;
use crate::prose::{Document, Language};
use crate::render::{docx, gaps, html, markdown, text};
use crate::{files, report, words};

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

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let out = arguments.out.as_deref().filter(|out| *out != Path::new("-"));
    if let Some(out) = out.filter(|out| is_the_contract(out, &arguments.file)) {
        return Err(format!("{}: this is the contract itself; name another file", out.display()));
    }
    let format = arguments.format.map_or_else(|| format_of(out), Ok)?;
    if arguments.findings && format != Format::Docx {
        return Err("--findings writes Word comments, so it needs --format docx; for findings in another format, use `clausewise check`".into());
    }
    if format == Format::Docx && is_terminal(out) {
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
    match out {
        Some(out) => files::write_atomically(out, &bytes)
            .map_err(|error| format!("{}: cannot be written: {error}", out.display()))?,
        None => output::print_bytes(&bytes)?,
    }
    emit::note_unusable_lines(&contract);
    gaps::list(&contract, &document).iter().for_each(|gap| output::note(gap));
    let Some(report) = report else { return Ok(Status::Sound) };
    for failure in report::failures(&report) {
        output::error(&format!("{}: {failure}", report.file));
    }
    let found = words::count(report.findings.len(), "finding");
    output::note(&format!("{}: the comments hold {found}", report.file));
    Ok(check::status(&report))
}

fn format_of(out: Option<&Path>) -> Result<Format, String> {
    let Some(extension) = out.and_then(Path::extension) else { return Ok(Format::Text) };
    match extension.to_string_lossy().to_lowercase().as_str() {
        "txt" | "text" => Ok(Format::Text),
        "md" | "markdown" => Ok(Format::Markdown),
        "html" | "htm" => Ok(Format::Html),
        "docx" => Ok(Format::Docx),
        other => Err(format!(
            "no format has the extension .{other}; use .txt, .md, .html or .docx, or give --format"
        )),
    }
}

/// Under any name: through a link, or as the file that standard input comes from.
fn is_the_contract(out: &Path, file: &Path) -> bool {
    let source = if file == Path::new("-") {
        io::stdin().as_fd().try_clone_to_owned().and_then(|input| File::from(input).metadata())
    } else {
        fs::metadata(file)
    };
    let (Ok(out), Ok(source)) = (fs::metadata(out), source) else { return false };
    out.is_file() && (out.dev(), out.ino()) == (source.dev(), source.ino())
}

fn is_terminal(out: Option<&Path>) -> bool {
    let Some(out) = out else { return io::stdout().is_terminal() };
    fs::metadata(out).is_ok_and(|found| found.file_type().is_char_device())
        && File::options().write(true).open(out).is_ok_and(|device| device.is_terminal())
}
