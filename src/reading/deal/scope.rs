//! What the names of a reading stand for, and what a formula over them comes to.

use rustc_hash::FxHashMap;

use super::formulas;
use super::kinds::{self, Kind};
use super::model::{self, Measure, Place, Reading, Role, Said, Tie, Variable};
use super::quantity::Operation;
use crate::blocks::formula::{Formula, Shape};
use crate::values::calendar::{Period, TimeUnit};
use crate::values::parse::Value;
use crate::values::parse::literal::Literal;

/// How many terms and roles may stand on one another. It also ends a circle.
const DEEPEST: usize = 12;
/// The most characters of a formula, once its names are written out.
const LONGEST: usize = 20_000;

pub(crate) struct Scope<'a> {
    pub reading: &'a Reading,
    names: FxHashMap<String, Named<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Named<'a> {
    Place(&'a Place),
    /// With the index of the tie that defines it.
    Variable(&'a Variable, Option<usize>),
    Role(&'a Role),
}

impl<'a> Scope<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let left_sides = reading.ties.iter().enumerate().rev();
        let definitions: FxHashMap<&str, usize> = left_sides
            .filter_map(|(index, tie)| Some((tie.holds.split_once(" = ")?.0, index)))
            .collect();
        let roles =
            reading.roles.iter().map(|(name, it)| (name.replace('-', "_"), Named::Role(it)));
        let variables = reading.variables.iter().map(|variable| {
            let definition = definitions.get(variable.name.as_str()).copied();
            (variable.name.clone(), Named::Variable(variable, definition))
        });
        let places = reading.places.iter().map(|place| (place.name.clone(), Named::Place(place)));
        Self { reading, names: roles.chain(variables).chain(places).collect() }
    }

    pub fn get(&self, name: &str) -> Option<Named<'a>> {
        self.names.get(name).copied()
    }

    /// The formula that a term or a role stands for.
    pub fn meaning(&self, named: Named<'a>) -> Option<&'a str> {
        match named {
            Named::Place(_) => None,
            Named::Variable(_, tie) => Some(self.reading.ties[tie?].holds.split_once(" = ")?.1),
            Named::Role(role) => role.formula.as_deref(),
        }
    }

    /// Whether a tie gives a term its value.
    pub fn is_definition(&self, tie: usize) -> bool {
        let left = self.reading.ties[tie].holds.split_once(" = ").map(|(left, _)| self.get(left));
        matches!(left, Some(Some(Named::Variable(_, Some(own)))) if own == tie)
    }

    /// The formula with each name written out for which `name_of` has none. An error is a sentence.
    pub fn written_out(
        &self,
        text: &str,
        name_of: &mut impl FnMut(Named<'a>) -> Option<String>,
    ) -> Result<String, String> {
        self.written_out_within(text, name_of, DEEPEST)
    }

    fn written_out_within(
        &self,
        text: &str,
        name_of: &mut impl FnMut(Named<'a>) -> Option<String>,
        depth: usize,
    ) -> Result<String, String> {
        let mut length = 0;
        formulas::rewritten(text, |name| {
            let named = self.get(name).ok_or(format!("`{name}` is no place and no role."))?;
            if let Some(name) = name_of(named) {
                return Ok(name);
            }
            let meaning = self.meaning(named).ok_or(format!("`{name}` has no value."))?;
            let depth = depth.checked_sub(1).ok_or(format!("`{name}` depends on itself."))?;
            let meaning = self.written_out_within(meaning, name_of, depth)?;
            length += meaning.len();
            match meaning.contains([' ', '+', '-', '*', '/']) {
                _ if length > LONGEST => Err("Written out, the formula is too long.".into()),
                true => Ok(format!("({meaning})")),
                false => Ok(meaning),
            }
        })
    }

    /// The kind of a formula, and the formula as the block language needs it: see [`kinds::checked`].
    ///
    /// Roles are written out, and so are terms for a period, since a period is no variable.
    pub fn checked(&self, text: &str) -> Result<(Kind, String), String> {
        let written = self.written_out(text, &mut |named| match named {
            Named::Place(place) => Some(place.name.clone()),
            Named::Variable(it, _) if it.measure != Measure::Period => Some(it.name.clone()),
            _ => None,
        })?;
        kinds::checked(&written, &|name| match self.get(name)? {
            Named::Place(place) => Some(Kind::of(&place.said)),
            Named::Variable(variable, _) => Some(Kind::measuring(variable.measure)),
            Named::Role(_) => None,
        })
    }

    /// The formula over places alone.
    pub fn over_places(&self, text: &str) -> Result<String, String> {
        self.written_out(text, &mut |named| match named {
            Named::Place(place) => Some(place.name.clone()),
            _ => None,
        })
    }

    /// The places that a formula rests on, through its terms and roles, as far as it can be read.
    pub fn places(&self, text: &str) -> Vec<&'a Place> {
        let mut places: Vec<&Place> = Vec::new();
        let _ = self.written_out(text, &mut |named| {
            let Named::Place(place) = named else { return None };
            if places.iter().all(|known| known.name != place.name) {
                places.push(place);
            }
            Some(place.name.clone())
        });
        places
    }

    /// Whether a tie and all the roles that it rests on leave no doubt.
    pub fn is_certain(&self, tie: &Tie) -> bool {
        let mut is_certain = tie.is_certain;
        let _ = self.written_out(&tie.holds, &mut |named| {
            is_certain &= !matches!(named, Named::Role(role) if !role.is_certain);
            matches!(named, Named::Place(_)).then(String::new)
        });
        is_certain
    }

    /// What a formula comes to. It is for words only: whether a tie holds is for the solver to say.
    pub fn value(&self, text: &str) -> Option<Value> {
        self.value_of(&formulas::parse(&self.over_places(text).ok()?).ok()?)
    }

    fn value_of(&self, formula: &Formula) -> Option<Value> {
        let all = |operation: Operation, parts: &[Formula]| {
            let (first, rest) = parts.split_first()?;
            rest.iter().try_fold(self.value_of(first)?, |so_far, part| match &part.shape {
                Shape::Negative(inner) if operation == Operation::Sum => {
                    combined(Operation::Difference, so_far, self.value_of(inner)?)
                }
                _ => combined(operation, so_far, self.value_of(part)?),
            })
        };
        match &formula.shape {
            Shape::Number(number) => Some(Value::Count(number.clone())),
            Shape::Literal(literal) => Some(match literal.clone() {
                Literal::Date(date) => Value::Date(date),
                Literal::Period(period) => Value::Period(period),
                Literal::Money(amount, currency) => Value::Money(amount, currency),
                Literal::Percent(share) => Value::Percent(share),
            }),
            Shape::Name(path) => match self.get(&path.head.name)? {
                Named::Place(Place { said: Said::Value(value), .. }) => Some(value.clone()),
                _ => None,
            },
            Shape::Sum(parts) => all(Operation::Sum, parts),
            Shape::Product(a, b) => {
                combined(Operation::Product, self.value_of(a)?, self.value_of(b)?)
            }
            Shape::Quotient(a, b) => {
                combined(Operation::Quotient, self.value_of(a)?, self.value_of(b)?)
            }
            Shape::Call(path, parts) if path.head.name == "min" => all(Operation::Least, parts),
            Shape::Call(path, parts) if path.head.name == "max" => all(Operation::Greatest, parts),
            _ => None,
        }
    }
}

/// As in the block language, a plain number fits any unit, and two dates differ by days.
fn combined(operation: Operation, left: Value, right: Value) -> Option<Value> {
    let like = |plain: &Value, other: &Value| match (plain, Measure::of(other)) {
        (Value::Count(number), Measure::Money(currency)) => Value::Money(number.clone(), currency),
        (Value::Percent(_), Measure::Count) => {
            model::number(plain).cloned().map_or_else(|| plain.clone(), Value::Count)
        }
        _ => plain.clone(),
    };
    match (&left, &right) {
        (Value::Date(end), Value::Date(start)) if operation == Operation::Difference => {
            let count = end.duration_since(*start).as_hours() / 24;
            Some(Value::Period(Period { count, unit: TimeUnit::Day }))
        }
        (Value::Period(_), Value::Date(_)) if operation == Operation::Sum => {
            operation.apply(&right, &left)
        }
        (Value::Date(_), _) => operation.apply(&left, &right),
        (Value::Period(_), _) | (_, Value::Period(_)) => of_periods(operation, &left, &right),
        _ if matches!(operation, Operation::Product | Operation::Quotient) => {
            operation.apply(&left, &right)
        }
        _ => operation.apply(&like(&left, &right), &like(&right, &left)),
    }
}

/// Periods in one unit are reckoned with by their counts.
fn of_periods(operation: Operation, left: &Value, right: &Value) -> Option<Value> {
    let split = |value: &Value| match value {
        Value::Period(period) => {
            let Period { count, unit } = period.in_smallest_unit();
            (Value::Count(count.into()), Some(unit))
        }
        other => (other.clone(), None),
    };
    let ((left, one), (right, other)) = (split(left), split(right));
    if one.zip(other).is_some_and(|(one, other)| one != other) {
        return None;
    }
    match combined(operation, left, right)? {
        Value::Count(count) if operation != Operation::Quotient || other.is_none() => {
            let count = count.to_i64().filter(|count| count.abs() < 1_000_000)?;
            Some(Value::Period(Period { count, unit: one.or(other)? }))
        }
        other => Some(other),
    }
}
