//! Two drafts side by side, and what became of each value of the earlier one.

use super::alignment::Alignment;
use super::figure::{Family, Figure};
use crate::base::words;
use crate::document::content::Span;
use crate::reading::Agreement;
use crate::values::parse::{Stated, Value};
use crate::wording::slip::quoted;

/// How many bytes from a value a new one may stand, and still be part of the same calculation.
const BESIDE: usize = 300;

pub(super) struct Pair<'a> {
    pub old: &'a Agreement,
    pub new: &'a Agreement,
    pub alignment: Alignment,
    /// One for each old value.
    pub figures: Vec<Figure>,
    /// For each old value, the new one in its place.
    successors: Vec<Option<(usize, Figure)>>,
    /// Where the new values start that have no old one.
    added: Vec<(usize, Figure)>,
}

/// A change that some places did not follow.
pub(super) struct Lag {
    /// Each changed place, with the words that stood there.
    pub changed: Vec<(Span, String)>,
    /// The places that must follow. Empty where the drafter has a choice.
    pub stale: Vec<Stale>,
    /// The other places that take part.
    pub others: Vec<Span>,
    pub message: String,
}

pub(super) struct Stale {
    pub span: Span,
    /// The words to put in its place. `None` if they would not fit into its sentence.
    pub needs: Option<String>,
}

/// The place of each value that the earlier draft had too, with what it was there.
pub(crate) fn former_values(old: &Agreement, new: &Agreement) -> Vec<(Span, Value)> {
    let pair = Pair::new(old, new);
    let agreeing = old.values.iter().enumerate().filter(|(_, it)| it.disagreement().is_none());
    agreeing.filter_map(|(at, it)| Some((pair.now(at)?.span.clone(), it.value.clone()))).collect()
}

impl<'a> Pair<'a> {
    pub fn new(old: &'a Agreement, new: &'a Agreement) -> Self {
        let alignment = Alignment::of(old, new);
        let figures: Vec<Figure> = old.values.iter().map(|it| Figure::of(&it.value)).collect();
        let successor = |(stated, figure): (&Stated, &Figure)| {
            let word = alignment.old.starting_at(stated.span.start)?;
            let partner = alignment.old.partners[word]?;
            let start = alignment.new.spans[partner].start;
            let index = new.values.binary_search_by_key(&start, |it| it.span.start).ok()?;
            let now = Figure::of(&new.values[index].value);
            (now == *figure || alignment.has_kept_its_place(&(partner..partner + 1), word))
                .then_some((index, now))
        };
        let successors: Vec<_> = old.values.iter().zip(&figures).map(successor).collect();
        let mut is_added = vec![true; new.values.len()];
        successors.iter().flatten().for_each(|(index, _)| is_added[*index] = false);
        let added = new.values.iter().zip(is_added);
        let added = added.filter(|(it, is_added)| {
            *is_added && alignment.new.starting_at(it.span.start).is_some()
        });
        let added = added.map(|(it, _)| (it.span.start, Figure::of(&it.value))).collect();
        Self { old, new, alignment, figures, successors, added }
    }

    /// What stands now in the place of an old value.
    pub fn now(&self, value: usize) -> Option<&'a Stated> {
        self.successors[value].as_ref().map(|(index, _)| &self.new.values[*index])
    }

    pub fn figure_now(&self, value: usize) -> Option<&Figure> {
        self.successors[value].as_ref().map(|(_, figure)| figure)
    }

    pub fn is_changed(&self, value: usize) -> bool {
        self.figure_now(value).is_some_and(|now| *now != self.figures[value])
    }

    pub fn changed(&self) -> impl Iterator<Item = usize> {
        (0..self.figures.len()).filter(|value| self.is_changed(*value))
    }

    /// Where an old value stands now, and how it was written.
    pub fn change(&self, value: usize) -> Option<(Span, String)> {
        Some((self.now(value)?.span.clone(), self.old.text(&self.old.values[value].span).into()))
    }

    /// The new values of a family that were written beside an old one.
    pub fn added_beside(&self, value: usize, family: Family) -> impl Iterator<Item = &Figure> {
        let start = self.now(value).map_or(usize::MAX, |now| now.span.start);
        let first = self.added.partition_point(|(at, _)| at + BESIDE < start);
        let near =
            self.added[first..].iter().take_while(move |(at, _)| at.abs_diff(start) <= BESIDE);
        near.map(|(_, figure)| figure).filter(move |figure| figure.family == family)
    }

    /// `“$5” became “$6” in clause 2.1`.
    pub fn change_in_words(&self, (span, was): &(Span, String)) -> String {
        let place = self.new.document.place_in_words(span.start);
        format!("{} became {} in {place}", quoted(was), quoted(self.new.text(span)))
    }

    /// The message for places that said the same as a changed one.
    pub fn not_followed(&self, change: &(Span, String), stale: &[Stale]) -> String {
        let says = stale.first().map(|it| quoted(self.new.text(&it.span))).unwrap_or_default();
        let places = stale.iter().map(|it| self.new.document.place_in_words(it.span.start));
        let mut places: Vec<String> = places.collect();
        places.dedup();
        let places = words::short_list(places, 4);
        format!("{}, but it is still {says} in {places}.", self.change_in_words(change))
    }
}
