//! Makes repairs in a copy of the file, reads that again and checks it. Only those that pass are kept.

use super::{Draft, Rewording, rewording, sameness};
use crate::analysis::{Checker, Finding, Report};
use crate::base::rule::{Analysis, Severity};
use crate::document::content::Span;
use crate::document::marks::{Change, Marks};
use crate::document::{self, Passage};
use crate::reading::Agreement;
use crate::reading::references::Target;

/// A finding, and the changes that should remove it.
type Repair<'a> = (&'a Finding, &'a [Rewording]);

pub(super) struct Trial<'a> {
    checker: &'a mut Checker,
    draft: Draft<'a>,
    before: &'a Report,
    /// The changes that have passed, and the report with them.
    changes: Vec<Change>,
    pub after: Option<Report>,
}

impl<'a> Trial<'a> {
    pub fn new(checker: &'a mut Checker, draft: Draft<'a>, before: &'a Report) -> Self {
        Self { checker, draft, before, changes: Vec::new(), after: None }
    }

    /// For each repair that fails, the cause. All are tried at once, and a group that fails is halved.
    pub fn run(&mut self, repairs: &[Repair<'_>]) -> Vec<Option<String>> {
        let (mut refusals, mut kept) = (vec![None; repairs.len()], Vec::new());
        let proposed: Vec<usize> =
            (0..repairs.len()).filter(|it| !repairs[*it].1.is_empty()).collect();
        let mut groups = vec![&proposed[..]];
        while let Some(group) = groups.pop().filter(|group| !group.is_empty()) {
            let tried: Vec<_> = kept.iter().chain(group).map(|index| repairs[*index]).collect();
            match (self.attempt(&tried), group) {
                (Ok(()), _) => kept.extend(group),
                (Err(cause), [only]) => refusals[*only] = Some(cause),
                (Err(_), _) => {
                    let (first, second) = group.split_at(group.len() / 2);
                    groups.extend([second, first]);
                }
            }
        }
        refusals
    }

    pub fn has_removed(&self, finding: &Finding) -> bool {
        let stays = |after: &Report| open(after).any(|it| is_same(finding, it, &self.changes));
        self.after.as_ref().is_some_and(|after| !stays(after))
    }

    fn attempt(&mut self, repairs: &[Repair<'_>]) -> Result<(), String> {
        let changes = rewording::changes(self.draft.agreement, repairs.iter().flat_map(|it| it.1));
        let mended = self.mended(&changes)?;
        let leads_on = |agreement: &Agreement, span: &Span| {
            let mut references = agreement.references.iter();
            references.any(|it| overlap(&it.written, span) && !matches!(it.target, Target::Unknown))
        };
        // A reference that is no longer understood has no finding either.
        if changes.iter().any(|it| {
            leads_on(self.draft.agreement, &it.span)
                && !leads_on(&mended, &moved(&it.span, &changes))
        }) {
            return Err("the reference would lead to nothing that is known".into());
        }
        let after = match self.draft.earlier {
            Some(earlier) => self.checker.check_since(&mended, earlier),
            None => self.checker.check_agreement(&mended),
        };
        if !after.is_complete() {
            return Err("without an answer from the solver, the result could not be checked".into());
        }
        let is_touched = |place: &Passage| {
            changes.iter().any(|it| overlap(&moved(&it.span, &changes), &place.span))
        };
        // That other places still have the old words may be chance, and is no reason against a repair.
        let may_be_chance = |it: &Finding| {
            sameness::is_of_equal_words(&mended, it)
                && !it.passages.iter().any(|place| !place.supporting && is_touched(place))
        };
        for found in open(&after).filter(|it| !may_be_chance(it)) {
            if repairs.iter().any(|(finding, _)| is_same(finding, found, &changes)) {
                return Err("it does not remove the finding".into());
            }
            if !open(self.before).any(|known| is_same(known, found, &changes)) {
                return Err(format!(
                    "it brings a new finding ({})",
                    found.message.trim_end_matches('.')
                ));
            }
        }
        (self.changes, self.after) = (changes, Some(after));
        Ok(())
    }

    /// The agreement as it is read from its file with these changes.
    fn mended(&self, changes: &[Change]) -> Result<Agreement, String> {
        let Draft { source, agreement, .. } = self.draft;
        if matches!(document::markable(source), None | Some("pdf")) {
            return Err("only a Word file has tracked changes".into());
        }
        if changes.windows(2).any(|two| two[0].span.end > two[1].span.start) {
            return Err("another repair changes the same words".into());
        }
        let content = &agreement.document.content;
        let marks =
            Marks { author: "trial".into(), comments: Vec::new(), changes: changes.to_vec() };
        let bytes = document::marked(source, content, &marks)?.bytes;
        let mut mended =
            Agreement::read(&agreement.name, &bytes[..]).map_err(|it| it.to_string())?;
        let mut expected = content.text.clone();
        changes.iter().rev().for_each(|it| expected.replace_range(it.span.clone(), &it.words));
        if mended.document.content.text != expected {
            return Err("Word makes up a part of these words".into());
        }
        mended.reading.clone_from(&agreement.reading);
        mended.reading_name.clone_from(&agreement.reading_name);
        Ok(mended)
    }
}

fn open(report: &Report) -> impl Iterator<Item = &Finding> {
    report.findings.iter().filter(|it| matches!(it.severity, Severity::Error | Severity::Warning))
}

/// Whether a finding from after the changes is one from before them. Its message may have other figures.
fn is_same(old: &Finding, new: &Finding, changes: &[Change]) -> bool {
    let is_clash = old.rule.analysis() != Analysis::Wording;
    let counts = |it: &&Passage| is_clash || !it.supporting;
    let known: Vec<Span> =
        old.passages.iter().filter(counts).map(|it| moved(&it.span, changes)).collect();
    let is_known = |it: &Passage| known.iter().any(|own| overlap(own, &it.span));
    old.rule == new.rule
        && match new.passages.is_empty() {
            true => old.message == new.message,
            false => new.passages.iter().filter(counts).all(is_known),
        }
}

fn overlap(one: &Span, other: &Span) -> bool {
    one.start <= other.end && other.start <= one.end
}

/// Where a span is once the changes are made.
fn moved(span: &Span, changes: &[Change]) -> Span {
    let at = |position: usize| {
        let before = changes.iter().filter(|change| change.span.end <= position);
        before.fold(position, |at, change| at + change.words.len() - change.span.len())
    };
    at(span.start)..at(span.end)
}
