//! Contracts from the library's templates: as they are, with many more clauses, or with a wrong figure.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use serde_json::{Value, json};

use crate::measure::{Timed, Verify, Work};
use crate::rows::{PROGRAM, Row, Target, text};

const TEMPLATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/blocks/templates");
const BASELINE: &str = "z3: gmbh-share-deal";

pub fn rows() -> Vec<Row> {
    let row = |name, command, steps, most, verify: fn(&Output)| {
        let row = Row::new("z3", name, move |folder| {
            ask(command, &contract(folder, steps), Box::new(verify))
        });
        Row { targets: vec![Target::Times(most, BASELINE.into())], ..row.slow() }
    };
    let plain = Row::new("z3", "gmbh-share-deal", |folder| {
        ask("check", &contract(folder, || steps("gmbh-share-deal")), Box::new(is_clean))
    });
    vec![
        Row { targets: vec![Target::Seconds(1.0)], ..plain },
        row("ten times the clauses", "check", ten_times as fn() -> Vec<Value>, 20.0, is_clean),
        row("ten times the clauses, exposure", "exposure", ten_times, 100.0, has_a_cap),
        row("one wrong figure, fix", "fix", wrong_figure, 25.0, offers_the_price),
    ]
}

fn steps(template: &str) -> Vec<Value> {
    let file = fs::read(format!("{TEMPLATES}/{template}.json")).expect("reading a template");
    let template: Value = serde_json::from_slice(&file).expect("a template");
    template["Steps"].as_array().expect("steps").clone()
}

/// The GmbH template, and the clauses that a long agreement has many of.
fn ten_times() -> Vec<Value> {
    let warranties = ["accounts", "litigation", "employment", "ip", "contracts", "compliance"];
    let mut further: Vec<Value> = warranties.map(|it| json!([format!("{it}-warranty"), {}])).into();
    further.extend(
        ["specific-indemnity", "non-solicit", "third-party-consent"].map(|it| json!([it, {}])),
    );
    further.push(json!(["instalment", {"amount": "EUR 1,000"}]));
    let mut steps = steps("gmbh-share-deal");
    let count = 9 * steps.len();
    steps.push(json!({"Heading": "Further terms", "Heading-DE": "Weitere Bestimmungen"}));
    steps.extend(further.into_iter().cycle().take(count));
    steps
}

/// The US template, with a price adjustment that can be more than the price of USD 25,000,000.
fn wrong_figure() -> Vec<Value> {
    let mut steps = steps("us-stock-purchase");
    let is_it = |step: &&mut Value| step[0] == "true-up";
    let step = steps.iter_mut().find(is_it).expect("a price adjustment");
    *step = json!(["true-up", {"target": "USD 3,000,000", "limit": "USD 30,000,000"}]);
    steps
}

fn contract(folder: &Path, steps: fn() -> Vec<Value>) -> PathBuf {
    let (library, file) = (folder.join("library"), folder.join("contract.json"));
    let title = "Share purchase agreement";
    let template =
        json!({"format": 1, "Title": title, "Title-DE": title, "Summary": title, "Steps": steps()});
    fs::create_dir(&library).expect("making a library");
    fs::write(library.join("measured.json"), template.to_string()).expect("writing a template");
    let new =
        [PROGRAM, "new", "--library", &text(&library), "--template", "measured", &text(&file)];
    Work { commands: vec![new.map(String::from).into()], verify: Box::new(is_clean) }.time();
    file
}

fn ask(command: &str, file: &Path, verify: Verify) -> Work {
    let line = [PROGRAM, command, &text(file), "--solver", "z3", "--format", "json"];
    Work { commands: vec![line.map(String::from).into()], verify }
}

fn is_clean(output: &Output) {
    assert!(output.status.success(), "{output:?}");
}

/// The overall cap is the price.
fn has_a_cap(output: &Output) {
    is_clean(output);
    let answer: Value = serde_json::from_slice(&output.stdout).expect("JSON");
    assert_eq!(answer["exposure"]["parties"][0]["most"][0]["text"], "EUR 10,000,000");
}

fn offers_the_price(output: &Output) {
    let said = String::from_utf8_lossy(&output.stdout);
    assert!(said.contains("limit=USD 25,000,000"), "{output:?}");
}
