//! Findings as comments in the agreement's own file.

use super::mending::advice;
use super::report::headlines::headline;
use super::report::{self, coverage, excerpt};
use crate::analysis::{Finding, Report};
use crate::base::rule::{Analysis, Rule, Severity};
use crate::base::words;
use crate::document::marks::{Comment, Marked, Marks, OF_A_CHANGE};
use crate::document::{self, Passage};
use crate::questions::mending::{Mending, Remedy, Rewording};
use crate::reading::Agreement;

pub(crate) const AUTHOR: &str = "clausewise";
/// Further places of one finding are only named in its comment.
const MOST_POINTERS: usize = 20;

#[derive(Clone, Copy)]
pub(crate) struct Reviewer<'a> {
    pub author: &'a str,
    /// Whether notes get comments too.
    pub notes: bool,
}

impl Default for Reviewer<'_> {
    fn default() -> Self {
        Self { author: AUTHOR, notes: false }
    }
}

/// The Word or PDF file that `agreement` was read from, with a comment at each finding.
pub(crate) fn reviewed(
    source: &[u8],
    agreement: &Agreement,
    report: &Report,
    reviewer: Reviewer<'_>,
) -> Result<Marked, String> {
    let shown = report.findings.iter().filter(|finding| reviewer.shows(finding));
    let found = shown.flat_map(|finding| comments(agreement, finding, &[]));
    let comments = gaps(report).into_iter().chain(found).collect();
    write(
        source,
        agreement,
        &Marks { author: reviewer.author.into(), comments, changes: Vec::new() },
    )
}

/// The same with the repairs of `mending` as tracked changes, and its choices in the comments.
pub(crate) fn mended(
    source: &[u8],
    agreement: &Agreement,
    report: &Report,
    mending: &Mending,
    reviewer: Reviewer<'_>,
) -> Result<Marked, String> {
    let of_remedy = |remedy: &Remedy| match &remedy.changes[..] {
        [] if remedy.mended_with_another => Vec::new(),
        [] => comments(agreement, &remedy.finding, &advice(agreement, remedy)),
        changes => {
            let reasons = changes.iter().map(|change| reason(&remedy.finding, change));
            reasons
                .chain(remedy.if_the_same.iter().map(|it| doubt(agreement, &remedy.finding, it)))
                .collect()
        }
    };
    let comments = gaps(report).into_iter().chain(mending.remedies.iter().flat_map(of_remedy));
    let (comments, changes) = (comments.collect(), mending.changes(agreement));
    write(source, agreement, &Marks { author: reviewer.author.into(), comments, changes })
}

fn reason(finding: &Finding, change: &Rewording) -> Comment {
    Comment {
        span: Some(change.passage.span.clone()),
        kind: OF_A_CHANGE,
        heading: format!("Mended: {}", headline(finding.rule)),
        paragraphs: vec![finding.message.clone()],
        colour: colour(Severity::Note),
    }
}

/// At a place that was left as it is, while others followed a change.
fn doubt(agreement: &Agreement, finding: &Finding, place: &Rewording) -> Comment {
    Comment {
        span: Some(place.passage.span.clone()),
        kind: Rule::HalfChanged.name(),
        heading: format!("Warning: {}", headline(Rule::HalfChanged)),
        paragraphs: vec![finding.message.clone(), place.as_a_choice(agreement)],
        colour: colour(Severity::Warning),
    }
}

fn write(source: &[u8], agreement: &Agreement, marks: &Marks) -> Result<Marked, String> {
    let written = document::marked(source, &agreement.document.content, marks);
    written.map_err(|cause| format!("{}: cannot be marked: {cause}", agreement.name))
}

impl Reviewer<'_> {
    fn shows(self, finding: &Finding) -> bool {
        match finding.severity {
            Severity::Error | Severity::Warning => true,
            Severity::Waived => false,
            Severity::Note => self.notes,
        }
    }
}

/// Without this, pages without a comment would pass for checked.
fn gaps(report: &Report) -> Option<Comment> {
    let failures = report::failures(report).into_iter();
    let failures = failures.map(|failure| words::sentence(&failure));
    let paragraphs: Vec<String> =
        coverage::unread_pages(report).into_iter().chain(failures).collect();
    (!paragraphs.is_empty()).then(|| Comment {
        span: None,
        kind: "incomplete",
        heading: "The check is incomplete, so findings may be missing".into(),
        paragraphs,
        colour: colour(Severity::Warning),
    })
}

/// One at the words at fault, and a short one at each other place that takes part.
fn comments(agreement: &Agreement, finding: &Finding, advice: &[String]) -> Vec<Comment> {
    let mut paragraphs = vec![finding.message.clone()];
    match advice {
        [] => {
            paragraphs.extend(finding.suggestion.iter().map(|it| format!("Probably meant: {it}")))
        }
        _ => paragraphs.extend_from_slice(advice),
    }
    let repeated = excerpt::clause_list(excerpt::repetitions(finding));
    paragraphs.extend(repeated.map(|clauses| format!("Repeated in {clauses}.")));
    let first = finding.passages.first();
    let is_unnamed = |it: &&Passage| {
        let place = agreement.document.place_in_words(it.span.start).to_lowercase();
        first.is_some_and(|first| first.clause != it.clause)
            && !finding.message.to_lowercase().contains(&place)
    };
    let others = excerpt::clause_list(excerpt::supporting(finding).filter(is_unnamed));
    paragraphs.extend(others.map(|clauses| format!("See {clauses}.")));
    let comment = |passage: Option<&Passage>, heading, paragraphs| Comment {
        span: passage.map(|passage| passage.span.clone()),
        kind: finding.rule.name(),
        heading,
        paragraphs,
        colour: colour(finding.severity),
    };
    let severity = words::capitalised(finding.severity.name());
    let main = comment(first, format!("{severity}: {}", headline(finding.rule)), paragraphs);
    let Some(first) = first else { return vec![main] };
    let pointer = |passage: &Passage| {
        let (words, place) = (words::shortened(&first.exact, 60), excerpt::place(agreement, first));
        let lead = if passage.supporting { "Does not fit" } else { "The same as at" };
        let text = format!("{lead} “{words}” in {place}. See the comment there.");
        let needs = passage.needs.iter().map(|it| format!("Probably meant: {it}"));
        comment(Some(passage), headline(finding.rule), [text].into_iter().chain(needs).collect())
    };
    let others = finding.passages[1..].iter().filter(|it| gets_a_pointer(finding, it));
    [main].into_iter().chain(others.take(MOST_POINTERS).map(pointer)).collect()
}

fn gets_a_pointer(finding: &Finding, passage: &Passage) -> bool {
    match finding.rule {
        _ if finding.severity == Severity::Note => false,
        // One definition mends every use.
        Rule::UndefinedTerm if finding.suggestion.is_none() => false,
        Rule::HalfChanged | Rule::DefinedTwice => true,
        rule => !passage.supporting || rule.analysis() != Analysis::Wording,
    }
}

fn colour(severity: Severity) -> [f32; 3] {
    match severity {
        Severity::Error => [1.0, 0.68, 0.65],
        Severity::Warning => [1.0, 0.9, 0.4],
        Severity::Waived | Severity::Note => [0.72, 0.86, 1.0],
    }
}
