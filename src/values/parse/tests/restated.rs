//! Values in both words and figures, and brackets that hold something else.

use super::{assert_table, found};
use crate::values::language::Language;

fn disagreements(text: &str) -> String {
    let found = found(text, Language::of_text(text));
    let differing = found.iter().filter_map(|stated| stated.disagreement());
    differing
        .map(|it| format!("{} / {}", it.in_words.in_english(), it.in_figures.in_english()))
        .collect()
}

#[test]
fn words_that_differ_from_their_figure_are_seen() {
    assert_table(
        "within thirty (45) days => 30 days / 45 days
        for seven (4) months => 7 months / 4 months
        for one (2) year => 1 year / 2 years
        within 20 (thirty) days => 30 days / 20 days
        for two years (18 months) => 2 years / 18 months
        for two years and six (7) months => 6 months / 7 months
        the fourth (9th) Business Day => 4 business days / 9 business days
        the fourth (9th) day of May, 2031 => 4th / 9th
        Nine Thousand Dollars ($8,000) => USD 9,000 / USD 8,000
        Nine Thousand ($8,000) Dollars => USD 9,000 / USD 8,000
        nine thousand euros ($9,000) => EUR 9,000 / USD 9,000
        der Preis ist EUR 7.000 (in Worten: achttausend Euro) => EUR 8,000 / EUR 7,000
        forty (45%) percent => 40% / 45%
        one-half of one percent (0.25%) => 0.5% / 0.25%
        two-thirds (3/4) of them => about 0.67 / 0.75
        by three (5) independent experts => 3 / 5
        Four Thousand (5,000) shares => 4,000 / 5,000",
        disagreements,
    );
}

#[test]
fn other_brackets_do_not_disagree() {
    assert_table(
        "either one (1) the Buyer or (2) the Seller =>
        (1) the first one (2) Sellers name =>
        in phase two (3) days later =>
        any one (2) of them =>
        one share ($5) =>
        ten percent ($500,000) =>
        ten percent (500,000) of the shares =>
        five years (60 months) =>
        one year (365 days) =>
        two years (2031) =>
        after ten days (2) the Seller =>
        the first ($1m) tranche =>
        the first (30) days =>
        two hundred shares (20%) =>
        two (40%) of the directors =>
        one-half (50%) =>
        sixty-six and two-thirds percent (66.67%) =>
        one-half of one percent (1%) =>
        one-half (1/2) of one percent (1%) =>
        two years and six months (30 months) =>
        one-tenth of one cent ($0.001) =>
        ten percent of fifty dollars ($5) =>
        fifty basis points (0.50%) =>
        five dollars (C$5) =>
        fifty cents (EUR 0.50) =>
        five thousand euros (EUR 5.000) =>
        One Milion Two Hundred Thousand Dollars ($1,200,000) =>
        One Hundred\\nTen Dollars ($110) =>
        in 2031 (two) =>",
        disagreements,
    );
}

#[test]
fn both_sides_have_their_places() {
    let text = "within thirty (45) days of it";
    let stated = found(text, Language::English).remove(0);
    let restated = stated.restated.unwrap();
    assert_eq!(
        [stated.span, restated.words, restated.figure].map(|span| &text[span]),
        ["thirty (45) days", "thirty", "45"]
    );
}
