//! Keeps tables out of the solver until a model shows that it needs some rows of them.
//!
//! The solver sees each lookup as an unknown within the table's bounds. That allows more than the
//! table does, so `unsat` stands. A model counts only if it holds with the real tables.

use std::fmt::Write;
use std::ops::RangeInclusive;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::smt::{Operator, Printer, Sort, StandIns, Table, Term};
use crate::values::number::{Comparison, Number};

/// How many rows on each side of an argument the solver is told at first.
const FIRST_REACH: usize = 3;

struct Lookup {
    term: Term,
    table: Arc<Table>,
    /// The runs of rows that the solver has been told.
    told: Vec<RangeInclusive<usize>>,
    reach: usize,
}

/// The argument and the result of a lookup in a model.
pub(super) type Guess = [Number; 2];

#[derive(Default)]
pub(super) struct LazyTables {
    all: Vec<Lookup>,
    /// The names of the results, and of whatever else the solver is not to see.
    pub stand_ins: StandIns,
    ordered: FxHashSet<(usize, usize)>,
}

fn names(index: usize) -> [String; 2] {
    [format!("from!{index}"), format!("to!{index}")]
}

/// The term that this one never falls with, and that alone decides it.
fn counted_from(term: &Term) -> Option<&Term> {
    match term {
        Term::Lookup(_, argument) => Some(argument),
        Term::Apply(Operator::Add, summands) => match &summands[..] {
            [start, Term::Number(..)] => Some(start),
            _ => None,
        },
        _ => None,
    }
}

/// An integer term, and a number that it is at most or at least.
fn bound(term: &Term) -> Option<(&Term, Comparison, Number)> {
    let Term::Apply(Operator::Compare(comparison), sides) = term else { return None };
    let [bounded, Term::Number(bound, Sort::Int)] = &sides[..] else { return None };
    match comparison {
        Comparison::AtMost | Comparison::AtLeast => Some((bounded, *comparison, bound.clone())),
        Comparison::Less => Some((bounded, Comparison::AtMost, bound - &Number::ONE)),
        Comparison::Greater => Some((bounded, Comparison::AtLeast, bound + &Number::ONE)),
        _ => None,
    }
}

impl LazyTables {
    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn print(&self, printer: Printer<'_>, term: &Term, out: &mut String) {
        printer.term_with(term, &self.stand_ins, out);
    }

    /// Declares the lookups in a term that are new.
    pub fn declare(&mut self, printer: Printer<'_>, term: &Term, out: &mut String) {
        // Inner lookups come first.
        for (lookup, table, argument) in term.lookups().into_iter().rev() {
            if self.stand_ins.contains_key(lookup) {
                continue;
            }
            let [from, to] = names(self.all.len());
            let _ = write!(
                out,
                "(declare-const {from} Int)\n(declare-const {to} Int)\n(assert (= {from} "
            );
            self.print(printer, argument, out);
            let _ = writeln!(out, "))\n(assert {})", table.bounds(&from, &to));
            self.stand_ins.insert(lookup.clone(), to);
            self.all.push(Lookup {
                term: lookup.clone(),
                table: table.clone(),
                told: Vec::new(),
                reach: FIRST_REACH,
            });
        }
    }

    /// The bounds on lookups that follow from the terms' bounds on what they count from. Without them,
    /// a solver goes through the rows again for each day that a lookup bounds.
    pub fn implied_bounds(&self, terms: &[Term]) -> Vec<Term> {
        let mut bounds: FxHashMap<&Term, Vec<(Comparison, Number)>> = FxHashMap::default();
        for (bounded, side, bound) in terms.iter().filter(|_| !self.is_empty()).filter_map(bound) {
            bounds.entry(bounded).or_default().push((side, bound));
        }
        let mut implied = Vec::new();
        for Lookup { term, .. } in &self.all {
            for start in std::iter::successors(counted_from(term), |inner| counted_from(inner)) {
                for (side, bound) in bounds.get(start).into_iter().flatten() {
                    let at_bound =
                        |part: &Term| (part == start).then(|| Term::number(bound.clone()));
                    implied.push(term.clone().compare(*side, term.rewritten(&at_bound)));
                }
            }
        }
        implied
    }

    /// The names whose values make up the guesses.
    pub fn unknowns(&self) -> Vec<String> {
        (0..self.all.len()).flat_map(names).collect()
    }

    /// Assertions that rule out the wrong guesses, and a condition that keeps each argument near its
    /// guess, in rows that are told. `None` if no guess is wrong in a way that is not ruled out yet.
    pub fn correct(&mut self, guesses: &[Guess]) -> Option<(String, String)> {
        self.all.iter().zip(guesses).find(|(lookup, [argument, result])| {
            lookup.table.apply(argument) != *result && lookup.told_around(argument).is_none()
        })?;
        let (mut lessons, mut nearby) = (self.keep_order(guesses), String::new());
        for (index, (lookup, [argument, result])) in self.all.iter_mut().zip(guesses).enumerate() {
            let [from, to] = names(index);
            let row = lookup.table.row_of(argument);
            let is_wrong = lookup.table.apply(argument) != *result;
            let rows = lookup
                .told_around(argument)
                .unwrap_or_else(|| lookup.tell(row, [&from, &to], is_wrong, &mut lessons));
            nearby.extend([" ", &lookup.table.covers(&rows, &from)]);
        }
        Some((lessons, format!("(and true{nearby})")))
    }

    /// A greater argument never has a smaller result. One such lesson can stand for a whole table.
    fn keep_order(&mut self, guesses: &[Guess]) -> String {
        let mut lessons = String::new();
        for (a, first) in guesses.iter().enumerate() {
            let is_overtaken = |b: &usize| {
                first[0] <= guesses[*b][0]
                    && first[1] > guesses[*b][1]
                    && self.all[a].table == self.all[*b].table
            };
            if let Some(b) =
                (0..guesses.len()).find(is_overtaken).filter(|b| self.ordered.insert((a, *b)))
            {
                let ([from, to], [later_from, later_to]) = (names(a), names(b));
                let _ = writeln!(
                    lessons,
                    "(assert (=> (<= {from} {later_from}) (<= {to} {later_to})))"
                );
            }
        }
        lessons
    }
}

impl Lookup {
    fn told_around(&self, argument: &Number) -> Option<RangeInclusive<usize>> {
        let row = self.table.row_of(argument);
        self.told.iter().find(|told| told.contains(&row)).cloned()
    }

    /// Tells the rows around one that is not told yet, and returns them.
    fn tell(
        &mut self,
        row: usize,
        [from, to]: [&str; 2],
        is_wrong: bool,
        out: &mut String,
    ) -> RangeInclusive<usize> {
        let after = self.told.iter().map(|told| told.end() + 1).filter(|next| *next <= row);
        let before =
            self.told.iter().filter(|told| *told.start() > row).map(|told| told.start() - 1);
        let first = after.fold(row.saturating_sub(self.reach), usize::max);
        let last = before.fold((row + self.reach).min(self.table.last_row()), usize::min);
        for row in first..=last {
            let _ = writeln!(out, "(assert {})", self.table.rule(row, from, to));
        }
        self.told.push(first..=last);
        if is_wrong {
            self.reach = (2 * self.reach).min(self.table.last_row());
        }
        first..=last
    }
}
