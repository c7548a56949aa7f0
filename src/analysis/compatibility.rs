//! Whether the roots that can each be performed can also be performed together.

use std::collections::BTreeSet;

use super::executability::{cited, settled_root};
use super::{CheckState, EncodedContract, Finding, consistency, waivers};
use crate::base::rule::{Analysis, Rule, Verdict};
use crate::contract::{ClaimId, Demand};
use crate::encode::{Ground, Query};
use crate::solver::Answered;
use crate::solver::search::Answer;

pub(super) fn run(state: &mut CheckState<'_>) {
    if state.executable != Verdict::Sat {
        return;
    }
    let contract = state.encoded.contract;
    for root in contract.roots() {
        if !state.performable.contains_key(&root) {
            consistency::ask(state, root);
        }
    }
    let performable: Vec<ClaimId> =
        contract.roots().filter(|root| state.performable[root] == Verdict::Sat).collect();
    let awaited = awaited(state, &performable);
    // A waived conflict must not hide another, so the search goes on without each of its roots in turn.
    let mut open: Vec<Vec<ClaimId>> = vec![performable];
    let (mut asked, mut reported) = (BTreeSet::new(), BTreeSet::new());
    while let Some(roots) = open.pop() {
        if !asked.insert(roots.clone()) {
            continue;
        }
        let (place, mut core) = (state.results.len(), Vec::new());
        state.ask(query(state.encoded, &roots, &awaited, asked.len()), |state, query, answer| {
            let Answer::Unsat(_) = answer else { return Ok(()) };
            let (conflict, finding) = conflict(state, query, &roots)?;
            if state.search.session.keeps_transcripts() {
                let goals = (0..roots.len()).filter(|goal| conflict.contains(&roots[*goal]));
                core = state.core_names(query, &goals.collect::<Vec<_>>())?;
            }
            let without =
                |dropped: &ClaimId| roots.iter().copied().filter(|root| root != dropped).collect();
            match waivers::is_waived(contract, &finding) {
                true => open.extend(conflict.iter().map(without)),
                false => open.clear(),
            }
            state.findings.extend(reported.insert(conflict).then_some(finding));
            Ok(())
        });
        state.results[place].core = core;
    }
}

/// The roots that only wait for conditions precedent, if they can all arise together.
///
/// A deal that never closes breaches nothing, which would hide any conflict among them.
fn awaited(state: &mut CheckState<'_>, roots: &[ClaimId]) -> BTreeSet<ClaimId> {
    let encoded = state.encoded;
    let awaited: BTreeSet<ClaimId> =
        roots.iter().copied().filter(|root| encoded.contract.awaits_events(*root)).collect();
    let query = Query {
        is_follow_up: true,
        question: "Can all conditions precedent be met together?".into(),
        sat_means: "they can, so the claims that await them must be able to be performed together.",
        unsat_means: "some are alternatives.",
        scope: encoded.encoding.scope(&encoded.contract.family(awaited.iter().copied()), &[]),
        goals: awaited.iter().map(|root| encoded.arisen(*root)).collect(),
        ..Query::new("conditions".into(), Analysis::Executability)
    };
    if !awaited.is_empty() && state.verdict(query) == Verdict::Sat {
        awaited
    } else {
        BTreeSet::new()
    }
}

fn query(
    encoded: &EncodedContract<'_>,
    roots: &[ClaimId],
    awaited: &BTreeSet<ClaimId>,
    number: usize,
) -> Query {
    let goal = |root: &ClaimId| {
        if awaited.contains(root) { encoded.fulfilled(*root) } else { encoded.honoured(*root) }
    };
    let id = if number == 1 { "compatible".into() } else { format!("compatible-{number}") };
    Query {
        is_follow_up: true,
        question: "Does one execution fulfil all these claims, which can each be fulfilled?".into(),
        sat_means: "one does.",
        unsat_means: "some of them exclude each other (incompatible).",
        goals: roots.iter().map(goal).collect(),
        ..Query::new(id, Analysis::Executability)
    }
}

/// A minimal set of the roots that exclude each other, and its finding.
fn conflict(
    state: &mut CheckState<'_>,
    query: &Query,
    roots: &[ClaimId],
) -> Answered<(Vec<ClaimId>, Finding)> {
    let encoded = state.encoded;
    let goals = query.goal_terms();
    let conflicting = state.search.conflicting_goals(&query.scope, &goals)?;
    let conflict: Vec<ClaimId> = conflicting.iter().map(|goal| roots[*goal]).collect();
    let mut rivals = Vec::new();
    if let [alone] = conflicting[..] {
        let core = state
            .search
            .core(&goals[alone..=alone], &encoded.encoding.theory.all_in(&query.scope))?;
        let grounds =
            core.assertions.iter().map(|assertion| encoded.encoding.origins[*assertion].ground);
        rivals.extend(grounds.filter_map(settled_root).filter(|root| *root != roots[alone]));
    }
    let finding =
        Finding { query: Some(query.id.clone()), ..incompatible(encoded, &conflict, &rivals) };
    Ok((conflict, finding))
}

/// `rivals` are the roots that stand in the way of a single one, because they must be settled.
fn incompatible(encoded: &EncodedContract<'_>, roots: &[ClaimId], rivals: &[ClaimId]) -> Finding {
    let contract = encoded.contract;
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
            let reason = (!matches!(required.demand, Demand::Pay(_)))
                .then(|| Ground::Requirement(*root, index).words(contract));
            finding.point_at(contract, required.line, reason);
        }
        if claim.requirements.is_empty() {
            finding.point_at(contract, contract.objects[claim.object].line, None);
        }
    }
    finding
}
