//! The analyses: which queries each asks, and what an answer means.

mod breach;
mod checker;
mod checks;
mod claim_date;
mod compatibility;
mod consistency;
mod dates;
mod deadline;
mod defense;
pub(crate) mod events;
pub(crate) mod executability;
pub(crate) mod facts;
mod fallback;
mod finding;
mod horizon;
pub(crate) mod inquiry;
mod limitation;
mod outcome;
mod reasons;
pub(crate) mod sources;
mod subject;
mod syntax;
mod waivers;
pub(crate) mod wishes;
mod witness;

pub use checker::{Checker, Options};
pub use events::{Event, Execution};
pub use finding::{Finding, Position};
pub(crate) use inquiry::Inquiry;
pub use outcome::{QueryResult, Report, SolverInfo};
pub(crate) use subject::Subject;
pub use witness::Witness;

use crate::base::rule::Analysis;
use crate::encode::Query;

/// An analysis that needs a solver.
struct Step {
    analysis: Analysis,
    /// The queries that depend on no other's answer.
    plan: fn(&Subject<'_>) -> Vec<Query>,
    run: fn(&mut Inquiry<'_>),
}

/// In the order of running: a model of one step answers many queries of the next.
const STEPS: &[Step] = &[
    Step { analysis: Analysis::Breach, plan: breach::plan, run: breach::run },
    Step { analysis: Analysis::Consistency, plan: consistency::plan, run: consistency::run },
    Step { analysis: Analysis::Executability, plan: executability::plan, run: compatibility::run },
    Step { analysis: Analysis::Defense, plan: defense::plan, run: defense::run },
    Step { analysis: Analysis::Limitation, plan: limitation::plan, run: limitation::run },
    Step { analysis: Analysis::Limitation, plan: deadline::plan, run: deadline::run },
    Step { analysis: Analysis::Limitation, plan: horizon::plan, run: horizon::run },
    Step { analysis: Analysis::Checks, plan: checks::plan, run: checks::run },
];

/// The queries of these analyses that can be written without a solver, in the order of reports.
pub(crate) fn plan(subject: &Subject<'_>, analyses: &[Analysis]) -> Vec<Query> {
    let steps = STEPS.iter().filter(|step| analyses.contains(&step.analysis));
    let mut queries: Vec<Query> = steps.flat_map(|step| (step.plan)(subject)).collect();
    queries.sort_by_key(|query| query.analysis);
    queries.insert(0, facts::query(subject));
    queries
}

fn run(inquiry: &mut Inquiry<'_>, analyses: &[Analysis]) {
    if facts::contradict(inquiry) {
        return plan(inquiry.subject, analyses)
            .into_iter()
            .skip(1)
            .for_each(|query| inquiry.skip(query));
    }
    if [Analysis::Executability, Analysis::Breach, Analysis::Limitation, Analysis::Checks]
        .iter()
        .any(|needs_one| analyses.contains(needs_one))
    {
        executability::find_execution(inquiry);
    }
    STEPS
        .iter()
        .filter(|step| analyses.contains(&step.analysis))
        .for_each(|step| (step.run)(inquiry));
}
