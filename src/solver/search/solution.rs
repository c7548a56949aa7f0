//! A value for every symbol, kept as a few changes to a shared base, and what it fails to satisfy.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::parts::Parts;
use crate::smt::{AssertionId, Model, SymbolId, Term};
use crate::values::number::Value;

/// The assertions that use a hub, by what they ask of the hubs while all else stays. Most ask the same.
/// `None` has the wide ones.
type Demands = FxHashMap<Option<Term>, Vec<AssertionId>>;

struct Base {
    /// Those of the theory's symbols, and then those of the chunks.
    values: Vec<Value>,
    broken: Vec<AssertionId>,
    demands: RefCell<FxHashMap<SymbolId, Demands>>,
}

pub(crate) struct Solution {
    base: Rc<Base>,
    changes: Model,
    /// The values of the chunks that have a changed symbol.
    chunks: Model,
    /// Of the base's broken assertions, those that the changes make true; in ascending order.
    mended: Vec<AssertionId>,
    newly_broken: Vec<AssertionId>,
}

impl Base {
    fn demands_on(&self, hub: SymbolId, parts: &Parts) -> Demands {
        let value = |part: &Term| match part {
            Term::Symbol(symbol, sort) if !parts.is_busy(*symbol) => {
                Term::constant(&self.values[*symbol], *sort)
            }
            _ => None,
        };
        let mut demands = Demands::default();
        for user in &parts.uses[hub] {
            let demand = (!parts.is_wide(*user)).then(|| parts.terms[*user].rewritten(&value));
            demands.entry(demand).or_default().push(*user);
        }
        demands
    }
}

impl Solution {
    pub(super) fn new(mut values: Vec<Value>, parts: &Parts) -> Self {
        for chunk in &parts.chunks.terms {
            values.push(chunk.evaluate(&|symbol| values[symbol].clone()));
        }
        let is_broken = |assertion: &usize| {
            parts.outline(*assertion).holds(&|symbol| values[symbol].clone()) != Some(true)
        };
        let broken = (0..parts.terms.len()).filter(is_broken).collect();
        Self::of_base(Rc::new(Base { values, broken, demands: RefCell::default() }))
    }

    fn of_base(base: Rc<Base>) -> Self {
        let (changes, chunks, mended, newly_broken) = Default::default();
        Self { base, changes, chunks, mended, newly_broken }
    }

    pub(super) fn value(&self, symbol: SymbolId) -> Value {
        let changed = self.changes.get(&symbol).or_else(|| self.chunks.get(&symbol));
        changed.unwrap_or(&self.base.values[symbol]).clone()
    }

    /// The symbols in which it differs from the solution that it was made from.
    pub(super) fn changed_symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.changes.keys().copied()
    }

    pub(super) fn satisfies(&self, term: &Term) -> bool {
        term.holds(&|symbol| self.value(symbol)) == Some(true)
    }

    /// The assertions that are false, or that an irrational value leaves in doubt.
    pub(super) fn broken(&self) -> impl Iterator<Item = AssertionId> {
        let still_broken = self
            .base
            .broken
            .iter()
            .filter(|assertion| self.mended.binary_search(assertion).is_err());
        self.newly_broken.iter().chain(still_broken).copied()
    }

    /// This solution with further changes. Only the assertions that they touch are evaluated.
    pub(super) fn changed(&self, model: Model, parts: &Parts) -> Self {
        let mut changes = self.changes.clone();
        changes.extend(model);
        changes.retain(|symbol, value| {
            *value == Value::Inexact || *value != self.base.values[*symbol]
        });
        let mut changed = Self { changes, ..Self::of_base(self.base.clone()) };
        let evaluated = |chunk: SymbolId| {
            Some((chunk, parts.chunks.get(chunk)?.evaluate(&|symbol| changed.value(symbol))))
        };
        let chunks = parts.chunks.with(changed.changes.keys().copied());
        changed.chunks = chunks.into_iter().filter_map(evaluated).collect();
        for assertion in changed.touched(parts) {
            match (
                self.base.broken.binary_search(&assertion).is_ok(),
                changed.satisfies(parts.outline(assertion)),
            ) {
                (true, true) => changed.mended.push(assertion),
                (false, false) => changed.newly_broken.push(assertion),
                _ => {}
            }
        }
        changed
    }

    /// The assertions that may come out otherwise than in the base, in ascending order.
    fn touched(&self, parts: &Parts) -> Vec<AssertionId> {
        let (base, mut touched) = (&self.base, Vec::new());
        let differs = |demand: &Term| {
            demand.holds(&|it| base.values[it].clone()) != demand.holds(&|it| self.value(it))
        };
        for symbol in self.changes.keys().copied() {
            if !parts.is_busy(symbol) {
                touched.extend(&parts.uses[symbol]);
                continue;
            }
            let mut known = base.demands.borrow_mut();
            let demands = known.entry(symbol).or_insert_with(|| base.demands_on(symbol, parts));
            let upset = demands.iter().filter(|(demand, _)| demand.as_ref().is_none_or(differs));
            touched.extend(upset.flat_map(|(_, users)| users));
        }
        touched.sort_unstable();
        touched.dedup();
        touched
    }

    /// The same values as a base of their own.
    pub(super) fn flattened(&self) -> Self {
        let mut values = self.base.values.clone();
        for (symbol, value) in self.changes.iter().chain(&self.chunks) {
            values[*symbol] = value.clone();
        }
        let mut broken: Vec<AssertionId> = self.broken().collect();
        broken.sort_unstable();
        Self::of_base(Rc::new(Base { values, broken, demands: RefCell::default() }))
    }
}
