//! Findings that the parties accept.

use super::Finding;
use crate::base::rule::{Analysis, Rule, Severity};
use crate::base::words;
use crate::blocks::{BlockId, Waiver};
use crate::contract::Contract;

fn all(contract: &Contract) -> impl Iterator<Item = (BlockId, &Waiver)> {
    let blocks = contract.document.blocks.iter().enumerate();
    blocks.flat_map(|(id, block)| block.waivers.iter().map(move |waiver| (id, waiver)))
}

/// The rule that a waiver names. An error is a sentence.
fn rule(contract: &Contract, waiver: &Waiver) -> Result<Rule, String> {
    let name = &contract.document.lines[waiver.rule].text;
    match Rule::named(name) {
        Some(rule) if rule.is_vital() => Err(format!(
            "`{rule}` cannot be waived, since it keeps part of the contract from being checked."
        )),
        Some(rule) if !rule.is_of_blocks() => {
            Err(format!("`{rule}` is a rule for the wording of an agreement, and not for blocks."))
        }
        Some(rule) => Ok(rule),
        None => {
            let meant = words::nearest(name, Rule::of_blocks().map(Rule::name));
            Err(format!("There is no rule `{name}`.{}", words::did_you_mean(meant)))
        }
    }
}

fn covers(contract: &Contract, (block, waiver): (BlockId, &Waiver), finding: &Finding) -> bool {
    let claim = finding.subject.map(|claim| &contract.objects[contract.claims[claim].object]);
    let declared =
        finding.subject.and_then(|it| contract.made_from.get(&contract.claims[it].object));
    let is_about_it = match &waiver.claim {
        Some(name) if declared.is_some_and(|it| contract.objects[*it].id == *name) => true,
        Some(name) => claim
            .is_some_and(|claim| claim.id == *name || claim.block == block && claim.name == *name),
        None => {
            finding.flagged.is_empty()
                || finding.flagged.contains(&block)
                || claim.is_some_and(|claim| claim.block == block)
        }
    };
    is_about_it && rule(contract, waiver) == Ok(finding.rule)
}

pub(super) fn is_waived(contract: &Contract, finding: &Finding) -> bool {
    all(contract).any(|waiver| covers(contract, waiver, finding))
}

/// Marks the findings that are waived, and reports each waiver that marks none.
pub(super) fn apply(
    contract: &Contract,
    findings: &mut Vec<Finding>,
    analyses: &[Analysis],
    is_complete: bool,
) {
    let has_asked_all =
        is_complete && findings.iter().all(|finding| finding.rule != Rule::ContradictoryFacts);
    let mut unused = Vec::new();
    for (block, waiver) in all(contract) {
        let mut is_used = false;
        for finding in
            findings.iter_mut().filter(|finding| covers(contract, (block, waiver), finding))
        {
            finding.severity = Severity::Waived;
            finding.waiver.get_or_insert_with(|| waiver.reason.clone());
            is_used = true;
        }
        let cause = match rule(contract, waiver) {
            Err(cause) => cause,
            // A finding that was not looked for may still be there.
            Ok(rule) if is_used || !has_asked_all || !analyses.contains(&rule.analysis()) => {
                continue;
            }
            Ok(rule) => match &waiver.claim {
                Some(claim) => format!("There is no `{rule}` finding about `{claim}`."),
                None => format!("There is no `{rule}` finding about this clause."),
            },
        };
        let message = format!("The waiver in {} has no effect. {cause}", contract.cite(block));
        let mut finding = Finding::new(contract, Rule::UnusedWaiver, None, &message);
        finding.blame(contract, waiver.rule, None);
        unused.push(finding);
    }
    findings.extend(unused);
}
