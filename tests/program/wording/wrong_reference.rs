//! References that lead to another clause than the one that is meant.

use clausewise::{Agreement, Rule};

use crate::slips::{
    ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone, assert_says, findings_of, in_short,
};

#[test]
fn this_clause_must_be_the_one_that_it_stands_in() {
    assert_finds(
        Rule::WrongReference,
        &[
            (US, "this Section 2.2", "this Section 2.3", "Error: 2.3 -> 2.2"),
            (ENGLISH, "this clause 4", "this clause 3", "Error: 3 -> 4"),
            (GERMAN, "Dieser § 4", "Dieser § 3", "Error: 3 -> 4"),
        ],
    );
}

#[test]
fn a_quoted_heading_names_the_clause_that_was_meant() {
    assert_finds(
        Rule::WrongReference,
        &[
            (US, "Section 2.2 (Payment)", "Section 3.1 (Payment)", "Error: 3.1 -> 2.2"),
            (ENGLISH, "clause 3 (Completion)", "clause 4 (Completion)", "Error: 4 -> 3"),
            (GERMAN, "§ 2 Abs. 2", "§ 1 (Verkauf und Kaufpreis)", "Error: 1 -> 2"),
        ],
    );
}

#[test]
fn a_term_must_be_defined_where_it_is_said_to_be() {
    assert_finds(
        Rule::WrongReference,
        &[
            (US, "in Section 5.1(b)", "in Section 4.1", "Error: 4.1 -> 5.1(b)"),
            (US, "in Section 5.1(b)", "in the preamble", "Warning: preamble"),
            (
                US,
                "make the payment under Section 2.2(a)(i)",
                "pay the Purchase Price (as defined in Section 3.1)",
                "Error: 3.1 -> 2.1",
            ),
            (ENGLISH, "given in clause 2.2", "given in clause 3.1", "Error: 3.1 -> 2.2"),
            (
                GERMAN,
                "§ 2 Verkauf",
                "(3) „Kaufpreis“ hat die in § 3 Abs. 1 genannte Bedeutung.\n\n§ 2 Verkauf",
                "Error: 3 Abs. 1 -> 2(2)",
            ),
        ],
    );
}

#[test]
fn a_target_that_cannot_be_meant_is_a_warning() {
    assert_finds(
        Rule::WrongReference,
        &[
            (US, "Section 2.2(a)(i)", "Section 5.2", "Warning: 5.2"),
            (US, "Seller in Article III", "Seller in Article IV", "Warning: IV -> III"),
            (
                US,
                "make the payment under Section 2.2(a)(i)",
                "pay the Purchase Price described in Section 3.1",
                "Warning: 3.1 -> 2.1",
            ),
        ],
    );
}

#[test]
fn a_reference_that_is_only_wider_or_looser_is_left_alone() {
    assert_leaves_alone(&[
        (US, "in Section 5.1(b)", "in Section 5.1"),
        (US, "this Section 2.2", "this Article II"),
        (US, "Section 2.2 (Payment)", "Section 2.2 (Purchase and Sale)"),
        (US, "Section 2.2(a)(i)", "Sections 5.1 through 5.3"),
        (ENGLISH, "clause 3 (Completion)", "clause 3 (which sets the day)"),
    ]);
}

#[test]
fn a_stale_word_field_is_an_error() {
    let findings = findings_of(&Agreement::open("tests/fixtures/word/ref-stale.docx").unwrap());
    let stale = findings.iter().filter(|finding| finding.rule == Rule::WrongReference);
    assert_eq!(stale.map(in_short).collect::<Vec<_>>(), ["Error: 1 -> 2"]);
}

#[test]
fn no_limb_is_suggested_that_is_not_there() {
    let (old, new) = ("a right to them", "a right under this Section 2.2(a)(ii)");
    assert_finds(Rule::WrongReference, &[(US, old, new, "Error: 2.2(a)(ii)")]);
    assert_says(&[(US, old, new, "If Section 2.2(a)(ii) is meant, delete “this”.")]);
}

#[test]
fn an_entry_for_a_term_that_is_gone_is_to_be_deleted() {
    let entry = "\"Lease Fee\" has the meaning set forth in Section 3.1.\n\n\"Code\" means";
    assert_says(&[(US, "\"Code\" means", entry, "so delete the entry")]);
}
