//! `check --since` reports only what is new.

use std::fs;

use clausewise::{Agreement, Report};
use serde_json::json;

use super::drafts::{ENGLISH, at_fault, edited, numbered, read, reshuffled, since, wording};
use crate::common::{BAKERY, MILL, Ran, command, finish};
use crate::{pdf, word_file};

fn faulty() -> String {
    let slips = [
        ("30 days after", "thirty (40) days after"),
        ("no other bidder", "no other bidder, subject to Section 17"),
        ("a notary", "[●]"),
    ];
    edited(ENGLISH, &slips)
}

/// What the findings blame, and how many were left out.
fn news(report: Report) -> (Vec<String>, usize) {
    let blamed = report.findings.iter().flat_map(at_fault).collect();
    (blamed, report.document.unwrap().earlier.unwrap().left_out)
}

#[test]
fn findings_are_matched_across_moved_and_renumbered_clauses() {
    assert_eq!(news(since(&reshuffled(&faulty()), &faulty())), (vec![], 3));
    let new = edited(&reshuffled(&faulty()), &[("in blank", "as Section 18 says")]);
    assert_eq!(news(since(&new, &faulty())), (vec!["18".into()], 3));
}

#[test]
fn an_old_slip_in_a_new_place_is_new() {
    let new = edited(&faulty(), &[("in blank", "as Section 17 says")]);
    let report = since(&new, &faulty());
    let clauses: Vec<_> = report.findings[0].passages.iter().map(|it| &it.clause).collect();
    assert_eq!(clauses, ["4"]);
}

#[test]
fn a_figure_that_was_changed_and_is_wrong_still_is_new() {
    let new = edited(&faulty(), &[("thirty (40)", "twenty (50)")]);
    assert_eq!(news(since(&new, &faulty())), (vec!["twenty (50) days".into()], 2));
}

#[test]
fn findings_are_matched_across_formats() {
    let text = faulty().replace("[●]", "________");
    let style = |paragraph: &str| match paragraph.strip_prefix("#. ") {
        Some(clause) => format!("Heading1: {clause}\n"),
        None => format!("Body: {paragraph}\n"),
    };
    let word = word_file::of(&text.split("\n\n").map(style).collect::<String>());
    let wrapped = textwrap::fill(&numbered(&text), 80);
    let lines: Vec<&str> = wrapped.lines().collect();
    let printed = pdf::file(&lines.chunks(30).collect::<Vec<_>>());
    let new = read(&edited(&text, &[("June 17", "July 21")]));
    for old in [word, printed] {
        let report = wording().check_since(&new, &Agreement::read("old", &*old).unwrap());
        assert_eq!(news(report), (vec!["June 17, 2031 -> July 21, 2031".into()], 3));
    }
}

fn check(new: &str, arguments: &[&str]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.txt"), numbered(&faulty())).unwrap();
    fs::write(folder.path().join("new.txt"), numbered(new)).unwrap();
    finish(command().current_dir(&folder).arg("check").args(arguments), b"")
}

#[test]
fn the_report_says_what_was_left_out_and_only_new_errors_fail() {
    let new = edited(&faulty(), &[("Until June 17", "Until July 21")]);
    assert_eq!(check(&new, &["new.txt"]).status, 1);
    let ran = check(&new, &["new.txt", "--since", "old.txt"]);
    assert!(ran.status == 0 && ran.stdout.contains("warning[half-changed]"), "{ran:#?}");
    assert!(ran.stdout.contains("Left out: 3 findings"), "{ran:#?}");
    let report = check(&new, &["new.txt", "--since", "old.txt", "--format", "json"]).json();
    let earlier = json!({"file": "old.txt", "changed": 1, "left_out": 3});
    assert_eq!(report["document"]["earlier"], earlier);
    assert_eq!(report["findings"][0]["passages"][0]["needs"], "July 21, 2031");
}

#[test]
fn an_unusable_earlier_draft_is_refused() {
    let [blocks, mill] = [BAKERY, MILL].map(|it| fs::canonicalize(it).unwrap());
    let [blocks, mill] = [&blocks, &mill].map(|it| it.to_str().unwrap());
    let cases: [(&[&str], &str); 5] = [
        (&["new.txt", "--since", "gone.txt"], "gone.txt"),
        (&["new.txt", "--since", blocks], "clausewise diff"),
        (&[blocks, "--since", mill], "clausewise diff"),
        (&["-", "--since", "-"], "only once"),
        (&["new.txt", "--since", "old.txt", "--out", "old.txt"], "old.txt"),
    ];
    for (arguments, cause) in cases {
        let ran = check(ENGLISH, arguments);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:#?}");
    }
}
