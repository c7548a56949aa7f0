//! Checks a changed contract, and tells whether the change mends a fault without making another.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use super::figure;
use super::probe::Fault;
use crate::analysis::{Checker, Finding, Report};
use crate::base::mutex::lock;
use crate::base::rule::{Analysis, Rule, Severity};
use crate::blocks::{BlockId, LineId};
use crate::contract::Contract;
use crate::solver::{Answered, Failure};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Edit {
    Rewrite(BTreeMap<LineId, String>),
    Remove(BlockId),
    /// Never offered: it only shows what a contradiction hides.
    LeaveOut(Vec<LineId>),
}

/// A changed contract and its check. The findings may have no words.
#[derive(Debug)]
pub(crate) struct Proof {
    pub contract: Contract,
    pub report: Report,
}

pub(super) enum Judgement {
    /// With the errors that come to light, but were there before.
    Mends(Arc<Proof>, Vec<Finding>),
    /// With the first new error, if the fault itself is gone.
    Fails(Arc<Proof>, Option<Box<Finding>>),
}

/// One change often mends several errors, so each is checked once for all threads.
pub(super) struct Prover<'a> {
    pub contract: &'a Contract,
    pub report: &'a Report,
    proofs: Mutex<BTreeMap<Edit, Arc<OnceLock<Arc<Proof>>>>>,
}

fn lines_of(finding: &Finding) -> Vec<LineId> {
    finding.lines().collect()
}

fn contradiction(report: &Report) -> Option<&Finding> {
    report.findings.iter().find(|finding| finding.rule == Rule::ContradictoryFacts)
}

impl<'a> Prover<'a> {
    pub fn new(contract: &'a Contract, report: &'a Report) -> Self {
        Self { contract, report, proofs: Mutex::default() }
    }

    fn check(&self, checker: &mut Checker, edit: &Edit) -> Answered<Arc<Proof>> {
        let slot = lock(&self.proofs).entry(edit.clone()).or_default().clone();
        let proof = slot.get_or_init(|| {
            let mut document = self.contract.document.clone();
            match edit {
                Edit::Rewrite(lines) => document = figure::with_lines(&document, lines.clone()),
                Edit::Remove(block) => document.remove_block(*block),
                Edit::LeaveOut(lines) => lines.iter().for_each(|line| document.leave_out(*line)),
            }
            let contract = self.contract.with_document(document);
            Arc::new(Proof { report: self.verdicts(checker, &contract), contract })
        });
        match proof.report.undecided().next() {
            Some(query) => Err(Failure::Unknown(format!(
                " ({})",
                query.reason.as_deref().unwrap_or(&query.id)
            ))),
            None => Ok(proof.clone()),
        }
    }

    fn verdicts(&self, checker: &mut Checker, contract: &Contract) -> Report {
        let syntax = checker.check_syntax(contract);
        if syntax.findings_beyond(self.report).any(spoils) {
            return syntax;
        }
        // Waivers go by the clauses that a finding flags, and contradictions differ only in their cores.
        let needs_cores = contradiction(self.report).is_some()
            || contract.document.blocks.iter().any(|block| !block.waivers.is_empty());
        if needs_cores { checker.check(contract) } else { checker.check_briefly(contract) }
    }

    /// The contract without its other contradictions, which would keep any repair of this one from showing.
    pub fn isolate(&self, checker: &mut Checker, finding: &Finding) -> Answered<Arc<Proof>> {
        let (own, mut others) = (lines_of(finding), Vec::new());
        loop {
            let proof = self.check(checker, &Edit::LeaveOut([&own[..], &others].concat()))?;
            let mut next = contradiction(&proof.report).map(lines_of).unwrap_or_default();
            next.retain(|line| !own.contains(line) && !others.contains(line));
            if next.is_empty() {
                return self.check(checker, &Edit::LeaveOut(others));
            }
            others.extend(next);
        }
    }

    pub fn judge(
        &self,
        checker: &mut Checker,
        finding: &Finding,
        edit: &Edit,
    ) -> Answered<Judgement> {
        let proof = self.check(checker, edit)?;
        let is_it = |other: &Finding| match finding.rule {
            Rule::ContradictoryFacts => {
                other.rule == finding.rule && self.overlap(finding, other, edit)
            }
            _ => other.is_same_fault(finding),
        };
        let mut new: Vec<&Finding> =
            proof.report.findings_beyond(self.report).filter(|new| spoils(new)).collect();
        if proof.report.findings.iter().any(is_it) {
            return Ok(Judgement::Fails(proof.clone(), None));
        }
        new.extend(
            contradiction(&proof.report).filter(|_| finding.rule == Rule::ContradictoryFacts),
        );
        let mut hidden = Vec::new();
        for error in new {
            if !self.was_hidden(checker, finding, edit, (&proof, error))? {
                return Ok(Judgement::Fails(proof.clone(), Some(error.clone().into())));
            }
            hidden.push(error.clone());
        }
        Ok(Judgement::Mends(proof.clone(), hidden))
    }

    /// Whether a contradiction after a change rests on a changed line, or on all that is left of the old one.
    fn overlap(&self, old: &Finding, new: &Finding, edit: &Edit) -> bool {
        let has = |block: &str, text: &str| {
            new.positions.iter().any(|at| at.block == block && at.text == text)
        };
        let document = &self.contract.document;
        match edit {
            Edit::Rewrite(lines) => lines
                .iter()
                .any(|(line, text)| has(&document.blocks[document.lines[*line].block].id, text)),
            _ => old.positions.iter().any(|at| has(&at.block, &at.text)),
        }
    }

    /// A check stops at contradictory facts, and reports one set of incompatible claims at a time.
    fn was_hidden(
        &self,
        checker: &mut Checker,
        mended: &Finding,
        edit: &Edit,
        (proof, error): (&Proof, &Finding),
    ) -> Answered<bool> {
        match (mended.rule, error.rule, edit) {
            (_, rule, _) if rule.analysis() == Analysis::Syntax => Ok(false),
            (Rule::ContradictoryFacts, Rule::ContradictoryFacts, _) => Ok(true),
            // An error that is there without the changed lines is not their doing.
            (Rule::ContradictoryFacts, ..) => {
                let mut changed = lines_of(mended);
                match edit {
                    Edit::Rewrite(lines) => changed = lines.keys().copied().collect(),
                    _ => changed.retain(|line| {
                        *edit == Edit::Remove(self.contract.document.lines[*line].block)
                    }),
                }
                let without = self.check(checker, &Edit::LeaveOut(changed))?;
                Ok(without.report.findings.iter().any(|known| known.is_same_fault(error)))
            }
            (Rule::Incompatible, Rule::Incompatible, Edit::Rewrite(_)) => {
                let is_apart = error.blocks.iter().all(|block| !mended.blocks.contains(block));
                match (Fault::new(self.contract, &proof.report, error), &mut checker.session) {
                    (Some(fault), Some(session)) if is_apart => fault.remains(session, &[]),
                    _ => Ok(false),
                }
            }
            _ => Ok(false),
        }
    }
}

/// An error, or a sign that a name has lost what it stood for.
fn spoils(finding: &Finding) -> bool {
    finding.severity == Severity::Error
        || matches!(finding.rule, Rule::BadPlaceholder | Rule::GuessedName)
}
