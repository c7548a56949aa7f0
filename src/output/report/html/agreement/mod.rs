//! An agreement as a readable page: an overview, and its text with the findings in the margin.
//!
//! `serve` shows the same page with controls. All else works by links, and so without a script.

mod findings;
mod marks;
mod overview;
mod summary;
mod text;

use maud::{Markup, html};

use super::{Part, file_name, prefix};
use crate::analysis::{Finding, Report};
use crate::output::report::Detail;
use crate::reading::Agreement;
use crate::reading::deal::{self, Reading};

pub(crate) const CSS: &str = include_str!("agreement.css");

struct Context<'a> {
    agreement: &'a Agreement,
    reading: &'a Reading,
    report: &'a Report,
    /// The findings that the page shows.
    shown: &'a [Finding],
    prefix: String,
    /// Whether a script answers its controls, which are otherwise left out.
    is_live: bool,
}

impl Part {
    /// `place` is that of the file among those of the page, from 0.
    pub fn of_agreement(
        agreement: &Agreement,
        report: &Report,
        place: usize,
        detail: Detail,
    ) -> Self {
        let context = Context::new(agreement, report, detail, place);
        Self {
            file: report.file.clone(),
            verdict: super::summary::brief(report),
            body: Some((context.anchor("report"), context.article(detail))),
            is_agreement: true,
        }
    }
}

/// For `serve`. A control says by `data-act` what it does.
pub(crate) fn with_controls(agreement: &Agreement, report: &Report, detail: Detail) -> Markup {
    Context { is_live: true, ..Context::new(agreement, report, detail, 0) }.article(detail)
}

impl<'a> Context<'a> {
    fn new(agreement: &'a Agreement, report: &'a Report, detail: Detail, place: usize) -> Self {
        let (reading, shown) = (deal::read(agreement), detail.shown(report));
        Self { agreement, reading, report, shown, prefix: prefix(place), is_live: false }
    }

    fn article(&self, detail: Detail) -> Markup {
        html! {
            article.report.agreement id=(self.anchor("report")) {
                .overview id=(self.anchor("overview")) tabindex="-1" {
                    @if !self.is_live {
                        header { p.kicker { "Consistency report" } h1 { (file_name(&self.report.file)) } }
                    }
                    (self.summary())
                    (self.overview())
                    p.aside {
                        "Checked by clausewise " (env!("CARGO_PKG_VERSION"))
                        @if detail.times { " in " (format!("{:.1}", self.report.time.as_secs_f64() * 1e3)) " ms" }
                        ". The check does not find every slip, and does not judge whether a clause is lawful or fair."
                    }
                }
                .text id=(self.anchor("text")) tabindex="-1" {
                    h2.kicker { "The agreement, as it was read" }
                    @if self.is_live { p.aside { "Click a value to see what it is compared with. F8 goes to the next finding." } }
                    (self.text())
                }
            }
        }
    }

    fn anchor(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    fn anchor_of_finding(&self, index: usize) -> String {
        format!("{}finding-{}", self.prefix, index + 1)
    }

    fn anchor_of_paragraph(&self, index: usize) -> String {
        format!("{}paragraph-{}", self.prefix, index + 1)
    }

    /// What leads to the paragraph that holds a position.
    fn href(&self, position: usize) -> String {
        let paragraph = self.agreement.document.content.paragraph_at(position);
        format!("#{}", self.anchor_of_paragraph(paragraph))
    }

    fn link_to(&self, position: usize, words: &str) -> Markup {
        html! { a href=(self.href(position)) { (words) } }
    }
}
