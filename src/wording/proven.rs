//! Which ties of a reading file held when it was written. Only those can give an error.

use rustc_hash::FxHashSet;

use crate::analysis::{Checker, QueryResult};
use crate::base::rule::{Analysis, Rule};
use crate::contract::Contract;
use crate::reading::Agreement;
use crate::reading::deal::blocks::{Blocks, Source};
use crate::reading::deal::scope::Scope;
use crate::reading::deal::{self, Author, Reading};

impl Checker {
    /// An agreement's reading, with the queries about the file's own draft that stayed undecided.
    ///
    /// A tie whose places say what they said needs no query: if it fails now, it always did.
    pub(crate) fn reading(&mut self, agreement: &Agreement) -> (Reading, Vec<QueryResult>) {
        let mut reading = deal::read(agreement).clone();
        let Some(written) = as_written(&reading) else { return (reading, Vec::new()) };
        let scope = Scope::new(&written);
        let Blocks { json, sources, .. } = Blocks::new(agreement, &scope);
        let Ok(contract) = Contract::of_blocks(&agreement.name, json) else {
            return (reading, Vec::new());
        };
        let report = self.run_queries(&contract, &[Analysis::Consistency], |_| {});
        let unusable = contract.problems.iter().filter(|it| it.rule == Rule::BadAssignment);
        let broken = report.findings.iter().flat_map(|finding| finding.broken.iter().copied());
        let failed: FxHashSet<usize> = broken.chain(unusable.map(|it| it.block)).collect();
        let held = sources.iter().enumerate().filter_map(|(block, source)| match source {
            Source::Tie(tie) if !failed.contains(&block) && report.is_answered() => {
                Some(&tie.holds)
            }
            _ => None,
        });
        let held: FxHashSet<&String> = held.collect();
        for tie in reading.ties.iter_mut().filter(|tie| tie.author != Author::BuiltIn) {
            tie.is_certain |= held.contains(&tie.holds);
        }
        (reading, report.undecided().map(QueryResult::of_earlier_draft).collect())
    }
}

/// The file's ties that rest on a place that has changed, with the values that they had.
fn as_written(reading: &Reading) -> Option<Reading> {
    if reading.earlier.is_empty() {
        return None;
    }
    let scope = Scope::new(reading);
    let has_changed = |holds: &str| {
        scope.places(holds).iter().any(|place| reading.earlier.contains_key(&place.name))
    };
    let ties = reading.ties.iter().enumerate().filter(|(index, tie)| {
        scope.is_definition(*index) || tie.author != Author::BuiltIn && has_changed(&tie.holds)
    });
    let mut written =
        Reading { ties: ties.map(|(_, tie)| tie.clone()).collect(), ..reading.clone() };
    let places = written.ties.iter().flat_map(|tie| scope.places(&tie.holds));
    let needed: FxHashSet<&String> = places.map(|place| &place.name).collect();
    written.places.retain(|place| needed.contains(&place.name));
    for place in &mut written.places {
        place.said = reading.earlier.get(&place.name).unwrap_or(&place.said).clone();
    }
    written.ties.iter().any(|tie| tie.author != Author::BuiltIn).then_some(written)
}
