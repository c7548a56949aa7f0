//! Shrinks a contradiction until every part of it is needed. Solvers' own cores are not minimal.

use super::frame::{Frame, Reply, Switch};
use super::{Answered, Failure};
use crate::smt::{Model, Term};

/// A core from the solver that has no more members than this is probably close to minimal.
const TIGHT_CORE: usize = 8;

impl Frame<'_> {
    pub(super) fn is_tight(&self, core: &[Switch]) -> bool {
        self.has_cores() && core.len() <= TIGHT_CORE
    }

    /// The indexes of a minimal subset of `terms` that contradicts the frame. All of them are known to.
    pub fn minimal_core(&mut self, terms: &[Term]) -> Answered<Vec<usize>> {
        self.core_if_any(terms)?.ok_or_else(|| self.distrust(Failure::Inconsistent))
    }

    /// A model of the frame and the terms, or the indexes of those that the solver blames.
    pub fn model_or_core(&mut self, terms: &[Term]) -> Answered<Result<Model, Vec<usize>>> {
        let first = self.switches.len();
        let all: Vec<Switch> = terms.iter().map(|term| self.add_switch(term.clone())).collect();
        Ok(match self.check(&all)? {
            Reply::Sat => Ok(self.model()?),
            Reply::Unsat(core) if core.is_empty() && self.hard.is_empty() => {
                return Err(self.distrust(Failure::unsat_of_nothing()));
            }
            Reply::Unsat(core) => Err(core.into_iter().map(|switch| switch - first).collect()),
        })
    }

    /// As [`Self::minimal_core`], but `None` if the terms do not contradict the frame.
    pub fn core_if_any(&mut self, terms: &[Term]) -> Answered<Option<Vec<usize>>> {
        let first = self.switches.len();
        let all: Vec<Switch> = terms.iter().map(|term| self.add_switch(term.clone())).collect();
        match self.check(&all)? {
            Reply::Unsat(core) => match self.shrink(core)? {
                core if core.is_empty() && self.hard.is_empty() => {
                    Err(self.distrust(Failure::unsat_of_nothing()))
                }
                core => Ok(Some(core.into_iter().map(|switch| switch - first).collect())),
            },
            Reply::Sat => Ok(None),
        }
    }

    /// Where the solver gives no core or a loose one, dropping long runs first saves most questions.
    pub(super) fn shrink(&mut self, mut core: Vec<Switch>) -> Answered<Vec<Switch>> {
        let mut run = if self.is_tight(&core) { 1 } else { core.len().div_ceil(2).max(1) };
        loop {
            let mut start = 0;
            while start < core.len() {
                let rest = [&core[..start], &core[core.len().min(start + run)..]].concat();
                match self.check(&rest)? {
                    Reply::Unsat(smaller) => core = smaller,
                    Reply::Sat => start += run,
                }
            }
            if run == 1 {
                return Ok(core);
            }
            run = if self.is_tight(&core) { 1 } else { run.min(core.len()).div_ceil(2).max(1) };
        }
    }
}
