//! The items of a list: limbs, markers within a sentence, or figures that are joined by `and`.

use std::ops::Range;

use crate::document::label;
use crate::document::outline::Kind as ClauseKind;
use crate::reading::deal::Builder;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

/// A sentence with a list may be so long.
pub(super) const LONGEST: usize = 400;

/// The tokens of each item of the list behind a lead-in: limbs below it, or markers in its sentence.
pub(super) fn items(builder: &Builder<'_>, lead: &Range<usize>) -> Vec<Range<usize>> {
    let (agreement, tokens, outline) =
        (builder.agreement, &builder.agreement.tokens, &builder.agreement.document.outline);
    let sentence = lead.end..tokens.sentence(lead.end, LONGEST).end;
    let next = tokens.span(sentence.end + 1).start;
    let opens_there = |id: &usize| {
        outline.clauses[*id].span.start == next
            && outline.clauses[*id].kind != ClauseKind::Definition
    };
    let below = outline
        .clauses_at(next)
        .filter(opens_there)
        .last()
        .filter(|_| tokens.is(sentence.end.wrapping_sub(1), ":") && sentence.len() < 25);
    if let Some(parent) = below.and_then(|first| outline.clauses[first].parent) {
        let limbs = outline.clauses[parent]
            .children
            .iter()
            .map(|id| &outline.clauses[*id])
            .filter(|limb| limb.span.start >= next);
        return limbs.map(|limb| tokens.within(&(limb.label.end..limb.span.end))).collect();
    }
    let mut markers = sentence.clone().filter(|at| {
        tokens.kind(*at) == Kind::Marker
            && agreement.reference_at(*at).is_none()
            && !tokens.is_glued(*at)
    });
    let Some(first) = markers.next().filter(|first| *first < lead.end + 3) else {
        return unmarked(builder, sentence);
    };
    let Some((counter, value)) = label::counts(tokens.item(first)).min_by_key(|(_, value)| *value)
    else {
        return Vec::new();
    };
    let mut starts = vec![first];
    markers.for_each(|at| {
        starts.extend((tokens.item(at) == counter.item(value + starts.len() as u32)).then_some(at))
    });
    starts
        .iter()
        .zip(starts[1..].iter().chain([&sentence.end]))
        .map(|(start, end)| start + 1..*end)
        .collect()
}

/// `$4m in cash and $1m by a note`: each item starts with its figure.
pub(super) fn unmarked(builder: &Builder<'_>, sentence: Range<usize>) -> Vec<Range<usize>> {
    let tokens = &builder.agreement.tokens;
    let is_a_start = |it: &Mention<'_>| {
        let before = it.tokens.start.wrapping_sub(1);
        it.tokens.start <= sentence.start + 1
            || tokens.is_in(before, &WORDS.joiners) && !tokens.is(before, "or")
            || [",", ";", "plus"].contains(&tokens.word(before))
    };
    let is_outside = |it: &Mention<'_>| {
        tokens.opening(it.tokens.start, it.tokens.start - sentence.start).is_none()
    };
    let starts: Vec<usize> = mentions::among(builder.agreement, &sentence)
        .filter(is_a_start)
        .filter(is_outside)
        .map(|it| it.tokens.start)
        .collect();
    match starts.first() {
        Some(first) if *first <= sentence.start + 1 => starts
            .iter()
            .zip(starts[1..].iter().chain([&sentence.end]))
            .map(|(start, end)| *start..*end)
            .collect(),
        _ => Vec::new(),
    }
}
