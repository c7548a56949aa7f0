//! Gaps and repeats among clauses and limbs.

use clausewise::Rule;

use crate::slips::{ENGLISH, GERMAN, US, assert_finds, assert_leaves_alone, findings, in_short};

#[test]
fn a_number_that_its_neighbours_refute_is_an_error() {
    assert_finds(
        Rule::Numbering,
        &[
            (
                US,
                "Section 2.2 Payment.",
                "Section 2.1 Payment.",
                "Error: Section 2.1 -> Section 2.2",
            ),
            (ENGLISH, "3.2 At", "3.1 At", "Error: 3.1 -> 3.2"),
            (GERMAN, "§ 3 Garantien", "§ 2 Garantien", "Error: § 2 -> § 3"),
        ],
    );
}

#[test]
fn a_gap_or_a_repeat_is_a_warning() {
    assert_finds(
        Rule::Numbering,
        &[
            (ENGLISH, "4.2 Nothing", "4.3 Nothing", "Warning: 4.3"),
            (US, "(ii) $200,000", "(iii) $200,000", "Warning: (iii)"),
            (ENGLISH, "3.3 Neither", "3.2 Neither", "Warning: 3.2"),
            (ENGLISH, "(b) the Buyer", "(c) the Buyer", "Warning: (c)"),
            (GERMAN, "(3) Die Käuferin", "(4) Die Käuferin", "Warning: (4)"),
        ],
    );
}

#[test]
fn a_list_within_a_sentence_is_checked() {
    assert_finds(
        Rule::Numbering,
        &[
            (US, "and (c) reasonable", "and (d) reasonable", "Warning: (d) -> (c)"),
            (US, "and (c) reasonable", "and (b) reasonable", "Warning: (b) -> (c)"),
        ],
    );
}

#[test]
fn reserved_and_inserted_numbers_and_pairs_are_left_alone() {
    assert_leaves_alone(&[
        (ENGLISH, "4.2 Nothing", "4.2 [Not used]\n\n4.3 Nothing"),
        (ENGLISH, "4.2 Nothing", "4.1A The Buyer relies on them.\n\n4.2 Nothing"),
        (US, "at most $300,000", "at most the lesser of (x) its gain and (y) $300,000"),
        (GERMAN, "(2) Dieser", "(2) entfällt\n\n(3) Dieser"),
    ]);
}

#[test]
fn an_annex_may_take_the_numbers_of_the_clauses_that_it_answers() {
    assert_leaves_alone(&[(
        US,
        "may be paid early.",
        "may be paid early.\n\nDISCLOSURE SCHEDULE\n\n2.3 Closing. The office is shut in May.\n\n3.2 Taxes. An audit is open.",
    )]);
}

#[test]
fn a_tenth_limb_may_start_with_a_list_of_its_own() {
    let nine = "i ii iii iv v vi vii viii ix".split(' ').map(|it| format!("({it}) sell land;\n\n"));
    let limbs = format!(
        "a claim for:\n\n{}(x) (i) hire staff, or (ii) dismiss staff;\n\n(xi) fraud.",
        nine.collect::<String>()
    );
    assert_leaves_alone(&[(ENGLISH, "a claim for fraud.", &limbs)]);
}

#[test]
fn lists_that_never_restart_are_one_finding() {
    let clause = |(number, [one, two]): (u8, [char; 2])| {
        format!(
            "1.{number} Duties. The seller shall:\n\n({one}) keep books; and\n\n({two}) pay tax.\n\n"
        )
    };
    let text: String =
        (1..).zip([['a', 'b'], ['c', 'd'], ['e', 'f'], ['g', 'h']]).map(clause).collect();
    assert_eq!(
        findings(&text).iter().map(in_short).collect::<Vec<_>>(),
        ["Warning: (c) | (e) | (g)"]
    );
}
