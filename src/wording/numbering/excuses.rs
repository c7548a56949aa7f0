//! Why a gap or a fresh start in a list may be no slip.

use std::ops::Range;

use super::labels::relabelled;
use crate::document::label::{Counter, Word};
use crate::document::outline::{Clause, Kind};
use crate::reading::Agreement;
use crate::reading::tokens::Kind as TokenKind;
use crate::values::language::Language;

/// The start of a list is looked for among so many clauses and tokens before it.
const EARLIER_CLAUSES: usize = 300;
const EARLIER_TOKENS: usize = 2000;

/// Whether the numbers that seem to be missing stand inside a paragraph, or under an earlier heading.
pub(super) fn is_in_text(
    agreement: &Agreement,
    clause: &Clause,
    last: Option<&Clause>,
    values: Range<u32>,
) -> bool {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let paragraphs = &document.content.paragraphs;
    let above = paragraphs[clause.paragraph.saturating_sub(3)].span.start;
    let parent = clause.parent.map(|parent| &document.outline.clauses[parent]);
    let start = last.or(parent).map_or(above, |before| before.label.end);
    let wanted = relabelled(clause, values.end - 1);
    let item =
        wanted.rsplit([' ', '(']).next().unwrap_or_default().trim_end_matches([')', '.', ':']);
    let is_it = |at: usize| {
        let is_label = match tokens.kind(at) {
            TokenKind::Marker => {
                !tokens.is_glued(at) || tokens.kind(at.wrapping_sub(1)) != TokenKind::Word
            }
            _ => {
                item.contains('.')
                    || [".", ")"].contains(&tokens.word(at + 1))
                    || tokens.is_break(at.wrapping_sub(1))
                    || tokens.is_break(at + 1)
            }
        };
        let is_cited = agreement.reference_at(at).is_some_and(|it| {
            !tokens.ends_sentence(it.phrase.start.wrapping_sub(1))
                || !tokens.is_capitalised(it.phrase.end)
        });
        tokens.item(at) == item && is_label && !is_cited
    };
    let is_letter = matches!(clause.place.counter, Counter::SmallLetters | Counter::CapitalLetters);
    let runs_on = || {
        let earlier = document.outline.clauses
            [..document.outline.clauses.partition_point(|it| it.span.start < clause.span.start)]
            .iter();
        earlier
            .rev()
            .take(EARLIER_CLAUSES)
            .find(|it| it.place.has_style_of(&clause.place))
            .is_some_and(|it| {
                it.place.value() + 1 == values.end
                    && (clause.place.is_numeric()
                        || it.parent.map(|above| &document.outline.clauses[above].item)
                            == parent.map(|own| &own.item))
            })
    };
    let is_implied = || {
        let numbers = &agreement.targets.numbers[clause.instrument];
        clause.place.word == Word::Part && last.is_none()
            || clause.kind == Kind::Numbered
                && !clause.place.is_dotted()
                && numbers.last_value(&[values.end - 1]).is_some()
    };
    // Many drafters pass over the letters that look like numbers.
    let is_avoided = is_letter
        && values.len() == 1
        && [9, 10].contains(&values.start)
        && document.language == Language::German;
    tokens
        .within(&(start..clause.label.start))
        .rev()
        .take(if last.is_some() { usize::MAX } else { EARLIER_TOKENS })
        .any(is_it)
        || last.is_none() && (is_letter && values.end >= 23 || runs_on())
        || is_avoided
        || is_implied()
}

/// Whether no words between two limbs can introduce a new list.
pub(super) fn follows_at_once(agreement: &Agreement, last: &Clause, clause: &Clause) -> bool {
    let before = agreement.text(&(last.span.start..clause.span.start)).trim_end();
    let has_flush_text = agreement
        .document
        .outline
        .clauses_at(clause.span.start.saturating_sub(2))
        .next()
        .is_none_or(|id| agreement.document.outline.clauses[id].paragraph + 1 < clause.paragraph);
    !has_flush_text && !before.ends_with(':')
}
