//! Finds the limb that a reference names, as a paragraph or inside a clause's text.

use std::ops::Range;

use super::{LONGEST_LIST, Resolver};
use crate::document::label::{self, Counter};
use crate::document::outline::{ClauseId, Kind};
use crate::reading::references::{Home, Reference, Target};
use crate::reading::vocabulary::WORDS;

/// A limb is looked for among so many markers with its letters, and so many clauses further down.
const MOST_MARKERS: usize = 50;
const MOST_INNER_CLAUSES: usize = 400;

impl Resolver<'_> {
    /// Goes down through limbs that are paragraphs, and then through those inside the text.
    pub(super) fn descend(&self, id: ClauseId, limbs: &[String]) -> Target {
        let clauses = &self.document.outline.clauses;
        let Some((limb, deeper)) = limbs.split_first() else {
            return Target::Clause { id, is_inline: false };
        };
        if clauses[id].children.len() > LONGEST_LIST {
            return Target::Unknown;
        }
        let is_it = |child: &&ClauseId| {
            clauses[**child]
                .item
                .rsplit('.')
                .next()
                .is_some_and(|item| item.eq_ignore_ascii_case(limb))
        };
        let found: Vec<Target> = clauses[id]
            .children
            .iter()
            .filter(is_it)
            .take(4)
            .map(|child| self.descend(*child, deeper))
            .collect();
        if let Some(found) = found.iter().find(|target| matches!(target, Target::Clause { .. })) {
            return found.clone();
        }
        // A letter that the clause's own list lacks is not made good by one in a list further down.
        let counters: Vec<Counter> = label::counts(limb).map(|(counter, _)| counter).collect();
        let is_of_its_list = |child: &ClauseId| {
            let place = &clauses[*child].place;
            clauses[*child].kind == Kind::Limb
                && counters.iter().all(|counter| *counter == place.counter)
        };
        let own = &clauses[id];
        let is_listed = own.children.iter().filter(|child| is_of_its_list(child)).nth(1).is_some();
        let starts_late =
            own.children.first().is_some_and(|first| clauses[*first].place.value() > 1);
        let in_text = limbs.iter().try_fold(own.label.end, |from, limb| {
            self.marker(
                limb,
                from..own.span.end,
                if is_listed && !starts_late { &own.children } else { &[] },
            )
        });
        match in_text {
            Some(_) => Target::Clause { id, is_inline: true },
            None => found.into_iter().next().unwrap_or(Target::Missing(Some(id))),
        }
    }

    /// The end of the first marker with these letters in a span. Within a limb of the `list`, only one
    /// that can be the limb's own next counts, which the reader of the file may have joined to it.
    fn marker(&self, limb: &str, span: Range<usize>, list: &[ClauseId]) -> Option<usize> {
        let clauses = &self.document.outline.clauses;
        let starts = self.targets.markers.get(limb).map_or(&[][..], Vec::as_slice);
        let counts = |start: &&usize| {
            let holder =
                list.get(list.partition_point(|child| clauses[*child].span.end <= **start));
            holder.filter(|child| clauses[**child].span.contains(start)).is_none_or(|child| {
                let place = &clauses[*child].place;
                label::counts(limb)
                    .any(|(counter, value)| counter != place.counter || value > place.value())
            })
        };
        let typed = starts[starts.partition_point(|start| *start < span.start)..]
            .iter()
            .take_while(|start| **start < span.end)
            .take(MOST_MARKERS)
            .find(counts);
        let first = clauses.partition_point(|clause| clause.span.start < span.start);
        let inner = || {
            clauses[first..]
                .iter()
                .take_while(|clause| clause.span.start < span.end)
                .take(MOST_INNER_CLAUSES)
                .find(|clause| clause.item == limb)
        };
        typed.map(|start| start + 1).or_else(|| inner().map(|clause| clause.label.end))
    }

    /// `clause (b) above`: some clause around the reference must have such a limb.
    pub(super) fn limb_nearby(&self, reference: &Reference) -> Target {
        let outline = &self.document.outline;
        let Some(limb) = reference.limbs.first() else { return Target::Unknown };
        let names_its_clause = self.tokens.is_in(reference.phrase.end, &WORDS.of);
        let mut around: Vec<ClauseId> = outline.clauses_at(reference.span.start).collect();
        if around.is_empty() || names_its_clause || matches!(reference.home, Home::Annex(_)) {
            return Target::Unknown;
        }
        around.truncate(
            1 + around
                .iter()
                .position(|id| outline.clauses[*id].kind == Kind::Numbered)
                .map_or(around.len(), |at| at + 1),
        );
        let is_found = around.iter().any(|id| {
            !matches!(self.descend(*id, std::slice::from_ref(limb)), Target::Missing(_))
                || outline.clauses[*id].item == *limb
        });
        let numbered =
            around.iter().copied().find(|id| outline.clauses[*id].kind == Kind::Numbered);
        if is_found || numbered.is_none() { Target::Unknown } else { Target::Missing(numbered) }
    }
}
