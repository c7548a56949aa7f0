//! What a reader must know first: what was found, and what was not read.

use maud::{Markup, html};

use super::Context;
use crate::base::rule::Severity;
use crate::base::words::{self, printable};
use crate::output::report::html::labels;
use crate::output::report::{self, coverage};

impl Context<'_> {
    pub(super) fn summary(&self) -> Markup {
        let report = self.report;
        html! {
            @if let Some(unread) = coverage::unread_pages(report) {
                .verdict.error.undecided { strong { "Part of the file was not read" } (unread) }
            }
            @if !report.is_complete() {
                .verdict.warning.undecided {
                    strong { "The figures were not all compared" }
                    @for failure in report::failures(report) { p { (printable(&words::capitalised(&failure))) } }
                }
            }
            (self.verdict())
        }
    }

    fn verdict(&self) -> Markup {
        let [errors, warnings] =
            [Severity::Error, Severity::Warning].map(|it| self.report.count(it));
        let counts = [(errors, "error"), (warnings, "warning")].into_iter().filter(|it| it.0 > 0);
        let counts: Vec<String> = counts.map(|(count, noun)| words::count(count, noun)).collect();
        let (severity, advice) = match (errors, warnings) {
            (0, 0) => {
                (Severity::Note, "The agreement may have faults that this check does not look for.")
            }
            (0, _) => (Severity::Warning, "The words that a warning quotes are probably wrong."),
            _ => (Severity::Error, "The words that an error quotes cannot all be right."),
        };
        html! {
            .verdict.(severity.name()) {
                strong {
                    @if counts.is_empty() { "No errors or warnings found" }
                    @else { (labels::sign(severity)) (words::list(&counts, "and")) }
                }
                (advice)
            }
        }
    }

    pub(super) fn coverage(&self) -> Markup {
        let folded = self.report.findings.len() - self.shown.len();
        html! {
            ul.scope {
                @for sentence in self.report.document.iter().flat_map(coverage::sentences) { li { (printable(&sentence)) } }
                @if folded > 0 {
                    li {
                        "This page leaves out " (words::count(folded, "note"))
                        @if self.is_live { "." } @else { "; " code { "--notes" } " adds them." }
                    }
                }
            }
        }
    }
}
