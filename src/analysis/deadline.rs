//! Whether a claim can fall due after its own deadline.

use super::claim_date::Date;
use super::dates::Disorder;
use super::{CheckState, EncodedContract, fallback};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::contract::{ClaimId, Contract};
use crate::encode::Query;

/// For a claim with a deadline and a stated first day.
fn disorder(contract: &Contract, id: ClaimId) -> Option<Disorder> {
    let claim = &contract.claims[id];
    let earlier = Date { claim: id, variable: claim.deadline?, is_expiry: true };
    [claim.due, claim.arise].iter().any(|day| contract.stating(*day).next().is_some()).then_some(
        Disorder {
            rule: Rule::ExpiresBeforeDue,
            claim: id,
            earlier,
            later: Date { claim: id, variable: claim.due, is_expiry: false },
            link: None,
            is_mended_by_performance: false,
        },
    )
}

fn disorders(contract: &Contract) -> impl Iterator<Item = Disorder> {
    (0..contract.claims.len()).filter_map(|claim| disorder(contract, claim))
}

pub(super) fn plan(encoded: &EncodedContract<'_>) -> Vec<Query> {
    disorders(encoded.contract).map(|disorder| query(encoded, &disorder)).collect()
}

pub(super) fn run(state: &mut CheckState<'_>) {
    let encoded = state.encoded;
    let contract = encoded.contract;
    for disorder in disorders(contract) {
        let query = query(encoded, &disorder);
        if is_reported_already(state, &disorder) {
            state.skip(query);
            continue;
        }
        let rules = |_: &CheckState<'_>| fallback::local_rules(contract.family([disorder.claim]));
        state.ask_disorder(query, &disorder, rules, |[last, due], is_certain| {
            let (claim, end) = (contract.claim_cited(disorder.claim), end_words(contract, &disorder));
            match is_certain {
                true => format!("{claim} is due on {due}, after {end}, {last}."),
                false => format!("{claim} can fall due after {end}: that is {last}, but it can fall due on {due}."),
            }
        });
    }
}

fn end_words(contract: &Contract, disorder: &Disorder) -> &'static str {
    if disorder.earlier.ends_notice(contract) { "the last day for notice" } else { "its deadline" }
}

/// A claim that is always due too late has been reported as unperformable.
fn is_reported_already(state: &mut CheckState<'_>, disorder: &Disorder) -> bool {
    let encoded = state.encoded;
    let id = encoded.contract.claim_id(disorder.claim);
    let mut findings = state.findings.iter();
    findings.any(|it| it.rule == Rule::Unperformable && it.claim.as_deref() == Some(id))
        && state.verdict(timely_query(encoded, disorder)) == Verdict::Unsat
}

/// Nothing needs settling here: a claim that is due too late is breached, and may have no remedy.
fn query(encoded: &EncodedContract<'_>, disorder: &Disorder) -> Query {
    let contract = encoded.contract;
    let family = contract.family([disorder.claim]);
    Query {
        question: format!(
            "Can {} fall due after {}?",
            contract.claim_cited(disorder.claim),
            end_words(contract, disorder)
        ),
        sat_means: "it can (expires-before-due).",
        unsat_means: "it never can.",
        scope: encoded.encoding.scope(&family, &[]),
        focus: encoded.focus([disorder.claim]),
        goals: disorder.goals(encoded),
        expects_unsat: true,
        ..Query::new(encoded.query_id("deadline", disorder.claim), Analysis::Limitation)
    }
}

fn timely_query(encoded: &EncodedContract<'_>, disorder: &Disorder) -> Query {
    let contract = encoded.contract;
    let mut late = query(encoded, disorder);
    let timely = late.goals.pop().map(|goal| goal.negated());
    late.goals.extend(timely);
    Query {
        id: encoded.query_id("timely", disorder.claim),
        is_follow_up: true,
        question: format!(
            "Can {} fall due by {}?",
            contract.claim_cited(disorder.claim),
            end_words(contract, disorder)
        ),
        sat_means: "it can, so it is unperformable for another reason.",
        unsat_means: "it never can, which is reported as unperformable.",
        ..late
    }
}
