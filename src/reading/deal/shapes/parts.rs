//! A whole and its parts: `consisting of (i) … (ii) …`, `of which …`.

use std::ops::Range;

use crate::document::label;
use crate::document::outline::Kind as ClauseKind;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Measure, Quantity, model};
use crate::reading::terms::Form;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

/// So many tokens before its lead-in stands the whole.
const REACH: usize = 70;
/// A sentence with a list may be so long.
const LONGEST: usize = 400;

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

/// The tokens of each item of the list behind a lead-in: limbs below it, or markers in its sentence.
fn items(builder: &Builder<'_>, lead: &Range<usize>) -> Vec<Range<usize>> {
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
    for item in &items {
        let first_sentence = item.start..tokens.sentence(item.start + 8, LONGEST).end.min(item.end);
        let mut own = quantities(builder, first_sentence.clone(), |own| own == measure);
        own.retain(|part| {
            !matches!(part, Quantity::Term(_)) || builder.value(part).as_ref() != Some(&value)
        });
        let is_qualified = tokens.find(first_sentence.clone(), &WORDS.qualifiers).is_some();
        if tokens.find(first_sentence, &WORDS.alternatives).is_some() {
            return;
        }
        is_plain &= own.len() == 1;
        match own
            .into_iter()
            .next()
            .or_else(|| worth_of_a_term(builder, item, measure))
            .filter(|part| !is_qualified && builder.spans(part) != builder.spans(whole))
        {
            Some(part) => parts.push(part),
            None => is_complete = false,
        }
    }
    let place = agreement.document.place_as_subject(tokens.span(lead.start).start);
    let is_deducted = items.iter().any(|item| {
        tokens.find(item.start.saturating_sub(3)..item.start + 1, &WORDS.minus).is_some()
    });
    if parts.is_empty() || is_deducted {
        return;
    }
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
    let is_money = |measure| matches!(measure, Measure::Money(_));
    let sentence = tokens.sentence(link.start, LONGEST);
    // `Davon sind …` speaks of the sentence before it.
    let start = tokens.sentence(link.start.saturating_sub(2), REACH).start.min(sentence.start);
    let start = if sentence.start == link.start { start } else { sentence.start };
    let whole = quantities(builder, start..link.start, is_money).pop()?;
    let rest = link.end..sentence.end;
    let is_open = [&WORDS.qualifiers, &WORDS.alternatives, &WORDS.of_which]
        .iter()
        .any(|it| tokens.find(rest.clone(), it).is_some());
    let first = |item: Range<usize>| quantities(builder, item, is_money).into_iter().next();
    let parts: Vec<Quantity> =
        unmarked(builder, rest).into_iter().map(first).collect::<Option<_>>()?;
    if parts.len() < 2 || is_open {
        return None;
    }
    let sum = Quantity::sum(parts);
    let size = |it: &Quantity| builder.value(it).as_ref().and_then(model::number).cloned();
    // Parts that come to nearly the whole are meant as all of it.
    let is_complete = &size(&sum)? * &10.into() > &size(&whole)? * &9.into();
    let place = agreement.document.place_as_subject(tokens.span(link.start).start);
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
