//! Findings as Word comments.

use maud::{Markup, html};

use super::{NAMESPACE, locale, run};
use crate::analysis::{Finding, Report};
use crate::base::words;
use crate::blocks::BlockId;
use crate::contract::Contract;
use crate::output::prose::safe;
use crate::output::render::{Kind, Line};
use crate::output::report;
use crate::output::report::headlines::headline;
use crate::values::language::Language;

pub(super) struct Comment {
    /// The index of the line that it stands on.
    pub line: usize,
    paragraphs: Vec<String>,
}

pub(super) fn of(contract: &Contract, report: &Report, lines: &[Line]) -> Vec<Comment> {
    let title = lines.iter().position(|line| line.kind == Kind::Title).unwrap_or(0);
    let mut comments = Vec::new();
    if !report.is_complete() {
        // Otherwise a file without comments would pass for a sound contract.
        let mut paragraphs = vec!["The check is incomplete, so findings may be missing.".into()];
        paragraphs.extend(report::failures(report));
        comments.push(Comment { line: title, paragraphs });
    }
    if report::stopped_at_the_facts(report) {
        comments.push(Comment { line: title, paragraphs: vec![report::NOTHING_ELSE.into()] });
    }
    for finding in &report.findings {
        let subject = finding.subject.map(|claim| contract.claims[claim].block);
        let mut blocks = subject.into_iter().chain(finding.flagged.iter().copied());
        let line = blocks.find_map(|block| line_of(contract, block, lines)).unwrap_or(title);
        comments.push(Comment { line, paragraphs: paragraphs(contract, finding) });
    }
    comments
}

/// A block's first paragraph or else its heading. One without text stands with its clause.
fn line_of(contract: &Contract, block: BlockId, lines: &[Line]) -> Option<usize> {
    let outer =
        contract.outline.enclosing[block].iter().rev().map(|outer| contract.objects[*outer].block);
    std::iter::once(block).chain(outer).find_map(|block| {
        let start = lines.partition_point(|line| line.block < block);
        let mut own = start..lines.partition_point(|line| line.block <= block);
        own.clone().find(|index| matches!(lines[*index].kind, Kind::Body(_))).or(own.next_back())
    })
}

fn paragraphs(contract: &Contract, finding: &Finding) -> Vec<String> {
    let severity = words::capitalised(finding.severity.name());
    let heading = format!("{severity}: {} ({})", headline(finding.rule), finding.rule);
    let mut paragraphs = vec![heading, finding.message.clone()];
    paragraphs
        .extend(finding.waiver.iter().map(|reason| format!("Reason for the waiver: {reason}")));
    if !finding.flagged.is_empty() {
        let cited = finding.flagged.iter().map(|block| contract.cite(*block)).collect();
        paragraphs.push(format!("Concerns {}.", words::short_list(cited, 12)));
    }
    paragraphs
}

pub(super) fn part(comments: &[Comment]) -> Markup {
    html! {
        w:comments xmlns:w=(NAMESPACE) {
            @for (id, comment) in comments.iter().enumerate() {
                w:comment w:id=(id) w:author="clausewise" w:initials="cw" {
                    @for text in &comment.paragraphs {
                        w:p {
                            w:pPr { w:pStyle w:val="CommentText" {} }
                            (run(&safe(text), false, Some(locale(Language::English))))
                        }
                    }
                }
            }
        }
    }
}
