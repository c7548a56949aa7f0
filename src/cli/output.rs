//! Standard output and standard error, without a panic when either is closed.

use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};

use super::progress;
use crate::analysis::Report;
use crate::base::rule::Rule;
use crate::base::words;
use crate::contract::{Contract, Site};
use crate::output::report;
use crate::output::report::text::{ERROR, WARNING};

fn colour(stream: &impl IsTerminal) -> ColorChoice {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    // A Windows console must be told to understand colours, and an old one cannot.
    let understands = || anstyle_query::windows::enable_ansi_colors().unwrap_or(true);
    if stream.is_terminal() && !is_set("NO_COLOR") && !is_dumb && understands() {
        ColorChoice::Always
    } else {
        ColorChoice::Never
    }
}

/// Prints text that may have colours. A reader that has gone is no error, but a full disk is.
pub(super) fn print(text: &str) -> Result<(), String> {
    match colour(&io::stdout()) {
        ColorChoice::Never => {
            print_bytes(anstream::adapter::strip_str(text).to_string().as_bytes())
        }
        _ => print_bytes(text.as_bytes()),
    }
}

pub(super) fn print_bytes(bytes: &[u8]) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match progress::without(|| stdout.write_all(bytes).and_then(|()| stdout.flush())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("the output cannot be written: {error}"))
        }
        _ => Ok(()),
    }
}

/// The width of standard output, if that is a terminal.
pub(super) fn columns() -> Option<usize> {
    terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into())
}

pub(super) fn error(message: &str) {
    complain(&format!("{ERROR}error{ERROR:#}"), message);
}

pub(super) fn warning(message: &str) {
    complain(&format!("{WARNING}warning{WARNING:#}"), message);
}

fn complain(lead: &str, message: &str) {
    let line = format!("{lead}: {}\n", words::printable(message));
    let mut stderr = AutoStream::new(io::stderr(), colour(&io::stderr()));
    let _ = progress::without(|| stderr.write_all(line.as_bytes()));
}

/// A remark for the person at the terminal, kept out of the output.
pub(super) fn note(message: &str) {
    let _ = progress::without(|| writeln!(io::stderr(), "{}", words::printable(message)));
}

/// Says why queries stayed undecided.
pub(super) fn failures(report: &Report) {
    report::failures(report).iter().for_each(|it| error(&format!("{}: {it}", report.file)));
}

/// The output is what was asked for, but whoever reads it must know what it lacks.
pub(super) fn note_unusable_lines(contract: &Contract) {
    for problem in contract.problems.iter().filter(|problem| problem.rule == Rule::BadAssignment) {
        let Site::Line(line, _) = problem.site else { continue };
        let place = contract.document.lines[line].place;
        note(&format!(
            "{}:{}:{}: this line is left out (bad-assignment). {}",
            contract.name, place.line, place.column, problem.message
        ));
    }
}
