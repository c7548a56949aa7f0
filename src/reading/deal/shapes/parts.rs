//! A whole and its parts: `consisting of (i) … (ii) …`, `of which …`.

use std::ops::Range;

use super::lists::{LONGEST, items, unmarked};
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Measure, Quantity, model, payments};
use crate::reading::terms::Form;
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

/// So many tokens before its lead-in stands the whole.
const REACH: usize = 70;

pub(super) fn read(builder: &mut Builder<'_>) {
    let tokens = &builder.agreement.tokens;
    let mut done = 0;
    for at in 0..tokens.len() {
        if let Some(end) = tokens.phrase(at, &WORDS.splitting).filter(|_| at >= done) {
            done = end;
            listed(builder, at..end);
        } else if let Some(end) = tokens.phrase(at, &WORDS.of_which)
            && parts_of_an_amount(builder, at..end).is_none()
        {
            of_which(builder, at..end);
        }
    }
}

/// The quantities of one measure that some words hold, but for prices of a piece.
fn quantities(
    builder: &Builder<'_>,
    words: Range<usize>,
    fits: impl Fn(Measure) -> bool,
) -> Vec<Quantity> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let (mut found, mut at) = (Vec::new(), words.start);
    while at < words.end {
        let is_a_start =
            agreement.terms.use_at(at).is_some() || builder.meanings.stated_at(at).is_some();
        let Some(phrase) = builder.meanings.at(at).filter(|_| is_a_start) else {
            at += 1;
            continue;
        };
        at = phrase.tokens.end;
        let value = builder.value(&phrase.quantity);
        let is_counted =
            !matches!(value, Some(Value::Count(_))) || builder.meanings.behind_noun(&phrase) > at;
        if value.is_some_and(|value| fits(Measure::of(&value)))
            && is_counted
            && tokens.phrase(at, &WORDS.per).is_none()
        {
            found.push(phrase.quantity);
        }
    }
    found
}

fn is_money(measure: Measure) -> bool {
    matches!(measure, Measure::Money(_))
}

/// The amount of a thing such as `the Note`: the one in the sentence that names it.
fn worth_of_a_term(
    builder: &Builder<'_>,
    item: &Range<usize>,
    measure: Measure,
) -> Option<Quantity> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let used = agreement
        .terms
        .use_at(item.start + usize::from(tokens.is_in(item.start, &WORDS.articles)))?;
    let bracket = agreement.terms.definitions_of(used.term).find_map(|it| match it.form {
        Form::Names(bracket) => Some(bracket),
        _ => None,
    })?;
    let mut amounts =
        quantities(builder, tokens.sentence(bracket, REACH).start..bracket, |own| own == measure);
    amounts.pop().filter(|_| amounts.is_empty())
}

fn listed(builder: &mut Builder<'_>, lead: Range<usize>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let items = items(builder, &lead);
    let sentence = tokens.sentence(lead.start, REACH).start;
    // `The capital is $5. It is divided into …`
    let is_a_pronoun = ["it", "es", "er", "sie"].contains(&tokens.word(sentence));
    let start = if is_a_pronoun {
        tokens.sentence(sentence.saturating_sub(2), REACH).start
    } else {
        sentence
    };
    let mut wholes = quantities(builder, start..lead.start, |measure| {
        matches!(measure, Measure::Money(_) | Measure::Count)
    });
    // `The price consists of`, where no term stands for it.
    let is_the_price =
        lead.start - start < 4 && mentions::behind(agreement, lead.start, &WORDS.price).is_some();
    if wholes.is_empty()
        && is_the_price
        && agreement.document.outline.instrument_at(tokens.span(start).start) == 0
    {
        wholes.push(Quantity::Role("price"));
    }
    let Some((whole, value)) = wholes.last().and_then(|whole| Some((whole, builder.value(whole)?)))
    else {
        return;
    };
    if items.len() < 2
        || tokens.find(lead.start.saturating_sub(3)..lead.start, &WORDS.adjusting).is_some()
        || wholes.iter().any(|other| {
            builder.are_alike(other, whole) && builder.value(other).as_ref() != Some(&value)
        })
    {
        return;
    }
    let (measure, mut parts, mut is_complete, mut is_plain) =
        (Measure::of(&value), Vec::new(), true, true);
    let (mut foreign, mut worded) = (Vec::new(), Vec::new());
    for item in &items {
        let first_sentence = item.start..tokens.sentence(item.start + 8, LONGEST).end.min(item.end);
        let mut own = quantities(builder, first_sentence.clone(), |own| own == measure);
        own.retain(|part| {
            !matches!(part, Quantity::Term(_)) || builder.value(part).as_ref() != Some(&value)
        });
        let is_qualified = tokens.find(first_sentence.clone(), &WORDS.qualifiers).is_some();
        if tokens.find(first_sentence.clone(), &WORDS.alternatives).is_some() {
            return;
        }
        if own.is_empty() {
            let amounts = quantities(builder, first_sentence.clone(), is_money);
            foreign.extend(amounts.into_iter().next());
        }
        is_plain &= own.len() == 1;
        match own
            .into_iter()
            .next()
            .or_else(|| worth_of_a_term(builder, item, measure))
            .filter(|part| !is_qualified && builder.spans(part) != builder.spans(whole))
        {
            Some(part) => {
                worded.push((part.clone(), first_sentence));
                parts.push(part);
            }
            None => is_complete = false,
        }
    }
    let place = agreement.document.place_as_subject(tokens.span(lead.start).start);
    let is_deducted = items.iter().any(|item| {
        tokens.find(item.start.saturating_sub(3)..item.start + 1, &WORDS.minus).is_some()
    });
    if is_deducted {
        return;
    }
    builder.mixes_currencies(whole, &[&parts[..], &foreign].concat(), &place);
    if parts.is_empty() {
        return;
    }
    payments::read_parts(builder, whole, &worded);
    if is_complete {
        let surety = if is_plain { Surety::Certain } else { Surety::Likely };
        builder.equal(
            whole,
            &Quantity::sum(parts),
            surety,
            format!("{place} lists the parts of this whole."),
        );
    } else {
        builder.at_most(
            &Quantity::sum(parts),
            whole,
            Surety::Likely,
            format!("{place} lists parts of this whole, which cannot come to more."),
        );
    }
}

/// `$5m, of which $4m is paid at once and $1m later`. The list may leave a part out.
fn parts_of_an_amount(builder: &mut Builder<'_>, link: Range<usize>) -> Option<()> {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let sentence = tokens.sentence(link.start, LONGEST);
    // `Davon sind …` speaks of the sentence before it.
    let start = tokens.sentence(link.start.saturating_sub(2), REACH).start.min(sentence.start);
    let start = if sentence.start == link.start { start } else { sentence.start };
    let whole = quantities(builder, start..link.start, is_money).pop()?;
    let rest = link.end..sentence.end;
    let is_open = [&WORDS.qualifiers, &WORDS.alternatives, &WORDS.of_which]
        .iter()
        .any(|it| tokens.find(rest.clone(), it).is_some());
    let first = |item: Range<usize>| {
        Some((quantities(builder, item.clone(), is_money).into_iter().next()?, item))
    };
    let worded: Vec<_> = unmarked(builder, rest).into_iter().map(first).collect::<Option<_>>()?;
    let parts: Vec<Quantity> = worded.iter().map(|(part, _)| part.clone()).collect();
    if parts.len() < 2 || is_open {
        return None;
    }
    let place = agreement.document.place_as_subject(tokens.span(link.start).start);
    if builder.mixes_currencies(&whole, &parts, &place) {
        return Some(());
    }
    payments::read_parts(builder, &whole, &worded);
    let sum = Quantity::sum(parts);
    let size = |it: &Quantity| builder.value(it).as_ref().and_then(model::number).cloned();
    // Parts that come to nearly the whole are meant as all of it.
    let is_complete = &size(&sum)? * &10.into() > &size(&whole)? * &9.into();
    let why = format!("{place} lists parts of this whole.");
    match is_complete {
        true => builder.equal(&whole, &sum, Surety::Likely, why),
        false => builder.at_most(&sum, &whole, Surety::Likely, why),
    }
    Some(())
}

/// `10,000 shares, of which 4,000 are issued`, `10,000 shares, 4,000 of which are issued`
fn of_which(builder: &mut Builder<'_>, link: Range<usize>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let sentence = tokens.sentence(link.start, REACH);
    let is_a_size = |it: &Mention<'_>| {
        matches!(it.value, Value::Count(_) | Value::Money(..))
            && tokens.phrase(it.tokens.end, &WORDS.per).is_none()
            && !tokens
                .words_of(&(it.tokens.start.saturating_sub(3)..it.tokens.start))
                .contains("par value")
            && !tokens.is(it.tokens.end, "par")
    };
    let mut before =
        mentions::among(agreement, &(sentence.start..link.start)).filter(is_a_size).rev();
    let after = mentions::among(agreement, &(link.end..sentence.end))
        .next()
        .filter(|it| it.tokens.start <= link.end + 1 && is_a_size(it));
    let is_inverted = !tokens.is(link.start.wrapping_sub(1), ",") && after.is_none();
    let Some(part) =
        after.or_else(|| before.next().filter(|it| is_inverted && it.tokens.end + 1 >= link.start))
    else {
        return;
    };
    // A part that was named before is no whole.
    let is_a_part = |it: &Mention<'_>| {
        tokens.find(it.tokens.end..it.tokens.end + 2, &WORDS.of_which).is_some()
            && !tokens.is(it.tokens.end + 1, ",")
            && tokens.is(it.tokens.start.wrapping_sub(1), ",")
            || mentions::behind(agreement, it.tokens.start, &WORDS.of_which).is_some()
    };
    let Some(whole) = before.next().filter(|whole| {
        !is_a_part(whole)
            && !tokens.is_in(whole.tokens.start.wrapping_sub(1), &WORDS.joiners)
            && whole.tokens.end + 30 > part.tokens.start
    }) else {
        return;
    };
    let why = format!(
        "{} gives the one as a part of the other.",
        agreement.document.place_as_subject(part.start)
    );
    builder.at_most(&part.quantity(), &whole.quantity(), Surety::Likely, why);
}
