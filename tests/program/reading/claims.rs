//! The claims that an agreement's roles give: its time line, its exposure, and accepting clauses over them.

use serde_json::{Value, json};

use crate::common::run;
use crate::dealt::{DEAL, Draft, SOLVERS};

const NO_CLOSING: (&str, &str) = ("shall take place on 1 April 2026", "follows the last consent");

fn events(report: &Value) -> &[Value] {
    report["execution"]["events"].as_array().unwrap()
}

fn seller(exposure: &Value) -> &Value {
    let mut parties = exposure["exposure"]["parties"].as_array().unwrap().iter();
    parties.find(|party| party["name"] == "Ash Holdings, Inc.").unwrap()
}

#[test]
fn an_agreement_gets_its_time_line() {
    let draft = Draft::edited(&[("by a note.", "by cheque.")]);
    let report = draft.report();
    assert_eq!(events(&report).len(), 3);
    assert!(
        events(&report).iter().all(|it| it["date"] == "2026-04-01" && it["day"] == 30),
        "{report:#}"
    );
    assert!(events(&report).iter().any(|it| it["amount"] == "5000000"));
    assert!(report.to_string().contains("can be notified until 1 April 2028"));
    assert!(draft.run("check", &[]).stdout.contains("Time line"));
}

#[test]
fn a_day_that_the_text_does_not_give_is_not_made_up() {
    for edits in [&[NO_CLOSING][..], &[NO_CLOSING, ("dated 2 March 2026 and is ", "")]] {
        let report = Draft::edited(edits).report();
        assert_eq!(report["findings"], json!([]));
        assert!(events(&report).iter().all(|it| it["date"].is_null() && it["day"].is_null()));
    }
}

#[test]
fn exposure_says_what_each_side_can_owe() {
    for solver in SOLVERS {
        let answer = Draft::of(DEAL).run("exposure", &["--format=json", "--solver", solver]).json();
        assert_eq!(seller(&answer)["most"][0]["amount"], "500000");
        assert_eq!(seller(&answer)["last_day"]["date"], "2028-04-01");
        assert_eq!(answer["exposure"]["parties"][1]["payments"][0]["amount"], "5000000");
    }
}

#[test]
fn a_limit_that_was_not_read_is_not_called_missing() {
    let cap = DEAL.lines().find(|line| line.starts_with("2.3")).unwrap();
    let ran = Draft::edited(&[(cap, ""), NO_CLOSING]).run("exposure", &[]);
    assert!(ran.status == 0 && ran.stdout.contains("no limit was read"), "{ran:?}");
    assert!(!ran.stdout.contains("unlimited"), "{ran:?}");
}

#[test]
fn an_accepted_clause_takes_the_place_of_what_was_read_and_its_values() {
    let draft = Draft::of(DEAL);
    let out = draft.beside("deal.json");
    draft.run("import", &["-o", &out]);
    for (block, value) in
        [("2.3", "amount=USD 500,000.00"), ("2.1", "period=2 years"), ("1.1", "total=1000")]
    {
        let ran = run(["accept", &out, block]);
        assert!(ran.stderr.contains(value) && !ran.stderr.contains("default"), "{ran:?}");
    }
    let file = std::fs::read_to_string(&out).unwrap();
    assert!(!file.contains("\"ReadCap\"") && file.contains("\"ReadBasket\""));
    let answer = run(["exposure", &out, "--format=json"]).json();
    assert_eq!(seller(&answer)["most"][0]["amount"], "500000");
    let checked = run(["check", &out]);
    assert_eq!(checked.status, 0, "{checked:?}");
}

#[test]
fn a_default_never_passes_for_what_the_text_says() {
    let draft = Draft::of(DEAL);
    let out = draft.beside("deal.json");
    draft.run("import", &["-o", &out]);
    let ran = run(["accept", &out, "1.4", "confidentiality"]);
    assert!(ran.status == 2 && ran.stderr.contains("1 year and 18 months"), "{ran:?}");
    assert_eq!(run(["accept", &out, "3.2", "jurisdiction"]).status, 2);
    assert_eq!(run(["accept", &out, "3.2", "jurisdiction", "--set", "place=Delaware"]).status, 0);
}

/// The payments of the time line, each with its date.
fn payments(draft: &Draft) -> Vec<(Value, Value)> {
    let report = draft.report();
    assert_eq!(report["findings"], json!([]));
    let paid = events(&report).iter().filter(|it| !it["amount"].is_null());
    paid.map(|it| (it["amount"].clone(), it["date"].clone())).collect()
}

#[test]
fn a_deferred_part_of_the_price_is_not_paid_at_closing() {
    let split = Draft::edited(&[("in cash and", "in cash at the Closing and")]);
    let (first, rest) = ((json!("4000000"), json!("2026-04-01")), (json!("1000000"), json!(null)));
    assert_eq!(payments(&split), [first, rest]);
    assert_eq!(payments(&Draft::of(DEAL)), [(json!("5000000"), json!(null))]);
}

#[test]
fn parts_that_miss_the_price_are_given_as_the_text_has_them() {
    for cash in ["3900000", "5000000"] {
        let parts = format!("${cash} in cash at the Closing and");
        let draft = Draft::edited(&[("$4,000,000 in cash and", &parts)]);
        let answer = draft.run("exposure", &["--format=json"]).json();
        let payments = answer["exposure"]["parties"][1]["payments"].as_array().unwrap();
        let amounts: Vec<&Value> = payments.iter().map(|it| &it["amount"]).collect();
        assert_eq!(amounts, [cash, "1000000"]);
    }
}

#[test]
fn a_termination_fee_is_owed_by_its_payer_and_is_no_part_of_a_deal_that_closes() {
    for (payer, side) in [("Seller", 0), ("Buyer", 1)] {
        let clause = format!(
            "If this Agreement is terminated, the {payer} shall pay a termination fee of $70,000."
        );
        let draft = Draft::of(&format!("{DEAL}\n3.3 {clause}"));
        assert_eq!(payments(&draft).len(), 1);
        let answer = draft.run("exposure", &["--format=json"]).json();
        let owes = |side: usize| {
            answer["exposure"]["parties"][side]["payments"].to_string().contains("70000")
        };
        assert_eq!(seller(&answer)["last_day"]["date"], "2028-04-01");
        assert!(owes(side) && !owes(1 - side), "{answer:#}");
    }
}

#[test]
fn a_company_that_sells_a_note_transfers_no_shares() {
    let text = "NOTE PURCHASE AGREEMENT\n\nThis Agreement is dated 2 March 2026 and is made between \
        Oak Tools, Inc. (the \"Company\") and Elm Partners LLC (the \"Buyer\").\n\n\
        1. Sale. The Company shall issue and sell to the Buyer a note in the principal amount of $80,000.";
    let told = Draft::of(text).report()["execution"].to_string();
    assert!(told.contains("the securities of Oak Tools") && !told.contains("shares in"), "{told}");
}
