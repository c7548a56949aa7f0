//! The findings: their clauses side by side, their witnesses and their SMT-LIB.

use maud::{Markup, html};

use super::blame::Blame;
use super::{Context, contract, figure, labels, table};
use crate::analysis::{Finding, Position, Witness};
use crate::base::rule::Severity;
use crate::base::words::{self, printable};
use crate::blocks::BlockId;
use crate::contract::Contract;
use crate::output::diagram::sequence::{self, Sequence};
use crate::output::diagram::timeline;

/// From this many on, the warnings of one rule are listed under one heading.
const FOLD_FROM: usize = 3;
/// Only so many findings carry their SMT-LIB, or a large contract's page would be mostly that.
const MOST_SCRIPTS: usize = 100;
const LONGEST_LINE: usize = 300;

impl Context<'_> {
    /// The findings that share a heading, with the index of the first.
    pub(super) fn groups(&self) -> impl Iterator<Item = (usize, &[Finding])> {
        let runs =
            self.report.findings.chunk_by(|a, b| (a.rule, a.severity) == (b.rule, b.severity));
        let groups = runs.flat_map(|run| {
            let is_folded = run.len() >= FOLD_FROM && run[0].severity == Severity::Warning;
            run.chunks(if is_folded { run.len() } else { 1 })
        });
        groups.scan(0, |next, group| Some((std::mem::replace(next, *next + group.len()), group)))
    }

    pub(super) fn group_badge(first: usize, group: &[Finding]) -> Markup {
        let severity = group[0].severity;
        html! {
            @if group.len() == 1 { (labels::badge(severity, first)) } @else {
                span.badge.warning { (labels::sign(severity)) "Warnings " (first + 1) "–" (first + group.len()) }
            }
        }
    }

    pub(super) fn anchor_of_group(&self, first: usize, group: &[Finding]) -> String {
        self.numbered(if group.len() == 1 { "finding" } else { "findings-from" }, first)
    }

    pub(super) fn findings(&self) -> Option<Markup> {
        self.report.findings.first()?;
        Some(html! {
            p.aside { "A flag marks each clause at fault. The values that a finding rests on are bold and underlined." }
            @for (first, group) in self.groups() {
                section class={ "finding " (group[0].severity.name()) } id=(self.anchor_of_group(first, group)) {
                    h3 { (Self::group_badge(first, group)) " · " (labels::headline(group[0].rule)) }
                    @match group {
                        [finding] => (self.detail(finding, first < MOST_SCRIPTS)),
                        _ => (self.folded(first, group)),
                    }
                    p.aside { "Rule " code { (group[0].rule.name()) } }
                }
                "\n"
            }
        })
    }

    fn folded(&self, first: usize, group: &[Finding]) -> Markup {
        let row = |(index, finding): (usize, &Finding)| {
            html! {
                td id=(self.numbered("finding", index)) { (labels::badge(finding.severity, index)) }
                td.place { @for block in &finding.flagged { (self.clause_link(*block)) " " } }
                td {
                    (self.message(&finding.message))
                    @if let Some(at) = finding.positions.first() { " " span.aside { "Line " (at.line) } }
                }
            }
        };
        table(&["Finding", "Where", "What is wrong"], (first..).zip(group).map(row))
    }

    /// One finding without its heading, as a fragment that needs only the styles.
    ///
    /// Its links lead to `#clause-N`, where N counts the blocks from 1.
    pub fn detail(&self, finding: &Finding, with_script: bool) -> Markup {
        let blame = self.lines.blame(finding);
        let mut blocks = finding.shown_blocks();
        blocks.extend(finding.subject.map(|claim| self.contract.claims[claim].block));
        blocks.sort_unstable();
        blocks.dedup();
        html! {
            div class=(finding.severity.name()) {
                p.message { (self.message(&finding.message)) }
                @if let Some(reason) = &finding.waiver {
                    p.waiver { strong { "Accepted by the parties: " } (printable(reason)) }
                }
                .clauses { @for block in blocks { (self.card(finding, block, &blame)) } }
                @if let Some(witness) = &finding.witness { (self.witness(witness)) }
                @if with_script {
                    @if let Some(script) = self.script(finding) { (script) }
                } @else if let Some(query) = &finding.query {
                    p.aside { code { "clausewise check --emit DIR" } " writes its query, " code { (printable(query)) } "." }
                }
            }
        }
    }

    /// A message, with what it has in backticks as code. A backtick in a name is part of the name.
    pub(super) fn message(&self, text: &str) -> Markup {
        // No printable text has this character, so it can stand in for those backticks.
        const OWN: &str = "\0";
        let hide = |text: String, name: &String| text.replace(name, &name.replace('`', OWN));
        let hidden = self.ticked_names.iter().fold(printable(text).into_owned(), hide);
        let is_paired = hidden.matches('`').count().is_multiple_of(2);
        html! {
            @if is_paired {
                @for (index, part) in hidden.split('`').map(|part| part.replace(OWN, "`")).enumerate() {
                    @if index % 2 == 1 { code { (part) } } @else { (part) }
                }
            } @else { (printable(text)) }
        }
    }

    pub(super) fn clause_link(&self, block: BlockId) -> Markup {
        let clause = words::capitalised(&self.contract.cite(block));
        html! { a href={ "#" (self.numbered("clause", block)) } { (printable(&clause)) } }
    }

    fn card(&self, finding: &Finding, block: BlockId, blame: &Blame<'_>) -> Markup {
        let is_flagged = finding.flagged.contains(&block);
        let positions: Vec<_> =
            finding.positions.iter().filter(|at| at.block_id == block).collect();
        let passage = &self.prose.passages[block];
        let is_marked = |run: &_| blame.covers(block, run);
        html! {
            .card.flagged[is_flagged] {
                h4 {
                    @if is_flagged { span.badge { (labels::sign(finding.severity)) } }
                    (self.clause_link(block))
                    @if !is_flagged { span.aside { " for context" } }
                }
                @if passage.runs().next().is_some() {
                    blockquote lang=(passage.language.code()) { (contract::quotation(passage, &is_marked)) }
                }
                @if !positions.is_empty() { ul.lines { @for lines in positions.split_inclusive(|at| !at.reasons.is_empty()) { (reasoned(self.contract, lines)) } } }
            }
        }
    }

    fn witness(&self, witness: &Witness) -> Markup {
        let sequence = sequence::picture(&Sequence::of_witness(self.contract, witness));
        html! {
            h4 { "How it happens" }
            p { (printable(&self.contract.capitalised(&witness.story))) "." }
            @if !witness.replayed { p { strong { (labels::NOT_REPLAYED) } } }
            @if !witness.dates.is_empty() {
                (figure(&sequence, "Who does what. The two dates in bold are in the wrong order."))
            } @else if !witness.events.is_empty() {
                (figure(&sequence, "Who does what."))
            }
            @if let Some(timeline) = timeline::picture(self.contract, witness) {
                (figure(&timeline, "The same on a time line. Days that lie close together are drawn further apart."))
            }
        }
    }
}

fn line(position: &Position) -> Markup {
    let text = &position.text;
    let shown = |part: &str| printable(&words::shortened(part, LONGEST_LINE)).into_owned();
    let span = position.span.as_ref().filter(|span| !span.is_empty() && span.len() < text.len());
    let parts = span.and_then(|span| {
        Some([text.get(..span.start)?, text.get(span.clone())?, text.get(span.end..)?].map(shown))
    });
    html! {
        span.aside {
            "Line " (position.line) ": "
            code {
                @match parts {
                    Some([before, blamed, after]) => { (before) mark { (blamed) } (after) },
                    None => (shown(text)),
                }
            }
        }
    }
}

/// Lines that say one thing together. The last of them has the reasons.
fn reasoned(contract: &Contract, lines: &[&Position]) -> Markup {
    html! {
        li {
            @for reason in lines.iter().flat_map(|at| &at.reasons) { (printable(&contract.capitalised(reason))) ". " }
            @for position in lines { (line(position)) }
        }
    }
}
