//! The SMT-LIB behind a finding, cut to what a page can hold.

use maud::{Markup, html};

use super::Context;
use crate::analysis::Finding;
use crate::base::rule::Verdict;
use crate::base::words;
use crate::encode::{Encoding, Query};
use crate::smt::{AssertionId, Term};
use crate::solver::Solver;

const MOST_IN_CORE: usize = 200;
const MOST_IN_EXCERPT: usize = 40;

impl Context<'_> {
    /// Nothing for a finding that took no solver.
    pub(super) fn script(&self, finding: &Finding) -> Option<Markup> {
        let encoding = self.report.encoding.as_deref()?;
        let asked = *self.queries.get(finding.query.as_deref()?)?;
        let is_core = !finding.core_names.is_empty();
        let (mut shown, most) = match is_core {
            true => (finding.core.clone(), MOST_IN_CORE),
            false => (self.excerpt(encoding, &asked.query, finding), MOST_IN_EXCERPT),
        };
        let is_whole_core = is_core && shown.len() <= most;
        shown.truncate(most);
        shown.sort_unstable();

        let mut query = Query { wants_cheapest: false, ..asked.query.clone() };
        if !is_whole_core {
            query.question = format!("An excerpt, whose answer may differ. {}", query.question);
        }
        let solver = self.report.solver.as_ref().map_or("z3", |solver| &solver.name);
        let script =
            encoding.script_of(self.contract, &query, &shown, Solver::new(solver).dialect());
        let assertions = words::count(shown.len(), "assertion");
        Some(html! {
            details.script {
                summary { "The question to the solver, in SMT-LIB" }
                p {
                    "The solver answered " code { (asked.first_answer().name()) } " to query "
                    code { (words::printable(&asked.id)) } ". "
                    @if is_whole_core && asked.first_answer() == Verdict::Unsat {
                        "This is its minimal core, with " (assertions) " of the contract. It runs as it stands. "
                    } @else {
                        "This is an excerpt, with " (assertions) " of the contract. "
                    }
                    code { "clausewise check --emit DIR" } " writes the whole query."
                }
                pre tabindex="0" { code { @for line in script.lines() { (words::printable(line)) "\n" } } }
            }
        })
    }

    /// The assertions from the finding's lines, then those on its family and on the goals' unknowns.
    fn excerpt(&self, encoding: &Encoding, query: &Query, finding: &Finding) -> Vec<AssertionId> {
        let lines: Vec<_> = finding.positions.iter().filter_map(|at| at.line_id).collect();
        let unknowns = Term::symbols_of(query.goals.iter().map(|goal| &goal.term));
        let family = encoding.focus(&self.contract.family(finding.subject));
        let rank = |id: AssertionId| {
            let assertion = &encoding.theory.assertions[id];
            let tests: [&dyn Fn() -> bool; 3] = [
                &|| encoding.origins[id].lines.iter().any(|line| lines.contains(line)),
                &|| family.contains(&assertion.group),
                &|| assertion.term.symbols().iter().any(|symbol| unknowns.contains(symbol)),
            ];
            Some((tests.iter().position(|test| test())?, id))
        };
        let mut ranked: Vec<_> =
            encoding.theory.all_in(&query.scope).into_iter().filter_map(rank).collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, id)| id).collect()
    }
}
