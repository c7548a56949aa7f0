//! Which figure a definition gives its term.

use super::{Figure, Sort};
use crate::reading::Agreement;
use crate::reading::deal::roles::context;
use crate::reading::deal::roles::cues::CUES;
use crate::reading::deal::roles::pattern::Pattern;
use crate::reading::deal::{Builder, Quantity};
use crate::reading::terms::{Form, TermId};
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::parse::Value;

/// So many tokens may lie between a term and the figure that it is given.
const NAMING_REACH: usize = 45;

/// The terms whose definitions give them a figure, with its first token. This is laxer than
/// [`Meanings`](crate::reading::deal::meanings::Meanings): a price keeps its role though it may be adjusted.
pub(super) fn given(
    builder: &Builder<'_>,
    figures: &[Figure],
    sort: Sort,
    names: &[&Pattern],
) -> Vec<(TermId, usize, Quantity)> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let endings: &[&Words] = match sort {
        Sort::Amount => &[&WORDS.amount_names],
        Sort::Shares => &[&WORDS.count_names],
        Sort::Rate => &[&WORDS.percent_names],
        Sort::Day => &[&WORDS.date_names],
        Sort::Time => &[&WORDS.date_names, &WORDS.period_names],
    };
    let mut found: Vec<(TermId, usize, Quantity)> = Vec::new();
    for (index, definition) in agreement.terms.definitions.iter().enumerate() {
        let from = |at: usize| figures.partition_point(|it| it.tokens.start < at);
        let figure = match definition.form {
            Form::Means(start) => figures
                .get(from(start))
                .filter(|it| it.tokens.start < tokens.sentence(start, NAMING_REACH).end)
                .filter(|it| {
                    sort != Sort::Amount
                        || !CUES
                            .qualifying
                            .is_in(&context::words(agreement, start..it.tokens.start))
                }),
            // `“Cap” equals $5m`
            Form::Quotes => figures.get(from(definition.tokens.end)).filter(|it| {
                it.tokens.start < definition.tokens.end + 8
                    && tokens.phrase(definition.tokens.end + 1, &WORDS.includes).is_some()
            }),
            Form::Names(bracket) => named_before(agreement, &figures[..from(bracket)], bracket),
            _ => None,
        };
        let Some(figure) = figure else { continue };
        let name = context::words(agreement, definition.tokens.clone());
        let last = name.last().copied().unwrap_or_default();
        let ends =
            |ending: &str| last.ends_with(ending) || last.trim_end_matches('s').ends_with(ending);
        let is_apt = endings.iter().any(|words| words.all().any(ends))
            || names.iter().any(|pattern| pattern.is(&name));
        if !is_apt || found.iter().any(|(term, ..)| *term == definition.term) {
            continue;
        }
        let exact = builder.meanings.of_definition(index).filter(|meaning| {
            **meaning == figure.quantity
                || sort == Sort::Amount && matches!(builder.value(meaning), Some(Value::Money(..)))
        });
        let is_a_list = sort == Sort::Amount && matches!(definition.form, Form::Means(_));
        let quantity = match exact {
            Some(_) => Quantity::Term(index),
            None if is_a_list => match listed(agreement, &figures[from(figure.tokens.start)..]) {
                Some(sum) => sum,
                None => continue,
            },
            None => figure.quantity.clone(),
        };
        found.push((definition.term, figure.tokens.start, quantity));
    }
    found
}

/// The first figure, with the terms that are listed behind it: `the Deposit and the Balance`.
/// `None` if the list goes on with one that has no figure.
fn listed(agreement: &Agreement, figures: &[Figure]) -> Option<Quantity> {
    let tokens = &agreement.tokens;
    let is_listed = |pair: &&[Figure]| {
        let is_a_link =
            |at: usize| tokens.is_any(at, &[",", "and"]) || tokens.is_in(at, &WORDS.articles);
        pair.iter().all(|it| !it.is_stated)
            && (pair[0].tokens.end..pair[1].tokens.start).all(is_a_link)
    };
    let more = figures.windows(2).take_while(is_listed).count();
    let is_cut = more > 0 && tokens.is(tokens.skip(figures[more].tokens.end, ","), "and");
    (!is_cut)
        .then(|| Quantity::sum(figures[..=more].iter().map(|it| it.quantity.clone()).collect()))
}

/// The figure that a bracket names: the last since the name before, unless that is only a part.
fn named_before<'f>(
    agreement: &Agreement,
    figures: &'f [Figure],
    bracket: usize,
) -> Option<&'f Figure> {
    let tokens = &agreement.tokens;
    // Of several that are each given the name, the first is for the general case.
    let is_for_each = CUES.each.is(&[tokens.word(bracket + 1)]);
    let first = tokens.sentence(bracket, NAMING_REACH * if is_for_each { 4 } else { 1 }).start;
    let is_aside = |figure: &&Figure| {
        let close =
            tokens.opening(figure.tokens.start, 30).and_then(|open| tokens.closing(open, 60));
        close.is_some_and(|close| close < bracket)
    };
    let near: Vec<&Figure> = figures
        .iter()
        .rev()
        .take_while(|it| it.tokens.start >= first)
        .filter(|it| !is_aside(it))
        .collect();
    if is_for_each {
        return near.into_iter().rfind(|it| it.is_stated);
    }
    let last = near.iter().find(|it| it.is_stated).or(near.first())?;
    let is_named_otherwise = (last.tokens.end..bracket).any(|at| {
        agreement.terms.definition_at(at).is_some() && last.tokens.end + 8 > at
            || tokens.is(at, ";")
    });
    let lead =
        last.tokens.start.saturating_sub(6 + usize::from(!last.is_stated))..last.tokens.start;
    let is_of_all = tokens.find(lead.clone(), &WORDS.altogether).is_some();
    let is_a_part = (near.len() > 1 || !last.is_stated)
        && !is_of_all
        && ([&WORDS.plus, &WORDS.minus, &WORDS.joiners]
            .iter()
            .any(|words| tokens.find(lead.clone(), words).is_some())
            || tokens.find(first..lead.end, &WORDS.splitting).is_some());
    (!is_named_otherwise && !is_a_part).then_some(*last)
}
