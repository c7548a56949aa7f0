//! The signs that a list of parts is not meant to add up.

use super::Passage;
use crate::reading::deal::meanings::Phrase;
use crate::reading::deal::shapes::lists;
use crate::reading::deal::shapes::totals::REACH;
use crate::reading::deal::{Measure, mentions};
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

impl Passage<'_, '_> {
    /// Whether the list seems to leave nothing out, and to give each part once and for certain.
    pub fn is_closed(&self, parts: &[Phrase]) -> bool {
        let (agreement, tokens) = (self.builder.agreement, &self.builder.agreement.tokens);
        let (first, last) = (&parts[0].tokens, &parts[parts.len() - 1].tokens);
        let list = first.start.saturating_sub(REACH).max(self.words.start)..self.words.end;
        let is_in_a_figure = |at: usize| self.figures.iter().any(|it| it.tokens.contains(&at));
        let leads_to_a_part =
            |at: usize| parts.iter().any(|it| (at + 1..=at + REACH).contains(&it.tokens.start));
        let opens = |at: usize| {
            let is = |words| tokens.phrase(at, words).is_some();
            let is_a_term = agreement.terms.use_at(at).is_some();
            !is_in_a_figure(at)
                && !is_a_term
                && (is(&WORDS.alternatives)
                    || is(&WORDS.unsettling)
                    || [&WORDS.plus, &WORDS.minus, &WORDS.remainders].into_iter().any(is)
                        && !leads_to_a_part(at))
        };
        let is_a_choice = |part: &Phrase| {
            self.follows(part, &WORDS.choices, 4)
                || self.follows(part, &WORDS.roughly, 1)
                || self.follows(part, &WORDS.each, 4)
                || part.tokens.start > first.start && self.follows(part, &WORDS.of_which, 3)
        };
        let bounded = self.figures.iter().filter(|it| self.follows(it, &WORDS.upper_bounds, REACH));
        // Shares may make up the rest of a price.
        let has_shares = self.measure != Measure::Count
            && mentions::among(agreement, &(first.start..self.words.end)).any(|it| {
                matches!(it.value, Value::Count(_))
                    && self.has(it.tokens.end..it.tokens.end + 4, &WORDS.pieces)
            });
        let is_joined = match parts {
            [.., before, _] => [&WORDS.item_joiners, &WORDS.plus, &WORDS.minus, &WORDS.remainders]
                .into_iter()
                .any(|words| self.has(before.tokens.end..last.start, words)),
            _ => true,
        };
        let items = lists::count(self.builder, first.start, self.words.end);
        is_joined
            && !has_shares
            && items <= parts.len()
            && !list.into_iter().any(opens)
            && !parts.iter().any(is_a_choice)
            && [0, self.figures.len()].contains(&bounded.count())
    }
}
