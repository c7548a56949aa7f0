//! Leaves out the `Trigger` lines that form a circle.

use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Builder;
use crate::base::words;
use crate::blocks::LineId;
use crate::contract::{Attribute, ObjectId};

impl Builder {
    pub(super) fn break_trigger_cycles(&mut self) {
        let triggers = || self.link_lines.iter().filter(|link| link.1 == Attribute::Trigger);
        let graph: DiGraphMap<ObjectId, ()> =
            triggers().map(|(claim, _, trigger, _)| (*claim, *trigger)).collect();
        let circles = petgraph::algo::kosaraju_scc(&graph);
        let circle_of: FxHashMap<ObjectId, usize> = circles
            .iter()
            .enumerate()
            .flat_map(|(circle, claims)| claims.iter().map(move |claim| (*claim, circle)))
            .collect();
        let mut dropped = FxHashSet::default();
        let faulty: Vec<(LineId, usize)> = triggers()
            .filter(|(claim, _, trigger, line)| {
                circle_of[claim] == circle_of[trigger] && dropped.insert(*line)
            })
            .map(|(claim, _, _, line)| (*line, circle_of[claim]))
            .collect();
        if faulty.is_empty() {
            return;
        }
        for (line, circle) in faulty {
            let ids = circles[circle]
                .iter()
                .map(|claim| format!("`{}`", self.contract.objects[*claim].id));
            let message = match circles[circle].len() {
                1 => "A claim cannot be its own trigger.".to_owned(),
                _ => format!(
                    "The triggers of {} form a circle.",
                    words::short_list(ids.collect(), 5)
                ),
            };
            self.reject_line(line, message);
        }
        self.contract.links.clear();
        self.known_links.clear();
        for (object, attribute, value, line) in std::mem::take(&mut self.link_lines) {
            if !dropped.contains(&line) {
                self.add_link(object, attribute, value, line);
            }
        }
    }
}
