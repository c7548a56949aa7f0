//! `terms`, and `diff` on two agreements.

use clausewise::{Agreement, TermValue};
use serde_json::{Map, Value, json};

use super::restatements::{BREWERY, ORCHARD, edited};
use crate::common::{assert_matches_file, command, finish, run};

fn values(file: &str) -> Value {
    let answer = run(["terms", file, "--format", "json"]).json();
    assert_eq!((&answer["format"], &answer["file"]), (&json!(1), &json!(file)));
    let terms = answer["terms"].as_object().unwrap().iter();
    terms.map(|(name, term)| (name.clone(), term["value"].clone())).collect::<Map<_, _>>().into()
}

#[test]
fn the_terms_of_an_english_agreement() {
    let expected = json!({
        "signing": "2027-05-04", "long-stop": "2027-08-31",
        "purchaser": ["Birch Foods, Inc."], "seller": ["Ann Cole"], "company": "Elm Orchard Co.",
        "governing-law": "Washington", "currency": "USD", "price": 4_000_000, "shares": 10_000, "price-per-share": 400,
        "de-minimis": 5_000, "basket": 40_000, "basket-kind": "tipping", "cap": 600_000, "escrow": 300_000,
        "survival": "2 years", "escrow-release": "12 months", "non-compete": "3 years",
    });
    assert_eq!(values(ORCHARD), expected);
}

#[test]
fn the_terms_of_a_german_agreement() {
    let expected = json!({
        "signing": "2027-05-04", "long-stop": "2027-11-30",
        "purchaser": ["Birke Getränke AG"], "seller": ["Esche Holding GmbH"], "company": "Ulme Brauerei GmbH",
        "governing-law": "Germany", "currency": "EUR", "price": 6_000_000,
        "de-minimis": 6_000, "basket": 60_000, "basket-kind": "deductible", "cap": 1_500_000, "survival": "15 months",
    });
    assert_eq!(values(BREWERY), expected);
}

#[test]
fn the_text_has_a_line_for_each_term_and_names_those_not_found() {
    assert_matches_file("tests/expected/terms.txt", &run(["terms", ORCHARD]).stdout);
}

#[test]
fn a_term_that_is_worked_out_quotes_all_that_it_rests_on() {
    let terms = Agreement::open(ORCHARD).unwrap().terms();
    let cap = terms.iter().find(|term| term.name == "cap").unwrap();
    let places: Vec<_> = cap.passages.iter().map(|it| (&*it.clause, &*it.exact)).collect();
    assert_eq!(cap.value, TermValue::Number("600000".into()));
    assert_eq!(places, [("3.4", "15%"), ("1.2", "$4,000,000")]);
}

#[test]
fn many_files_make_one_table_and_one_that_cannot_be_read_is_named() {
    let ran = run([
        "terms",
        "--format",
        "csv",
        "gone.docx",
        ORCHARD,
        "blocks/examples/bakery.json",
        BREWERY,
    ]);
    let rows: Vec<&str> = ran.stdout.split_terminator("\r\n").collect();
    assert_eq!((ran.status, rows.len()), (2, 3), "{ran:#?}");
    assert!(rows[0].starts_with("\u{feff}file,signing,long-stop,purchaser,"));
    assert!(rows[1].contains(
        r#","Birch Foods, Inc.","Ann Cole","Elm Orchard Co.","Washington","USD",4000000,10000,"#
    ));
    assert!(rows[2].ends_with(r#",1500000,,,,"15 months",,"#), "{}", rows[2]);
    assert!(ran.stderr.contains("gone.docx: cannot be read"), "{}", ran.stderr);
    assert!(ran.stderr.contains("bakery.json: it holds blocks"), "{}", ran.stderr);
}

#[test]
fn a_cell_that_looks_like_a_formula_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(ORCHARD, folder.path().join("=1+1;@A1.txt")).unwrap();
    let arguments = ["terms", "--format", "csv", "=1+1;@A1.txt"];
    let table = finish(command().current_dir(&folder).args(arguments), b"").stdout;
    assert!(table.contains("\r\n\"'=1+1;'@A1.txt\",\"2027-05-04\","), "{table}");
}

#[test]
fn a_reading_file_gives_a_term_and_a_lost_place_is_told() {
    let reading = tempfile::NamedTempFile::new().unwrap();
    let places = json!({
        "fee": {"prefix": "The liability of the Buyer shall not exceed ", "exact": "$250,000", "suffix": ".", "role": "termination-fee"},
        "bonus": {"prefix": "a bonus for the pickers of ", "exact": "$9,000", "suffix": " a year", "role": "earn-out-max"},
    });
    std::fs::write(&reading, json!({"format": 1, "places": places}).to_string()).unwrap();
    let ran =
        run(["terms", ORCHARD, "--format", "json", "--reading", reading.path().to_str().unwrap()]);
    assert_eq!(ran.json()["terms"]["termination-fee"]["value"], 250_000);
    assert!(ran.stderr.contains("bonus"), "{}", ran.stderr);
}

fn diff(draft: &str, format: &str) -> crate::common::Ran {
    finish(command().args(["diff", ORCHARD, "-", "--format", format]), draft.as_bytes())
}

#[test]
fn diff_says_which_terms_moved_and_in_whose_favour() {
    let draft = edited(ORCHARD, "«15%» of", "10%")
        .replace("three years", "48 months")
        .replace("August 31", "September 30")
        .replace("them from the first dollar", "only the excess")
        .replace("Twelve months", "One year");
    let ran = diff(&draft, "text");
    let expected = "Terms that moved
  Long-stop date: 31 August 2027 → 30 September 2027 (5)
  Kind of basket: tipping → deductible (3.3), in the seller's favour
  Cap: USD 600,000.00 → USD 400,000.00 (3.4), in the seller's favour
  Non-compete: 3 years → 48 months (4), in the purchaser's favour
";
    assert_eq!((ran.status, ran.stdout), (0, expected.replace(".00", "")));
    let cap = &diff(&draft, "json").json()["diff"]["terms"][2];
    assert_eq!([&cap["name"], &cap["favours"]], ["cap", "seller"]);
    assert_eq!([&cap["old"]["value"], &cap["new"]["value"]], [600_000, 400_000]);
}

#[test]
fn diff_fails_on_a_new_error_and_does_not_call_drafts_the_same() {
    let ran = diff(&edited(ORCHARD, "«60 days»", "sixty (90) days"), "text");
    assert_eq!(ran.status, 1, "{ran:#?}");
    assert!(ran.stdout.contains("Other wording is not compared."), "{}", ran.stdout);
    assert!(
        ran.stdout.contains("New findings\n  error (words-and-figures, 1.5)"),
        "{}",
        ran.stdout
    );
}
