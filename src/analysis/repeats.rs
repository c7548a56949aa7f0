//! A claim that exists once for each breach is written once, so its fault is one finding.

use super::Finding;
use crate::base::rule::Rule;
use crate::base::words;
use crate::contract::{ClaimId, Contract, ObjectId};

/// Keeps the first finding of each fault, which then names the others' claims.
pub(super) fn merge(contract: &Contract, findings: Vec<Finding>) -> Vec<Finding> {
    let mut faults: Vec<(Vec<ObjectId>, Finding, Vec<ClaimId>)> = Vec::new();
    for finding in findings {
        let written = declarations(contract, &finding);
        let same = faults.iter_mut().find(|(theirs, first, _)| {
            !written.is_empty()
                && *theirs == written
                && (first.rule, first.severity) == (finding.rule, finding.severity)
                && first.subject != finding.subject
        });
        match same {
            Some((_, first, others)) => {
                finding.flagged.iter().for_each(|block| first.flag(contract, *block));
                first.further_claims.extend(finding.claim);
                others.extend(finding.subject);
            }
            None => faults.push((written, finding, Vec::new())),
        }
    }
    let told = |(_, mut first, others): (_, Finding, Vec<ClaimId>)| {
        let breached = |id: &ClaimId| *contract.claims[*id].triggers.first().unwrap_or(id);
        let cited: Vec<String> =
            others.iter().map(|it| contract.claim_cited(breached(it))).collect();
        if !cited.is_empty() {
            let cited = words::short_list(cited, 2);
            first.message += &format!(" The same goes for a breach of {cited}.");
        }
        first
    };
    faults.into_iter().map(told).collect()
}

/// The declarations with `Each` that a finding is about: that of its claim, or those of the remedies that fail.
fn declarations(contract: &Contract, finding: &Finding) -> Vec<ObjectId> {
    let claims = match finding.subject {
        Some(root) if finding.rule == Rule::Unremediable => {
            contract.claims[root].consequences.clone()
        }
        subject => subject.into_iter().collect(),
    };
    let declared = |claim: &ClaimId| contract.made_from.get(&contract.claims[*claim].object);
    claims.iter().filter_map(declared).copied().collect()
}
