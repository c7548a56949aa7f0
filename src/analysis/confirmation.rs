//! What a second solver is asked about a whole query, and what a report says of its answers.
//!
//! The solver module has it confirm each `unsat` of the first. A query can be decided without one,
//! by writing in definitions or by adding up the costs of parts, so its answer is confirmed too.

use super::{CheckState, Confirmation, QueryResult};
use crate::base::rule::Verdict;
use crate::encode::Query;
use crate::smt::{AssertionId, Term};
use crate::solver::search::Answer;
use crate::solver::{Answered, Session};
use crate::values::number::Comparison;

impl CheckState<'_> {
    pub(super) fn confirm(&mut self, query: &Query, answer: &Answer) -> Answered<()> {
        if self.search.session.second.is_none() {
            return Ok(());
        }
        let (encoded, mut goals) = (self.encoded, query.goal_terms());
        let theory = &encoded.encoding.theory;
        let written = |assertion: &AssertionId| theory.assertions[*assertion].term.clone();
        match answer {
            Answer::Unsat(reason) => {
                let mut terms: Vec<Term> =
                    reason.iter().map(written).chain(goals.clone()).collect();
                terms.extend(
                    theory.definitions.sources(Term::symbols_of(&terms)).iter().map(written),
                );
                // The reason is far shorter than the query, and mostly enough.
                if self.search.session.objector(&theory.symbols, &terms)?.is_none() {
                    return Ok(());
                }
            }
            Answer::Sat(cheapest) if query.wants_cheapest && !self.is_brief => {
                let values = self.search.values(cheapest);
                let cost =
                    Term::sum(
                        encoded.encoding.preferences(encoded.contract).into_iter().map(
                            |preference| Term::ite(preference, Term::number(0), Term::number(1)),
                        ),
                    );
                match cost.evaluate(&|symbol| values[symbol].clone()).number() {
                    Some(least) if !least.is_zero() => {
                        goals.push(cost.compare(Comparison::Less, Term::number(least.clone())));
                    }
                    _ => return Ok(()),
                }
            }
            Answer::Sat(_) => return Ok(()),
        }
        goals.extend(theory.all_in(&query.scope).iter().map(written));
        self.search.session.confirm(&theory.symbols, &goals)
    }
}

/// Leaves each query undecided that has an `unsat` which the second solver did not confirm.
pub(super) fn conclude(session: &mut Session, queries: &mut [QueryResult]) -> Option<Confirmation> {
    let (second, opinions) = (session.second.as_mut()?, &mut session.opinions);
    let mut doubt = |id: &str, reason: String, script: Option<String>| {
        let place = queries.iter().position(|query| query.id == id).unwrap_or_default();
        if let Some(query) = queries.get_mut(place).filter(|query| query.disagreement.is_none()) {
            let first = query.first_answer();
            if first == Verdict::Unknown && script.is_none() {
                return;
            }
            query.unconfirmed = script.is_none().then_some(first);
            (query.result, query.reason) = (Verdict::Unknown, Some(reason));
            query.disagreement = script;
        }
    };
    // Whoever asks for a second solver must learn that there is none, though it was not needed today.
    if let Some(missing) = second.is_missing().filter(|_| opinions.doubts.is_empty()) {
        doubt(
            "",
            format!("the findings are unconfirmed, since {} {missing}", second.label()),
            None,
        );
    }
    opinions.doubts.drain(..).for_each(|it| doubt(&it.query, it.reason, it.script));
    let (name, version) = (second.name(), second.version());
    Some(Confirmation { name, version, confirmed: opinions.confirmed })
}
