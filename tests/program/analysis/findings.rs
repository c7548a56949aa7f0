//! Each rule that needs a solver: what is found, what is flagged, and what the reader is told.

use serde_json::{Value, json};

use crate::common::{
    self, BAKERY, REPAIRED, SOLVERS, assert_matches_file, blocks_of, check, findings, run,
};

/// The repaired bakery, with lines replaced and blocks added.
fn bakery_with(replaced: &[(&str, &str)], added: Value) -> Value {
    let mut text = blocks_of(REPAIRED).to_string();
    for (old, new) in replaced {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    let mut blocks: Vec<Value> = serde_json::from_str(&text).unwrap();
    blocks.extend(added.as_array().unwrap().iter().cloned());
    blocks.into()
}

fn events(events: &Value) -> Vec<String> {
    let brief = |event: &Value| {
        format!("{} {} {}", event["claim"], event["outcome"], event["day"]).replace('"', "")
    };
    events.as_array().unwrap().iter().map(brief).collect()
}

#[test]
fn the_cases_give_their_expected_findings_and_costs() {
    let expected: Value =
        serde_json::from_str(include_str!("../../fixtures/cases/EXPECTED.json")).unwrap();
    for (name, expected) in expected.as_object().unwrap() {
        for solver in SOLVERS {
            let report = check(&blocks_of(format!("tests/fixtures/cases/{name}")), solver);
            let (mut found, mut wanted) = (findings(&report), findings(expected));
            for wanted in expected["findings"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|wanted| wanted["blocks"].is_array())
            {
                let same = report["findings"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .find(|found| found["rule"] == wanted["rule"]);
                assert_eq!(same.unwrap()["blocks"], wanted["blocks"], "{name} on {solver}");
            }
            found.retain(|finding| !finding.starts_with("no-due-date"));
            found.sort();
            wanted.sort();
            assert_eq!(found, wanted, "{name} on {solver}");
            assert_eq!(report["execution"]["cost"], expected["cost"], "{name} on {solver}");
        }
    }
}

#[test]
fn the_terminal_reports_are_as_committed() {
    let expected: Value =
        serde_json::from_str(include_str!("../../fixtures/cases/EXPECTED.json")).unwrap();
    let cases =
        expected.as_object().unwrap().keys().map(|name| format!("tests/fixtures/cases/{name}"));
    for path in cases.chain([BAKERY.into(), REPAIRED.into()]) {
        let report = run(["check", &path, "--solver", "z3"]).stdout;
        let (before_version, _) = report.rsplit_once(", z3 ").unwrap();
        let name = path.rsplit('/').next().unwrap().replace(".json", ".txt");
        assert_matches_file(
            format!("tests/expected/reports/{name}"),
            &format!("{before_version})\n"),
        );
    }
}

#[test]
fn the_bakery_has_its_two_faults_and_its_preferred_execution() {
    for solver in SOLVERS {
        let report = check(&blocks_of(BAKERY), solver);
        assert_eq!(
            findings(&report),
            ["unperformable Sale_transfer", "expires-before-due Damages_compensation"]
        );
        let [pledged, expired] = [&report["findings"][0], &report["findings"][1]];
        assert_eq!(pledged["blocks"], json!(["Sale", "Pledge"]));
        assert_eq!(pledged["query"], "consistency-Sale_transfer");
        assert_eq!(
            pledged["message"],
            "Eva cannot transfer Bakery AG (clause 1.1): Bank owns it (clause 5)."
        );
        assert_eq!(expired["blocks"], json!(["Damages", "Expiry"]));
        let story =
            "notice on day 29, so the compensation is due on day 71; the claim expires on day 70";
        assert_eq!(expired["witness"]["story"], story);
        assert_eq!(expired["witness"]["values"], json!({"Output_pretzels": "0"}));
        assert_eq!(expired["witness"]["replayed"], true);
        assert_eq!(
            events(&report["execution"]["events"]),
            [
                "Sale_transfer breached 28",
                "Price_payment performed 28",
                "Output_warranty met 28",
                "NoShares_withdrawal performed 29"
            ]
        );
        assert_eq!(findings(&check(&blocks_of(REPAIRED), solver)), [""; 0]);
    }
}

#[test]
fn a_finding_that_rests_on_an_open_closing_day_says_so() {
    for solver in SOLVERS {
        let report =
            check(&bakery_with(&[("spa.Closing=28", "spa.Closing>=28")], json!([])), solver);
        assert_eq!(
            findings(&report),
            ["expires-before-due Cure_cure", "expires-before-due Damages_compensation"]
        );
        let finding = &report["findings"][1];
        assert!(
            finding["message"]
                .as_str()
                .unwrap()
                .ends_with("Nothing in the contract bounds the closing day."),
            "{finding}"
        );
        let story = finding["witness"]["story"].as_str().unwrap();
        assert!(story.starts_with("the closing day is day 29 and notice on day 43, so"), "{story}");

        let bounded =
            bakery_with(&[("spa.Closing=28", "spa.Closing>=28 && spa.Closing<=30")], json!([]));
        let message = &check(&bounded, solver)["findings"][0]["message"];
        assert!(message.as_str().unwrap().ends_with("can fall due on day 85."), "{message}");
    }
}

#[test]
fn a_finding_that_rests_on_unlimited_notice_says_so() {
    for solver in SOLVERS {
        let report = check(&bakery_with(&[("warranty.Limitation=+14", "%")], json!([])), solver);
        let message = report["findings"][0]["message"].as_str().unwrap();
        assert!(
            message.ends_with("bounds the day of notice under the warranty (clause 3.1)."),
            "{message}"
        );
    }
}

#[test]
fn a_day_that_nothing_bounds_is_near_signing() {
    let blocks = json!([{"ID": "A", "Object": ["spa:SPA", "c:Claim", "d:Claim", "free:Date"], "Assignment": [
        "spa.Signing=500", "c.DueDate=free", "d.Arise=-7", "d.DueDate=+2"]}]);
    for solver in SOLVERS {
        assert_eq!(
            events(&check(&blocks, solver)["execution"]["events"]),
            ["A_d performed -5", "A_c performed 500"]
        );
    }
}

#[test]
fn a_consequence_takes_its_figures_from_the_trigger_that_was_breached_last() {
    let blocks = |limitation: &str| {
        json!([{"ID": "A", "Object": ["a:Claim", "b:Claim", "s:Claim"], "Assignment": [
            "a.DueDate=10", "b.DueDate=20", "s.Trigger=$a", "s.Trigger=$b", "s.DueDate=$s.Trigger.DueDate+5", limitation]}])
    };
    for solver in SOLVERS {
        let is_found = |limitation| {
            findings(&check(&blocks(limitation), solver)).contains(&"expires-before-due A_s".into())
        };
        assert!(is_found("s.Limitation=24"));
        assert!(!is_found("s.Limitation=25"));
    }
}

#[test]
fn one_analysis_reports_only_its_own_findings_but_never_hides_an_unusable_line() {
    let broken =
        bakery_with(&[("last=84", "last=70")], json!([{"ID": "X", "Assignment": ["nothing=1"]}]));
    let contract = json!({"contract": broken}).to_string();
    let only = |analysis: &str| {
        let arguments = ["check", "-", "--format", "json", "--analysis", analysis];
        common::finish(common::command().args(arguments), contract.as_bytes()).json()
    };
    assert_eq!(
        findings(&only("limitation")),
        ["bad-assignment", "expires-before-due Damages_compensation"]
    );
    assert_eq!(findings(&only("breach,defense")), ["bad-assignment"]);
    assert_eq!(only("syntax")["queries"], json!([]));
    let pledged = run(["check", BAKERY, "--format", "json", "--analysis", "executability"]);
    assert_eq!((pledged.status, findings(&pledged.json()).len()), (0, 0));
}

#[test]
fn contradictory_facts_make_every_other_query_moot() {
    let report = check(&blocks_of("tests/fixtures/cases/two-owners.json"), "z3");
    let results: Vec<&str> = report["queries"]
        .as_array()
        .unwrap()
        .iter()
        .map(|query| query["result"].as_str().unwrap())
        .collect();
    assert_eq!(results[0], "unsat");
    assert!(
        results.len() > 5 && results[1..].iter().all(|result| *result == "skipped"),
        "{results:?}"
    );
}

/// The errors of one block with a claim `p`, an indemnity `a` and a limit `l` over that.
fn errors_with(lines: &[&str]) -> Vec<String> {
    let lines = [&["l.Trigger=$a"], lines].concat();
    let blocks = json!([{"ID": "A", "Object": ["p:Claim", "a:Indemnity", "l:LiabilityOfLimitation"], "Assignment": lines}]);
    let mut report = check(&blocks, "z3");
    report["findings"]
        .as_array_mut()
        .unwrap()
        .retain(|finding| finding["severity"] == "error" && finding["rule"] != "missing-essential");
    findings(&report)
}

#[test]
fn a_constraint_states_a_bound_wherever_that_stands_in_it() {
    let expired = ["unperformable A_p", "not-executable", "expires-before-due A_p"];
    for line in ["p.Limitation=5", "5=p.Limitation", "5>=p.Limitation", "p.DueDate-p.Limitation=3"]
    {
        assert_eq!(errors_with(&["p.DueDate=10", line]), expired, "{line}");
    }
    for line in ["50>=a.Max", "50>=l.SumMax"] {
        assert_eq!(errors_with(&["a.Min=80", line]), ["unperformable A_a"], "{line}");
    }
    assert_eq!(errors_with(&["10<=p.DueDate"]), [""; 0]);
}

#[test]
fn a_bound_that_no_line_states_cannot_be_read() {
    assert_eq!(errors_with(&["a.Limitation=p.Limitation"]), ["bad-assignment"]);
    assert_eq!(errors_with(&["a.Limitation=p.Limitation", "p.Limitation>=3"]), [""; 0]);
    assert_eq!(errors_with(&["a.Max=a.Max+1"]), ["contradictory-facts"]);
}

#[test]
fn under_a_cap_the_earlier_claim_is_paid_in_full() {
    let blocks = json!([{"ID": "A", "Object": ["a:Indemnity", "b:Indemnity", "l:LiabilityOfLimitation"], "Assignment": [
        "a.Compensation=200", "b.Compensation=300", "l.Trigger=$a", "l.Trigger=$b", "l.SumMax=400"]}]);
    for solver in SOLVERS {
        let events = &check(&blocks, solver)["execution"]["events"];
        assert_eq!([&events[0]["amount"], &events[1]["amount"]], ["200", "200"]);
    }
}

#[test]
fn an_assumed_value_is_a_warning() {
    let blocks = |note: &str| json!([{"ID": "A", "Object": ["deal:Agreement", "n:Integer"], "Assignment": ["n=5", note]}]);
    assert_eq!(findings(&check(&blocks("% Assumed: n is a default."), "z3")), ["assumed-value"]);
    assert_eq!(findings(&check(&blocks("% Agreed by letter."), "z3")), [""; 0]);
}
