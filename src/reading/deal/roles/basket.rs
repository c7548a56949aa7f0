//! Whether a basket, once it is exceeded, gives all of a loss or only the excess.

use super::context;
use super::cues::CUES;
use super::figures::Figure;
use crate::reading::deal::Builder;

/// So many tokens behind the figure may say it.
const REACH: usize = 110;

pub(super) fn read_kind(builder: &mut Builder<'_>, basket: &Figure) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    // Where a definition gives the figure, the rule stands with a use of its term.
    let sentence = tokens.sentence(basket.tokens.start, 30);
    let term =
        (sentence.start..basket.tokens.start).find_map(|at| agreement.terms.definition_at(at));
    let uses = term.into_iter().flat_map(|it| agreement.terms.uses_of(it.term));
    let starts = std::iter::once(basket.tokens.end).filter(|_| term.is_none());
    let stretches = starts.chain(uses.map(|used| used.tokens.end)).take(8).map(|start| {
        let position = tokens.span(start).start;
        let clause = agreement.document.outline.clauses_at(position).next();
        let end = clause.map(|id| tokens.at(agreement.document.outline.clauses[id].span.end));
        start..end.unwrap_or(usize::MAX).min(start + REACH)
    });
    // A name such as “Deductible” says it last, since words may overrule it.
    let name = term.map_or(basket.tokens.end..basket.tokens.end + 8, |it| it.tokens.clone());
    let found = stretches.chain([name, sentence]).find_map(|stretch| {
        let places: Vec<usize> = stretch.filter(|at| context::is_a_word(agreement, *at)).collect();
        let words: Vec<&str> = places.iter().map(|at| tokens.word(*at)).collect();
        let kinds = [("tipping", &CUES.tipping), ("deductible", &CUES.deductible)];
        // `all Losses in excess of` is a deductible, so of two that start together the longer counts.
        let (kind, said) = kinds
            .into_iter()
            .filter_map(|(kind, pattern)| Some((kind, pattern.find(&words)?)))
            .min_by_key(|(_, said)| (said.start, std::cmp::Reverse(said.end)))?;
        Some((kind.to_owned(), tokens.span_of(&(places[said.start]..places[said.end - 1] + 1))))
    });
    if let Some(kind) = found {
        builder.assign_names("basket-kind", vec![kind]);
    }
}
