//! A reference to one party's warranties that leads to the other's.

use rustc_hash::FxHashMap;

use super::{lead_in, list_of};
use crate::base::rule::Rule;
use crate::document::outline::ClauseId;
use crate::reading::Agreement;
use crate::reading::parties::{Party, Side};
use crate::reading::references::Reference;
use crate::reading::terms::TermId;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::wording::naming::number;
use crate::wording::slip::{Slip, quoted};

/// For each instrument and party, the first clause that is headed as its warranties.
type Warranties = FxHashMap<(usize, TermId), ClauseId>;

pub(super) fn gather(agreement: &Agreement) -> Warranties {
    let mut warranties = Warranties::default();
    for (id, clause) in agreement.document.outline.clauses.iter().enumerate() {
        for party in givers(agreement, id).unwrap_or_default() {
            warranties.entry((clause.instrument, party.term)).or_insert(id);
        }
    }
    warranties
}

/// The parties whose warranties a clause's heading announces.
fn givers(agreement: &Agreement, id: ClauseId) -> Option<Vec<&Party>> {
    let tokens = &agreement.tokens;
    let heading = tokens.within(agreement.document.outline.clauses[id].heading.as_ref()?);
    tokens.find(heading.clone(), &WORDS.warranties)?;
    let parties: Vec<_> =
        heading.filter_map(|at| agreement.party(agreement.terms.use_at(at)?.term)).collect();
    Some(parties).filter(|parties| !parties.is_empty())
}

/// `the warranties of the Buyer in Article IV`, where that holds the Seller's.
pub(super) fn anothers_warranties(
    agreement: &Agreement,
    reference: &Reference,
    warranties: &Warranties,
) -> Option<Slip> {
    let (document, tokens, outline) =
        (&agreement.document, &agreement.tokens, &agreement.document.outline);
    let end = lead_in(agreement, reference, &WORDS.locators)?;
    let before = agreement.terms.use_at(end.wrapping_sub(1)).filter(|used| {
        let of = used.tokens.start.wrapping_sub(
            1 + usize::from(tokens.is_in(used.tokens.start.wrapping_sub(1), &WORDS.determiners)),
        );
        ["of", "by"].contains(&tokens.word(of))
            && tokens.find(of.saturating_sub(2)..of, &WORDS.warranties).is_some()
    });
    let possessive = || {
        let owner = (end.saturating_sub(5)..end).find(|at| {
            tokens.kind(*at) == Kind::Possessive && tokens.is_in(at + 1, &WORDS.warranties)
        })?;
        agreement.terms.use_at(owner - 1).filter(|_| tokens.is_in(end - 1, &WORDS.warranties))
    };
    let party = agreement.party(before.or_else(possessive)?.term)?;

    let (holder, actual) =
        outline.lineage(reference.clause()?).find_map(|id| Some((id, givers(agreement, id)?)))?;
    let is_alone = list_of(agreement, reference).nth(1).is_none();
    let is_opposed = |other: &&Party| {
        other.term != party.term
            && (other.side != party.side
                && [other.side, party.side].contains(&Some(Side::Purchaser)))
    };
    (is_alone && actual.iter().all(is_opposed)).then_some(())?;
    let meant = *warranties.get(&(outline.clauses[holder].instrument, party.term))?;
    let message = format!(
        "The warranties of {} are in {}; {} is headed {}.",
        quoted(&agreement.terms.terms[party.term].name),
        document.clause_in_words(meant),
        document.clause_in_words(holder),
        quoted(document.heading(holder)?)
    );
    let slip = Slip::warning(Rule::WrongReference, reference.written.clone(), message);
    Some(
        slip.see(outline.clauses[meant].heading.clone())
            .meant(Some(number(agreement, meant)).filter(|_| reference.clause() == Some(holder))),
    )
}
