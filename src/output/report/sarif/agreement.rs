//! The findings on an agreement as SARIF results.

use serde_json::{Value, json};

use super::{Part, digest, level, message, notification, rule_index, uri};
use crate::analysis::{Finding, Report};
use crate::base::rule::Severity;
use crate::document::Passage;
use crate::output::report::coverage;

impl Part {
    pub fn of_agreement(report: &Report) -> Self {
        let unread = coverage::unread_pages(report).map(|text| (Severity::Warning, text));
        let scope =
            report.document.iter().flat_map(coverage::sentences).map(|text| (Severity::Note, text));
        let said = |(severity, text)| notification(severity, &format!("{}: {text}", report.file));
        Self {
            results: report.findings.iter().map(|finding| result(&report.file, finding)).collect(),
            notifications: unread.into_iter().chain(scope).map(said).collect(),
        }
    }
}

fn result(file: &str, finding: &Finding) -> Value {
    let first = finding.passages.first();
    let related = finding.passages.iter().enumerate().skip(1).map(|(index, passage)| {
        let lead = if passage.supporting { "See" } else { "Repeated in" };
        let mut location = location(file, passage);
        location["id"] = index.into();
        location["message"] = message(&format!("{lead} {}: {}", passage.clause, passage.exact));
        location
    });
    // A viewer cannot show a line of a Word or PDF file, so the message names the clause.
    let clause = first.map(|passage| format!("{}: ", passage.clause)).unwrap_or_default();
    let meant = finding.suggestion.as_ref().map(|meant| format!(" Probably meant: {meant}"));
    let identity = json!([finding.rule, first.map(|passage| (&passage.clause, &passage.exact))]);
    json!({
        "ruleId": finding.rule,
        "ruleIndex": rule_index(finding.rule),
        "level": level(finding.severity),
        "message": message(&format!("{clause}{}{}", finding.message, meant.unwrap_or_default())),
        "locations": Vec::from_iter(first.map(|passage| location(file, passage))),
        "relatedLocations": related.collect::<Vec<_>>(),
        "partialFingerprints": {"finding/v1": digest(&identity)},
        "properties": {"suggestion": finding.suggestion},
    })
}

fn location(file: &str, passage: &Passage) -> Value {
    // A region needs a line, even in a format that has none.
    let region =
        json!({"startLine": passage.line.unwrap_or(1), "snippet": {"text": passage.exact}});
    let mut location = json!({
        "physicalLocation": {"artifactLocation": {"uri": uri(file)}, "region": region},
        "logicalLocations": [{"name": passage.clause, "kind": "clause"}],
    });
    if let Some(page) = passage.page {
        location["properties"] = json!({"page": page});
    }
    location
}
