//! A value for every symbol, kept as a few changes to a shared base, and what it fails to satisfy.

use std::rc::Rc;

use super::parts::Parts;
use crate::smt::{AssertionId, Model, SymbolId, Term};
use crate::values::number::Value;

struct Base {
    values: Vec<Value>,
    broken: Vec<AssertionId>,
}

pub(crate) struct Solution {
    base: Rc<Base>,
    changes: Model,
    /// Of the base's broken assertions, those that the changes make true; in ascending order.
    mended: Vec<AssertionId>,
    newly_broken: Vec<AssertionId>,
}

impl Solution {
    pub(super) fn new(values: Vec<Value>, parts: &Parts) -> Self {
        let is_broken = |assertion: &usize| {
            parts.terms[*assertion].holds(&|symbol| values[symbol].clone()) != Some(true)
        };
        let broken = (0..parts.terms.len()).filter(is_broken).collect();
        Self::of_base(Base { values, broken })
    }

    fn of_base(base: Base) -> Self {
        Self {
            base: Rc::new(base),
            changes: Model::default(),
            mended: Vec::new(),
            newly_broken: Vec::new(),
        }
    }

    pub(super) fn value(&self, symbol: SymbolId) -> Value {
        self.changes.get(&symbol).unwrap_or(&self.base.values[symbol]).clone()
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
        let mut touched: Vec<AssertionId> =
            changes.keys().flat_map(|symbol| parts.uses[*symbol].iter().copied()).collect();
        touched.sort_unstable();
        touched.dedup();
        let mut changed =
            Self { base: self.base.clone(), changes, mended: Vec::new(), newly_broken: Vec::new() };
        for assertion in touched {
            match (
                self.base.broken.binary_search(&assertion).is_ok(),
                changed.satisfies(&parts.terms[assertion]),
            ) {
                (true, true) => changed.mended.push(assertion),
                (false, false) => changed.newly_broken.push(assertion),
                _ => {}
            }
        }
        changed
    }

    /// The same values as a base of their own.
    pub(super) fn flattened(&self) -> Self {
        let values = (0..self.base.values.len()).map(|symbol| self.value(symbol)).collect();
        let mut broken: Vec<AssertionId> = self.broken().collect();
        broken.sort_unstable();
        Self::of_base(Base { values, broken })
    }
}
