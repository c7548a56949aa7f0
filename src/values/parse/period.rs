//! Units of time, and the periods that they make.

use super::cursor::{Cursor, is_among};
use super::german;
use crate::base::limits;
use crate::values::calendar::{Period, TimeUnit};
use crate::values::number::Number;

const UNITS: [(TimeUnit, &str); 5] = [
    (TimeUnit::Day, "day days tag tage tagen tages kalendertag kalendertage kalendertagen"),
    (TimeUnit::Week, "week weeks woche wochen"),
    (TimeUnit::Month, "month months monat monate monaten monats"),
    (TimeUnit::Year, "year years jahr jahre jahren jahres"),
    (
        TimeUnit::BusinessDay,
        "geschaeftstag geschaeftstage geschaeftstagen arbeitstag arbeitstage arbeitstagen \
        bankarbeitstag bankarbeitstage bankarbeitstagen werktag werktage werktagen",
    ),
];

/// `months`, `business days`.
pub(super) fn unit(cursor: &mut Cursor<'_>) -> Option<TimeUnit> {
    let is_business = cursor.word_in("business working banking").is_some();
    if !is_business {
        cursor.word_in("calendar");
    }
    let word = cursor.word();
    let (unit, _) = UNITS.iter().find(|(_, names)| is_among(&word, names))?;
    match is_business {
        true => (*unit == TimeUnit::Day).then_some(TimeUnit::BusinessDay),
        false => Some(*unit),
    }
}

/// The unit behind a number in running text: `-day`, `consecutive Trading Days`, `anniversary`.
pub(super) fn unit_in_text(cursor: &mut Cursor<'_>, is_ordinal: bool) -> Option<TimeUnit> {
    const QUALIFIERS: &str = "full consecutive clear successive additional further complete whole \
        volle vollen weitere weiteren aufeinanderfolgende aufeinanderfolgenden";
    cursor.link();
    for _ in 0..2 {
        cursor.word_in(QUALIFIERS);
    }
    if cursor.word_in("anniversary jahrestag jahrestags jahrestages").is_some() {
        return Some(TimeUnit::Year);
    }
    let unit = cursor.attempt(unit).or_else(|| rarer_unit(cursor))?;
    // `the first day of May` and `the third year` pick one out, and measure nothing.
    let is_a_length = match unit {
        _ if !is_ordinal => true,
        TimeUnit::BusinessDay => !cursor.sees(|it| it.word_in("of in des eines jedes im")),
        _ => cursor.sees(|it| {
            it.word_in("immediately next");
            it.word_in(
                "after following from before prior preceding thereafter anniversary nach vor",
            )
        }),
    };
    is_a_length.then_some(unit)
}

fn rarer_unit(cursor: &mut Cursor<'_>) -> Option<TimeUnit> {
    let word = cursor.word();
    let inflects = |stem: &str| {
        word.strip_prefix(stem).is_some_and(|ending| matches!(ending, "" | "e" | "en" | "s" | "es"))
    };
    match &*word {
        "trading" | "business" | "working" => {
            cursor.link().word_in("day days").map(|()| TimeUnit::BusinessDay)
        }
        "calendar" => unit(cursor.link()),
        _ if ["handelstag", "boersentag", "bankgeschaeftstag"].into_iter().any(inflects) => {
            Some(TimeUnit::BusinessDay)
        }
        _ if inflects("kalendermonat") => Some(TimeUnit::Month),
        _ if inflects("kalenderjahr") => Some(TimeUnit::Year),
        _ => adjective(&word).and_then(|(count, unit)| count.is_empty().then_some(unit)),
    }
}

/// `drei` and months, of `dreimonatigen`.
fn adjective(word: &str) -> Option<(&str, TimeUnit)> {
    let stem = german::uninflected(word).strip_suffix("ig")?;
    let units = [
        ("taeg", TimeUnit::Day),
        ("woech", TimeUnit::Week),
        ("monat", TimeUnit::Month),
        ("jaehr", TimeUnit::Year),
    ];
    units.into_iter().find_map(|(name, unit)| Some((stem.strip_suffix(name)?, unit)))
}

/// `dreimonatig`.
pub(super) fn in_one_word(word: &str) -> Option<(i64, TimeUnit)> {
    let (count, unit) = adjective(word)?;
    Some((german::cardinal(count)?, unit))
}

/// A year and a half is 18 months.
pub(super) fn period_in_text(count: &Number, unit: TimeUnit) -> Option<Period> {
    match unit == TimeUnit::Year && !count.is_whole() {
        true => period_of(&(count * &12.into()), TimeUnit::Month).ok(),
        false => period_of(count, unit).ok(),
    }
}

pub(crate) fn period_of(count: &Number, unit: TimeUnit) -> Result<Period, String> {
    if !count.is_whole() {
        return Err("A period must be a whole number of days, weeks, months or years.".into());
    }
    let longest = limits::PERIOD_YEARS * 372;
    let period =
        count.to_i64().filter(|count| *count <= longest).map(|count| Period { count, unit });
    period.filter(|period| period.rough_days() <= longest).ok_or_else(|| {
        format!("This period is longer than the limit of about {} years.", limits::PERIOD_YEARS)
    })
}
