//! All that a reference can lead to, gathered once.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reference;
use crate::document::content::Span;
use crate::document::outline::{AnnexName, Clause, ClauseId, Kind, Listed, Part};
use crate::document::{Document, label};
use crate::reading::tokens::{Kind as TokenKind, Tokens};

/// Of clauses that share a number, only so many are told apart.
const MOST_NAMESAKES: usize = 200;

#[derive(Debug)]
pub(crate) struct Targets {
    /// One for each instrument.
    pub numbers: Vec<Numbers>,
    /// The annexes that have numbered clauses.
    pub(super) numbered_annexes: Vec<usize>,
    /// With its instrument, if it is attached and not only listed.
    pub(super) annexes: FxHashMap<AnnexName, Option<usize>>,
    /// Where the markers start that are not part of a reference, by their letters.
    pub(super) markers: FxHashMap<String, Vec<usize>>,
}

/// The numbers of one instrument's clauses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbers {
    clauses: FxHashMap<Vec<u32>, Vec<ClauseId>>,
    /// For each stem of a number, the highest part that follows it.
    last_values: FxHashMap<Vec<u32>, u32>,
    /// For each stem, the clause with the highest number right under it.
    last_clauses: FxHashMap<Vec<u32>, (u32, ClauseId)>,
    strays: FxHashSet<Vec<u32>>,
}

impl Targets {
    pub(super) fn new(document: &Document, tokens: &Tokens, references: &[Reference]) -> Self {
        let outline = &document.outline;
        let mut numbers = vec![Numbers::default(); outline.instruments.len()];
        for (id, clause) in
            outline.clauses.iter().enumerate().filter(|(_, it)| it.place.is_numeric())
        {
            numbers[clause.instrument].add(id, clause);
        }
        for at in (0..tokens.len()).filter(|at| looks_like_a_label(tokens, *at)) {
            let start = tokens.span(at).start;
            if document.part_at(start) == Part::Clauses {
                numbers[outline.instrument_at(start)].strays.insert(label::path(tokens.word(at)));
            }
        }
        let listed = outline.entries.iter().filter_map(|entry| match &entry.listed {
            Listed::Annex(name) => Some((name.clone(), None)),
            Listed::Clause(..) => None,
        });
        let attached = outline
            .instruments
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(index, it)| Some((it.name.clone()?, Some(index))));
        Self {
            numbered_annexes: (1..numbers.len()).filter(|at| numbers[*at].highest() > 0).collect(),
            numbers,
            annexes: listed.chain(attached).collect(),
            markers: markers(tokens, references),
        }
    }

    /// Whether a marker with these letters stands in a span, outside all references.
    pub fn has_marker(&self, letters: &str, span: &Span) -> bool {
        let starts = self.markers.get(letters).map_or(&[][..], Vec::as_slice);
        let first = starts.get(starts.partition_point(|start| *start < span.start));
        first.is_some_and(|start| span.contains(start))
    }

    /// The instrument that an annex is, if it is in the file.
    pub fn attached(&self, name: &AnnexName) -> Option<usize> {
        *self.annexes.get(name)?
    }
}

impl Numbers {
    fn add(&mut self, id: ClauseId, clause: &Clause) {
        let path = &clause.place.path;
        let namesakes = self.clauses.entry(path.clone()).or_default();
        namesakes.extend((namesakes.len() < MOST_NAMESAKES).then_some(id));
        let Some((value, stem)) = path.split_last().filter(|_| clause.kind == Kind::Numbered)
        else {
            return;
        };
        let last = self.last_clauses.entry(stem.to_vec()).or_default();
        *last = (*last).max((*value, id));
        for (depth, value) in path.iter().enumerate() {
            let last = self.last_values.entry(path[..depth].to_vec()).or_default();
            *last = (*last).max(*value);
        }
    }

    pub(super) fn clauses(&self, path: &[u32]) -> &[ClauseId] {
        self.clauses.get(path).map_or(&[], Vec::as_slice)
    }

    /// The highest first part of a number; 0 without numbers.
    pub(super) fn highest(&self) -> u32 {
        self.last_value(&[]).unwrap_or(0)
    }

    /// The highest part that follows a stem in any number.
    pub fn last_value(&self, stem: &[u32]) -> Option<u32> {
        self.last_values.get(stem).copied()
    }

    pub fn last_clause(&self, stem: &[u32]) -> Option<ClauseId> {
        self.last_clauses.get(stem).map(|(_, id)| *id)
    }

    /// Whether a number starts a sentence or a paragraph, though no clause may have been recognised there.
    pub fn is_stray(&self, path: &[u32]) -> bool {
        self.strays.contains(path)
    }
}

fn looks_like_a_label(tokens: &Tokens, at: usize) -> bool {
    let before = at.wrapping_sub(1);
    tokens.kind(at) == TokenKind::Number
        && (tokens.is_break(before) || tokens.is_any(before, &[".", ":", ";"]))
        && tokens.word(at).contains('.')
        && tokens.is_capitalised(tokens.skip(at + 1, "."))
}

fn markers(tokens: &Tokens, references: &[Reference]) -> FxHashMap<String, Vec<usize>> {
    let mut markers: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    let mut cited = references.iter().map(|it| &it.written).peekable();
    for at in (0..tokens.len()).filter(|at| tokens.kind(*at) == TokenKind::Marker) {
        let start = tokens.span(at).start;
        while cited.next_if(|written| written.end <= start).is_some() {}
        if cited.peek().is_none_or(|written| !written.contains(&start)) {
            markers.entry(tokens.item(at).to_owned()).or_default().push(start);
        }
    }
    markers
}
