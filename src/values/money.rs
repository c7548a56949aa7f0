//! Currencies, and how amounts and percentages are written.

use num_rational::BigRational;

use super::number::Number;

const CODES: &str = "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK \
    JPY KRW KWD MXN MYR NGN NOK NZD PHP PLN QAR RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";

/// A currency, by its code in ISO 4217.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Currency(pub &'static str);

impl Currency {
    /// Its code, and the signs and words for it, in lower case.
    pub fn spellings(self) -> String {
        let others = match self.0 {
            "EUR" => " € euro euros",
            "GBP" => " £",
            "USD" => " us$ $ dollar dollars",
            _ => "",
        };
        self.0.to_lowercase() + others
    }

    pub fn of_code(written: &str) -> Option<Self> {
        CODES.split(' ').find(|code| code.eq_ignore_ascii_case(written)).map(Self)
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

/// `1,800`, `1,800.50`. Three decimals get a fourth, since they would be read as thousands.
pub(crate) fn with_cents(amount: &Number) -> String {
    let mut figure = amount.for_reader();
    let is_short = figure.rsplit_once('.').is_some_and(|(_, cents)| matches!(cents.len(), 1 | 3));
    figure.extend(is_short.then_some('0'));
    figure
}

/// `1.5` for 0.015. It is never grouped, so that `1,125` in German has one reading.
pub(crate) fn in_hundredths(share: &Number) -> String {
    (share * &100.into()).for_reader().replace(',', "")
}

/// A share, never rounded: `1.5%`, `8 1/3%`, or `100/1,301` where no percentage is as short.
pub(crate) fn share(share: &Number, sign: &str) -> String {
    let hundredths = share * &100.into();
    let (whole, exact) = (hundredths.floor(), share.to_rational());
    let part = (&hundredths - &whole).to_rational();
    if hundredths.to_decimal().is_some() {
        format!("{}{sign}", in_hundredths(share))
    } else if whole >= Number::ONE && *part.denom() <= 12.into() {
        format!("{whole} {part}{sign}")
    } else {
        let [above, below] =
            [exact.numer(), exact.denom()].map(|it| Number::from(BigRational::from(it.clone())));
        format!("{}/{}", above.for_reader(), below.for_reader())
    }
}
