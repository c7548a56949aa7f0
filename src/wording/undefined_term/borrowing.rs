//! Whether an agreement's definitions stand in another document.

use std::ops::Range;

use crate::document::outline::Instrument;
use crate::reading::Agreement;
use crate::reading::references::{Home, Noun, Target};
use crate::reading::vocabulary::WORDS;

/// The title stands within so many tokens of the start.
const TITLE: usize = 40;

/// For each instrument, whether it takes the terms that it does not define from another document.
pub(super) fn borrowers(agreement: &Agreement) -> Vec<bool> {
    let instruments = &agreement.document.outline.instruments;
    let all_do = borrows_definitions(agreement, &instruments[0]);
    let annexes = instruments[1..]
        .iter()
        .map(|it| all_do || is_a_charter(agreement, it) || borrows_definitions(agreement, it));
    [all_do].into_iter().chain(annexes).collect()
}

/// A charter speaks the language of its statute, and of the charter that it amends.
fn is_a_charter(agreement: &Agreement, annex: &Instrument) -> bool {
    let title = agreement.title_of(annex);
    WORDS.charters.all().any(|name| title.contains(name))
}

fn borrows_definitions(agreement: &Agreement, instrument: &Instrument) -> bool {
    let tokens = &agreement.tokens;
    let own = tokens.within(&instrument.span);
    let borrows = |sentence: Range<usize>| {
        let words = tokens.words_of(&sentence);
        let is_general = WORDS.borrowings.all().any(|sign| words.contains(sign));
        let is_elsewhere = |at: usize| match agreement.reference_at(at) {
            Some(reference) => {
                reference.home == Home::Outside
                    || reference.noun == Noun::Annex
                        && !matches!(reference.target, Target::Annex(Some(_)))
            }
            None => {
                tokens.is_capitalised(at)
                    && tokens.is_in(at, &WORDS.documents)
                    && tokens.find(at.saturating_sub(4)..at, &WORDS.this).is_none()
                    && (instrument.span.start == 0 || !names_the_agreement(agreement, at))
            }
        };
        is_general
            && (words.contains("meaning") || words.contains("are defined"))
            && sentence
                .skip_while(|at| {
                    !tokens.word(*at).starts_with("meaning") && !tokens.is(*at, "defined")
                })
                .any(is_elsewhere)
    };
    let is_the_subject = |at: &usize| {
        ["terms", "expressions"].contains(&tokens.word(*at))
            && tokens.sentence(*at, 8).start + 7 > *at
            && tokens.opening(*at, 8).is_none()
    };
    own.filter(is_the_subject).any(|at| borrows(tokens.sentence(at, 60)))
}

/// Whether a document's name that ends at a token is short for the agreement's own title.
fn names_the_agreement(agreement: &Agreement, at: usize) -> bool {
    let (tokens, before) = (&agreement.tokens, at.wrapping_sub(1));
    let is_in_the_title = |word: usize| tokens.is(word, tokens.word(before));
    tokens.is_in(at, &WORDS.agreement)
        && (!tokens.is_capitalised(before) || (0..TITLE).any(is_in_the_title))
}
