//! Leaves out the findings that an earlier draft had too.

use rustc_hash::FxHashMap;

use super::alignment::Alignment;
use crate::analysis::Finding;
use crate::base::rule::{Analysis, Rule};
use crate::document::Passage;

/// Findings are matched by their rule and their places, since messages hold numbers that shift.
/// Gives how many were left out.
pub(super) fn keep_new(
    findings: &mut Vec<Finding>,
    earlier: &[Finding],
    alignment: &Alignment,
) -> usize {
    let mut blamed: FxHashMap<(Rule, usize), Vec<usize>> = FxHashMap::default();
    for (index, finding) in earlier.iter().enumerate() {
        for word in at_fault(finding).flat_map(|passage| alignment.old.within(&passage.span)) {
            blamed.entry((finding.rule, word)).or_default().push(index);
        }
    }
    let before = findings.len();
    findings.retain_mut(|finding| {
        let (rule, severity) = (finding.rule, finding.severity);
        // What was only a note, and is an error now, is news.
        let known = |passage: &Passage| -> Vec<usize> {
            let words = alignment.new.within(&passage.span);
            // A figure that was changed, and is wrong still, is news too.
            let is_about_values = rule == Rule::WordsAndFigures || is_a_clash(rule);
            if is_about_values && words.clone().any(|word| alignment.is_replaced(word)) {
                return Vec::new();
            }
            let partners = words.filter_map(|word| alignment.new.partners[word]);
            let known = partners.filter_map(|word| blamed.get(&(rule, word))).flatten().copied();
            known.filter(|index| earlier[*index].severity <= severity).collect()
        };
        if finding.passages.is_empty() {
            return !earlier.iter().any(|old| old.rule == rule && old.message == finding.message);
        }
        if !is_a_clash(rule) {
            // Each passage at fault is a repetition of the slip, and may be new by itself.
            finding.passages.retain(|passage| passage.supporting || known(passage).is_empty());
            return finding.passages.iter().any(|passage| !passage.supporting);
        }
        let places: Vec<Vec<usize>> = finding.passages.iter().map(known).collect();
        !places[0].iter().any(|index| places.iter().all(|known| known.contains(index)))
    });
    before - findings.len()
}

fn is_a_clash(rule: Rule) -> bool {
    rule.analysis() != Analysis::Wording
}

/// All the passages of a clash make it up together.
fn at_fault(finding: &Finding) -> impl Iterator<Item = &Passage> {
    finding.passages.iter().filter(|passage| is_a_clash(finding.rule) || !passage.supporting)
}
