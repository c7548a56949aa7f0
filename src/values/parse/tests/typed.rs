//! What is read from a line or a parameter.

use super::assert_table;
use crate::values::parse::literal::{self, Within};

/// The value and, in brackets, what is left of the text; or the first words of the refusal.
fn assert_typed(within: Within, table: &str) {
    assert_table(table, |text| match literal::at_start(text, within) {
        None => String::new(),
        Some(read) => match (read.value, text[read.length..].trim()) {
            (Ok(value), "") => value.in_english(),
            (Ok(value), rest) => format!("{} [{rest}]", value.in_english()),
            (Err(cause), _) => {
                let kinds =
                    ["two readings", "looks like", "or several", "words say", "no such date"];
                kinds.into_iter().find(|kind| cause.contains(kind)).map_or(cause, str::to_owned)
            }
        },
    });
}

#[test]
fn amounts() {
    assert_typed(
        Within::Infix,
        "EUR 20,000 => EUR 20,000
        20.000 € => EUR 20,000
        EUR 20.000,- => EUR 20,000
        20.000,-- Euro => EUR 20,000
        eur 7 => EUR 7
        EUR750 => EUR 750
        $1.5 million => USD 1,500,000
        $ 2,000 => USD 2,000
        C$40 => CAD 40
        €500k => EUR 500,000
        £2.25m => GBP 2,250,000
        2,5 Mio. EUR => EUR 2,500,000
        TEUR 40 => EUR 40,000
        1 000 000 EUR => EUR 1,000,000
        CHF 1'250'000.50 => CHF 1,250,000.50
        19,90 € => EUR 19.90
        EUR -100,000 => EUR -100,000
        EUR 0.125 => EUR 0.1250
        EUR 1234.567 => EUR 1,234.5670
        five hundred dollars => USD 500
        zwanzigtausend Euro => EUR 20,000
        EUR 500 (in Worten: fünfhundert Euro) => EUR 500
        EUR 500 (in Worten: sechshundert Euro) => words say
        EUR 0,125 => two readings
        EUR 1234,567 => two readings
        EUR 1.125 million => two readings
        1,125 Mio. € => two readings
        TEUR 1.500 => two readings
        $1.125 per share => two readings
        20,000 => two readings",
    );
}

#[test]
fn numbers_shares_and_periods() {
    assert_typed(
        Within::Infix,
        "1.5 million => 1,500,000
        250 000 => 250,000
        1,5 => 1.5
        007 => 7
        twenty-five => 25
        day 28 => 28
        20 percent => 20%
        zwanzig Prozent => 20%
        1,125 % => 1.125%
        4.375% => 4.375%
        1,000% => two readings
        12 1/2% => 12.5%
        75 bps => 0.75%
        eighteen months => 18 months
        achtzehn Monate => 18 months
        thirty (30) Business Days => 30 business days
        1.5 years => 18 months
        two years and six months => 30 months
        1,095 days => 1095 days",
    );
}

#[test]
fn what_looks_like_a_date_is_read_or_refused() {
    let forms = "2027–09–30|2027—09—30|2027‑09−30|2027 - 09 - 30|2027 / 09 / 30|30-09-2027|09/30/2027|\
        30 – 09 – 2027|30. 9. 2027|30-Sep-2027|30/SEP/2027|Sep-30-2027|2027-Sep-30|30th of September 2027|\
        the 30th day of September, 2027|Sept. 30, 2027|30. Sep. 2027";
    assert_typed(Within::Infix, &format!("{forms}|").replace('|', " => 30 September 2027\n"));
    let forms = "30/09/27|30-9-27|9/30/27|30.09.27|2027-09|2027–12|09/2027|30/09|2027 - 10 - 15|";
    assert_typed(Within::Infix, &forms.replace('|', " => looks like\n"));
    assert_typed(Within::Infix, "03–04–2027 => two readings\n2027 – 02 – 30 => no such date");
}

#[test]
fn arithmetic_stays_arithmetic() {
    assert_typed(
        Within::Infix,
        "100-1/2 => 100 [-1/2]
        2/3 => 2 [/3]
        5-days => 5 [-days]
        EUR 5-k => EUR 5 [-k]
        10-$x => 10 [-$x]
        2000/12 => 2,000 [/12]
        2000 - 50 - 30 => 2,000 [- 50 - 30]
        90-45-40 => 90 [-45-40]
        5m =>
        $ten =>
        null =>",
    );
    assert_typed(Within::Prefix, "100 200 => 100 [200]\n5 million => 5 [million]\n5 $x => 5 [$x]");
    assert_typed(
        Within::Arguments { is_set_apart: false },
        "5,25) => 5 [,25)]
        EUR 5,-3) => EUR 5 [,-3)]
        EUR 20,000, x) => EUR 20,000 [, x)]
        one million, two hundred) => 1,000,000 [, two hundred)]
        01.03.2027,01.04.2027) => 1 March 2027 [,01.04.2027)]
        EUR 20,000) => or several
        0,5%) => or several
        5,25, 3) => or several",
    );
}
