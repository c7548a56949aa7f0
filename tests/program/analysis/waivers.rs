//! Findings that the parties accept.

use serde_json::{Value, json};

use crate::common::{BAKERY, Ran, SOLVERS, blocks_of, command, finish};

fn with_waivers(mut blocks: Value, waivers: &[(&str, Value)]) -> Value {
    for (id, waiver) in waivers {
        let block = blocks.as_array_mut().unwrap().iter_mut().find(|block| block["ID"] == *id);
        block.unwrap()["Waive"] = waiver.clone();
    }
    blocks
}

fn check(blocks: &Value, flags: &[&str]) -> Ran {
    finish(
        command().args(["check", "-"]).args(flags),
        json!({"contract": blocks}).to_string().as_bytes(),
    )
}

fn severities(ran: &Ran) -> Vec<String> {
    let brief =
        |finding: &Value| format!("{} {}", finding["severity"], finding["rule"]).replace('"', "");
    ran.json()["findings"].as_array().unwrap().iter().map(brief).collect()
}

const JSON: [&str; 2] = ["--format", "json"];

#[test]
fn a_waived_finding_is_listed_and_sets_no_exit_status() {
    let pledge = ("Pledge", json!([{"Rule": "unperformable", "Reason": "The bank has agreed."}]));
    let expiry = (
        "Title",
        json!({"rule": "expires-before-due", "claim": "Damages_compensation", "reason": "Known."}),
    );
    let one = check(&with_waivers(blocks_of(BAKERY), std::slice::from_ref(&pledge)), &JSON);
    assert_eq!(
        (one.status, severities(&one)),
        (1, vec!["error expires-before-due".into(), "waived unperformable".into()])
    );
    assert_eq!(one.json()["findings"][1]["waiver"], "The bank has agreed.");

    let both = check(&with_waivers(blocks_of(BAKERY), &[pledge, expiry]), &[]);
    assert_eq!(both.status, 0);
    for expected in [
        "waived[unperformable]: Eva cannot",
        "accepted because: Known.",
        "0 errors, 0 warnings, 2 waived",
    ] {
        assert!(both.stdout.contains(expected), "{}", both.stdout);
    }
}

#[test]
fn a_waiver_that_matches_nothing_is_a_warning() {
    let unused = [
        (
            json!({"Rule": "unperformable", "Reason": "r"}),
            "no `unperformable` finding about this clause",
        ),
        (
            json!({"Rule": "expires-before-due", "Claim": "cure", "Reason": "r"}),
            "finding about `cure`",
        ),
        (json!({"Rule": "unperformible", "Reason": "r"}), "Did you mean `unperformable`?"),
        (json!({"Rule": "bad-assignment", "Reason": "r"}), "cannot be waived"),
    ];
    for (waiver, cause) in unused {
        let ran = check(&with_waivers(blocks_of(BAKERY), &[("Cure", waiver)]), &JSON);
        assert_eq!(
            severities(&ran),
            ["error unperformable", "error expires-before-due", "warning unused-waiver"]
        );
        assert!(
            ran.json()["findings"][2]["message"].as_str().unwrap().contains(cause),
            "{}",
            ran.stdout
        );
    }
}

#[test]
fn a_waiver_is_not_called_unused_when_its_analysis_did_not_run() {
    let blocks = with_waivers(
        blocks_of(BAKERY),
        &[("Sale", json!({"Rule": "unperformable", "Reason": "r"}))],
    );
    assert_eq!(severities(&check(&blocks, &["--format", "json", "--analysis", "syntax"])), [""; 0]);
    assert_eq!(severities(&check(&blocks, &["--format", "json", "--solver", "/absent"])), [""; 0]);
}

#[test]
fn a_waiver_needs_a_rule_and_a_reason() {
    let malformed = [
        json!({"Rule": "unperformable"}),
        json!({"Rule": "unperformable", "Reason": " "}),
        json!({"Rule": "unperformable", "Reason": "r", "Clam": "transfer"}),
        json!({"Reason": "r"}),
        json!("unperformable"),
    ];
    for waiver in malformed {
        let ran = check(&with_waivers(blocks_of(BAKERY), &[("Sale", waiver)]), &JSON);
        assert_eq!(
            severities(&ran),
            ["error bad-assignment", "error unperformable", "error expires-before-due"]
        );
        assert_eq!(ran.json()["findings"][0]["blocks"], json!(["Sale"]));
    }
}

#[test]
fn contradictory_facts_cannot_be_waived() {
    let waiver = ("Title", json!({"Rule": "contradictory-facts", "Reason": "r"}));
    assert_eq!(
        check(&with_waivers(blocks_of("tests/fixtures/cases/two-owners.json"), &[waiver]), &[])
            .status,
        1
    );
}

#[test]
fn a_waived_conflict_does_not_hide_another() {
    let warranty = |id: &str, condition: &str| {
        json!({"ID": id, "Object": ["w:WarrantyClaim", "c:RestitutionClaim"],
            "Assignment": [format!("w.WarrantyCondition={condition}"), "c.Trigger=$w"]})
    };
    let blocks = json!([{"ID": "X", "Object": ["x:Integer"]}, warranty("A", "X_x>5"), warranty("B", "X_x<3"), warranty("C", "X_x>7")]);
    let waiver = json!({"Rule": "incompatible", "Reason": "r"});
    for solver in SOLVERS {
        for (waived, other) in [("A", json!(["B", "C"])), ("C", json!(["A", "B"]))] {
            let blocks = with_waivers(blocks.clone(), &[(waived, waiver.clone())]);
            let report = check(
                &blocks,
                &["--format", "json", "--solver", solver, "--analysis", "executability"],
            )
            .json();
            assert_eq!(
                (&report["findings"][0]["severity"], &report["findings"][0]["blocks"]),
                (&json!("error"), &other)
            );
        }
    }
}
