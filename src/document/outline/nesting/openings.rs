//! Where a label can stand among the open clauses.

use super::{Candidate, Decoder, Opening, cost};
use crate::document::label::{Counter, Word};
use crate::document::outline::Place;

const DEEPEST: usize = 12;

impl Decoder<'_> {
    /// A list of one limb is unusual.
    pub(super) fn closing_cost(
        &self,
        chain: &[usize],
        parent: Option<usize>,
        is_first: bool,
    ) -> u32 {
        let closed = chain.iter().take_while(|node| Some(**node) != parent).count();
        let ended = &chain[..closed.saturating_sub(usize::from(!is_first))];
        let is_alone = |node: &&usize| {
            self.nodes[**node].is_first
                && !self.place(**node).is_numeric()
                && !self.place(**node).is_definition()
        };
        cost::LONE_LIMB * ended.iter().filter(is_alone).count() as u32
    }

    pub(super) fn openings(
        &self,
        chain: &[usize],
        candidate: &Candidate,
        place: &Place,
    ) -> Vec<Opening> {
        if place.is_dotted() {
            return self.dotted(chain, candidate, place);
        }
        let has_clauses = chain.iter().any(|node| {
            let open = self.place(*node);
            open.word != Word::None
                || open.is_dotted()
                || self.candidate(*node).is_titled
                || open.is_numeric() && !candidate.is_titled
        });
        if candidate.is_set_off && !has_clauses && !chain.is_empty() {
            let mut openings = self.openings(&[], candidate, place);
            openings.extend(chain.iter().filter_map(|node| self.beside(*node, candidate, place)));
            return openings;
        }
        let mut openings: Vec<Opening> = Vec::new();
        for (node, depth) in chain.iter().zip(0..) {
            let beside = self.beside(*node, candidate, place);
            openings.extend(
                beside.map(|opening| Opening { cost: opening.cost + depth.min(1), ..opening }),
            );
        }
        let first = |parent: Option<usize>, more: u32| Opening {
            parent,
            is_first: true,
            cost: cost::start(candidate, place) + more,
        };
        if place.word != Word::None {
            let holds = |node: &usize| {
                let open = self.place(*node);
                open.word < place.word && !open.is_dotted()
                    || place.word == Word::Section
                        && open.counter == Counter::CapitalRoman
                        && self.nodes[*node].parent.is_none()
            };
            let parent = chain.iter().copied().find(holds);
            let is_known = chain.iter().any(|node| self.place(*node).has_style_of(place));
            let interrupts = has_clauses && parent.is_none() && place.word != Word::Part;
            openings.extend(
                (!is_known).then(|| first(parent, if interrupts { cost::INTERRUPTION } else { 0 })),
            );
            return openings;
        }
        let is_known = chain.iter().any(|node| self.place(*node).has_style_of(place));
        if chain.len() < DEEPEST && !(is_known && place.is_definition()) {
            let top = chain.first().copied();
            let above = top.and_then(|top| self.candidate(top).level);
            let is_outer = candidate.level.zip(above).is_some_and(|(own, above)| own < above);
            let is_under_its_like = top.is_some_and(|top| self.place(top).has_style_of(place));
            let more = [
                (true, cost::DEEPER),
                (is_known, cost::STYLE_IN_USE),
                (is_under_its_like, cost::UNDER_ITS_LIKE),
                (is_outer, cost::UNDER_A_DEEPER_LEVEL),
            ];
            openings.push(first(
                top,
                more.iter().filter(|(holds, _)| *holds).map(|(_, cost)| cost).sum(),
            ));
        }
        if !has_clauses && place.is_numeric() && candidate.is_titled {
            openings.push(first(None, 0));
        }
        openings
    }

    /// As the next in the list of an open clause.
    fn beside(&self, node: usize, candidate: &Candidate, place: &Place) -> Option<Opening> {
        let (last, other) = (self.place(node), self.candidate(node));
        let parent = self.nodes[node].parent;
        if place.is_definition() || last.is_definition() {
            return (place == last).then_some(Opening { parent, is_first: false, cost: 0 });
        }
        let is_alike = last.counter == place.counter && last.path.len() == place.path.len();
        let cost = match is_alike {
            true if last.has_style_of(place) => cost::step(last.value(), candidate, place),
            true if last.value() + 1 == place.value()
                && last.is_numeric()
                && place.is_numeric() =>
            {
                cost::OTHER_NUMBER_STYLE
            }
            true if last.value() + 1 == place.value() => cost::OTHER_LIMB_STYLE,
            _ => return None,
        };
        let is_on_another_level = other.level.zip(candidate.level).is_some_and(|(a, b)| a != b);
        let cost = cost
            + cost::OTHER_TITLING * u32::from(other.is_titled != candidate.is_titled)
            + cost::OTHER_LEVEL * u32::from(is_on_another_level);
        Some(Opening { parent, is_first: false, cost })
    }
}
