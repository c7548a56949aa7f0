//! Decides which labels open a clause, and under which other.
//!
//! Alone, `(i)` may be a letter or a number, and `2.1` a clause or a figure. So the best few readings
//! of the whole list are carried along, and the one with the fewest oddities wins.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::document::label::{self, Closing, Counter, Word};

const BEAM: usize = 12;
const DEEPEST: usize = 12;
/// A reading that is so much worse than the best is given up.
const HOPELESS: u32 = 130;

const GAP: u32 = 30;
const REPEAT: u32 = 35;
const LATE_START: u32 = 40;
const DISORDER: u32 = 55;

/// One way to read a label.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub word: Word,
    pub counter: Counter,
    pub closing: Closing,
    /// `[2, 1]` for `2.1`; `[3]` for `(c)`. Empty for a definition.
    pub path: Vec<u32>,
}

pub(super) struct Candidate {
    pub places: Vec<Place>,
    /// What it costs to take it for text.
    pub conviction: u32,
    /// What it costs to start a list with it.
    pub doubt: u32,
    pub is_titled: bool,
    /// The level of its automatic number.
    pub level: Option<usize>,
    /// `2.1A`, which stands between two numbers.
    pub is_inserted: bool,
    /// Whether the item before it stands in the text above, or under an earlier heading.
    pub carries_on: bool,
    /// Whether words that can introduce a new list stand before it.
    pub is_introduced: bool,
    /// Whether it stands behind a heading or a formula that ends the parties or the recitals.
    pub is_set_off: bool,
}

/// A candidate that opens a clause.
pub(super) struct Choice {
    pub candidate: usize,
    pub place: usize,
    /// The candidate that it stands under.
    pub parent: Option<usize>,
}

struct Node {
    candidate: usize,
    place: usize,
    parent: Option<usize>,
    /// The node that was chosen before it.
    previous: Option<usize>,
    is_first: bool,
    /// The same for nodes whose open lists stand at the same places.
    signature: u64,
}

struct Decoder<'a> {
    candidates: &'a [Candidate],
    nodes: Vec<Node>,
}

/// A place in the tree, and what it costs.
struct Opening {
    parent: Option<usize>,
    is_first: bool,
    cost: u32,
}

impl Place {
    pub fn value(&self) -> u32 {
        self.path.last().copied().unwrap_or(0)
    }

    pub fn is_definition(&self) -> bool {
        self.path.is_empty()
    }

    pub fn is_dotted(&self) -> bool {
        self.path.len() > 1
    }

    /// Whether clauses such as `2.1` can stand under it.
    pub fn is_numeric(&self) -> bool {
        self.word != Word::None
            || matches!(self.counter, Counter::Figures | Counter::CapitalRoman)
                && matches!(self.closing, Closing::None | Closing::Dot)
                && !self.is_definition()
    }

    pub fn has_style_of(&self, other: &Self) -> bool {
        (self.word, self.counter, self.closing, self.path.len())
            == (other.word, other.counter, other.closing, other.path.len())
    }
}

pub(super) fn decide(candidates: &[Candidate]) -> Vec<Choice> {
    let mut decoder = Decoder { candidates, nodes: Vec::new() };
    let mut beam: Vec<(u32, Option<usize>)> = vec![(0, None)];
    for (index, candidate) in candidates.iter().enumerate() {
        let mut next: Vec<(u32, Result<Node, Option<usize>>)> = Vec::new();
        for (cost, top) in beam {
            next.push((cost + candidate.conviction, Err(top)));
            let chain = decoder.chain(top);
            for (place, read) in candidate.places.iter().enumerate() {
                for Opening { parent, is_first, cost: more } in
                    decoder.openings(&chain, candidate, read)
                {
                    let above = parent.map(|parent| decoder.nodes[parent].signature);
                    let signature = FxBuildHasher.hash_one((above, read, is_first));
                    let node = Node {
                        candidate: index,
                        place,
                        parent,
                        previous: top,
                        is_first,
                        signature,
                    };
                    next.push((
                        cost + more + decoder.closing_cost(&chain, parent, is_first),
                        Ok(node),
                    ));
                }
            }
        }
        next.sort_by_key(|(cost, _)| *cost);
        let best = next[0].0;
        let mut seen = Vec::new();
        beam = Vec::new();
        for (cost, state) in next.into_iter().take_while(|(cost, _)| *cost <= best + HOPELESS) {
            let signature = match &state {
                Ok(node) => Some(node.signature),
                Err(top) => top.map(|top| decoder.nodes[top].signature),
            };
            if beam.len() < BEAM && !seen.contains(&signature) {
                seen.push(signature);
                beam.push((
                    cost - best,
                    state.map_or_else(|top| top, |node| Some(decoder.add(node))),
                ));
            }
        }
    }
    let ending = |(cost, top): &&(u32, Option<usize>)| {
        cost + decoder.closing_cost(&decoder.chain(*top), None, true)
    };
    let last = beam.iter().min_by_key(ending).and_then(|(_, top)| *top);
    let nodes = &decoder.nodes;
    let choice = |node: usize| Choice {
        candidate: nodes[node].candidate,
        place: nodes[node].place,
        parent: nodes[node].parent.map(|parent| nodes[parent].candidate),
    };
    let mut choices: Vec<Choice> =
        std::iter::successors(last, |node| nodes[*node].previous).map(choice).collect();
    choices.reverse();
    choices
}

impl Decoder<'_> {
    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The open clauses, innermost first.
    fn chain(&self, top: Option<usize>) -> Vec<usize> {
        std::iter::successors(top, |node| self.nodes[*node].parent).collect()
    }

    fn candidate(&self, node: usize) -> &Candidate {
        &self.candidates[self.nodes[node].candidate]
    }

    fn place(&self, node: usize) -> &Place {
        &self.candidate(node).places[self.nodes[node].place]
    }

    /// A list of one limb is unusual.
    fn closing_cost(&self, chain: &[usize], parent: Option<usize>, is_first: bool) -> u32 {
        let closed = chain.iter().take_while(|node| Some(**node) != parent).count();
        let ended = &chain[..closed.saturating_sub(usize::from(!is_first))];
        let is_alone = |node: &&usize| {
            self.nodes[**node].is_first
                && !self.place(**node).is_numeric()
                && !self.place(**node).is_definition()
        };
        8 * ended.iter().filter(is_alone).count() as u32
    }

    fn openings(&self, chain: &[usize], candidate: &Candidate, place: &Place) -> Vec<Opening> {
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
            cost: start(candidate, place) + more,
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
            openings.extend((!is_known).then(|| first(parent, if interrupts { 20 } else { 0 })));
            return openings;
        }
        let is_known = chain.iter().any(|node| self.place(*node).has_style_of(place));
        if chain.len() < DEEPEST && !(is_known && place.is_definition()) {
            let top = chain.first().copied();
            let above = top.and_then(|top| self.candidate(top).level);
            let is_outer = candidate.level.zip(above).is_some_and(|(own, above)| own < above);
            let is_under_its_like = top.is_some_and(|top| self.place(top).has_style_of(place));
            let more = [(true, 2), (is_known, 12), (is_under_its_like, 25), (is_outer, 5)];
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
            true if last.has_style_of(place) => step(last.value(), candidate, place),
            true if last.value() + 1 == place.value()
                && last.is_numeric()
                && place.is_numeric() =>
            {
                6
            }
            true if last.value() + 1 == place.value() => 20,
            _ => return None,
        };
        let is_on_another_level = other.level.zip(candidate.level).is_some_and(|(a, b)| a != b);
        let cost = cost
            + 3 * u32::from(other.is_titled != candidate.is_titled)
            + 15 * u32::from(is_on_another_level);
        Some(Opening { parent, is_first: false, cost })
    }

    /// A number such as `2.1` says itself where it belongs.
    fn dotted(&self, chain: &[usize], candidate: &Candidate, place: &Place) -> Vec<Opening> {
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
                || start(candidate, place).saturating_sub(candidate.doubt),
                |last| step(self.place(last).value(), candidate, place),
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
                cost: if is_start { candidate.doubt } else { LATE_START },
            }];
        };
        let last_path = &self.place(sibling.unwrap_or(last)).path;
        let is_flat = sibling.is_some_and(|sibling| self.nodes[sibling].parent == outer);
        let is_in_its_list =
            is_flat && last_path[..last_path.len() - 1] == place.path[..place.path.len() - 1];
        let cost = match () {
            () if is_in_its_list => step(last_path[last_path.len() - 1], candidate, place),
            () if label::follows(last_path, &place.path, 0) => {
                if is_flat {
                    0
                } else {
                    15
                }
            }
            () if label::follows(last_path, &place.path, 2) => GAP + 10,
            () if place.path.iter().all(|part| *part <= 1) => GAP,
            () => DISORDER + 10,
        };
        let mut openings = vec![Opening { parent: outer, is_first: !is_flat, cost }];
        // Or only its first part is mistyped.
        openings.extend(match sibling {
            Some(last) if self.place(last).value() + 1 == place.value() => {
                Some(Opening { parent: self.nodes[last].parent, is_first: false, cost: LATE_START })
            }
            None if place.value() == 1 => {
                Some(Opening { parent: Some(last), is_first: true, cost: LATE_START })
            }
            _ => None,
        });
        openings
    }
}

/// What it costs for a list to start here.
fn start(candidate: &Candidate, place: &Place) -> u32 {
    let is_letter = matches!(place.counter, Counter::SmallLetters | Counter::CapitalLetters);
    match place.value() {
        0 | 1 => candidate.doubt,
        _ if candidate.carries_on => candidate.doubt + 5,
        // `(x)`, `(y)`, `(z)`
        23..=25 if is_letter => 12,
        2 => LATE_START - 8,
        _ => LATE_START,
    }
}

/// What it costs to come after the value `last` in a list.
fn step(last: u32, candidate: &Candidate, place: &Place) -> u32 {
    match place.value() {
        next if next == last + 1 || next == last && candidate.is_inserted => 0,
        1 if candidate.is_introduced => 15 + candidate.doubt,
        next if next > last && candidate.carries_on => 8,
        next if next == last + 2 => GAP,
        // Two may have changed places.
        next if next + 1 == last && next > 1 => GAP - 5,
        next if next == last || next == 1 => REPEAT,
        next if next > last && next <= last + 4 => GAP + 10,
        _ => DISORDER,
    }
}
