//! Percentages in which parties share a whole, such as a cost.

use crate::reading::deal::builder::Surety;
use crate::reading::deal::mentions::{self, Mention};
use crate::reading::deal::{Builder, Quantity};
use crate::reading::vocabulary::WORDS;
use crate::values::number::Number;
use crate::values::parse::Value;

/// So many tokens before the shares may say that something is shared.
const REACH: usize = 70;

pub(super) fn read(builder: &mut Builder<'_>) {
    shares_of_a_whole(builder);
    mentions::all(builder.agreement).for_each(|share| equal_shares(builder, &share));
}

/// `shall each pay 50% of the fees`: there are two at least.
fn equal_shares(builder: &mut Builder<'_>, share: &Mention<'_>) {
    if !matches!(share.value, Value::Percent(size) if *size < Number::ONE) {
        return;
    }
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let lead = share.tokens.start.saturating_sub(2)..share.tokens.start;
    let behind = share.tokens.end..tokens.sentence(share.tokens.end, 8).end;
    if lead.clone().any(|at| tokens.is_any(at, &["each", "jeweils"]))
        && tokens.find(lead, &WORDS.sharing).is_some()
        && tokens.find(behind.clone(), &WORDS.costs).is_some()
        && !behind.into_iter().any(|at| tokens.is_any(at, &["its", "their", "ihrer", "seiner"]))
    {
        let place = agreement.document.place_as_subject(share.start);
        let why = format!("{place} has each party bear this share of one cost.");
        let both = Quantity::sum(vec![share.quantity(); 2]);
        let whole = Quantity::Implied(Value::Percent(Number::ONE));
        builder.at_most(&both, &whole, Surety::Likely, why);
    }
}

/// `borne 60% by the Buyer and 40% by the Seller`
fn shares_of_a_whole(builder: &mut Builder<'_>) {
    let (agreement, tokens) = (builder.agreement, &builder.agreement.tokens);
    let is_a_share = |it: &Mention<'_>| {
        let end = tokens.closing(it.tokens.end, 15).map_or(it.tokens.end, |bracket| bracket + 1);
        let link = (end..end + 9)
            .take_while(|at| !tokens.is_break(*at) && ![",", ";", "."].contains(&tokens.word(*at)))
            .find(|at| tokens.is_in(*at, &WORDS.bearers));
        matches!(it.value, Value::Percent(_))
            && link.is_some_and(|link| {
                link == end
                    || tokens.find(end..link + 1, &WORDS.sharing).is_some()
                        && !tokens.is(end, "per")
            })
    };
    let percentages: Vec<Mention<'_>> =
        mentions::all(agreement).filter(|it| matches!(it.value, Value::Percent(_))).collect();
    let is_with = |a: &Mention<'_>, b: &Mention<'_>| {
        b.tokens.start < a.tokens.end + 30
            && !(a.tokens.end..b.tokens.start).any(|at| {
                tokens.ends_sentence(at)
                    && !tokens.is(at.wrapping_sub(1), ";")
                    && !tokens.is(at.wrapping_sub(1), "and")
            })
    };
    for shares in percentages
        .chunk_by(is_with)
        .filter(|shares| shares.len() > 1 && shares.iter().all(is_a_share))
    {
        let (first, last) = (&shares[0], &shares[shares.len() - 1]);
        let words = tokens.sentence(first.tokens.start, REACH).start..last.tokens.end + 6;
        let is_open = tokens
            .find(first.tokens.start..tokens.sentence(last.tokens.end, 25).end, &WORDS.remainders)
            .is_some();
        let is_a_list = (first.tokens.end..last.tokens.start)
            .any(|at| ["and", "und", "sowie"].contains(&tokens.word(at)))
            && !(first.tokens.end..last.tokens.start)
                .any(|at| ["or", "if", "oder"].contains(&tokens.word(at)));
        if tokens.find(words, &WORDS.sharing).is_some() && is_a_list && !is_open {
            let sum = Quantity::sum(shares.iter().map(Mention::quantity).collect());
            let why =
                format!("{} shares out a whole.", agreement.document.place_as_subject(first.start));
            builder.equal(
                &Quantity::Implied(Value::Percent(Number::ONE)),
                &sum,
                Surety::Likely,
                why,
            );
        }
    }
}
