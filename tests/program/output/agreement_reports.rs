//! The report on an agreement as text, JSON and SARIF.

use serde_json::{Value, json};

use crate::common::{self, MILL, Ran, command, finish, run};
use crate::pdf;

fn check(bytes: &[u8], format: &str) -> Ran {
    finish(command().args(["check", "-", "--format", format]), bytes)
}

#[track_caller]
fn assert_has(text: &str, lines: &[&str]) {
    assert!(text.contains(&lines.join("\n")), "{text}");
}

#[test]
fn json_has_passages_a_suggestion_and_a_summary() {
    let report = run(["check", MILL, "--format", "json"]).json();
    assert_eq!(
        common::findings(&report),
        ["broken-reference", "words-and-figures", "numbering", "unused-term"]
    );
    let [broken, _, numbering, unused] = &report["findings"].as_array().unwrap()[..] else {
        panic!()
    };
    let passages = |finding: &Value| -> Value {
        let brief = |it: &Value| json!([it["clause"], it["line"], it["exact"], it["supporting"]]);
        finding["passages"].as_array().unwrap().iter().map(brief).collect()
    };
    assert_eq!(passages(broken), json!([["2.1", 14, "7.4", null], ["2.3", 18, "7.4", null]]));
    assert_eq!(passages(numbering), json!([["3.3", 24, "3.3", null], ["3.1", 22, "3.1", true]]));
    assert_eq!(unused["severity"], "note");
    let of_blocks = ["claim", "blocks", "query", "positions"].map(|key| broken.get(key).unwrap());
    assert_eq!(json!(of_blocks), json!([null, [], null, []]));
    assert_eq!(
        json!([report["analyses"], report["queries"]]),
        json!([["consistency", "executability", "wording"], []])
    );
    let mut summary = report["document"].clone();
    assert!(summary["words"].take().as_u64() > Some(90));
    let expected = json!({"words": null, "clauses": 10, "amounts": 1, "dates": 1, "periods": 1,
        "reading": {"ties": 0, "resting_ties": 0, "amounts": 0, "dates": 0, "periods": 0},
        "missing_annexes": ["Exhibit B"], "unread_pages": [], "notes": []});
    assert_eq!(summary, expected);

    let astray = b"1. The mill is sold.\n\n2. Nothing in this Section 1 binds the miller.\n";
    assert_eq!(check(astray, "json").json()["findings"][0]["suggestion"], "2");
    assert_has(&check(astray, "text").stdout, &["  = probably meant: 2\n"]);
}

#[test]
fn text_marks_the_words_in_their_sentence_and_folds_repeats_and_notes() {
    let text = run(["check", MILL]).stdout;
    assert!(text.starts_with("error[broken-reference]: There is no Section 7.4"), "{text}");
    assert_has(
        &text,
        &[
            "  --> tests/fixtures/agreements/mill.txt:14, clause 2.1",
            "  | 2.1 The Seller sells the Shares to the Buyer for $500,000, subject to Section 7.4.",
            "  |                                                                               ^^^",
            "  = repeated in: 2.3\n",
        ],
    );
    assert_has(
        &text,
        &["mill.txt:22, clause 3.1", "  | 3.1 Each notice must be in writing.", "  | ---\n"],
    );
    assert_has(&text, &["mill.txt: 2 errors, 1 warning, 1 note", "  = Read "]);
    assert_has(
        &text,
        &["  = Referred to, but not in the file: Exhibit B.", "  = `--notes` shows the notes.\n"],
    );
    assert!(!text.contains("Spare Parts"));
    let with_notes = run(["check", MILL, "--notes"]).stdout;
    assert!(
        with_notes.contains("note[unused-term]: “Spare Parts”") && !with_notes.contains("--notes")
    );
}

#[test]
fn a_long_sentence_is_cut_around_the_words_and_wrapped() {
    let padding = "für die Mühle and the wheel, ".repeat(30);
    let clause = format!(
        "1. Not this one. It pays {padding}within thirty (45) days \u{202e}{padding}at last. Nor this."
    );
    let text = check(clause.as_bytes(), "text").stdout;
    let quoted: Vec<Vec<char>> = text
        .lines()
        .filter_map(|line| Some(line.strip_prefix("  | ")?.chars().collect()))
        .collect();
    assert!(quoted.len() < 8 && quoted.iter().all(|line| line.len() <= 96), "{text}");
    assert!(
        text.matches('…').count() == 2 && !text.contains("this") && !text.contains('\u{202e}'),
        "{text}"
    );
    let above_the_marks = |pair: &[Vec<char>]| -> String {
        pair[0]
            .iter()
            .zip(&pair[1])
            .filter(|(_, mark)| **mark == '^')
            .map(|(sign, _)| sign)
            .collect()
    };
    assert_eq!(
        quoted.windows(2).map(above_the_marks).collect::<String>().replace(' ', ""),
        "thirty(45)days"
    );
}

#[test]
fn pages_that_were_not_read_are_named_in_every_format() {
    let file = pdf::file(&[
        &["1. The mill is sold as it stands, with its wheel."],
        &[],
        &[],
        &[],
        &["2. It is paid for."],
        &[],
    ]);
    let said = "Pages 2–4 and 6 were not read";
    let text = check(&file, "text");
    assert_has(
        &text.stdout,
        &["0 warnings; 4 pages not read, so there may be more", &format!("  = {said}")],
    );
    assert_eq!((text.status, &*text.stderr), (0, ""));
    for format in ["json", "sarif", "html"] {
        let ran = check(&file, format);
        assert!(ran.stderr.starts_with(&format!("warning: -: {said}")), "{ran:#?}");
        assert!(ran.stdout.contains(if format == "json" {
            r#""unread_pages":[2,3,4,6]"#
        } else {
            said
        }));
    }
}

#[test]
fn sarif_has_snippets_clauses_related_places_and_notes() {
    let log = run(["check", MILL, "--format", "sarif"]).json();
    let results = log["runs"][0]["results"].as_array().unwrap();
    let levels: Vec<&Value> = results.iter().map(|result| &result["level"]).collect();
    assert_eq!(levels, ["error", "error", "warning", "note"]);
    let location = json!({
        "physicalLocation": {"artifactLocation": {"uri": MILL}, "region": {"startLine": 14, "snippet": {"text": "7.4"}}},
        "logicalLocations": [{"name": "2.1", "kind": "clause"}],
    });
    assert_eq!(results[0]["locations"], json!([location]));
    assert_eq!(results[0]["relatedLocations"][0]["message"]["text"], "Repeated in 2.3: 7.4");
    assert_eq!(results[2]["relatedLocations"][0]["message"]["text"], "See 3.1: 3.1");
    assert!(log["runs"][0]["invocations"].to_string().contains("not in the file: Exhibit B"));
}
