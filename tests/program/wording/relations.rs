//! Half-made changes that only the layout, the rarity or the order of the earlier values shows.

use super::drafts::{edited, since};

/// The messages after some edits.
fn after(text: &str, edits: &[(&str, &str)]) -> Vec<String> {
    since(&edited(text, edits), text).findings.into_iter().map(|it| it.message).collect()
}

#[track_caller]
fn assert_told(text: &str, edits: &[(&str, &str)], words: &str) {
    let told = after(text, edits);
    assert!(told.len() == 1 && told[0].contains(words), "{told:#?}");
}

#[track_caller]
fn assert_quiet(text: &str, edits: &[(&str, &str)]) {
    assert_eq!(after(text, edits), [""; 0]);
}

/// Some clauses, with pages of other amounts between them.
fn far_apart(clauses: &[&str]) -> String {
    let filler = |at: usize| {
        format!(
            "#. Mending fence {at} may cost ${},000. {}\n\n",
            at + 1,
            "It is made of oak. ".repeat(12)
        )
    };
    let filler: String = (1..9).map(filler).collect();
    clauses.iter().map(|clause| format!("#. {clause}\n\n{filler}")).collect()
}

#[test]
fn rare_values_that_add_up_belong_together_however_far_apart() {
    let text = far_apart(&[
        "Ann takes 41,372 shares.",
        "Ben takes 18,955 shares.",
        "We issue 60,327 shares.",
    ]);
    assert_told(&text, &[("18,955", "19,955")], "41,372 + 19,955 is 61,327, not the 60,327");
    assert_quiet(&text, &[("18,955", "19,955"), ("60,327", "61,327")]);
}

#[test]
fn round_values_far_apart_add_up_by_chance() {
    let text =
        far_apart(&["A van costs $40,000.", "A barn costs $20,000.", "A field costs $60,000."]);
    assert_quiet(&text, &[("$20,000", "$25,000")]);
    let text =
        far_apart(&["We sell for $4,730,000.", "Interest runs at 10%.", "We hold $473,000."]);
    assert_quiet(&text, &[("10%", "12%")]);
}

#[test]
fn the_limbs_of_a_list_keep_their_total_among_other_figures() {
    let text = "1. We lend up to $9,000,000, as follows:\n\n\
        (a) for a fee of $700 and a stamp of $35, up to $2,000,000 for the barn;\n\n\
        (b) up to $3,000,000 for the mill, at $80 a week and $12 a day; and\n\n\
        (c) up to $4,000,000 for the weir.\n\n2. Nothing else is owed.";
    assert_told(text, &[("$3,000,000", "$3,500,000")], "is $9,500,000, not the $9,000,000");
    assert_quiet(text, &[("$3,000,000", "$3,500,000"), ("$9,000,000", "$9,500,000")]);
}

const TABLE: &str = "1. The bonus for plums is $1.35 a crate.\n\n2. The bonuses are these.\n\n\
    Plums\n\n1.35\n\n0.20\n\n0.60\n\nPears\n\n0.90\n\n0.70\n\n0.10\n\nBoth\n\n2.25\n\n0.95\n\n0.75\n";

#[test]
fn a_bare_figure_in_a_table_is_the_amount_of_the_text() {
    assert_told(TABLE, &[("$1.35", "$1.45")], "still “1.35”");
    assert_quiet(TABLE, &[("$1.35", "$1.45"), ("1.35", "1.45"), ("2.25", "2.35")]);
}

#[test]
fn a_table_that_has_lost_its_rows_keeps_its_totals() {
    assert_told(TABLE, &[("2.25", "2.55")], "is 2.25, not the 2.55");
}

#[test]
fn a_single_limit_stays_below_the_one_for_all() {
    let text = "1. No pause may exceed 20 days, and all pauses may not exceed an aggregate of 50 days.\n\n\
        2. We buy no tool for more than $6,000 alone or more than $14,000 in the aggregate.";
    assert_told(text, &[("20 days", "three months")], "now above “50 days”");
    assert_told(text, &[("$6,000", "$16,000")], "now above “$14,000”");
    assert_quiet(text, &[("20 days", "45 days"), ("$6,000", "$9,000")]);
    assert_quiet(text, &[("$6,000", "$16,000"), ("$14,000", "$24,000")]);
}

#[test]
fn a_part_may_pass_another_where_the_total_follows() {
    let text = "1. We pay $530,000 in total: $410,000 in cash and $120,000 in kind.";
    assert_quiet(text, &[("$410,000", "$41,000"), ("$530,000", "$161,000")]);
}

#[test]
fn each_class_of_shares_has_its_own_par_value() {
    let text = "1. The mill, worth $900, has common stock, par value $0.001 per share.\n\n\
        2. The mill also has preferred stock, par value $0.001 per share.";
    assert_quiet(text, &[("$0.001", "$0.01")]);
}
