//! Arithmetic with its result beside it: `20% of the Price, being $4m`, `2 x $5 = $10`.

use super::sizes;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::meanings::Phrase;
use crate::reading::deal::mentions;
use crate::reading::deal::quantity::{Operation, are_near};
use crate::reading::deal::{Builder, Quantity};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::values::calendar::TimeUnit;
use crate::values::parse::Value;

/// By so many days an agreement's holidays, which are not known, may move a business day.
const HOLIDAYS: u8 = 4;
const OPERATORS: [&str; 10] = ["+", "-", "–", "−", "/", "x", "×", "*", "÷", "^"];

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let terms = agreement.terms.uses.iter().map(|used| used.tokens.start);
    let mut starts: Vec<usize> =
        mentions::all(agreement).map(|it| it.tokens.start).chain(terms).collect();
    starts.sort_unstable();
    let mut done = 0;
    for start in starts {
        let Some(left) = Some(start)
            .filter(|start| *start >= done)
            .and_then(|start| sizes::starting_at(builder, start))
        else {
            continue;
        };
        done = left.tokens.end;
        let Some((right, surety)) = result(builder, &left) else { continue };
        let is_worked = |phrase: &Phrase| matches!(phrase.quantity, Quantity::Apply(..));
        // `within 30 days after signing, or 1 May` may name another day.
        let is_a_choice = matches!(builder.value(&left.quantity), Some(Value::Date(_)))
            && agreement.tokens.find(left.tokens.end..right.tokens.start, &WORDS.choices).is_some();
        if (is_worked(&left) || is_worked(&right))
            && !is_a_choice
            && is_whole(builder, &left, &right)
        {
            let place = agreement.document.place_as_subject(agreement.tokens.span(start).start);
            let (figure, sum) = if is_worked(&left) { (right, left) } else { (left, right) };
            let has_a_role =
                |it: &Phrase| it.quantity.leaves().iter().any(|it| matches!(it, Quantity::Role(_)));
            let surety =
                if has_a_role(&sum) || has_a_role(&figure) { Surety::Likely } else { surety };
            let why = format!("{place} works this out.");
            let is_business = |it: &&Quantity| matches!(builder.value(it), Some(Value::Period(it)) if it.unit == TimeUnit::BusinessDay);
            if sum.quantity.leaves().iter().any(is_business) {
                builder.within_days(HOLIDAYS, &figure.quantity, &sum.quantity, why);
            } else {
                let sum = worked_out(builder, &sum.quantity, &figure.quantity);
                builder.equal(&figure.quantity, sum, surety, why);
            }
        }
    }
}

/// In `A less 10% of B (being $5m)`, the figure may be that of the last part alone.
fn worked_out<'a>(builder: &Builder<'_>, sum: &'a Quantity, figure: &Quantity) -> &'a Quantity {
    let fits = |part: &Quantity| {
        builder.value(part).zip(builder.value(figure)).is_some_and(|(a, b)| are_near(&a, &b))
    };
    match sum {
        Quantity::Apply(Operation::Sum | Operation::Difference, parts)
            if !builder.agrees(figure, sum) =>
        {
            let last = parts.last().filter(|last| !matches!(last, Quantity::Stated(_)));
            last.filter(|last| builder.agrees(figure, last) || fits(last) && !fits(sum))
                .unwrap_or(sum)
        }
        _ => sum,
    }
}

/// The quantity that is given as the same as another.
fn result(builder: &Builder<'_>, left: &Phrase) -> Option<(Phrase, Surety)> {
    let tokens = &builder.agreement.tokens;
    let end = builder.meanings.behind_noun(left);
    // `$5m (the “Escrow”), being …`
    let names =
        |close: &usize| (end..*close).any(|at| builder.agreement.terms.definition_at(at).is_some());
    let end = tokens.closing(end, 12).filter(names).map_or(end, |close| close + 1);
    let opens = tokens.is(end, "(");
    let link = end + usize::from(opens || tokens.is(end, ","));
    let is_a_day = |article: usize| {
        let day = sizes::starting_at(builder, article + 1).filter(|_| tokens.is(article, "the"));
        day.is_some_and(|day| {
            tokens.find(day.tokens.clone(), &WORDS.anniversaries).is_some()
                && !tokens.is_in(tokens.skip(day.tokens.end, ","), &WORDS.joiners)
        })
    };
    let (start, surety) = match tokens.phrase(link, &WORDS.equals) {
        Some(start) => (tokens.skip(start, ","), Surety::Certain),
        None if tokens.is(link, "or") && link > end => (link + 1, Surety::Likely),
        // `1 May, the first anniversary of`
        None if link > end && !opens && is_a_day(link) => (link + 1, Surety::Likely),
        None => (opens.then_some(link)?, Surety::Likely),
    };
    // German repeats its preposition: `auf 20 %, also auf EUR 5`.
    let right = sizes::starting_at(builder, start).or_else(|| {
        builder
            .meanings
            .at(start + 1)
            .filter(|_| ["auf", "von", "um"].contains(&tokens.word(start)))
    })?;
    let behind = builder.meanings.behind_noun(&right);
    let is_a_choice =
        (behind..behind + 4).any(|at| ["whichever", "if", "whatever"].contains(&tokens.word(at)));
    (!is_a_choice && (surety == Surety::Certain || !opens || tokens.is(behind, ")")))
        .then_some((right, surety))
}

/// Whether neither side is only the end or the start of a longer sum.
fn is_whole(builder: &Builder<'_>, left: &Phrase, right: &Phrase) -> bool {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let mut start = left.tokens.start;
    while start + 3 > left.tokens.start
        && (tokens.is_in(start.wrapping_sub(1), &WORDS.articles)
            || tokens.kind(start.wrapping_sub(1)) == Kind::Marker
            || tokens.is(start.wrapping_sub(1), "("))
    {
        start -= 1;
    }
    let end = builder.meanings.behind_noun(right);
    let is_a_choice = [&WORDS.least, &WORDS.greatest]
        .iter()
        .any(|words| tokens.find(tokens.sentence(start, 25).start..start, words).is_some());
    let starts_before = OPERATORS.contains(&tokens.word(start.wrapping_sub(1)))
        || mentions::follows_an_operator(agreement, start);
    let goes_on = OPERATORS.contains(&tokens.word(end)) || mentions::goes_on(agreement, end);
    !starts_before && !goes_on && !is_a_choice
}
