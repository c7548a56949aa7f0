//! Tells the capitalised phrases that need no definition: persons, places, offices, statutes and titles.

use std::ops::Range;

use crate::reading::Agreement;
use crate::reading::tokens::{Kind, Tokens};
use crate::reading::vocabulary::WORDS;

/// The rest of a name is looked for within so many tokens.
const REACH: usize = 12;

struct Run<'a> {
    agreement: &'a Agreement,
    tokens: &'a Tokens,
    words: Range<usize>,
    before: usize,
    after: usize,
    is_customary: bool,
}

pub(super) fn is_no_term(agreement: &Agreement, words: &Range<usize>) -> bool {
    let tokens = &agreement.tokens;
    let run = Run {
        agreement,
        tokens,
        words: words.clone(),
        before: words.start.wrapping_sub(1),
        after: words.end,
        is_customary: WORDS.customary_terms.has(tokens.words_of(words)),
    };
    run.is_a_name()
        || run.ends_a_name()
        || run.starts_a_name()
        || run.has_a_number()
        || run.is_explained()
        || run.is_a_caption()
}

impl Run<'_> {
    fn is_free(&self, at: usize) -> bool {
        self.tokens.is_capitalised(at) && self.agreement.terms.use_at(at).is_none()
    }

    fn is_linked(&self, link: usize, other: usize) -> bool {
        self.tokens.is_in(link, &WORDS.name_links)
            && (self.is_free(other) || self.tokens.kind(other) == Kind::Number)
    }

    fn is_a_name(&self) -> bool {
        let Self { tokens, before, .. } = *self;
        let is_a_name_word =
            |at| tokens.is_in(at, &WORDS.name_words) && self.agreement.terms.use_at(at).is_none();
        let is_a_class =
            |at| tokens.is_in(at, &WORDS.share_classes) && tokens.word(at + 1).len() == 1;
        let has_its_own_article = tokens.written(before) == "The"
            && tokens.written(before.wrapping_sub(1)).starts_with(char::is_lowercase);
        !self.is_customary && self.words.clone().any(is_a_name_word)
            || self.words.clone().any(is_a_class)
            || has_its_own_article
    }

    /// `Board of Trade`, `Amendment to Credit Agreement`
    fn ends_a_name(&self) -> bool {
        let Self { tokens, before, .. } = *self;
        let (second, third) = (before.wrapping_sub(1), before.wrapping_sub(2));
        self.is_linked(before, second) && !tokens.ends_sentence(third)
            || tokens.is(before, "and") && self.is_free(second) && !self.is_customary
            || tokens.is(before, "to")
                && tokens.is_capitalised(second)
                && tokens.is_in(second, &WORDS.documents)
            || tokens.is(before, "-") && tokens.is_glued(self.words.start) && tokens.is(third, "-")
    }

    /// `Health, Safety and Welfare Act`
    fn starts_a_name(&self) -> bool {
        let Self { tokens, after, .. } = *self;
        let behind_bracket = tokens.closing(after, REACH).map_or(after, |close| close + 1);
        let mut ahead = (behind_bracket..behind_bracket + REACH).take_while(|at| {
            tokens.is_capitalised(*at) || tokens.is_any(*at, &[",", "and", "of", "-"])
        });
        let is_its_end = |at: usize| {
            let used = self.agreement.terms.use_at(at);
            tokens.is_in(at, &WORDS.name_endings)
                && used.is_none_or(|used| used.tokens.len() == 1 && tokens.is_capitalised(at - 1))
        };
        let mut joined = (after + 1..after + 5).take_while(|at| tokens.is_capitalised(*at));
        let is_of_a_name =
            |at| tokens.is_in(at, &WORDS.name_words) || tokens.is_in(at, &WORDS.documents);
        self.is_linked(after, after + 1)
            || ahead.any(is_its_end)
            || tokens.is(after, "and") && self.is_free(after + 1) && joined.any(is_of_a_name)
    }

    /// `Form 10`, `2031 Option Plan`
    fn has_a_number(&self) -> bool {
        let Self { tokens, before, after, .. } = *self;
        let is_bare = || {
            let value = self.agreement.value_at(tokens.span(after).start);
            value.is_none_or(|value| value.span == tokens.span(after))
        };
        tokens.kind(after) == Kind::Number && !tokens.is_break(after + 1) && is_bare()
            || tokens.kind(before) == Kind::Number && !self.is_customary
    }

    /// Whether the words around it give it a meaning, or say where that is found.
    fn is_explained(&self) -> bool {
        let Self { tokens, before, after, .. } = *self;
        let (terms, start) = (&self.agreement.terms, self.words.start);
        let points_away = |at: usize| {
            tokens.is_in(at, &WORDS.explainers)
                && !tokens.is(at - 1, "hereinafter")
                && !tokens.is_any(at + 1, &["below", "herein", "above"])
        };
        let introduces_it =
            |at| tokens.phrase(at, &WORDS.referrers).is_some_and(|end| end + 2 >= start);
        let is_being_named = tokens.is_any(after, &[".", ";", ")"])
            && (before.saturating_sub(4)..start).any(introduces_it);
        let gets_a_short_name = tokens.is(after, "(")
            && !self.is_customary
            && terms.definition_at(after + 3).or(terms.definition_at(after + 2)).is_some();
        tokens.is(before, "certain")
            || is_being_named
            || gets_a_short_name
            || (after..tokens.sentence(after, 9).end).any(points_away)
    }

    fn is_a_caption(&self) -> bool {
        let Self { tokens, before, after, .. } = *self;
        self.words.clone().all(|at| tokens.is_in_capitals(at) || tokens.kind(at) != Kind::Word)
            || tokens.is_any(after, &["”", "\""])
            || tokens.is(after, ":") && tokens.is_break(before)
    }
}
