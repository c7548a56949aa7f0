//! A sentence whose figures make up a whole, however it is worded.
//!
//! A few words tell the whole from its parts: `for a total of`, `the balance of`, `of which`. Words
//! alone do not show that a list is complete, so the parts must also come near the whole.

mod passage;

use std::ops::Range;

use super::lists::{self, LONGEST};
use super::sizes;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::meanings::Phrase;
use crate::reading::deal::{Builder, Measure, Operation, Quantity, mentions, model, payments};
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;
use passage::Passage;

/// So many tokens may lie between a figure and the words that say what it is.
const REACH: usize = 10;

struct Division {
    whole: Quantity,
    parts: Vec<Phrase>,
    /// In percent of the whole: what the parts must come to, to be meant as all of it.
    complete: Range<i64>,
}

/// `settled` are tokens of the sentences whose parts have been tied.
pub(super) fn read(builder: &mut Builder<'_>, settled: &[usize]) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let colons = (0..tokens.len()).filter(|at| tokens.is(*at, ":") && tokens.is_break(at + 1));
    let numbers = mentions::all(agreement).filter(|it| model::number(it.value).is_some());
    let mut starts: Vec<usize> = numbers.map(|it| it.tokens.start).chain(colons).collect();
    starts.sort_unstable();
    let mut done = 0;
    for start in starts {
        if start < done {
            continue;
        }
        let sentence = tokens.sentence(start, LONGEST);
        done = sentence.end;
        let limbs = lists::limbs_below(builder, sentence.end);
        let end = limbs.last().map_or(done, |last| last.end.min(done + LONGEST));
        // `Davon sind …` speaks of the sentence before it.
        let first = match tokens.phrase(sentence.start, &WORDS.of_which) {
            Some(_) => tokens.sentence(sentence.start.saturating_sub(2), LONGEST).start,
            None => sentence.start,
        };
        // The rest may follow the other parts in a sentence of its own.
        let figure =
            tokens.find(first..start, &WORDS.remainders).filter(|it| it.end + REACH > start);
        let first = figure.map_or(first, |_| {
            let content = &agreement.document.content;
            let paragraph = &content.paragraphs[content.paragraph_at(tokens.span(start).start)];
            tokens.at(paragraph.span.start).max(first.saturating_sub(LONGEST))
        });
        let next = settled.get(settled.partition_point(|at| *at < first));
        if next.is_none_or(|at| *at >= end) {
            tie_all(builder, first..end);
            // A long sentence may have a sum in each of its items.
            let stops: Vec<usize> = (first..end).filter(|at| tokens.is(*at, ";")).collect();
            let starts = [first].into_iter().chain(stops.iter().map(|stop| stop + 1));
            for (start, stop) in
                starts.zip(stops.iter().chain([&end])).filter(|_| !stops.is_empty())
            {
                tie_all(builder, start..*stop);
            }
        }
    }
}

fn tie_all(builder: &mut Builder<'_>, words: Range<usize>) {
    let mut all = sizes::among(builder, words.clone());
    // `80% of the Price` is both an amount and a percentage.
    all.retain(|(_, measure)| *measure != Measure::Percent);
    let shares = mentions::among(builder.agreement, &words)
        .filter(|it| matches!(it.value, Value::Percent(_)));
    all.extend(
        shares.map(|it| (Phrase { quantity: it.quantity(), tokens: it.tokens }, Measure::Percent)),
    );
    let mut measures: Vec<Measure> = Vec::new();
    for (_, measure) in &all {
        let is_known = |known: &Measure| is_alike(*known, *measure);
        if measures.iter().any(is_known) || matches!(measure, Measure::Date | Measure::Period) {
            continue;
        }
        measures.push(*measure);
        let figures = all.iter().filter(|it| is_alike(it.1, *measure)).map(|it| it.0.clone());
        let division =
            Passage::new(builder, words.clone(), *measure, figures).and_then(|passage| {
                let division = passage.division()?;
                Some((passage.sum(&division.parts), passage.is_closed(&division.parts), division))
            });
        if let Some((sum, is_closed, division)) = division {
            tie(builder, &division, &sum, is_closed);
        }
    }
}

/// A part in another currency is still a part.
fn is_alike(one: Measure, other: Measure) -> bool {
    std::mem::discriminant(&one) == std::mem::discriminant(&other)
}

fn tie(builder: &mut Builder<'_>, division: &Division, sum: &Quantity, is_closed: bool) {
    let Division { whole, parts, complete } = division;
    let start = builder.agreement.tokens.span(parts[0].tokens.start).start;
    let place = builder.agreement.document.place_as_subject(start);
    let quantities: Vec<Quantity> = parts.iter().map(|part| part.quantity.clone()).collect();
    if is_closed && builder.mixes_currencies(whole, &quantities, &place) {
        return;
    }
    let why = format!("{place} lists the parts of this whole.");
    // Where some of the figures make up the whole, the others are about something else.
    let mut choices = (1..1_u32 << parts.len()).filter(|it| it.count_ones() > 1).map(|choice| {
        let chosen = quantities.iter().enumerate().filter(|(at, _)| choice >> at & 1 == 1);
        Quantity::sum(chosen.map(|(_, part)| part.clone()).collect())
    });
    let exact = Some(sum.clone()).filter(|sum| builder.agrees(whole, sum));
    let exact = exact.or_else(|| choices.find(|sum| builder.agrees(whole, sum)));
    let is_near = builder.percentage(sum, whole).is_some_and(|it| complete.contains(&it));
    // What is missing may be a part that another clause holds back or pays ahead.
    let gap = builder.value(&whole.clone().with(Operation::Difference, sum.clone()));
    let others =
        ["deposit", "escrow"].into_iter().filter_map(|it| builder.value(builder.role(it)?));
    let mut others =
        others.filter(|it| quantities.iter().all(|part| builder.value(part).as_ref() != Some(it)));
    let is_explained = others.any(|it| Some(it) == gap);
    let is_meant = is_closed && !is_explained && (is_near || builder.ends_alike(whole, sum));
    if let Some(sum) = exact.as_ref().or(is_meant.then_some(sum)) {
        let ends = parts[1..].iter().map(|next| next.tokens.start);
        let end = builder.agreement.tokens.sentence(parts[parts.len() - 1].tokens.end, LONGEST).end;
        let items = parts.iter().zip(ends.chain([end]));
        let items = items.map(|(it, end)| Phrase { tokens: it.tokens.start..end, ..it.clone() });
        payments::read_parts(builder, whole, &items.collect::<Vec<_>>(), exact.is_none());
        builder.equal(whole, sum, Surety::Likely, why);
    }
}
