//! What an earlier draft adds to a report, and what it takes away.

use std::time::Instant;

use rustc_hash::FxHashMap;

use super::pair::{Lag, Pair};
use super::setting::Settings;
use super::{names, since, values};
use crate::analysis::{Checker, EarlierDraft, Finding, Report};
use crate::base::rule::{Analysis, Rule, Severity};
use crate::document::Passage;
use crate::document::content::Span;
use crate::reading::Agreement;
use crate::wording::waivers;

/// Adds the half-made changes among a Word file's own tracked ones.
pub(crate) fn add_tracked_changes(report: &mut Report, agreement: &Agreement) {
    if let Some(rejected) = &agreement.before_changes {
        add_half_changed(report, &Pair::new(rejected, agreement), None, 0);
    }
}

impl Checker {
    /// Checks a draft, and keeps only the findings that an earlier one does not have.
    /// It adds [`Rule::HalfChanged`] where a change since then was not carried through.
    ///
    /// ```
    /// use clausewise::{Agreement, Analysis, Checker, Options, Rule};
    ///
    /// let text = "1. We pay $4,125 for the van.\n\n2. You give a receipt for the $4,125.";
    /// let old = Agreement::read("old.txt", text.as_bytes())?;
    /// let new = Agreement::read("new.txt", text.replacen("4,125", "4,350", 1).as_bytes())?;
    /// let mut checker = Checker::new(Options::default().analyses([Analysis::Wording]));
    /// let finding = &checker.check_since(&new, &old).findings[0];
    /// assert_eq!((finding.rule, finding.suggestion.as_deref()), (Rule::HalfChanged, Some("$4,350")));
    /// # Ok::<(), clausewise::ReadError>(())
    /// ```
    pub fn check_since(&mut self, draft: &Agreement, earlier: &Agreement) -> Report {
        let mut report = self.check_agreement(draft);
        self.keep_what_is_new(&mut report, draft, earlier);
        report
    }

    pub(crate) fn keep_what_is_new(
        &mut self,
        report: &mut Report,
        draft: &Agreement,
        earlier: &Agreement,
    ) {
        let start = Instant::now();
        let before = self.check_agreement(earlier);
        if self.options.second_solver.is_some() {
            report.queries.extend(before.undecided().map(crate::QueryResult::of_earlier_draft));
        }
        let known = before.findings;
        let pair = Pair::new(earlier, draft);
        // The draft that is named takes the place of the one that tracked changes hold.
        report.findings.retain(|finding| finding.rule != Rule::HalfChanged);
        for passage in report.findings.iter_mut().flat_map(|finding| &mut finding.passages) {
            (passage.was, passage.needs) = (None, None);
        }
        let left_out = since::keep_new(&mut report.findings, &known, &pair.alignment);
        add_half_changed(report, &pair, Some(earlier.name.clone()), left_out);
        report.time += start.elapsed();
    }
}

fn add_half_changed(report: &mut Report, pair: &Pair<'_>, file: Option<String>, left_out: usize) {
    if let Some(summary) = &mut report.document {
        summary.earlier = Some(EarlierDraft { file, changed: pair.changed().count(), left_out });
    }
    if !report.analyses.contains(&Analysis::Wording) {
        return;
    }
    let settings = pair.changed().next().map(|_| Settings::of(pair.old));
    let (mut lags, reversals) = settings.map(|it| values::lags(pair, &it)).unwrap_or_default();
    lags.extend(names::lags(pair));
    let citing = citing_words(&report.findings, pair);
    for lag in lags {
        let new = finding(pair.new, lag);
        let words = new.passages.iter().flat_map(|it| pair.alignment.new.within(&it.span));
        let mut citing = words.filter_map(|word| citing.get(&word)).flatten();
        match citing.find(|index| covers(&report.findings[**index], &new)) {
            Some(index) => merge(&mut report.findings[*index], new),
            None => report.findings.push(new),
        }
    }
    // Any other finding about a changed value says more than that it has passed another.
    let citing = citing_words(&report.findings, pair);
    let is_cited = |(span, _): &(Span, String)| {
        pair.alignment.new.within(span).any(|word| citing.contains_key(&word))
    };
    let reversals = reversals.into_iter().filter(|lag| !lag.changed.iter().any(is_cited));
    report.findings.extend(reversals.map(|lag| finding(pair.new, lag)));
    waivers::apply_again(pair.new, &mut report.findings);
    report.sort_by_place();
}

/// For each word, the errors and warnings about values or names that cite it.
fn citing_words(findings: &[Finding], pair: &Pair<'_>) -> FxHashMap<usize, Vec<usize>> {
    let mut citing: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (index, finding) in findings.iter().enumerate() {
        let may_cover = finding.rule.analysis() != Analysis::Wording
            || matches!(
                finding.rule,
                Rule::WordsAndFigures | Rule::HalfChanged | Rule::WrongParty | Rule::DefinedTwice
            );
        if may_cover && finding.severity != Severity::Note {
            let words = finding.passages.iter().flat_map(|it| pair.alignment.new.within(&it.span));
            words.for_each(|word| citing.entry(word).or_default().push(index));
        }
    }
    citing
}

fn overlap(one: &Passage, other: &Passage) -> bool {
    one.span.start < other.span.end && other.span.start < one.span.end
}

/// Whether a finding sets a changed place against one that did not follow. Where words and figures
/// differ, it is open what the change is, so that finding needs only the changed place.
fn covers(known: &Finding, new: &Finding) -> bool {
    let cited = new.passages.iter().filter(|own| known.passages.iter().any(|it| overlap(own, it)));
    let (changed, others): (Vec<_>, Vec<_>) = cited.partition(|passage| passage.was.is_some());
    !changed.is_empty() && (changed.len() + others.len() > 1 || known.rule == Rule::WordsAndFigures)
}

/// The known finding learns what stood at the changed places, and what the stale ones need.
fn merge(known: &mut Finding, new: Finding) {
    let is_open = known.rule == Rule::WordsAndFigures;
    for passage in new.passages {
        match known.passages.iter_mut().find(|own| overlap(own, &passage)) {
            Some(own) if own.span == passage.span => {
                (own.was, own.needs) = (passage.was, passage.needs);
            }
            Some(own) => own.was = passage.was,
            None if !is_open && !passage.supporting => known.passages.push(passage),
            None => {}
        }
    }
}

/// The places that must follow are at fault. Where that is open, the change is.
fn finding(agreement: &Agreement, lag: Lag) -> Finding {
    let passage =
        |span: &Span, supporting| Passage { supporting, ..agreement.document.passage(span) };
    let stale =
        lag.stale.iter().map(|it| Passage { needs: it.needs.clone(), ..passage(&it.span, false) });
    let changed = lag.changed.iter().enumerate().map(|(index, (span, was))| Passage {
        was: Some(was.clone()),
        ..passage(span, index > 0 || !lag.stale.is_empty())
    });
    let others = lag.others.iter().map(|span| passage(span, true));
    Finding {
        passages: stale.chain(changed).chain(others).collect(),
        suggestion: lag.stale.first().and_then(|it| it.needs.clone()),
        ..Finding::bare(Rule::HalfChanged, lag.message)
    }
}
