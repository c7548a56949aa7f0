//! References to what is not there.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone, assert_says, edited};

#[test]
fn a_missing_clause_is_an_error() {
    assert_finds(
        Rule::BrokenReference,
        &[
            (US, "under Section 2.2(a)(i)", "under Section 2.7", "Error: 2.7"),
            (US, "in Article III.", "in Article VIII.", "Error: VIII"),
            (ENGLISH, "clause 3.2(a) or", "clause 3.9 or", "Error: 3.9"),
            (ENGLISH, "paragraph 1 of Schedule 2", "paragraph 6 of Schedule 2", "Error: 6"),
            (GERMAN, "nach § 2 Abs. 2", "nach § 7", "Error: 7"),
        ],
    );
}

#[test]
fn a_missing_limb_is_found() {
    assert_finds(
        Rule::BrokenReference,
        &[
            (US, "Section 2.2(a)(i)", "Section 2.2(a)(iv)", "Error: 2.2(a)(iv)"),
            (US, "clause (a) above", "clause (f) above", "Warning: (f)"),
            (ENGLISH, "or 3.2(b)", "or 3.2(d)", "Error: 3.2(d)"),
            (GERMAN, "§ 2 Abs. 2", "§ 2 Abs. 5", "Error: 2 Abs. 5"),
        ],
    );
}

#[test]
fn a_repeated_slip_is_one_finding() {
    assert_finds(
        Rule::BrokenReference,
        &[(
            US,
            "under Section 2.2(a)(i)",
            "under Section 2.7, as Section 2.7 says",
            "Error: 2.7 | 2.7",
        )],
    );
}

#[test]
fn the_error_that_word_shows_is_found() {
    assert_finds(
        Rule::BrokenReference,
        &[
            (
                US,
                "2.2(a)(i).",
                "Error! Reference source not found.",
                "Error: Error! Reference source not found.",
            ),
            (
                GERMAN,
                "2 Abs. 2",
                "Fehler! Textmarke nicht definiert.",
                "Error: Fehler! Textmarke nicht definiert.",
            ),
        ],
    );
}

#[test]
fn an_annex_that_is_missing_among_others_is_a_warning() {
    assert_finds(
        Rule::BrokenReference,
        &[
            (US, "form of Exhibit A", "form of Exhibit C", "Warning: C -> A"),
            (ENGLISH, "statements in Schedule 1", "statements in Schedule 4", "Warning: 4 -> 1"),
        ],
    );
}

#[test]
fn many_failures_are_one_note() {
    assert_finds(
        Rule::BrokenReference,
        &[(
            US,
            "Section 2.2(a)(i)",
            "Sections 6.1, 6.2, 6.3, 6.4 and 6.5",
            "Note: 6.1 | 6.2 | 6.3 | 6.4 | 6.5",
        )],
    );
}

#[test]
fn statutes_and_other_documents_are_left_alone() {
    assert_leaves_alone(&[
        (US, "Section 338(h)(10) of the Code", "Treasury Regulations Section 1.338-3"),
        (US, "Section 338(h)(10) of the Code", "Section 7.4 of its lease"),
        (
            US,
            "Section 338(h)(10) of the Code",
            "Section 8 of the Code, and Section 8 does not apply",
        ),
        (ENGLISH, "section 1159 of the Companies Act 2006", "section 7 of that Act"),
        (GERMAN, "§ 311 Abs. 1 BGB", "§§ 7 und 8 HGB"),
    ]);
}

#[test]
fn annexes_that_were_left_out_of_the_file_are_left_alone() {
    assert_leaves_alone(&[(US, "a right to them", "a right to them, except as Schedule 3.1 says")]);
}

#[test]
fn a_paragraph_is_looked_for_in_the_annex_that_is_named() {
    let says = "There is no paragraph 7 in Schedule 1: the numbers end at 2.";
    assert_says(&[(ENGLISH, "paragraph 1 of Schedule 2", "paragraph 7 of Schedule 1", says)]);
}

#[test]
fn one_attached_annex_shows_that_another_is_missing_unless_the_copy_is_filed() {
    let (old, new) = ("a right to them", "a right to them, except as Exhibit B says");
    assert_finds(Rule::BrokenReference, &[(US, old, new, "Warning: B")]);
    assert_leaves_alone(&[(&edited(US, "STOCK", "Exhibit 2.1\n\nSTOCK"), old, new)]);
}
