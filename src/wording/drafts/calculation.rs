//! A sum, a product or a date plus a period that holds among the values of a draft.

use super::figure::{Family, Figure, roughly};
use crate::reading::deal::Operation;
use crate::values::number::Number;
use crate::values::parse::{Stated, Value};

/// A difference is a sum, and a quotient a product, read from another end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Calculation {
    pub operation: Operation,
    /// Indices into the draft's values.
    pub parts: Vec<usize>,
    /// `None` for the 100% that shares add up to.
    pub result: Option<usize>,
}

impl Calculation {
    pub fn sum(parts: &[usize], result: Option<usize>) -> Self {
        Self { operation: Operation::Sum, parts: parts.to_vec(), result }
    }

    pub fn members(&self) -> impl Iterator<Item = usize> + Clone {
        self.parts.iter().copied().chain(self.result)
    }

    /// What the parts come to, with each value as `stated` gives it.
    pub fn outcome<'a>(&self, stated: &impl Fn(usize) -> Option<&'a Stated>) -> Option<Value> {
        let mut parts = self.parts.iter().map(|part| Some(stated(*part)?.value.clone()));
        let first = parts.next()??;
        parts.try_fold(first, |total, part| match (self.operation, &total, part?) {
            // A table may give the currency in its first and last rows alone.
            (Operation::Sum, Value::Money(_, currency), Value::Count(count)) => {
                Operation::Sum.apply(&total, &Value::Money(count, *currency))
            }
            (Operation::Sum, Value::Count(count), part @ Value::Money(_, currency)) => {
                Operation::Sum.apply(&Value::Money(count.clone(), currency), &part)
            }
            (operation, _, part) => operation.apply(&total, &part),
        })
    }

    /// Whether it holds, within the rounding that its figures show. `None` if a value is gone.
    pub fn holds<'a>(&self, stated: &impl Fn(usize) -> Option<&'a Stated>) -> Option<bool> {
        let outcome = Figure::of(&self.outcome(stated)?);
        let result = match self.result {
            Some(result) => Figure::of(&stated(result)?.value),
            None => Figure::of(&Value::Percent(Number::ONE)),
        };
        if result.family == Family::Date {
            return Some(outcome == result);
        }
        let mut slack = 1e-12 * result.size().abs();
        for member in self.members() {
            let stated = stated(member)?;
            let (figure, step) = (Figure::of(&stated.value), roughly(&stated.precision));
            let has_a_fraction = step < 0.009;
            slack += match self.operation {
                _ if figure.digits() < 3 => 0.0,
                Operation::Product if Some(member) == self.result => step * 0.999,
                Operation::Product if has_a_fraction => {
                    (result.size() / figure.size()).abs() * step / 2.0
                }
                _ if has_a_fraction || step > 1.0 => step / 2.0,
                _ => 0.0,
            };
        }
        Some((outcome.size() - result.size()).abs() <= slack)
    }
}
