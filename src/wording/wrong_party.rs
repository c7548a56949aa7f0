//! `wrong-party`: a party deals with itself, or the seller pays the price.

use std::ops::Range;

use super::slip::{Slip, quoted};
use crate::base::rule::Rule;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::parties::{Party, Side};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::language::Language;

/// So many tokens may stand between a verb and its recipient.
const REACH: usize = 30;

/// A party, where the text names it and nothing of its own.
#[derive(Clone)]
struct Mention<'a> {
    party: &'a Party,
    tokens: Range<usize>,
}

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

fn mention(agreement: &Agreement, at: usize) -> Option<Mention<'_>> {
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
fn named(agreement: &Agreement, at: usize) -> Option<Mention<'_>> {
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
fn word_before(agreement: &Agreement, mention: &Mention<'_>) -> usize {
    let before = mention.tokens.start.wrapping_sub(1);
    before.wrapping_sub(usize::from(agreement.tokens.is_in(before, &WORDS.determiners)))
}

/// `payment by the Buyer to the Buyer`
fn from_and_to(agreement: &Agreement, giver: &Mention<'_>) -> Option<Slip> {
    let tokens = &agreement.tokens;
    let by = word_before(agreement, giver);
    (tokens.is_in(by, &WORDS.by) && tokens.is_in(giver.tokens.end, &WORDS.to)).then_some(())?;
    let recipient = named(agreement, giver.tokens.end + 1)?;
    let is_the_price = (by.saturating_sub(7)..by)
        .any(|at| tokens.phrase(at, &WORDS.price) == Some(by))
        && (by.saturating_sub(7)..by)
            .any(|at| ["payment", "paid", "payable"].contains(&tokens.word(at)));
    match is_the_price && recipient.party.side == Some(Side::Purchaser) {
        true => seller_pays(agreement, giver),
        false => with_itself(agreement, giver, &recipient, by..recipient.tokens.end),
    }
}

fn with_a_verb(agreement: &Agreement, subject: &Mention<'_>) -> Option<Slip> {
    let tokens = &agreement.tokens;
    let before = word_before(agreement, subject);
    // In `an Affiliate of the Buyer shall pay the Buyer`, the Buyer is not the subject.
    let is_governed =
        ["of", "to", "by", "from", "for", "with", "or", "nor", "on", "against", "than", "/"]
            .contains(&tokens.word(before))
            || tokens.is(before, "and")
                && (tokens.is_capitalised(before.wrapping_sub(1))
                    && !tokens.is(before.wrapping_sub(2), "to")
                    || tokens.kind(before.wrapping_sub(1)) == Kind::Possessive)
            || tokens.is_capitalised(subject.tokens.start.wrapping_sub(1))
                && before + 1 == subject.tokens.start
                && !tokens.is_break(before.wrapping_sub(1))
                && agreement.document.language == Language::English
            || tokens.is_in(subject.tokens.start.wrapping_sub(1), &WORDS.others);
    if is_governed
        && !tokens.words_of(&(before.saturating_sub(1)..before + 1)).starts_with("each of")
    {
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
            || ["and", ",", "defend", "hold", "harmless", "of"].contains(&tokens.word(*at))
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

fn pays_the_price(agreement: &Agreement, verb: usize) -> bool {
    let tokens = &agreement.tokens;
    let sentence = tokens.sentence(verb, 2 * REACH);
    let is_filler = |at: &usize| {
        tokens.is_in(*at, &WORDS.determiners)
            || tokens.is_in(*at, &WORDS.to)
            || mention(agreement, *at).is_some()
            || ["aggregate", "total", "full", "entire", "am", "vollzugstag"]
                .contains(&tokens.word(*at))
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

fn seller_pays(agreement: &Agreement, payer: &Mention<'_>) -> Option<Slip> {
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
