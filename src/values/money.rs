//! Currencies, and how amounts and percentages are written.

use super::number::Number;

const CODES: &str = "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK \
    JPY KRW KWD MXN MYR NGN NOK NZD PHP PLN QAR RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";
const OTHER_NAMES: [(&str, &str); 6] = [
    ("€", "EUR"),
    ("Euro", "EUR"),
    ("euros", "EUR"),
    ("euro", "EUR"),
    ("£", "GBP"),
    ("US$", "USD"),
];

/// A currency, by its code in ISO 4217.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Currency(pub &'static str);

impl Currency {
    /// Each way to write a currency.
    pub fn spellings() -> impl Iterator<Item = (&'static str, Self)> {
        let codes = CODES.split(' ').map(|code| (code, code));
        codes.chain(OTHER_NAMES).map(|(written, code)| (written, Self(code)))
    }

    /// `EUR 1,800.50`, `about EUR 33.33`.
    pub fn amount(self, amount: &Number) -> String {
        let figure = with_cents(amount);
        match figure.strip_prefix("about ") {
            Some(rounded) => format!("about {} {rounded}", self.0),
            None => format!("{} {figure}", self.0),
        }
    }
}

/// `1,800`, `1,800.50`.
pub(crate) fn with_cents(amount: &Number) -> String {
    let mut figure = amount.for_reader();
    let lacks_a_cent = figure.rsplit_once('.').is_some_and(|(_, cents)| cents.len() == 1);
    figure.extend(lacks_a_cent.then_some('0'));
    figure
}

/// `1.5` for 0.015.
pub(crate) fn in_hundredths(share: &Number) -> String {
    (share * &100.into()).for_reader()
}
