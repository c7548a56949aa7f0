//! Finds the least upper bound of a number over all models, with plain queries that any solver takes.

use super::Search;
use crate::smt::{Scope, SymbolId, Term};
use crate::solver::{Answered, Failure, Frame};
use crate::values::number::{Comparison, Number, Value};

/// Far more than halving any interval of real figures needs.
const MOST_STEPS: usize = 600;

/// The greatest of some numbers, each of which counts only while its condition holds.
#[derive(Clone, Debug)]
pub(crate) struct Objective(pub Vec<(Term, Term)>);

impl Objective {
    pub fn is(&self, comparison: Comparison, bound: &Number) -> Term {
        let counts = |(condition, number): &(Term, Term)| {
            Term::and([
                condition.clone(),
                number.clone().compare(comparison, Term::number(bound.clone())),
            ])
        };
        Term::or(self.0.iter().map(counts))
    }

    pub(super) fn value(&self, value_of: &impl Fn(SymbolId) -> Value) -> Option<Number> {
        let counted =
            self.0.iter().filter(|(condition, _)| condition.holds(value_of) == Some(true));
        counted.filter_map(|(_, number)| number.evaluate(value_of).number().cloned()).max()
    }
}

pub(crate) enum Greatest {
    /// No number counts in any model.
    Absent,
    Reached(Number),
    /// No model reaches it, and some come very close.
    Below(Number),
    /// It can reach the ceiling.
    Beyond,
}

impl Search<'_> {
    pub fn greatest(
        &mut self,
        scope: &Scope,
        goals: &[Term],
        objective: &Objective,
        ceiling: &Number,
    ) -> Answered<Greatest> {
        let folded = objective.0.iter().map(|(condition, number)| {
            (self.definitions.fold(condition), self.definitions.fold(number))
        });
        let objective = Objective(folded.collect());
        let goals = self.fold(goals);
        if let Some(greatest) = self.greatest_by_slices(scope, &goals, &objective, ceiling)? {
            return Ok(greatest);
        }
        let hard = [self.folded(&self.theory.all_in(scope)), goals].concat();
        self.greatest_under(hard, &objective, ceiling)
    }

    /// The same under these terms alone, all of them folded.
    pub(super) fn greatest_under(
        &mut self,
        mut hard: Vec<Term>,
        objective: &Objective,
        ceiling: &Number,
    ) -> Answered<Greatest> {
        hard.push(Term::or(objective.0.iter().map(|(condition, _)| condition.clone())));
        let later: Vec<Term> = objective
            .0
            .iter()
            .flat_map(|(condition, number)| [condition.clone(), number.clone()])
            .collect();
        let mut frame = Frame::new(self.session, &self.theory.symbols, hard, &later)?;
        let mut reach = |demand: Term| match frame.solve(vec![demand])? {
            Some(model) => objective
                .value(&|symbol| model.get(&symbol).cloned().unwrap_or(Value::Inexact))
                .map(Some)
                .ok_or_else(|| Failure::Unknown(" (the value is irrational)".into())),
            None => Ok(None),
        };
        let Some(mut best) = reach(Term::TRUE)? else { return Ok(Greatest::Absent) };
        if reach(objective.is(Comparison::AtLeast, ceiling))?.is_some() {
            return Ok(Greatest::Beyond);
        }
        let (mut unreachable, mut stride): (Option<Number>, _) = (None, Number::ONE);
        for step in 0..MOST_STEPS {
            let gap = unreachable.as_ref().map(|bound| bound - &best);
            if gap.as_ref().is_none_or(|gap| *gap <= Number::ONE) || step % 4 == 0 {
                match reach(objective.is(Comparison::Greater, &best))? {
                    Some(better) => best = better,
                    None => return Ok(Greatest::Reached(best)),
                }
            }
            let target = match &unreachable {
                None => &best.floor() + &stride,
                Some(bound) if &(bound - &best) * &1_000_000_000.into() < Number::ONE => {
                    return Ok(Greatest::Below(bound.clone()));
                }
                Some(bound) => between(&best, bound, step % 2 == 0),
            };
            stride = &stride * &if unreachable.is_none() { 16 } else { 1 }.into();
            match reach(objective.is(Comparison::AtLeast, &target))? {
                Some(better) => best = better,
                None => unreachable = Some(target),
            }
        }
        Err(Failure::Unknown(" (the search for the bound did not end)".into()))
    }
}

/// Halving narrows the range quickly, and the simplest fraction in it is sooner or later the bound itself.
fn between(low: &Number, high: &Number, halves: bool) -> Number {
    let middle = (low + high).checked_div(&2.into()).unwrap_or(Number::ZERO);
    match middle.floor() {
        whole if whole > *low => whole,
        _ if halves => middle,
        _ => simplest(low, high),
    }
}

/// The fraction with the least denominator strictly between two numbers.
fn simplest(low: &Number, high: &Number) -> Number {
    let (whole, next) = (low.floor(), &low.floor() + &Number::ONE);
    let inverse = |number: &Number| Number::ONE.checked_div(number);
    let Some(least) = inverse(&(high - &whole)).filter(|_| next >= *high) else { return next };
    let denominator = match inverse(&(low - &whole)) {
        Some(most) => simplest(&least, &most),
        None => &least.floor() + &Number::ONE,
    };
    &whole + &inverse(&denominator).unwrap_or(Number::ZERO)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simplest_fraction_is_strictly_between() {
        let simplest = |low, high| {
            simplest(&Number::from_decimal(low).unwrap(), &Number::from_decimal(high).unwrap())
                .to_string()
        };
        assert_eq!(simplest("33.33", "33.34"), "100/3");
        assert_eq!(simplest("2", "3"), "2.5");
        assert_eq!(simplest("2.5", "3"), "8/3");
        assert_eq!(simplest("2.5", "9"), "3");
    }
}
