//! A finding on an agreement: its note in the margin, and its sentences side by side.

use maud::{Markup, html};

use super::Context;
use crate::base::rule::Severity;
use crate::base::words::{self, printable};
use crate::document::Passage;
use crate::output::report::excerpt::{self, Excerpt};
use crate::output::report::html::labels;

/// Further supporting passages are only linked.
const MOST_QUOTED: usize = 5;

impl Context<'_> {
    /// Where a slip is only made again, the note is brief.
    pub(super) fn margin_note(&self, index: usize, is_first: bool) -> Markup {
        let finding = &self.shown[index];
        html! {
            a.margin-note.(finding.severity.name()) href={ "#" (self.anchor_of_finding(index)) } {
                (self.badge(index))
                @if is_first {
                    span { " " (printable(finding.waiver.as_ref().unwrap_or(&finding.message))) }
                } @else { " again" }
            }
        }
    }

    pub(super) fn badge(&self, index: usize) -> Markup {
        match self.shown[index].severity {
            Severity::Waived => {
                html! { span.badge.waived { (labels::sign(Severity::Waived)) "Dismissed " (index + 1) } }
            }
            severity => labels::badge(severity, index),
        }
    }

    /// It stands behind its first passage, and shows while it is a link's target.
    pub(super) fn finding(&self, index: usize) -> Markup {
        let finding = &self.shown[index];
        let first = finding.passages.first();
        let quoted = first.into_iter().chain(excerpt::supporting(finding).take(MOST_QUOTED));
        let to = |index| format!("#{}", self.anchor_of_finding(index));
        html! {
            section.finding.(finding.severity.name()) id=(self.anchor_of_finding(index)) tabindex="-1" {
                h3 { (self.badge(index)) " · " (labels::headline(finding.rule)) }
                p.message { (printable(&finding.message)) }
                .clauses { @for passage in quoted { (self.card(passage)) } }
                @if let Some(suggestion) = &finding.suggestion { p { strong { "Probably meant: " } (printable(suggestion)) } }
                (self.links("Repeated in: ", excerpt::repetitions(finding)))
                (self.links("See also: ", excerpt::supporting(finding).skip(MOST_QUOTED)))
                @if let Some(why) = &finding.waiver { p.waiver { strong { "Dismissed: " } (printable(why)) } }
                .steering {
                    @if self.is_live && finding.waiver.is_some() {
                        button type="button" data-act="restore" data-finding=(index) { "Bring back" }
                    } @else if self.is_live && first.is_some() {
                        button type="button" data-act="dismiss" data-finding=(index) { "Dismiss…" }
                    }
                    span.aside { "Rule " code { (finding.rule.name()) } }
                    @if index > 0 { a rel="prev" href=(to(index - 1)) { "Previous" } }
                    @if index + 1 < self.shown.len() { a rel="next" href=(to(index + 1)) { "Next" } }
                    a.close href=(self.href(first.map_or(0, |it| it.span.start))) { "Close" }
                }
            }
        }
    }

    fn card(&self, passage: &Passage) -> Markup {
        let Excerpt { before, marked, after } = Excerpt::of(self.agreement, passage);
        let place = words::capitalised(&excerpt::place(self.agreement, passage));
        html! {
            .card.flagged[!passage.supporting].supporting[passage.supporting] {
                h4 {
                    (self.link_to(passage.span.start, &place))
                    @if let Some(line) = passage.line { span.aside { " line " (line) } }
                    @if passage.supporting { span.aside { " for comparison" } }
                }
                blockquote lang=(self.agreement.document.language.code()) { (before) mark { (marked) } (after) }
                @if let Some(was) = &passage.was { p.aside { "The earlier draft had " (printable(was)) "." } }
                @if let Some(value) = self.value_at(passage.span.start) {
                    button.link type="button" data-act="value" data-value=(value) { "Ties of this value" }
                }
            }
        }
    }

    fn links<'a>(&self, lead: &str, passages: impl Iterator<Item = &'a Passage>) -> Markup {
        let clauses = excerpt::by_clause(passages);
        html! {
            @if !clauses.is_empty() {
                p {
                    strong { (lead) }
                    @for (index, (passage, name)) in clauses.iter().enumerate() { @if index > 0 { "; " } (self.link_to(passage.span.start, name)) }
                }
            }
        }
    }
}
