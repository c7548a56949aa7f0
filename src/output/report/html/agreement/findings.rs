//! The findings on an agreement, each with its sentences side by side.

use maud::{Markup, html};

use super::Context;
use crate::analysis::Finding;
use crate::base::words::{self, printable};
use crate::document::Passage;
use crate::output::report::excerpt::{self, Excerpt};
use crate::output::report::html::labels;

/// Further supporting passages are only linked.
const MOST_QUOTED: usize = 3;

impl Context<'_> {
    pub(super) fn findings(&self) -> Option<Markup> {
        self.shown.first()?;
        Some(html! {
            @for (index, finding) in self.shown.iter().enumerate() { (self.finding(index, finding)) "\n" }
        })
    }

    fn finding(&self, index: usize, finding: &Finding) -> Markup {
        let quoted = finding
            .passages
            .first()
            .into_iter()
            .chain(excerpt::supporting(finding).take(MOST_QUOTED));
        html! {
            section.finding.(finding.severity.name()) id=(self.anchor_of_finding(index)) {
                h3 { (labels::badge(finding.severity, index)) " · " (labels::headline(finding.rule)) }
                p.message { (printable(&finding.message)) }
                .clauses { @for passage in quoted { (self.card(passage)) } }
                @if let Some(suggestion) = &finding.suggestion { p { strong { "Probably meant: " } (printable(suggestion)) } }
                (self.links("Repeated in: ", excerpt::repetitions(finding)))
                (self.links("See also: ", excerpt::supporting(finding).skip(MOST_QUOTED)))
                p.aside { "Rule " code { (finding.rule.name()) } }
            }
        }
    }

    fn card(&self, passage: &Passage) -> Markup {
        let Excerpt { before, marked, after } = Excerpt::of(self.agreement, passage);
        let place = words::capitalised(&excerpt::place(self.agreement, passage));
        html! {
            .card.flagged[!passage.supporting].supporting[passage.supporting] {
                h4 {
                    (self.link_to(passage, &place))
                    @if let Some(line) = passage.line { span.aside { " line " (line) } }
                    @if passage.supporting { span.aside { " for comparison" } }
                }
                blockquote lang=(self.agreement.document.language.code()) { (before) mark { (marked) } (after) }
            }
        }
    }

    fn links<'a>(&self, lead: &str, passages: impl Iterator<Item = &'a Passage>) -> Markup {
        let clauses = excerpt::by_clause(passages);
        html! {
            @if !clauses.is_empty() {
                p {
                    strong { (lead) }
                    @for (index, (passage, name)) in clauses.iter().enumerate() { @if index > 0 { "; " } (self.link_to(passage, name)) }
                }
            }
        }
    }
}
