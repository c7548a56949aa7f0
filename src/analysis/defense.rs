//! Whether a claim can fall due before one that it waits for.

use super::claim_date::Date;
use super::dates::Disorder;
use super::{CheckState, EncodedContract, fallback};
use crate::base::rule::{Analysis, Rule};
use crate::blocks::LineId;
use crate::contract::ClaimId;
use crate::encode::Query;

/// Each claim with a predecessor, and the line that says so.
fn pairs<'a>(
    encoded: &'a EncodedContract<'_>,
) -> impl Iterator<Item = (ClaimId, ClaimId, LineId)> + 'a {
    let claims = encoded.contract.claims.iter().enumerate();
    claims.flat_map(|(id, claim)| {
        claim.predecessors.iter().map(move |(predecessor, line)| (id, *predecessor, *line))
    })
}

pub(super) fn plan(encoded: &EncodedContract<'_>) -> Vec<Query> {
    pairs(encoded)
        .map(|(claim, predecessor, line)| {
            query(encoded, &disorder(encoded, claim, predecessor, line))
        })
        .collect()
}

pub(super) fn run(state: &mut CheckState<'_>) {
    let encoded = state.encoded;
    let contract = encoded.contract;
    for (claim, predecessor, line) in pairs(encoded) {
        let disorder = disorder(encoded, claim, predecessor, line);
        let rules =
            |_: &CheckState<'_>| fallback::local_rules(contract.family([claim, predecessor]));
        state.ask_disorder(
            query(encoded, &disorder),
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

fn disorder(
    encoded: &EncodedContract<'_>,
    claim: ClaimId,
    predecessor: ClaimId,
    line: LineId,
) -> Disorder {
    let contract = encoded.contract;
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

fn query(encoded: &EncodedContract<'_>, disorder: &Disorder) -> Query {
    let (contract, claim, predecessor) =
        (encoded.contract, disorder.earlier.claim, disorder.later.claim);
    let families = contract.family([claim, predecessor]);
    let id =
        encoded.query_id(&format!("{}-after", encoded.query_id("defense", claim)), predecessor);
    Query {
        question: format!(
            "Can {} fall due before {}, which it waits for?",
            contract.claim_cited(claim),
            contract.claim_cited(predecessor)
        ),
        sat_means: "it can (due-before-predecessor).",
        unsat_means: "it never can.",
        scope: encoded.encoding.scope(&families, &[]),
        focus: encoded.focus([claim, predecessor]),
        goals: disorder.goals(encoded),
        expects_unsat: true,
        ..Query::new(id, Analysis::Defense)
    }
}
