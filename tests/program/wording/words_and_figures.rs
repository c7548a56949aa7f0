//! Values that are written twice.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone};

#[test]
fn words_that_differ_from_their_figure_are_an_error() {
    assert_finds(
        Rule::WordsAndFigures,
        &[
            (US, "ten (10) Business", "ten (15) Business", "Error: ten (15) Business Days"),
            (US, "Two Million", "Three Million", "Error: Three Million Dollars ($2,000,000)"),
            (US, "(5%)", "(6%)", "Error: five percent (6%)"),
            (
                ENGLISH,
                "£750,000",
                "£705,000",
                "Error: £705,000 (seven hundred and fifty thousand pounds)",
            ),
            (
                GERMAN,
                "vierhunderttausend",
                "fünfhunderttausend",
                "Error: EUR 400.000 (in Worten: fünfhunderttausend Euro)",
            ),
        ],
    );
}

#[test]
fn a_rounded_fraction_is_left_alone() {
    assert_leaves_alone(&[(US, "five percent (5%)", "one-third (33.33%)")]);
}
