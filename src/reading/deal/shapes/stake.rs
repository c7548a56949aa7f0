//! A number of shares, and the part of a company's issued shares that it is said to be.

use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Operation, Quantity};
use crate::reading::vocabulary::WORDS;
use crate::values::number::Number;
use crate::values::parse::Value;

/// So many tokens behind a number of shares may say what they are.
const REACH: usize = 40;
/// With more numbers of issued shares, one would fit by chance.
const MOST_BASES: usize = 12;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let own = mentions::within(agreement, &agreement.document.outline.instruments[0].span);
    let counts: Vec<Mention<'_>> = own.filter(|it| counts_shares(agreement, it)).collect();
    let (mut stakes, mut issued) = (Vec::new(), Vec::new());
    for count in &counts {
        match stake(agreement, count) {
            Some(share) => stakes.push((count, share)),
            None => issued.extend(is_issued(agreement, count).then_some(count)),
        }
    }
    let clause = |it: &Mention<'_>| agreement.document.content.paragraph_at(it.start);
    let classes = issued.chunk_by(|one, other| clause(one) == clause(other));
    let sum = |all: &[&Mention<'_>]| Quantity::sum(all.iter().map(|it| it.quantity()).collect());
    let sums: Vec<Quantity> = classes.map(sum).collect();
    // Of several classes, one may have been missed.
    let is_one_class = |it: &&&Mention<'_>| {
        let (tokens, paragraphs) = (&agreement.tokens, &agreement.document.content.paragraphs);
        let words = tokens.within(&paragraphs[clause(it)].span);
        [&WORDS.preferred, &WORDS.share_classes]
            .iter()
            .all(|it| tokens.find(words.clone(), it).is_none())
    };
    let only = issued.first().filter(is_one_class).map(|it| it.quantity());
    let only = only.filter(|_| issued.iter().all(|it| it.value == issued[0].value));
    if let Some(only) = only.as_ref().filter(|_| builder.is_a_resale()) {
        let why = "No more shares can be sold than have been issued.".into();
        builder.at_most(&Quantity::Role("shares"), only, Surety::Likely, why);
    }
    for (count, share) in stakes.into_iter().filter(|_| issued.len() <= MOST_BASES) {
        let of = |base: &Quantity| match &share {
            Some(share) => share.quantity().with(Operation::Product, base.clone()),
            None => base.clone(),
        };
        // The shares may be of one class, or be new and add to those that are issued.
        let singles = issued.iter().map(|it| it.quantity());
        let enlarged = sums.iter().map(|it| it.clone().with(Operation::Sum, count.quantity()));
        let mut bases = sums.iter().cloned().chain(singles).chain(enlarged);
        let fits = |base: &Quantity| match &share {
            Some(share) => builder.is_share(&share.quantity(), &count.quantity(), base),
            None => builder.agrees(&count.quantity(), base),
        };
        let is_near = |base: &&Quantity| {
            builder
                .percentage(&count.quantity(), &of(base))
                .is_some_and(|it| (66..151).contains(&it))
        };
        let base = match (bases.find(fits), only.as_ref().filter(is_near)) {
            (Some(base), _) if builder.agrees(&count.quantity(), &of(&base)) => base,
            (None, Some(only)) => only.clone(),
            _ => continue,
        };
        let place = agreement.document.place_as_subject(count.start);
        let why = format!("{place} says what part of the issued shares these are.");
        builder.equal(&count.quantity(), &of(&base), Surety::Likely, why);
    }
}

fn counts_shares(agreement: &Agreement, count: &Mention<'_>) -> bool {
    let (tokens, own) = (&agreement.tokens, &count.tokens);
    let near = own.start.saturating_sub(2)..own.end + 4;
    matches!(count.value, Value::Count(size) if *size > Number::ONE)
        && [&WORDS.pieces, &WORDS.of_which].iter().any(|it| tokens.find(near.clone(), it).is_some())
}

/// The tokens behind a number that are about it.
fn own_words(agreement: &Agreement, count: &Mention<'_>) -> std::ops::Range<usize> {
    let words = count.tokens.end..agreement.tokens.sentence(count.tokens.end, REACH).end;
    let next = mentions::among(agreement, &words).find(|it| matches!(it.value, Value::Count(_)));
    words.start..next.map_or(words.end, |it| it.tokens.start)
}

/// `600 shares, representing 60% of the issued shares`. The inner `None` is for all of them.
fn stake<'a>(agreement: &'a Agreement, count: &Mention<'_>) -> Option<Option<Mention<'a>>> {
    let (tokens, words) = (&agreement.tokens, own_words(agreement, count));
    let link = tokens.find(words.clone(), &WORDS.constituting)?.end;
    let link = tokens.phrase(link, &WORDS.roughly).unwrap_or(link);
    let share = mentions::among(agreement, &(link..link + 1)).next();
    let end = match &share {
        Some(share) => matches!(share.value, Value::Percent(_)).then_some(share.tokens.end)?,
        None => tokens.phrase(link, &WORDS.all_of)?,
    };
    let sentence = tokens.sentence(count.tokens.start, 2 * REACH);
    // Several holders, or several classes, may make up the stake between them.
    let others = mentions::among(agreement, &(sentence.start..count.tokens.start));
    let is_one_of_several = others.into_iter().any(|it| counts_shares(agreement, &it));
    let is_of_the_capital = tokens.find(end..end + 6, &WORDS.issued).is_some();
    let is_of_another_day = tokens.find(end..sentence.end, &WORDS.dilutions).is_some();
    let is_anothers = is_of_another_company(agreement, end..sentence.end.min(end + 14));
    (is_of_the_capital && !is_of_another_day && !is_anothers && !is_one_of_several).then_some(share)
}

/// `1,000 shares are issued`, but not `1,000 shares, of which`.
fn is_issued(agreement: &Agreement, count: &Mention<'_>) -> bool {
    let (tokens, words) = (&agreement.tokens, own_words(agreement, count));
    tokens.find(words.clone(), &WORDS.issued).is_some_and(|word| {
        let between = words.start..word.start;
        between.len() < 12
            && !is_of_another_company(agreement, tokens.sentence(word.start, 2 * REACH))
            && tokens.find(between.start + 1..between.end, &WORDS.of_which).is_none()
            && [&WORDS.reserved, &WORDS.future]
                .iter()
                .all(|it| tokens.find(between.clone(), it).is_none())
    })
}

fn is_of_another_company(agreement: &Agreement, words: std::ops::Range<usize>) -> bool {
    [&WORDS.purchasers, &WORDS.subsidiaries]
        .iter()
        .any(|it| agreement.tokens.find(words.clone(), it).is_some())
}
