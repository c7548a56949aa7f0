//! The preferred execution, as a diagram and as a table.

use maud::{Markup, html};

use super::{Context, figure, labels, table};
use crate::analysis::Event;
use crate::base::rule::{Analysis, Outcome};
use crate::base::words::printable;
use crate::output::diagram::sequence::{self, Sequence};
use crate::output::report::stopped_at_the_facts;

/// Beyond these a diagram is too wide or too long for a page, and the table stands alone.
const MOST_PARTIES: usize = 5;
const MOST_EVENTS: usize = 80;
/// A longer diagram takes more than one printed page, so the table is printed in its place.
const MOST_PRINTED: usize = 12;

impl Context<'_> {
    pub(super) fn execution(&self) -> Option<Markup> {
        if !self.report.analyses.contains(&Analysis::Executability) {
            return None;
        }
        let Some(execution) = &self.report.execution else {
            let cause = match self.report.is_answered() {
                true if stopped_at_the_facts(self.report) => {
                    "None was looked for, because the facts contradict each other."
                }
                true => "The findings say why.",
                false => "The check is incomplete, so there may be one.",
            };
            return Some(html! { p { "No way to carry out the contract was found. " (cause) } });
        };
        let events = &execution.events;
        if events.is_empty() {
            let has_none = self.contract.claims.is_empty();
            let words = if has_none { "The contract has no claims." } else { "No claim arises." };
            return Some(html! { p { (words) } });
        }
        let sequence = Sequence::of_execution(self.contract, execution);
        let table = table(
            &["When", "Outcome", "What happens", "Where"],
            events.iter().map(|event| self.event(event)),
        );
        Some(html! {
            p {
                "This is the best that can happen under the contract. "
                @if execution.cost == 0 { "Every obligation is performed, every warranty holds, and no remedy is needed." } @else {
                    strong { "Even so, it does not go as agreed" }
                    ". Counting each breached obligation or warranty and each remedy, "
                    "no course of events gets by with fewer than " (execution.cost) "."
                }
            }
            @if !execution.replayed { p { strong { (labels::NOT_REPLAYED) } } }
            @if sequence.party_count() > MOST_PARTIES || events.len() > MOST_EVENTS { (table) } @else {
                .screen-only[events.len() > MOST_PRINTED] {
                    (figure(&sequence::picture(&sequence), "Time runs downwards. A dashed line that ends in a cross is a performance that does not come."))
                    details { summary { "The same as a table" } (table) }
                }
                @if events.len() > MOST_PRINTED { .print-only { (table) } }
            }
        })
    }

    fn event(&self, event: &Event) -> Markup {
        html! {
            td.place { (printable(&event.when)) }
            td.place.error.badge[event.outcome == Outcome::Breached] { (event.outcome.name()) }
            td { (printable(&self.contract.capitalised(&event.description))) }
            td.place { (self.clause_link(self.contract.claims[event.subject].block)) }
        }
    }
}
