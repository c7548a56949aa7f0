//! Proven repairs for the errors that the page shows, and making one.

use serde::Deserialize;
use serde_json::{Value, json};

use super::file::view_after;
use crate::analysis::Finding;
use crate::base::mutex::lock;
use crate::base::rule::Severity;
use crate::questions::repair::{Offer, Repairs};
use crate::web::editor::App;
use crate::web::message::{Answer, Refusal, Reply, Request};

#[derive(Deserialize)]
struct Choice {
    revision: u64,
    offer: usize,
}

pub(super) fn offers(app: &App, request: &Request) -> Answer {
    let (revision, found) = app.ask("repairs", request, |checker, version| {
        let shown = lock(&app.checks.shown).clone();
        let checked = shown
            .filter(|shown| shown.version.revision == version.revision)
            .ok_or_else(Refusal::stale)?;
        let findings = checked.report.findings.iter().enumerate();
        let (indexes, errors): (Vec<usize>, Vec<&Finding>) =
            findings.filter(|(_, finding)| finding.severity == Severity::Error).unzip();
        let repairs = checker.repairs_for(&version.contract, &checked.report, &errors);
        Ok((version.revision, indexes.into_iter().zip(repairs).collect::<Vec<_>>()))
    })?;
    let mut editor = app.editor();
    editor.at(revision)?;
    let told = found.into_iter().map(|(index, repairs)| tell(index, repairs, &mut editor.offers));
    Ok(Reply::json(&json!({"repairs": told.collect::<Vec<_>>()})))
}

/// An offer's `id` is its place among those that are kept.
fn tell(finding: usize, repairs: Repairs, kept: &mut Vec<Offer>) -> Value {
    let Repairs { offers, why_none, undecided, .. } = repairs;
    let keep = |offer: Offer| {
        let told = json!({"id": kept.len(), "text": offer.text, "notes": offer.notes});
        kept.push(offer);
        told
    };
    let offers: Vec<Value> = offers.into_iter().map(keep).collect();
    json!({"finding": finding, "offers": offers, "whyNone": why_none, "undecided": undecided})
}

pub(super) fn make(app: &App, request: &Request) -> Answer {
    let Choice { revision, offer } = request.json()?;
    view_after(app, request, |editor| {
        let version = editor.at(revision)?;
        let offer = editor.offers.get(offer).ok_or_else(|| Refusal::not_found("repair"))?;
        let bytes = match &offer.removes {
            // As the page's own tool does, this renumbers the clauses that follow.
            Some(block) => {
                let mut draft = version.draft()?;
                draft.remove(draft.block(block)?)?;
                draft.bytes()
            }
            None => offer.apply(&version.bytes)?,
        };
        editor.change(bytes, false)?;
        Ok(None)
    })
}
