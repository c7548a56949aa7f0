//! Bounds that terms put on their symbols, found without a solver. They may be too wide, never too narrow.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::interval::Interval;
use super::{Operator, Sort, SymbolId, Term};
use crate::values::number::{Comparison, Number};

/// Each round is a pass over all terms. Bounds that chase each other would never settle.
const ROUNDS: usize = 8;
/// A longer sum seldom bounds its parts.
const LONGEST_SUM: usize = 8;

#[derive(Default)]
pub(super) struct Ranges {
    /// A truth is 0 or 1.
    known: FxHashMap<SymbolId, Interval>,
    /// The terms that narrowed each symbol, by their places.
    reasons: FxHashMap<SymbolId, Vec<usize>>,
    changes: usize,
    /// The place of a term that cannot hold with the others.
    refuted: Option<usize>,
}

/// A constant plus multiples of terms that are no sums. A lookup stands for its offset alone, so
/// that a day cancels against a day that is counted from it.
struct Sum<'a> {
    constant: Number,
    parts: FxHashMap<&'a Term, Number>,
}

impl<'a> Sum<'a> {
    fn of(terms: &[(&'a Term, i64)]) -> Self {
        let mut sum = Self { constant: Number::ZERO, parts: FxHashMap::default() };
        terms.iter().for_each(|(term, scale)| sum.add(term, &(*scale).into()));
        sum.parts.retain(|_, factor| !factor.is_zero());
        sum
    }

    fn add(&mut self, term: &'a Term, scale: &Number) {
        match term {
            Term::Number(number, _) => return self.constant = &self.constant + &(number * scale),
            Term::Lookup(_, argument) => self.add(argument, scale),
            Term::Apply(operator, parts) => match (operator, &parts[..]) {
                (Operator::Add | Operator::ToReal, _) => {
                    return parts.iter().for_each(|part| self.add(part, scale));
                }
                (Operator::Negate, [inner]) => return self.add(inner, &-scale),
                (
                    Operator::Multiply,
                    [Term::Number(by, _), inner] | [inner, Term::Number(by, _)],
                ) => {
                    return self.add(inner, &(scale * by));
                }
                (Operator::Divide, [inner, Term::Number(by, _)]) => {
                    if let Some(scale) = scale.checked_div(by) {
                        return self.add(inner, &scale);
                    }
                }
                _ => {}
            },
            _ => {}
        }
        let factor = self.parts.entry(term).or_insert(Number::ZERO);
        *factor = &*factor + scale;
    }
}

impl Ranges {
    /// What follows if all the terms hold.
    pub fn of(terms: &[&Term]) -> Self {
        let mut ranges = Self::default();
        for _ in 0..ROUNDS {
            let changes = ranges.changes;
            for (place, term) in terms.iter().enumerate() {
                ranges.assume(term, true, place);
                if ranges.refuted.is_some() {
                    return ranges;
                }
            }
            if ranges.changes == changes {
                break;
            }
        }
        ranges
    }

    pub fn is_refuted(&self) -> bool {
        self.refuted.is_some()
    }

    /// The places of terms that cannot hold together, if the bounds show any.
    pub fn contradiction(&self, terms: &[&Term]) -> Option<BTreeSet<usize>> {
        let (mut open, mut places) = (vec![self.refuted?], BTreeSet::new());
        while let Some(place) = open.pop() {
            if places.insert(place) {
                let symbols = terms[place].symbols();
                open.extend(symbols.iter().filter_map(|symbol| self.reasons.get(symbol)).flatten());
            }
        }
        Some(places)
    }

    pub fn range(&self, term: &Term) -> Interval {
        self.range_without(&Sum::of(&[(term, 1)]), None)
    }

    fn range_without(&self, sum: &Sum<'_>, left_out: Option<&Term>) -> Interval {
        let parts = sum.parts.iter().filter(|(part, _)| Some(**part) != left_out);
        parts.fold(Interval::point(sum.constant.clone()), |range, (part, factor)| {
            range.plus(&self.range_of_part(part).times(factor))
        })
    }

    fn range_of_part(&self, part: &Term) -> Interval {
        match part {
            Term::Symbol(symbol, _) => self.known.get(symbol).cloned().unwrap_or_default(),
            // The rows are not used: which of them a file needs is decided by these bounds.
            Term::Lookup(table, _) => table.offsets(),
            Term::Apply(Operator::Ite, parts) => match self.truth(&parts[0]) {
                Some(truth) => self.range(&parts[if truth { 1 } else { 2 }]),
                None => self.range(&parts[1]).hull(&self.range(&parts[2])),
            },
            _ => Interval::default(),
        }
    }

    /// Whether a condition holds, if that is the same for all values within the bounds.
    pub fn truth(&self, term: &Term) -> Option<bool> {
        let (operator, parts) = match term {
            Term::Truth(truth) => return Some(*truth),
            Term::Symbol(symbol, _) => return Some(!self.known.get(symbol)?.only()?.is_zero()),
            Term::Apply(operator, parts) => (*operator, parts),
            _ => return None,
        };
        match operator {
            Operator::Not => self.truth(&parts[0]).map(|truth| !truth),
            Operator::Implies if parts[0] == parts[1] => Some(true),
            Operator::And | Operator::Or | Operator::Implies => {
                let mut all = Some(operator == Operator::And);
                for (part, decisive) in decisive_parts(operator, parts) {
                    match self.truth(part) {
                        Some(truth) if truth == decisive => return Some(operator != Operator::And),
                        Some(_) => {}
                        None => all = None,
                    }
                }
                all
            }
            Operator::Iff if parts[0] == parts[1] => Some(true),
            Operator::Iff => Some(self.truth(&parts[0])? == self.truth(&parts[1])?),
            Operator::Ite => self.truth(&parts[if self.truth(&parts[0])? { 1 } else { 2 }]),
            Operator::Compare(comparison) => self
                .range_without(&Sum::of(&[(&parts[0], 1), (&parts[1], -1)]), None)
                .compared_to_zero(comparison),
            _ => None,
        }
    }

    fn assume(&mut self, term: &Term, truth: bool, place: usize) {
        if let Some(known) = self.truth(term) {
            self.refuted = self.refuted.or((known != truth).then_some(place));
            return;
        }
        match term {
            Term::Symbol(symbol, _) => {
                self.narrow(*symbol, &Interval::point(i64::from(truth).into()), place);
            }
            Term::Apply(Operator::Not, inner) => self.assume(&inner[0], !truth, place),
            Term::Apply(operator @ (Operator::And | Operator::Or | Operator::Implies), parts) => {
                let parts = decisive_parts(*operator, parts);
                if truth == (*operator == Operator::And) {
                    return parts.for_each(|(part, decisive)| self.assume(part, !decisive, place));
                }
                let open: Vec<_> = parts.filter(|(part, _)| self.truth(part).is_none()).collect();
                if let [(part, decisive)] = open[..] {
                    self.assume(part, decisive, place);
                }
            }
            Term::Apply(Operator::Iff, sides) => {
                for (side, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
                    if let Some(known) = self.truth(other) {
                        self.assume(side, known == truth, place);
                    }
                }
            }
            Term::Apply(Operator::Compare(comparison), sides) => {
                self.assume_comparison(*comparison, sides, truth, place);
            }
            _ => {}
        }
    }

    fn assume_comparison(&mut self, by: Comparison, sides: &[Term], truth: bool, place: usize) {
        let allows = |sign: i64| by.holds(&sign.into(), &Number::ZERO) == truth;
        let gap = i64::from(!allows(0) && sides[0].sort() == Sort::Int);
        let difference = Interval {
            low: (!allows(-1)).then(|| gap.into()),
            high: (!allows(1)).then(|| (-gap).into()),
        };
        let sum = Sum::of(&[(&sides[0], 1), (&sides[1], -1)]);
        if sum.parts.len() > LONGEST_SUM {
            return;
        }
        // All are worked out before any is noted, so that the order of the parts plays no role.
        let bound = |(part, factor): (&&Term, &Number)| {
            let Term::Symbol(symbol, sort) = part else { return None };
            let rest = self.range_without(&sum, Some(part)).times(&Number::from(-1));
            let range = difference.plus(&rest).times(&Number::ONE.checked_div(factor)?);
            Some((*symbol, if *sort == Sort::Int { range.whole() } else { range }))
        };
        for (symbol, range) in sum.parts.iter().filter_map(bound).collect::<Vec<_>>() {
            self.narrow(symbol, &range, place);
        }
    }

    fn narrow(&mut self, symbol: SymbolId, range: &Interval, place: usize) {
        let known = self.known.entry(symbol).or_default();
        let narrower = known.overlap(range);
        if narrower != *known {
            self.refuted = self.refuted.or(narrower.is_empty().then_some(place));
            *known = narrower;
            self.reasons.entry(symbol).or_default().push(place);
            self.changes += 1;
        }
    }
}

/// Each part of `and`, `or` or `=>`, with the truth by which it alone decides the whole.
fn decisive_parts(operator: Operator, parts: &[Term]) -> impl Iterator<Item = (&Term, bool)> {
    let is_decisive =
        move |index| operator == Operator::Or || operator == Operator::Implies && index == 1;
    parts.iter().enumerate().map(move |(index, part)| (part, is_decisive(index)))
}
