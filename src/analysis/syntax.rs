//! What can be seen without a solver.

use petgraph::graphmap::DiGraphMap;

use super::Finding;
use crate::base::rule::Rule;
use crate::base::words;
use crate::blocks::LineId;
use crate::contract::{Attribute, ClaimId, Contract, ObjectId, Role, Type};
use crate::encode::Ground;

pub(super) fn findings(contract: &Contract) -> Vec<Finding> {
    let mut findings: Vec<Finding> =
        contract.problems.iter().map(|problem| Finding::of_problem(contract, problem)).collect();
    findings.extend(missing_essentials(contract));
    findings.extend(
        contract.document.blocks.iter().filter_map(|block| assumed(contract, &block.assignments)),
    );
    findings.extend(circles(contract));
    findings.extend(super::no_effect::findings(contract));
    findings.extend(super::blanks::findings(contract));
    for claim in 0..contract.claims.len() {
        findings.extend(
            [no_remedy, no_due_date, missing_party]
                .iter()
                .filter_map(|check| check(contract, claim)),
        );
        findings.extend(wrong_receivers(contract, claim));
    }
    findings.extend(
        (0..contract.objects.len()).filter_map(|object| incomplete_right(contract, object)),
    );
    findings
}

/// A finding at an object's declaration.
fn at_declaration(contract: &Contract, rule: Rule, object: ObjectId, message: &str) -> Finding {
    let mut finding =
        Finding::new(contract, rule, contract.claim_of.get(&object).copied(), message);
    finding.blame(contract, contract.objects[object].line, None);
    finding
}

/// `no seller`, and so on, for each of the attributes that the object lacks.
fn lacking(
    contract: &Contract,
    object: Option<ObjectId>,
    attributes: &[(Attribute, &str)],
) -> Vec<String> {
    let lacks = |attribute: &Attribute| {
        object.and_then(|object| contract.link(object, *attribute)).is_none()
    };
    attributes
        .iter()
        .filter(|(attribute, _)| lacks(attribute))
        .map(|(_, noun)| format!("no {noun}"))
        .collect()
}

fn listed(missing: &[String]) -> Option<String> {
    (!missing.is_empty()).then(|| words::list(missing, "and"))
}

fn missing_essentials(contract: &Contract) -> Option<Finding> {
    let essentials = [
        (Attribute::Seller, "seller"),
        (Attribute::Purchaser, "purchaser"),
        (Attribute::Object, "object of sale"),
        (Attribute::Price, "price"),
    ];
    let is_a_sale =
        contract.spa.is_none_or(|agreement| contract.objects[agreement].kind == Type::Spa);
    let own = contract.essentials.iter().filter(|essential| !essential.is_given);
    let mut missing = lacking(contract, contract.spa, if is_a_sale { &essentials } else { &[] });
    missing.extend(own.clone().map(|essential| format!("no {}", essential.name)));
    let missing = listed(&missing)?;
    Some(match contract.spa {
        Some(spa) => {
            let mut finding = at_declaration(
                contract,
                Rule::MissingEssential,
                spa,
                &format!("The agreement names {missing}."),
            );
            own.for_each(|essential| finding.point_at(contract, essential.line, None));
            finding
        }
        None => {
            let message =
                format!("No clause declares the agreement (an SPA), so it has {missing}.");
            Finding::new(contract, Rule::MissingEssential, None, &message)
        }
    })
}

fn no_remedy(contract: &Contract, id: ClaimId) -> Option<Finding> {
    let claim = &contract.claims[id];
    ((claim.kind == Type::PrimaryClaim || claim.role == Role::Warranty)
        && claim.consequences.is_empty())
    .then(|| without_remedy(contract, id))
}

pub(super) fn without_remedy(contract: &Contract, id: ClaimId) -> Finding {
    let message =
        format!("No clause says what follows if {} is breached.", contract.claim_cited(id));
    at_declaration(contract, Rule::NoRemedy, contract.claims[id].object, &message)
}

fn no_due_date(contract: &Contract, id: ClaimId) -> Option<Finding> {
    let claim = &contract.claims[id];
    [claim.due_by(), claim.arise].iter().all(|day| contract.stating(*day).next().is_none()).then(
        || {
            let day = if claim.is_root() { "at signing" } else { "on the day it arises" };
            let message = format!(
                "{} has no due date, so it is taken to be due {day}.",
                contract.claim_cited(id)
            );
            at_declaration(contract, Rule::NoDueDate, claim.object, &message)
        },
    )
}

fn missing_party(contract: &Contract, id: ClaimId) -> Option<Finding> {
    let object = contract.claims[id].object;
    let missing = listed(&lacking(
        contract,
        Some(object),
        &[(Attribute::Debtor, "debtor"), (Attribute::Creditor, "creditor")],
    ))?;
    Some(at_declaration(
        contract,
        Rule::MissingParty,
        object,
        &format!("{} names {missing}.", contract.claim_cited(id)),
    ))
}

fn incomplete_right(contract: &Contract, id: ObjectId) -> Option<Finding> {
    let right = Some(&contract.objects[id])
        .filter(|object| object.kind == Type::PropertyRight && !object.is_reference)?;
    let missing = listed(&lacking(
        contract,
        Some(id),
        &[(Attribute::Owner, "owner"), (Attribute::Property, "property")],
    ))?;
    let message = format!(
        "The property right in {} names {missing}, so it has no effect.",
        contract.cite(right.block)
    );
    Some(at_declaration(contract, Rule::MissingParty, id, &message))
}

fn wrong_receivers(contract: &Contract, id: ClaimId) -> impl Iterator<Item = Finding> {
    let claim = &contract.claims[id];
    claim.transfers().filter_map(move |(_, receiver, line)| {
        let creditor = contract.called(claim.creditor.filter(|creditor| *creditor != receiver)?);
        let message = format!(
            "{} goes to {}, but it is owed to {creditor}.",
            contract.claim_cited(id),
            contract.called(receiver)
        );
        let mut finding = Finding::new(contract, Rule::WrongReceiver, Some(id), &message);
        finding.blame(contract, line, None);
        finding.blame(contract, contract.linked(claim.object, Attribute::Creditor)[0].1, None);
        Some(finding)
    })
}

/// The claims that must be performed before this one can be, by `Precede` or by a condition.
fn awaited(contract: &Contract, id: ClaimId) -> Vec<(ClaimId, LineId, Ground)> {
    let claim = &contract.claims[id];
    let defence = |(first, line): &(ClaimId, LineId)| (*first, *line, Ground::Waiting(id, *first));
    let mut awaited: Vec<_> = claim.predecessors.iter().map(defence).collect();
    // A warranty is met whatever it waits for, so only a condition of its own holds it up.
    let can_be_held_up = |first: &ClaimId| {
        let first = &contract.claims[*first];
        first.role != Role::Warranty || !first.conditions.is_empty()
    };
    for (index, (condition, line)) in claim.conditions.iter().enumerate() {
        let needed = contract.performances_needed(condition).into_iter().filter(can_be_held_up);
        awaited.extend(needed.map(|first| (first, *line, Ground::Condition(id, index))));
    }
    awaited
}

/// One finding for each set of claims that wait for each other.
fn circles(contract: &Contract) -> Vec<Finding> {
    let waits = (0..contract.claims.len())
        .flat_map(|id| awaited(contract, id).into_iter().map(move |(first, ..)| (id, first)));
    let graph: DiGraphMap<ClaimId, ()> = waits.collect();
    let mut circles = petgraph::algo::kosaraju_scc(&graph);
    circles.retain(|circle| circle.len() > 1 || graph.contains_edge(circle[0], circle[0]));
    let finding = |mut circle: Vec<ClaimId>| {
        circle.sort_unstable();
        let fault = if circle.len() == 1 {
            "waits for itself"
        } else {
            "wait for each other, so nobody has to go first"
        };
        let message = format!("{} {fault}.", super::executability::cited(contract, &circle));
        let mut finding = Finding::new(contract, Rule::CircularPrecede, None, &message);
        for claim in &circle {
            for (first, line, ground) in awaited(contract, *claim) {
                if circle.binary_search(&first).is_ok() {
                    finding.blame(contract, line, Some(ground.words(contract)));
                }
            }
        }
        finding
    };
    circles.into_iter().map(finding).collect()
}

/// Logic that was not taken from the contract's words must not pass for something that was agreed.
fn assumed(contract: &Contract, lines: &[crate::blocks::LineId]) -> Option<Finding> {
    let lines = lines
        .iter()
        .filter(|line| contract.document.lines[**line].text.trim_start().starts_with("% Assumed:"));
    let block = contract.document.lines[*lines.clone().next()?].block;
    let message = format!(
        "The check of {} rests on something that is assumed, and is not from the text.",
        contract.cite(block)
    );
    let mut finding = Finding::new(contract, Rule::AssumedValue, None, &message);
    lines.for_each(|line| finding.blame(contract, *line, None));
    Some(finding)
}
