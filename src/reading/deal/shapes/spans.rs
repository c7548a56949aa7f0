//! A period with its first day and its last: `two years from 1 May 2030 to 30 April 2032`.

use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Operation};
use crate::reading::vocabulary::WORDS;
use crate::values::calendar::TimeUnit;
use crate::values::parse::Value;

/// So many tokens may lie between a period and its first day.
const REACH: usize = 6;

pub(super) fn read(builder: &mut Builder<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let all: Vec<Mention<'_>> = mentions::all(agreement).collect();
    let is_a_date = |it: &Mention<'_>| matches!(it.value, Value::Date(_));
    // The agreement's holidays are not known.
    let is_a_period = |it: &Mention<'_>| matches!(it.value, Value::Period(it) if it.unit != TimeUnit::BusinessDay);
    for three in all.windows(3) {
        let [first, second, end] = three else { continue };
        let link = tokens.skip(tokens.skip(second.tokens.end, ","), "and");
        if !is_a_date(end) || tokens.phrase(link, &WORDS.period_ends) != Some(end.tokens.start) {
            continue;
        }
        let between = first.tokens.end..second.tokens.start;
        let runs = is_a_period(first)
            && is_a_date(second)
            && between.len() <= REACH
            && mentions::behind(agreement, between.end, &WORDS.period_starts).is_some()
            && tokens.find(between.clone(), &WORDS.within_a_span).is_none();
        // `1 May, which may be extended by 30 days to 31 May`
        let is_put_off = is_a_date(first)
            && is_a_period(second)
            && tokens.sentence(between.end, 8 * REACH).contains(&first.tokens.start)
            && tokens.is_in(between.end - 1, &WORDS.by)
            && tokens.find(between, &WORDS.raising).is_some();
        let (start, period) = if runs { (second, first) } else { (first, second) };
        if runs || is_put_off {
            let place = agreement.document.place_as_subject(period.start);
            let why = format!("{place} gives a period with its first day and its last.");
            let worked = start.quantity().with(Operation::Sum, period.quantity());
            // A period may count its first day.
            builder.within_days(1, &end.quantity(), &worked, why);
        }
    }
}
