//! Whether the facts rule out what a range or a deal rule expects.

use std::collections::BTreeSet;

use super::encoded_contract::tags;
use super::{CheckState, EncodedContract, Finding, waivers};
use crate::base::rule::{Analysis, Rule, Severity, Verdict};
use crate::blocks::{BlockId, LineId};
use crate::contract::deal_rules::{Expectation, Term};
use crate::contract::{Contract, Expr};
use crate::encode::{Goal, Query};

pub(super) fn plan(encoded: &EncodedContract<'_>) -> Vec<Query> {
    with_queries(encoded).into_iter().filter_map(|(_, query)| query).collect()
}

pub(super) fn run(state: &mut CheckState<'_>) {
    let contract = state.encoded.contract;
    let mut reported = Reported::default();
    for (expectation, query) in with_queries(state.encoded) {
        if reported.explains(contract, &expectation) || is_checked(state, &expectation) {
            query.into_iter().for_each(|query| state.skip(query));
            continue;
        }
        let id = query.as_ref().map(|query| query.id.clone());
        if query.is_none_or(|query| state.verdict(query) == Verdict::Unsat) {
            let finding = Finding { query: id, ..finding(contract, &expectation) };
            if !waivers::is_waived(contract, &finding) {
                reported.note(&expectation);
            }
            state.findings.push(finding);
        }
    }
}

/// Names and currencies are compared without a query.
fn with_queries(encoded: &EncodedContract<'_>) -> Vec<(Expectation, Option<Query>)> {
    let expectations = encoded.contract.open_expectations();
    let ids = tags(expectations.iter().map(|expectation| expectation.name.clone()));
    let with_query = |(expectation, id): (Expectation, String)| {
        let query = (expectation.holds != Expr::Truth(false)).then(|| {
            let words = encoded.contract.formula_words(&expectation.holds);
            Query {
                question: format!("Do the stated figures and dates allow that {words}?"),
                sat_means: "they do.",
                unsat_means: match expectation.rule {
                    Rule::OutOfRange => "they do not (out-of-range).",
                    _ => "they do not (deal-rule).",
                },
                scope: encoded.encoding.scope(&BTreeSet::new(), &[]),
                goals: vec![Goal { term: encoded.encoding.term(&expectation.holds), words }],
                ..Query::new(id, Analysis::Checks)
            }
        });
        (expectation, query)
    };
    expectations.into_iter().zip(ids).map(with_query).collect()
}

/// The lines of the values that have a finding, so that one slip is reported once.
#[derive(Default)]
struct Reported {
    impossible: BTreeSet<LineId>,
    doubtful: BTreeSet<LineId>,
}

impl Reported {
    fn note(&mut self, expectation: &Expectation) {
        let lines = subjects(expectation).iter().flat_map(|term| &term.lines);
        self.doubtful.extend(lines.clone());
        if (expectation.rule, expectation.severity) == (Rule::OutOfRange, Severity::Error) {
            self.impossible.extend(lines);
        }
    }

    fn explains(&self, contract: &Contract, expectation: &Expectation) -> bool {
        let follows = |term: &Term| !term.inputs(contract).is_disjoint(&self.impossible);
        let is_known = |term: &Term| term.lines.iter().any(|line| self.doubtful.contains(line));
        expectation.terms.iter().any(follows)
            || expectation.severity == Severity::Warning
                && subjects(expectation)
                    .iter()
                    .find(|it| !it.is_signing(contract))
                    .is_some_and(is_known)
    }
}

/// The values that may be at fault. The bound of a range is not.
fn subjects(expectation: &Expectation) -> &[Term] {
    match expectation.rule {
        Rule::OutOfRange => &expectation.terms[..1],
        _ => &expectation.terms,
    }
}

/// Whether a clause's own check has failed on the same clauses, and says it in its own words.
fn is_checked(state: &CheckState<'_>, expectation: &Expectation) -> bool {
    let contract = state.encoded.contract;
    let is_error = expectation.severity == Severity::Error;
    let mut blocks: BTreeSet<BlockId> = BTreeSet::new();
    for term in subjects(expectation).iter().filter(|term| !term.is_signing(contract)) {
        match term.operands(contract) {
            Some(operands) => {
                let facts = operands.into_iter().flat_map(|operand| contract.stating(operand));
                let lines = facts.filter_map(|fact| fact.lines.first());
                blocks.extend(lines.map(|line| contract.document.lines[*line].block));
            }
            None if is_error && expectation.rule == Rule::OutOfRange => return false,
            None => drop(blocks.insert(term.block)),
        }
    }
    let is_as_grave = |finding: &Finding| {
        !is_error || finding.severity == Severity::Error && !waivers::is_waived(contract, finding)
    };
    expectation.holds != Expr::Truth(false)
        && state.findings.iter().any(|finding| {
            finding.rule == Rule::CheckViolated
                && blocks.iter().all(|block| finding.flagged.contains(block))
                && is_as_grave(finding)
        })
}

fn finding(contract: &Contract, expectation: &Expectation) -> Finding {
    let mut finding = Finding::new(contract, expectation.rule, None, &expectation.message);
    finding.severity = expectation.severity;
    for term in subjects(expectation) {
        term.lines.iter().for_each(|line| finding.blame(contract, *line, None));
    }
    for line in expectation.terms.iter().flat_map(|term| &term.lines) {
        finding.point_at(contract, *line, None);
    }
    finding
}
