//! The report on an agreement: its summary, its findings, and its text with their marks.

mod findings;
mod summary;

use maud::{Markup, html};

use super::document::{self, Mark};
use super::{Part, article, file_name, labels, prefix};
use crate::analysis::{Finding, Report};
use crate::base::words::printable;
use crate::document::Passage;
use crate::output::report::Detail;
use crate::reading::Agreement;

pub(super) const CSS: &str = include_str!("agreement.css");

struct Context<'a> {
    agreement: &'a Agreement,
    report: &'a Report,
    /// The findings that the page shows.
    shown: &'a [Finding],
    prefix: String,
}

impl Part {
    /// `place` is that of the file among those of the page, from 0.
    pub fn of_agreement(
        agreement: &Agreement,
        report: &Report,
        place: usize,
        detail: Detail,
    ) -> Self {
        let context =
            Context { agreement, report, shown: detail.shown(report), prefix: prefix(place) };
        let sections = [
            ("summary", "Summary", Some(context.summary())),
            ("findings", "Findings", context.findings()),
            ("agreement", "The agreement", Some(context.text())),
        ];
        let method = html! {
            "Checked by clausewise " (env!("CARGO_PKG_VERSION"))
            @if detail.times { " in " (format!("{:.1}", report.time.as_secs_f64() * 1e3)) " ms" }
            ". The check looks for slips in the wording, and does not find them all. "
            "It does not judge whether a clause is lawful or fair."
        };
        let body = article(&context.prefix, &file_name(&report.file), None, sections, &method);
        Self {
            file: report.file.clone(),
            verdict: super::summary::brief(report),
            body: Some((format!("{}report", context.prefix), body)),
            is_agreement: true,
        }
    }
}

impl Context<'_> {
    fn anchor_of_finding(&self, index: usize) -> String {
        format!("{}finding-{}", self.prefix, index + 1)
    }

    fn link_to(&self, passage: &Passage, words: &str) -> Markup {
        let anchor = document::anchor(&self.agreement.document, &self.prefix, passage.span.start);
        html! { a href={ "#" (anchor) } { (words) } }
    }

    fn text(&self) -> Markup {
        let mut marks = Vec::new();
        for (index, finding) in self.shown.iter().enumerate() {
            let at_fault = finding.passages.iter().filter(|passage| !passage.supporting);
            marks.extend(at_fault.map(|passage| Mark {
                span: passage.span.clone(),
                tone: finding.severity.name(),
                href: format!("#{}", self.anchor_of_finding(index)),
                title: printable(&finding.message).into_owned(),
                label: labels::badge(finding.severity, index),
            }));
        }
        html! {
            p.aside { "The text as it was read, without page numbers and running heads. Each mark leads to its finding." }
            (document::render(&self.agreement.document, &self.prefix, &marks))
        }
    }
}
