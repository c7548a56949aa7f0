//! Ties a party's name to the other places that name it. `wrong-party` sees to the companies of the preamble.

use super::names::{Name, Party};
use crate::document::outline::Part;
use crate::reading::deal::Builder;
use crate::reading::deal::builder::Surety;

/// The company whose shares a cover says are sold.
pub(super) fn tie_cover(builder: &mut Builder<'_>, company: &Party) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let [name] = &company.names[..] else { return };
    let mut named = Name::with_shares(agreement, &[Part::Cover]);
    let is_checked = agreement.party(company.term).is_some_and(|it| it.name.is_some());
    if let Some(other) = named.next().filter(|other| other != name && !is_checked) {
        // `Ltd` is `Limited`.
        let names = [&other, name].map(|it| {
            let words = it.words(agreement);
            (words[..words.len() - 1].concat(), tokens.span_of(&it.tokens))
        });
        builder.same_name(names, Surety::Likely, "Both name the company that is sold.".into());
    }
}

/// Ties a person's name to the one under the party's term in the signatures.
pub(super) fn tie_signature(builder: &mut Builder<'_>, party: &Party) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let [name] = &party.names[..] else { return };
    let is_signature = |at: usize| {
        let position = tokens.span(at).start;
        agreement.document.outline.instrument_at(position) == 0
            && agreement.document.part_at(position) == Part::Signatures
    };
    if name.is_a_company {
        return;
    }
    let labels = agreement.terms.uses_of(party.term).filter(|used| {
        let behind = (used.tokens.end..).find(|at| ![":", "”", "\""].contains(&tokens.word(*at)));
        is_signature(used.tokens.start) && behind.is_some_and(|at| tokens.is_break(at))
    });
    let signed = labels.into_iter().find_map(|label| {
        let end = (label.tokens.end..label.tokens.end + 30).find(|at| tokens.is(*at, "s"));
        Name::leading(agreement, end.unwrap_or(label.tokens.end)..label.tokens.end + 40)
    });
    let own = name.words(agreement);
    // An initial may be dropped, and blocks side by side may be read across.
    let surname = own.last().copied().unwrap_or_default();
    let is_there = (0..tokens.len()).any(|at| tokens.is(at, surname) && is_signature(at));
    if let Some(signed) = signed.filter(|it| !it.is_a_company && !is_there) {
        let names =
            [name, &signed].map(|it| (it.words(agreement).join(" "), tokens.span_of(&it.tokens)));
        let why = format!("Both name the “{}”.", agreement.terms.terms[party.term].name);
        builder.same_name(names, Surety::Likely, why);
    }
}
