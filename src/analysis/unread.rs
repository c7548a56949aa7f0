//! Which findings stand where the contract is a reading.

use rustc_hash::FxHashSet;

use super::Finding;
use crate::base::rule::{Rule, Severity};
use crate::blocks::Read;
use crate::contract::Contract;

/// A reading is incomplete. So a finding about it alone stands only if it holds for every value of the
/// unknowns, and is a warning, since a role may be misread.
pub(super) fn allow_for(contract: &Contract, findings: &mut Vec<Finding>) {
    if !contract.document.is_partial() {
        return;
    }
    let read = |block: &usize| contract.document.blocks[*block].read;
    let clashes = findings.iter().filter(|finding| finding.rule == Rule::ContradictoryFacts);
    let blamed: FxHashSet<usize> = clashes.flat_map(|it| it.suspects.iter().copied()).collect();
    let assumptions = findings.iter().filter(|finding| finding.rule == Rule::AssumedValue);
    let assumed: FxHashSet<usize> = assumptions.flat_map(|it| it.flagged.iter().copied()).collect();
    findings.retain_mut(|finding| {
        let is_read =
            !finding.flagged.is_empty() && finding.flagged.iter().all(|it| read(it).is_some());
        match finding.rule {
            Rule::MissingEssential => false,
            // The words that would satisfy it may only lack their logic so far.
            Rule::CheckViolated if finding.flagged.iter().any(|it| assumed.contains(it)) => {
                finding.severity = Severity::Warning;
                true
            }
            _ if !is_read => true,
            Rule::Unperformable | Rule::NotExecutable | Rule::Incompatible => {
                let places = finding.flagged.iter().filter(|it| read(it) == Some(Read::Place));
                (finding.severity, finding.suspects) =
                    (Severity::Warning, places.copied().collect());
                !finding.suspects.iter().any(|place| blamed.contains(place))
            }
            Rule::NoRemedy
            | Rule::NoDueDate
            | Rule::MissingParty
            | Rule::BeyondHorizon
            | Rule::Unbreachable
            | Rule::Unremediable
            | Rule::ExpiresBeforeDue
            | Rule::DueBeforePredecessor
            | Rule::NegativePrice => false,
            _ => true,
        }
    });
}
