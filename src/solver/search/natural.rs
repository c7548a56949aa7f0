//! Turns a solver's arbitrary model into the one that a person would have picked.

use std::rc::Rc;

use super::draft::{Draft, SoftGoal, bounded};
use super::simplify::{ForcedParts, Propagated, independent};
use super::{Answer, Question, Search, Solution};
use crate::smt::{Model, Sort, SymbolId, Term};
use crate::solver::{Answered, Failure, Frame};
use crate::values::number::{Comparison, Number};

const ROUNDS: usize = 4;
/// A piece with more terms is worth some attempts that spare the solver from loading it.
const LARGE_PIECE: usize = 40;

impl Search<'_> {
    /// The solution of a question that best meets the soft goals. `origin` is a day, and is settled first.
    pub fn natural(
        &mut self,
        question: Question<'_>,
        start: &Rc<Solution>,
        origin: &Term,
        soft_goals: &[SoftGoal],
    ) -> Answered<Rc<Solution>> {
        let (scope, mut goals, origin) =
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
                Answer::Unsat(reason) => self.add_assertions(&mut selection, &reason),
            }
        }
        let (mut start, mut settled) = (start.clone(), 0);
        if self.is_large() && origin.is_constant() {
            settled = self.grant_nearby(scope, &mut goals, &mut start, &soft_goals)?;
        }
        let terms = [self.folded(&self.theory.all_in(scope)), goals].concat();
        let draft = self.grant_all(terms, &start, &origin, &soft_goals[settled..])?;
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
        let is_large = self.is_tuned && terms.len() > LARGE_PIECE;
        let is_met = is_met
            || is_large
                && match first {
                    SoftGoal::True(_) => self.meet_around_hubs(terms, draft, &truths)?,
                    SoftGoal::Earliest(day) => self.reach_earliest(terms, draft, origin, day)?,
                    SoftGoal::NearZero(_) => false,
                };
        if !is_met {
            let later =
                if truths.is_empty() { std::slice::from_ref(first.term()) } else { &truths };
            let mut frame = Frame::new(self.session, &self.theory.symbols, terms.to_vec(), later)?;
            draft.grant(&mut frame, first, origin)?;
            if draft.can_meet_no_more(&mut frame, &truths)? {
                return Ok(truths.len());
            }
            draft.meet_more(&mut frame, &truths)?;
        }
        Ok(draft.met(&truths).max(1))
    }

    /// Moves to a model of the terms, if there is one.
    fn move_to(&mut self, terms: Vec<Term>, draft: &mut Draft<'_>) -> Answered<bool> {
        let found = self.solve_from(terms, &|symbol| draft.value(symbol))?;
        Ok(found.map(|model| draft.changes.extend(model)).is_some())
    }

    /// Tries to meet the first of the truths, and more, while the hubs stay: that leaves small pieces.
    fn meet_around_hubs(
        &mut self,
        terms: &[Term],
        draft: &mut Draft<'_>,
        truths: &[Term],
    ) -> Answered<bool> {
        let (parts, symbols) = (&self.parts, &self.theory.symbols);
        let hub = |symbol: SymbolId| {
            let sort = symbols[symbol].sort;
            let stays = parts.is_hub(symbol) && !parts.is_total[symbol] && sort != Sort::Bool;
            stays.then(|| Term::constant(&draft.value(symbol), sort))?
        };
        let [terms, fixed] =
            [terms, truths].map(|all| all.iter().map(|it| it.substitute(&hub)).collect::<Vec<_>>());
        let mut length = truths.len();
        for attempt in 0.. {
            let asked = [&terms, &fixed[..length]].concat();
            let cores = match self.solve_or_blame(asked, &|symbol| draft.value(symbol))? {
                Ok(model) => {
                    draft.changes.extend(model);
                    break;
                }
                Err(cores) => cores,
            };
            // The last truth of a core is mostly the first that fails. If not, halving finds one.
            let lasts = cores.iter().filter_map(|core| core.last());
            length = lasts.min().map_or(0, |last| last.saturating_sub(terms.len()));
            length /= if attempt < 2 { 1 } else { 2 };
            if length == 0 {
                break;
            }
        }
        Ok(length > 0)
    }

    /// Tries the earliest day that the facts alone allow. If all the terms do too, none is earlier.
    fn reach_earliest(
        &mut self,
        terms: &[Term],
        draft: &mut Draft<'_>,
        origin: &Number,
        day: &Term,
    ) -> Answered<bool> {
        let is_of_facts =
            |term: &&Term| term.symbols().iter().all(|it| self.parts.is_in_facts[*it]);
        if !is_of_facts(&day) {
            return Ok(false);
        }
        let facts: Vec<Term> = terms.iter().filter(is_of_facts).cloned().collect();
        let mut trial = Draft { start: draft.start, changes: draft.changes.clone() };
        let mut frame =
            Frame::new(self.session, &self.theory.symbols, facts, std::slice::from_ref(day))?;
        trial.grant(&mut frame, &SoftGoal::Earliest(day.clone()), origin)?;
        if frame.solve(vec![bounded(day, Comparison::Less, &trial.number(day))])?.is_some() {
            return Ok(false);
        }
        drop(frame);
        self.move_to([terms, &[trial.pin(day)]].concat(), draft)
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
            let Propagated { terms, model: known, refuted, .. } = Propagated::of(&terms, symbols)?;
            if !refuted.is_empty() {
                return Err(Failure::Inconsistent);
            }
            let value =
                |symbol: SymbolId| Term::constant(known.get(&symbol)?, symbols[symbol].sort);
            let parts = ForcedParts::of(&terms);
            let folded = |term: &Term| parts.written_in(&term.substitute(&value));
            let soft_goals = soft_goals.iter().map(|soft_goal| soft_goal.map(folded));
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
