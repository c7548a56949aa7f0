//! A gap or a repeat among clauses, or among limbs that are paragraphs.

use super::excuses::{follows_at_once, is_in_text};
use super::labels::relabelled;
use super::late_starts;
use crate::base::rule::{Rule, Severity};
use crate::base::words;
use crate::document::label::Word;
use crate::document::outline::{Clause, ClauseId, Kind, Part};
use crate::reading::Agreement;
use crate::wording::naming::words_of;
use crate::wording::slip::{Slip, as_one_note};

/// So many slips, if they touch a large share of an instrument's clauses, mean that it was misread.
const SUSPICIOUS: usize = 5;
/// Under a clause with more, the headings of others were lost.
const MOST_SIBLINGS: usize = 200;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let outline = &agreement.document.outline;
    let ids: Vec<ClauseId> = (0..outline.clauses.len()).collect();
    let mut slips = Vec::new();
    for ids in ids.chunk_by(|a, b| outline.clauses[*a].instrument == outline.clauses[*b].instrument)
    {
        let roots: Vec<ClauseId> =
            ids.iter().copied().filter(|id| outline.clauses[*id].parent.is_none()).collect();
        let lists = [&roots].into_iter().chain(ids.iter().map(|id| &outline.clauses[*id].children));
        let own: Vec<Slip> = lists.flat_map(|list| in_list(agreement, list)).collect();
        let annex = &outline.instruments[outline.clauses[ids[0]].instrument];
        // Disclosures answer to the warranties, and take only the numbers that they need.
        let is_selective =
            annex.name.as_ref().is_some_and(|name| name.item.contains('.') || name.item.is_empty())
                || agreement.title_of(annex).contains("disclosure");
        if own.len() > SUSPICIOUS && own.len() * 12 > ids.len() || is_selective && !own.is_empty() {
            let message = format!(
                "The numbers do not run on in {}. That may be meant, or they were misread, so compare them by hand.",
                words::count(own.len(), "place")
            );
            slips.extend(as_one_note(own, message));
        } else {
            slips.extend(late_starts::as_one(agreement, ids, own));
        }
    }
    slips
}

fn in_list(agreement: &Agreement, ids: &[ClauseId]) -> Vec<Slip> {
    let (document, clauses) = (&agreement.document, &agreement.document.outline.clauses);
    let is_counted = |id: &ClauseId| {
        let clause = &clauses[*id];
        // `8.1 (b)` repeats its clause's number.
        let repeats = clause.children.first().is_some_and(|first| {
            clauses[*first].paragraph == clause.paragraph
                && clauses[*first].place.value() > 1
                && clause.place.is_dotted()
        });
        clause.kind != Kind::Definition
            && !repeats
            && !(clause.item.starts_with(char::is_numeric)
                && clause.item.ends_with(char::is_alphabetic))
    };
    let ids: Vec<ClauseId> = ids.iter().copied().filter(is_counted).collect();
    let stem = |id: &ClauseId| &clauses[*id].place.path[..clauses[*id].place.path.len() - 1];
    let is_alike = |a: &ClauseId, b: &ClauseId| {
        let ([a, b], same) = ([a, b].map(|id| &clauses[*id]), stem(a) == stem(b));
        a.place.counter == b.place.counter
            && (a.place.word == b.place.word || b.place.value() == a.place.value() + 1)
            && a.place.path.len() == b.place.path.len()
            && (same || a.parent.is_some() && b.place.value() > 1)
            && (document.part_at(a.span.start) == Part::Clauses)
                == (document.part_at(b.span.start) == Part::Clauses)
    };
    let runs =
        ids.chunk_by(is_alike).map(|run| run.iter().map(|id| &clauses[*id]).collect::<Vec<_>>());
    runs.flat_map(|run| in_run(agreement, &run)).collect()
}

/// The slips among clauses that count alike.
fn in_run(agreement: &Agreement, run: &[&Clause]) -> Vec<Slip> {
    let (mut slips, mut expected, mut index) = (Vec::new(), 1, 0);
    while let Some(&clause) = run.get(index) {
        let (own, next) = (clause.place.value(), run.get(index + 1).map(|next| next.place.value()));
        let step =
            Step { agreement, clause, last: index.checked_sub(1).map(|last| run[last]), expected };
        let is_mistyped = next == Some(expected + 1)
            && (own != 1 || expected > 2 || clause.place.is_dotted())
            && (index > 0 || own > 2);
        let (slip, counts_as) = if own == expected || own == 0 && index == 0 {
            (under_another(agreement, clause), own)
        } else if next == Some(expected) && own == expected + 1 {
            index += 1;
            (Some(step.swapped(run[index])), own)
        } else if is_mistyped {
            (Some(step.mistyped()), expected)
        } else if own > expected {
            (step.gap(), own)
        } else {
            (step.backwards(), if next == Some(expected) { expected - 1 } else { own })
        };
        slips.extend(slip);
        (expected, index) = (counts_as + 1, index + 1);
    }
    slips
}

/// A clause whose number may not be the one that is expected.
struct Step<'a> {
    agreement: &'a Agreement,
    clause: &'a Clause,
    last: Option<&'a Clause>,
    expected: u32,
}

impl Step<'_> {
    fn swapped(&self, next: &Clause) -> Slip {
        let fault = format!("and {} are in the wrong order", self.label(self.expected));
        Slip { see: Vec::new(), ..self.slip(&fault, "") }.see([words_of(self.agreement, next)])
    }

    /// The clauses on both sides show which number it should have.
    fn mistyped(&self) -> Slip {
        let slip =
            self.slip(&self.fault(), &format!(", and {} is missing", self.label(self.expected)));
        let severity =
            if self.clause.kind == Kind::Numbered { Severity::Error } else { Severity::Warning };
        Slip { severity, ..slip }.meant(relabelled(self.clause, self.expected))
    }

    fn gap(&self) -> Option<Slip> {
        let missing = self.expected..self.clause.place.value();
        let names = match missing.len() {
            1 => format!("{} is", self.label(missing.start)),
            _ => format!("{} to {} are", self.label(missing.start), self.label(missing.end - 1)),
        };
        (!is_in_text(self.agreement, self.clause, self.last, missing))
            .then(|| self.slip(&self.fault(), &format!(": {names} missing")))
    }

    fn backwards(&self) -> Option<Slip> {
        let is_a_new_list = self.clause.place.value() == 1
            && !self.last.is_some_and(|last| follows_at_once(self.agreement, last, self.clause));
        (!is_a_new_list).then(|| self.slip(&self.fault(), ""))
    }

    fn fault(&self) -> String {
        match self.last {
            None => "comes first".into(),
            Some(_) if self.clause.place.value() + 1 == self.expected => "stands twice".into(),
            Some(last) => format!("follows {}", last.written.trim_end_matches('.')),
        }
    }

    fn label(&self, value: u32) -> String {
        relabelled(self.clause, value).trim_end_matches('.').to_owned()
    }

    fn slip(&self, fault: &str, more: &str) -> Slip {
        let Self { agreement, clause, last, .. } = *self;
        let (shown, place) = (clause.written.trim_end_matches('.'), within(agreement, clause));
        Slip::warning(
            Rule::Numbering,
            words_of(agreement, clause),
            format!("{shown} {fault}{place}{more}."),
        )
        .see(last.map(|last| words_of(agreement, last)))
    }
}

fn within(agreement: &Agreement, clause: &Clause) -> String {
    let document = &agreement.document;
    let annex = &document.outline.instruments[clause.instrument].written;
    match clause.parent.filter(|_| clause.kind == Kind::Limb) {
        Some(parent) if document.outline.clauses[parent].kind == Kind::Definition => {
            format!(" in the definition of “{}”", document.outline.clauses[parent].item)
        }
        Some(parent) => format!(" in {}", document.clause_in_words(parent)),
        None if annex.is_empty() => String::new(),
        None => format!(" in {annex}"),
    }
}

/// `5.4` among the clauses of Article 4.
fn under_another(agreement: &Agreement, clause: &Clause) -> Option<Slip> {
    let outline = &agreement.document.outline;
    let parent = &outline.clauses[clause.parent?];
    let is_astray =
        |id: &ClauseId| !outline.clauses[*id].place.path.starts_with(&parent.place.path);
    let is_alone = || {
        let astray = parent
            .children
            .iter()
            .filter(|id| outline.clauses[**id].place.is_dotted() && is_astray(id));
        astray.take(2).count() == 1
    };
    (clause.place.path.len() == parent.place.path.len() + 1
        && parent.place.word != Word::Part
        && !clause.place.path.starts_with(&parent.place.path)
        && (2..MOST_SIBLINGS).contains(&parent.children.len())
        && is_alone())
    .then(|| {
        let message = format!(
            "{} stands under {}.",
            clause.written,
            agreement.document.clause_in_words(clause.parent.unwrap_or_default())
        );
        Slip::warning(Rule::Numbering, words_of(agreement, clause), message)
            .see([words_of(agreement, parent)])
    })
}
