//! The draft's findings.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::analysis::{Event, Finding};
use crate::base::mutex::lock;
use crate::contract::Contract;
use crate::output::report::{self, html};
use crate::web::editor::App;
use crate::web::message::{Answer, Refusal, Reply, Request};

#[derive(Deserialize)]
struct Body {
    revision: u64,
    solver: Option<String>,
}

pub(super) fn check(app: &App, request: &Request) -> Answer {
    let Body { revision, solver } = request.json()?;
    let checked = app.check(Some(revision), solver.as_deref())?;
    *lock(&app.checks.shown) = Some(checked.clone());
    let (contract, report) = (&checked.version.contract, &checked.report);
    let events = report.execution.as_ref().map(|execution| {
        execution.events.iter().map(|one| event(contract, one)).collect::<Vec<_>>()
    });
    Ok(Reply::json(&json!({
        "revision": revision,
        "isComplete": report.is_complete(),
        "tally": report::tally(report),
        "failures": report::failures(report),
        "milliseconds": report::json::milliseconds(report.time),
        "findings": report.findings.iter().map(summary).collect::<Vec<_>>(),
        "execution": events,
    })))
}

pub(super) fn summary(finding: &Finding) -> Value {
    let mut summary = json!({
        "rule": finding.rule,
        "headline": report::headlines::headline(finding.rule),
        "severity": finding.severity,
        "message": finding.message,
        "claim": finding.claim,
        "blocks": finding.blocks,
        "canWaive": !finding.rule.is_vital(),
    });
    if let Some(reason) = &finding.waiver {
        summary["waiver"] = json!(reason);
    }
    summary
}

fn event(contract: &Contract, event: &Event) -> Value {
    let block = contract.objects[contract.claims[event.subject].object].block;
    let block = &contract.document.blocks[block].id;
    json!({"when": event.when, "description": event.description, "block": block})
}

pub(super) fn finding(app: &App, request: &Request) -> Answer {
    let (revision, index): (u64, usize) =
        (request.parameter("revision")?, request.parameter("index")?);
    let shown = lock(&app.checks.shown).clone();
    let checked =
        shown.filter(|shown| shown.version.revision == revision).ok_or_else(Refusal::stale)?;
    let finding =
        checked.report.findings.get(index).ok_or_else(|| Refusal::not_found("finding"))?;
    let context = html::Context::new(&checked.version.contract, &checked.report, 0);
    Ok(Reply::json(&json!({"html": context.detail(finding, true).into_string()})))
}
