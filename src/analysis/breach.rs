//! Whether each root can be breached, and the breach then remedied.

use super::reasons::Reasons;
use super::{Inquiry, Subject, fallback};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::contract::{ClaimId, Role};
use crate::encode::{Ground, Query};
use crate::smt::AssertionId;
use crate::solver::Answered;
use crate::solver::search::Answer;

pub(super) fn plan(subject: &Subject<'_>) -> Vec<Query> {
    subject
        .contract
        .roots()
        .flat_map(|root| [remedy_query(subject, root), Some(breach_query(subject, root))])
        .flatten()
        .collect()
}

pub(super) fn run(inquiry: &mut Inquiry<'_>) {
    inquiry.subject.contract.roots().for_each(|root| ask(inquiry, root));
}

/// The remedy is asked about first, since its model shows the breach too.
fn ask(inquiry: &mut Inquiry<'_>, root: ClaimId) {
    let subject = inquiry.subject;
    let Some(remedy) = remedy_query(subject, root) else {
        can_be_breached(inquiry, root);
        return;
    };
    let mut is_breach_asked = false;
    let interpret = |inquiry: &mut Inquiry<'_>, query: &Query, answer| match answer {
        Answer::Sat(_) => Ok(()),
        Answer::Unsat(reason) => {
            is_breach_asked = true;
            if can_be_breached(inquiry, root) {
                report_unremediable(inquiry, root, query, &reason)
            } else {
                Ok(())
            }
        }
    };
    let local = |whole: &Query| local_remedy_query(subject, root, whole);
    if matches!(inquiry.executable, Verdict::Sat | Verdict::Unsat) {
        let query = inquiry.whole_or_local(remedy, local);
        inquiry.ask(query, interpret);
    } else if inquiry.verdict(remedy.clone()) == Verdict::Unsat {
        // That may only mean that the contract has no execution at all.
        inquiry.ask(local(&remedy), interpret);
    }
    if !is_breach_asked {
        can_be_breached(inquiry, root);
    }
}

fn can_be_breached(inquiry: &mut Inquiry<'_>, root: ClaimId) -> bool {
    let verdict =
        inquiry.ask(breach_query(inquiry.subject, root), |inquiry, query, answer| match answer {
            Answer::Sat(_) => Ok(()),
            Answer::Unsat(reason) => {
                inquiry.report_core(Rule::Unbreachable, Some(root), query, &reason, |reasons| {
                    idle(root, reasons)
                })
            }
        });
    verdict == Verdict::Sat
}

fn breach_query(subject: &Subject<'_>, root: ClaimId) -> Query {
    let family = subject.contract.family([root]);
    Query {
        question: format!("Can {} be breached?", subject.contract.claim_cited(root)),
        sat_means: "it can.",
        unsat_means: "it never can, so its clause is idle (unbreachable).",
        scope: subject.encoding.scope(&family, &[]),
        focus: subject.encoding.focus(&family),
        goals: vec![subject.breached(root)],
        ..Query::new(subject.query_id("breach", root), Analysis::Breach)
    }
}

fn remedy_query(subject: &Subject<'_>, root: ClaimId) -> Option<Query> {
    let contract = subject.contract;
    (!contract.claims[root].consequences.is_empty()).then(|| Query {
        question: format!("Is there an execution in which {} is breached, and so remedied?", contract.claim_cited(root)),
        sat_means: "there is.",
        unsat_means: "there is none; if it can be breached at all, no remedy can then be had (unremediable).",
        focus: subject.encoding.focus(&contract.trigger_set(root)),
        goals: vec![subject.breached(root)],
        ..Query::new(subject.query_id("remedy", root), Analysis::Breach)
    })
}

fn local_remedy_query(subject: &Subject<'_>, root: ClaimId, whole: &Query) -> Query {
    let claims = subject.contract.family(subject.contract.trigger_set(root));
    let question = format!(
        "Leaving unrelated claims aside, can {} be breached and remedied?",
        subject.contract.claim_cited(root)
    );
    Query {
        sat_means: "it can.",
        unsat_means: "it cannot; if it can be breached at all, no remedy can then be had (unremediable).",
        focus: subject.encoding.focus(&claims),
        ..fallback::local_query(whole, subject.encoding.scope(&claims, &[root]), question)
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
    inquiry: &mut Inquiry<'_>,
    root: ClaimId,
    query: &Query,
    reason: &[AssertionId],
) -> Answered<()> {
    inquiry.report_core(Rule::Unremediable, Some(root), query, reason, |reasons| {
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
            _ if !reasons.has(Ground::Settlement(root)) => {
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
