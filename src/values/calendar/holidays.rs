//! The public holidays that can fall on a weekday, as rules, so that they cover future years.

use jiff::civil::{Date, Weekday};

const GERMANY: &str = "DE";
const ENGLAND: &str = "GB-ENG";
const UNITED_STATES: &str = "US";
const STATES: &str = "DE-BB DE-BE DE-BW DE-BY DE-HB DE-HE DE-HH DE-MV DE-NI DE-NW DE-RP DE-SH DE-SL DE-SN DE-ST DE-TH";

/// A country or a state, by its code in ISO 3166.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Region(&'static str);

#[derive(Clone, Copy)]
enum When {
    /// A month and a day.
    On(i8, i8),
    /// Also on the Friday before a Saturday, or the Monday after a Sunday.
    Observed(i8, i8),
    /// One or two days from a month and a day on. The next free weekday replaces one on a weekend.
    Substituted(i8, i8, i8),
    /// The first such weekday from a month and a day on.
    First(Weekday, i8, i8),
    AfterEaster(i16),
    Once(i16, i8, i8),
}

use Weekday::{Friday, Monday, Thursday, Tuesday, Wednesday};
use When::{AfterEaster, First, Observed, On, Once, Substituted};

/// Each holiday, the first year in which it is kept, and where. `DE` includes the states.
const HOLIDAYS: &[(When, i16, &str)] = &[
    (On(1, 1), 0, GERMANY),
    (AfterEaster(-2), 0, "DE GB-ENG"),
    (AfterEaster(1), 0, "DE GB-ENG"),
    (On(5, 1), 0, GERMANY),
    (AfterEaster(39), 0, GERMANY),
    (AfterEaster(50), 0, GERMANY),
    (On(10, 3), 1990, GERMANY),
    (On(12, 25), 0, GERMANY),
    (On(12, 26), 0, GERMANY),
    (Once(2017, 10, 31), 0, GERMANY),
    (On(1, 6), 0, "DE-BW DE-BY DE-ST"),
    (On(3, 8), 2019, "DE-BE"),
    (On(3, 8), 2023, "DE-MV"),
    (Once(2020, 5, 8), 0, "DE-BE GB-ENG"),
    (Once(2025, 5, 8), 0, "DE-BE"),
    (AfterEaster(60), 0, "DE-BW DE-BY DE-HE DE-NW DE-RP DE-SL"),
    (On(8, 15), 0, "DE-SL"),
    (On(9, 20), 2019, "DE-TH"),
    (On(10, 31), 0, "DE-BB DE-MV DE-SN DE-ST DE-TH"),
    (On(10, 31), 2018, "DE-HB DE-HH DE-NI DE-SH"),
    (On(11, 1), 0, "DE-BW DE-BY DE-NW DE-RP DE-SL"),
    (First(Wednesday, 11, 16), 0, "DE-SN"),
    (Substituted(1, 1, 1), 0, ENGLAND),
    (First(Monday, 5, 1), 0, ENGLAND),
    (First(Monday, 5, 25), 0, "GB-ENG US"),
    (First(Monday, 8, 25), 0, ENGLAND),
    (Substituted(12, 25, 2), 0, ENGLAND),
    (Once(2011, 4, 29), 0, ENGLAND),
    (Once(2012, 6, 4), 0, ENGLAND),
    (Once(2012, 6, 5), 0, ENGLAND),
    (Once(2022, 6, 2), 0, ENGLAND),
    (Once(2022, 6, 3), 0, ENGLAND),
    (Once(2022, 9, 19), 0, ENGLAND),
    (Once(2023, 5, 8), 0, ENGLAND),
    (Observed(1, 1), 0, UNITED_STATES),
    (First(Monday, 1, 15), 1986, UNITED_STATES),
    (First(Monday, 2, 15), 0, UNITED_STATES),
    (Observed(6, 19), 2021, UNITED_STATES),
    (Observed(7, 4), 0, UNITED_STATES),
    (First(Monday, 9, 1), 0, UNITED_STATES),
    (First(Monday, 10, 8), 0, UNITED_STATES),
    (Observed(11, 11), 0, UNITED_STATES),
    (First(Thursday, 11, 22), 0, UNITED_STATES),
    (Observed(12, 25), 0, UNITED_STATES),
];

/// The English bank holidays that gave way to one of the days above.
const MOVED_IN_ENGLAND: [(i16, i8, i8); 3] = [(2012, 5, 28), (2020, 5, 4), (2022, 5, 30)];

impl Region {
    pub fn named(code: &str) -> Option<Self> {
        let mut codes = [GERMANY, ENGLAND, UNITED_STATES].into_iter().chain(STATES.split(' '));
        codes.find(|known| known.eq_ignore_ascii_case(code)).map(Self)
    }

    pub fn choices() -> String {
        format!("{GERMANY}, {ENGLAND}, {UNITED_STATES}, or one of {}", STATES.replace(' ', ", "))
    }

    /// Whether a day from Monday to Friday is a holiday.
    pub(super) fn is_holiday(self, date: Date) -> bool {
        if self.0 == ENGLAND && MOVED_IN_ENGLAND.contains(&(date.year(), date.month(), date.day()))
        {
            return false;
        }
        let is_here = |code: &str| self.0.starts_with(code);
        HOLIDAYS.iter().any(|(when, since, codes)| {
            when.includes(date) && date.year() >= *since && codes.split(' ').any(is_here)
        })
    }
}

impl When {
    fn includes(self, date: Date) -> bool {
        let is = |date: Date, month, day| date.month() == month && date.day() == day;
        let is_within =
            |month, day, days: i8| date.month() == month && (day..day + days).contains(&date.day());
        match self {
            On(month, day) => is(date, month, day),
            Once(year, month, day) => date.year() == year && is(date, month, day),
            First(weekday, month, day) => is_within(month, day, 7) && date.weekday() == weekday,
            Observed(month, day) => {
                let stands_for = match date.weekday() {
                    Friday => date.tomorrow().unwrap_or(date),
                    Monday => date.yesterday().unwrap_or(date),
                    _ => date,
                };
                is(date, month, day) || is(stands_for, month, day)
            }
            Substituted(month, day, days) => {
                is_within(month, day, days)
                    || is_within(month, day, days + 2)
                        && [Monday, Tuesday][..days as usize].contains(&date.weekday())
            }
            AfterEaster(days) => {
                (3..=6).contains(&date.month()) && date.day_of_year() == easter(date) + days
            }
        }
    }
}

/// Easter Sunday in the year of a date, as a day of that year, by Lichtenberg's form of Gauss's rule.
fn easter(date: Date) -> i16 {
    let year = date.year();
    let (century, cycle) = (year / 100, year % 19);
    let moon = 15 + (3 * century + 3) / 4 - (8 * century + 13) / 25;
    let sun = 2 - (3 * century + 3) / 4;
    let seed = (19 * cycle + moon) % 30;
    let full_moon = 21 + seed - (seed + cycle / 11) / 29;
    let first_sunday = 7 - (year + year / 4 + sun) % 7;
    let day_of_march = full_moon + 7 - (full_moon - first_sunday) % 7;
    59 + i16::from(date.in_leap_year()) + day_of_march
}
