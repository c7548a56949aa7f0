//! Who buys, who sells, and whose shares.

use std::ops::Range;

use super::context::{self, name_of};
use super::cues::CUES;
use super::names::{Name, Party};
use super::namesakes::{tie_cover, tie_signature};
use super::pattern::Pattern;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::deal::Builder;

use crate::reading::parties::{Side, company_ending_at};
use crate::reading::terms::{Definition, Form};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

/// So many tokens may lie between a name and its term.
const FARTHEST: usize = 130;
/// Each party costs a pass over the agreement.
const MOST: usize = 60;

pub(super) fn read(builder: &mut Builder<'_>) -> Vec<Party> {
    let agreement = builder.agreement;
    let parties = introduced(agreement);
    let called = |role: &str| -> Option<Vec<&Party>> {
        CUES.roles[role].names.iter().find_map(|pattern| {
            let fits = |party: &&Party| pattern.is(&name_of(agreement, party.term));
            Some(parties.iter().filter(fits).collect::<Vec<_>>()).filter(|it| !it.is_empty())
        })
    };
    let acting = |verb: &Pattern| {
        let acts = |party: &&Party| {
            let behind = |end: usize| context::words(agreement, end..end + 14);
            let mut uses = agreement.terms.uses_of(party.term).take(60);
            !party.names.is_empty() && uses.any(|it| verb.starts(&behind(it.tokens.end)).is_some())
        };
        parties.iter().find(acts).map(|party| vec![party])
    };
    let opening = context::words(agreement, 0..agreement.tokens.len().min(60));
    let purchaser = called("purchaser").or_else(|| acting(&CUES.buys));
    let issuer = || {
        let sells = |party: &&Party| {
            agreement.party(party.term).is_some_and(|it| it.side == Some(Side::Seller))
        };
        acting(&CUES.sells).or_else(|| Some(vec![parties.iter().find(sells)?]))
    };
    let seller = called("seller").or_else(|| issuer().filter(|_| !CUES.merger.is_in(&opening)));
    let company = called("company").or_else(|| {
        seller
            .clone()
            .filter(|sellers| matches!(sellers[..], [one] if is_the_issuer(agreement, one)))
    });
    if let Some([company]) = company.as_deref() {
        tie_cover(builder, company);
    }
    let names_of = |found: Option<Vec<&Party>>| -> Vec<Name> {
        found.iter().flatten().flat_map(|it| it.names.clone()).collect()
    };
    let [purchaser, seller, mut company] = [purchaser, seller, company].map(names_of);
    if company.is_empty() {
        let is_new =
            |name: &Name| purchaser.iter().all(|it| it.words(agreement) != name.words(agreement));
        company
            .extend(Name::with_shares(agreement, &[Part::Preamble, Part::Recitals]).find(is_new));
    }
    for (role, mut names) in [("purchaser", purchaser), ("seller", seller), ("company", company)] {
        names.sort_by_key(|name| name.tokens.start);
        names.dedup();
        names.truncate(if role == "company" { 1 } else { names.len() });
        let spans = names.iter().map(|name| agreement.tokens.span_of(&name.tokens));
        let names: Vec<_> = spans.map(|span| (agreement.text(&span).to_owned(), span)).collect();
        if !names.is_empty() {
            builder.assign_names(role, names);
        }
    }
    parties.iter().for_each(|party| tie_signature(builder, party));
    parties
}

pub(super) fn introduced(agreement: &Agreement) -> Vec<Party> {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let (mut parties, mut done): (Vec<Party>, usize) = (Vec::new(), 0);
    let mut stretch = 0..0;
    for definition in &agreement.terms.definitions {
        if document.outline.instrument_at(definition.span.start) > 0 || parties.len() == MOST {
            break;
        }
        let is_called = |role: &str| {
            let name = name_of(agreement, definition.term);
            CUES.roles[role].names.iter().any(|pattern| pattern.is(&name))
        };
        let part = document.part_at(definition.span.start);
        let is_opening =
            part == Part::Cover || context::is_in_preamble(agreement, definition.span.start);
        let (names, end) = match definition.form {
            Form::Names(_) | Form::Quotes if is_opening => {
                let end = if let Form::Names(end) = definition.form {
                    end
                } else {
                    definition.tokens.start
                };
                // Several terms may share a bracket.
                if end >= done {
                    stretch = done.max(end.saturating_sub(FARTHEST))..end;
                }
                let close = tokens.closing(end, 60).unwrap_or(definition.tokens.end);
                done = done.max(close + 1);
                let mut names = listed(agreement, stretch.clone());
                // `Ash and Elm are called the “Sellers”`
                let is_a_sentence = names.is_empty() && !tokens.is(end, "(");
                let joined = if is_a_sentence {
                    tokens.sentence(end, 30).start.max(stretch.start)..end
                } else {
                    end..close
                };
                let joined = joined.filter_map(|at| agreement.terms.use_at(at));
                for used in joined.filter(|used| used.term != definition.term) {
                    let others = parties.iter().filter(|party| party.term == used.term);
                    names.extend(others.flat_map(|party| party.names.clone()));
                }
                // A sentence of the recitals may stand among the parties.
                if names.is_empty() && is_called("company") {
                    names = mentioned(agreement, definition, end, &parties);
                }
                (names, end)
            }
            _ if !["company", "purchaser", "seller"].into_iter().any(is_called) => continue,
            Form::Names(end) => (mentioned(agreement, definition, end, &parties), end),
            Form::Means(start) => {
                let end = tokens.sentence(start, 40).end;
                (Name::leading(agreement, start..end).into_iter().collect(), end)
            }
            _ => continue,
        };
        let is_a_thing = name_of(agreement, definition.term)
            .last()
            .is_some_and(|last| WORDS.documents.has(last) || WORDS.date_names.has(last));
        let is_late = !is_opening && (names.is_empty() && part != Part::Recitals);
        if !is_a_thing && !is_late && parties.iter().all(|party| party.term != definition.term) {
            parties.push(Party { term: definition.term, names, end });
        }
    }
    parties
}

/// The names in a party's entry of the preamble.
fn listed(agreement: &Agreement, stretch: Range<usize>) -> Vec<Name> {
    let tokens = &agreement.tokens;
    let opener = stretch.clone().rfind(|at| CUES.between.is(&[tokens.word(*at)]));
    // `made on 1 May by Ash Ltd`
    let is_behind_a_date = |at: &usize| {
        let before = at.wrapping_sub(1 + usize::from(tokens.is(at.wrapping_sub(1), ",")));
        tokens.is_in(*at, &WORDS.by) && agreement.value_at(tokens.span(before).start).is_some()
    };
    let opener = opener.or_else(|| stretch.clone().find(is_behind_a_date));
    let title = || {
        Name::at(agreement, stretch.start)
            .map_or(stretch.start, |it| it.tokens.end)
            .checked_sub(1)
            .filter(|last| tokens.is_in(*last, &WORDS.agreement))
    };
    let stretch = opener.or_else(title).map_or(stretch.start, |at| at + 1)..stretch.end;
    let first = Name::leading(agreement, stretch.clone()).filter(|it| it.tokens.end <= stretch.end);
    let Some(first) = first else {
        // `the sole holder, Ash Ltd`, but not `the holders of Ash Ltd`
        let is_set_off = |name: &Name| {
            let before = name.tokens.start.wrapping_sub(1);
            let before = before.wrapping_sub(usize::from(tokens.is_in(before, &WORDS.joiners)));
            name.is_a_company && (tokens.is(before, ",") || tokens.is_break(before))
        };
        return stretch
            .filter_map(|at| Name::at(agreement, at))
            .filter(is_set_off)
            .take(1)
            .collect();
    };
    // Behind a name and a comma may come an address, which has a number or goes on in small letters.
    let is_described = |comma: usize| {
        (comma..stretch.end).any(|at| {
            tokens.kind(at) == Kind::Number
                || tokens.kind(at) == Kind::Word
                    && !tokens.is_capitalised(at)
                    && !tokens.is_in(at, &WORDS.joiners)
        })
    };
    let mut names = vec![first];
    for at in stretch.clone() {
        let is_joined = at >= names[names.len() - 1].tokens.end
            && (tokens.is_in(at, &WORDS.joiners)
                || tokens.is(at, ";")
                || tokens.is(at, ",")
                    && at == names[names.len() - 1].tokens.end
                    && !is_described(at));
        let next = is_joined.then(|| Name::leading(agreement, at + 1..stretch.end)).flatten();
        // `England and Wales` and the like stand in addresses.
        names.extend(next.filter(|name| {
            let behind = tokens.skip(name.tokens.end, ",");
            name.is_a_company
                || [",", ";"].contains(&tokens.word(at - 1))
                    && tokens.is_in(behind, &WORDS.articles)
                || names.last().is_some_and(|last| last.tokens.end == at)
        }));
    }
    names
}

/// The company that a sentence names last before a term, and that is no other party.
fn mentioned(
    agreement: &Agreement,
    definition: &Definition,
    end: usize,
    others: &[Party],
) -> Vec<Name> {
    let tokens = &agreement.tokens;
    let start = tokens.sentence(definition.tokens.start, FARTHEST).start;
    let is_new = |name: &Name| {
        let mut known = others.iter().flat_map(|party| &party.names);
        known.all(|other| other.words(agreement) != name.words(agreement))
    };
    let companies = (start..end).rev().filter_map(|at| company_ending_at(tokens, at));
    let whole = |last_part: Range<usize>| {
        // `Elm and Oak Limited`, but not `the Seller and Oak Limited`
        let first = last_part.start.wrapping_sub(2);
        let goes_on = tokens.is(first.wrapping_add(1), "and")
            && tokens.is_capitalised(first)
            && agreement.terms.use_at(first).is_none()
            && !tokens.is_capitalised(first.wrapping_sub(1));
        Name::at(agreement, if goes_on { first } else { last_part.start })
    };
    let leading = Name::leading(agreement, start..end).filter(|name| name.is_a_company);
    companies.filter_map(whole).chain(leading).filter(is_new).take(1).collect()
}

/// Whether a seller is said to issue the shares, or to sell shares of itself.
fn is_the_issuer(agreement: &Agreement, seller: &Party) -> bool {
    agreement.terms.uses_of(seller.term).take(25).any(|used| {
        let mut words =
            context::words(agreement, used.tokens.start.saturating_sub(8)..used.tokens.start);
        words.push("itself");
        words.extend(context::words(agreement, used.tokens.end..used.tokens.end + 10));
        CUES.own_shares.is_in(&words)
    })
}
