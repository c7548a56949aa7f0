//! Whether a claim can expire before it is due.

use std::collections::BTreeSet;

use super::claim_date::Date;
use super::dates::Disorder;
use super::{CheckState, EncodedContract, fallback};
use crate::base::rule::{Analysis, Rule};
use crate::contract::ClaimId;
use crate::contract::replay::Rules;
use crate::encode::Query;
use crate::smt::Scope;

fn disorders<'a>(encoded: &'a EncodedContract<'_>) -> impl Iterator<Item = Disorder> + 'a {
    let contract = encoded.contract;
    (0..contract.claims.len()).filter_map(move |claim| {
        let (earlier, later) = (Date::expiry(contract, claim)?, Date::due(contract, claim));
        Some(Disorder {
            rule: Rule::ExpiresBeforeDue,
            claim,
            earlier,
            later,
            link: None,
            is_mended_by_performance: false,
        })
    })
}

pub(super) fn plan(encoded: &EncodedContract<'_>) -> Vec<Query> {
    disorders(encoded).map(|disorder| query(encoded, &disorder)).collect()
}

pub(super) fn run(state: &mut CheckState<'_>) {
    let encoded = state.encoded;
    for disorder in disorders(encoded) {
        let claim = disorder.claim;
        let query = state
            .whole_or_local(query(encoded, &disorder), |whole| local_query(encoded, claim, whole));
        let rules = |state: &CheckState<'_>| Rules {
            lifted: Some(claim),
            ..state.whole_or_local_rules(related(encoded, claim))
        };
        state.ask_disorder(query, &disorder, rules, |[expiry, due], is_certain| {
            let claim = encoded.contract.claim_cited(claim);
            let ends_notice = disorder.later.ends_notice(encoded.contract);
            match is_certain {
                true if ends_notice => format!("{claim} expires on {expiry}, before the last day for notice, {due}."),
                false if ends_notice => format!("{claim} can expire before the last day for notice: it expires on {expiry}, but that day can be {due}."),
                true => format!("{claim} expires on {expiry}, before it is due on {due}."),
                false => format!("{claim} can expire before it is due: it expires on {expiry}, but can fall due on {due}."),
            }
        });
    }
}

/// The families of the claim and of its consequences.
fn related(encoded: &EncodedContract<'_>, claim: ClaimId) -> BTreeSet<ClaimId> {
    encoded.contract.family(encoded.contract.trigger_set(claim))
}

fn query(encoded: &EncodedContract<'_>, disorder: &Disorder) -> Query {
    let (contract, claim) = (encoded.contract, disorder.claim);
    let due =
        if disorder.later.ends_notice(contract) { "the last day for notice" } else { "it is due" };
    Query {
        question: format!(
            "Is there an execution in which {} expires before {due}? Its own time bar is lifted.",
            contract.claim_cited(claim)
        ),
        sat_means: "there is (expires-before-due).",
        unsat_means: "there is none.",
        scope: Scope { groups: None, lifted: encoded.encoding.limitation_bound(claim) },
        focus: encoded.focus([claim]),
        goals: disorder.goals(encoded),
        expects_unsat: true,
        ..Query::new(encoded.query_id("limitation", claim), Analysis::Limitation)
    }
}

fn local_query(encoded: &EncodedContract<'_>, claim: ClaimId, whole: &Query) -> Query {
    let scope = encoded.encoding.scope(&related(encoded, claim), &[]);
    let question = format!(
        "Leaving unrelated claims aside, can {} expire before it is due?",
        encoded.contract.claim_cited(claim)
    );
    Query {
        sat_means: "it can (expires-before-due).",
        unsat_means: "it never can.",
        ..fallback::local_query(whole, scope, question)
    }
}
