//! Whether each root can be breached, and the breach then remedied.

use super::reasons::Reasons;
use super::{CheckState, EncodedContract, fallback, syntax};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::contract::{ClaimId, Role};
use crate::encode::{Goal, Ground, Query};
use crate::smt::{AssertionId, Term};
use crate::solver::Answered;
use crate::solver::search::Answer;

pub(super) fn plan(encoded: &EncodedContract<'_>) -> Vec<Query> {
    encoded
        .contract
        .roots()
        .flat_map(|root| [remedy_query(encoded, root), Some(breach_query(encoded, root))])
        .flatten()
        .collect()
}

pub(super) fn run(state: &mut CheckState<'_>) {
    state.encoded.contract.roots().for_each(|root| ask(state, root));
}

/// The remedy is asked about first, since its model shows the breach too.
fn ask(state: &mut CheckState<'_>, root: ClaimId) {
    let encoded = state.encoded;
    let Some(remedy) = remedy_query(encoded, root) else {
        can_be_breached(state, root);
        return;
    };
    let mut is_breach_asked = false;
    let interpret = |state: &mut CheckState<'_>, query: &Query, answer| match answer {
        Answer::Sat(_) => Ok(()),
        Answer::Unsat(reason) => {
            is_breach_asked = true;
            if can_be_breached(state, root) && !lacks_a_remedy(state, root) {
                report_unremediable(state, root, query, &reason)
            } else {
                Ok(())
            }
        }
    };
    let local = |whole: &Query| local_remedy_query(encoded, root, whole);
    if matches!(state.executable, Verdict::Sat | Verdict::Unsat) {
        let query = state.whole_or_local(remedy, local);
        state.ask(query, interpret);
    } else if state.verdict(remedy.clone()) == Verdict::Unsat {
        // That may only mean that the contract has no execution at all.
        state.ask(local(&remedy), interpret);
    }
    if !is_breach_asked {
        can_be_breached(state, root);
    }
}

fn can_be_breached(state: &mut CheckState<'_>, root: ClaimId) -> bool {
    let verdict =
        state.ask(breach_query(state.encoded, root), |state, query, answer| match answer {
            Answer::Sat(_) => Ok(()),
            Answer::Unsat(reason) => {
                state.report_core(Rule::Unbreachable, Some(root), query, &reason, |reasons| {
                    idle(root, reasons)
                })
            }
        });
    verdict == Verdict::Sat
}

/// A duty that can be made good late is as well off with remedies that never arise as with none.
fn lacks_a_remedy(state: &mut CheckState<'_>, root: ClaimId) -> bool {
    let (encoded, contract) = (state.encoded, state.encoded.contract);
    let claim = &contract.claims[root];
    let arisen = claim.consequences.iter().map(|it| encoded.encoding.arisen(contract, *it));
    let arises = Goal { term: Term::or(arisen), words: "one of its remedies arises".into() };
    let query = Query {
        is_follow_up: true,
        question: format!("Can a breach of {} give rise to a remedy?", contract.claim_cited(root)),
        sat_means: "it can, so it matters that none can be had.",
        unsat_means: "it never does (no-remedy).",
        scope: encoded.encoding.scope(&contract.family(contract.trigger_set(root)), &[]),
        focus: encoded.focus(contract.trigger_set(root)),
        goals: vec![encoded.breached(root), arises],
        ..Query::new(encoded.query_id("remedy-arises", root), Analysis::Breach)
    };
    let is_lacking = claim.lateness.is_some() && state.verdict(query) == Verdict::Unsat;
    let is_owed = contract.fixed_payment(claim).is_none_or(|sum| sum > 0.into());
    state.findings.extend((is_lacking && is_owed).then(|| syntax::without_remedy(contract, root)));
    is_lacking
}

fn breach_query(encoded: &EncodedContract<'_>, root: ClaimId) -> Query {
    let family = encoded.contract.family([root]);
    Query {
        question: format!("Can {} be breached?", encoded.contract.claim_cited(root)),
        sat_means: "it can.",
        unsat_means: "it never can, so its clause is idle (unbreachable).",
        scope: encoded.encoding.scope(&family, &[]),
        focus: encoded.focus([root]),
        goals: vec![encoded.breached(root)],
        ..Query::new(encoded.query_id("breach", root), Analysis::Breach)
    }
}

fn remedy_query(encoded: &EncodedContract<'_>, root: ClaimId) -> Option<Query> {
    let contract = encoded.contract;
    (!contract.claims[root].consequences.is_empty()).then(|| Query {
        question: format!("Is there an execution in which {} is breached, and so remedied?", contract.claim_cited(root)),
        sat_means: "there is.",
        unsat_means: "there is none; if it can be breached at all, no remedy can then be had (unremediable).",
        focus: encoded.encoding.focus(&contract.trigger_set(root)),
        goals: [encoded.breached(root)].into_iter().chain(remedied(encoded, root)).collect(),
        ..Query::new(encoded.query_id("remedy", root), Analysis::Breach)
    })
}

/// To perform late settles a breach too, which must not hide that no remedy can be had.
fn remedied(encoded: &EncodedContract<'_>, root: ClaimId) -> Option<Goal> {
    let contract = encoded.contract;
    contract.claims[root].lateness.as_ref()?;
    let remedies = contract.trigger_set(root).into_iter().filter(|claim| *claim != root);
    let term = Term::or(remedies.map(|remedy| encoded.encoding.performed(contract, remedy)));
    Some(Goal { term, words: "one of its remedies is performed".into() })
}

fn local_remedy_query(encoded: &EncodedContract<'_>, root: ClaimId, whole: &Query) -> Query {
    let claims = encoded.contract.family(encoded.contract.trigger_set(root));
    let question = format!(
        "Leaving unrelated claims aside, can {} be breached and remedied?",
        encoded.contract.claim_cited(root)
    );
    Query {
        sat_means: "it can.",
        unsat_means: "it cannot; if it can be breached at all, no remedy can then be had (unremediable).",
        focus: encoded.focus(encoded.contract.trigger_set(root)),
        ..fallback::local_query(whole, encoded.encoding.scope(&claims, &[root]), question)
    }
}

fn idle(root: ClaimId, reasons: &Reasons<'_>) -> String {
    let contract = reasons.contract;
    let cause = if reasons.has(Ground::Limitation(root)) {
        "it expires before notice can be given".to_owned()
    } else if contract.claims[root].role == Role::Warranty && reasons.has(Ground::Met(root)) {
        reasons.stated_facts().map_or_else(
            || "its condition always holds".into(),
            |facts| format!("its condition always holds, since {facts}"),
        )
    } else {
        reasons.summary()
    };
    format!("{} can never be breached: {cause}.", contract.claim_cited(root))
}

fn report_unremediable(
    state: &mut CheckState<'_>,
    root: ClaimId,
    query: &Query,
    reason: &[AssertionId],
) -> Answered<()> {
    state.report_core(Rule::Unremediable, Some(root), query, reason, |reasons| {
        let contract = reasons.contract;
        let expired = reasons.grounds().filter_map(|ground| match ground {
            Ground::Limitation(claim) if !contract.claims[claim].is_root() => {
                Some(contract.claim_cited(claim))
            }
            _ => None,
        });
        let expired: Vec<String> = expired.collect();
        let breach = format!("If {} is breached", contract.claim_cited(root));
        match expired.len() {
            _ if !reasons.has(Ground::Settlement(root))
                && contract.claims[root].lateness.is_none() =>
            {
                format!(
                    "{breach}, the rest of the contract cannot be carried out: {}.",
                    reasons.summary()
                )
            }
            0 => {
                let cause = reasons
                    .told(|ground| matches!(ground, Ground::Requirement(..) | Ground::Fact(_)));
                format!(
                    "{breach}, no remedy can be had: {}.",
                    cause.unwrap_or_else(|| reasons.summary())
                )
            }
            count => {
                let verb = if count == 1 { "expires" } else { "expire" };
                format!(
                    "{breach}, no remedy can be had: {} {verb} too early.",
                    crate::base::words::short_list(expired, 3)
                )
            }
        }
    })
}
