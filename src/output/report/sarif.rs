//! Reports as a SARIF 2.1.0 log, for code scanning and editors.

mod agreement;

use std::fmt::Write;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::explanations::explanation;
use crate::analysis::{Finding, Position, Report};
use crate::base::digest;
use crate::base::rule::{Rule, Severity};
use crate::base::words::printable;
use crate::contract::Contract;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const RESERVED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/');

/// What a log says about one file.
pub(crate) struct Part {
    results: Vec<Value>,
    notifications: Vec<Value>,
}

impl Part {
    pub fn of_contract(contract: &Contract, report: &Report) -> Self {
        let results = report.findings.iter().map(|finding| result(contract, finding)).collect();
        Self { results, notifications: Vec::new() }
    }
}

/// One run, with the results of all files. `failures` are the files and queries that were not checked.
pub(crate) fn log(parts: Vec<Part>, failures: &[String]) -> String {
    let mut notifications: Vec<Value> =
        failures.iter().map(|failure| notification(Severity::Error, failure)).collect();
    let mut results = Vec::new();
    for part in parts {
        results.extend(part.results);
        notifications.extend(part.notifications);
    }
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "clausewise",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": Rule::ALL.iter().copied().map(descriptor).collect::<Vec<_>>(),
            }},
            "invocations": [{"executionSuccessful": failures.is_empty(), "toolExecutionNotifications": notifications}],
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    });
    format!("{}\n", super::json::terminal_safe(&format!("{log:#}")))
}

fn notification(severity: Severity, text: &str) -> Value {
    json!({"level": level(severity), "message": message(text)})
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Waived | Severity::Note => "note",
    }
}

fn rule_index(rule: Rule) -> Option<usize> {
    Rule::ALL.iter().position(|known| *known == rule)
}

fn descriptor(rule: Rule) -> Value {
    let explanation = explanation(rule);
    json!({
        "id": rule,
        "shortDescription": {"text": explanation.summary},
        "help": {"text": explanation.details, "markdown": explanation.details},
        "defaultConfiguration": {"level": level(rule.severity())},
    })
}

/// In a SARIF message, square brackets make links and braces stand for arguments.
fn message(text: &str) -> Value {
    let text = printable(text).replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}

fn result(contract: &Contract, finding: &Finding) -> Value {
    let mut text = finding.message.clone();
    if let Some(witness) = &finding.witness {
        let _ = write!(text, " How it happens: {}.", witness.story);
    }
    // The claim's own clause is where a reader starts.
    let own = finding.subject.map(|claim| contract.claims[claim].block);
    let main =
        finding.positions.iter().position(|position| Some(position.block_id) == own).unwrap_or(0);
    let related = finding.positions.iter().enumerate().filter(|(index, _)| *index != main).map(|(index, position)| {
        let said = if position.reasons.is_empty() { position.text.clone() } else { position.reasons.join("; ") };
        let said = format!("{}: {said}", crate::base::words::capitalised(&contract.cite(position.block_id)));
        json!({"id": index, "physicalLocation": location(contract, Some(position)), "message": message(&said)})
    });
    let mut result = json!({
        "ruleId": finding.rule,
        "ruleIndex": rule_index(finding.rule),
        "level": level(finding.rule.severity()),
        "message": message(&text),
        "locations": [{"physicalLocation": location(contract, finding.positions.get(main))}],
        "relatedLocations": related.collect::<Vec<_>>(),
        "partialFingerprints": {"finding/v1": fingerprint(finding)},
        "properties": {"claim": finding.claim, "blocks": finding.blocks, "query": finding.query},
    });
    if let Some(reason) = &finding.waiver {
        result["suppressions"] =
            json!([{"kind": "inSource", "status": "accepted", "justification": printable(reason)}]);
    }
    result
}

/// Stays the same while other clauses are edited, and on any solver.
fn fingerprint(finding: &Finding) -> String {
    let line = finding
        .positions
        .first()
        .filter(|_| finding.query.is_none())
        .map(|position| (&position.block, &position.text));
    let is_one_of_several = finding.rule == Rule::DueBeforePredecessor
        || finding.claim.is_none() && finding.query.is_some();
    let identity = json!([
        finding.rule,
        finding.claim,
        line,
        finding.query.as_ref().filter(|_| is_one_of_several)
    ]);
    digest(&identity)
}

fn digest(identity: &Value) -> String {
    digest::of(identity.to_string())[..32].to_owned()
}

fn location(contract: &Contract, position: Option<&Position>) -> Value {
    let region = match position {
        Some(position) => json!({"startLine": position.line, "startColumn": position.column}),
        None => json!({"startLine": 1}),
    };
    json!({"artifactLocation": {"uri": uri(&contract.name)}, "region": region})
}

fn uri(path: &str) -> String {
    let path = path.replace(std::path::MAIN_SEPARATOR, "/");
    let (start, path) = match path.split_at_checked(2) {
        Some((drive, rest)) if cfg!(windows) && drive.ends_with(':') => {
            (format!("file:///{drive}"), rest)
        }
        Some(("//", _)) if cfg!(windows) => ("file:".to_owned(), &*path),
        _ if path.starts_with('/') => ("file://".to_owned(), &*path),
        _ => (String::new(), path.trim_start_matches("./")),
    };
    format!("{start}{}", utf8_percent_encode(path, RESERVED))
}
