//! A reference that quotes the heading of another clause.

use rustc_hash::FxHashMap;

use crate::base::rule::Rule;
use crate::document::content::Span;
use crate::document::outline::ClauseId;
use crate::reading::Agreement;
use crate::reading::references::Reference;
use crate::reading::terms::key;
use crate::wording::naming::{name, number};
use crate::wording::slip::{Slip, quoted};

/// Of clauses that share a heading, only so many are told apart.
const MOST_BEARERS: usize = 100;

/// The clauses by their instrument and the key of their heading.
type Headings = FxHashMap<(usize, String), Vec<ClauseId>>;

pub(super) fn gather(agreement: &Agreement) -> Headings {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let mut headings = Headings::default();
    for (id, clause) in document.outline.clauses.iter().enumerate() {
        let Some(heading) = &clause.heading else { continue };
        let key = key(tokens, tokens.within(heading), document.language);
        let bearers = headings.entry((clause.instrument, key)).or_default();
        bearers.extend((bearers.len() < MOST_BEARERS).then_some(id));
    }
    headings
}

/// `Section 5.2 (Notices)`, where 5.3 has that heading.
pub(super) fn other_heading(
    agreement: &Agreement,
    reference: &Reference,
    headings: &Headings,
) -> Option<Slip> {
    let (document, tokens, outline) =
        (&agreement.document, &agreement.tokens, &agreement.document.outline);
    let cited = reference.heading.as_ref()?;
    let words = |span: &Span| key(tokens, tokens.within(span), document.language);
    let wanted = words(cited);
    let shares_words = |id: ClauseId| {
        let own = outline.clauses[id].heading.as_ref().map(words).unwrap_or_default();
        let shared =
            wanted.split(' ').filter(|word| own.split(' ').any(|other| other == *word)).count();
        shared * 2 > wanted.split(' ').count() || !own.is_empty() && wanted.contains(&own)
    };
    let instrument = reference.clause().map_or(0, |id| outline.clauses[id].instrument);
    let mut bearers = headings.get(&(instrument, wanted.clone()))?.iter().copied();
    let target = reference.clause();
    if target.is_some_and(|id| outline.lineage(id).any(shares_words))
        || bearers.clone().any(|id| outline.lineage(id).any(|above| Some(above) == target))
    {
        return None;
    }
    let depth = |id: ClauseId| outline.lineage(id).count();
    let meant = bearers.clone().min_by_key(|id| {
        target.map(|target| (depth(*id).abs_diff(depth(target)), id.abs_diff(target)))
    })?;
    let actual = match target {
        Some(id) => document
            .heading(id)
            .map_or("has no such heading".into(), |own| format!("is headed {}", quoted(own))),
        None => "does not exist".into(),
    };
    let message = format!(
        "{} {actual}; {} is {}.",
        name(agreement, reference),
        quoted(agreement.text(cited)),
        document.clause_in_words(meant)
    );
    let slip = Slip::error(Rule::WrongReference, reference.written.clone(), message);
    Some(
        slip.see(outline.clauses[meant].heading.clone())
            .meant(bearers.nth(1).is_none().then(|| number(agreement, meant))),
    )
}
