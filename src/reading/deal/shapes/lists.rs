//! The items of a list: limbs, markers within a sentence, or figures that are joined by `and`.

use std::ops::Range;

use crate::document::label;
use crate::document::outline::Kind as ClauseKind;
use crate::reading::Agreement;
use crate::reading::deal::Builder;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

/// A sentence with a list may be so long.
pub(super) const LONGEST: usize = 400;

/// The tokens of each item of the list behind a lead-in: limbs below it, or markers in its sentence.
pub(super) fn items(builder: &Builder<'_>, lead: &Range<usize>) -> Vec<Range<usize>> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let sentence = lead.end..tokens.sentence(lead.end, LONGEST).end;
    let limbs = limbs_below(builder, sentence.end);
    if !limbs.is_empty() && sentence.len() < 25 {
        return limbs;
    }
    let is_an_item = |at: &usize| opens_an_item(agreement, *at);
    match sentence.clone().take(3).find(is_an_item) {
        Some(first) => marked(agreement, first..sentence.end),
        None => unmarked(builder, sentence),
    }
}

/// The tokens of each limb that follows a paragraph which ends with a colon, at a token.
pub(super) fn limbs_below(builder: &Builder<'_>, end: usize) -> Vec<Range<usize>> {
    let (tokens, outline) = (&builder.agreement.tokens, &builder.agreement.document.outline);
    let next = tokens.span(end + 1).start;
    let opens_there = |id: &usize| {
        outline.clauses[*id].span.start == next
            && outline.clauses[*id].kind != ClauseKind::Definition
    };
    let first = outline.clauses_at(next).filter(opens_there).last();
    let parent = first.filter(|_| tokens.is(end.wrapping_sub(1), ":"));
    let parent = parent.and_then(|first| outline.clauses[first].parent);
    let limbs = parent.iter().flat_map(|parent| &outline.clauses[*parent].children);
    let limbs = limbs.map(|id| &outline.clauses[*id]).filter(|limb| limb.span.start >= next);
    limbs.map(|limb| tokens.within(&(limb.label.end..limb.span.end))).collect()
}

/// How many items the list has whose first one holds a token; 0 if it has no markers and no limbs.
pub(super) fn count(builder: &Builder<'_>, inside: usize, end: usize) -> usize {
    let agreement = builder.agreement;
    let start = agreement.tokens.sentence(inside, LONGEST).start;
    let limbs = limbs_below(builder, start.wrapping_sub(1)).len();
    let marker = (start..inside).rfind(|at| opens_an_item(agreement, *at));
    limbs.max(marker.map_or(0, |first| marked(agreement, first..end).len()))
}

fn opens_an_item(agreement: &Agreement, at: usize) -> bool {
    agreement.tokens.kind(at) == Kind::Marker
        && agreement.reference_at(at).is_none()
        && !agreement.tokens.is_glued(at)
        && agreement.value_at(agreement.tokens.span(at).start).is_none()
}

/// The words start with the first marker.
fn marked(agreement: &Agreement, words: Range<usize>) -> Vec<Range<usize>> {
    let tokens = &agreement.tokens;
    let counts = label::counts(tokens.item(words.start));
    let Some((counter, value)) = counts.min_by_key(|(_, value)| *value) else { return Vec::new() };
    let mut starts = Vec::new();
    for at in words.clone().filter(|at| opens_an_item(agreement, *at)) {
        starts.extend((tokens.item(at) == counter.item(value + starts.len() as u32)).then_some(at));
    }
    let ends = starts.iter().skip(1).chain([&words.end]);
    starts.iter().zip(ends).map(|(start, end)| start + 1..*end).collect()
}

/// `$4m in cash and $1m by a note`: each item starts with its figure.
fn unmarked(builder: &Builder<'_>, sentence: Range<usize>) -> Vec<Range<usize>> {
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
