//! Words only, scenarios, parameters that are left out, and clauses of which there are several.

use std::fs;

use serde_json::{Value, json};

use crate::common::{Ran, command, finish, run};

fn pipe(arguments: &[&str], input: &str) -> Ran {
    finish(command().args(arguments), input.as_bytes())
}

fn added(contract: &str, arguments: &[&str]) -> String {
    let ran = pipe(&[&["add", "-"], arguments].concat(), contract);
    assert_eq!(ran.status, 0, "{ran:#?}");
    ran.stdout
}

fn sale(clauses: &[&str]) -> String {
    let all = ["deal", "share-sale", "fixed-price", "closing"].iter().chain(clauses);
    all.fold(run(["new", "-"]).stdout, |contract, clause| added(&contract, &[clause]))
}

fn block(contract: &str, id: &str) -> String {
    let contract: Value = serde_json::from_str(contract).unwrap();
    let mut blocks = contract["contract"].as_array().unwrap().iter();
    blocks.find(|block| block["ID"] == id).unwrap().to_string()
}

fn fee() -> Value {
    json!({
        "format": 1, "Title": "Fee", "ID": "Fee",
        "Text": "The Purchaser pays $amount if the audit fails. It does so gladly.",
        "Text-DE": "Scheitert die Prüfung, zahlt der Käufer $amount. Er tut es gern.",
        "WordsOnly": [{"Text": "It does so gladly.", "Text-DE": "Er tut es gern."}],
        "Parameters": [{"Name": "amount", "Type": "money", "Default": "EUR 900"}],
        "Object": ["amount:Real", "failed:Bool", "fee:IndemnityClaim"],
        "Assignment": ["fee.Debtor=$Deal_buyer", "fee.Creditor=$Deal_seller", "fee.Condition=failed",
                       "fee.Compensation=amount", "fee.DueDate=40"],
    })
}

/// Runs the program with a library that has only this clause, as `fee`.
fn with_clause(clause: &Value, arguments: &[&str], input: &str) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("fee.json"), format!("{clause:#}")).unwrap();
    pipe(&[arguments, &["--library", folder.path().to_str().unwrap()]].concat(), input)
}

#[test]
fn words_only_are_shown_copied_and_counted() {
    let shown = with_clause(&fee(), &["library", "show", "fee"], "").stdout;
    assert!(shown.contains("Words only, without logic\n  “It does so gladly.”"), "{shown}");
    let shown = with_clause(&fee(), &["library", "show", "fee", "--lang=de", "--format=json"], "");
    assert_eq!(shown.json()["words_only"], json!(["Er tut es gern."]));

    let count = |contract: &str| {
        let report = pipe(&["check", "-", "--format=json"], contract).json();
        report["words_only"].as_u64().unwrap_or(0)
    };
    let before = sale(&[]);
    let after = with_clause(&fee(), &["add", "-", "fee"], &before).stdout;
    assert_eq!(count(&after), count(&before) + 1);
    assert!(pipe(&["check", "-"], &after).stdout.contains(" words only"));
}

#[test]
fn a_mark_a_bound_or_a_role_that_means_nothing_is_refused() {
    let ranged = |range: Value| json!([{"Name": "amount", "Type": "money", "Called": "the fee", "Range": range}]);
    for (key, value, cause) in [
        (
            "WordsOnly",
            json!([{"Text": "It does so.", "Text-DE": "Er tut es gern."}]),
            r#"is not in "Text""#,
        ),
        (
            "WordsOnly",
            json!([{"Text": "It does so gladly.", "Text-DE": "Nein."}]),
            r#"is not in "Text-DE""#,
        ),
        ("WordsOnly", json!([{"Text": "It does so gladly."}]), r#"lacks its "Text-DE""#),
        ("DealRoles", json!({"escrov": "amount"}), "Did you mean `escrow`?"),
        ("Parameters", ranged(json!({"Max": "2 * prize"})), "There is no role `prize`."),
        ("Parameters", ranged(json!({"Most": "2"})), "unknown field `Most`"),
    ] {
        let mut clause = fee();
        clause[key] = value;
        let ran = with_clause(&clause, &["library", "show", "fee"], "");
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{cause}: {ran:#?}");
    }
}

#[test]
fn a_scenario_passes_only_if_all_that_it_expects_follows() {
    let cases = [
        (
            json!({"Assume": ["Fee_failed"], "Certain": ["Fee_fee.Arisen"], "Impossible": ["Fee_fee.Paid > EUR 900"]}),
            "",
        ),
        (json!({"Possible": ["Fee_fee.Arisen"], "Exposure": {"Deal_buyer": "EUR 900"}}), ""),
        (json!({"Certain": ["Fee_fee.Arisen"]}), "should be certain, but is possible"),
        (
            json!({"Assume": ["!Fee_failed"], "Possible": ["Fee_fee.Arisen"]}),
            "should be possible, but is impossible",
        ),
        (
            json!({"Assume": ["Fee_failed"], "Impossible": ["Fee_fee.Arisen"]}),
            "should be impossible, but is certain",
        ),
        (
            json!({"Assume": ["Fee_amount = EUR 1"], "Impossible": ["Fee_failed"]}),
            "no execution meets",
        ),
        (json!({"Certain": ["Fee_nothing"]}), "cannot be used"),
        (json!({"Exposure": {"Deal_buyer": "EUR 800"}}), "should be EUR 800, but is EUR 900"),
        (json!({}), "expects nothing"),
    ];
    let mut clause = fee();
    let whole = |(scenario, _): &(Value, &str)| {
        let mut scenario = scenario.clone();
        (scenario["Name"], scenario["Before"]) = (json!("A case"), json!([["deal"]]));
        scenario
    };
    clause["Tests"] = json!({"Scenarios": cases.iter().map(whole).collect::<Vec<_>>()});
    let output = with_clause(&clause, &["library", "test", "fee"], "").stdout;
    let told = output.replace("\n          ", " ");
    for (index, (_, fault)) in cases.iter().enumerate() {
        let name = format!("(scenario-{})", index + 1);
        let line = told.lines().find(|line| line.contains(&name)).unwrap();
        assert!(line.starts_with("ok") == fault.is_empty() && line.contains(fault), "{line}");
    }
}

#[test]
fn a_limit_that_is_left_out_leaves_the_words_and_the_logic() {
    let contract = added(&sale(&[]), &["true-up", "--set", "limit=none"]);
    let copy = block(&contract, "TrueUp");
    assert!(!copy.contains("$limit") && !copy.contains(".Max="), "{copy}");
    let ran = pipe(&["simulate", "-", "--assume", "TrueUp_reduction.Paid=EUR 1200000"], &contract);
    assert_eq!(ran.status, 0, "{ran:#?}");
    let capped = added(&sale(&[]), &["true-up"]);
    let ran = pipe(&["simulate", "-", "--assume", "TrueUp_reduction.Paid=EUR 1200000"], &capped);
    assert_eq!(ran.status, 1, "{ran:#?}");
}

#[test]
fn a_clause_is_bound_to_the_one_of_several_that_is_meant() {
    let logic = |contract: &str, id| {
        let block: Value = serde_json::from_str(&block(contract, id)).unwrap();
        format!("{} {}", block["Assignment"], block["Check"])
    };
    let two = sale(&["survival", "escrow", "escrow"]);
    let asked = pipe(&["add", "-", "escrow-release"], &two);
    assert!(asked.status == 2 && asked.stderr.contains("Escrow or Escrow2"), "{asked:#?}");
    let wrong = pipe(&["add", "-", "escrow-release", "--set", "escrow=Price"], &two);
    assert!(wrong.status == 2 && wrong.stderr.contains("cannot be `Price`"), "{wrong:#?}");

    for choice in [["--set", "escrow=Escrow2"], ["--after", "Escrow2"]] {
        let one = added(&two, &[&["escrow-release"], &choice[..]].concat());
        let first = logic(&one, "EscrowRelease");
        assert!(first.contains("Escrow2_") && !first.contains("Escrow_"), "{first}");
        let second = logic(&added(&one, &["escrow-release"]), "EscrowRelease2");
        assert!(second.contains("Escrow_") && !second.contains("Escrow2_"), "{second}");
    }
    let renamed = added(&sale(&["survival"]), &["escrow", "--id", "Holdback"]);
    assert!(block(&added(&renamed, &["escrow-release"]), "EscrowRelease").contains("Holdback_"));
}
