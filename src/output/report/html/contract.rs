//! The text of clauses, and the whole contract with its margin.

use maud::{Markup, html};

use super::{Context, labels};
use crate::base::rule::Severity;
use crate::output::prose::{Passage, Run};

/// Whether a finding rests on a run.
type Marker<'a> = &'a dyn Fn(&Run) -> bool;

fn runs(runs: &[Run], is_marked: Marker<'_>) -> Markup {
    html! {
        @for run in runs {
            @let is_blank = matches!(run, Run::Blank { .. });
            @if let Run::Words(text) = run { (with_figures(text, is_marked)) }
            @else if is_marked(run) { mark { (run.text()) } }
            @else if is_blank { span.blank { (run.text()) } }
            @else { (run.text()) }
        }
    }
}

fn with_figures(text: &str, is_marked: Marker<'_>) -> Markup {
    html! {
        @for word in text.split_inclusive(' ') {
            @let figure = word.trim_end_matches([' ', '.', ',', ';', ')']);
            @if figure.starts_with(|first: char| first.is_ascii_digit()) && is_marked(&Run::Words(figure.into())) {
                mark { (figure) } (word[figure.len()..])
            } @else { (word) }
        }
    }
}

fn paragraphs(passage: &Passage, number: Option<&str>, is_marked: Marker<'_>) -> Markup {
    html! {
        @for (index, paragraph) in passage.paragraphs.iter().enumerate() {
            p {
                @if let Some(number) = number.filter(|_| index == 0) { b { (number) } " " }
                @if let Some(marker) = &paragraph.marker { (marker) " " }
                (runs(&paragraph.runs, is_marked))
            }
        }
    }
}

/// A clause as a finding quotes it, under a heading that has its number.
pub(super) fn quotation(passage: &Passage, is_marked: Marker<'_>) -> Markup {
    let headings = passage.title.iter().chain(passage.heading.iter().map(|heading| &heading.runs));
    html! {
        @for heading in headings { p { b { (runs(heading, is_marked)) } } }
        (paragraphs(passage, None, is_marked))
    }
}

fn wording(passage: &Passage, is_marked: Marker<'_>) -> Markup {
    let number = passage.number.as_deref();
    html! {
        @if let Some(title) = &passage.title { h3.title { (runs(title, is_marked)) } }
        @if let Some(heading) = &passage.heading {
            h3 { @if let Some(number) = number { (number) " " } (runs(&heading.runs, is_marked)) }
        } @else if let (Some(number), []) = (number, &passage.paragraphs[..]) {
            p { b { (number) } }
        }
        (paragraphs(passage, number.filter(|_| passage.heading.is_none()), is_marked))
    }
}

impl Context<'_> {
    pub(super) fn whole_contract(&self) -> Markup {
        let findings = &self.report.findings;
        let blames: Vec<_> = findings.iter().map(|finding| self.lines.blame(finding)).collect();
        let mut flags = vec![Vec::new(); self.prose.passages.len()];
        for (index, finding) in findings.iter().enumerate() {
            finding.flagged.iter().for_each(|block| flags[*block].push(index));
        }
        html! {
            p.aside { "The margin names the findings on each clause. A name in brackets is a blank that has no value yet." }
            @for (passage, flags) in self.prose.passages.iter().zip(&flags) {
                (self.clause(passage, flags, &|run| flags.iter().any(|index| blames[*index].covers(passage.block, run))))
                "\n"
            }
        }
    }

    /// `flags` are the indexes of the findings that flag it.
    fn clause(&self, passage: &Passage, flags: &[usize], is_marked: Marker<'_>) -> Markup {
        let severity = |index: &usize| self.report.findings[*index].severity;
        let tone = flags.iter().map(severity).min().map(Severity::name);
        let is_heading = passage.paragraphs.is_empty();
        let is_wordless = passage.runs().next().is_none();
        html! {
            .clause.heading[is_heading].text-only[passage.is_text_only()].flagged[tone.is_some()].(tone.unwrap_or("plain"))
                id=(self.numbered("clause", passage.block)) {
                .wording lang=(passage.language.code()) {
                    (wording(passage, is_marked))
                    @if is_wordless && passage.has_logic {
                        p.aside lang="en" { (self.clause_link(passage.block)) " has logic, but no text." }
                    }
                }
                .margin {
                    @for index in flags {
                        a href={ "#" (self.numbered("finding", *index)) } title=(labels::headline(self.report.findings[*index].rule)) {
                            (labels::badge(severity(index), *index))
                        }
                    }
                    @if passage.is_text_only() { "Text only: not analysed" }
                }
            }
        }
    }
}
