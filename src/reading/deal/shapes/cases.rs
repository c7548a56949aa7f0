//! Two cases that share one boundary: `if it is less than $5m …; if it is more than $5m …`.

use crate::reading::Agreement;
use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Measure};
use crate::reading::vocabulary::{WORDS, Words};

/// So many tokens may lie between the two cases.
const FARTHEST: usize = 130;
/// So many tokens before its boundary a case begins.
const REACH: usize = 25;
/// So many words behind two periods must be the same.
const SAME_WORDS: usize = 3;

pub(super) fn read(builder: &mut Builder<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let all: Vec<Mention<'_>> = mentions::all(agreement).collect();
    for (index, one) in all.iter().enumerate() {
        let near =
            all[index + 1..].iter().take_while(|it| it.tokens.start < one.tokens.end + FARTHEST);
        let Some(other) =
            near.into_iter().find(|it| Measure::of(it.value) == Measure::of(one.value))
        else {
            continue;
        };
        let place = || agreement.document.place_as_subject(one.start);
        for (low, high) in [(one, other), (other, one)] {
            let below = subject(agreement, low, &WORDS.below);
            // Between the two there may be a band in which neither applies.
            if below.is_some() && below == subject(agreement, high, &WORDS.above) {
                let why = format!("{} gives two cases, which cannot both apply.", place());
                builder.at_most(&low.quantity(), &high.quantity(), Surety::Likely, why);
            }
        }
        // `during the first 90 days after Closing …, and after the first 90 days after Closing`
        let behind =
            |it: &Mention<'_>| tokens.words_of(&(it.tokens.end..it.tokens.end + SAME_WORDS));
        let is =
            |it: &Mention<'_>, words| mentions::behind(agreement, it.tokens.start, words).is_some();
        if is(one, &WORDS.during_the_first)
            && is(other, &WORDS.after_the_first)
            && behind(one) == behind(other)
        {
            let why = format!("{} divides the time at one point.", place());
            builder.equal(&other.quantity(), &one.quantity(), Surety::Likely, why);
        }
    }
}

/// What a condition compares with a value and with nothing else: `the Debt` in `if the Debt is less than $5m,`.
fn subject<'a>(agreement: &'a Agreement, value: &Mention<'_>, words: &Words) -> Option<&'a str> {
    let tokens = &agreement.tokens;
    let verb = mentions::behind(agreement, value.tokens.start, words)?;
    let start = (tokens.sentence(verb, REACH).start..verb).rev();
    let start = start.into_iter().find_map(|at| tokens.phrase(at, &WORDS.conditions))?;
    let is_alone = tokens.is(value.tokens.end, ",")
        && !tokens.is_in(value.tokens.end + 1, &WORDS.item_joiners)
        && !tokens.is(value.tokens.end + 1, "but");
    (is_alone && start < verb).then(|| tokens.words_of(&(start..verb)))
}
