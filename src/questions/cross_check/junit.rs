//! A comparison as JUnit XML: a suite for each file, and a case for each query.

use std::fmt::Write;

use super::{Comparison, Row};
use crate::base::words;

fn escaped(text: &str) -> String {
    let replacements = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;")];
    let legal = words::printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    replacements.iter().fold(legal, |text, (special, entity)| text.replace(*special, entity))
}

/// A disagreement is a `failure`; an undecided query or an unreadable file is an `error`.
struct Case {
    name: String,
    seconds: f64,
    fault: Option<(&'static str, String)>,
    output: String,
}

fn case(row: &Row) -> Case {
    let mut messages = row.failures();
    let kind = if messages.is_empty() { "failure" } else { "error" };
    messages.extend(row.disagreements.iter().map(|dispute| match &dispute.path {
        Some(path) => format!("{} (see {path})", dispute.message),
        None => dispute.message.clone(),
    }));
    let answers = row.answers.iter().map(|answer| match &answer.model {
        Some(model) => format!("{}: {}, and its model {model}", answer.solver, answer.outcome),
        None => format!("{}: {}", answer.solver, answer.outcome),
    });
    Case {
        name: row.id.clone(),
        seconds: row.answers.iter().fold(0.0, |sum, answer| sum + answer.time.as_secs_f64()),
        fault: (!messages.is_empty()).then(|| (kind, messages.join("; "))),
        output: answers.collect::<Vec<_>>().join("; "),
    }
}

fn cases(comparison: &Comparison) -> Vec<Case> {
    let unreadable = |error: &String| Case {
        name: "read".into(),
        seconds: 0.0,
        fault: Some(("error", error.clone())),
        output: String::new(),
    };
    comparison.error.iter().map(unreadable).chain(comparison.queries.iter().map(case)).collect()
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> String {
    let kinds = || cases.clone().filter_map(|case| case.fault.as_ref()).map(|(kind, _)| *kind);
    format!(
        r#"tests="{}" failures="{}" errors="{}" time="{:.3}""#,
        cases.clone().count(),
        kinds().filter(|kind| *kind == "failure").count(),
        kinds().filter(|kind| *kind == "error").count(),
        cases.clone().fold(0.0, |sum, case| sum + case.seconds),
    )
}

pub(crate) fn render(comparisons: &[Comparison]) -> String {
    let suites: Vec<Vec<Case>> = comparisons.iter().map(cases).collect();
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    let _ = writeln!(out, r#"<testsuites name="cross-check" {}>"#, counts(suites.iter().flatten()));
    for (comparison, cases) in comparisons.iter().zip(&suites) {
        let file = escaped(&comparison.file);
        let _ = writeln!(out, r#"  <testsuite name="{file}" {}>"#, counts(cases.iter()));
        for Case { name, seconds, fault, output } in cases {
            let name = escaped(name);
            let _ = writeln!(
                out,
                r#"    <testcase classname="{file}" name="{name}" time="{seconds:.3}">"#
            );
            if let Some((kind, message)) = fault {
                let _ = writeln!(out, r#"      <{kind} message="{}"/>"#, escaped(message));
            }
            let _ = writeln!(
                out,
                "      <system-out>{}</system-out>\n    </testcase>",
                escaped(output)
            );
        }
        out.push_str("  </testsuite>\n");
    }
    out + "</testsuites>\n"
}
