//! What a user who builds a deal from the library is told about it.

use serde_json::{Value, json};

use crate::common::{Ran, command, finish, run};

const SALE: &str = "deal; share-sale; fixed-price; closing-payment; closing; purchaser-withdrawal; seller-withdrawal";
const WARRANTIES: &str = "accounts-warranty; litigation-warranty; title-warranty; compensation";

/// A sale with further steps, each as `clause, parameter=value`.
fn new(steps: &str) -> Ran {
    let step = |text: &str| {
        let mut parts = text.split(", ").map(str::trim);
        let clause = parts.next().unwrap();
        json!([clause, Value::from_iter(parts.map(|it| it.split_once('=').unwrap()))])
    };
    let steps: Vec<Value> = SALE.split(';').chain(steps.split(';')).map(step).collect();
    let library = tempfile::tempdir().unwrap();
    let template = json!({"format": 1, "Title": "Deal", "Steps": steps});
    std::fs::write(library.path().join("own.json"), template.to_string()).unwrap();
    run(["new", "--template", "own", "--library", library.path().to_str().unwrap(), "-"])
}

fn ask(steps: &str, question: &[&str]) -> Ran {
    let made = new(steps);
    assert_eq!(made.status, 0, "{made:#?}");
    finish(command().args([question[0], "-"]).args(&question[1..]), made.stdout.as_bytes())
}

fn findings(steps: &str) -> Vec<Value> {
    serde_json::from_value(ask(steps, &["check", "--format=json"]).json()["findings"].take())
        .unwrap()
}

fn said(ran: &Ran) -> String {
    ran.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_refused_value_is_explained_without_a_line_of_logic() {
    for (step, words) in [
        ("deposit, amount=USD 500,000", "is in USD, but the purchase price"),
        ("true-up, statement=none", "cannot be left out"),
        ("cap-percent, share=10%-5%", "looks like a range"),
        ("survival, period=18 months - 12 months", "looks like a range"),
        ("cap, amount=EUR 600000-500000", "looks like a range"),
    ] {
        let refused = new(step);
        assert!(refused.status == 2 && refused.stderr.contains(words), "{refused:#?}");
        assert!(!refused.stderr.contains("the line"), "{refused:#?}");
    }
    assert_eq!(new("cap, amount=EUR 600,000 - EUR 500,000").status, 0);
}

#[test]
fn what_excludes_a_remedy_on_purpose_is_only_a_warning() {
    for steps in [
        format!("{WARRANTIES}; de-minimis; cap, amount=EUR 1"),
        format!("{WARRANTIES}; cap, amount=EUR 0"),
        "instalment; default-interest, rate=0%".into(),
    ] {
        let found = findings(&steps);
        assert!(
            !found.is_empty() && found.iter().all(|it| it["severity"] == "warning"),
            "{found:#?}"
        );
    }
    let found = findings("instalment; default-interest, rate=0%");
    assert!(
        found.iter().any(|it| it["rule"] == "no-remedy" && it["claim"] == "Instalment_payment")
    );
}

#[test]
fn a_fault_of_the_claim_for_each_breach_is_one_finding() {
    let mut found = findings(&format!("{WARRANTIES}; de-minimis, amount=EUR 2,000,000; cap"));
    found.retain(|it| it["severity"] == "error");
    let [only] = &found[..] else { panic!("{found:#?}") };
    assert_eq!(only["further_claims"].as_array().unwrap().len(), 2);
    assert!(only["message"].as_str().unwrap().contains("The same goes for a breach of"));
}

#[test]
fn a_repair_says_for_which_breach_the_fault_remains() {
    let steps =
        format!("{WARRANTIES}; survival; fundamental-survival; remedy-expiry, date=+200 days");
    let text = said(&ask(&steps, &["fix"]));
    assert!(
        text.contains(
            "remains for the compensation for a warranty breach under the warranty “Title”"
        ),
        "{text}"
    );
}

#[test]
fn exposure_says_what_the_limited_claims_come_to_and_names_each_party_once() {
    let steps = format!(
        "{WARRANTIES}; cap; survival; completion-accounts; escrow; escrow-release; adjustment-escrow"
    );
    let text = said(&ask(&steps, &["exposure"]));
    assert!(text.contains("has no limit. | The others together: at most EUR 1,000,000."), "{text}");
    assert_eq!(text.matches("Escrow Bank Compensations").count(), 1, "{text}");
}

#[test]
fn interest_on_an_open_amount_has_no_limit() {
    let text = said(&ask("earn-out; default-interest", &["exposure"]));
    assert!(text.contains("compensation for delay (clause 9) has no limit."), "{text}");
    assert!(!text.contains("The others together"), "{text}");
}

#[test]
fn a_payment_from_an_escrow_is_not_shown_as_a_second_one() {
    let steps = "accounts-warranty; compensation; survival; escrow; escrow-release";
    let text = said(&ask(steps, &["simulate", "--assume", "Accounts_warranty.Notice=2027-06-01"]));
    assert!(text.contains("goes towards what Seller Ltd owes"), "{text}");
    assert!(text.contains("can count towards it"), "{text}");
}

#[test]
fn an_earn_out_lapses_with_the_contract() {
    let withdrawn = ["simulate", "--assume", "PurchaserWithdrawal_withdrawal.Performed"];
    let text = said(&ask("earn-out; default-interest", &withdrawn));
    assert!(text.contains("The earn-out payment (clause 8) lapses, and is never owed."), "{text}");
}

#[test]
fn the_reckoning_of_a_set_off_stays_out_of_its_findings() {
    let found = findings(&format!("{WARRANTIES}; set-off"));
    let positions = found.iter().flat_map(|it| it["positions"].as_array().unwrap());
    let reasons: Vec<&Value> =
        positions.filter_map(|it| it["reasons"].as_array()).flatten().collect();
    assert!(!reasons.is_empty());
    for reason in reasons.iter().filter_map(|it| it.as_str()) {
        assert!(reason.len() < 140 && !reason.contains("drawn on"), "{reason}");
    }
}
