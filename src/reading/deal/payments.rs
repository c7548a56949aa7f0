//! When the price is paid, and who pays a termination fee.

use std::ops::Range;

use super::meanings::Phrase;
use super::model::Role;
use super::{Builder, Quantity, mentions};
use crate::document::outline::Kind;
use crate::reading::Agreement;
use crate::reading::parties::Side;
use crate::reading::vocabulary::WORDS;
use crate::values::number::Number;
use crate::values::parse::Value;

/// So many tokens from a fee may stand its name, or the verb that pays it.
const REACH: usize = 40;

/// Notes which parts of the price their own words put at closing, unless that is all of them.
/// `is_complete` if the list is meant to have every part.
pub(super) fn read_parts(
    builder: &mut Builder<'_>,
    whole: &Quantity,
    parts: &[Phrase],
    is_complete: bool,
) {
    let agreement = builder.agreement;
    let is_at_closing = |words: &Range<usize>| {
        agreement.tokens.find(words.clone(), &WORDS.closings).is_some()
            && !defers(agreement, words)
            && agreement.tokens.find(words.clone(), &WORDS.afterwards).is_none()
    };
    let sum =
        |parts: Vec<&Phrase>| Quantity::sum(parts.iter().map(|it| it.quantity.clone()).collect());
    let (at_closing, mut later): (Vec<_>, Vec<_>) =
        parts.iter().partition(|it| is_at_closing(&it.tokens));
    let value_of = |role: &str| builder.role(role).and_then(|it| builder.value(it));
    if value_of("price") != builder.value(whole) || at_closing.is_empty() || later.is_empty() {
        return;
    }
    // Where the parts miss the price, what is left of it is a figure that the text does not give.
    let misses = is_complete && !builder.agrees(whole, &sum(parts.iter().collect()));
    later.retain(|part| builder.value(&part.quantity) != value_of("deposit"));
    let later = misses.then(|| {
        if later.is_empty() { Quantity::Implied(Value::Count(Number::ZERO)) } else { sum(later) }
    });
    builder.assign_payments(&sum(at_closing), later.as_ref());
}

/// `in instalments`, `six months after`
fn defers(agreement: &Agreement, words: &Range<usize>) -> bool {
    let tokens = &agreement.tokens;
    tokens.find(words.clone(), &WORDS.deferrals).is_some()
        || mentions::among(agreement, words).any(|it| {
            matches!(it.value, Value::Period(_)) && tokens.is_in(it.tokens.end, &WORDS.afterwards)
        })
}

/// Whether the clause of the price, a sentence about it or a term speaks of paying later.
pub(super) fn may_be_deferred(agreement: &Agreement, price: &Role) -> bool {
    let (tokens, outline) = (&agreement.tokens, &agreement.document.outline);
    let Some(start) = price.spans.first().map(|span| span.start) else { return false };
    let mut clauses = outline.clauses_at(start).map(|id| &outline.clauses[id]);
    let own = clauses.find(|clause| clause.kind != Kind::Limb).map(|it| tokens.within(&it.span));
    let is_of_the_price = |at: usize| {
        agreement.terms.definition_at(at).is_some()
            || tokens.find(tokens.sentence(at, REACH), &WORDS.price).is_some()
    };
    defers(agreement, &own.unwrap_or_else(|| tokens.sentence(tokens.at(start), REACH)))
        || (0..tokens.len())
            .any(|at| tokens.phrase(at, &WORDS.deferrals).is_some() && is_of_the_price(at))
}

/// The side that is said to pay a fee, wherever it stands or is named. `None` if both are.
pub(super) fn payer(agreement: &Agreement, fee: &Role) -> Option<Side> {
    let (tokens, terms) = (&agreement.tokens, &agreement.terms);
    let figure = tokens.at(fee.spans.first()?.start);
    let near = tokens.sentence(figure, REACH).filter_map(|at| Some((at, terms.definition_at(at)?)));
    let name = near.min_by_key(|(at, _)| at.abs_diff(figure)).map(|(_, it)| it.term);
    let uses = name.iter().flat_map(|term| &terms.terms[*term].uses);
    let side_before = |at: usize| {
        let verb = (tokens.sentence(at, REACH).start..at)
            .rfind(|at| tokens.is_in(*at, &WORDS.paying) && !tokens.is(*at, "paid"))?;
        let subject =
            (verb.saturating_sub(8)..verb).rfind(|at| !tokens.is_in(*at, &WORDS.auxiliaries))?;
        agreement.party(terms.use_at(subject)?.term)?.side
    };
    let places = uses.map(|used| terms.uses[*used].tokens.start).chain([figure]);
    let mut sides = places.filter_map(side_before);
    sides.next().filter(|first| sides.all(|side| side == *first))
}
