//! Finds the clause or annex that a reference leads to.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Home, Noun, Reference, Target};
use crate::document::Document;
use crate::document::label::{self, Word};
use crate::document::outline::{AnnexName, ClauseId, Kind, Listed, Part};
use crate::reading::tokens::{self, Tokens};

/// A number so far beyond the last clause is taken for a statute's.
const FARTHEST: u32 = 9;

pub(crate) struct Resolver<'a> {
    document: &'a Document,
    tokens: &'a Tokens,
    /// By instrument and number.
    numbered: FxHashMap<(usize, &'a [u32]), Vec<ClauseId>>,
    /// For each instrument, the highest first part of a number.
    highest: Vec<u32>,
    annexes: FxHashMap<&'a AnnexName, Option<usize>>,
    /// For each instrument and stem of a number, the highest last part.
    last_values: FxHashMap<(usize, &'a [u32]), u32>,
    strays: FxHashSet<(usize, Vec<u32>)>,
    /// The markers that are not part of a reference, by their letters.
    markers: FxHashMap<&'a str, Vec<usize>>,
}

pub(super) fn all(document: &Document, tokens: &Tokens, references: &mut [Reference]) {
    let resolver = Resolver::new(document, tokens, references);
    let key = |reference: &Reference| {
        (
            reference.noun,
            reference.number.clone(),
            reference
                .limbs
                .first()
                .cloned()
                .filter(|_| !matches!(reference.target, Target::Missing(None) | Target::Gap)),
        )
    };
    let outside: FxHashSet<_> = references
        .iter()
        .filter(|it| it.home == Home::Outside)
        .flat_map(|it| [key(it), (it.noun, it.number.clone(), None)])
        .collect();
    for reference in references.iter_mut() {
        reference.target = resolver.target(reference);
    }
    // A document that calls its own clauses `clause` means a statute by `section`.
    let word = |reference: &Reference| {
        let noun = document.text(&reference.noun_span).to_lowercase();
        noun.trim_start_matches("sub")
            .trim_start_matches('-')
            .chars()
            .take(3)
            .collect::<String>()
            .replace("§§", "§")
    };
    let mut found: FxHashMap<String, usize> = FxHashMap::default();
    for reference in references.iter().filter(|it| it.clause().is_some() && !it.number.is_empty()) {
        *found.entry(word(reference)).or_default() += 1;
    }
    let labels = document.outline.clauses.iter().filter(|clause| clause.place.word != Word::None);
    let labels: FxHashSet<String> = labels
        .map(|clause| {
            clause
                .written
                .to_lowercase()
                .chars()
                .take_while(|sign| !" 0123456789".contains(*sign))
                .take(3)
                .collect()
        })
        .collect();
    let total: usize = found.values().sum();
    for reference in references.iter_mut().filter(|it| {
        matches!(it.target, Target::Missing(_) | Target::Gap) && it.noun != Noun::Annex
    }) {
        let own = word(reference);
        let is_native = total < 4
            || labels.contains(&own)
            || found.get(&own).is_some_and(|count| count * 20 >= total);
        let is_remembered = outside.contains(&key(reference));
        if reference.home == Home::Unsaid
            && !reference.is_own
            && !reference.number.is_empty()
            && (!is_native || is_remembered)
        {
            reference.target = Target::Unknown;
        }
    }
}

impl<'a> Resolver<'a> {
    pub fn new(document: &'a Document, tokens: &'a Tokens, references: &[Reference]) -> Self {
        let outline = &document.outline;
        let mut numbered: FxHashMap<_, Vec<ClauseId>> = FxHashMap::default();
        let mut last_values = FxHashMap::default();
        let mut highest = vec![0; outline.instruments.len()];
        for (id, clause) in
            outline.clauses.iter().enumerate().filter(|(_, clause)| clause.place.is_numeric())
        {
            numbered.entry((clause.instrument, &clause.place.path[..])).or_default().push(id);
            if clause.kind == Kind::Numbered {
                for (depth, value) in clause.place.path.iter().enumerate() {
                    let last: &mut u32 = last_values
                        .entry((clause.instrument, &clause.place.path[..depth]))
                        .or_default();
                    *last = (*last).max(*value);
                }
                highest[clause.instrument] = highest[clause.instrument].max(clause.place.path[0]);
            }
        }
        let listed = outline.entries.iter().filter_map(|entry| match &entry.listed {
            Listed::Annex(name) => Some((name, None)),
            Listed::Clause(..) => None,
        });
        let attached = outline
            .instruments
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(index, it)| Some((it.name.as_ref()?, Some(index))));
        let mut markers: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let mut phrases = references.iter().map(|it| &it.written).peekable();
        for at in (0..tokens.len()).filter(|at| tokens.kind(*at) == tokens::Kind::Marker) {
            let start = tokens.span(at).start;
            while phrases.next_if(|written| written.end <= start).is_some() {}
            if phrases.peek().is_none_or(|written| !written.contains(&start)) {
                markers.entry(tokens.item(at)).or_default().push(start);
            }
        }
        let stray = |at: usize| {
            let (before, start) = (at.wrapping_sub(1), tokens.span(at).start);
            let is_first =
                tokens.is_break(before) || [".", ":", ";"].contains(&tokens.word(before));
            let is_a_label = tokens.kind(at) == tokens::Kind::Number
                && is_first
                && tokens.word(at).contains('.')
                && tokens.is_capitalised(tokens.skip(at + 1, "."));
            (is_a_label && document.part_at(start) == Part::Clauses)
                .then(|| (outline.instrument_at(start), label::path(tokens.word(at))))
        };
        let strays = (0..tokens.len()).filter_map(stray).collect();
        Self {
            document,
            tokens,
            last_values,
            strays,
            numbered,
            highest,
            annexes: listed.chain(attached).collect(),
            markers,
        }
    }

    pub fn target(&self, reference: &Reference) -> Target {
        let outline = &self.document.outline;
        let own = outline.instrument_at(reference.span.start);
        let instrument = match (&reference.home, reference.noun) {
            (Home::Outside, _) | (_, Noun::Part) => return Target::Unknown,
            (_, Noun::Annex) => return self.annex(reference),
            _ if reference.number.is_empty() => return self.limb_nearby(reference),
            (Home::Annex(name), _) => match self.annexes.get(name) {
                Some(Some(annex)) => *annex,
                _ => return Target::Unknown,
            },
            _ if reference.is_own && self.highest[own] > 0 => own,
            _ if own == 0 => 0,
            _ => return self.from_an_annex(own, reference),
        };
        self.within(instrument, reference)
    }

    /// An annex may speak of its own clauses, of the agreement's, or of an annex that it is attached to.
    fn from_an_annex(&self, own: usize, reference: &Reference) -> Target {
        let outline = &self.document.outline;
        let [inside, outside] = [own, 0].map(|instrument| self.within(instrument, reference));
        let is_found = |target: &Target| matches!(target, Target::Clause { .. });
        let has_the_heading = |target: &Target| match (target, &reference.heading) {
            (Target::Clause { id, .. }, Some(cited)) => outline
                .lineage(*id)
                .filter_map(|id| self.document.heading(id))
                .any(|own| own.eq_ignore_ascii_case(self.document.text(cited))),
            _ => false,
        };
        // English schedules have paragraphs, and leave `clause` to the agreement.
        let may_mean_both = reference.noun == Noun::Clause
            && outline.instruments[own]
                .name
                .as_ref()
                .is_some_and(|name| name.word == "schedule" || name.word == "anlage");
        let earlier = || {
            (1..own)
                .rev()
                .filter(|earlier| self.highest[*earlier] > 0)
                .take(30)
                .map(|earlier| self.within(earlier, reference))
        };
        match (is_found(&inside), is_found(&outside)) {
            (_, true) if has_the_heading(&outside) => outside,
            (true, true) if may_mean_both && !has_the_heading(&inside) => Target::Unknown,
            (true, _) => inside,
            _ if earlier().any(|target| is_found(&target))
                && (reference.heading.is_some() || !is_found(&outside)) =>
            {
                Target::Unknown
            }
            (_, true) => outside,
            _ if inside == Target::Unknown
                || inside == Target::Missing(None) && outside != Target::Unknown =>
            {
                outside
            }
            _ => inside,
        }
    }

    /// Whether a number starts a sentence or a paragraph, though no clause was recognised there.
    pub fn is_stray(&self, instrument: usize, path: &[u32]) -> bool {
        self.strays.contains(&(instrument, path.to_vec()))
    }

    fn annex(&self, reference: &Reference) -> Target {
        let name = reference.annex_name(self.document);
        // `Schedule 3.1(b)` may be a part of `Schedule 3.1`.
        let stems = name
            .item
            .match_indices(['(', '-'])
            .map(|(end, _)| AnnexName::new(&name.word, &name.item[..end]));
        let mut names = [name.clone()].into_iter().chain(stems);
        names
            .find_map(|name| self.annexes.get(&name))
            .map_or(Target::Missing(None), |annex| Target::Annex(*annex))
    }

    /// The clause with the reference's number and limbs in one instrument.
    pub fn within(&self, instrument: usize, reference: &Reference) -> Target {
        let clauses = &self.document.outline.clauses;
        let number = reference.number.as_str();
        let mut limbs = reference.limbs.clone();
        let path = label::path(number);
        let letters = if number.starts_with(char::is_numeric) {
            number.trim_start_matches(|sign: char| !sign.is_alphabetic())
        } else {
            ""
        };
        let Some(first) =
            path.first().filter(|_| !number.contains('-') && self.highest[instrument] > 0)
        else {
            return Target::Unknown;
        };
        let all = self.numbered.get(&(instrument, &path[..])).map_or(&[][..], Vec::as_slice);
        let has_letters =
            |id: &&ClauseId| clauses[**id].item.to_lowercase().ends_with(&letters.to_lowercase());
        if !letters.is_empty() && !all.iter().any(|id| has_letters(&id)) {
            // `Section 4a` for `4(a)`, but not `Section 409A`.
            if all.is_empty() || letters.len() > 1 {
                return Target::Unknown;
            }
            limbs.insert(0, letters.to_lowercase());
        }
        let position = reference.span.start;
        let fits = |id: &ClauseId| {
            let clause = &clauses[*id];
            let is_near =
                clause.parent.is_some_and(|parent| clauses[parent].span.contains(&position));
            let is_article = clause.place.word == Word::Article;
            (
                clause.kind != Kind::Numbered && !is_near,
                clause.place.word == Word::Part,
                !has_letters(&id),
                is_article != (reference.noun == Noun::Article),
                clause.kind != Kind::Numbered,
                !is_near,
                clause.heading.is_none(),
            )
        };
        let mut candidates: Vec<ClauseId> = all.iter().copied().take(200).collect();
        candidates.sort_by_key(fits);
        let is_local = |id: &ClauseId| {
            clauses[*id].kind == Kind::Numbered || reference.noun == Noun::Paragraph || !fits(id).0
        };
        candidates.retain(is_local);
        let found: Vec<Target> = candidates.iter().map(|id| self.descend(*id, &limbs)).collect();
        if let Some(found) = found.iter().find(|target| matches!(target, Target::Clause { .. })) {
            return found.clone();
        }
        let is_sure = reference.home != Home::Unsaid || reference.is_own;
        match candidates.first().map(|id| &clauses[*id]) {
            // Where clauses go `4.1`, a `Section 4(2)` is a statute's.
            Some(clause)
                if !is_sure
                    && path.len() == 1
                    && clause.children.iter().any(|child| clauses[*child].place.is_dotted())
                    && !self.document.text(&reference.noun_span).starts_with('§') =>
            {
                Target::Unknown
            }
            Some(_) => found[0].clone(),
            None if is_sure
                || *first <= self.highest[instrument] + FARTHEST
                    && path.iter().all(|part| *part < 100) =>
            {
                self.missing(instrument, &path)
            }
            None => Target::Unknown,
        }
    }

    /// `3.2` may be written for the second limb of clause 3.
    fn missing(&self, instrument: usize, path: &[u32]) -> Target {
        let clauses = &self.document.outline.clauses;
        let counted = path.split_last().and_then(|(last, stem)| {
            let parent = self
                .numbered
                .get(&(instrument, stem))?
                .iter()
                .find(|id| clauses[**id].kind == Kind::Numbered)?;
            let is_it = |child: &&ClauseId| {
                clauses[**child].place.path == [*last]
                    && clauses[**child].place.counter == label::Counter::Figures
            };
            clauses[*parent].children.iter().find(is_it)
        });
        let is_passed_over = path
            .split_last()
            .is_some_and(|(last, stem)| self.last_values.get(&(instrument, stem)) > Some(last));
        match counted {
            Some(id) => Target::Clause { id: *id, is_inline: false },
            // Its heading was not recognised, but the clauses under it were.
            None if self.last_values.contains_key(&(instrument, path))
                || self.is_stray(instrument, path) =>
            {
                Target::Unknown
            }
            None if is_passed_over => Target::Gap,
            None => Target::Missing(None),
        }
    }

    /// Goes down through limbs that are paragraphs, and then through those inside the text.
    fn descend(&self, id: ClauseId, limbs: &[String]) -> Target {
        let clauses = &self.document.outline.clauses;
        let Some((limb, deeper)) = limbs.split_first() else {
            return Target::Clause { id, is_inline: false };
        };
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
        let is_of_its_list = |child: &ClauseId| {
            let place = &clauses[*child].place;
            clauses[*child].kind == Kind::Limb
                && label::counts(limb).all(|(counter, _)| counter == place.counter)
        };
        let own = &clauses[id];
        let is_listed = own.children.iter().filter(|child| is_of_its_list(child)).count() > 1;
        let starts_late =
            own.children.first().is_some_and(|first| clauses[*first].place.value() > 1);
        let in_text = limbs.iter().try_fold(own.label.end, |from, limb| {
            self.marker(
                limb,
                from..own.span.end,
                own.children.iter().filter(|_| is_listed && !starts_late).copied(),
            )
        });
        match in_text {
            Some(_) => Target::Clause { id, is_inline: true },
            None => found.into_iter().next().unwrap_or(Target::Missing(Some(id))),
        }
    }

    /// The end of the first marker with these letters in a span. Within a limb of the `list`, only one
    /// that can be the limb's own next counts, which the reader of the file may have joined to it.
    fn marker(
        &self,
        limb: &str,
        span: std::ops::Range<usize>,
        list: impl Iterator<Item = ClauseId> + Clone,
    ) -> Option<usize> {
        let clauses = &self.document.outline.clauses;
        let starts = self.markers.get(limb).map_or(&[][..], Vec::as_slice);
        let counts = |start: &&usize| {
            list.clone().find(|child| clauses[*child].span.contains(start)).is_none_or(|child| {
                let place = &clauses[child].place;
                label::counts(limb)
                    .any(|(counter, value)| counter != place.counter || value > place.value())
            })
        };
        let typed = starts[starts.partition_point(|start| *start < span.start)..]
            .iter()
            .take_while(|start| **start < span.end)
            .take(50)
            .find(counts);
        let first = clauses.partition_point(|clause| clause.span.start < span.start);
        let inner = || {
            clauses[first..]
                .iter()
                .take_while(|clause| clause.span.start < span.end)
                .take(400)
                .find(|clause| clause.item == limb)
        };
        typed.map(|start| start + 1).or_else(|| inner().map(|clause| clause.label.end))
    }

    /// `clause (b) above`: some clause around the reference must have such a limb.
    fn limb_nearby(&self, reference: &Reference) -> Target {
        let outline = &self.document.outline;
        let names_its_clause =
            self.tokens.is_in(reference.phrase.end, &crate::reading::vocabulary::WORDS.of);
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
            matches!(self.descend(*id, &reference.limbs[..1]), Target::Clause { .. })
                || outline.clauses[*id].item == reference.limbs[0]
        });
        let numbered =
            around.iter().copied().find(|id| outline.clauses[*id].kind == Kind::Numbered);
        if is_found || numbered.is_none() { Target::Unknown } else { Target::Missing(numbered) }
    }
}
