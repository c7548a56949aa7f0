//! A contract together with conditions that are assumed of it.

use super::{Contract, Expr, Role, Site, build};
use crate::base::rule::Rule;
use crate::blocks::{Document, line};

pub(crate) struct Assumed {
    pub contract: Contract,
    /// Each as it was written, and as a condition.
    pub assumptions: Vec<(String, Expr)>,
}

/// Writes out `warranty.Notice=30` and `claim.PerformedOn=30`.
fn written_out(assumption: &str) -> String {
    let event = assumption.split_once('=').and_then(|(left, day)| {
        let (claim, event) = left.trim().rsplit_once('.')?;
        let outcome =
            [("Notice", "Breached"), ("BreachedOn", "Breached"), ("PerformedOn", "Performed")]
                .iter()
                .find(|(name, _)| name.eq_ignore_ascii_case(event))?
                .1;
        Some(format!("{claim}.{outcome} && {claim}.Day==({})", day.trim_start_matches('=')))
    });
    event.unwrap_or_else(|| assumption.to_owned())
}

impl Contract {
    /// An error names the assumption that cannot be used, and why.
    ///
    /// Assumptions are read as checks are, and not as facts: a fact would replace a default, and
    /// would keep a cure from changing the figure that was warranted.
    pub(crate) fn assuming(&self, assumptions: &[String]) -> Result<Assumed, String> {
        let assumptions: Vec<&String> =
            assumptions.iter().filter(|assumption| !line::is_comment(assumption)).collect();
        let mut document: Document = self.document.clone();
        let first = document.lines.len();
        let block =
            document.add_checks(assumptions.iter().map(|assumption| written_out(assumption)));
        let mut contract = build::contract(self.name.clone(), document);
        for problem in contract.problems.iter().filter(|problem| {
            problem.block == block
                && matches!(problem.rule, Rule::BadAssignment | Rule::SubtractedRange)
        }) {
            if let Site::Line(line, _) = problem.site {
                return Err(format!(
                    "the assumption `{}` cannot be used. {}",
                    assumptions[line - first],
                    problem.message
                ));
            }
        }
        for check in contract.checks.iter().filter(|check| check.line >= first) {
            let written = assumptions[check.line - first];
            let claim =
                check.holds.variables().first().and_then(|outcome| contract.claim_with(*outcome));
            let is_notice = written
                .split('=')
                .next()
                .is_some_and(|left| left.trim().to_lowercase().ends_with(".notice"));
            if is_notice && claim.is_some_and(|claim| contract.claims[claim].role != Role::Warranty)
            {
                return Err(format!(
                    "the assumption `{written}` cannot be used. Only a warranty has a `Notice`; other claims have `Breached` and `PerformedOn`."
                ));
            }
        }
        contract.problems.retain(|problem| problem.block != block);
        let assumed = contract.checks.iter().filter(|check| check.line >= first).map(|check| {
            (assumptions[check.line - first].trim().to_owned(), check.holds.clone().where_defined())
        });
        Ok(Assumed { assumptions: assumed.collect(), contract })
    }
}
