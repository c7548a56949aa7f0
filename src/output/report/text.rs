//! Reports and answers for a terminal. They always have colour; the stream that prints them takes that out again.

pub(crate) mod agreement;
pub(crate) mod contract;

use std::fmt::Write;

use anstyle::{AnsiColor, Style};

use crate::analysis::Finding;
use crate::base::rule::Severity;
use crate::base::words::printable;
use crate::questions::Section;

const WIDTH: usize = 100;
const BOLD: Style = Style::new().bold();
const MARGIN: Style = AnsiColor::Blue.on_default().bold();
pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();

/// The answer to a question. Each line stays whole, so that it can be searched for.
pub(crate) fn sheet(sheet: &[Section]) -> String {
    let section = |section: &Section| {
        let mut out = format!("{BOLD}{}{BOLD:#}\n", printable(&section.heading));
        for item in &section.items {
            let _ = writeln!(out, "  {}", printable(&item.text));
            out.extend(
                item.details
                    .iter()
                    .map(|detail| format!("    {MARGIN}|{MARGIN:#} {}\n", printable(detail))),
            );
        }
        out
    };
    sheet.iter().map(section).collect::<Vec<_>>().join("\n")
}

fn colour(severity: Severity) -> Style {
    match severity {
        Severity::Error => ERROR,
        Severity::Warning => WARNING,
        Severity::Waived | Severity::Note => MARGIN,
    }
}

/// The message stays on one line, so that it can be searched for.
fn heading(finding: &Finding, message: &str) -> String {
    let (colour, message) = (colour(finding.severity), printable(message));
    format!("{colour}{}[{}]{colour:#}{BOLD}: {message}{BOLD:#}\n", finding.severity, finding.rule)
}
