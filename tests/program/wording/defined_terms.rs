//! Terms that are not defined, defined twice, or not used.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone};

#[test]
fn an_undefined_term_is_one_finding_with_its_uses() {
    assert_finds(
        Rule::UndefinedTerm,
        &[
            (
                US,
                "has the funds",
                "has the Holdback Amount, and keeps the Holdback Amount",
                "Warning: Holdback Amount | Holdback Amount",
            ),
            (
                ENGLISH,
                "Warranties are true",
                "Warranties are true, save as the Disclosure Letter says",
                "Warning: Disclosure Letter",
            ),
            (GERMAN, "binnen zehn (10) Bankarbeitstagen", "am Vollzugstag", "Warning: Vollzugstag"),
        ],
    );
}

#[test]
fn the_term_that_was_meant_is_suggested() {
    assert_finds(
        Rule::UndefinedTerm,
        &[
            (
                US,
                "pay the Purchase Price",
                "pay the Purchase Consideration",
                "Warning: Purchase Consideration -> Purchase Price",
            ),
            (
                ENGLISH,
                "warrants to the Buyer",
                "warrants to the Purchaser",
                "Warning: Purchaser -> Buyer",
            ),
            (
                GERMAN,
                "der Wesentlichen Verträge",
                "der Wichtigen Verträge",
                "Warning: Wichtigen Verträge -> Wesentliche Verträge",
            ),
        ],
    );
}

#[test]
fn names_places_statutes_and_inflections_are_no_undefined_terms() {
    assert_leaves_alone(&[
        (US, "has the funds", "has funds at the First Harbor Bank in San Diego"),
        (US, "has the funds", "complies with the Fair Credit Reporting Act and has the funds"),
        (US, "for Losses", "for each Loss and the Buyer's costs"),
        (
            ENGLISH,
            "the Warranties are true",
            "each Warranty is true, as Ms Joan Price has told the Takeover Panel",
        ),
        (
            GERMAN,
            "auf den Betrag",
            "auf die Hälfte des Kaufpreises und den Wert eines Wesentlichen Vertrags",
        ),
    ]);
}

#[test]
fn terms_that_are_taken_from_another_document_are_no_warning() {
    assert_leaves_alone(&[(
        US,
        "In this Agreement:",
        "Capitalized terms that are not defined here have the meanings in the Credit Agreement. The Holdback Amount stays. In this Agreement:",
    )]);
}

#[test]
fn a_second_meaning_is_a_warning() {
    assert_finds(
        Rule::DefinedTwice,
        &[
            (
                US,
                "\"Code\" means",
                "\"Purchase Price\" means $2,500,000.\n\n\"Code\" means",
                "Warning: Purchase Price",
            ),
            (
                ENGLISH,
                "4.2 Nothing",
                "4.2 \"Business Day\" means any weekday other than a public holiday. Nothing",
                "Warning: Business Day",
            ),
            (
                GERMAN,
                "(2) Dieser",
                "(2) „Bankarbeitstag“ bezeichnet Montag bis Freitag ohne Feiertage. Dieser",
                "Warning: Bankarbeitstag",
            ),
        ],
    );
}

#[test]
fn the_same_meaning_again_is_a_note() {
    assert_finds(
        Rule::DefinedTwice,
        &[(
            US,
            "\"Code\" means",
            "\"Purchase Price\" means $2,000,000.\n\n\"Code\" means",
            "Note: Purchase Price",
        )],
    );
}

#[test]
fn an_annex_or_a_clause_may_have_its_own_meaning() {
    assert_leaves_alone(&[
        (
            US,
            "may be paid early.",
            "may be paid early. \"Business Day\" means any weekday other than a public holiday.",
        ),
        (
            ENGLISH,
            "4.2 Nothing",
            "4.2 In this clause, \"Business Day\" means any weekday other than a public holiday. Nothing",
        ),
    ]);
}

#[test]
fn an_unused_term_is_a_note() {
    assert_finds(
        Rule::UnusedTerm,
        &[
            (
                US,
                "\"Code\" means",
                "\"Oven\" means the one in the yard.\n\n\"Code\" means",
                "Note: Oven",
            ),
            (ENGLISH, "five Business Days", "five days", "Note: Business Day"),
            (GERMAN, "Bankarbeitstagen", "Tagen", "Note: Bankarbeitstag"),
        ],
    );
}
