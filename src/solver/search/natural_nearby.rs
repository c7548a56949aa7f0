//! Grants soft goals by small changes to a solution, where loading the whole theory is dear.

use std::rc::Rc;

use super::{Answer, Question, Search, SoftGoal, Solution};
use crate::smt::{Scope, Term};
use crate::solver::Answered;

impl Search<'_> {
    /// Settles the leading truths as long as small changes tell. Those that it grants join the goals.
    pub(super) fn grant_nearby(
        &mut self,
        scope: &Scope,
        goals: &mut Vec<Term>,
        solution: &mut Rc<Solution>,
        soft_goals: &[SoftGoal],
    ) -> Answered<usize> {
        for (settled, soft_goal) in soft_goals.iter().enumerate() {
            let SoftGoal::True(truth) = soft_goal else { return Ok(settled) };
            if !self.settle(scope, goals, solution, truth.clone(), true)? {
                return Ok(settled);
            }
        }
        Ok(soft_goals.len())
    }

    /// As [`Self::natural`], but a truth that no small change meets stays unmet, though it may be had.
    pub fn nearly_natural(
        &mut self,
        question: Question<'_>,
        start: &Rc<Solution>,
        soft_goals: &[SoftGoal],
    ) -> Answered<Rc<Solution>> {
        let (mut goals, mut solution) = (self.fold(question.goals), start.clone());
        for soft_goal in soft_goals {
            if let SoftGoal::True(truth) = soft_goal {
                let truth = self.definitions.fold(truth);
                self.settle(question.scope, &mut goals, &mut solution, truth, false)?;
            }
        }
        Ok(solution)
    }

    /// Whether the truth is granted, or shown to contradict the goals.
    fn settle(
        &mut self,
        scope: &Scope,
        goals: &mut Vec<Term>,
        solution: &mut Rc<Solution>,
        truth: Term,
        expects_unsat: bool,
    ) -> Answered<bool> {
        let is_met = solution.satisfies(&truth);
        goals.push(truth);
        if is_met {
            return Ok(true);
        }
        let question = Question { scope, goals, focus: &[], expects_unsat };
        let answer = self.decide_nearby(question, goals, solution)?;
        match &answer {
            Some(Answer::Sat(found)) => *solution = Rc::new(found.flattened()),
            _ => drop(goals.pop()),
        }
        Ok(answer.is_some())
    }
}
