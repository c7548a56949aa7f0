//! Shrinks a contradiction until every part of it is needed. Solvers' own cores are not minimal.

use super::frame::{Frame, Reply, Switch};
use super::{Answered, Failure};
use crate::smt::Term;

impl Frame<'_> {
    /// The indexes of a minimal subset of `terms` that contradicts the frame. All of them are known to.
    pub fn minimal_core(&mut self, terms: &[Term]) -> Answered<Vec<usize>> {
        let first = self.switches.len();
        let all: Vec<Switch> = terms.iter().map(|term| self.add_switch(term.clone())).collect();
        match self.check(&all)? {
            Reply::Unsat(core) => match self.shrink(core)? {
                core if core.is_empty() && self.hard.is_empty() => {
                    Err(self.distrust(Failure::unsat_of_nothing()))
                }
                core => Ok(core.into_iter().map(|switch| switch - first).collect()),
            },
            Reply::Sat => Err(self.distrust(Failure::Inconsistent)),
        }
    }

    /// Without cores from the solver, dropping long runs first saves most of the questions.
    pub(super) fn shrink(&mut self, mut core: Vec<Switch>) -> Answered<Vec<Switch>> {
        let mut run = if self.has_cores() { 1 } else { core.len().div_ceil(2).max(1) };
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
            run = run.div_ceil(2);
        }
    }
}
