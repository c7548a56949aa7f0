//! The seller pays the price.

use super::REACH;
use super::mentions::{Mention, mention};
use crate::base::rule::Rule;
use crate::reading::Agreement;
use crate::reading::parties::Side;
use crate::reading::vocabulary::WORDS;
use crate::values::language::Language;
use crate::wording::slip::{Slip, quoted};

pub(super) fn pays_the_price(agreement: &Agreement, verb: usize) -> bool {
    let tokens = &agreement.tokens;
    let sentence = tokens.sentence(verb, 2 * REACH);
    let is_filler = |at: &usize| {
        tokens.is_in(*at, &WORDS.determiners)
            || tokens.is_in(*at, &WORDS.to)
            || mention(agreement, *at).is_some()
            || tokens.is_in(*at, &WORDS.before_the_price)
    };
    let object = (verb + 1..verb + 9).find(|at| !is_filler(at)).unwrap_or(verb);
    let is_for_the_shares =
        tokens.words_of(&(sentence.start..verb)).starts_with("in consideration for");
    let is_owed = agreement.document.language == Language::German
        && tokens.is(verb, "hat")
        && tokens.words_of(&(object..sentence.end)).contains("zu zahlen");
    let is_price = tokens.phrase(object, &WORDS.price).is_some_and(|end| {
        !tokens.is_capitalised(end) || agreement.document.language == Language::German
    });
    (tokens.is_in(verb, &WORDS.paying) || is_owed || tokens.is(verb, "deliver"))
        && (is_price || is_for_the_shares && tokens.is_in(verb, &WORDS.paying))
        && tokens.find(sentence.start..(object + 6).min(sentence.end), &WORDS.repayments).is_none()
}

pub(super) fn seller_pays(agreement: &Agreement, payer: &Mention<'_>) -> Option<Slip> {
    let (tokens, terms) = (&agreement.tokens, &agreement.terms);
    let at = tokens.span_of(&payer.tokens);
    (payer.party.side == Some(Side::Seller)
        && agreement.document.outline.instrument_at(at.start) == 0)
        .then_some(())?;
    let purchaser = agreement
        .parties
        .iter()
        .filter(|party| party.side == Some(Side::Purchaser))
        .max_by_key(|party| terms.terms[party.term].uses.len())?;
    let message = format!(
        "{} is the one who sells, but here it pays the price.",
        quoted(tokens.text_of(&payer.tokens))
    );
    Some(
        Slip::warning(Rule::WrongParty, at, message)
            .meant(terms.terms[purchaser.term].name.clone()),
    )
}
