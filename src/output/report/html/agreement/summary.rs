//! What a reader must know first: what was found, and what was not read.

use maud::{Markup, html};

use super::Context;
use crate::analysis::Finding;
use crate::base::rule::Severity;
use crate::base::words::{self, printable};
use crate::output::report::html::{figures, labels, table};
use crate::output::report::{coverage, excerpt};

impl Context<'_> {
    pub(super) fn summary(&self) -> Markup {
        let report = self.report;
        let mut counts = vec![
            (["Error", "Errors"], report.count(Severity::Error)),
            (["Warning", "Warnings"], report.count(Severity::Warning)),
            (["Note", "Notes"], report.count(Severity::Note)),
        ];
        counts
            .extend(report.document.iter().map(|it| (["Clause read", "Clauses read"], it.clauses)));
        let folded = report.findings.len() - self.shown.len();
        html! {
            @if let Some(unread) = coverage::unread_pages(report) {
                .verdict.error.undecided { strong { "Part of the file was not read" } (unread) }
            }
            (self.verdict())
            (figures(counts))
            ul.scope {
                @for sentence in report.document.iter().flat_map(coverage::sentences) { li { (printable(&sentence)) } }
                @if folded > 0 { li { "This page leaves out " (words::count(folded, "note")) "; " code { "--notes" } " adds them." } }
            }
            @if !self.shown.is_empty() {
                (table(&["Finding", "What is wrong", "Where"], self.shown.iter().enumerate().map(|(index, finding)| self.row(index, finding))))
            }
        }
    }

    fn verdict(&self) -> Markup {
        let found = |severity: Severity, advice: &str| {
            let count = self.report.count(severity);
            (count > 0).then(|| html! {
                .verdict.(severity.name()) {
                    strong { (labels::sign(severity)) (words::count(count, severity.name())) " found" }
                    (advice)
                }
            })
        };
        found(Severity::Error, "The words that an error quotes cannot all be right.")
            .or_else(|| {
                found(Severity::Warning, "The words that a warning quotes are probably wrong.")
            })
            .unwrap_or_else(|| {
                html! {
                    .verdict.note {
                        strong { "No errors or warnings found in the wording" }
                        "The agreement may have faults that this check does not look for."
                    }
                }
            })
    }

    fn row(&self, index: usize, finding: &Finding) -> Markup {
        let repetitions = excerpt::repetitions(finding).count();
        html! {
            td { a href={ "#" (self.anchor_of_finding(index)) } { (labels::badge(finding.severity, index)) } }
            td { (printable(&finding.message)) }
            td.place {
                @if let Some(first) = finding.passages.first() { (printable(&first.clause)) }
                @if repetitions > 0 { " and " (repetitions) " more" }
            }
        }
    }
}
