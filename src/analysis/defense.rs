//! Whether a claim can fall due before one that it waits for.

use super::claim_date::Date;
use super::dates::Disorder;
use super::{Inquiry, Subject};
use crate::base::rule::{Analysis, Rule};
use crate::blocks::LineId;
use crate::contract::ClaimId;
use crate::contract::replay::Rules;
use crate::encode::Query;

/// Each claim with a predecessor, and the line that says so.
fn pairs<'a>(subject: &'a Subject<'_>) -> impl Iterator<Item = (ClaimId, ClaimId, LineId)> + 'a {
    let claims = subject.contract.claims.iter().enumerate();
    claims.flat_map(|(id, claim)| {
        claim.predecessors.iter().map(move |(predecessor, line)| (id, *predecessor, *line))
    })
}

pub(super) fn plan(subject: &Subject<'_>) -> Vec<Query> {
    pairs(subject)
        .map(|(claim, predecessor, line)| {
            query(subject, &disorder(subject, claim, predecessor, line))
        })
        .collect()
}

pub(super) fn run(inquiry: &mut Inquiry<'_>) {
    let subject = inquiry.subject;
    let contract = subject.contract;
    for (claim, predecessor, line) in pairs(subject) {
        let disorder = disorder(subject, claim, predecessor, line);
        let rules = |_: &Inquiry<'_>| Rules {
            claims: contract.family([claim, predecessor]).into_iter().collect(),
            settled: Vec::new(),
            lifted: None,
        };
        inquiry.ask_disorder(
            query(subject, &disorder),
            &disorder,
            rules,
            |[earlier, later], is_certain| {
                let own = match (disorder.earlier.ends_notice(contract), is_certain) {
                    (true, true) => "has its last day for notice",
                    (true, false) => "can have its last day for notice",
                    (false, true) => "is due",
                    (false, false) => "can fall due",
                };
                let then = if is_certain { "" } else { "then " };
                let other = match disorder.later.ends_notice(contract) {
                    true => format!("whose last day for notice is {then}{later}"),
                    false => format!("which is {then}due on {later}"),
                };
                let [claim, first] = [claim, predecessor].map(|it| contract.claim_cited(it));
                format!("{claim} {own} on {earlier}, but it waits for {first}, {other}.")
            },
        );
    }
}

fn disorder(subject: &Subject<'_>, claim: ClaimId, predecessor: ClaimId, line: LineId) -> Disorder {
    let contract = subject.contract;
    let [earlier, later] = [claim, predecessor].map(|claim| Date::due(contract, claim));
    let inputs = contract.with_inputs(vec![earlier.variable, contract.claims[claim].arise]);
    let counts_from_it = inputs
        .into_iter()
        .any(|input| contract.is_outcome(input) && contract.claim_with(input) == Some(predecessor));
    Disorder {
        rule: Rule::DueBeforePredecessor,
        claim,
        earlier,
        later,
        link: Some(line),
        is_mended_by_performance: later.is_deadline(contract) || counts_from_it,
    }
}

fn query(subject: &Subject<'_>, disorder: &Disorder) -> Query {
    let (contract, claim, predecessor) =
        (subject.contract, disorder.earlier.claim, disorder.later.claim);
    let families = contract.family([claim, predecessor]);
    let id =
        subject.query_id(&format!("{}-after", subject.query_id("defense", claim)), predecessor);
    Query {
        question: format!(
            "Can {} fall due before {}, which it waits for?",
            contract.claim_cited(claim),
            contract.claim_cited(predecessor)
        ),
        sat_means: "it can (due-before-predecessor).",
        unsat_means: "it never can.",
        scope: subject.encoding.scope(&families, &[]),
        focus: subject.encoding.focus(&families),
        goals: disorder.goals(subject),
        expects_unsat: true,
        ..Query::new(id, Analysis::Defense)
    }
}
