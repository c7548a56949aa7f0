//! Functions from integers to integers that add an offset, which a table gives.

use std::fmt::Write;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Printer, Term};
use crate::number::Number;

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
fn integer(number: i64) -> String {
    let mut text = String::new();
    Printer(&[]).term(&Term::number(number), &mut text);
    text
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

    /// A balanced tree of cases over the rows, with what `leaf` makes of each offset.
    pub fn cases(
        &self,
        rows: RangeInclusive<usize>,
        argument: &str,
        leaf: &impl Fn(String) -> String,
        out: &mut String,
    ) {
        let (first, last) = rows.into_inner();
        if first == last {
            return out.push_str(&leaf(integer(self.rows[first].1)));
        }
        let middle = (first + last).div_ceil(2);
        let _ = write!(out, "(ite (< {argument} {}) ", integer(self.rows[middle].0));
        self.cases(first..=middle - 1, argument, leaf, out);
        out.push(' ');
        self.cases(middle..=last, argument, leaf, out);
        out.push(')');
    }

    /// The table has several rows.
    pub(super) fn definition(&self, out: &mut String) {
        let mut body = String::new();
        self.cases(0..=self.last_row(), "x", &|offset| offset, &mut body);
        let _ = write!(out, "(define-fun {} ((x Int)) Int (+ x", self.name);
        let cases: Vec<&str> = body.split("(ite ").skip(1).collect();
        for line in cases.chunks(4) {
            let _ = write!(out, "\n  (ite {}", line.join("(ite ").trim_end());
        }
        out.push_str("))\n");
    }
}

impl Term {
    /// What the table makes of an integer.
    pub fn looked_up(self, table: &Arc<Table>) -> Self {
        match (self, &table.rows[..]) {
            (Self::Number(argument, sort), _) => Self::Number(table.apply(&argument), sort),
            (argument, [(_, offset)]) => Self::sum([argument, Self::number(*offset)]),
            (argument, _) => Self::Lookup(table.clone(), argument.into()),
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
