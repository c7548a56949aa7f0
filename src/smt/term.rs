//! Well-sorted terms. They are built only through constructors, which fold constants.

use std::sync::Arc;

use super::{SymbolId, Table};
use crate::values::number::{Comparison, Number, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Bool,
    Int,
    Real,
}

impl Sort {
    /// The value of a symbol that nothing constrains.
    pub fn default_value(self) -> Value {
        if self == Self::Bool { Value::Truth(false) } else { Value::Number(Number::ZERO) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Not,
    And,
    Or,
    Implies,
    Iff,
    Ite,
    Compare(Comparison),
    Add,
    Negate,
    Multiply,
    Divide,
    ToReal,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Truth(bool),
    Number(Number, Sort),
    Symbol(SymbolId, Sort),
    Apply(Operator, Arc<[Term]>),
    Lookup(Arc<Table>, Arc<Term>),
}

impl Term {
    pub const TRUE: Self = Self::Truth(true);
    pub const FALSE: Self = Self::Truth(false);

    pub fn number(number: impl Into<Number>) -> Self {
        let number = number.into();
        let sort = if number.is_whole() { Sort::Int } else { Sort::Real };
        Self::Number(number, sort)
    }

    /// The constant for a value, unless that is irrational.
    pub fn constant(value: &Value, sort: Sort) -> Option<Self> {
        match value {
            Value::Truth(truth) => Some(Self::Truth(*truth)),
            Value::Number(number) => Some(Self::Number(number.clone(), sort)),
            Value::Inexact => None,
        }
    }

    pub fn sort(&self) -> Sort {
        match self {
            Self::Number(_, sort) | Self::Symbol(_, sort) => *sort,
            Self::Apply(Operator::Add | Operator::Negate | Operator::Multiply, parts) => {
                parts[0].sort()
            }
            Self::Apply(Operator::Ite, parts) => parts[1].sort(),
            Self::Apply(Operator::Divide | Operator::ToReal, _) => Sort::Real,
            Self::Lookup(..) => Sort::Int,
            Self::Truth(_) | Self::Apply(..) => Sort::Bool,
        }
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Truth(_) | Self::Number(..))
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Truth(truth) => Self::Truth(!truth),
            Self::Apply(Operator::Not, inner) => inner[0].clone(),
            other => Self::Apply(Operator::Not, [other].into()),
        }
    }

    pub fn and(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::junction(Operator::And, parts)
    }

    pub fn or(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::junction(Operator::Or, parts)
    }

    fn junction(operator: Operator, parts: impl IntoIterator<Item = Self>) -> Self {
        let neutral = operator == Operator::And;
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Self::Truth(truth) if truth == neutral => {}
                Self::Truth(_) => return part,
                Self::Apply(inner, parts) if inner == operator => {
                    kept.extend(parts.iter().cloned())
                }
                _ => kept.push(part),
            }
        }
        match kept.len() {
            0 | 1 => kept.pop().unwrap_or(Self::Truth(neutral)),
            _ => Self::Apply(operator, kept.into()),
        }
    }

    pub fn implies(self, consequence: Self) -> Self {
        match (self, consequence) {
            (Self::Truth(false), _) | (_, Self::Truth(true)) => Self::TRUE,
            (Self::Truth(true), consequence) => consequence,
            (premise, Self::Truth(false)) => premise.negated(),
            (premise, consequence) => Self::Apply(Operator::Implies, [premise, consequence].into()),
        }
    }

    pub fn ite(condition: Self, then: Self, otherwise: Self) -> Self {
        let (then, otherwise) = Self::of_one_sort(then, otherwise);
        match condition {
            Self::Truth(truth) => {
                if truth {
                    then
                } else {
                    otherwise
                }
            }
            _ if then == otherwise => then,
            _ => Self::Apply(Operator::Ite, [condition, then, otherwise].into()),
        }
    }

    /// The part that compares so to all the others. Its size is only quadratic in their number.
    pub fn extreme(comparison: Comparison, parts: &[Self]) -> Self {
        let Some((last, others)) = parts.split_last() else { return Self::number(0) };
        others.iter().enumerate().rev().fold(last.clone(), |later, (index, part)| {
            let beats = |other: &Self| part.clone().compare(comparison, other.clone());
            Self::ite(Self::and(parts[index + 1..].iter().map(beats)), part.clone(), later)
        })
    }

    pub fn equals(self, other: Self) -> Self {
        self.compare(Comparison::Equal, other)
    }

    pub fn compare(self, comparison: Comparison, other: Self) -> Self {
        if self.sort() == Sort::Bool {
            let same = match (self, other) {
                (Self::Truth(truth), term) | (term, Self::Truth(truth)) => {
                    if truth {
                        term
                    } else {
                        term.negated()
                    }
                }
                (a, b) => Self::Apply(Operator::Iff, [a, b].into()),
            };
            return if comparison == Comparison::Equal { same } else { same.negated() };
        }
        match Self::of_one_sort(self, other) {
            (Self::Number(a, _), Self::Number(b, _)) => Self::Truth(comparison.holds(&a, &b)),
            (a, b) if a == b => Self::Truth(comparison.holds(&Number::ZERO, &Number::ZERO)),
            (a, b) => Self::Apply(Operator::Compare(comparison), [a, b].into()),
        }
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        let (mut constant, mut sort, mut kept) = (Number::ZERO, Sort::Int, Vec::new());
        let mut take = |part: Self| match part {
            Self::Number(number, _) => constant = &constant + &number,
            other => kept.push(other),
        };
        for part in parts {
            sort = if part.sort() == Sort::Real { Sort::Real } else { sort };
            match part {
                Self::Apply(Operator::Add, inner) => inner.iter().cloned().for_each(&mut take),
                other => take(other),
            }
        }
        if kept.is_empty() || !constant.is_zero() {
            kept.push(Self::Number(constant, sort));
        }
        let mut kept =
            kept.into_iter().map(|part| if sort == Sort::Real { part.into_real() } else { part });
        match kept.len() {
            1 => kept.next().unwrap_or(Self::number(0)),
            _ => Self::Apply(Operator::Add, kept.collect()),
        }
    }

    pub fn negative(self) -> Self {
        match self {
            Self::Number(number, sort) => Self::Number(-&number, sort),
            Self::Apply(Operator::Negate, inner) => inner[0].clone(),
            other => Self::Apply(Operator::Negate, [other].into()),
        }
    }

    pub fn times(self, factor: Self) -> Self {
        match Self::of_one_sort(self, factor) {
            (Self::Number(a, sort), Self::Number(b, _)) => Self::Number(&a * &b, sort),
            (Self::Number(zero, sort), _) | (_, Self::Number(zero, sort)) if zero.is_zero() => {
                Self::Number(zero, sort)
            }
            (Self::Number(Number::Small(1), _), term)
            | (term, Self::Number(Number::Small(1), _)) => term,
            (a, b) => Self::Apply(Operator::Multiply, [a, b].into()),
        }
    }

    pub fn divided_by(self, divisor: Self) -> Self {
        match (self.into_real(), divisor.into_real()) {
            // A fact rules out a divisor of 0, so any value will do, and this one keeps the term linear.
            (_, Self::Number(Number::Small(0), _)) => Self::Number(Number::ZERO, Sort::Real),
            (Self::Number(a, _), Self::Number(b, _)) => {
                Self::Number(a.checked_div(&b).unwrap_or(a), Sort::Real)
            }
            (dividend, divisor) => Self::Apply(Operator::Divide, [dividend, divisor].into()),
        }
    }

    pub fn into_real(self) -> Self {
        match self {
            Self::Number(number, _) => Self::Number(number, Sort::Real),
            integer if integer.sort() == Sort::Int => {
                Self::Apply(Operator::ToReal, [integer].into())
            }
            other => other,
        }
    }

    /// Solvers differ in how they mix sorts, so every conversion is spelled out.
    fn of_one_sort(a: Self, b: Self) -> (Self, Self) {
        if a.sort() == b.sort() { (a, b) } else { (a.into_real(), b.into_real()) }
    }

    /// Replaces symbols, and folds what that makes constant.
    pub fn substitute(&self, replacement: &impl Fn(SymbolId) -> Option<Self>) -> Self {
        self.rewritten(&|part| match part {
            Self::Symbol(symbol, _) => replacement(*symbol),
            _ => None,
        })
    }

    /// The same for any parts. What has been replaced is not looked into.
    pub fn rewritten(&self, replacement: &impl Fn(&Self) -> Option<Self>) -> Self {
        if let Some(replaced) = replacement(self) {
            return replaced;
        }
        let (operator, parts) = match self {
            Self::Apply(operator, parts) => (*operator, parts),
            Self::Lookup(table, argument) => {
                return argument.rewritten(replacement).looked_up(table);
            }
            leaf => return leaf.clone(),
        };
        let part = |index: usize| parts[index].rewritten(replacement);
        let all = (0..parts.len()).map(part);
        match operator {
            Operator::Not => part(0).negated(),
            Operator::And | Operator::Or => Self::junction(operator, all),
            Operator::Implies => match part(0) {
                Self::Truth(false) => Self::TRUE,
                premise => premise.implies(part(1)),
            },
            Operator::Iff => part(0).equals(part(1)),
            Operator::Ite => Self::ite(part(0), part(1), part(2)),
            Operator::Compare(comparison) => part(0).compare(comparison, part(1)),
            Operator::Add => Self::sum(all),
            Operator::Negate => part(0).negative(),
            Operator::Multiply => part(0).times(part(1)),
            Operator::Divide => part(0).divided_by(part(1)),
            Operator::ToReal => part(0).into_real(),
        }
    }

    /// Calls `visit` on this term and on everything in it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.parts().iter().for_each(|part| part.walk(visit));
    }

    fn parts(&self) -> &[Self] {
        match self {
            Self::Apply(_, parts) => parts,
            Self::Lookup(_, argument) => std::slice::from_ref(argument),
            _ => &[],
        }
    }

    /// The symbols of all the terms, in ascending order.
    pub fn symbols_of<'a>(terms: impl IntoIterator<Item = &'a Self>) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for term in terms {
            term.walk(&mut |part| {
                if let Self::Symbol(symbol, _) = part {
                    symbols.push(*symbol);
                }
            });
        }
        symbols.sort_unstable();
        symbols.dedup();
        symbols
    }

    pub fn symbols(&self) -> Vec<SymbolId> {
        Self::symbols_of([self])
    }

    /// Whether this very term multiplies unknowns or divides by one.
    pub fn is_nonlinear_step(&self) -> bool {
        match self {
            Self::Apply(Operator::Multiply, parts) => !parts.iter().any(Self::is_constant),
            Self::Apply(Operator::Divide, parts) => !parts[1].is_constant(),
            _ => false,
        }
    }

    pub fn is_nonlinear(&self) -> bool {
        self.is_nonlinear_step() || self.parts().iter().any(Self::is_nonlinear)
    }

    pub fn holds(&self, value_of: &impl Fn(SymbolId) -> Value) -> Option<bool> {
        self.evaluate(value_of).truth()
    }

    pub fn evaluate(&self, value_of: &impl Fn(SymbolId) -> Value) -> Value {
        match self {
            Self::Truth(truth) => Value::Truth(*truth),
            Self::Number(number, _) => Value::Number(number.clone()),
            Self::Symbol(symbol, _) => value_of(*symbol),
            Self::Lookup(table, argument) => argument
                .evaluate(value_of)
                .number()
                .map_or(Value::Inexact, |argument| Value::Number(table.apply(argument))),
            Self::Apply(operator, parts) => {
                evaluate(*operator, parts, value_of).unwrap_or(Value::Inexact)
            }
        }
    }
}

fn evaluate(
    operator: Operator,
    parts: &[Term],
    value_of: &impl Fn(SymbolId) -> Value,
) -> Option<Value> {
    let truth = |index: usize| parts[index].holds(value_of);
    let number = |index: usize| match parts[index].evaluate(value_of) {
        Value::Number(number) => Some(number),
        _ => None,
    };
    Some(match operator {
        Operator::Not => Value::Truth(!truth(0)?),
        Operator::And | Operator::Or | Operator::Implies => {
            let decisive = operator != Operator::And;
            let mut is_exact = true;
            for index in 0..parts.len() {
                let is_premise = operator == Operator::Implies && index == 0;
                match truth(index) {
                    Some(truth) if (truth != is_premise) == decisive => {
                        return Some(Value::Truth(decisive));
                    }
                    known => is_exact &= known.is_some(),
                }
            }
            Value::Truth(is_exact.then_some(!decisive)?)
        }
        Operator::Iff => Value::Truth(truth(0)? == truth(1)?),
        Operator::Ite => parts[if truth(0)? { 1 } else { 2 }].evaluate(value_of),
        Operator::Compare(comparison) => Value::Truth(comparison.holds(&number(0)?, &number(1)?)),
        Operator::Add => Value::Number(
            (0..parts.len()).try_fold(Number::ZERO, |sum, index| Some(&sum + &number(index)?))?,
        ),
        Operator::Negate => Value::Number(-&number(0)?),
        Operator::Multiply => Value::Number(&number(0)? * &number(1)?),
        Operator::Divide => {
            Value::Number(number(0)?.checked_div(&number(1)?).unwrap_or(Number::ZERO))
        }
        Operator::ToReal => Value::Number(number(0)?),
    })
}

impl Term {
    /// What the table makes of an integer.
    pub fn looked_up(self, table: &Arc<Table>) -> Self {
        match (self, table.only_offset()) {
            (Self::Number(argument, sort), _) => Self::Number(table.apply(&argument), sort),
            (argument, Some(offset)) => Self::sum([argument, Self::number(offset)]),
            (argument, None) => Self::Lookup(table.clone(), argument.into()),
        }
    }

    /// Each lookup in the term with its table and its argument, an outer one before those in it.
    pub fn lookups(&self) -> Vec<(&Self, &Arc<Table>, &Self)> {
        let mut lookups = Vec::new();
        self.walk(&mut |part| {
            if let Self::Lookup(table, argument) = part {
                lookups.push((part, table, &**argument));
            }
        });
        lookups
    }
}
