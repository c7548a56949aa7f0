//! Matches subject, verb and recipient, to find a party that stands on the wrong side.

use std::ops::Range;

use super::REACH;
use super::mentions::{Mention, is_governed, mention, named, word_before};
use super::price::{pays_the_price, seller_pays};
use crate::base::rule::Rule;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::parties::{Party, Side};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::{WORDS, Words};
use crate::wording::slip::{Slip, quoted};

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let tokens = &agreement.tokens;
    let mentions = (0..tokens.len()).filter_map(|at| mention(agreement, at));
    let slip = |subject: Mention<'_>| {
        (agreement.document.part_at(tokens.span(subject.tokens.start).start) != Part::Signatures)
            .then_some(())?;
        from_and_to(agreement, &subject).or_else(|| with_a_verb(agreement, &subject))
    };
    mentions.filter_map(slip).collect()
}

/// `payment by the Buyer to the Buyer`
fn from_and_to(agreement: &Agreement, giver: &Mention<'_>) -> Option<Slip> {
    let tokens = &agreement.tokens;
    let by = word_before(agreement, giver);
    (tokens.is_in(by, &WORDS.by) && tokens.is_in(giver.tokens.end, &WORDS.to)).then_some(())?;
    let recipient = named(agreement, giver.tokens.end + 1)?;
    let is_the_price = (by.saturating_sub(7)..by)
        .any(|at| tokens.phrase(at, &WORDS.price) == Some(by))
        && (by.saturating_sub(7)..by).any(|at| tokens.is_in(at, &WORDS.payments));
    match is_the_price && recipient.party.side == Some(Side::Purchaser) {
        true => seller_pays(agreement, giver),
        false => with_itself(agreement, giver, &recipient, by..recipient.tokens.end),
    }
}

fn with_a_verb(agreement: &Agreement, subject: &Mention<'_>) -> Option<Slip> {
    let tokens = &agreement.tokens;
    if is_governed(agreement, subject) {
        return None;
    }
    let kinds: [&Words; 4] = [&WORDS.paying, &WORDS.giving, &WORDS.taking, &WORDS.addressing];
    let is_verb = |at: usize| kinds.iter().any(|verbs| tokens.phrase(at, verbs).is_some());
    let mut verb = subject.tokens.end;
    while verb < subject.tokens.end + REACH && !is_verb(verb) {
        verb = match tokens.word(verb) {
            "," => (verb + 1..verb + 14)
                .take_while(|at| !tokens.is_break(*at))
                .find(|at| tokens.is(*at, ","))
                .filter(|_| {
                    tokens.is_in(verb.wrapping_sub(1), &WORDS.auxiliaries)
                        || tokens.is_in(verb + 1, &WORDS.auxiliaries)
                })?,
            _ if tokens.is_in(verb, &WORDS.auxiliaries) || tokens.kind(verb) == Kind::Marker => {
                verb
            }
            _ => return None,
        } + 1;
    }
    let is_passive = tokens.word(verb).ends_with("ed")
        && !["has", "have"].contains(&tokens.word(verb - 1))
        || tokens.is_capitalised(verb) && !tokens.is_in_capitals(verb);
    let is_infinitive = tokens.is(subject.tokens.end, "to");
    (is_verb(verb) && !is_passive && !is_infinitive).then_some(())?;
    recipient(agreement, verb)
        .and_then(|recipient| {
            with_itself(agreement, subject, &recipient, subject.tokens.start..recipient.tokens.end)
        })
        .or_else(|| indemnifies_its_own(agreement, subject, verb))
        .or_else(|| {
            pays_the_price(agreement, verb).then(|| seller_pays(agreement, subject)).flatten()
        })
}

/// `the Buyer shall indemnify the Buyer Indemnitees`
fn indemnifies_its_own(agreement: &Agreement, subject: &Mention<'_>, verb: usize) -> Option<Slip> {
    let (tokens, terms) = (&agreement.tokens, &agreement.terms);
    let is_filler = |at: &usize| {
        tokens.is_in(*at, &WORDS.determiners)
            || tokens.is(*at, ",")
            || tokens.is_in(*at, &WORDS.indemnity_words)
    };
    let object = terms
        .use_at((verb + 1..verb + 10).find(|at| !is_filler(at))?)
        .filter(|_| tokens.word(verb).starts_with("indemnif"))?;
    let group = terms.terms[object.term].key.strip_prefix(&terms.terms[subject.party.term].key)?;
    let words = subject.tokens.start..object.tokens.end;
    (group.starts_with(" indemni") && subject.party.side.is_some()).then(|| {
        let message = format!(
            "{} indemnifies its own side: {}.",
            quoted(tokens.text_of(&subject.tokens)),
            quoted(tokens.text_of(&words))
        );
        Slip::warning(Rule::WrongParty, tokens.span_of(&words), message)
    })
}

/// Whom the verb at a token is done to.
fn recipient(agreement: &Agreement, verb: usize) -> Option<Mention<'_>> {
    let tokens = &agreement.tokens;
    if let Some(direct) =
        tokens.phrase(verb, &WORDS.addressing).and_then(|end| named(agreement, end))
    {
        return Some(direct);
    }
    let link = if tokens.is_in(verb, &WORDS.taking) { &WORDS.from } else { &WORDS.to };
    let mut at = verb + 1;
    while at < verb + REACH
        && !tokens.ends_sentence(at)
        && ![";", ":", ")"].contains(&tokens.word(at))
    {
        if tokens.is_in(at, link) {
            return named(agreement, at + 1);
        }
        // `or cause to be delivered`
        let is_caused = tokens.words_of(&(at..at + 3)) == "cause to be";
        let is_another_party = mention(agreement, at).is_some()
            && !tokens.is_in(at.wrapping_sub(1), &WORDS.of)
            && !tokens.is_in(at.wrapping_sub(2), &WORDS.of);
        if !is_caused
            && (tokens.is_in(at, &WORDS.subordinators)
                || is_another_party
                || tokens.word(at).ends_with("ing")
                || tokens.word(at).ends_with("ed")
                || tokens.word(at).ends_with("ble"))
        {
            return None;
        }
        at = if is_caused { at + 3 } else { tokens.closing(at, REACH).unwrap_or(at) } + 1;
    }
    None
}

fn with_itself(
    agreement: &Agreement,
    subject: &Mention<'_>,
    recipient: &Mention<'_>,
    words: Range<usize>,
) -> Option<Slip> {
    let (tokens, terms) = (&agreement.tokens, &agreement.terms);
    let [own, other] = [subject, recipient].map(|it| tokens.words_of(&it.tokens));
    // One of several sellers may well owe the others something.
    let is_one_of_several = own.len() < other.len();
    let is_shared = tokens.is_in(recipient.tokens.end, &WORDS.joiners)
        && named(agreement, recipient.tokens.end + 1).is_some();
    (subject.party.term == recipient.party.term && !is_one_of_several && !is_shared)
        .then_some(())?;
    let opposite = |party: &&Party| {
        party.side.is_some() && subject.party.side.is_some() && party.side != subject.party.side
    };
    let counterpart = agreement
        .parties
        .iter()
        .filter(opposite)
        .max_by_key(|party| terms.terms[party.term].uses.len());
    let hint = counterpart
        .map(|party| {
            format!(" One of the two is probably {}.", quoted(&terms.terms[party.term].name))
        })
        .unwrap_or_default();
    let message = format!(
        "{} stands on both sides: {}.{hint}",
        quoted(tokens.text_of(&subject.tokens)),
        quoted(tokens.text_of(&words))
    );
    Some(if own == other && words.len() <= 14 { Slip::error } else { Slip::warning }(
        Rule::WrongParty,
        tokens.span_of(&words),
        message,
    ))
}
