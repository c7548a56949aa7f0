//! Finds a least upper bound one number at a time, without giving the solver the whole theory.
//!
//! A slice allows at least what the whole does. If its greatest can be had in the whole, that is the greatest.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::pieces::Shape;
use super::{Answer, FAR, Greatest, Objective, Question, Search, Solution};
use crate::smt::{Scope, Sort, Term};
use crate::solver::Answered;
use crate::values::number::Comparison::{AtLeast, AtMost, Greater};
use crate::values::number::Number;

/// With fewer assertions, the whole is as quick as a slice.
const LARGE_THEORY: usize = 150;
const ROUNDS: usize = 5;

/// What is known of bounds in one theory.
#[derive(Default)]
pub(super) struct Bounds {
    of_shapes: FxHashMap<Vec<Term>, Greatest>,
    of_hubs: Option<Vec<Term>>,
}

fn question<'q>(scope: &'q Scope, goals: &'q [Term], expects_unsat: bool) -> Question<'q> {
    Question { scope, goals, focus: &[], expects_unsat }
}

impl Search<'_> {
    /// `None` where slices do not pay, or do not settle it. The goals and the objective are folded.
    pub(super) fn greatest_by_slices(
        &mut self,
        scope: &Scope,
        goals: &[Term],
        objective: &Objective,
        ceiling: &Number,
    ) -> Answered<Option<Greatest>> {
        let is_large = self.parts.groups.iter().map(Vec::len).sum::<usize>() > LARGE_THEORY;
        if !self.is_tuned || !is_large || !self.broken_in(scope, &self.bases[1]).is_empty() {
            return Ok(None);
        }
        let mut goals = goals.to_vec();
        if objective.0.iter().any(|(_, number)| number.sort() == Sort::Int) {
            goals.extend(self.bounds_of_hubs()?);
        }
        let mut best: Option<(Number, Rc<Solution>)> = None;
        for counted in &objective.0 {
            let single = Objective(vec![counted.clone()]);
            let beats = best.as_ref().map_or(counted.0.clone(), |(it, _)| single.is(Greater, it));
            let goals = [&goals[..], &[beats]].concat();
            if let Answer::Sat(_) = self.decide(question(scope, &goals, best.is_some()))? {
                best = self.reach_greatest(scope, &goals, &single, ceiling)?;
                match &best {
                    None => return Ok(None),
                    Some((value, _)) if value >= ceiling => return Ok(Some(Greatest::Beyond)),
                    Some(_) => {}
                }
            }
        }
        let Some((value, solution)) = best else { return Ok(Some(Greatest::Absent)) };
        // An example of it is mostly asked for next.
        self.latest = Some(solution);
        Ok(Some(Greatest::Reached(value)))
    }

    /// The greatest value of one number, or else the ceiling, and a solution that reaches it.
    fn reach_greatest(
        &mut self,
        scope: &Scope,
        goals: &[Term],
        single: &Objective,
        ceiling: &Number,
    ) -> Answered<Option<(Number, Rc<Solution>)>> {
        let reaching = |value: &Number| [goals, &[single.is(AtLeast, value)]].concat();
        let mut selection = self.select(question(scope, goals, false), &reaching(ceiling));
        for _ in 0..ROUNDS {
            let slice = self.slice(scope, &selection);
            let mut assertions = self.facts_behind(slice.inside.into_iter().collect());
            assertions.extend(slice.closed);
            let hard = [&self.folded(&Vec::from_iter(assertions)), goals].concat();
            let value = match self.greatest_of_shape(hard, single, ceiling)? {
                Greatest::Reached(value) => value,
                Greatest::Beyond => ceiling.clone(),
                Greatest::Absent | Greatest::Below(_) => break,
            };
            match self.decide(question(scope, &reaching(&value), false))? {
                Answer::Sat(solution) => return Ok(Some((value, solution))),
                Answer::Unsat(reason) => self.add_assertions(&mut selection, &reason),
            }
        }
        Ok(None)
    }

    fn greatest_of_shape(
        &mut self,
        hard: Vec<Term>,
        single: &Objective,
        ceiling: &Number,
    ) -> Answered<Greatest> {
        let (condition, number) = single.0[0].clone();
        let asked = [condition, number, Term::number(ceiling.clone())];
        let shape = Shape::of(&[&hard[..], &asked].concat()).map(|shape| shape.terms);
        if let Some(known) = shape.as_ref().and_then(|shape| self.bounds.of_shapes.get(shape)) {
            return Ok(known.clone());
        }
        let greatest = self.greatest_under(hard, single, ceiling)?;
        self.bounds.of_shapes.extend(shape.map(|shape| (shape, greatest.clone())));
        Ok(greatest)
    }

    /// How late the facts allow each day to be that many others count from. Left to itself, a solver
    /// would work that out again for each of the others.
    fn bounds_of_hubs(&mut self) -> Answered<Vec<Term>> {
        if let Some(known) = &self.bounds.of_hubs {
            return Ok(known.clone());
        }
        let mut bounds = Vec::new();
        for (hub, symbol) in self.theory.symbols.iter().enumerate() {
            if symbol.sort != Sort::Int || !self.parts.is_in_facts[hub] || !self.parts.is_hub(hub) {
                continue;
            }
            let facts = self.folded(&Vec::from_iter(self.facts_behind(vec![hub])));
            let day = Term::Symbol(hub, Sort::Int);
            let objective = Objective(vec![(Term::TRUE, day.clone())]);
            if !facts.iter().any(Term::is_nonlinear)
                && let Greatest::Reached(last) =
                    self.greatest_under(facts, &objective, &FAR.into())?
            {
                bounds.push(day.compare(AtMost, Term::number(last)));
            }
        }
        Ok(self.bounds.of_hubs.insert(bounds).clone())
    }
}
