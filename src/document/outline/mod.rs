//! The structure of a document: its annexes, its contents, and a tree of clauses.

mod contents;
mod conviction;
mod instruments;
mod line;
mod nesting;
mod openers;
mod place;

pub(crate) use contents::{AnnexName, Entry, Listed};
pub(crate) use instruments::{Instrument, Part};
pub(crate) use place::Place;

use std::ops::Range;

use super::content::{Content, Span};
use super::label::Word;
use crate::base::words;
use line::Line;

pub(crate) type ClauseId = usize;

#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// The agreement itself comes first.
    pub instruments: Vec<Instrument>,
    /// One for each paragraph.
    pub parts: Vec<Part>,
    /// In the order of the text, so a clause comes before those under it.
    pub clauses: Vec<Clause>,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub kind: Kind,
    pub place: Place,
    /// `Section 2.1`, `(a)`. Empty for a definition.
    pub written: String,
    /// `2.1`, `a`, or a definition's term.
    pub item: String,
    /// Empty where the number is automatic.
    pub label: Span,
    pub heading: Option<Span>,
    /// With all that stands under it.
    pub span: Span,
    pub paragraph: usize,
    pub instrument: usize,
    pub parent: Option<ClauseId>,
    pub children: Vec<ClauseId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It is cited by its own number: `Article II`, `2.1`, `§ 3`.
    Numbered,
    /// It is cited through the clause above it: `(a)`.
    Limb,
    Definition,
}

impl Outline {
    pub fn of(content: &Content) -> Self {
        let lines = line::lines(content);
        let mut outline = Self { parts: vec![Part::Clauses; lines.len()], ..Self::default() };
        for (paragraphs, entries) in contents::find(&content.text, &lines) {
            outline.parts[paragraphs].fill(Part::Contents);
            outline.entries.extend(entries);
        }
        outline.instruments = instruments::find(&lines, &mut outline.parts);
        for instrument in 0..outline.instruments.len() {
            outline.add_clauses(&lines, instrument);
        }
        outline
    }

    fn add_clauses(&mut self, lines: &[Line<'_>], instrument: usize) {
        let paragraphs = self.instruments[instrument].paragraphs.clone();
        let (openers, candidates) = openers::find(lines, &self.parts, paragraphs.clone());
        let (first, mut ids) = (self.clauses.len(), vec![0; candidates.len()]);
        for choice in nesting::decide(&candidates) {
            let opener = &openers[choice.candidate];
            let place = candidates[choice.candidate].places[choice.place].clone();
            let (id, parent) = (self.clauses.len(), choice.parent.map(|parent| ids[parent]));
            ids[choice.candidate] = id;
            let is_outermost =
                parent.is_none_or(|parent| self.clauses[parent].place.word == Word::Part);
            let kind = match () {
                () if place.is_definition() => Kind::Definition,
                () if place.is_dotted()
                    || place.word != Word::None
                    || place.is_numeric() && is_outermost =>
                {
                    Kind::Numbered
                }
                () => Kind::Limb,
            };
            if let Some(parent) = parent {
                self.clauses[parent].children.push(id);
            }
            self.clauses.push(Clause {
                kind,
                place,
                written: opener.written.clone(),
                item: opener.item.clone(),
                label: opener.label.clone(),
                heading: opener.heading.clone(),
                span: opener.label.clone(),
                paragraph: opener.paragraph,
                instrument,
                parent,
                children: Vec::new(),
            });
        }
        self.promote(first);
        let opening = self.opening(lines, first, paragraphs.clone());
        if let Some(opening) = opening.filter(|_| instrument == 0 || first < self.clauses.len()) {
            instruments::mark_opening(lines, &mut self.parts, opening);
        }
        let last = paragraphs
            .rev()
            .find(|index| !matches!(self.parts[*index], Part::Signatures | Part::Contents));
        self.end_clauses(first, last.map_or(0, |last| lines[last].span.end));
    }

    /// Under `SECTION 3`, a clause `5.` with its `5.1` has a number of its own, and the section only groups.
    fn promote(&mut self, first: ClauseId) {
        for id in first..self.clauses.len() {
            let is_a_limb = |child: &ClauseId| {
                self.clauses[*child].kind == Kind::Limb && self.clauses[*child].place.is_numeric()
            };
            let numeric: Vec<ClauseId> =
                self.clauses[id].children.iter().copied().filter(is_a_limb).collect();
            let has_dotted = |child: &ClauseId| {
                self.clauses[*child]
                    .children
                    .iter()
                    .any(|inner| self.clauses[*inner].place.is_dotted())
            };
            let runs_on = numeric.first().is_some_and(|first| {
                self.clauses[*first].place.value() > 1 && self.clauses[*first].heading.is_some()
            });
            if self.clauses[id].parent.is_none() && (runs_on || numeric.iter().any(has_dotted)) {
                self.clauses[id].place.word = Word::Part;
                numeric.into_iter().for_each(|child| self.clauses[child].kind = Kind::Numbered);
            }
        }
    }

    /// The paragraphs before the clauses. Parties and recitals may have numbers of their own.
    fn opening(
        &self,
        lines: &[Line<'_>],
        first: ClauseId,
        paragraphs: Range<usize>,
    ) -> Option<Range<usize>> {
        let roots = || {
            self.clauses[first..]
                .iter()
                .filter(|clause| clause.parent.is_none() && clause.kind == Kind::Numbered)
        };
        let mut starts = roots().filter(|clause| clause.place.path.iter().all(|part| *part <= 1));
        let is_main = |clause: &&Clause| clause.heading.is_some() || clause.place.is_dotted();
        let end = starts.find(is_main).or_else(|| roots().next()).map(|clause| clause.paragraph);
        let unnumbered = || {
            paragraphs
                .clone()
                .find(|index| lines[*index].is_running_text())
                .map(|preamble| preamble + 1)
        };
        Some(paragraphs.start..end.or_else(unnumbered)?)
    }

    /// Each clause reaches up to the next that does not stand under it.
    fn end_clauses(&mut self, first: ClauseId, end: usize) {
        let mut open: Vec<ClauseId> = Vec::new();
        for id in first..self.clauses.len() {
            let (start, parent) = (self.clauses[id].span.start, self.clauses[id].parent);
            while let Some(last) = open.pop_if(|last| Some(*last) != parent) {
                self.clauses[last].span.end = start;
            }
            open.push(id);
        }
        for id in open {
            self.clauses[id].span.end = end.max(self.clauses[id].span.end);
        }
    }

    pub fn instrument_at(&self, position: usize) -> usize {
        self.instruments.partition_point(|it| it.span.start <= position).saturating_sub(1)
    }

    pub fn clauses_of(&self, instrument: usize) -> &[Clause] {
        let start = |instrument| self.clauses.partition_point(|it| it.instrument < instrument);
        &self.clauses[start(instrument)..start(instrument + 1)]
    }

    /// The clauses that hold a position, innermost first.
    pub fn clauses_at(&self, position: usize) -> impl Iterator<Item = ClauseId> {
        let last =
            self.clauses.partition_point(|clause| clause.span.start <= position).checked_sub(1);
        last.into_iter()
            .flat_map(|last| self.lineage(last))
            .filter(move |id| position < self.clauses[*id].span.end)
    }

    /// A clause and those above it.
    pub fn lineage(&self, id: ClauseId) -> impl Iterator<Item = ClauseId> {
        std::iter::successors(Some(id), |id| self.clauses[*id].parent)
    }

    /// A clause's number within its instrument: `2.2(a)`, `Article IV`, `§ 3(2)`.
    pub fn number(&self, id: ClauseId) -> String {
        let clause = &self.clauses[id];
        let above = || clause.parent.map(|parent| self.number(parent)).unwrap_or_default();
        match clause.kind {
            Kind::Definition => above(),
            Kind::Limb
                if clause
                    .parent
                    .is_some_and(|parent| self.clauses[parent].kind == Kind::Definition) =>
            {
                above()
            }
            Kind::Limb => format!("{}({})", above(), clause.item),
            Kind::Numbered if clause.written.starts_with('§') => format!("§ {}", clause.item),
            Kind::Numbered => match clause.place.word {
                Word::Part | Word::Article if clause.written.len() > clause.item.len() + 1 => {
                    let word = clause.written.split([' ', '.']).next().unwrap_or_default();
                    let word = word.trim_end_matches(char::is_numeric).to_lowercase();
                    format!("{} {}", words::capitalised(&word), clause.item)
                }
                _ => clause.item.clone(),
            },
        }
    }
}
