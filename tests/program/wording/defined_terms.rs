//! Terms that are not defined, defined twice, or not used.

use clausewise::{Agreement, Rule};

use crate::slips::{
    ENGLISH, GERMAN, US, alarms, assert_finds, assert_leaves_alone, assert_says, edited, findings,
    findings_of,
};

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

#[test]
fn a_term_in_other_words_is_found_with_the_one_that_is_defined() {
    let us = edited(US, "(ii) $200,000", "(ii) $200,000 (the \"Escrow Amount\")");
    let german = edited(
        GERMAN,
        "(der „Kaufpreis“).",
        "(der „Kaufpreis“), davon EUR 9.000 (der „Sperrbetrag“).",
    );
    let english =
        edited(ENGLISH, "of this agreement.", "of this agreement (the \"Completion Date\").");
    assert_finds(
        Rule::UndefinedTerm,
        &[
            (&us, "has the funds", "has the Escrow Sum", "Warning: Escrow Sum -> Escrow Amount"),
            (&german, "den Betrag", "die Sperrsumme", "Warning: Sperrsumme -> Sperrbetrag"),
            (
                &english,
                "are true",
                "are true on the Closing Date",
                "Warning: Closing Date -> Completion Date",
            ),
            (ENGLISH, "are true", "are true at Closing", "Warning: Closing -> Completion"),
            (
                US,
                "The Buyer has the funds",
                "Purchaser has the funds",
                "Warning: Purchaser -> Buyer",
            ),
        ],
    );
    assert_leaves_alone(&[(US, "The Buyer has the funds", "Vendor invoices give the funds")]);
}

#[test]
fn two_terms_may_overlap_in_one_phrase() {
    let terms =
        "\"Wage Tax\" means a tax on pay.\n\n\"Tax Return\" means a report.\n\n\"Code\" means";
    let text = edited(US, "\"Code\" means", terms);
    assert_leaves_alone(&[(&text, "has made no", "has filed all Wage Tax Returns, and made no")]);
}

#[test]
fn an_annex_may_take_its_terms_from_elsewhere() {
    let text = edited(US, "paid early.", "paid early, on any Trading Day.");
    let from_the_file = "2. Capitalised terms have the meaning given in the Purchase Agreement.";
    assert_eq!(alarms(findings(&edited(&text, "2. Prepayment.", from_the_file))).len(), 1);
    assert_leaves_alone(&[
        (
            &text,
            "2. Prepayment.",
            "2. Prepayment. Capitalised terms have the meaning given in the Credit Agreement.",
        ),
        (&text, "FORM OF NOTE", "CERTIFICATE OF INCORPORATION"),
    ]);
}

#[test]
fn a_page_may_end_inside_a_quoted_term() {
    let text = US.replace("\"Cap\"", "\"Liability Cap\"").replace("the Cap ", "the Liability Cap ");
    assert_leaves_alone(&[
        (&text, "(the \"Liability Cap", "(the \"Liability\n\n\u{c}Cap"),
        (&text, "(the \"Liability Cap", "(the \"Liability\n\nCap"),
    ]);
    let cut = edited(&text, "(the \"Liability Cap", "(the \"Liability\n\nCap");
    let page = format!("<p>{}", cut.replace("\n\n", "<p>").replace('\n', "<p>"));
    let agreement = Agreement::read("deal.html", page.as_bytes()).unwrap();
    assert_eq!(alarms(findings_of(&agreement)), [""; 0]);
}

#[test]
fn a_german_definition_may_only_say_what_a_term_is() {
    let text = edited(GERMAN, "“ bezeichnet jeden Tag", "“ ist jeder Tag");
    let again = "(2) „Bankarbeitstag“ ist Montag bis Freitag ohne Feiertage. Dieser";
    assert_finds(Rule::DefinedTwice, &[(&text, "(2) Dieser", again, "Warning: Bankarbeitstag")]);
    assert_leaves_alone(&[(
        GERMAN,
        "(2) Dieser",
        "(2) Der „Kaufpreis“ ist ohne weitere Mahnung sofort fällig. Dieser",
    )]);
}

#[test]
fn two_meanings_in_one_clause_name_it_once() {
    let again = "\"Code\" means the rules of the yard.\n\n\"Code\" means";
    assert_says(&[(US, "\"Code\" means", again, "is defined twice in clause 1.1, with")]);
}

#[test]
fn a_german_noun_that_is_brought_in_with_ein_needs_no_definition() {
    let undefined = |article: &str| {
        let text = format!(
            "§ 1 Zahlung\n\nDie Bank zahlt das Geld auf {article} Treuhandkonto des Notars.\n\n\
            § 2 Zinsen\n\nDie Zinsen auf dem Treuhandkonto stehen der Bank zu, und sie werden nicht verzinst."
        );
        let agreement = Agreement::read("vertrag.txt", text.as_bytes()).unwrap();
        let report = super::drafts::wording().check_agreement(&agreement);
        report.findings.iter().filter(|it| it.rule == Rule::UndefinedTerm).count()
    };
    assert_eq!((undefined("ein"), undefined("das")), (0, 1));
}
