//! The changed values that jumped past another: a date past signing, one limit of liability past the next.

use super::figure::Family;
use super::pair::{Lag, Pair};
use super::setting::Settings;
use crate::document::outline::{Kind, Part};
use crate::reading::vocabulary::WORDS;
use crate::wording::slip::quoted;

/// So many values of its family to each side of a changed one are compared with it.
const NEIGHBOURS: usize = 2;
/// No more tokens lie between two limits that belong together.
const NEAR: usize = 250;
/// Limits that were nearer in size than by this factor may well change places.
const APART: f64 = 3.0;

pub(super) fn lags(pair: &Pair<'_>, settings: &Settings<'_>) -> Vec<Lag> {
    let of_family = |family: Family| -> Vec<usize> {
        let fits = |it: &usize| pair.figures[*it].family == family && settings.all[*it].counts;
        (0..pair.figures.len()).filter(fits).collect()
    };
    let (dates, amounts) = (of_family(Family::Date), of_family(Family::Money));
    let (document, start) = (&pair.old.document, |it: usize| pair.old.values[it].span.start);
    let is_own = |value: usize| document.outline.instrument_at(start(value)) == 0;
    let signing = dates.first().copied().filter(|it| {
        is_own(*it) && matches!(document.part_at(start(*it)), Part::Cover | Part::Preamble)
    });
    let passed = |value: usize| {
        let own = &settings.all[value];
        let is_passed = |other: &usize| has_passed(pair, value, *other);
        match pair.figures[value].family {
            Family::Date => neighbours(&dates, value)
                .filter(|other| own.shares_sentence(&settings.all[*other]))
                .chain(signing.filter(|_| is_own(value) && own.counts))
                .find(is_passed),
            Family::Money => neighbours(&amounts, value)
                .filter(is_passed)
                .find(|other| are_limits_of_one_clause(pair, settings, [value, *other])),
            _ => None,
        }
    };
    pair.changed().filter_map(|value| lag(pair, value, passed(value)?)).collect()
}

fn neighbours(family: &[usize], value: usize) -> impl Iterator<Item = usize> {
    let around = |place: usize| {
        &family[place.saturating_sub(NEIGHBOURS)..family.len().min(place + NEIGHBOURS + 1)]
    };
    family.binary_search(&value).map(around).unwrap_or_default().iter().copied()
}

/// Whether a changed value is now on the other side of one that stayed.
fn has_passed(pair: &Pair<'_>, value: usize, other: usize) -> bool {
    let (was, fixed) = (&pair.figures[value], &pair.figures[other]);
    pair.figure_now(other) == Some(fixed)
        && pair.figure_now(value).is_some_and(|now| {
            was.is_like(fixed)
                && now.is_like(fixed)
                && (was.size() - fixed.size()) * (now.size() - fixed.size()) < 0.0
        })
}

fn are_limits_of_one_clause(pair: &Pair<'_>, settings: &Settings<'_>, values: [usize; 2]) -> bool {
    let [one, other] = values.map(|value| &settings.all[value]);
    let [first, second] = values.map(|value| pair.figures[value].size());
    let outline = &pair.old.document.outline;
    let [clause, its_clause] = values.map(|value| {
        let mut clauses = outline.clauses_at(pair.old.values[value].span.start);
        clauses.find(|id| outline.clauses[*id].kind != Kind::Limb)
    });
    clause == its_clause
        && one.distance(other) <= NEAR
        && first.max(second) >= APART * first.min(second)
        && [one, other].iter().all(|it| {
            (it.is_a_threshold || it.name.is_some())
                && pair.old.tokens.find(it.sentence.clone(), &WORDS.indemnities).is_some()
        })
}

fn lag(pair: &Pair<'_>, value: usize, other: usize) -> Option<Lag> {
    let (change, fixed) = (pair.change(value)?, pair.now(other)?.span.clone());
    let was_less = pair.figures[value].size() < pair.figures[other].size();
    let (now, before) = match (pair.figures[value].family, was_less) {
        (Family::Date, true) => ("after", "before"),
        (Family::Date, false) => ("before", "after"),
        (_, true) => ("above", "below"),
        (_, false) => ("below", "above"),
    };
    let message = format!(
        "{}, so it is now {now} {} in {}, and no longer {before} it.",
        pair.change_in_words(&change),
        quoted(pair.new.text(&fixed)),
        pair.new.document.place_in_words(fixed.start),
    );
    Some(Lag { changed: vec![change], stale: Vec::new(), others: vec![fixed], message })
}
