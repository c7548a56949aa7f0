//! Ties the agreement's date to the places that cite the agreement by its title and date.

use super::context;
use super::cues::CUES;
use super::names::Party;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::{Builder, mentions};
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

/// Within so many bytes of its start, an annex says what it belongs to.
const HEAD: usize = 300;

pub(super) fn tie_references(builder: &mut Builder<'_>, parties: &[Party]) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let (document, outline) = (&agreement.document, &agreement.document.outline);
    let Some(signing) = builder.role("signing").cloned() else { return };
    let Some(title) = builder.spans(&signing).first().and_then(|it| title(agreement, it.start))
    else {
        return;
    };
    for date in mentions::all(agreement).filter(|it| matches!(it.value, Value::Date(_))) {
        let sentence = tokens.sentence(date.tokens.start, 70);
        let before =
            context::words(agreement, date.tokens.start.saturating_sub(24)..date.tokens.start);
        let Some(start) = before.windows(title.len()).rposition(|words| words == title) else {
            continue;
        };
        let (lead, link) = (&before[..start], &before[start + title.len()..]);
        if !CUES.dated.is(link) || CUES.amended.ends(lead) {
            continue;
        }
        let annex = outline.instrument_at(date.start);
        let words = context::words(agreement, sentence);
        let named = parties.iter().flat_map(|party| &party.names).filter(|name| {
            let name = name.words(agreement);
            words.windows(name.len()).any(|some| some == name)
        });
        let is_definite = lead.last().is_some_and(|word| WORDS.determiners.has(word));
        // The clauses, and lists of contracts, may speak of an earlier deal with the same title.
        let is_this_one = lead.last().is_some_and(|word| WORDS.this.has(word)) && annex == 0
            || (annex > 0 || document.part_at(date.start) == Part::Signatures)
                && (CUES.belonging.ends(lead) || named.count() > 1)
            || annex > 0
                && is_definite
                && !CUES.disclosure.is_in(&context::title(agreement, annex))
            || annex > 0
                && date.start < outline.instruments[annex].span.start + HEAD
                && lead.last().is_some_and(|word| WORDS.to.has(word));
        if is_this_one {
            let why = "Both give the date of the agreement.".to_owned();
            builder.equal(&date.quantity(), &signing, Surety::Likely, why);
        }
    }
}

/// What the sentence with the agreement's date calls it: `stock purchase agreement`.
fn title(agreement: &Agreement, date: usize) -> Option<Vec<&str>> {
    let tokens = &agreement.tokens;
    let start = tokens.sentence(tokens.at(date), 120).start;
    let start = start + usize::from(tokens.is_in(start, &WORDS.this));
    let is_inside =
        |at: &usize| tokens.is_capitalised(*at) || ["and", "of"].contains(&tokens.word(*at));
    let words =
        context::words(agreement, start..start + (start..start + 12).take_while(is_inside).count());
    (words.len() > 1 || words.first().is_some_and(|compound| compound.len() > 10)).then_some(words)
}
