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

#[test]
fn stand_ins_are_blanks_and_alternatives_are_one() {
    assert_finds(
        Rule::Blank,
        &[
            (ENGLISH, "place five Business", "place [30][60] Business", "Warning: [30][60]"),
            (
                ENGLISH,
                "place five Business",
                "place [30] or [60] Business",
                "Warning: [30] or [60]",
            ),
            (US, "$300,000", "$TBD", "Warning: TBD"),
            (US, "$300,000", "$XX,XXX", "Warning: $XX,XXX"),
            (US, "March 3, 2031", "XX/XX/2031", "Warning: XX/XX/2031"),
            (GERMAN, "binnen zehn (10) Bankarbeitstagen", "am XX.03.2031", "Warning: XX.03.2031"),
        ],
    );
    assert_leaves_alone(&[(US, "has the funds", "has in account XXX-XX-1234 the funds")]);
}
