//! Tables of contents that differ from the body.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone};

#[test]
fn a_difference_is_a_warning() {
    assert_finds(
        Rule::Contents,
        &[
            (US, "3.2 Taxes ..", "3.2 Permits ..", "Warning: Permits -> Taxes"),
            (
                US,
                "Section 3.2 Taxes ..",
                "Section 3.2 Taxes ........ 3\n\nSection 3.3 Staff ..",
                "Warning: Section 3.3 Staff\t3",
            ),
            (
                US,
                "ARTICLE IV WARRANTIES OF THE BUYER ..",
                "ARTICLE IV FINANCING ..",
                "Warning: FINANCING -> WARRANTIES OF THE BUYER",
            ),
            (
                US,
                "ARTICLE V\n\n",
                "Section 4.2 Solvency. The Buyer can pay its debts.\n\nARTICLE V\n\n",
                "Warning: Section 4.2",
            ),
            (
                ENGLISH,
                "THIS AGREEMENT",
                "CONTENTS\n\n1. Interpretation ..... 1\n\n2. Sale and purchase ..... 2\n\n3. Completion ..... 2\n\n4. Guarantee ..... 3\n\n5. Notices ..... 3\n\nTHIS AGREEMENT",
                "Warning: Guarantee -> Warranties",
            ),
            (
                GERMAN,
                "zwischen der",
                "Inhaltsverzeichnis\n\n§ 1 Begriffe ..... 1\n\n§ 2 Verkauf und Kaufpreis ..... 1\n\n§ 3 Haftung ..... 2\n\n§ 4 Schlussbestimmungen ..... 2\n\nzwischen der",
                "Warning: Haftung -> Garantien",
            ),
        ],
    );
}

#[test]
fn a_misspelt_heading_is_a_note() {
    assert_finds(
        Rule::Contents,
        &[(US, "2.2 Payment ..", "2.2 Paymnet ..", "Note: Paymnet -> Payment")],
    );
}

#[test]
fn capitals_pages_and_unlisted_levels_are_left_alone() {
    assert_leaves_alone(&[
        (US, "3.2 Taxes ........ 3", "3.2 TAXES ........ 9"),
        (
            ENGLISH,
            "THIS AGREEMENT",
            "CONTENTS\n\n1. Interpretation ..... 1\n\n2. Sale and Purchase ..... 2\n\n3. Completion ..... 2\n\n4. Warranties ..... 3\n\n5. Notices ..... 3\n\nTHIS AGREEMENT",
        ),
    ]);
}
