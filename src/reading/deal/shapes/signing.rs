//! What has happened lies before signing, and what is to be done lies after it.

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
    // A restated agreement keeps the deadlines of the one that it replaces.
    let is_restated =
        agreement.title_of(&agreement.document.outline.instruments[0]).contains("restated");
    let signing = Quantity::Role("signing");
    for date in mentions::all(agreement).filter(|it| matches!(it.value, Value::Date(_))) {
        let (date, document) = (&date, &agreement.document);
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
    // `signed by the Buyer on 1 May`
    let done = || {
        let lead = tokens.sentence(date.tokens.start, 8).start..date.tokens.start;
        let verb = tokens.find(lead, &WORDS.done)?.start;
        tokens.is(date.tokens.start - 1, "on").then_some(verb)
    };
    let cue = mentions::behind(agreement, date.tokens.start, &WORDS.past_dates).or_else(done);
    let Some(cue) = cue else {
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
        return is_appointed(agreement, date);
    };
    let lead = tokens.sentence(cue, REACH * 2).start..cue;
    let near = lead.end.saturating_sub(8).max(lead.start)..lead.end;
    // The last verb tells: `shall pay the taxes that accrued on or before 1 May` sets no deadline.
    let is_about_the_past = tokens.find(near, &WORDS.past).is_some();
    // `No later than 1 May, the Seller shall`
    let subject = date.tokens.end..tokens.sentence(date.tokens.end, 6).end;
    let leads_to_a_duty = tokens.is(subject.start, ",")
        && mentions::behind(agreement, date.tokens.start, &WORDS.latest).is_some()
        && tokens.find(subject, &WORDS.future).is_some();
    let is_a_duty = leads_to_a_duty
        || tokens.find(lead, &WORDS.future).is_some()
        || agreement.document.language == Language::German;
    is_a_duty && !is_about_the_past
}

/// `shall pay the rest on 1 May`, but not `shall pay what is owed on 1 May`.
fn is_appointed(agreement: &Agreement, date: &Mention<'_>) -> bool {
    let (tokens, on) = (&agreement.tokens, date.tokens.start.wrapping_sub(1));
    if !tokens.is(on, "on") {
        return false;
    }
    let lead = tokens.sentence(on, REACH / 3).start..on;
    lead.clone().rfind(|at| tokens.is_in(*at, &WORDS.appointing)).is_some_and(|verb| {
        let is_a_participle =
            |at: usize| !tokens.is_capitalised(at) && tokens.word(at).ends_with("ed");
        let is_about_its_object = (verb + 1..on).any(|at| {
            is_a_participle(at)
                || tokens.is_in(at, &WORDS.past)
                || tokens.is_any(
                    at,
                    &["as", "that", "which", "record", "existence", "payable", "paid", "held"],
                )
        });
        let is_a_duty = tokens.find(lead.start..verb, &WORDS.future).is_some();
        (is_a_duty || verb + 1 == on) && !is_about_its_object
    })
}
