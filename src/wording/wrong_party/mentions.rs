//! The places that name a party.

use std::ops::Range;

use crate::reading::Agreement;
use crate::reading::parties::Party;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::values::language::Language;

/// A party, where the text names it and nothing of its own.
#[derive(Clone)]
pub(super) struct Mention<'a> {
    pub party: &'a Party,
    pub tokens: Range<usize>,
}

pub(super) fn mention(agreement: &Agreement, at: usize) -> Option<Mention<'_>> {
    let tokens = &agreement.tokens;
    let used = agreement.terms.use_at(at).filter(|used| used.tokens.start == at)?;
    let (party, end) = (agreement.party(used.term)?, used.tokens.end);
    let is_german = agreement.document.language == Language::German;
    let goes_on = tokens.kind(end) == Kind::Possessive
        || tokens.is(end, "-")
        || tokens.is(end, "(s)")
        || !is_german
            && tokens.is_capitalised(end)
            && !tokens.is_in_capitals(end)
            && agreement.terms.use_at(end).is_none();
    (!goes_on).then_some(Mention { party, tokens: at..end })
}

/// The party that a noun phrase at a token names, unless it says `another`.
pub(super) fn named(agreement: &Agreement, at: usize) -> Option<Mention<'_>> {
    let tokens = &agreement.tokens;
    let at = if tokens.words_of(&(at..at + 2)) == "each of" { at + 2 } else { at };
    let is_determined = tokens.is_in(at, &WORDS.determiners) && !tokens.is_in(at, &WORDS.others);
    mention(agreement, at + usize::from(is_determined)).filter(|it| {
        !tokens.is_capitalised(it.tokens.end)
            || tokens.is_in_capitals(it.tokens.start)
            || agreement.document.language == Language::German
    })
}

/// The word before a mention and its article.
pub(super) fn word_before(agreement: &Agreement, mention: &Mention<'_>) -> usize {
    let before = mention.tokens.start.wrapping_sub(1);
    before.wrapping_sub(usize::from(agreement.tokens.is_in(before, &WORDS.determiners)))
}

/// In `an Affiliate of the Buyer shall pay the Buyer`, the Buyer is not the subject.
pub(super) fn is_governed(agreement: &Agreement, party: &Mention<'_>) -> bool {
    let tokens = &agreement.tokens;
    let (before, neighbour) = (word_before(agreement, party), party.tokens.start.wrapping_sub(1));
    let second = before.wrapping_sub(1);
    let is_one_of_two = tokens.is(before, "and")
        && (tokens.is_capitalised(second) && !tokens.is(second.wrapping_sub(1), "to")
            || tokens.kind(second) == Kind::Possessive);
    let ends_a_name = tokens.is_capitalised(neighbour)
        && before == neighbour
        && !tokens.is_break(second)
        && agreement.document.language == Language::English;
    let is_each = tokens.is(second, "each") && tokens.is(before, "of");
    !is_each
        && (tokens.is_in(before, &WORDS.prepositions)
            || is_one_of_two
            || ends_a_name
            || tokens.is_in(neighbour, &WORDS.others))
}
