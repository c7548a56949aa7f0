//! Whether the contract can be carried out as a whole, and its preferred execution.

use std::rc::Rc;

use super::inquiry::{execution_rules, is_confirmed, question};
use super::reasons::Reasons;
use super::{Execution, Finding, Inquiry, Subject, consistency, events};
use crate::contract::ClaimId;
use crate::encode::{Ground, Query};
use crate::rule::{Analysis, Rule, Verdict};
use crate::search::{Answer, Solution};
use crate::smt::Term;
use crate::solver::Answered;
use crate::words;

pub(super) fn plan(_: &Subject<'_>) -> Vec<Query> {
    vec![query()]
}

fn query() -> Query {
    Query {
        question: "Can the contract be carried out, with every claim performed, met or remedied? \
                   If so, which way has the fewest breaches and remedies?"
            .into(),
        sat_means: "it can; a model that fails the fewest preferences is a preferred execution.",
        unsat_means: "it cannot (not-executable).",
        wants_cheapest: true,
        ..Query::new("execution".into(), Analysis::Executability)
    }
}

/// Runs before the other analyses, which ask differently where no execution exists.
pub(super) fn find_execution(inquiry: &mut Inquiry<'_>) {
    inquiry.executable = inquiry.ask(query(), |inquiry, query, answer| match answer {
        Answer::Sat(cheapest) => prefer(inquiry, query, &cheapest),
        Answer::Unsat(reason) => {
            inquiry.report_core(Rule::NotExecutable, None, query, &reason, why_not)
        }
    });
}

fn prefer(inquiry: &mut Inquiry<'_>, query: &Query, cheapest: &Rc<Solution>) -> Answered<()> {
    let subject = inquiry.subject;
    let (contract, encoding) = (subject.contract, &subject.encoding);
    let run = inquiry.run(cheapest);
    let outcome = |claim: &crate::contract::Claim| {
        encoding.variable(claim.performed).equals(Term::Truth(run.is_performed(claim)))
    };
    let outcomes: Vec<Term> = contract.claims.iter().map(outcome).collect();
    let claims = contract.in_causal_order(&(0..contract.claims.len()).collect());
    let arisen: Vec<ClaimId> =
        claims.into_iter().filter(|claim| run.has_arisen(&contract.claims[*claim])).collect();
    let wishes = events::natural_wishes(subject, &arisen, Some(&run));
    let natural = inquiry.search.natural(
        question(query, &outcomes),
        cheapest,
        &encoding.variable(contract.signing),
        &wishes,
    )?;

    let run = inquiry.run(&natural);
    let replayed = is_confirmed(run.replay(&execution_rules(subject)))?;
    inquiry.execution =
        Some(Execution { cost: run.cost(), events: events::of_claims(&run, &arisen), replayed });
    inquiry.search.start_from(&natural);
    Ok(())
}

fn settled_root(ground: Ground) -> Option<ClaimId> {
    match ground {
        Ground::Settlement(root) => Some(root),
        _ => None,
    }
}

fn why_not(reasons: &Reasons<'_>) -> String {
    let contract = reasons.contract;

    let roots: Vec<ClaimId> = reasons.grounds().filter_map(settled_root).collect();
    let cause = match roots[..] {
        [] => reasons.summary(),
        [root] if contract.claims[root].consequences.is_empty() => {
            format!("{} cannot be fulfilled, and has no remedy", contract.claim_cited(root))
        }
        [root] => format!("{} can be neither fulfilled nor remedied", contract.claim_cited(root)),
        _ => format!("{} cannot be fulfilled or remedied together", cited(contract, &roots)),
    };
    format!("The contract cannot be carried out: {cause}.")
}

fn cited(contract: &crate::contract::Contract, claims: &[ClaimId]) -> String {
    words::short_list(claims.iter().map(|claim| contract.claim_cited(*claim)).collect(), 6)
}

/// Asks whether the roots that can each be performed can also be performed together.
pub(super) fn run(inquiry: &mut Inquiry<'_>) {
    if inquiry.executable != Verdict::Sat {
        return;
    }
    let subject = inquiry.subject;
    let contract = subject.contract;
    for root in contract.roots() {
        if !inquiry.performable.contains_key(&root) {
            consistency::ask(inquiry, root);
        }
    }
    let roots: Vec<ClaimId> =
        contract.roots().filter(|root| inquiry.performable[root] == Verdict::Sat).collect();
    let query = Query {
        is_follow_up: true,
        question:
            "Does one execution perform or meet all the claims that can each be performed or met?"
                .into(),
        sat_means: "one does.",
        unsat_means: "some of them exclude each other (incompatible).",
        goals: roots.iter().map(|root| subject.performed(*root)).collect(),
        ..Query::new("compatible".into(), Analysis::Executability)
    };
    inquiry.ask(query, |inquiry, query, answer| {
        if matches!(answer, Answer::Unsat(_)) {
            let conflict = inquiry.search.conflicting_goals(&query.scope, &query.goal_terms())?;
            let conflict: Vec<ClaimId> = conflict.into_iter().map(|goal| roots[goal]).collect();
            let mut rivals = Vec::new();
            if let [alone] = conflict[..] {
                let everything = subject.encoding.theory.all_in(&query.scope);
                let core = inquiry.search.core(&[subject.performed(alone).term], &everything)?;
                rivals.extend(
                    core.assertions
                        .iter()
                        .filter_map(|assertion| {
                            settled_root(subject.encoding.origins[*assertion].ground)
                        })
                        .filter(|root| *root != alone),
                );
            }
            inquiry.findings.push(Finding {
                query: Some(query.id.clone()),
                ..incompatible(subject, &conflict, &rivals)
            });
        }
        Ok(())
    });
}

/// `rivals` are the roots that stand in the way of a single one, because they must be settled.
fn incompatible(subject: &Subject<'_>, roots: &[ClaimId], rivals: &[ClaimId]) -> Finding {
    let contract = subject.contract;
    let with_rivals = format!(
        "can be fulfilled on its own, but {} can then be neither fulfilled nor remedied",
        cited(contract, rivals)
    );
    let message = match roots.len() {
        1 if !rivals.is_empty() => &with_rivals,
        1 => "can be fulfilled on its own, but not together with the rest of the contract",
        2 => "can each be fulfilled, but not both: one of them is breached whatever happens",
        _ => "can each be fulfilled, but not all: one of them is breached whatever happens",
    };
    let mut finding = Finding::new(
        contract,
        Rule::Incompatible,
        None,
        &format!("{} {message}.", cited(contract, roots)),
    );
    roots.iter().for_each(|root| finding.flag(contract, contract.claims[*root].block));
    for root in roots.iter().chain(rivals) {
        let claim = &contract.claims[*root];
        for (index, required) in claim.requirements.iter().enumerate() {
            let reason = required
                .demand
                .condition()
                .map(|_| Ground::Requirement(*root, index).words(contract));
            finding.point_at(contract, required.line, reason);
        }
        if claim.requirements.is_empty() {
            finding.point_at(contract, contract.objects[claim.object].line, None);
        }
    }
    finding
}
