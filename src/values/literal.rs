//! Reads dates, periods, amounts of money and percentages.

use super::calendar::{self, Date, MONTHS, Period, TimeUnit};
use super::money::Currency;
use super::number::Number;
use super::numeral;
use crate::base::limits;
use crate::base::words::{self, is_name_character};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Literal {
    Date(Date),
    Period(Period),
    Money(Number, Currency),
    /// As a fraction: 0.015 for `1.5%`.
    Percent(Number),
}

/// How long it is, and what it says or what is wrong with it.
type Reading = (usize, Result<Literal, String>);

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

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

/// What is left of a text while it is read.
#[derive(Clone, Copy)]
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn take(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let text = self.0.trim_start();
        let taken;
        (taken, self.0) = text.split_at(text.find(|next| !belongs(next)).unwrap_or(text.len()));
        taken
    }

    fn word(&mut self) -> String {
        words::without_umlauts(self.take(is_name_character)).to_lowercase()
    }

    fn digits(&mut self, widths: std::ops::RangeInclusive<usize>) -> Option<&'a str> {
        Some(self.take(|next| next.is_ascii_digit()))
            .filter(|digits| widths.contains(&digits.len()))
    }

    fn skip(&mut self, endings: &[&str]) {
        self.0 = endings.iter().find_map(|ending| self.0.strip_prefix(ending)).unwrap_or(self.0);
    }

    fn numeral(&mut self) -> Option<&'a str> {
        let text = Some(self.0.trim_start())
            .filter(|text| text.starts_with(|first: char| first.is_ascii_digit()))?;
        let taken;
        (taken, self.0) = text.split_at(numeral::length(text));
        (!self.0.starts_with(is_name_character)).then_some(taken)
    }

    fn day_of_month(&mut self) -> Option<&'a str> {
        let day = self.digits(1..=2)?;
        self.skip(&[".", "st", "nd", "rd", "th"]);
        Some(day)
    }

    fn month(&mut self) -> Option<String> {
        let word = Some(self.word()).filter(|word| word.len() >= 3)?;
        let is_it = |name: &&str| {
            let name = words::without_umlauts(name).to_lowercase();
            name == word || (word.len() == 3 || word == "sept") && name.starts_with(&word)
        };
        let index = MONTHS.iter().position(|names| names.iter().any(is_it))?;
        self.skip(&["."]);
        Some((index + 1).to_string())
    }

    fn year(&mut self) -> Option<&'a str> {
        self.skip(&[","]);
        self.digits(4..=4)
    }

    fn currency(&mut self, allows_words: bool) -> Option<Currency> {
        let text = self.0.trim_start();
        let (rest, currency) = Currency::spellings().find_map(|(written, currency)| {
            let rest = text.strip_prefix(written)?;
            let is_sign = !written.ends_with(is_name_character);
            (is_sign || allows_words && !rest.starts_with(is_name_character))
                .then_some((rest, currency))
        })?;
        self.0 = rest;
        Some(currency)
    }

    fn unit_of_time(&mut self) -> Option<TimeUnit> {
        let first = self.word();
        let is_qualified = ["business", "working", "banking", "calendar"].contains(&first.as_str());
        let word = if is_qualified { self.word() } else { first.clone() };
        let (unit, _) =
            UNITS.iter().find(|(_, names)| names.split(' ').any(|name| name == word))?;
        match is_qualified && first != "calendar" {
            true => (*unit == TimeUnit::Day).then_some(TimeUnit::BusinessDay),
            false => Some(*unit),
        }
    }
}

type Form = fn(&mut Cursor<'_>, bool) -> Option<Result<Literal, String>>;

/// The literal at the start of `text`. Without `allows_words`, a word beside a number stays a name.
pub(crate) fn at_start(text: &str, allows_words: bool) -> Option<Reading> {
    // Most tokens are names and signs, and no literal goes far without a digit.
    text.trim_start_matches(|first: char| first.is_alphabetic() || "€£$.".contains(first))
        .trim_start()
        .trim_start_matches(MINUS_SIGNS)
        .chars()
        .next()
        .filter(char::is_ascii_digit)?;
    let forms: [Form; 6] =
        [date_in_figures, date_in_words, percent, currency_first, currency_last, period];
    forms.into_iter().find_map(|form| {
        let mut cursor = Cursor(text);
        let literal = form(&mut cursor, allows_words)?;
        Some((text.len() - cursor.0.len(), literal))
    })
}

/// The literal that is the whole text, if it is one.
pub(crate) fn whole(text: &str) -> Option<Result<Literal, String>> {
    at_start(text, true).filter(|(length, _)| *length == text.len()).map(|(_, literal)| literal)
}

fn date(year: &str, month: &str, day: &str) -> Option<Date> {
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok()
}

fn checked_date(year: &str, month: &str, day: &str) -> Result<Literal, String> {
    match date(year, month, day) {
        Some(date) if limits::YEARS.contains(&date.year()) => Ok(Literal::Date(date)),
        Some(_) => Err(format!(
            "A date must lie in the years {} to {}.",
            limits::YEARS.start(),
            limits::YEARS.end()
        )),
        None => Err(format!("There is no such date: {year} has no day {day} in month {month}.")),
    }
}

fn date_in_figures(cursor: &mut Cursor<'_>, _: bool) -> Option<Result<Literal, String>> {
    let written;
    (written, cursor.0) = cursor.0.split_at(numeral::date_length(cursor.0)?);
    let [first, second, third] = written.split(['-', '/', '.']).collect::<Vec<_>>()[..] else {
        return None;
    };
    if first.len() == 4 {
        return Some(checked_date(first, second, third));
    }
    if written.contains('.') {
        return Some(checked_date(third, second, first));
    }
    Some(match (date(third, second, first), date(third, first, second)) {
        (Some(one), Some(other)) if one != other => Err(format!(
            "`{written}` has two readings: {} or {}. Write `{one}` for the one or `{other}` for the other.",
            calendar::in_english(one),
            calendar::in_english(other)
        )),
        (Some(only), _) | (_, Some(only)) => {
            Err(format!("Countries differ in how they read a date in this form. Write `{only}`."))
        }
        (None, None) => checked_date(third, second, first),
    })
}

fn date_in_words(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let (day, month) = match cursor.0.starts_with(char::is_alphabetic) {
        true => cursor.month().and_then(|month| Some((cursor.day_of_month()?, month)))?,
        false => (cursor.day_of_month()?, cursor.month()?),
    };
    allows_words.then_some(match cursor.year() {
        Some(year) => checked_date(year, &month, day),
        None => Err("This date needs a year of four digits.".into()),
    })
}

fn percent(cursor: &mut Cursor<'_>, _: bool) -> Option<Result<Literal, String>> {
    let figure = cursor.numeral()?;
    cursor.0 = cursor.0.trim_start().strip_prefix('%')?;
    Some(
        numeral::read(figure)
            .map(|number| Literal::Percent(number.checked_div(&100.into()).unwrap_or(number))),
    )
}

fn currency_first(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let currency = cursor.currency(allows_words)?;
    if let Some(unsigned) = cursor.0.trim_start().strip_prefix(MINUS_SIGNS) {
        cursor.0 = unsigned;
        let (code, figure) = (currency.0, cursor.numeral()?);
        return Some(Err(format!("The sign goes before the currency. Write `-{code} {figure}`.")));
    }
    Some(numeral::read(cursor.numeral()?).map(|amount| Literal::Money(amount, currency)))
}

fn currency_last(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let (figure, currency) = (cursor.numeral()?, cursor.currency(allows_words)?);
    Some(numeral::read(figure).map(|amount| Literal::Money(amount, currency)))
}

fn period(cursor: &mut Cursor<'_>, allows_words: bool) -> Option<Result<Literal, String>> {
    let (figure, unit) = (cursor.numeral()?, cursor.unit_of_time()?);
    allows_words.then(|| period_of(&numeral::read(figure)?, unit).map(Literal::Period))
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
