//! The lists beside an agreement's text. Each entry leads to its words.

use maud::{Markup, html};

use super::Context;
use crate::base::words::{self, printable};
use crate::document::outline::Kind;
use crate::output::report::html::labels;
use crate::output::sentences;
use crate::reading::deal::scope::Scope;
use crate::reading::deal::{Author, terms};

impl Context<'_> {
    pub(super) fn overview(&self) -> Markup {
        let parts = [
            ("findings", "Findings", true, self.list_of_findings()),
            ("coverage", "What was checked", true, Some(self.coverage())),
            ("terms", "Terms of the deal", true, self.terms()),
            ("time-line", "Time line", true, self.time_line()),
            ("ties", "Ties", false, self.ties()),
            ("contents", "Contents", false, self.contents()),
        ];
        html! {
            @for (id, title, is_open, body) in parts {
                @if let Some(body) = body {
                    details id=(self.anchor(id)) open[is_open] { summary { h2 { (title) } } (body) }
                }
            }
        }
    }

    fn list_of_findings(&self) -> Option<Markup> {
        self.shown.first()?;
        Some(html! {
            ol.entries {
                @for (index, finding) in self.shown.iter().enumerate() {
                    li { a href={ "#" (self.anchor_of_finding(index)) } {
                        (self.badge(index)) " " (labels::headline(finding.rule))
                        @if let Some(first) = finding.passages.first() {
                            span.aside { " " (printable(&first.clause)) ": “" (printable(&words::shortened(&first.exact, 50))) "”" }
                        }
                    } }
                }
            }
        })
    }

    fn terms(&self) -> Option<Markup> {
        let terms = terms::of(self.agreement, self.reading);
        terms.first()?;
        Some(html! {
            table { tbody {
                @for term in &terms {
                    @let value = printable(&term.in_english()).into_owned();
                    tr {
                        th scope="row" { (term.label) }
                        td { @match term.passages.first() {
                            Some(first) => (self.link_to(first.span.start, &value)),
                            None => (value),
                        } }
                    }
                }
            } }
        })
    }

    fn time_line(&self) -> Option<Markup> {
        let events = &self.report.execution.as_ref().filter(|it| !it.events.is_empty())?.events;
        Some(html! {
            ol.events {
                @for event in events {
                    li {
                        strong { (printable(&words::capitalised(&event.when))) } " "
                        (printable(&words::capitalised(&event.description)))
                        @if let Some(clause) = &event.read_from { span.aside { " (" (printable(clause)) ")" } }
                    }
                }
            }
        })
    }

    fn ties(&self) -> Option<Markup> {
        let scope = Scope::new(self.reading);
        let sentences = sentences::ties(self.agreement, self.reading);
        // A term's definition alone compares its value with nothing.
        let ties = self.reading.ties.iter().zip(sentences).enumerate();
        let ties: Vec<_> = ties.filter(|(index, _)| !scope.is_definition(*index)).collect();
        ties.first()?;
        Some(html! {
            p.aside { "What should hold among the values. A tie that fails is a finding." }
            ul.ties {
                @for (index, (tie, sentence)) in ties {
                    @let places = scope.places(&tie.holds);
                    @let values = places.iter().filter_map(|it| Some(self.value_at(it.span.start)?.to_string()));
                    li data-values=[self.is_live.then(|| values.collect::<Vec<_>>().join(" "))] {
                        (printable(&sentence)) ". "
                        span.aside {
                            (printable(&tie.why))
                            @if tie.author != Author::BuiltIn { " Written by a " (tie.author.name()) "." }
                        }
                        .steering {
                            @for place in &places { (self.link_to(place.span.start, &printable(&words::shortened(self.agreement.text(&place.span), 30)))) }
                            @if self.is_live && tie.author != Author::BuiltIn {
                                button.link type="button" data-act="untie" data-tie=(index) { "Remove this tie" }
                            }
                        }
                    }
                }
            }
        })
    }

    /// The agreement's outermost clauses, and its annexes.
    fn contents(&self) -> Option<Markup> {
        let (document, outline) = (&self.agreement.document, &self.agreement.document.outline);
        let is_listed = |id: &usize| {
            let clause = &outline.clauses[*id];
            clause.instrument == 0 && clause.parent.is_none() && clause.kind == Kind::Numbered
        };
        let clauses = (0..outline.clauses.len()).filter(is_listed).map(|id| {
            let (clause, heading) =
                (&outline.clauses[id], document.heading(id).unwrap_or_default());
            (clause.span.start, format!("{} {}", clause.written, words::shortened(heading, 80)))
        });
        let annexes = outline.instruments.iter().map(|it| (it.span.start, it.written.clone()));
        let entries: Vec<_> = clauses.chain(annexes).filter(|it| !it.1.trim().is_empty()).collect();
        entries.first()?;
        Some(
            html! { ol.entries { @for (start, name) in entries { li { (self.link_to(start, &printable(&name))) } } } },
        )
    }
}
