//! What-if, exposure, ways and comparison, each answered as a sheet.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::{Value, json};

use super::check::summary;
use crate::base::words;
use crate::contract::{Contract, Object, Role, Slot, Type};
use crate::output::{prose, report};
use crate::questions::diff::Difference;
use crate::questions::{self, Sheet};
use crate::web::editor::App;
use crate::web::message::{Answer, Reply, Request};

#[derive(Deserialize)]
struct Simulation {
    assumptions: Vec<String>,
}

fn answered<T>(reply: &questions::Reply<T>, sheet: impl FnOnce(&T) -> Sheet) -> Reply {
    Reply::json(&json!({
        "sheet": reply.answer.as_ref().map(sheet),
        "findings": reply.report.findings.iter().map(summary).collect::<Vec<_>>(),
        "failures": report::failures(&reply.report),
    }))
}

pub(super) fn exposure(app: &App, request: &Request) -> Answer {
    app.ask("exposure", request, |checker, version| {
        let contract = &version.contract;
        Ok(answered(&checker.exposure(contract), |answer| answer.sheet(contract)))
    })
}

pub(super) fn executions(app: &App, request: &Request) -> Answer {
    app.ask("executions", request, |checker, version| {
        let contract = &version.contract;
        Ok(answered(&checker.executions(contract), |answer| answer.sheet(contract)))
    })
}

pub(super) fn simulate(app: &App, request: &Request) -> Answer {
    let Simulation { assumptions } = request.json()?;
    app.ask("simulate", request, |checker, version| match version.contract.assuming(&assumptions) {
        Ok(assumed) => {
            Ok(answered(&checker.simulate(&assumed), |answer| answer.sheet(&assumed.contract)))
        }
        Err(cause) => unreadable(&version.contract, &assumptions).ok_or_else(|| cause.into()),
    })
}

/// Tries each assumption alone, so that the page can show every error in its place.
fn unreadable(contract: &Contract, assumptions: &[String]) -> Option<Reply> {
    let fault = |line: &String| {
        let cause = contract.assuming(std::slice::from_ref(line)).err()?;
        Some(json!([line, words::capitalised(&cause)]))
    };
    let faults: Vec<Value> = assumptions.iter().filter_map(fault).collect();
    let has_faults = !faults.is_empty();
    let reply = json!({"sheet": null, "findings": [], "failures": [], "unreadable": faults});
    has_faults.then(|| Reply::json(&reply))
}

/// The earlier draft is the body if that has a `name`, which is only a label, and else the saved file.
pub(super) fn diff(app: &App, request: &Request) -> Answer {
    let old = match request.optional("name") {
        Some(name) => Contract::read(&name, &request.body[..]),
        None => {
            let (name, bytes) = app.editor().disk.saved()?;
            Contract::read(&name, &bytes[..])
        }
    };
    let old = old.map_err(|error| error.to_string())?;
    app.ask("diff", request, |checker, version| {
        let [old, new] = [&old, &version.contract].map(|contract| checker.study(contract));
        let failures = [("old", &old), ("new", &new)].map(|(age, draft)| {
            let placed = |failure: &String| format!("in the {age} draft, {failure}");
            report::failures(&draft.report).iter().map(placed).collect::<Vec<_>>()
        });
        let sheet = Difference::new(&old, &new, prose::filled_text).sheet(new.contract);
        Ok(Reply::json(&json!({"sheet": sheet, "findings": [], "failures": failures.concat()})))
    })
}

/// What an assumption can speak of.
pub(super) fn assumable(app: &App, _: &Request) -> Answer {
    let version = app.editor().current.clone();
    let contract = &version.contract;
    let claims = |of_warranties: bool| -> Vec<Value> {
        let all = contract.claims.iter().enumerate();
        all.filter(|(_, claim)| (claim.role == Role::Warranty) == of_warranties)
            .map(|(id, claim)| {
                let label = contract.capitalised(&contract.claim_cited(id));
                json!({"value": contract.objects[claim.object].id, "label": label})
            })
            .collect()
    };
    let objects = contract.objects.iter().enumerate();
    let names = objects.filter(|(_, object)| object.kind.outline_level().is_none()).map(
        |(id, Object { id: name, kind, .. })| {
            let event =
                contract.claim_of.get(&id).map(|claim| match contract.claims[*claim].role {
                    Role::Warranty => "Notice",
                    Role::Duty | Role::Consequence => "PerformedOn",
                });
            let attributes = event.into_iter().chain(kind.attribute_names().map(|names| names[0]));
            json!({"name": name, "type": kind.name(), "attributes": attributes.collect::<Vec<_>>()})
        },
    );
    Ok(Reply::json(&json!({
        "names": names.collect::<Vec<_>>(),
        "types": [],
        "warranties": claims(true),
        "claims": claims(false),
        "unknowns": unknowns(contract),
    })))
}

/// The declared values that no equation fixes.
fn unknowns(contract: &Contract) -> Vec<Value> {
    use Type::{Bool, Date, Integer, Period, Real};
    let open = contract.variables.iter().enumerate().filter(|(id, variable)| {
        matches!(variable.slot, Slot::Attribute(_)) && contract.constant_words(*id).is_none()
    });
    let objects: BTreeSet<_> = open.filter_map(|(_, variable)| variable.object).collect();
    let choice = |Object { id, name, block, .. }: &Object| {
        let label = format!("{name} ({})", contract.cite(*block));
        json!({"value": id, "label": label})
    };
    let objects = objects.into_iter().map(|object| &contract.objects[object]);
    objects
        .filter(|object| matches!(object.kind, Bool | Date | Integer | Period | Real))
        .map(choice)
        .collect()
}
