//! Whether a claim can expire before it is due.

use std::collections::BTreeSet;

use super::claim_date::Date;
use super::dates::Disorder;
use super::{Inquiry, Subject, fallback};
use crate::base::rule::{Analysis, Rule};
use crate::contract::ClaimId;
use crate::contract::replay::Rules;
use crate::encode::Query;
use crate::smt::Scope;

fn disorders<'a>(subject: &'a Subject<'_>) -> impl Iterator<Item = Disorder> + 'a {
    let contract = subject.contract;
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

pub(super) fn plan(subject: &Subject<'_>) -> Vec<Query> {
    disorders(subject).map(|disorder| query(subject, &disorder)).collect()
}

pub(super) fn run(inquiry: &mut Inquiry<'_>) {
    let subject = inquiry.subject;
    for disorder in disorders(subject) {
        let claim = disorder.claim;
        let query = inquiry
            .whole_or_local(query(subject, &disorder), |whole| local_query(subject, claim, whole));
        let rules = |inquiry: &Inquiry<'_>| Rules {
            lifted: Some(claim),
            ..inquiry.whole_or_local_rules(related(subject, claim))
        };
        inquiry.ask_disorder(query, &disorder, rules, |[expiry, due], is_certain| {
            let claim = subject.contract.claim_cited(claim);
            let ends_notice = disorder.later.ends_notice(subject.contract);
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
fn related(subject: &Subject<'_>, claim: ClaimId) -> BTreeSet<ClaimId> {
    subject.contract.family(subject.contract.trigger_set(claim))
}

fn query(subject: &Subject<'_>, disorder: &Disorder) -> Query {
    let (contract, claim) = (subject.contract, disorder.claim);
    let due =
        if disorder.later.ends_notice(contract) { "the last day for notice" } else { "it is due" };
    Query {
        question: format!(
            "Is there an execution in which {} expires before {due}? Its own time bar is lifted.",
            contract.claim_cited(claim)
        ),
        sat_means: "there is (expires-before-due).",
        unsat_means: "there is none.",
        scope: Scope { groups: None, lifted: subject.encoding.limitation_bound(claim) },
        focus: subject.encoding.focus(&contract.family([claim])),
        goals: disorder.goals(subject),
        expects_unsat: true,
        ..Query::new(subject.query_id("limitation", claim), Analysis::Limitation)
    }
}

fn local_query(subject: &Subject<'_>, claim: ClaimId, whole: &Query) -> Query {
    let scope = subject.encoding.scope(&related(subject, claim), &[]);
    let question = format!(
        "Leaving unrelated claims aside, can {} expire before it is due?",
        subject.contract.claim_cited(claim)
    );
    Query {
        sat_means: "it can (expires-before-due).",
        unsat_means: "it never can.",
        ..fallback::local_query(whole, scope, question)
    }
}
