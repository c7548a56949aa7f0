//! The law that governs the agreement, and the state where each party was formed.

use std::ops::Range;

use super::context;
use super::cues::{CUES, any_fits};
use super::figures;
use super::names::Party;
use super::pattern::Pattern;
use crate::document::content::Span;
use crate::reading::Agreement;
use crate::reading::deal::Builder;
use crate::reading::deal::builder::Surety;
use crate::reading::vocabulary::WORDS;

/// So many tokens behind a party may say where it was formed.
const REACH: usize = 40;

#[derive(Clone)]
pub(super) struct Jurisdiction {
    pub name: &'static str,
    pub tokens: Range<usize>,
}

impl Jurisdiction {
    pub fn at(agreement: &Agreement, start: usize) -> Option<Self> {
        let (tokens, first) = (&agreement.tokens, agreement.tokens.word(start));
        let (words, name) = CUES.jurisdictions.iter().find(|(words, _)| {
            words[0] == first && (start..).zip(words).all(|(at, word)| tokens.is(at, word))
        })?;
        Some(Self { name, tokens: start..start + words.len() })
    }

    fn said(&self, agreement: &Agreement) -> (String, Span) {
        (self.name.to_owned(), agreement.tokens.span_of(&self.tokens))
    }
}

pub(super) fn read(builder: &mut Builder<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let wording = &CUES.roles["governing-law"];
    let own = tokens.within(&agreement.document.outline.instruments[0].span);
    // Only the sentences that speak of a law are searched.
    let (mut found, mut done): (Vec<Jurisdiction>, usize) = (Vec::new(), 0);
    for at in own.filter(|at| CUES.law.is(&[tokens.word(*at)])) {
        let near = done.max(at.saturating_sub(4))..at + 24;
        done = near.end;
        found.extend(near.filter_map(|start| Jurisdiction::at(agreement, start)));
    }
    found.dedup_by(|later, earlier| later.tokens.start < earlier.tokens.end);
    let reader = figures::reader(agreement);
    let all: Vec<_> = found.iter().map(|it| (it, reader.around(&it.tokens))).collect();
    let cued = wording.cues.iter().find_map(|cue| {
        all.iter().find(|(_, context)| cue.fits(context) && !any_fits(&wording.unless, context))
    });
    let Some((law, _)) = cued else { return };
    builder.assign_names("governing-law", vec![law.said(agreement)]);
    let sentence = tokens.sentence(law.tokens.start, 160);
    for (other, context) in all.iter().filter(|(other, _)| other.tokens != law.tokens) {
        let is_near = sentence.contains(&other.tokens.start);
        let cues = if is_near { &wording.echoed } else { &wording.restated };
        if any_fits(cues, context) && !any_fits(&wording.unless, context) {
            let names = [other, law].map(|it| it.said(agreement));
            builder.same_name(names, Surety::Likely, "Both give the governing law.".into());
        }
    }
}

pub(super) fn tie_incorporation(builder: &mut Builder<'_>, parties: &[Party]) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    for party in parties {
        let [name] = &party.names[..] else { continue };
        let first = formed(agreement, name.tokens.end, &CUES.formed_in);
        let Some(first) = first.filter(|it| it.tokens.end <= party.end) else { continue };
        // Two companies of one name may be about to merge.
        let has_a_namesake = parties
            .iter()
            .flat_map(|it| &it.names)
            .any(|other| other != name && other.words(agreement) == name.words(agreement));
        let places = name.places(agreement).into_iter().filter(|place| {
            !has_a_namesake && !tokens.is_capitalised(place.start.wrapping_sub(1))
                || tokens.is_in(place.start.wrapping_sub(1), &WORDS.joiners)
        });
        let by_name = places.filter_map(|place| formed(agreement, place.end, &CUES.formed_in));
        let subjects = agreement.terms.uses_of(party.term).filter(|used| {
            let lead = tokens.sentence(used.tokens.start, 4).start..used.tokens.start;
            agreement.document.outline.instrument_at(tokens.span(lead.end).start) == 0
                && context::words(agreement, lead)
                    .iter()
                    .all(|word| CUES.before_subject.is(&[word]))
        });
        let by_term =
            subjects.filter_map(|it| formed(agreement, it.tokens.end, &CUES.is_formed_in));
        for other in by_name.chain(by_term).filter(|other| other.tokens != first.tokens) {
            let why = format!("Both say where {} was formed.", tokens.text_of(&name.tokens));
            builder.same_name([&other, &first].map(|it| it.said(agreement)), Surety::Likely, why);
        }
    }
}

/// The first state behind a token, if the words that lead to it say that a company was formed there.
fn formed(agreement: &Agreement, start: usize, lead: &Pattern) -> Option<Jurisdiction> {
    let tokens = &agreement.tokens;
    let is_open = |at: &usize| *at < start + 3 || !tokens.ends_sentence(*at);
    let state = (start..start + REACH)
        .take_while(is_open)
        .find_map(|at| Jurisdiction::at(agreement, at))?;
    let mut words = context::words(agreement, start..state.tokens.start);
    words.push("there");
    let length = words.len();
    words.extend(context::words(agreement, state.tokens.end..state.tokens.end + 4));
    lead.starts(&words).is_some_and(|end| end >= length).then_some(state)
}
