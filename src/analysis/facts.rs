//! Whether the facts agree with one another. If not, no other question makes sense.

use std::collections::BTreeSet;

use super::reasons::Reasons;
use super::{CheckState, EncodedContract};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::encode::Query;
use crate::solver::search::Answer;

pub(super) fn query(encoded: &EncodedContract<'_>) -> Query {
    Query {
        question:
            "Can all the figures, dates and ownerships that the contract states be true at once?"
                .into(),
        sat_means: "they can.",
        unsat_means: "some of them contradict each other (contradictory-facts).",
        scope: encoded.encoding.scope(&BTreeSet::new(), &[]),
        ..Query::new("facts".into(), Analysis::Consistency)
    }
}

pub(crate) fn contradict(state: &mut CheckState<'_>) -> bool {
    // A reading's clashes have been set aside before any other question.
    if state.encoded.contract.document.is_partial() {
        return false;
    }
    let verdict = state.ask(query(state.encoded), |state, query, answer| match answer {
        Answer::Sat(solution) => {
            state.search.start_from(&solution);
            Ok(())
        }
        Answer::Unsat(reason) => {
            state.report_core(Rule::ContradictoryFacts, None, query, &reason, sentence)
        }
    });
    // Every query has the facts, and so would wait out the time limit too.
    if state.was_too_hard {
        state.given_up = state.results.last().and_then(|facts| facts.reason.clone());
    }
    verdict == Verdict::Unsat
}

pub(super) fn sentence(reasons: &Reasons<'_>) -> String {
    let lead = match reasons.grounds().count() {
        1 => "This can never be true",
        2 => "These cannot both be true",
        _ => "These cannot all be true",
    };
    format!("{lead}: {}.", reasons.told(|_| true).unwrap_or_default())
}
