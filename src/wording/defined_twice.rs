//! `defined-twice`: one term with two meanings.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::slip::{Slip, quoted};
use crate::base::rule::Rule;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::terms::{Definition, Form};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

/// So many tokens of a meaning are compared.
const REACH: usize = 60;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let (document, terms) = (&agreement.document, &agreement.terms);
    let mut slips = Vec::new();
    for id in (0..terms.terms.len()).filter(|id| terms.terms[*id].definitions.len() > 1) {
        let definitions: Vec<&Definition> =
            terms.definitions_of(id).filter(|it| counts(agreement, it)).take(50).collect();
        for pair in definitions.windows(2) {
            let [first, second] = [pair[0], pair[1]];
            let [here, there] = [first, second].map(|it| {
                (
                    document.outline.instrument_at(it.span.start),
                    document.content.paragraph_at(it.span.start),
                )
            });
            // `each a "Seller", together the "Sellers"` and `"Tax" or "Taxes"` are one definition.
            if here.0 != there.0
                || here.1 == there.1
                || agreement.tokens.words_of(&first.tokens)
                    != agreement.tokens.words_of(&second.tokens)
            {
                continue;
            }
            let term = quoted(agreement.text(&second.span));
            let message = match [first, second].map(|it| document.place_in_words(it.span.start)) {
                [one, other] if one == other => format!("{term} is defined twice in {one}"),
                [one, other] => format!("{term} is defined in {one} and again in {other}"),
            };
            let slip = match differ(agreement, first, second) {
                true => Slip::warning(
                    Rule::DefinedTwice,
                    second.span.clone(),
                    format!("{message}, with another meaning."),
                ),
                false => Slip::note(Rule::DefinedTwice, second.span.clone(), format!("{message}.")),
            };
            slips.push(slip.see([first.span.clone()]));
        }
    }
    slips
}

/// Whether a definition is meant for its whole instrument.
fn counts(agreement: &Agreement, definition: &Definition) -> bool {
    let (tokens, document) = (&agreement.tokens, &agreement.document);
    let sentence = tokens.sentence(definition.tokens.start, 90);
    let clause = document
        .outline
        .clauses_at(definition.span.start)
        .nth(1)
        .map(|id| tokens.at(document.outline.clauses[id].span.start));
    let is_narrowed = |range: Range<usize>| {
        range.into_iter().any(|at| {
            tokens
                .phrase(at, &WORDS.narrowers)
                .is_some_and(|end| !tokens.is_in(end, &WORDS.agreement))
        })
    };
    // A legend is quoted whole, and must stand alone.
    let is_shouted = tokens.is_in_capitals(definition.tokens.start)
        && tokens.is_in_capitals(definition.tokens.start.wrapping_sub(2));
    definition.gives_meaning()
        && tokens.is_capitalised(definition.tokens.start)
        && !matches!(document.part_at(definition.span.start), Part::Cover | Part::Signatures)
        && !is_shouted
        && !is_narrowed(sentence.start..sentence.end.min(definition.tokens.end + 12))
        && !clause.is_some_and(|start| is_narrowed(start..start + 25))
}

/// The words that say what a term stands for.
fn meaning(agreement: &Agreement, definition: &Definition) -> Range<usize> {
    let tokens = &agreement.tokens;
    match definition.form {
        Form::Means(start) => start..tokens.sentence(start, REACH).end,
        Form::Names(end) => tokens.sentence(end, REACH / 2).start..end,
        _ => 0..0,
    }
}

fn differ(agreement: &Agreement, first: &Definition, second: &Definition) -> bool {
    let tokens = &agreement.tokens;
    let value = |definition: &Definition| match definition.form {
        Form::Means(start) => {
            (start..start + 6).find_map(|at| agreement.value_at(tokens.span(at).start))
        }
        Form::Names(end) => agreement.value_at(tokens.span(end.wrapping_sub(1)).start),
        _ => None,
    };
    if let (Some(one), Some(other)) = (value(first), value(second))
        && std::mem::discriminant(&one.value) == std::mem::discriminant(&other.value)
    {
        return one.value != other.value;
    }
    let stems = |definition: &Definition| -> FxHashSet<String> {
        let own = tokens.words_of(&definition.tokens);
        let words = meaning(agreement, definition).filter(|at| {
            tokens.kind(*at) == Kind::Word
                && tokens.word(*at).len() > 3
                && !own.contains(tokens.word(*at))
        });
        words
            .filter(|at| {
                !tokens.is_in(*at, &WORDS.subordinators) && !tokens.is_in(*at, &WORDS.determiners)
            })
            .map(|at| tokens.word(at).chars().take(5).collect())
            .collect()
    };
    let (one, other) = (stems(first), stems(second));
    let (shared, fewer) = (one.intersection(&other).count(), one.len().min(other.len()));
    // A definition that leads to the other's clause only repeats it.
    let cites = |definition: &Definition, other: &Definition| {
        let mut targets =
            meaning(agreement, definition).filter_map(|at| agreement.reference_at(at)?.clause());
        targets.any(|id| agreement.document.outline.clauses[id].span.contains(&other.span.start))
    };
    let both_mean = matches!((&first.form, &second.form), (Form::Means(_), Form::Means(_)));
    !cites(first, second)
        && !cites(second, first)
        && fewer > 0
        && if both_mean { shared * 3 < fewer * 2 } else { shared == 0 && fewer >= 3 }
}
