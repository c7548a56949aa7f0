//! Finds the least upper bound of a number over all models, with plain queries that any solver takes.

use super::Search;
use crate::smt::{Scope, SymbolId, Term};
use crate::solver::{Answered, Failure, Frame};
use crate::values::number::{Comparison, Number, Value};

/// Far more than halving any interval of real figures needs.
const MOST_STEPS: usize = 600;

/// The greatest of some numbers, each of which counts only while its condition holds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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

#[derive(Clone)]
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
        // Joint debtors ask the same.
        let asked = scope.is_whole().then(|| (goals.clone(), objective.clone(), ceiling.clone()));
        if let Some((known, example)) = asked.as_ref().and_then(|it| self.bounds.asked.get(it)) {
            self.latest.clone_from(example);
            return Ok(known.clone());
        }
        let greatest = match self.greatest_by_slices(scope, &goals, &objective, ceiling)? {
            Some(greatest) => greatest,
            None => {
                let hard = [self.folded(&self.theory.all_in(scope)), goals].concat();
                self.greatest_under(hard, &objective, ceiling)?
            }
        };
        self.bounds.asked.extend(asked.map(|it| (it, (greatest.clone(), self.latest.clone()))));
        Ok(greatest)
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
        let mut last_unit = None;
        for step in 0..MOST_STEPS {
            let round = unreachable.as_ref().and_then(|bound| roundest(&best, bound));
            // A bound is mostly a round figure, so the best is tried before each further digit.
            let unit = round.as_ref().map(|(_, unit)| unit.clone());
            if step == 0 || unreachable.is_some() && (unit.is_none() || unit != last_unit) {
                match reach(objective.is(Comparison::Greater, &best))? {
                    Some(better) => best = better,
                    None => return Ok(Greatest::Reached(best)),
                }
            }
            last_unit = unit;
            let target = match (&unreachable, round) {
                (None, _) => {
                    stride = &stride * &100.into();
                    &multiple_below(&best, &stride) + &stride
                }
                (_, Some((round, _))) if round > best => round,
                (Some(bound), _) if &(bound - &best) * &1_000_000_000.into() < Number::ONE => {
                    return Ok(Greatest::Below(bound.clone()));
                }
                (Some(bound), _) => between(&best, bound, step % 2 == 0),
            };
            match reach(objective.is(Comparison::AtLeast, &target))? {
                Some(better) => best = better,
                None => unreachable = Some(target),
            }
        }
        Err(Failure::Unknown(" (the search for the bound did not end)".into()))
    }
}

fn multiple_below(number: &Number, unit: &Number) -> Number {
    &number.checked_div(unit).unwrap_or(Number::ZERO).floor() * unit
}

/// The whole number with the most zeros at its end that is strictly between two, and its last place.
/// Of several, it is the one in the middle.
fn roundest(low: &Number, high: &Number) -> Option<(Number, Number)> {
    let units = std::iter::successors(Some(Number::ONE), |unit| Some(unit * &10.into()));
    let first_above = |unit: &Number| &multiple_below(low, unit) + unit;
    let width = high - low;
    let unit = units
        .take_while(|unit| first_above(unit) < *high && *unit <= &width * &10.into())
        .last()?;
    let middle = multiple_below(&(low + high).checked_div(&2.into())?, &unit);
    Some((middle.max(first_above(&unit)), unit))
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
    fn the_roundest_number_is_strictly_between() {
        let roundest =
            |low: i64, high: i64| Some(roundest(&low.into(), &high.into())?.0.to_string());
        assert_eq!(roundest(1_000_000, 100_000_000).unwrap(), "50000000");
        assert_eq!(roundest(1_999_001, 2_000_700).unwrap(), "2000000");
        assert_eq!(roundest(-130, -90).unwrap(), "-100");
        assert_eq!(roundest(7, 8), None);
    }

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
