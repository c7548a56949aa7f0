//! Whether a claim can fall due before one that it waits for.

use super::dates::{Date, Disorder};
use super::{Inquiry, Subject};
use crate::blocks::LineId;
use crate::contract::ClaimId;
use crate::contract::replay::Rules;
use crate::encode::Query;
use crate::rule::{Analysis, Rule};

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
        let rules = || Rules {
            claims: contract.family([claim, predecessor]).into_iter().collect(),
            settled: Vec::new(),
            lifted: None,
        };
        inquiry.ask_disorder(
            query(subject, &disorder),
            &disorder,
            rules,
            |[earlier, later], is_certain| {
                format!(
                    "{} {} due on {earlier}, but it waits for {}, which is {}due on {later}.",
                    contract.claim_cited(claim),
                    if is_certain { "is" } else { "can fall" },
                    contract.claim_cited(predecessor),
                    if is_certain { "" } else { "then " },
                )
            },
        );
    }
}

fn disorder(subject: &Subject<'_>, claim: ClaimId, predecessor: ClaimId, line: LineId) -> Disorder {
    let [earlier, later] = [claim, predecessor].map(|claim| Date::due(subject.contract, claim));
    Disorder { rule: Rule::DueBeforePredecessor, claim, earlier, later, link: Some(line) }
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
