//! Which values a text has.

use super::{assert_table, found};
use crate::values::language::Language::{self, English, German};
use crate::values::parse::literal;

fn assert_values(language: Language, table: &str) {
    assert_table(table, |text| {
        let values = found(text, language).into_iter().map(|stated| stated.value.in_english());
        values.collect::<Vec<_>>().join("; ")
    });
}

#[test]
fn amounts() {
    assert_values(
        English,
        r"Seven Million and 00/100s Dollars ($7,000,000.00) => USD 7,000,000
        Nine Hundred and No/100ths Dollars => USD 900
        Six Thousand Dollars and 40/100 => USD 6,000.40
        Eight Million, Three Hundred Thousand Dollars => USD 8,300,000
        Two Thousand Eleven US Dollars and Ninety Cents => USD 2,011.90
        six cents, $.0005, US$7, U.S. $8 => USD 0.06; USD 0.0005; USD 7; USD 8
        £3,100,000 (three million one hundred thousand pounds) => GBP 3,100,000
        $1.125 million or £4m or 7bn EUR => USD 1,125,000; GBP 4,000,000; EUR 7,000,000,000
        six (6) million dollars => USD 6,000,000
        half a million euros => EUR 500,000
        C$40, $50 CAD, USD $60, Series A $70 => CAD 40; CAD 50; USD 60; USD 70
        between one hundred and two hundred dollars => 100; USD 200
        in 2031 $4,000 => 2,031; USD 4,000
        $\t4,000\t12\t%\t7\t$\t9 => USD 4,000; 12%; 7; USD 9
        $\n4,000 and 12\tdays => 4,000; 12
        ____ and 00/100 Dollars =>
        Sixty Dollars exactly ($60.00) => USD 60
        several hundred and ten dollars =>
        $1000,000 or $4,00,000 or R$9 =>
        $3 to $4 million => USD 4,000,000",
    );
    assert_values(
        German,
        "EUR 7.000,00 (in Worten: siebentausend Euro) => EUR 7,000
        7.000,- € und TEUR 40 => EUR 7,000; EUR 40,000
        3,5 Mio. EUR und 1,125 Mio. Aktien => EUR 3,500,000; 1,125,000
        drei Millionen vierhundertzwölftausend Euro und fünfzig Cent => EUR 3,412,000.50
        7.000\\t€\\t8.000\\t€ => EUR 7,000; EUR 8,000
        ein Käufer und eine Verkäuferin =>",
    );
}

#[test]
fn shares() {
    assert_values(
        English,
        "two and one-half percent (2.5%) => 2.5%
        one-quarter of one percent (0.25%) => 0.25%
        1/2 of 1% => 0.5%
        thirty-three and one-third percent (33 1/3%) => about 33.33%
        three-fourths (3/4) => 0.75
        forty (40%) percent => 40%
        four point two five per cent => 4.25%
        75 basis points => 0.75%
        one third party => 1; 3rd",
    );
    assert_values(German, "zweieinhalb Prozent, 4,5 %, drei Viertel => 2.5%; 4.5%; 0.75");
}

#[test]
fn periods() {
    assert_values(
        English,
        "the fourth (4th) Trading Day after => 4 business days
        two hundred and seventy (270) calendar days => 270 days
        a 45-day, sixty (60)-day or nine-month term => 45 days; 60 days; 9 months
        the third anniversary => 3 years
        the one hundred twentieth (120th) day after => 120 days
        three years and four months => 40 months
        two ten-year terms => 2; 10 years
        the first day of each month and the second year => 1st; 2nd
        half a year => 6 months
        the 2031 calendar year => 2,031",
    );
    assert_values(
        German,
        "binnen sechsunddreißig (36) Monaten => 36 months
        am siebten Bankarbeitstag, am 3. Werktag => 7 business days; 3 business days
        eines Monats, einem halben Jahr => 1 month; 6 months
        eine zweiwöchige oder 30-tägige Frist => 2 weeks; 30 days",
    );
}

#[test]
fn dates() {
    assert_values(
        English,
        "15th july 2018 => 15 July 2018
        the 9th day of October, 2004 => 9 October 2004
        the twenty-first (21st) day of MAY 2031 => 21 May 2031
        August 2nd, 2031 and 4-Feb-2032 => 2 August 2031; 4 February 2032
        03/04/2027 =>
        03/04/2027 and 12/31/2027 => 4 March 2027; 31 December 2027
        03/04/2027 and 31/12/2027 => 3 April 2027; 31 December 2027
        30 February 2027 =>",
    );
    assert_values(
        German,
        "19. März 2031, 4. 5. 2031, 03/04/2027 => 19 March 2031; 4 May 2031; 3 April 2027",
    );
    assert!(matches!(literal::whole("15th july 2018"), Some(Ok(literal::Literal::Date(_)))));
}

#[test]
fn the_text_settles_its_notation() {
    assert_values(
        English,
        "EUR 1,500 and EUR 1.500 => EUR 1,500; EUR 1.50
        EUR 1.500 of EUR 2.000.000,00 => EUR 1,500; EUR 2,000,000
        EUR 640.000 => EUR 640,000
        “$” means Canadian dollars. Pay $5 or US$4 => CAD 5; USD 4
        All amounts are in Australian dollars. Pay five dollars => AUD 5",
    );
    assert_values(German, "EUR 1.500 und 1,500 % => EUR 1,500; 1.5%");
}

#[test]
fn names_and_numbers_of_things_are_no_values() {
    assert_values(
        English,
        r"Section 2.5 Years of Service =>
        \n2.5 Year End =>
        Section 4(a)(2), Rule 10b-5, Form 10-K, 401(k) =>
        555-010-0199 at 5:30 p.m. =>
        Directive 2044/65/EU =>",
    );
}

#[test]
fn a_figure_keeps_its_precision() {
    assert_table(
        "$2.5 million => 100000
        $2,500.00 => 0.01
        TEUR 40 => 1000
        1.5% => 0.001
        five dollars => 0",
        |text| found(text, English)[0].precision.to_string(),
    );
}
