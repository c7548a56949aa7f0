//! Solves a slice again, with more or less of a known model written in.

use super::slice::Slice;
use super::{Search, Solution};
use crate::smt::{Model, SymbolId, Term};
use crate::solver::Answered;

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
    pub(super) fn attempt(
        &mut self,
        slice: &Slice,
        goals: &[Term],
        base: &Solution,
        keep: Keep,
    ) -> Answered<Option<Model>> {
        self.solve_from(self.restricted(slice, goals, base, keep), &|symbol| base.value(symbol))
    }

    /// The slice and then the goals, with the values that are kept written in.
    pub(super) fn restricted(
        &self,
        slice: &Slice,
        goals: &[Term],
        base: &Solution,
        keep: Keep,
    ) -> Vec<Term> {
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
        assertions.chain(goals).map(|term| term.substitute(&written_out)).collect()
    }
}

/// The attempts that differ for this slice, in the order most likely to end the search.
pub(super) fn attempts(slice: &Slice) -> Vec<Keep> {
    let mut attempts = Vec::new();
    attempts.extend((!slice.own.is_empty()).then_some(Keep::Others));
    attempts.extend((!slice.open.is_empty()).then_some(Keep::Summands));
    attempts.extend((!slice.hubs.is_empty()).then_some(Keep::Hubs));
    attempts.extend((!slice.open.is_empty()).then_some(Keep::Outside));
    attempts.push(Keep::Nothing);
    attempts
}
