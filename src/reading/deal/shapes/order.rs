//! What must come first: signing before a deadline, a period's start before its end, a floor below its ceiling.

use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Quantity};
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::language::Language;
use crate::values::parse::Value;

/// So many tokens before a date may say whether it is past or to come.
const REACH: usize = 45;

pub(super) fn read(builder: &mut Builder<'_>) {
    let agreement = builder.agreement;
    let all: Vec<Mention<'_>> = mentions::all(agreement).collect();
    for pair in all.windows(2) {
        range(builder, &pair[0], &pair[1]);
        single_and_total(builder, &pair[0], &pair[1]);
    }
    // A restated agreement keeps the deadlines of the one that it replaces.
    let is_restated =
        agreement.title_of(&agreement.document.outline.instruments[0]).contains("restated");
    let signing = Quantity::Role("signing");
    for date in all.iter().filter(|it| matches!(it.value, Value::Date(_))) {
        let document = &agreement.document;
        if document.outline.instrument_at(date.start) > 0
            || !matches!(document.part_at(date.start), Part::Clauses | Part::Recitals)
        {
            continue;
        }
        let place = document.place_as_subject(date.start);
        if is_past(agreement, date) || is_named(builder, date, &WORDS.bygone_names) {
            let why =
                format!("{place} speaks of this date as past, so it cannot be after signing.");
            builder.at_most(&date.quantity(), &signing, Surety::Likely, why);
        } else if !is_restated
            && document.part_at(date.start) == Part::Clauses
            && (is_to_come(agreement, date) || is_named(builder, date, &WORDS.coming_names))
        {
            let why = format!(
                "{place} sets this date for something still to come, so it cannot be before signing."
            );
            builder.at_most(&signing, &date.quantity(), Surety::Likely, why);
        }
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
    let link =
        link + usize::from(["and", "but", "nor", "und", "aber"].contains(&tokens.word(link)));
    let is_a_range = mentions::behind(agreement, low.tokens.start, starts).is_some()
        && tokens.phrase(link, ends) == Some(high.tokens.start);
    // `postponed from 30 June to 31 May`
    let is_a_change = is_date
        && tokens
            .find(tokens.sentence(low.tokens.start, 15).start..low.tokens.start, &WORDS.changes)
            .is_some();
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

/// Whether the name that a date is given has one of these words.
fn is_named(builder: &Builder<'_>, date: &Mention<'_>, names: &Words) -> bool {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let definitions = &agreement.terms.definitions;
    let next = definitions.partition_point(|it| it.span.start < date.start);
    (next.saturating_sub(1)..definitions.len().min(next + 1)).any(|index| {
        builder.meanings.of_definition(index) == Some(&date.quantity())
            && tokens.find(definitions[index].tokens.clone(), names).is_some()
    })
}

/// The token at which a date starts, with the time of day before it.
fn with_its_time(agreement: &Agreement, date: &Mention<'_>) -> usize {
    let (tokens, start) = (&agreement.tokens, date.tokens.start);
    let start = start - usize::from(tokens.is(start.wrapping_sub(1), "the"));
    let hour = (start.saturating_sub(14)..start)
        .find(|at| tokens.is_in(*at, &WORDS.hours) && tokens.is(start - 1, "on"));
    hour.map_or(start, |hour| {
        (hour.saturating_sub(3)..hour)
            .find(|at| tokens.word(*at).starts_with(char::is_numeric))
            .unwrap_or(hour)
    })
}

fn is_past(agreement: &Agreement, date: &Mention<'_>) -> bool {
    let tokens = &agreement.tokens;
    let Some(cue) = mentions::behind(agreement, date.tokens.start, &WORDS.past_dates) else {
        return is_reported(agreement, date);
    };
    let is_a_start = tokens.phrase(date.tokens.end, &WORDS.period_ends).is_some()
        || tokens.is_in(date.tokens.end, &WORDS.period_starts);
    let sentence = tokens.sentence(cue, REACH);
    // `shall deliver a certificate dated 1 May`
    let exists = mentions::dated_title(agreement, date).is_some_and(|title| {
        ["the", "certain"].contains(&tokens.word(title.start.wrapping_sub(1)))
            && tokens.is_in(title.end - 1, &WORDS.agreement)
    });
    exists || !is_a_start && tokens.find(sentence.start..cue, &WORDS.future).is_none()
}

/// `As of 1 May, 500 shares were outstanding`, `has delivered the accounts for the year ended 31 May`
fn is_reported(agreement: &Agreement, date: &Mention<'_>) -> bool {
    let tokens = &agreement.tokens;
    let sentence = tokens.sentence(date.tokens.start, REACH * 2);
    mentions::behind(agreement, with_its_time(agreement, date), &WORDS.reporting_dates).is_some()
        && tokens.find(sentence.clone(), &WORDS.reports).is_some()
        && tokens.find(sentence, &WORDS.prospects).is_none()
}

fn is_to_come(agreement: &Agreement, date: &Mention<'_>) -> bool {
    let tokens = &agreement.tokens;
    let Some(cue) = mentions::behind(agreement, with_its_time(agreement, date), &WORDS.deadlines)
    else {
        return false;
    };
    let lead = tokens.sentence(cue, REACH * 2).start..cue;
    let near = lead.end.saturating_sub(8).max(lead.start)..lead.end;
    // The last verb tells: `shall pay the taxes that accrued on or before 1 May` sets no deadline.
    let is_about_the_past = tokens.find(near, &WORDS.past).is_some();
    let is_a_duty = tokens.find(lead, &WORDS.future).is_some()
        || agreement.document.language == Language::German;
    is_a_duty && !is_about_the_past
}
