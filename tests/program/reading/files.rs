//! `--reading`.

use serde_json::{Value, json};

use crate::common::{run, validate};
use crate::dealt::{DEAL, Draft, message, of_rule, quoted};

fn reading(ties: &[&str]) -> Value {
    let place = |prefix, exact, suffix| json!({"prefix": prefix, "exact": exact, "suffix": suffix});
    let ties: Vec<Value> =
        ties.iter().map(|it| json!({"holds": it, "why": "It was agreed."})).collect();
    json!({"format": 1, "author": "model", "ties": ties, "places": {
        "total": place("for a total of ", "$5,000,000", " (the"),
        "reserve": place("The Company keeps a reserve of ", "$250,000", " for repairs, and its books"),
        "day": place("shall take place on ", "1 April 2026", "."),
        "due": place("The note falls due on ", "1 October 2027", " at the latest"),
        "runs": place("The note runs for ", "18 months", ", and bears no interest"),
        "free": place("during its first ", "1 year", "."),
        "paid": place("paid for its last ", "6 months", "."),
        "books": place("for a further ", "1.5 years", "."),
        "law": place("governed by the laws of ", "Delaware", "."),
        "courts": place("goes to the courts of ", "Delaware", " and to no other"),
    }})
}

const RESERVE: (&str, &str) = ("$250,000", "$300,000");
const RUNS: (&str, &str) = ("18 months", "two years");
const DUE: (&str, &str) = ("1 October 2027", "9 October 2027");

const TIES: [(&str, (&str, &str)); 12] = [
    ("reserve = 5% * total", RESERVE),
    ("reserve / total = 5%", RESERVE),
    ("near(reserve * 19, total, 300000)", RESERVE),
    ("max(reserve, basket) * 2 <= min(cap, total)", RESERVE),
    ("due = day + runs", RUNS),
    ("due - runs = day", DUE),
    ("due - day = runs", DUE),
    ("due - day <= 550 days", DUE),
    ("runs = free + paid", RUNS),
    ("runs = books", RUNS),
    ("free = 12 months && runs = 1.5 years", ("1 year", "400 days")),
    ("law = courts", ("courts of Delaware", "courts of New Jersey")),
];

#[test]
fn a_tie_that_held_and_fails_now_is_an_error_at_the_change() {
    let all = Draft::of(DEAL).with(reading(&TIES.map(|(tie, _)| tie)));
    assert_eq!(all.report()["findings"], json!([]));
    for (tie, (old, new)) in TIES {
        let clashes = Draft::edited(&[(old, new)]).with(reading(&[tie])).clashes();
        let [clash] = &clashes[..] else { panic!("{tie}: {clashes:#?}") };
        assert_eq!((&clash["severity"], &clash["author"]), (&json!("error"), &json!("model")));
        assert!(new.ends_with(quoted(clash)[0]), "{tie}: {clash}");
        assert!(message(clash).contains("It was agreed. A language model wrote this tie"));
    }
}

#[test]
fn a_tie_that_never_held_is_a_warning() {
    let mut file = reading(&["reserve = 4% * total"]);
    file["ties"][0]["author"] = json!("person");
    for draft in [Draft::of(DEAL), Draft::edited(&[RESERVE])] {
        let clashes = draft.with(&file).clashes();
        assert_eq!(
            (&clashes[0]["severity"], &clashes[0]["author"]),
            (&json!("warning"), &json!("person"))
        );
    }
}

#[test]
fn figures_that_change_together_are_no_clash() {
    let edits = [RUNS, ("1 October 2027", "1 April 2028"), ("runs for", "shall run for")];
    let draft = Draft::edited(&edits).with(reading(&["due = day + runs"]));
    assert_eq!(draft.report()["findings"], json!([]));
}

#[test]
fn the_ties_of_a_lost_place_rest() {
    let edits = [("keeps a reserve of $250,000 for repairs, and its books", "keeps its books")];
    let report = Draft::edited(&edits).with(reading(&["reserve = 5% * total"])).report();
    assert_eq!(report["findings"].as_array().unwrap().len(), 1, "{report:#}");
    assert!(
        message(&of_rule(&report, "lost-place")[0]).contains("`reserve`, which was “$250,000”")
    );
    assert_eq!(report["document"]["reading"]["resting_ties"], 1);
}

#[test]
fn what_cannot_be_compared_is_named() {
    let notes = of_rule(
        &Draft::of(DEAL).with(reading(&["total = due", "total + reserve"])).report(),
        "unusable-tie",
    );
    assert!(message(&notes[0]).contains("an amount in USD and a date"), "{notes:?}");
    assert!(message(&notes[1]).contains("no condition"), "{notes:?}");
    let euros = Draft::edited(&[("$250,000", "EUR 250,000")]).with(reading(&["reserve < total"]));
    assert_eq!(of_rule(&euros.report(), "unusable-tie")[0]["severity"], "warning");
}

#[test]
fn roles_reach_the_terms_and_the_deal_rules() {
    let mut file = reading(&[]);
    file["places"]["books"]["role"] = json!("non-compete");
    file["roles"] = json!({
        "escrow": {"formula": "reserve * 30"},
        "cap": null,
        "governing-law": {"places": ["courts"]},
        "basket-kind": {"words": "tipping", "places": ["reserve"]},
    });
    let draft = Draft::edited(&[("courts of Delaware", "courts of Ohio")]).with(file);
    let terms = draft.run("terms", &["--format=json"]).json()["terms"].take();
    let values = ["non-compete", "escrow", "cap", "governing-law", "basket-kind"]
        .map(|it| &terms[it]["value"]);
    assert_eq!(json!(values), json!(["18 months", 7_500_000, null, "Ohio", "tipping"]));
    assert!(message(&draft.clashes()[0]).contains("The escrow is a part of the price."));
}

fn dismissing(key: &str, findings: &[Value]) -> Value {
    let entry = |finding: &Value| {
        let mut entry = json!({"passages": finding["passages"], "why": "Agreed on the phone."});
        if key == "waive" {
            entry["rule"] = finding["rule"].clone();
        }
        entry
    };
    json!({"format": 1, key: findings.iter().map(entry).collect::<Vec<_>>()})
}

#[test]
fn a_withdrawn_tie_stays_withdrawn_when_its_figures_change() {
    let file = dismissing("withdraw", &Draft::edited(&[("$4,000,000", "$4,200,000")]).clashes());
    let later = Draft::edited(&[("$4,000,000", "$4,300,000")]).with(file);
    assert_eq!(later.report()["findings"], json!([]));
}

#[test]
fn a_waiver_survives_redrafting_but_not_another_figure() {
    let slips = [("$4,000,000", "$4,200,000"), ("6 months", "six (7) months")];
    let findings = Draft::edited(&slips).report()["findings"].take();
    let file = dismissing("waive", findings.as_array().unwrap());
    assert_eq!(file["waive"].as_array().unwrap().len(), 2);
    let reworded = Draft::edited(&[
        slips[0],
        slips[1],
        ("at the latest, ", ""),
        ("by a note", "by a loan note"),
    ]);
    let ran = reworded.with(&file).run("check", &[]);
    assert!(
        ran.status == 0 && ran.stdout.contains("2 waived") && ran.stdout.contains("on the phone"),
        "{ran:?}"
    );
    let report = Draft::edited(&[("$4,000,000", "$4,300,000")]).with(&file).report();
    assert_eq!(of_rule(&report, "contradictory-facts")[0]["severity"], "error");
    assert_eq!(of_rule(&report, "idle-dismissal").len(), 2);
}

#[test]
fn the_waive_command_writes_the_waiver() {
    let draft = Draft::edited(&[("6 months", "six (7) months"), ("two years", "two (3) years")]);
    let file = draft.beside("deal.reading.json");
    let waive = |more: &[&str]| {
        draft.run(
            "waive",
            &[&["words-and-figures", "--why", "Agreed.", "--reading", &file], more].concat(),
        )
    };
    assert!(waive(&[]).stderr.contains("name the words or the clause of one"));
    assert_eq!([waive(&["1.5"]).status, waive(&[]).status, waive(&[]).status], [0, 0, 2]);
    let ran = draft.run("check", &["--reading", &file]);
    assert!(ran.status == 0 && ran.stdout.contains("2 waived"), "{ran:?}");
    let written = serde_json::from_slice(&std::fs::read(&file).unwrap()).unwrap();
    assert_eq!(validate(&run(["schema", "--reading"]).json(), &[written]), [true]);
}

#[test]
fn a_division_by_zero_puts_only_its_own_tie_out_of_use() {
    let ties = ["total / reserve = 20", "runs = books"];
    let report = Draft::edited(&[("$250,000", "$0"), RUNS]).with(reading(&ties)).report();
    assert!(message(&of_rule(&report, "unusable-tie")[0]).contains("divides by 0"));
    assert_eq!(of_rule(&report, "contradictory-facts").len(), 1);
}

#[test]
fn a_half_made_change_can_be_waived() {
    let (old, new) = (Draft::of(DEAL), || Draft::edited(&[("1 April 2026", "9 April 2026")]));
    let echo = "\n4. Keys\n\n4.1 The keys are handed over at the closing on 1 April 2026.\n";
    let since = |draft: Draft| {
        for file in [&old.file, &draft.file] {
            let text = std::fs::read_to_string(file).unwrap();
            std::fs::write(file, text.trim_end_matches(echo).to_owned() + echo).unwrap();
        }
        let flags = ["--since", &old.file, "--analysis=wording", "--format=json"];
        of_rule(&draft.run("check", &flags).json(), "half-changed")
    };
    let file = dismissing("waive", &since(new()));
    assert_eq!(since(new().with(file))[0]["severity"], "waived");
}

#[test]
fn a_bad_file_is_refused_with_the_place_and_the_cause() {
    let schema = run(["schema", "--reading"]).json();
    let with = |key: &str, value: Value| {
        let mut file = reading(&[]);
        file[key] = value;
        file
    };
    let misshapen = [
        (with("format", json!(2)), "it has format 2"),
        (with("tie", json!([])), "unknown field `tie`"),
        (with("ties", json!([{"holds": "total > 0"}])), "missing field `why`"),
        (with("places", json!({"a": {"exact": ""}})), "place `a`: `exact` is empty"),
        (with("roles", json!({"cup": null})), "role `cup`: There is no such role"),
    ];
    let files: Vec<Value> = misshapen.iter().map(|(file, _)| file.clone()).collect();
    assert_eq!(validate(&schema, &files), [false; 5]);
    let senseless = [
        (
            reading(&["total = totl"]),
            "tie 1, `total = totl`: `totl` is no place and no role. Did you mean",
        ),
        (reading(&["total > 0", "total = ("]), "tie 2"),
        (with("places", json!({"a b": {"exact": "1"}})), "place `a b`"),
        (with("roles", json!({"cap": {"places": ["total", "reserve"]}})), "It has one value"),
    ];
    let texts =
        misshapen.into_iter().chain(senseless).map(|(file, cause)| (file.to_string(), cause));
    let twice = r#"{"format": 1, "places": {"a": {"exact": "1"}, "a": {"exact": "2"}}}"#;
    for (text, cause) in
        texts.chain([(twice.into(), "`a` is given twice"), ("{\n,".into(), "line 2")])
    {
        let ran = Draft::of(DEAL).with(text).run("check", &[]);
        assert!(
            ran.status == 2 && ran.stderr.contains("reading.json") && ran.stderr.contains(cause),
            "{ran:?}"
        );
    }
}

#[test]
fn the_schema_accepts_what_is_read() {
    let schema = run(["schema", "--reading"]).json();
    let clashes = Draft::edited(&[("$4,000,000", "$4,200,000")]).clashes();
    let mut all_roles = reading(&[]);
    for role in schema["definitions"]["role"]["enum"].as_array().unwrap() {
        all_roles["roles"][role.as_str().unwrap()] = Value::Null;
    }
    let files = [
        reading(&["law = courts"]),
        dismissing("waive", &clashes),
        dismissing("withdraw", &clashes),
        all_roles,
    ];
    assert_eq!(validate(&schema, &files), [true; 4]);
    for file in files {
        assert_eq!(Draft::of(DEAL).with(file).run("check", &[]).status, 0);
    }
}
