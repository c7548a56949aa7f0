//! Gaps, choices and notes that were left for later.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone};

#[test]
fn what_was_left_for_later_is_a_warning() {
    assert_finds(
        Rule::Blank,
        &[
            (US, "March 3, 2031", "________, 2031", "Warning: ________"),
            (US, "$300,000", "$[●]", "Warning: [●]"),
            (
                US,
                "a right to them.",
                "a right to them. [Note to draft: ask the bank]",
                "Warning: [Note to draft: ask the bank]",
            ),
            (ENGLISH, "place five Business", "place [five/ten] Business", "Warning: [five/ten]"),
            (GERMAN, "Banken in Ulm", "Banken in [Ort]", "Warning: [Ort]"),
        ],
    );
}

#[test]
fn signature_lines_forms_and_redactions_are_left_alone() {
    assert_leaves_alone(&[
        (US, "$300,000", "$[***]"),
        (US, "shall pay $200,000 to", "shall pay $________ to"),
        (US, "IN WITNESS", "[Signature page follows]\n\nIN WITNESS"),
        (ENGLISH, "at its office", "at [redacted]"),
        (GERMAN, "den 3. März 2031", "den __________"),
    ]);
}
