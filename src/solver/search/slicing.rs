//! Answers a question by solving a slice of it again, starting from a model that is already known.
//!
//! The slice starts as the parts that the goals touch. If it is unsat, so is the question. If its
//! model, laid over the known one, breaks nothing else, the question is sat. Otherwise the slice
//! grows by what was in the way, at worst to the whole question.

use std::rc::Rc;

use super::parts::PartId;
use super::slice::Slice;
use super::{Answer, Question, Search, Solution};
use crate::smt::{AssertionId, Model, Scope, SymbolId, Term};
use crate::solver::Answered;
use crate::values::number::Comparison;

/// A slice with more assertions is first tried with only the question's own symbols free.
const LARGE_SLICE: usize = 32;
const ROUNDS: u32 = 12;
const ROUNDS_BEFORE_UNCUTTING: u32 = 3;
const REMEMBERED_PER_PART: usize = 4;

/// How much of the known model an attempt keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    /// All but the question's own symbols.
    Others,
    /// The summands of the open assertions, the hubs, and all that is outside.
    Summands,
    /// The hubs, and all that is outside.
    Hubs,
    /// All that is outside.
    Outside,
    /// Nothing: the open assertions are left out. Only this attempt's `unsat` is final.
    Nothing,
}

impl Search<'_> {
    pub(super) fn broken_in(&self, scope: &Scope, solution: &Solution) -> Vec<AssertionId> {
        solution.broken().filter(|assertion| self.theory.is_in(scope, *assertion)).collect()
    }

    pub(super) fn decide_sliced(&mut self, question: Question<'_>) -> Answered<Answer> {
        let (scope, goals) = (question.scope, self.fold(question.goals));
        if goals.contains(&Term::FALSE) {
            return Ok(Answer::Unsat(Vec::new()));
        }
        let mut selection = self.select(question, &goals);
        let home: Vec<PartId> = selection.parts.iter().copied().collect();
        if let Some(known) = self.recall(scope, &goals, &home) {
            return Ok(Answer::Sat(known));
        }
        let kind = usize::from(scope.groups.is_none());
        let mut base = self.bases[kind].clone();
        selection.parts.extend(
            self.broken_in(scope, &base).into_iter().map(|broken| self.parts.part_of[broken]),
        );
        let mut has_reached_out = false;
        'rounds: for round in 0..ROUNDS {
            // A change that runs along a chain would otherwise take a round for each link.
            if round >= ROUNDS_BEFORE_UNCUTTING {
                self.parts.uncut(&mut selection.parts);
            }
            let mut slice = self.slice(scope, &selection);
            if round == 0 && slice.closed.len() > LARGE_SLICE && !question.focus.is_empty() {
                slice.own = self.own_symbols(&slice, question, &goals);
            }
            let mut relaxed = None;
            if question.expects_unsat {
                relaxed = self.attempt(&slice, &goals, &base, Keep::Nothing)?;
                if relaxed.is_none() {
                    return Ok(Answer::Unsat(slice.closed));
                }
                if let Some(reason) = self.refuted_by_facts(&slice, &goals, &base)? {
                    return Ok(Answer::Unsat(reason));
                }
            }
            for keep in attempts(&slice) {
                let model = match relaxed.take_if(|_| keep == Keep::Nothing) {
                    None => self.attempt(&slice, &goals, &base, keep)?,
                    known => known,
                };
                let Some(model) = model else {
                    if keep == Keep::Nothing {
                        return Ok(Answer::Unsat(slice.closed));
                    }
                    continue;
                };
                let solution = Rc::new(base.changed(model, &self.parts));
                let broken = self.broken_beyond(scope, &slice, &solution);
                if broken.is_empty() {
                    if has_reached_out && scope.lifted.is_none() {
                        let lighter = self.lightened(scope, &slice, &goals, &solution)?;
                        self.bases[kind] =
                            Rc::new(lighter.as_ref().unwrap_or(&solution).flattened());
                    }
                    self.remember(&home, &solution);
                    return Ok(Answer::Sat(solution));
                }
                if keep != Keep::Nothing || slice.open.is_empty() {
                    // A few are often enough to show a contradiction; the others wait their turn.
                    let first = broken.into_iter().take(2 * 4_usize.pow(round));
                    selection.parts.extend(first.map(|broken| self.parts.part_of[broken]));
                    // With the hubs at their new values, each broken part can be mended on its own.
                    base = solution;
                    continue 'rounds;
                }
            }
            has_reached_out |= !slice.open.is_empty();
            self.reach_out(&mut selection, &slice, &base, 4_usize.pow(round));
        }
        self.decide_whole(question)
    }

    /// The slice and the facts behind it, if together they contradict the goals.
    fn refuted_by_facts(
        &mut self,
        slice: &Slice,
        goals: &[Term],
        base: &Solution,
    ) -> Answered<Option<Vec<AssertionId>>> {
        let mut assertions = self.facts_behind(slice.inside.iter().copied().collect());
        assertions.extend(&slice.closed);
        if assertions.len() == slice.closed.len() {
            return Ok(None);
        }
        let assertions = Vec::from_iter(assertions);
        let terms = [&self.folded(&assertions), goals].concat();
        Ok(self.solve_from(terms, &|symbol| base.value(symbol))?.is_none().then_some(assertions))
    }

    /// What the solver was given holds, even where an irrational value keeps it from being evaluated.
    fn broken_beyond(&self, scope: &Scope, slice: &Slice, solution: &Solution) -> Vec<AssertionId> {
        let mut broken = self.broken_in(scope, solution);
        broken.retain(|assertion| slice.closed.binary_search(assertion).is_err());
        broken
    }

    /// A solution with smaller sums. As a base it leaves room under a cap for later questions.
    fn lightened(
        &mut self,
        scope: &Scope,
        slice: &Slice,
        goals: &[Term],
        solution: &Solution,
    ) -> Answered<Option<Solution>> {
        for percent in [10, 50, 85, 95, 99] {
            let lower = |sum: &SymbolId| {
                let (sort, value) = (self.theory.symbols[*sum].sort, solution.value(*sum));
                let bound = value.number().filter(|value| !value.is_zero())? * &percent.into();
                let scaled = Term::Symbol(*sum, sort).times(Term::number(100));
                Some(scaled.compare(Comparison::AtMost, Term::number(bound)))
            };
            let goals: Vec<Term> =
                slice.sums.iter().filter_map(lower).chain(goals.iter().cloned()).collect();
            if let Some(model) = self.attempt(slice, &goals, solution, Keep::Hubs)? {
                let lighter = solution.changed(model, &self.parts);
                return Ok(self
                    .broken_beyond(scope, slice, &lighter)
                    .is_empty()
                    .then_some(lighter));
            }
        }
        Ok(None)
    }

    fn recall(&self, scope: &Scope, goals: &[Term], home: &[PartId]) -> Option<Rc<Solution>> {
        let recent = home
            .iter()
            .take(REMEMBERED_PER_PART)
            .filter_map(|part| self.recent.get(part))
            .flatten();
        let fits = |solution: &&Rc<Solution>| {
            goals.iter().all(|goal| solution.satisfies(goal))
                && !solution.broken().any(|broken| self.theory.is_in(scope, broken))
        };
        self.bases.iter().chain(recent).chain(&self.latest).find(fits).cloned()
    }

    pub(super) fn remember(&mut self, parts: &[PartId], solution: &Rc<Solution>) {
        for part in parts {
            let recent = self.recent.entry(*part).or_default();
            recent.insert(0, solution.clone());
            recent.truncate(REMEMBERED_PER_PART);
        }
    }

    pub(super) fn attempt(
        &mut self,
        slice: &Slice,
        goals: &[Term],
        base: &Solution,
        keep: Keep,
    ) -> Answered<Option<Model>> {
        let symbols = &self.theory.symbols;
        let is_summand = |symbol| {
            slice.open.iter().any(|wide| self.parts.symbols[*wide].binary_search(&symbol).is_ok())
        };
        let is_kept = |symbol: SymbolId| {
            !slice.inside.contains(&symbol)
                || matches!(keep, Keep::Summands | Keep::Hubs) && slice.hubs.contains(&symbol)
                || keep == Keep::Summands && is_summand(symbol)
                || keep == Keep::Others && !slice.own.contains(&symbol)
        };
        let kept = |symbol: SymbolId| {
            is_kept(symbol).then(|| Term::constant(&base.value(symbol), symbols[symbol].sort))?
        };
        let chunks = &self.parts.chunks;
        let open_chunks = chunks.with(slice.inside.iter().copied().filter(|it| !is_kept(*it)));
        let written_out = |symbol: SymbolId| {
            let Some(chunk) = chunks.get(symbol) else { return kept(symbol) };
            let value = Term::constant(&base.value(symbol), chunk.sort());
            let value = value.filter(|_| open_chunks.binary_search(&symbol).is_err());
            value.or_else(|| Some(chunk.substitute(&kept)))
        };
        let open = if keep == Keep::Nothing { &[][..] } else { &slice.open };
        let assertions = slice.closed.iter().chain(open).map(|it| self.parts.outline(*it));
        let terms = assertions.chain(goals).map(|term| term.substitute(&written_out)).collect();
        self.solve_from(terms, &|symbol| base.value(symbol))
    }
}

/// The attempts that differ for this slice, in the order most likely to end the search.
fn attempts(slice: &Slice) -> Vec<Keep> {
    let mut attempts = Vec::new();
    attempts.extend((!slice.own.is_empty()).then_some(Keep::Others));
    attempts.extend((!slice.open.is_empty()).then_some(Keep::Summands));
    attempts.extend((!slice.hubs.is_empty()).then_some(Keep::Hubs));
    attempts.extend((!slice.open.is_empty()).then_some(Keep::Outside));
    attempts.push(Keep::Nothing);
    attempts
}
