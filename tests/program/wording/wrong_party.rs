//! Parties on the wrong side, and names that differ.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone, edited};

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

#[test]
fn a_name_is_compared_wherever_the_agreement_is_signed() {
    let (signed, short) =
        ("Signed by Harrow Looms Limited", ENGLISH.replace("Harrow Looms", "Arden"));
    let branch = ENGLISH.replace("Looms Limited", "Looms (North) Limited");
    let german = edited(GERMAN, "Kassel, den 3. März 2031\n\n", "Lindner Mühlen GmbH ");
    assert_finds(
        Rule::WrongParty,
        &[
            (
                ENGLISH,
                signed,
                "Signed for and on behalf of HARROW MILLS LIMITED",
                "Warning: HARROW MILLS LIMITED -> Harrow Looms Limited",
            ),
            (
                ENGLISH,
                signed,
                "EXECUTED as a deed by Harrow Looms PLC",
                "Warning: Harrow Looms PLC -> Harrow Looms Limited",
            ),
            (&short, "by Arden", "by Ardan", "Warning: Ardan Limited -> Arden Limited"),
            (
                &branch,
                "by Harrow Looms (North)",
                "by Harrow Looms (South)",
                "Warning: Harrow Looms (South) Limited -> Harrow Looms (North) Limited",
            ),
            (
                &german,
                "Lindner Mühlen GmbH _",
                "Lindener Mühlen GmbH _",
                "Warning: Lindener Mühlen GmbH -> Lindner Mühlen GmbH",
            ),
        ],
    );
    assert_leaves_alone(&[
        (ENGLISH, signed, "Signed for and on behalf of HARROW LOOMS LIMITED"),
        (US, "paid early.", "paid early.\n\nLarkspur Finance, Inc.\n\nBy: ________"),
    ]);
}
