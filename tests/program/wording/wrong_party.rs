//! Parties on the wrong side, and names that differ.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone};

#[test]
fn a_party_that_deals_with_itself_is_an_error() {
    assert_finds(
        Rule::WrongParty,
        &[
            (
                US,
                "the Shares to the Buyer",
                "the Shares to the Seller",
                "Error: Seller shall sell the Shares to the Seller",
            ),
            (
                US,
                "indemnify the Buyer",
                "indemnify the Seller",
                "Error: Seller shall indemnify the Seller",
            ),
            (
                ENGLISH,
                "warrants to the Buyer",
                "warrants to the Seller",
                "Error: Seller warrants to the Seller",
            ),
            (
                GERMAN,
                "verkauft der Käuferin",
                "verkauft der Verkäuferin",
                "Error: Verkäuferin verkauft der Verkäuferin",
            ),
        ],
    );
}

#[test]
fn a_seller_that_pays_the_price_is_a_warning() {
    assert_finds(
        Rule::WrongParty,
        &[
            (
                US,
                "Buyer shall pay the Purchase Price to the Seller",
                "Seller shall pay the Purchase Price",
                "Warning: Seller -> Buyer",
            ),
            (
                ENGLISH,
                "Buyer shall pay the Consideration to the Seller",
                "Seller shall pay the Consideration to the Buyer",
                "Warning: Seller -> Buyer",
            ),
            (
                GERMAN,
                "Käuferin zahlt den Kaufpreis binnen zehn (10) Bankarbeitstagen an die Verkäuferin",
                "Verkäuferin zahlt den Kaufpreis",
                "Warning: Verkäuferin -> Käuferin",
            ),
        ],
    );
}

#[test]
fn a_name_that_differs_from_the_preamble_is_a_warning() {
    assert_finds(
        Rule::WrongParty,
        &[
            (
                US,
                "Tidewater Kilns LLC\n\nBy",
                "Tidewater Kilns Inc.\n\nBy",
                "Warning: Tidewater Kilns Inc -> Tidewater Kilns LLC",
            ),
            (
                ENGLISH,
                "sent to Harrow Looms",
                "sent to Harow Looms",
                "Warning: Harow Looms Limited -> Harrow Looms Limited",
            ),
        ],
    );
}

#[test]
fn refunds_and_dealings_with_others_are_left_alone() {
    assert_leaves_alone(&[
        (US, "The Buyer has the funds", "A lender of the Buyer shall pay the Buyer the funds"),
        (US, "The Buyer has the funds", "The Buyer shall deliver to the Buyer's bank the funds"),
        (
            US,
            "The Seller owns the Shares,",
            "The Seller shall refund the Purchase Price unless it owns the Shares,",
        ),
        (ENGLISH, "The Seller warrants to the Buyer", "Each Seller warrants to each other Seller"),
        (ENGLISH, "sent to Harrow Looms Limited", "sent to HARROW LOOMS LTD"),
    ]);
}
