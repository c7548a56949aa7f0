//! The changed names that other places did not follow: of companies, persons, states and laws.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pair::{Lag, Pair, Stale};
use crate::document::content::Span;
use crate::reading::Agreement;
use crate::reading::parties::company_ending_at;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

/// No more words of a name are changed, and none has more to a side of the change.
const LONGEST: usize = 5;
/// A name that stands more often is compared at its first places.
const MOST_PLACES: usize = 200;

/// The tokens of a name in the old draft, and of the one in its place.
struct Renaming {
    old: Range<usize>,
    new: Range<usize>,
}

pub(super) fn lags(pair: &Pair<'_>) -> Vec<Lag> {
    let renamings: Vec<Renaming> =
        replacements(pair).filter_map(|(old, new)| renaming(pair, old, new)).collect();
    if renamings.is_empty() {
        return Vec::new();
    }
    let tokens = &pair.old.tokens;
    let mut by_word: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    (0..tokens.len()).for_each(|at| by_word.entry(tokens.word(at)).or_default().push(at));
    let (mut lags, mut told) = (Vec::new(), FxHashSet::default());
    for Renaming { old, new } in renamings {
        let places = by_word.get(tokens.word(old.start)).map_or(&[][..], Vec::as_slice);
        let is_a_state = is_a_state(pair.old, &old);
        // A word that is also written small is no name, unless it is part of a company's.
        let is_common = |at: usize| {
            by_word
                .get(tokens.word(at))
                .into_iter()
                .flatten()
                .take(MOST_PLACES)
                .any(|it| !tokens.is_capitalised(*it))
        };
        let is_a_name = is_a_state
            || company_ending_at(tokens, old.end - 1).is_some()
            || old.len() > 1
                && !old.clone().all(is_common)
                && !old.clone().all(|at| pair.old.terms.use_at(at).is_some());
        let words = (tokens.words_of(&old), pair.new.tokens.words_of(&new));
        if !is_a_name || told.contains(&words) {
            continue;
        }
        let others = places.iter().take(MOST_PLACES).filter_map(|at| repeated(pair.old, &old, *at));
        let others = others.filter(|other| {
            *other != old && (!is_a_state || is_the_same_state(pair.old, &old, other))
        });
        let now = pair.new.tokens.text_of(&new);
        let stale = others.filter_map(|other| unchanged(pair, &other)).map(|span| {
            let is_in_capitals = !pair.new.text(&span).contains(char::is_lowercase);
            Stale {
                span,
                needs: Some(if is_in_capitals { now.to_uppercase() } else { now.into() }),
            }
        });
        let stale: Vec<Stale> = stale.collect();
        if !stale.is_empty() {
            told.insert(words);
            let change = (pair.new.tokens.span_of(&new), tokens.text_of(&old).to_owned());
            let message = pair.not_followed(&change, &stale);
            lags.push(Lag { changed: vec![change], stale, others: Vec::new(), message });
        }
    }
    lags
}

/// The few old and new words between two that are matched. One of the two may be empty.
fn replacements(pair: &Pair<'_>) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
    let alignment = &pair.alignment;
    let removed = alignment.old.gaps().into_iter().filter_map(|old| {
        let at = (*alignment.old.partners.get(old.end)?)?;
        Some(at..at)
    });
    alignment.new.gaps().into_iter().chain(removed).filter_map(move |new| {
        let old = alignment.replaced_by(&new)?;
        (old.len().max(new.len()) <= LONGEST && alignment.has_kept_its_place(&new, old.start))
            .then_some((old, new))
    })
}

/// The whole names around replaced words, if all of those are words of a name.
fn renaming(pair: &Pair<'_>, old: Range<usize>, new: Range<usize>) -> Option<Renaming> {
    let whole = |agreement: &Agreement, spans: &[Span], words: &Range<usize>| {
        let tokens = &agreement.tokens;
        let at = |word: usize| spans.get(word).map(|span| tokens.at(span.start));
        let is_of_a_name = |at: usize| {
            tokens.kind(at) == Kind::Word
                && (tokens.is_capitalised(at) || tokens.is_in(at, &WORDS.legal_forms))
                && ![
                    &WORDS.determiners,
                    &WORDS.joiners,
                    &WORDS.subordinators,
                    &WORDS.of,
                    &WORDS.state_leads,
                    &WORDS.state_nouns,
                ]
                .iter()
                .any(|words| tokens.is_in(at, words))
                && agreement.value_at(tokens.span(at).start).is_none()
        };
        let is_a_form = |at: usize| tokens.is_in(at, &WORDS.legal_forms);
        let first = at(words.start)?;
        let last = at(words.end.max(words.start + 1) - 1)?;
        words
            .clone()
            .all(|word| at(word).is_some_and(|at| is_of_a_name(at) || is_a_form(at)))
            .then_some(())?;
        let company = (last..last + LONGEST + 2).find_map(|form| company_ending_at(tokens, form));
        if let Some(company) = company.filter(|company| company.start <= first) {
            return Some(company);
        }
        let is_beside = |at: &usize| {
            is_of_a_name(*at) && tokens.is_in_capitals(*at) == tokens.is_in_capitals(first)
        };
        let start = (first.saturating_sub(2)..first).rev().take_while(is_beside).last();
        let end = (last + 1..last + 3).take_while(is_beside).last();
        (!words.is_empty()).then(|| start.unwrap_or(first)..end.unwrap_or(last) + 1)
    };
    let old = whole(pair.old, &pair.alignment.old.spans, &old)?;
    let new = whole(pair.new, &pair.alignment.new.spans, &new)?;
    let is_a_term = old.clone().all(|at| {
        pair.old.terms.use_at(at).is_some() || pair.old.terms.definition_at(at).is_some()
    });
    let differs = pair.old.tokens.words_of(&old) != pair.new.tokens.words_of(&new);
    (differs && !is_a_term).then_some(Renaming { old, new })
}

/// The same name from another token on, whatever its commas and capitals.
fn repeated(agreement: &Agreement, name: &Range<usize>, start: usize) -> Option<Range<usize>> {
    let (tokens, mut at) = (&agreement.tokens, start);
    for own in name.clone().filter(|own| !tokens.is(*own, ",") && !tokens.is(*own, ".")) {
        at = tokens.skip(tokens.skip(at, "."), ",");
        tokens.is(at, tokens.word(own)).then_some(())?;
        at += 1;
    }
    tokens.is_capitalised(start).then_some(start..at)
}

/// Where an old name stands now, if no word of it was changed.
fn unchanged(pair: &Pair<'_>, name: &Range<usize>) -> Option<Span> {
    let (old, new) = (&pair.alignment.old, &pair.alignment.new);
    let words = old.within(&pair.old.tokens.span_of(name));
    let first = (*old.partners.get(words.start)?)?;
    let is_kept =
        words.clone().zip(first..).all(|(word, partner)| old.partners[word] == Some(partner));
    let span = new.spans[first].start..new.spans.get(first + words.len() - 1)?.end;
    // A word may have been added before or behind it.
    let is_grown = [first.wrapping_sub(1), first + words.len()].into_iter().any(|beside| {
        new.partners.get(beside) == Some(&None)
            && new.spans[beside]
                .start
                .abs_diff(span.end)
                .min(new.spans[beside].end.abs_diff(span.start))
                == 1
            && pair.new.text(&new.spans[beside]).starts_with(char::is_uppercase)
    });
    (is_kept && !is_grown).then_some(span)
}

/// `the State of Ohio`, `the laws of Malta`, `an Ohio corporation`, `English law`.
fn is_a_state(agreement: &Agreement, name: &Range<usize>) -> bool {
    let (tokens, before) = (&agreement.tokens, name.start.wrapping_sub(1));
    tokens.is_in(before, &WORDS.of) && tokens.is_in(before.wrapping_sub(1), &WORDS.state_leads)
        || tokens.is_in(before, &WORDS.within)
            && tokens.is_in(before.wrapping_sub(1), &WORDS.incorporation)
        || tokens.is_in(name.end, &WORDS.state_nouns)
}

/// One state is often that of several companies, of the law and of an address.
fn is_the_same_state(agreement: &Agreement, one: &Range<usize>, other: &Range<usize>) -> bool {
    let clause = |name: &Range<usize>| {
        let start = agreement.tokens.span(name.start).start;
        let clause = agreement.document.outline.clauses_at(start).next();
        clause.ok_or(agreement.document.content.paragraph_at(start))
    };
    match (incorporated(agreement, one), incorporated(agreement, other)) {
        _ if !is_a_state(agreement, other) => false,
        (Some(own), Some(theirs)) => own.iter().any(|company| theirs.contains(company)),
        (None, None) => clause(one) == clause(other),
        _ => false,
    }
}

/// What the company is called that a state has incorporated; `None` if it is named for another reason.
fn incorporated(agreement: &Agreement, state: &Range<usize>) -> Option<Vec<String>> {
    let (tokens, terms) = (&agreement.tokens, &agreement.terms);
    let sentence = tokens.sentence(state.start, 80);
    let before = state.start.saturating_sub(22).max(sentence.start)..state.start;
    let is_a_kind = tokens.is_in(state.end, &WORDS.state_nouns)
        && tokens.is_in(state.start.wrapping_sub(1), &WORDS.indefinite_articles);
    (is_a_kind || tokens.find(before, &WORDS.incorporation).is_some()).then_some(())?;
    let spelt = |name: &Range<usize>| tokens.words_of(name).replace([',', '.', ' '], "");
    let named = (state.start.saturating_sub(if is_a_kind { 5 } else { 20 })..state.start)
        .rev()
        .find_map(|at| company_ending_at(tokens, at));
    let party = |term| agreement.party(term);
    let introduced =
        (state.end..state.end + 12).find_map(|at| party(terms.definition_at(at)?.term));
    let subject = || (sentence.start..state.start).find_map(|at| party(terms.use_at(at)?.term));
    let party = introduced.or_else(|| subject().filter(|_| named.is_none()));
    let names = party.and_then(|party| party.name.as_ref()).into_iter().chain(&named).map(spelt);
    Some(names.chain(party.map(|party| terms.terms[party.term].key.clone())).collect())
}
