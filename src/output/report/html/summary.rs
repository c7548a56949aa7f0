//! What a reader must know first: the verdict, and how far it reaches.

use maud::{Markup, html};

use super::{Context, labels, table};
use crate::analysis::{Finding, Report};
use crate::base::rule::{Analysis, Severity};
use crate::base::words::{self, printable};
use crate::output::report::{NOTHING_ELSE, failures, lacks_a_solver, stopped_at_the_facts, tally};

/// The verdict in one line.
pub(super) fn brief(report: &Report) -> Markup {
    html! {
        @if !report.is_complete() { span.badge.error { "Incomplete: " } }
        (tally(report))
    }
}

impl Context<'_> {
    pub(super) fn summary(&self) -> Markup {
        let report = self.report;
        let analysed = self.prose.passages.iter().filter(|passage| passage.has_logic).count();
        let text_only = self.prose.passages.iter().filter(|at| at.is_text_only()).count();
        let (waived, undecided) = (report.count(Severity::Waived), report.undecided().count());
        let (errors, warnings) = (report.count(Severity::Error), report.count(Severity::Warning));
        let has_stopped = stopped_at_the_facts(report);
        let clauses = if undecided == 0 && !has_stopped {
            ["Clause analysed", "Clauses analysed"]
        } else {
            ["Clause to analyse", "Clauses to analyse"]
        };
        let figures = [
            Some((["Error", "Errors"], errors)),
            Some((["Warning", "Warnings"], warnings)),
            (waived > 0).then_some((["Waived"; 2], waived)),
            Some((["Undecided query", "Undecided queries"], undecided)),
            Some((clauses, analysed)),
            Some((["Clause text only", "Clauses text only"], text_only)),
        ];
        html! {
            (self.verdict())
            (super::figures(figures.into_iter().flatten()))
            p {
                @if has_stopped { "The contract has " } @else { "The check covers " }
                (words::count(self.contract.claims.len(), "claim")) ". "
                @if has_stopped { "The check" } @else { "It" }
                " reads the logic that is recorded with a clause, and not its wording. "
                @if text_only > 0 {
                    strong {
                        (words::count(text_only, "clause"))
                        @if text_only == 1 { " is text only and was" } @else { " are text only and were" }
                        " not analysed"
                    }
                    "; the margin of " a href={ "#" (self.anchor("contract")) } { "the contract" } " says which."
                }
            }
            @if !report.findings.is_empty() {
                (table(&["Finding", "What is wrong", "Where"], self.groups().map(|(first, group)| self.row(first, group))))
            }
        }
    }

    fn verdict(&self) -> Markup {
        let report = self.report;
        let (errors, waived) = (report.count(Severity::Error), report.count(Severity::Waived));
        let left_out: Vec<&str> = report.left_out().map(Analysis::name).collect();
        html! {
            @if !report.is_complete() {
                .verdict.error.undecided {
                    strong {
                        "This check is incomplete: "
                        @if lacks_a_solver(report) { "no solver was found" }
                        @else { (words::count(report.undecided().count(), "query")) " stayed undecided" }
                    }
                    p { "The contract may have faults that this report does not list. Do not take it as sound." }
                    ul { @for failure in failures(report) { li { (self.message(&words::capitalised(&failure))) } } }
                }
            }
            @if errors > 0 {
                .verdict.error {
                    strong { (labels::sign(Severity::Error)) (words::count(errors, "error")) " found" }
                    "The contract should not be signed as it stands."
                }
            } @else if self.contract.claims.is_empty() {
                .verdict.warning { strong { "The contract has no claims to check" } }
            } @else if report.is_complete() && left_out.is_empty() {
                .verdict.sound {
                    strong {
                        "No errors found in the analysed clauses"
                        @if waived > 0 { ", apart from what is waived" }
                    }
                    "No query stayed undecided."
                }
            }
            @if stopped_at_the_facts(report) {
                .verdict.warning { strong { "The check stopped early" } (NOTHING_ELSE) }
            }
            @if !left_out.is_empty() {
                .verdict.warning {
                    strong { "This is a partial check" }
                    "It left out: " (words::list(&left_out, "and")) "."
                }
            }
        }
    }

    fn row(&self, first: usize, group: &[Finding]) -> Markup {
        let finding = &group[0];
        let mut blocks: Vec<_> = group.iter().flat_map(|finding| &finding.flagged).collect();
        blocks.sort_unstable();
        blocks.dedup();
        let clauses = blocks.into_iter().map(|block| self.contract.cite(*block)).collect();
        html! {
            td { (Self::group_badge(first, group)) }
            td {
                a href={ "#" (self.anchor_of_group(first, group)) } { (labels::headline(finding.rule)) }
                @if let Some(claim) = finding.subject.filter(|_| group.len() == 1) {
                    ": " (printable(&self.contract.claim_words(claim)))
                }
            }
            td.place { (printable(&words::capitalised(&words::short_list(clauses, 3)))) }
        }
    }

    /// Who checked, and how.
    pub(super) fn method(&self) -> Markup {
        let solver = self.report.solver.as_ref();
        html! {
            "Checked by clausewise " (env!("CARGO_PKG_VERSION"))
            @if let Some((name, version)) = solver.and_then(|solver| Some((&solver.name, solver.version.as_ref()?))) {
                " with the solver " (printable(name)) " " (printable(version))
            }
            ". The check looks for contradictions within the contract. "
            "It does not judge whether a clause is lawful or fair."
        }
    }
}
