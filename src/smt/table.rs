//! Functions from integers to integers that add an offset, which a table gives.

use std::hash::{Hash, Hasher};
use std::ops::{Range, RangeInclusive};

use super::interval::Interval;
use crate::values::number::Number;

/// `x + offset(x)`. It never falls as `x` grows. Before its first row and after its last, the offset stays the same.
#[derive(Debug)]
pub(crate) struct Table {
    /// Ready to print. It tells the tables of a theory apart.
    pub name: String,
    /// The comment over its definition.
    pub note: String,
    /// Each argument from which on another offset applies, in ascending order. There is at least one.
    rows: Vec<(i64, i64)>,
    offsets: RangeInclusive<i64>,
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Table {}

impl Hash for Table {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

/// An integer in SMT-LIB.
pub(super) fn integer(number: i64) -> String {
    if number < 0 { format!("(- {})", number.unsigned_abs()) } else { number.to_string() }
}

impl Table {
    pub fn new(name: String, note: String, mut rows: Vec<(i64, i64)>) -> Self {
        rows.dedup_by_key(|(_, offset)| *offset);
        let offsets = || rows.iter().map(|(_, offset)| *offset);
        let offsets = offsets().min().unwrap_or_default()..=offsets().max().unwrap_or_default();
        Self { name, note, rows, offsets }
    }

    pub fn row_of(&self, argument: &Number) -> usize {
        self.rows.partition_point(|(from, _)| Number::from(*from) <= *argument).saturating_sub(1)
    }

    pub fn last_row(&self) -> usize {
        self.rows.len() - 1
    }

    /// The arguments and the offset of a row that is neither the first nor the last.
    pub(super) fn row(&self, row: usize) -> (Range<i64>, i64) {
        (self.rows[row].0..self.rows[row + 1].0, self.rows[row].1)
    }

    pub(super) fn offsets(&self) -> Interval {
        Interval::between(*self.offsets.start(), *self.offsets.end())
    }

    /// The offset, if it is the same for every argument.
    pub fn only_offset(&self) -> Option<i64> {
        (self.rows.len() == 1).then_some(self.rows[0].1)
    }

    pub fn apply(&self, argument: &Number) -> Number {
        argument + &self.rows[self.row_of(argument)].1.into()
    }

    /// The condition that `argument` falls in these rows.
    pub fn covers(&self, rows: &RangeInclusive<usize>, argument: &str) -> String {
        let from = |row: usize| integer(self.rows[row].0);
        match (*rows.start(), *rows.end() + 1) {
            (0, end) if end == self.rows.len() => "true".into(),
            (0, end) => format!("(< {argument} {})", from(end)),
            (start, end) if end == self.rows.len() => format!("(>= {argument} {})", from(start)),
            (start, end) => {
                format!("(and (>= {argument} {}) (< {argument} {}))", from(start), from(end))
            }
        }
    }

    /// The condition that `result` is as far from `argument` as some row says.
    pub fn bounds(&self, argument: &str, result: &str) -> String {
        let [least, most] = [*self.offsets.start(), *self.offsets.end()].map(integer);
        format!("(and (>= {result} (+ {argument} {least})) (<= {result} (+ {argument} {most})))")
    }

    /// What one row says. Solvers are far quicker with such clauses than with a tree of `ite`s.
    pub fn rule(&self, row: usize, argument: &str, result: &str) -> String {
        let (covered, offset) = (self.covers(&(row..=row), argument), integer(self.rows[row].1));
        format!("(=> {covered} (= {result} (+ {argument} {offset})))")
    }
}
