//! Where a name may stand now: where its words are, and beside the words that were its neighbours.

use std::ops::Range;

use super::pattern::Pattern;
use super::words::Word;
use crate::reading::vocabulary::WORDS;

const LONGEST_NAME: usize = 10;

/// Each spot that has the quoted words themselves.
pub(super) fn unchanged(pattern: &Pattern, draft: &[Word]) -> Vec<Range<usize>> {
    let (own, length) = (&pattern.own, pattern.own.len());
    let is_same = |at: &usize| draft[*at..at + length].iter().zip(own).all(|(a, b)| a.is(b));
    let starts = (0..(draft.len() + 1).saturating_sub(length)).filter(|_| length > 0);
    starts.filter(is_same).map(|at| at..at + length).collect()
}

/// Each run of words that looks like a name, and has a neighbour of the quoted one beside it.
pub(super) fn others(pattern: &Pattern, draft: &[Word], text: &str) -> Vec<Range<usize>> {
    let ([left, right], mut spots) = (pattern.neighbours(), Vec::new());
    let name = Name { draft, text };
    for (at, word) in draft.iter().enumerate() {
        if Some(word.key) == left {
            let ends = name.ends(at + 1, 1, right);
            spots.extend(ends.into_iter().map(|last| at + 1..last + 1));
        }
        if Some(word.key) == right {
            let starts = name.ends(at.wrapping_sub(1), -1, left);
            spots.extend(starts.into_iter().map(|first| first..at));
        }
    }
    spots
}

struct Name<'a> {
    draft: &'a [Word],
    text: &'a str,
}

impl Name<'_> {
    /// Where a name can end that runs from a word in one direction: before `neighbour`, or by itself.
    fn ends(&self, from: usize, step: isize, neighbour: Option<u64>) -> Vec<usize> {
        let (mut ends, mut last) = (Vec::new(), from);
        if !self.is_part(from) {
            return ends;
        }
        for _ in 0..LONGEST_NAME {
            let next = last.wrapping_add_signed(step);
            let beyond = next.wrapping_add_signed(step);
            let further = match self.draft.get(next) {
                _ if !self.are_joined(last, next) => None,
                _ if self.is_part(next) => Some(next),
                // `Bank of Ash`
                Some(word) if word.is_slight && self.is_part(beyond) => {
                    Some(beyond).filter(|_| self.are_joined(next, beyond))
                }
                _ => None,
            };
            if further.is_none() || self.draft.get(next).map(|word| word.key) == neighbour {
                ends.push(last);
            }
            let Some(further) = further else { break };
            last = further;
        }
        ends
    }

    fn is_part(&self, at: usize) -> bool {
        self.draft.get(at).is_some_and(|word| {
            let written = &self.text[word.span.clone()];
            written.starts_with(|first: char| first.is_uppercase() || first.is_numeric())
                || ["plc", "mbH"].contains(&written)
        })
    }

    fn are_joined(&self, one: usize, other: usize) -> bool {
        let pair = self.draft.get(one.min(other)).zip(self.draft.get(one.max(other)));
        pair.is_some_and(|(first, second)| {
            let is_a_form =
                || WORDS.legal_forms.has(&self.text[second.span.clone()].to_lowercase());
            let between = self.text.get(first.span.end..second.span.start).unwrap_or_default();
            let joins = |sign| " -&.'’s".contains(sign) || sign == ',' && is_a_form();
            !second.opens && between.chars().all(joins)
        })
    }
}
