//! Turns a solver's arbitrary model into the one that a person would have picked.

use std::rc::Rc;

use super::simplify::{independent, propagate};
use super::{Answer, Question, Search, Solution};
use crate::smt::{Linear, Model, Operator, Sort, SymbolId, Term};
use crate::solver::{Answered, Failure, Frame};
use crate::values::number::{Comparison, Number, Value};

/// What can be made larger than this is taken to have no bound: millions of years, in days.
pub(crate) const FAR: i64 = 1_000_000_000;
const ROUNDS: usize = 4;

/// Soft goals are granted in order, each as far as those before it allow.
#[derive(Clone, Debug)]
pub(crate) enum SoftGoal {
    True(Term),
    /// As small as possible or, without a lower bound, nearest to the origin.
    Earliest(Term),
    NearZero(Term),
}

impl SoftGoal {
    fn term(&self) -> &Term {
        let (Self::True(term) | Self::Earliest(term) | Self::NearZero(term)) = self;
        term
    }

    fn map(&self, change: impl FnOnce(&Term) -> Term) -> Self {
        match self {
            Self::True(term) => Self::True(change(term)),
            Self::Earliest(term) => Self::Earliest(change(term)),
            Self::NearZero(term) => Self::NearZero(change(term)),
        }
    }
}

/// A solution while it is being improved.
struct Draft<'a> {
    start: &'a Solution,
    changes: Model,
}

impl Draft<'_> {
    fn evaluate(&self, term: &Term) -> Value {
        term.evaluate(&|symbol| {
            self.changes.get(&symbol).cloned().unwrap_or_else(|| self.start.value(symbol))
        })
    }

    fn number(&self, term: &Term) -> Number {
        self.evaluate(term).number().cloned().unwrap_or(Number::ZERO)
    }

    fn pin(&self, term: &Term) -> Term {
        Term::constant(&self.evaluate(term), term.sort())
            .map_or(Term::TRUE, |value| term.clone().equals(value))
    }

    /// Moves to a model of the frame and the demands, if there is one.
    fn reach(&mut self, frame: &mut Frame<'_>, demands: Vec<Term>) -> Answered<bool> {
        Ok(frame.solve(demands)?.map(|model| self.changes.extend(model)).is_some())
    }

    /// How many of the terms hold, counted from the first.
    fn met(&self, truths: &[Term]) -> usize {
        truths.iter().take_while(|term| self.evaluate(term) == Value::Truth(true)).count()
    }

    /// Soft goals that can hold together would each be granted in turn, so one question serves for all.
    fn meet_more(&mut self, frame: &mut Frame<'_>, truths: &[Term]) -> Answered<()> {
        let (met, mut length) = (self.met(truths), truths.len());
        while met > 0 && length > met && !self.reach(frame, truths[..length].to_vec())? {
            length = met.midpoint(length);
        }
        Ok(())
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

    fn grant(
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
    fn grant_directly(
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

fn bounded(term: &Term, comparison: Comparison, bound: &Number) -> Term {
    term.clone().compare(comparison, Term::number(bound.clone()))
}

impl Search<'_> {
    /// The solution of a question that best meets the soft goals. `origin` is a day, and is settled first.
    pub fn natural(
        &mut self,
        question: Question<'_>,
        start: &Rc<Solution>,
        origin: &Term,
        soft_goals: &[SoftGoal],
    ) -> Answered<Rc<Solution>> {
        let (scope, goals, origin) =
            (question.scope, self.fold(question.goals), self.definitions.fold(origin));
        let soft_goals: Vec<SoftGoal> = soft_goals
            .iter()
            .map(|soft_goal| soft_goal.map(|term| self.definitions.fold(term)))
            .collect();
        let wished: Vec<Term> =
            soft_goals.iter().map(SoftGoal::term).chain([&origin]).cloned().collect();
        let mut selection = self.select(question, &[&goals[..], &wished].concat());
        // A slice allows at least what the whole does. If its best can be had in the whole, that is the best.
        for _ in
            (0..ROUNDS).filter(|_| self.is_tuned && !question.focus.is_empty()).collect::<Vec<_>>()
        {
            let terms =
                [self.folded(&self.slice(scope, &selection).closed), goals.clone()].concat();
            let draft = self.grant_all(terms, start, &origin, &soft_goals)?;
            let pinned: Vec<Term> =
                goals.iter().cloned().chain(wished.iter().map(|term| draft.pin(term))).collect();
            let solution = Rc::new(start.changed(draft.changes, &self.parts));
            if self.broken_in(scope, &solution).is_empty() {
                return Ok(solution);
            }
            match self.decide(Question { goals: &pinned, expects_unsat: false, ..question })? {
                Answer::Sat(solution) => return Ok(solution),
                Answer::Unsat(reason) => selection
                    .parts
                    .extend(reason.iter().map(|assertion| self.parts.part_of[*assertion])),
            }
        }
        let terms = [self.folded(&self.theory.all_in(scope)), goals].concat();
        let draft = self.grant_all(terms, start, &origin, &soft_goals)?;
        Ok(Rc::new(start.changed(draft.changes, &self.parts)))
    }

    fn grant_all<'s>(
        &mut self,
        mut terms: Vec<Term>,
        start: &'s Solution,
        origin: &Term,
        soft_goals: &[SoftGoal],
    ) -> Answered<Draft<'s>> {
        let mut draft = Draft { start, changes: Model::default() };
        if !origin.is_constant() {
            self.grant_in_order(
                terms.clone(),
                &mut draft,
                &Number::ZERO,
                vec![SoftGoal::Earliest(origin.clone())],
            )?;
            terms.push(draft.pin(origin));
        }
        let origin = draft.number(origin);
        self.grant_in_order(terms, &mut draft, &origin, soft_goals.to_vec())?;
        Ok(draft)
    }

    /// Settles the first soft goal, and those after it that come cheaply. Returns how many that makes.
    fn grant_first(
        &mut self,
        terms: &[Term],
        draft: &mut Draft<'_>,
        origin: &Number,
        soft_goals: &[SoftGoal],
    ) -> Answered<usize> {
        let truths =
            soft_goals.iter().take_while(|soft_goal| matches!(soft_goal, SoftGoal::True(_)));
        let truths: Vec<Term> = truths.map(SoftGoal::term).cloned().collect();
        let first = &soft_goals[0];
        let is_met = match first {
            SoftGoal::True(_) => draft.met(&truths) > 0,
            _ => draft.grant_directly(terms, first, origin).is_some(),
        };
        if !is_met {
            let later =
                if truths.is_empty() { std::slice::from_ref(first.term()) } else { &truths };
            let mut frame = Frame::new(self.session, &self.theory.symbols, terms.to_vec(), later)?;
            draft.grant(&mut frame, first, origin)?;
            draft.meet_more(&mut frame, &truths)?;
        }
        Ok(draft.met(&truths).max(1))
    }

    /// Each soft goal that is granted becomes a constant, and what is left falls into ever smaller pieces.
    fn grant_in_order(
        &mut self,
        terms: Vec<Term>,
        draft: &mut Draft<'_>,
        origin: &Number,
        soft_goals: Vec<SoftGoal>,
    ) -> Answered<()> {
        let symbols = &self.theory.symbols;
        let mut open = vec![(terms, soft_goals)];
        while let Some((terms, soft_goals)) = open.pop() {
            let (terms, known) = propagate(terms, symbols)?.ok_or(Failure::Inconsistent)?;
            let value =
                |symbol: SymbolId| Term::constant(known.get(&symbol)?, symbols[symbol].sort);
            let soft_goals =
                soft_goals.iter().map(|soft_goal| soft_goal.map(|term| term.substitute(&value)));
            let soft_goals: Vec<SoftGoal> =
                soft_goals.filter(|soft_goal| !soft_goal.term().is_constant()).collect();
            draft.changes.extend(known);
            for piece in independent(
                soft_goals.iter().map(SoftGoal::term).chain(&terms).map(Term::symbols).collect(),
            ) {
                let (wished, asserted) =
                    piece.split_at(piece.partition_point(|index| *index < soft_goals.len()));
                if wished.is_empty() {
                    continue;
                }
                let mut wished: Vec<SoftGoal> =
                    wished.iter().map(|index| soft_goals[*index].clone()).collect();
                let mut terms: Vec<Term> =
                    asserted.iter().map(|index| terms[index - soft_goals.len()].clone()).collect();
                let rest = wished.split_off(self.grant_first(&terms, draft, origin, &wished)?);
                if !rest.is_empty() {
                    terms.extend(wished.iter().map(|soft_goal| draft.pin(soft_goal.term())));
                    open.push((terms, rest));
                }
            }
        }
        Ok(())
    }
}
