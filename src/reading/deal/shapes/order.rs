//! Two neighbouring values in order: a floor and its ceiling, a start and an end, a value and what it is raised to.

use crate::reading::deal::Builder;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::quantity::are_near;
use crate::reading::vocabulary::WORDS;
use crate::values::parse::Value;

/// So many tokens may lie between the two.
const REACH: usize = 45;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let all: Vec<Mention<'_>> = mentions::all(agreement).collect();
    for pair in all.windows(2) {
        range(builder, &pair[0], &pair[1]);
        window(builder, &pair[0], &pair[1]);
        change(builder, &pair[0], &pair[1]);
        single_and_total(builder, &pair[0], &pair[1]);
    }
}

/// `from 1 May until 30 June`, `more than $1m but less than $2m`
fn range(builder: &mut Builder<'_>, low: &Mention<'_>, high: &Mention<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let is_date = matches!(low.value, Value::Date(_));
    let (starts, ends) = if is_date {
        (&WORDS.period_starts, &WORDS.period_ends)
    } else {
        (&WORDS.floors, &WORDS.ceilings)
    };
    let link = tokens.skip(low.tokens.end, ",");
    let is_between = ["between", "zwischen"]
        .contains(&tokens.word(low.tokens.start.wrapping_sub(1)))
        && link + 1 == high.tokens.start
        && tokens.is_in(link, &WORDS.joiners);
    // `not less than 10 nor more than 30 days`
    let is_denied =
        tokens.is(link, "nor") && tokens.phrase(link + 1, &WORDS.floors) == Some(high.tokens.start);
    let link =
        link + usize::from(["and", "but", "nor", "und", "aber"].contains(&tokens.word(link)));
    let is_a_range = mentions::behind(agreement, low.tokens.start, starts).is_some()
        && (is_denied || tokens.phrase(link, ends) == Some(high.tokens.start));
    // `30 to 60 days`
    let is_a_range = is_a_range
        || matches!(low.value, Value::Period(_))
            && tokens.phrase(link, &WORDS.ranges) == Some(high.tokens.start)
            && tokens.phrase(high.tokens.end, &WORDS.before).is_none();
    // `postponed from 30 June to 31 May`
    let lead = tokens.sentence(low.tokens.start, 15).start..low.tokens.start;
    let is_a_change = (is_date || tokens.is_in(link, &WORDS.ranges))
        && [&WORDS.changes, &WORDS.lowering]
            .iter()
            .any(|it| tokens.find(lead.clone(), it).is_some());
    if (is_a_range || is_between) && !is_a_change {
        let place = agreement.document.place_as_subject(low.start);
        let why = if is_date {
            "a period, which cannot end before it begins"
        } else {
            "a range, whose floor cannot be above its ceiling"
        };
        builder.at_most(
            &low.quantity(),
            &high.quantity(),
            Surety::Certain,
            format!("{place} gives {why}."),
        );
    }
}

/// `no earlier than 7 days and no later than 5 days before Closing`
fn window(builder: &mut Builder<'_>, opens: &Mention<'_>, closes: &Mention<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let link = mentions::behind(agreement, closes.tokens.start, &WORDS.latest);
    if mentions::behind(agreement, opens.tokens.start, &WORDS.earliest).is_none()
        || link.is_none_or(|link| link > opens.tokens.end + 3)
    {
        return;
    }
    let counts_back = tokens.phrase(closes.tokens.end, &WORDS.before).is_some();
    let (low, high) = if counts_back { (closes, opens) } else { (opens, closes) };
    let place = agreement.document.place_as_subject(opens.start);
    let why = format!("{place} gives a window, which cannot close before it opens.");
    builder.at_most(&low.quantity(), &high.quantity(), Surety::Likely, why);
}

/// `5%, which may be increased to 9%`, `dated 1 May, as amended on 9 June`
fn change(builder: &mut Builder<'_>, old: &Mention<'_>, new: &Mention<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let between = old.tokens.end..new.tokens.start;
    let is_one_thought = tokens.sentence(between.end, REACH).contains(&old.tokens.start)
        && !between.clone().any(|at| tokens.is(at, ";"));
    if !is_one_thought || !matches!(old.value, Value::Date(_)) && !are_near(old.value, new.value) {
        return;
    }
    let to = mentions::behind(agreement, between.end, &WORDS.towards);
    // The verb follows the old value, or leads to it with `from`.
    let verbs = match tokens.is_in(old.tokens.start.wrapping_sub(1), &WORDS.from) {
        true if to == Some(between.start) => old.tokens.start.saturating_sub(8)..between.start,
        _ if tokens.find(between.clone(), &WORDS.relatives).is_some() => between.clone(),
        _ => 0..0,
    };
    let has = |words| to.is_some() && tokens.find(verbs.clone(), words).is_some();
    let amends = mentions::behind(agreement, between.end, &WORDS.amending)
        .is_some_and(|verb| verb <= between.start + 3);
    let (low, high) = match (has(&WORDS.raising) || amends, has(&WORDS.lowering)) {
        (true, false) => (old, new),
        (false, true) => (new, old),
        _ => return,
    };
    let place = agreement.document.place_as_subject(new.start);
    let why = format!("{place} says which way the one leads to the other.");
    builder.at_most(&low.quantity(), &high.quantity(), Surety::Likely, why);
}

/// `$50,000 individually or $200,000 in the aggregate`
fn single_and_total(builder: &mut Builder<'_>, single: &Mention<'_>, total: &Mention<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let sentence = tokens.sentence(single.tokens.start, REACH);
    let between = single.tokens.end..total.tokens.start;
    let is_joined = between.clone().any(|at| tokens.is_in(at, &WORDS.joiners))
        && !between.clone().any(|at| tokens.is(at, ";"));
    if !matches!(single.value, Value::Money(..))
        || between.len() > 25
        || !sentence.contains(&between.end)
        || !is_joined
    {
        return;
    }
    let lead = single.tokens.start.saturating_sub(10).max(sentence.start);
    let has = |words: std::ops::Range<usize>, list| tokens.find(words, list).is_some();
    let joiner =
        between.clone().find(|at| tokens.is_in(*at, &WORDS.joiners)).unwrap_or(between.end);
    if has(lead..joiner, &WORDS.singly)
        && !has(lead..joiner, &WORDS.jointly)
        && has(joiner..total.tokens.end + 3, &WORDS.jointly)
    {
        let place = agreement.document.place_as_subject(single.start);
        let why = format!("{place} gives one limit for a single case and one for all together.");
        builder.at_most(&single.quantity(), &total.quantity(), Surety::Likely, why);
    }
}
