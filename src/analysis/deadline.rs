//! Whether a claim can fall due after its own deadline.

use super::claim_date::Date;
use super::dates::Disorder;
use super::{Inquiry, Subject};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::contract::replay::Rules;
use crate::contract::{ClaimId, Contract};
use crate::encode::{Goal, Query};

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

pub(super) fn plan(subject: &Subject<'_>) -> Vec<Query> {
    disorders(subject.contract).map(|disorder| query(subject, &disorder)).collect()
}

pub(super) fn run(inquiry: &mut Inquiry<'_>) {
    let subject = inquiry.subject;
    let contract = subject.contract;
    for disorder in disorders(contract) {
        let query = query(subject, &disorder);
        if is_reported_already(inquiry, &disorder) {
            inquiry.skip(query);
            continue;
        }
        let rules = |_: &Inquiry<'_>| Rules {
            claims: contract.family([disorder.claim]).into_iter().collect(),
            settled: Vec::new(),
            lifted: None,
        };
        inquiry.ask_disorder(query, &disorder, rules, |[last, due], is_certain| {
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
fn is_reported_already(inquiry: &mut Inquiry<'_>, disorder: &Disorder) -> bool {
    let subject = inquiry.subject;
    let id = subject.contract.claim_id(disorder.claim);
    let mut findings = inquiry.findings.iter();
    findings.any(|it| it.rule == Rule::Unperformable && it.claim.as_deref() == Some(id))
        && inquiry.verdict(timely_query(subject, disorder)) == Verdict::Unsat
}

/// Nothing needs settling here: a claim that is due too late is breached, and may have no remedy.
fn query(subject: &Subject<'_>, disorder: &Disorder) -> Query {
    let contract = subject.contract;
    let family = contract.family([disorder.claim]);
    Query {
        question: format!(
            "Can {} fall due after {}?",
            contract.claim_cited(disorder.claim),
            end_words(contract, disorder)
        ),
        sat_means: "it can (expires-before-due).",
        unsat_means: "it never can.",
        scope: subject.encoding.scope(&family, &[]),
        focus: subject.encoding.focus(&family),
        goals: disorder.goals(subject),
        expects_unsat: true,
        ..Query::new(subject.query_id("deadline", disorder.claim), Analysis::Limitation)
    }
}

fn timely_query(subject: &Subject<'_>, disorder: &Disorder) -> Query {
    let contract = subject.contract;
    let mut late = query(subject, disorder);
    let timely = late.goals.pop().map(|goal| Goal {
        term: goal.term.negated(),
        words: format!("it is not true that {}", goal.words),
    });
    late.goals.extend(timely);
    Query {
        id: subject.query_id("timely", disorder.claim),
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
