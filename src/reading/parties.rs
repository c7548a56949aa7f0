//! Who takes part in an agreement, and on which side.

use std::ops::Range;

use super::terms::{self, Form, TermId, Terms};
use super::tokens::{Kind, Tokens};
use super::vocabulary::{WORDS, Words};
use crate::document::Document;
use crate::document::outline::Part;

/// How far before its bracket a party's name may start, with its address in between.
const FARTHEST_NAME: usize = 70;
/// Further companies in the preamble are a list of something else.
const MOST_PARTIES: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Party {
    pub term: TermId,
    pub side: Option<Side>,
    /// The tokens of a company's name, where the agreement introduces it.
    pub name: Option<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Purchaser,
    Seller,
}

pub(super) fn find(document: &Document, tokens: &Tokens, terms: &Terms) -> Vec<Party> {
    let keys = |words: &Words| -> Vec<String> { terms::keys(words, document.language).collect() };
    let [purchasers, sellers, issuers, others] =
        [&WORDS.purchasers, &WORDS.sellers, &WORDS.issuers, &WORDS.other_parties].map(keys);
    let mut parties = Vec::new();
    let mut is_in_preamble = Vec::new();
    for (id, term) in terms.terms.iter().enumerate() {
        let introduction = terms.definitions_of(id).find_map(|definition| match definition.form {
            Form::Names(bracket)
                if document.outline.instrument_at(definition.span.start) == 0
                    && matches!(
                        document.part_at(definition.span.start),
                        Part::Preamble | Part::Cover
                    ) =>
            {
                Some(bracket)
            }
            _ => None,
        });
        let name = introduction.and_then(|bracket| name_before(tokens, terms, bracket));
        let side = match () {
            () if purchasers.contains(&term.key) => Some(Side::Purchaser),
            () if sellers.contains(&term.key) => Some(Side::Seller),
            () => None,
        };
        let is_the_agreement = term
            .name
            .split(' ')
            .any(|word| WORDS.documents.has(&word.to_lowercase()) || word.ends_with("Date"));
        if side.is_some()
            || issuers.contains(&term.key)
            || others.contains(&term.key)
            || name.is_some() && !is_the_agreement && parties.len() < MOST_PARTIES
        {
            parties.push(Party {
                term: id,
                side: side.filter(|_| {
                    introduction.is_some() || term.key == "seller" || term.key == "buyer"
                }),
                name,
            });
            is_in_preamble.push(introduction.is_some());
        }
    }
    let has = |side: Side| parties.iter().any(|party: &Party| party.side == Some(side));
    let is_an_issue = has(Side::Purchaser)
        && !has(Side::Seller)
        && !terms.with_key("parent").is_some_and(|parent| {
            parties.iter().any(|party| party.term == parent && party.side.is_some())
        });
    for (party, is_in_preamble) in parties.iter_mut().zip(is_in_preamble) {
        if is_an_issue && is_in_preamble && issuers.contains(&terms.terms[party.term].key) {
            party.side = Some(Side::Seller);
        }
    }
    parties
}

/// The first company that is named since the bracket of the party before.
fn name_before(tokens: &Tokens, terms: &Terms, bracket: usize) -> Option<Range<usize>> {
    let first = bracket.saturating_sub(FARTHEST_NAME);
    let start = (first..bracket)
        .rfind(|at| tokens.kind(*at) == Kind::End || terms.definition_at(*at).is_some())
        .unwrap_or(first);
    (start..bracket).find_map(|at| company_ending_at(tokens, at))
}

pub(crate) fn is_a_legal_form(tokens: &Tokens, at: usize) -> bool {
    tokens.is_in(at, &WORDS.legal_forms) && (tokens.is_capitalised(at) || tokens.is(at, "plc"))
}

/// The name of a company, such as `Ash & Elm Holdings, Inc`, whose legal form is this token.
pub(crate) fn company_ending_at(tokens: &Tokens, form: usize) -> Option<Range<usize>> {
    let is_form = |at: usize| is_a_legal_form(tokens, at);
    if !is_form(form)
        || is_form(tokens.skip(tokens.skip(form + 1, "."), ","))
        || tokens.is(form + 1, "liability")
        || tokens.is(form + 1, "partnership")
    {
        return None;
    }
    let is_inside = |at: &usize| {
        let is_word = tokens.is_capitalised(*at)
            && !tokens.is_in(*at, &WORDS.joiners)
            && !tokens.is_in(*at, &WORDS.determiners)
            && !tokens.is_in(*at, &WORDS.before_a_company);
        // `Ash (Holdings) Limited`
        let is_a_bracket = form >= 3
            && [form - 3, form - 1].contains(at)
            && tokens.is(form - 3, "(")
            && tokens.is(form - 1, ")");
        is_word
            || is_a_bracket
            || matches!(tokens.kind(*at), Kind::Possessive)
            || tokens.kind(*at) == Kind::Number
                && tokens.is_capitalised(at + 1)
                && !tokens.is(at.wrapping_sub(1), ",")
            || ["&", "-"].contains(&tokens.word(*at)) && tokens.is_capitalised(at.wrapping_sub(1))
            || [",", "."].contains(&tokens.word(*at)) && is_form(tokens.skip(at + 1, ","))
    };
    let start = (form.saturating_sub(10)..form).rev().take_while(is_inside).last()?;
    // `a Delaware Corporation`
    let is_a_kind = ["a", "an"].contains(&tokens.word(start.wrapping_sub(1)));
    (!is_a_kind && tokens.kind(start) != Kind::Sign).then_some(start..form + 1)
}
