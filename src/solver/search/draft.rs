//! Soft goals, and how one of them is granted in a frame.

use super::solution::Solution;
use crate::smt::{Linear, Model, Operator, Sort, SymbolId, Term};
use crate::solver::{Answered, Frame};
use crate::values::number::{Comparison, Number, Value};

/// What can be made larger than this is taken to have no bound: millions of years, in days.
pub(crate) const FAR: i64 = 1_000_000_000;

/// Soft goals are granted in order, each as far as those before it allow.
#[derive(Clone, Debug)]
pub(crate) enum SoftGoal {
    True(Term),
    /// As small as possible or, without a lower bound, nearest to the origin.
    Earliest(Term),
    NearZero(Term),
}

impl SoftGoal {
    pub(super) fn term(&self) -> &Term {
        let (Self::True(term) | Self::Earliest(term) | Self::NearZero(term)) = self;
        term
    }

    pub(super) fn map(&self, change: impl FnOnce(&Term) -> Term) -> Self {
        match self {
            Self::True(term) => Self::True(change(term)),
            Self::Earliest(term) => Self::Earliest(change(term)),
            Self::NearZero(term) => Self::NearZero(change(term)),
        }
    }
}

/// A solution while it is being improved.
pub(super) struct Draft<'a> {
    pub start: &'a Solution,
    pub changes: Model,
}

impl Draft<'_> {
    pub(super) fn evaluate(&self, term: &Term) -> Value {
        term.evaluate(&|symbol| self.value(symbol))
    }

    pub(super) fn value(&self, symbol: SymbolId) -> Value {
        self.changes.get(&symbol).cloned().unwrap_or_else(|| self.start.value(symbol))
    }

    pub(super) fn number(&self, term: &Term) -> Number {
        self.evaluate(term).number().cloned().unwrap_or(Number::ZERO)
    }

    pub(super) fn pin(&self, term: &Term) -> Term {
        Term::constant(&self.evaluate(term), term.sort())
            .map_or(Term::TRUE, |value| term.clone().equals(value))
    }

    /// Moves to a model of the frame and the demands, if there is one.
    fn reach(&mut self, frame: &mut Frame<'_>, demands: Vec<Term>) -> Answered<bool> {
        Ok(frame.solve(demands)?.map(|model| self.changes.extend(model)).is_some())
    }

    /// How many of the terms hold, counted from the first.
    pub(super) fn met(&self, truths: &[Term]) -> usize {
        truths.iter().take_while(|term| self.evaluate(term) == Value::Truth(true)).count()
    }

    /// Soft goals that can hold together would each be granted in turn, so one question serves for all.
    pub(super) fn meet_more(&mut self, frame: &mut Frame<'_>, truths: &[Term]) -> Answered<()> {
        let (met, mut length) = (self.met(truths), truths.len());
        while met > 0 && length > met && !self.reach(frame, truths[..length].to_vec())? {
            length = met.midpoint(length);
        }
        Ok(())
    }

    /// Whether the first has failed, and all that fail now would. Under a cap, that can be hundreds.
    pub(super) fn can_meet_no_more(
        &self,
        frame: &mut Frame<'_>,
        truths: &[Term],
    ) -> Answered<bool> {
        let is_unmet = |term: &&Term| self.evaluate(term) != Value::Truth(true);
        let unmet: Vec<Term> = truths.iter().filter(is_unmet).cloned().collect();
        Ok(unmet.len() > 2
            && self.met(truths) == 0
            && frame.solve(vec![Term::or(unmet)])?.is_none())
    }

    /// Makes a term as small as it can be, but no smaller than `floor`.
    fn lower(&mut self, frame: &mut Frame<'_>, term: &Term, mut floor: Number) -> Answered<()> {
        // Solvers tend to stop at a bound, so "one less" is tried between the halvings.
        for step in 0.. {
            let current = self.number(term);
            if current <= floor {
                break;
            }
            let bound = match step {
                0 => floor.clone(),
                _ if step % 2 == 1 => &current - &Number::ONE,
                _ => (&floor + &current).checked_div(&2.into()).unwrap_or(Number::ZERO).floor(),
            };
            let range = vec![
                bounded(term, Comparison::AtLeast, &floor),
                bounded(term, Comparison::AtMost, &bound),
            ];
            if !self.reach(frame, range)? {
                floor = &bound + &Number::ONE;
            }
        }
        Ok(())
    }

    /// The first value from the origin on or, if there is none, the last before it.
    fn approach(&mut self, frame: &mut Frame<'_>, term: &Term, origin: &Number) -> Answered<()> {
        if self.number(term) >= *origin
            || self.reach(frame, vec![bounded(term, Comparison::AtLeast, origin)])?
        {
            return self.lower(frame, term, origin.clone());
        }
        self.lower(frame, &term.clone().negative(), -origin)
    }

    pub(super) fn grant(
        &mut self,
        frame: &mut Frame<'_>,
        soft_goal: &SoftGoal,
        origin: &Number,
    ) -> Answered<()> {
        let below = |term: &Term, bound: &Number| vec![bounded(term, Comparison::Less, bound)];
        match soft_goal {
            SoftGoal::True(term) => self.reach(frame, vec![term.clone()]).map(drop),
            SoftGoal::NearZero(term) => self.approach(frame, term, &Number::ZERO),
            SoftGoal::Earliest(term) => {
                let far = origin - &FAR.into();
                if !self.reach(frame, below(term, &self.number(term)))? {
                    Ok(())
                } else if self.number(term) >= *origin
                    && frame.solve(below(term, origin))?.is_none()
                    || frame.solve(below(term, &far))?.is_some()
                {
                    self.approach(frame, term, origin)
                } else {
                    self.lower(frame, term, far)
                }
            }
        }
    }

    /// Grants a soft goal about the only symbol of the terms by trying the values at which they can change.
    pub(super) fn grant_directly(
        &mut self,
        terms: &[Term],
        soft_goal: &SoftGoal,
        origin: &Number,
    ) -> Option<()> {
        let [symbol] = Term::symbols_of(terms.iter().chain([soft_goal.term()]))[..] else {
            return None;
        };
        let origin =
            if matches!(soft_goal, SoftGoal::NearZero(_)) { &Number::ZERO } else { origin };
        let distance = Linear::difference(soft_goal.term(), &Term::number(origin.clone()))?;
        let (_, at_origin) = distance.root().filter(|_| {
            distance.factors.values().eq([&Number::ONE]) && soft_goal.term().sort() == Sort::Int
        })?;
        let mut comparisons = Vec::new();
        terms.iter().for_each(|term| {
            term.walk(&mut |part| {
                if let Term::Apply(Operator::Compare(_), sides) = part {
                    comparisons.push(Linear::difference(&sides[0], &sides[1]));
                }
            });
        });
        let roots = comparisons
            .into_iter()
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .filter_map(|side| Some(side.root()?.1.floor()));
        let mut candidates: Vec<Number> = roots
            .chain([at_origin.clone()])
            .flat_map(|root| [-1, 0, 1].map(|step| &root + &step.into()))
            .collect();
        candidates.sort_unstable();
        candidates.dedup();
        let lowest = candidates.first()?.clone();
        candidates.retain(|value| {
            terms.iter().all(|term| term.holds(&|_| Value::Number(value.clone())) == Some(true))
        });
        let chosen = match candidates.first()? {
            least if *least != lowest && matches!(soft_goal, SoftGoal::Earliest(_)) => least,
            _ => candidates.iter().find(|value| **value >= at_origin).or(candidates.last())?,
        };
        self.changes.insert(symbol, Value::Number(chosen.clone()));
        Some(())
    }
}

pub(super) fn bounded(term: &Term, comparison: Comparison, bound: &Number) -> Term {
    term.clone().compare(comparison, Term::number(bound.clone()))
}
