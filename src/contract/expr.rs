//! Formulas with their names resolved and their types checked, and their plain evaluation.

use super::VarId;
use crate::values::calendar::{Move, Shift};
use crate::values::number::{Comparison, Number, Value};
use crate::values::parse::literal::Literal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    Number(Number),
    /// A number that is written with a unit. Months and business days are none without a start.
    Literal(Option<Number>, Literal),
    /// A day, moved through the calendar.
    Shift(Box<Expr>, Shift),
    Truth(bool),
    Var(VarId),
    Negative(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Box<Expr>, Box<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    /// Truth values can be compared for equality too.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    Not(Box<Expr>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    /// The condition, the value if it holds, and the value if not.
    If(Box<[Expr; 3]>),
    /// The part that compares so to all the others: `AtLeast` is the greatest. There is at least one.
    Extreme(Comparison, Vec<Expr>),
}

impl Expr {
    pub fn compare(comparison: Comparison, left: Self, right: Self) -> Self {
        Self::Compare(comparison, left.into(), right.into())
    }

    pub fn equation(left: VarId, right: Self) -> Self {
        Self::compare(Comparison::Equal, Self::Var(left), right)
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Truth(_) | Self::Var(_) | Self::Literal(..) => Vec::new(),
            Self::Negative(inner) | Self::Not(inner) | Self::Shift(inner, _) => vec![inner],
            Self::Product(a, b) | Self::Quotient(a, b) | Self::Compare(_, a, b) => vec![a, b],
            Self::Sum(parts) | Self::And(parts) | Self::Or(parts) | Self::Extreme(_, parts) => {
                parts.iter().collect()
            }
            Self::If(parts) => parts.iter().collect(),
        }
    }

    /// Calls `visit` on this expression and on everything in it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// Whether an `if` decides which of its parts count.
    pub fn has_cases(&self) -> bool {
        matches!(self, Self::If(_)) || self.children().into_iter().any(Self::has_cases)
    }

    /// The expression as it is written, without the move to a business day.
    pub fn unrolled(&self) -> &Self {
        match self {
            Self::Shift(day, Shift { written: Move::Roll, .. }) => day,
            other => other,
        }
    }

    /// The number of parts, and how deeply they are nested.
    pub fn size_and_depth(&self) -> (usize, usize) {
        let children = self.children().into_iter().map(Self::size_and_depth);
        children.fold((1, 1), |(size, depth), child| (size + child.0, depth.max(child.1 + 1)))
    }

    /// The variables, in the order of their first use.
    pub fn variables(&self) -> Vec<VarId> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut variables = Vec::new();
        self.walk(&mut |part| match part {
            Self::Var(variable) if seen.insert(*variable) => variables.push(*variable),
            _ => {}
        });
        variables
    }

    pub fn rename(&mut self, renamed: &mut impl FnMut(VarId) -> VarId) {
        match self {
            Self::Number(_) | Self::Truth(_) | Self::Literal(..) => {}
            Self::Var(variable) => *variable = renamed(*variable),
            Self::Negative(inner) | Self::Not(inner) | Self::Shift(inner, _) => {
                inner.rename(renamed)
            }
            Self::Product(a, b) | Self::Quotient(a, b) | Self::Compare(_, a, b) => {
                a.rename(renamed);
                b.rename(renamed);
            }
            Self::If(parts) => parts.iter_mut().for_each(|part| part.rename(renamed)),
            Self::Sum(parts) | Self::And(parts) | Self::Or(parts) | Self::Extreme(_, parts) => {
                parts.iter_mut().for_each(|part| part.rename(renamed));
            }
        }
    }

    pub fn is_not_zero(&self) -> Self {
        Self::compare(Comparison::NotEqual, self.clone(), Self::Number(0.into()))
    }

    /// This condition, and that none of its divisors is 0.
    pub fn where_defined(self) -> Self {
        let mut parts: Vec<Self> =
            self.unknown_divisors().into_iter().map(Self::is_not_zero).collect();
        parts.push(self);
        Self::And(parts)
    }

    /// Each divisor that is no constant.
    pub fn unknown_divisors(&self) -> Vec<&Self> {
        let mut divisors = Vec::new();
        self.walk(&mut |part| match part {
            Self::Quotient(_, divisor) if divisor.constant().is_none() => divisors.push(&**divisor),
            _ => {}
        });
        divisors
    }

    /// The value of an expression that has no variables.
    pub fn constant(&self) -> Option<Number> {
        self.number(&|_| Value::Inexact)
    }

    fn number(&self, value_of: &impl Fn(VarId) -> Value) -> Option<Number> {
        self.evaluate(value_of).number().cloned()
    }

    pub fn evaluate(&self, value_of: &impl Fn(VarId) -> Value) -> Value {
        let number = |result: Option<Number>| result.map_or(Value::Inexact, Value::Number);
        let truth = |result: Option<bool>| result.map_or(Value::Inexact, Value::Truth);
        let both = |a: &Self, b: &Self| a.number(value_of).zip(b.number(value_of));
        let junction = |parts: &[Self], decisive: bool| {
            let truths: Vec<_> = parts.iter().map(|part| part.evaluate(value_of).truth()).collect();
            if truths.contains(&Some(decisive)) {
                return Value::Truth(decisive);
            }
            truth((!truths.contains(&None)).then_some(!decisive))
        };
        match self {
            Self::Number(constant) => Value::Number(constant.clone()),
            Self::Truth(constant) => Value::Truth(*constant),
            Self::Literal(constant, _) => number(constant.clone()),
            Self::Shift(start, shift) => {
                number(start.number(value_of).and_then(|start| shift.apply(&start)))
            }
            Self::Var(variable) => value_of(*variable),
            Self::Negative(inner) => number(inner.number(value_of).map(|inner| -&inner)),
            Self::Sum(parts) => number(
                parts
                    .iter()
                    .try_fold(Number::ZERO, |sum, part| Some(&sum + &part.number(value_of)?)),
            ),
            Self::Product(a, b) => {
                number(both(a, b).map(|(a, b)| &a * &b).filter(|product| !product.is_enormous()))
            }
            Self::Quotient(a, b) => number(
                both(a, b)
                    .and_then(|(a, b)| a.checked_div(&b))
                    .filter(|quotient| !quotient.is_enormous()),
            ),
            Self::Compare(comparison, a, b) => match (a.evaluate(value_of), b.evaluate(value_of)) {
                (Value::Number(a), Value::Number(b)) => Value::Truth(comparison.holds(&a, &b)),
                (Value::Truth(a), Value::Truth(b)) => {
                    Value::Truth((a == b) == (*comparison == Comparison::Equal))
                }
                _ => Value::Inexact,
            },
            Self::Not(inner) => truth(inner.evaluate(value_of).truth().map(|inner| !inner)),
            Self::And(parts) => junction(parts, false),
            Self::Or(parts) => junction(parts, true),
            Self::If(parts) => match parts[0].evaluate(value_of).truth() {
                Some(holds) => parts[if holds { 1 } else { 2 }].evaluate(value_of),
                None => Value::Inexact,
            },
            Self::Extreme(comparison, parts) => {
                let all: Option<Vec<Number>> =
                    parts.iter().map(|part| part.number(value_of)).collect();
                number(all.and_then(|all| {
                    all.into_iter().reduce(|a, b| if comparison.holds(&a, &b) { a } else { b })
                }))
            }
        }
    }
}
