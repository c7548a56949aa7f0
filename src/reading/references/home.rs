//! Tells by a reference's neighbours whose clause it names.

use super::number::{annex_name, is_statute, noun, number};
use super::{Home, Noun};
use crate::reading::tokens::{Kind, Tokens};
use crate::reading::vocabulary::WORDS;

/// `Code Section 409A`, `42 U.S.C. § 9601`, `Disclosure Schedule Section 3.1`
pub(super) fn is_behind_a_name(tokens: &Tokens, start: usize) -> bool {
    let mut before = start.wrapping_sub(1);
    let is_abbreviated = tokens.is(before, ".")
        && (tokens.word(before.wrapping_sub(1)).len() <= 5 || !tokens.ends_sentence(before));
    before = before.wrapping_sub(usize::from(is_abbreviated));
    let is_named = tokens.is_capitalised(before) && tokens.is_in(before, &WORDS.documents);
    let is_shouted = tokens.is_in_capitals(start) || tokens.is_in_capitals(before.wrapping_sub(1));
    is_named
        || is_statute(tokens, before) && !is_shouted && !is_abbreviated
        || ["disclosure", "a", "an"].contains(&tokens.word(before)) && !is_abbreviated
}

/// Whose clauses a list names, and where the words that say so end.
pub(super) fn home(tokens: &Tokens, end: usize, last: Noun) -> (Home, usize) {
    let mut at = end;
    if tokens.is(at, ",") && ["inclusive", "respectively"].contains(&tokens.word(at + 1)) {
        at = tokens.skip(at + 2, ",");
    }
    at = tokens
        .closing(at, 30)
        .filter(|close| tokens.is_in(close + 1, &WORDS.of))
        .map_or(at, |close| close + 1);
    if tokens.phrase(tokens.skip(at, ","), &WORDS.there).is_some()
        || is_statute(tokens, at)
            && !tokens.is_in_capitals(at + 1)
            && !tokens.is_in_capitals(end.wrapping_sub(2))
    {
        return (Home::Outside, end);
    }
    if let Some(behind) = tokens.phrase(at, &WORDS.here) {
        return (Home::Here, behind);
    }
    let is_of = tokens.is_in(at, &WORDS.of);
    if !is_of && !tokens.is_in(at, &WORDS.within) && !tokens.is_in(at, &WORDS.this) {
        return (Home::Unsaid, end);
    }
    let name = at + usize::from(!tokens.is_in(at, &WORDS.this));
    if tokens.is_in(name, &WORDS.this) {
        // `clause (b) of this Section 3` counts within that section.
        let is_a_clause = noun(tokens, name + 1).is_some_and(|(noun, _)| noun != Noun::Annex);
        return (if is_a_clause { Home::Unsaid } else { Home::Here }, end);
    }
    if let Some((noun, behind)) = noun(tokens, name)
        && let Some(found) = number(tokens, behind, noun)
    {
        let annex = annex_name(tokens.written(name), tokens.text_of(&(found.start..found.end)));
        return match noun {
            Noun::Annex
                if last != Noun::Annex && home(tokens, found.end, noun).0 != Home::Outside =>
            {
                (Home::Annex(annex), end)
            }
            _ if is_of || noun == Noun::Annex => (Home::Outside, end),
            _ => (Home::Unsaid, end),
        };
    }
    let name = name + usize::from(tokens.is_in(name, &WORDS.determiners));
    let is_part_of_name = |at: &usize| {
        tokens.is_capitalised(*at)
            || matches!(tokens.kind(*at), Kind::Number | Kind::Possessive)
            || *at < name + 3 && tokens.kind(*at) == Kind::Word
    };
    let is_a_document = (name..name + 10)
        .take_while(is_part_of_name)
        .any(|at| tokens.is_in(at, &WORDS.documents) && (is_of || tokens.is_capitalised(at)));
    let is_a_name = is_of
        && (tokens.is_capitalised(name)
            || tokens.is(name, "definition")
            || tokens.kind(name) == Kind::Number);
    (if is_a_document || is_a_name { Home::Outside } else { Home::Unsaid }, end)
}
