//! Solves terms piece by piece, and each shape of piece once: clauses that are alike differ only in names.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::Search;
use super::simplify::{independent, propagate};
use crate::smt::{Model, SymbolId, Term};
use crate::solver::{Answered, Frame};
use crate::values::number::Value;

/// A larger piece is unlikely to come again.
const LARGEST_REMEMBERED: usize = 1_000;

/// For each shape, the values of its symbols in a model, or `None` if it has no model.
pub(super) type Solved = FxHashMap<Vec<Term>, Option<Vec<Value>>>;

/// Terms whose symbols are numbered as they first occur.
pub(super) struct Shape {
    pub terms: Vec<Term>,
    /// The symbol that each number stands for.
    symbols: Vec<SymbolId>,
}

impl Shape {
    pub fn of(terms: &[Term]) -> Option<Self> {
        let numbers = RefCell::new(FxHashMap::default());
        let numbered = |part: &Term| {
            let Term::Symbol(symbol, sort) = part else { return None };
            let mut numbers = numbers.borrow_mut();
            let next = numbers.len();
            Some(Term::Symbol(*numbers.entry(*symbol).or_insert(next), *sort))
        };
        let terms = Some(terms).filter(|terms| terms.len() <= LARGEST_REMEMBERED)?;
        let terms = terms.iter().map(|term| term.rewritten(&numbered)).collect();
        let mut symbols = vec![0; numbers.borrow().len()];
        numbers.take().into_iter().for_each(|(symbol, number)| symbols[number] = symbol);
        Some(Self { terms, symbols })
    }
}

impl Search<'_> {
    /// The changes to the known values that make the terms true, or `None` if no values do.
    pub(super) fn solve_from(
        &mut self,
        terms: Vec<Term>,
        known: &impl Fn(SymbolId) -> Value,
    ) -> Answered<Option<Model>> {
        let symbols = &self.theory.symbols;
        let Some((terms, mut model)) = propagate(terms, symbols)? else { return Ok(None) };
        let (mut unsolved, mut shapes) = (Vec::new(), Vec::new());
        for piece in independent(terms.iter().map(Term::symbols).collect()) {
            if piece.iter().all(|index| terms[*index].holds(known) == Some(true)) {
                continue;
            }
            let piece: Vec<Term> = piece.iter().map(|index| terms[*index].clone()).collect();
            let shape = Shape::of(&piece);
            match shape.as_ref().and_then(|shape| Some((shape, self.solved.get(&shape.terms)?))) {
                Some((_, None)) => return Ok(None),
                Some((shape, Some(values))) => {
                    model.extend(shape.symbols.iter().copied().zip(values.iter().cloned()));
                }
                None => {
                    unsolved.extend(piece);
                    shapes.push(shape);
                }
            }
        }
        if unsolved.is_empty() {
            return Ok(Some(model));
        }
        // Of several pieces, it would not be known which has no model.
        let together = (shapes.len() > 1).then(|| Shape::of(&unsolved)).flatten();
        if together.as_ref().is_some_and(|shape| self.solved.get(&shape.terms) == Some(&None)) {
            return Ok(None);
        }
        let Some(found) = Frame::new(self.session, symbols, unsolved, &[])?.solve(Vec::new())?
        else {
            let failed = if shapes.len() > 1 { together } else { shapes.pop().flatten() };
            self.solved.extend(failed.map(|shape| (shape.terms, None)));
            return Ok(None);
        };
        for Shape { terms, symbols } in shapes.into_iter().flatten() {
            let values: Option<Vec<_>> = symbols.iter().map(|it| found.get(it).cloned()).collect();
            self.solved.extend(values.map(|values| (terms, Some(values))));
        }
        model.extend(found);
        Ok(Some(model))
    }
}
