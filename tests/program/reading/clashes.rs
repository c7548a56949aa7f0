//! What the solver finds in an agreement's built-in reading.

use std::fs;

use serde_json::json;

use crate::common::run;
use crate::dealt::{DEAL, Draft, message, of_rule, quoted};

const MORE_CASH: (&str, &str) = ("$4,000,000", "$4,200,000");
const HIGH_BASKET: (&str, &str) = ("$50,000", "$600,000");

#[test]
fn figures_that_fit_give_no_finding() {
    let draft = Draft::of(DEAL);
    assert_eq!(draft.report()["findings"], json!([]));
    assert_eq!(draft.run("check", &[]).status, 0);
}

#[test]
fn each_independent_clash_is_one_finding_with_its_sum() {
    let draft = Draft::edited(&[MORE_CASH, HIGH_BASKET]);
    let [parts, basket] = &draft.clashes()[..] else { panic!("{:#}", draft.report()) };
    let mut passages = quoted(parts);
    passages.sort_unstable();
    assert_eq!(passages, ["$1,000,000", "$4,200,000", "$5,000,000"]);
    assert!(message(parts).contains("comes to $5,200,000"), "{parts}");
    assert_eq!((&parts["severity"], &parts["author"]), (&json!("error"), &json!("built-in")));
    // A basket above the cap is only unusual.
    assert_eq!(basket["severity"], "warning");
    assert!(
        message(basket)
            .contains("10% (clause 2.3) × $5,000,000 (clause 1.1), which comes to $500,000")
    );
    assert_eq!(draft.run("check", &[]).status, 1);
}

#[test]
fn one_wrong_figure_is_one_finding_and_is_named_first() {
    let clashes = Draft::edited(&[("$5,000,000", "$40,000")]).clashes();
    assert!(clashes.iter().all(|clash| quoted(clash)[0] == "$40,000"), "{clashes:#?}");
    assert_eq!(clashes.len(), 1, "{clashes:#?}");
    let early = Draft::edited(&[("1 April 2026", "1 January 2026")]).report();
    assert_eq!(early["findings"].as_array().unwrap().len(), 1, "{early:#}");
    assert!(quoted(&early["findings"][0]).contains(&"1 January 2026"));
}

#[test]
fn without_a_solver_the_wording_is_still_checked() {
    let draft = Draft::edited(&[("two years", "two (3) years")]);
    let ran = draft.run("check", &["--solver", &draft.beside("no-solver")]);
    assert_eq!(ran.status, 3);
    assert!(ran.stdout.contains("words-and-figures") && ran.stdout.contains("Only the wording"));
    assert!(ran.stderr.contains("were not compared"), "{ran:?}");
}

#[test]
fn the_summary_counts_what_was_compared_and_unread_lists_the_rest() {
    let draft = Draft::of(DEAL);
    let document = draft.run("check", &["--unread", "--format=json"]).json()["document"].take();
    let unread = document["reading"]["unread"].as_array().unwrap();
    let total = |counts: &serde_json::Value| -> u64 {
        ["amounts", "dates", "periods"].iter().map(|kind| counts[kind].as_u64().unwrap()).sum()
    };
    assert_eq!(total(&document["reading"]) + unread.len() as u64, total(&document));
    let has = |exact: &str| unread.iter().any(|passage| passage["exact"] == exact);
    assert!(has("$250,000") && !has("$4,000,000"));
    assert!(draft.run("check", &["--unread"]).stdout.contains("clause 1.6: $250,000"));
    assert!(!draft.run("check", &[]).stdout.contains("$250,000"));
}

#[test]
fn emit_and_cross_check_take_an_agreement() {
    let draft = Draft::edited(&[MORE_CASH]);
    let folder = draft.beside("smt");
    assert_eq!(draft.run("emit", &["--out", &folder]).status, 0);
    let script = fs::read_to_string(format!("{folder}/facts.smt2")).unwrap();
    let comments: String = script.lines().filter_map(|line| line.strip_prefix(';')).collect();
    assert!(comments.contains("$4,200,000 in cash"), "{script}");
    let ran = draft.run("cross-check", &["--out", &draft.beside("differences")]);
    assert!(ran.status == 0 && ran.stdout.contains("unsat"), "{ran:?}");
}

#[test]
fn an_imported_agreement_has_the_same_clashes() {
    let draft = Draft::edited(&[MORE_CASH, HIGH_BASKET]);
    let out = draft.beside("deal.json");
    assert_eq!(draft.run("import", &["-o", &out]).status, 0);
    let report = run(["check", &out, "--format=json"]).json();
    let kinds = |all: Vec<serde_json::Value>| -> Vec<_> {
        all.iter().map(|it| (it["severity"].clone(), it["core"].clone())).collect()
    };
    assert_eq!(kinds(of_rule(&report, "contradictory-facts")), kinds(draft.clashes()));
    assert_eq!(report["findings"].as_array().unwrap().len(), 2, "{report:#}");
}

#[test]
fn two_classes_of_shares_have_their_own_numbers_and_prices() {
    let sale = "600 ordinary shares at a price of $5,000 per share, and shall sell 400 preference \
        shares at a price of $5,000.50 per share, all";
    let draft = Draft::edited(&[
        ("1,000 shares", sale),
        ("of $5,000,000", "of $5,000,200"),
        ("$1,000,000", "$1,000,200"),
    ]);
    assert_eq!(draft.clashes().len(), 0, "{:#?}", draft.clashes());
    assert!(draft.run("terms", &["--format=json"]).json()["terms"]["shares"].is_null());
}

#[test]
fn a_token_price_limits_nothing() {
    let parts =
        "The Purchase Price consists of (a) $4,000,000 in cash and (b) $1,000,000 by a note.";
    let edits = [
        (parts, "The Buyer repays a loan of $3,000,000."),
        ("10% of the Purchase Price", "$400,000"),
    ];
    let priced =
        |price| Draft::edited(&[edits[0], edits[1], ("$5,000,000", price)]).clashes().len();
    assert_eq!((priced("$1"), priced("$5,000")), (0, 2));
}

#[test]
fn a_basket_may_be_as_large_as_the_price() {
    let draft =
        Draft::edited(&[("$50,000 (the \"Basket\")", "$5,000,000"), (" over the Basket", "")]);
    let [clash] = &draft.clashes()[..] else { panic!("{:#}", draft.report()) };
    assert!(message(clash).contains("usually below the cap"), "{clash:#}");
}

#[test]
fn a_part_in_another_currency_is_a_slip_or_is_named_as_unchecked() {
    let clashes = Draft::edited(&[("$1,000,000", "€1,000,000")]).clashes();
    assert_eq!(quoted(&clashes[0]).len(), 2);
    assert!(quoted(&clashes[0]).contains(&"€") && clashes[0]["severity"] == "warning");
    let report = Draft::edited(&[("$1,000,000", "€930,000")]).report();
    let [note] = &report["findings"].as_array().unwrap()[..] else { panic!("{report:#}") };
    assert!(note["severity"] == "note" && message(note).contains("part in EUR of a whole in USD"));
}

#[test]
fn an_imported_clash_is_told_in_the_words_of_the_agreement() {
    let draft = Draft::edited(&[("$4,000,000", "$4,200,000")]);
    let out = draft.beside("deal.json");
    draft.run("import", &["-o", &out]);
    let report = crate::common::run(["check", &out, "--format=json"]).json();
    let told = message(&report["findings"][0]);
    assert!(
        told.contains("after “for a total of” is USD 5,000,000")
            && told.contains("before “in cash and”"),
        "{told}"
    );
}
