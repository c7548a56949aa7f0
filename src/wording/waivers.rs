//! The findings about an agreement that its reading file accepts.

use crate::analysis::Finding;
use crate::base::rule::{Analysis, Rule, Severity};
use crate::base::words;
use crate::document::Passage;
use crate::reading::Agreement;
use crate::reading::anchor::Anchors;
use crate::reading::file::{Quote, Waiver};

/// The entry of a reading file that waives a finding, in this draft and in later ones.
pub(crate) fn waiver(agreement: &Agreement, finding: &Finding, why: &str) -> Waiver {
    let anchors = Anchors::new(agreement);
    let counts = |it: &&Passage| !it.supporting || finding.rule == Rule::ContradictoryFacts;
    let quote = |it: &Passage| anchors.quote(&it.span, true);
    let passages = finding.passages.iter().filter(counts).map(quote).collect();
    Waiver { rule: finding.rule.name().to_owned(), passages, why: why.to_owned() }
}

/// Takes out the waivers of a finding, and returns whether it had any.
pub(crate) fn lift(agreement: &Agreement, finding: &Finding, waivers: &mut Vec<Waiver>) -> bool {
    let (anchors, before) = (Anchors::new(agreement), waivers.len());
    // A comparison of drafts adds passages to a finding after a waiver has marked it.
    let marked = |it: &Waiver| {
        let is_cited =
            |quote| finding.passages.iter().any(|own| anchors.surround(quote, &own.span));
        finding.waiver.as_ref() == Some(&it.why) && it.passages.iter().all(is_cited)
    };
    waivers.retain(|it| {
        Rule::named(&it.rule) != Some(finding.rule) || !covers(&anchors, it, finding) && !marked(it)
    });
    waivers.len() < before
}

/// Marks the findings that are waived, and gives the waivers that mark none.
fn mark<'a>(agreement: &'a Agreement, findings: &mut [Finding]) -> Vec<&'a Waiver> {
    let Some(file) = agreement.reading.as_ref().filter(|it| !it.waive.is_empty()) else {
        return Vec::new();
    };
    let anchors = Anchors::new(agreement);
    let is_idle = |waiver: &&Waiver| {
        let (rule, mut is_used) = (Rule::named(&waiver.rule), false);
        for finding in findings.iter_mut().filter(|finding| Some(finding.rule) == rule) {
            if covers(&anchors, waiver, finding) {
                (finding.severity, is_used) = (Severity::Waived, true);
                finding.waiver.get_or_insert_with(|| waiver.why.clone());
            }
        }
        !is_used
    };
    file.waive.iter().filter(is_idle).collect()
}

/// The same, with a note on each waiver that marks none although its analysis is among `asked`.
pub(super) fn apply(agreement: &Agreement, findings: &mut Vec<Finding>, asked: &[Analysis]) {
    // Only a comparison of drafts finds a half-made change.
    let was_sought = |rule: Rule| rule != Rule::HalfChanged && asked.contains(&rule.analysis());
    for waiver in mark(agreement, findings) {
        if Rule::named(&waiver.rule).is_some_and(was_sought) {
            findings.push(Finding::bare(Rule::IdleDismissal, idle_note(waiver)));
        }
    }
}

/// Once a comparison of drafts has added findings and passages. A waiver may only now have an effect.
pub(super) fn apply_again(agreement: &Agreement, findings: &mut Vec<Finding>) {
    let idle = mark(agreement, findings);
    let all = agreement.reading.iter().flat_map(|file| &file.waive);
    let used = all.filter(|waiver| !idle.iter().any(|it| std::ptr::eq(*it, *waiver)));
    let outdated: Vec<String> = used.map(idle_note).collect();
    findings.retain(|it| it.rule != Rule::IdleDismissal || !outdated.contains(&it.message));
}

fn idle_note(waiver: &Waiver) -> String {
    let (rule, exact) = (&waiver.rule, words::shortened(&waiver.passages[0].exact, 80));
    format!("The waiver of `{rule}` at “{exact}” has no effect: this draft has no such finding.")
}

/// Other figures, or the same slip in a further place, are a finding that nobody has accepted.
fn covers(anchors: &Anchors<'_>, waiver: &Waiver, finding: &Finding) -> bool {
    let (quotes, passages) = (&waiver.passages, &finding.passages);
    let says = |quote: &Quote, passage: &Passage| bare(&quote.exact) == bare(&passage.exact);
    let is = |quote: &Quote, it: &Passage| says(quote, it) && anchors.surround(quote, &it.span);
    match finding.rule {
        _ if passages.is_empty() => false,
        // These are about a term, wherever it stands.
        Rule::UndefinedTerm | Rule::UnusedTerm => {
            passages.iter().any(|it| !it.supporting && quotes.iter().any(|quote| says(quote, it)))
        }
        Rule::ContradictoryFacts => {
            quotes.iter().all(|quote| passages.iter().any(|it| is(quote, it)))
                && passages.iter().all(|it| quotes.iter().any(|quote| says(quote, it)))
        }
        _ => passages.iter().all(|it| it.supporting || quotes.iter().any(|quote| is(quote, it))),
    }
}

/// Without what a change of format alters.
fn bare(text: &str) -> String {
    let is_kept = |sign: &char| !sign.is_whitespace() && !"\"'“”„‘’-–".contains(*sign);
    text.chars().filter(is_kept).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::{Checker, Options};
    use crate::reading::file::{Author, ReadingFile};

    #[test]
    fn a_written_waiver_covers_its_own_slip_and_no_further_one() {
        let slip =
            "1. The buyer shall collect the van within thirty (45) days of the first notice.\n";
        let mut checker = Checker::new(Options::default().analyses([Analysis::Wording]));
        let first = Agreement::read("a.txt", slip.as_bytes()).unwrap();
        let mut file = ReadingFile::new(Author::Person);
        file.waive.push(waiver(&first, &checker.check_agreement(&first).findings[0], "Agreed."));
        let mut severity = |text: String| {
            let draft = Agreement::read("a.txt", text.as_bytes()).unwrap();
            let draft = draft.with_reading("file", &file.bytes()[..]).unwrap();
            checker.check_agreement(&draft).findings[0].severity
        };
        assert_eq!(severity(slip.replace("the van", "both vans")), Severity::Waived);
        assert_eq!(
            severity(format!("{slip}\n2. Rent is free for thirty (45) days.")),
            Severity::Error
        );
    }
}
