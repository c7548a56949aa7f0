//! Dates, periods and business days. A day is a number, counted from the signing date.

mod holidays;
mod period;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

pub(crate) use holidays::Region;
pub(crate) use jiff::civil::Date;
use jiff::{Span, civil::Weekday};
pub(crate) use period::{Period, TimeUnit};

use super::number::Number;

/// The English and the German name of each month.
pub(crate) const MONTHS: [[&str; 2]; 12] = [
    ["January", "Januar"],
    ["February", "Februar"],
    ["March", "März"],
    ["April", "April"],
    ["May", "Mai"],
    ["June", "Juni"],
    ["July", "Juli"],
    ["August", "August"],
    ["September", "September"],
    ["October", "Oktober"],
    ["November", "November"],
    ["December", "Dezember"],
];

/// `2 March 2026`.
pub(crate) fn in_english(date: Date) -> String {
    format!("{} {} {}", date.day(), MONTHS[date.month() as usize - 1][0], date.year())
}

/// `2. März 2026`.
pub(crate) fn in_german(date: Date) -> String {
    format!("{}. {} {}", date.day(), MONTHS[date.month() as usize - 1][1], date.year())
}

/// The calendar of one contract.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Calendar {
    /// Day 0.
    pub signing: Date,
    /// Whether the contract names a date. If not, day 0 is any day, and no date is shown.
    pub is_dated: bool,
    pub region: Option<Region>,
    pub holidays: BTreeSet<Date>,
    /// Whether a claim's days move off weekends and holidays.
    pub rolls: bool,
    /// The starts from which a [`Shift`] is exact. It is chosen once all lines are read.
    pub horizon: OnceLock<RangeInclusive<i64>>,
}

impl Calendar {
    /// `None` outside the years 1 to 9999.
    pub fn date(&self, day: i64) -> Option<Date> {
        self.signing
            .checked_add(Span::new().try_days(day).ok()?)
            .ok()
            .filter(|date| date.year() > 0)
    }

    pub fn day(&self, date: Date) -> i64 {
        date.duration_since(self.signing).as_hours() / 24
    }

    fn is_business_day(&self, date: Date) -> bool {
        !matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday)
            && !self.holidays.contains(&date)
            && !self.region.is_some_and(|region| region.is_holiday(date))
    }

    /// The horizon in words: `2 March 2025 to 1 March 2031`.
    pub fn horizon_words(&self) -> Option<String> {
        let horizon = self.horizon.get()?;
        let (first, last) = (self.date(*horizon.start())?, self.date(*horizon.end())?);
        Some(format!("{} to {}", in_english(first), in_english(last)))
    }
}

/// A way to move a day whose length depends on that day. A later start never gives an earlier end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Months(i64),
    BusinessDays(i64),
    /// To the next business day, unless it is one.
    Roll,
    MonthEnd,
}

/// A [`Step`] as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    By(Period),
    Roll,
    /// To the last day of its month.
    MonthEnd,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Shift {
    pub calendar: Arc<Calendar>,
    pub written: Move,
}

impl Shift {
    pub fn step(&self) -> Step {
        match self.written {
            Move::By(Period { count, unit: TimeUnit::Year }) => Step::Months(12 * count),
            Move::By(Period { count, unit: TimeUnit::Month }) => Step::Months(count),
            Move::By(Period { count, .. }) => Step::BusinessDays(count),
            Move::Roll => Step::Roll,
            Move::MonthEnd => Step::MonthEnd,
        }
    }

    /// Where a day moves to. Beyond the horizon, it moves as far as the nearest day within does.
    pub fn apply(&self, start: &Number) -> Option<Number> {
        let within = match self.calendar.horizon.get() {
            Some(days) => start.clone().clamp((*days.start()).into(), (*days.end()).into()),
            None => start.clone(),
        };
        Some(start + &self.length_from(within.to_i64()?)?.into())
    }

    /// By how many days a day moves.
    pub fn length_from(&self, start: i64) -> Option<i64> {
        let calendar = &self.calendar;
        let mut date = calendar.date(start)?;
        match self.step() {
            Step::Months(count) => {
                date = date.checked_add(Span::new().try_months(count).ok()?).ok()?
            }
            Step::BusinessDays(count) => {
                let mut left = count.abs();
                while left > 0 {
                    date = if count > 0 { date.tomorrow() } else { date.yesterday() }.ok()?;
                    left -= i64::from(calendar.is_business_day(date));
                }
            }
            Step::MonthEnd => date = date.last_of_month(),
            Step::Roll => {
                while !calendar.is_business_day(date) {
                    date = date.tomorrow().ok()?;
                }
            }
        }
        Some(calendar.day(date) - start)
    }

    /// Each day of the horizon with [`Self::length_from`] it, without counting anew for each.
    pub fn lengths(&self) -> Vec<(i64, i64)> {
        let calendar = &self.calendar;
        let days = calendar.horizon.get().cloned().unwrap_or(0..=0);
        let length_from = |day| self.length_from(day).unwrap_or_default();
        let Step::BusinessDays(count @ (..=-1 | 1..)) = self.step() else {
            return days.map(|day| (day, length_from(day))).collect();
        };
        let is_business_day =
            |day| calendar.date(day).is_none_or(|date| calendar.is_business_day(date));
        // The end moves on by a business day whenever the start uncovers or passes one.
        let mut end = days.start() + length_from(*days.start());
        days.map(|day| {
            let length = end - day;
            if is_business_day(day + i64::from(count > 0)) {
                end = (end + 1..).find(|day| is_business_day(*day)).unwrap_or(end);
            }
            (day, length)
        })
        .collect()
    }
}
