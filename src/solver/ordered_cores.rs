//! Minimal cores that depend on the order of the assertions alone, so that all solvers give the same.

use super::frame::{Frame, Reply, Switch};
use super::{Answered, Failure};
use crate::smt::Term;

impl Frame<'_> {
    /// Takes the terms one by one, and sets aside each that contradicts those kept before it.
    /// Gives a core for each, as ascending indexes: it comes last, and the others are as early as can be.
    pub fn cores_in_order(&mut self, terms: &[Term]) -> Answered<Vec<Vec<usize>>> {
        let first = self.switches.len();
        let mut kept: Vec<Switch> = terms.iter().map(|it| self.add_switch(it.clone())).collect();
        let mut cores = Vec::new();
        while let Reply::Unsat(blamed) = self.check(&kept)? {
            let (mut core, mut before) = (Vec::new(), &kept[..reach(&kept, &blamed)]);
            while let Some(last) = self.shortest_failing(&core, before)?.checked_sub(1) {
                core.push(before[last]);
                before = &before[..last];
            }
            let Some(set_aside) = core.first().copied() else {
                return Err(self.distrust(Failure::unsat_of_nothing()));
            };
            kept.retain(|switch| *switch != set_aside);
            cores.push(core.iter().rev().map(|switch| switch - first).collect());
        }
        Ok(cores)
    }

    /// How many of the first candidates it takes to contradict `fixed`. All of them are known to.
    fn shortest_failing(&mut self, fixed: &[Switch], candidates: &[Switch]) -> Answered<usize> {
        let (mut least, mut most) = (0, candidates.len());
        while least < most {
            // A solver's core mostly ends at the right place already.
            let length = if self.has_cores() { most - 1 } else { (least + most) / 2 };
            match self.check(&[fixed, &candidates[..length]].concat())? {
                Reply::Unsat(blamed) => most = reach(candidates, &blamed),
                Reply::Sat => least = length + 1,
            }
        }
        Ok(most)
    }
}

/// How many of the first switches hold all of them that are blamed.
fn reach(switches: &[Switch], blamed: &[Switch]) -> usize {
    switches.iter().rposition(|switch| blamed.contains(switch)).map_or(0, |last| last + 1)
}
