//! Where a number such as `2.1` can stand.

use super::{Candidate, Decoder, Opening, cost};
use crate::document::label::{self, Word};
use crate::document::outline::Place;

impl Decoder<'_> {
    /// A number such as `2.1` says itself where it belongs.
    pub(super) fn dotted(
        &self,
        chain: &[usize],
        candidate: &Candidate,
        place: &Place,
    ) -> Vec<Opening> {
        let numbered: Vec<usize> = (0..chain.len())
            .filter(|at| {
                let open = self.place(chain[*at]);
                open.is_dotted()
                    || open.is_numeric()
                        && !chain[*at..].iter().any(|outer| self.place(*outer).is_dotted())
            })
            .map(|at| chain[at])
            .collect();
        let is_stem = |node: &usize| {
            let open = self.place(*node);
            open.path.len() < place.path.len() && place.path.starts_with(&open.path)
        };
        let sibling =
            numbered.iter().copied().find(|node| self.place(*node).path.len() == place.path.len());
        let stem = numbered.iter().copied().find(is_stem);
        if let Some(parent) =
            stem.filter(|stem| self.place(*stem).path.len() + 1 == place.path.len())
        {
            let sibling = sibling.filter(|sibling| self.nodes[*sibling].parent == Some(parent));
            let cost = sibling.map_or_else(
                || cost::start(candidate, place).saturating_sub(candidate.doubt),
                |last| cost::step(self.place(last).value(), candidate, place),
            );
            return vec![Opening { parent: Some(parent), is_first: sibling.is_none(), cost }];
        }
        let outer = stem
            .or_else(|| numbered.iter().copied().find(|node| self.place(*node).word == Word::Part));
        let Some(last) = numbered.iter().copied().find(|node| Some(*node) != outer).or(stem) else {
            let is_start = place.path[1..].iter().all(|part| *part <= 1) || candidate.carries_on;
            return vec![Opening {
                parent: outer,
                is_first: true,
                cost: if is_start { candidate.doubt } else { cost::LATE_START },
            }];
        };
        let last_path = &self.place(sibling.unwrap_or(last)).path;
        let is_flat = sibling.is_some_and(|sibling| self.nodes[sibling].parent == outer);
        let is_in_its_list =
            is_flat && last_path[..last_path.len() - 1] == place.path[..place.path.len() - 1];
        let cost = match () {
            () if is_in_its_list => cost::step(last_path[last_path.len() - 1], candidate, place),
            () if label::follows(last_path, &place.path, 0) => {
                if is_flat {
                    0
                } else {
                    cost::LOST_HEADING
                }
            }
            () if label::follows(last_path, &place.path, 2) => cost::WIDE_GAP,
            () if place.path.iter().all(|part| *part <= 1) => cost::GAP,
            () => cost::DOTTED_DISORDER,
        };
        let mut openings = vec![Opening { parent: outer, is_first: !is_flat, cost }];
        // Or only its first part is mistyped.
        openings.extend(match sibling {
            Some(last) if self.place(last).value() + 1 == place.value() => Some(Opening {
                parent: self.nodes[last].parent,
                is_first: false,
                cost: cost::LATE_START,
            }),
            None if place.value() == 1 => {
                Some(Opening { parent: Some(last), is_first: true, cost: cost::LATE_START })
            }
            _ => None,
        });
        openings
    }
}
