//! A clause or a limb that is not there.

use rustc_hash::FxHashSet;

use crate::base::rule::{Rule, Severity};
use crate::base::words;
use crate::document::label;
use crate::document::outline::{ClauseId, Kind};
use crate::reading::Agreement;
use crate::reading::references::{Home, Noun, Reference, Target};
use crate::wording::naming::{name, without_limbs};
use crate::wording::slip::{Slip, as_one_note, quoted};

/// So many different clauses missing from one instrument may mean that its numbers were lost.
const SUSPICIOUS: usize = 4;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let outline = &agreement.document.outline;
    let instrument = |reference: &Reference| outline.instrument_at(reference.span.start);
    let mut slips = Vec::new();
    for references in agreement.references.chunk_by(|a, b| instrument(a) == instrument(b)) {
        let to_clauses = || references.iter().filter(|it| it.noun != Noun::Annex);
        let distinct = |test: fn(&Target) -> bool| {
            to_clauses()
                .filter(|it| test(&it.target))
                .map(|it| agreement.text(&it.written))
                .collect::<FxHashSet<_>>()
                .len()
        };
        let missing = distinct(|target| matches!(target, Target::Missing(_)));
        let found = distinct(|target| matches!(target, Target::Clause { .. }));
        let own: Vec<Slip> =
            to_clauses().filter_map(|reference| slip(agreement, reference)).collect();
        if missing > SUSPICIOUS && missing * 3 > found {
            let message = format!(
                "{} lead to no clause that was recognised. With so many, the numbers were probably misread, or are another document's, so compare them by hand.",
                words::count(own.len(), "reference")
            );
            slips.extend(as_one_note(own, message));
        } else {
            slips.extend(own);
        }
    }
    slips
}

fn slip(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    if reference.target == Target::Gap {
        let message = format!(
            "The numbers pass over {}, but it is referred to. Its number may have been lost.",
            without_limbs(agreement, reference)
        );
        return Some(Slip::warning(Rule::BrokenReference, reference.written.clone(), message));
    }
    let Target::Missing(holder) = reference.target else {
        return other_spelling(agreement, reference);
    };
    let (document, at) = (&agreement.document, reference.written.clone());
    let name = name(agreement, reference);
    let Some(holder) = holder else {
        let hint = last_of_its_kind(agreement, reference).unwrap_or_default();
        let annex = named_annex(agreement, reference)
            .map(|annex| format!(" in {}", document.outline.instruments[annex].written));
        let message = format!(
            "There is no {}{}{hint}.",
            without_limbs(agreement, reference),
            annex.unwrap_or_default()
        );
        let slip = Slip::error(Rule::BrokenReference, at, message);
        // An annex may speak of a document that it does not name.
        let is_sure = document.outline.instrument_at(reference.span.start) == 0
            || reference.home != Home::Unsaid;
        return Some(if is_sure { slip } else { Slip { severity: Severity::Warning, ..slip } });
    };
    let (clauses, clause) = (&document.outline.clauses, document.clause_in_words(holder));
    let is_alike = |child: &&ClauseId| {
        let place = &clauses[**child].place;
        clauses[**child].kind != Kind::Definition
            && reference
                .limbs
                .iter()
                .flat_map(|limb| label::counts(limb))
                .any(|(counter, _)| counter == place.counter)
    };
    let limbs: Vec<&str> = clauses[holder]
        .children
        .iter()
        .filter(is_alike)
        .map(|child| &*clauses[*child].written)
        .collect();
    let is_passed_over = clauses[holder].children.last().is_some_and(|last| {
        let last = &clauses[*last].place;
        let mut counts = reference.limbs.iter().flat_map(|limb| label::counts(limb));
        counts.any(|(counter, value)| counter == last.counter && value < last.value())
    });
    Some(match limbs[..] {
        _ if reference.number.is_empty() => {
            Slip::warning(Rule::BrokenReference, at, format!("There is no {name} in {clause}."))
        }
        [_, _, ..] if is_passed_over => Slip::warning(
            Rule::BrokenReference,
            at,
            format!("There is no {name}: the limbs of {clause} pass over it."),
        ),
        [first, .., last] => Slip::error(
            Rule::BrokenReference,
            at,
            format!("There is no {name}: the limbs of {clause} run from {first} to {last}."),
        ),
        _ => Slip::warning(
            Rule::BrokenReference,
            at,
            format!("There is no {name}: {clause} has no such limb."),
        ),
    })
}

/// Tells where the list ends that lacks a number.
fn last_of_its_kind(agreement: &Agreement, reference: &Reference) -> Option<String> {
    let (outline, path) = (&agreement.document.outline, label::path(&reference.number));
    let (value, stem) = path.split_last()?;
    let own = outline.instrument_at(reference.span.start);
    let is_its_own = reference.home == Home::Here || own == 0;
    let instrument = named_annex(agreement, reference).or(is_its_own.then_some(own))?;
    let last = agreement.targets.numbers[instrument].last_clause(stem)?;
    (outline.clauses[last].place.value() < *value)
        .then(|| format!(": the numbers end at {}", outline.number(last)))
}

fn named_annex(agreement: &Agreement, reference: &Reference) -> Option<usize> {
    let Home::Annex(name) = &reference.home else { return None };
    agreement.targets.attached(name)
}

/// `2.1` for a clause that is numbered `2.01`.
fn other_spelling(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let outline = &agreement.document.outline;
    let mut lineage = outline.lineage(reference.clause()?).map(|id| &outline.clauses[id]);
    let clause = lineage.find(|clause| clause.place.is_dotted())?;
    let zeros = |number: &str| number.matches(".0").count();
    (label::path(&reference.number) == clause.place.path
        && zeros(&reference.number) < zeros(&clause.item))
    .then(|| {
        let written = agreement.text(&reference.written);
        let message = format!(
            "There is no {}: the clause is numbered {}.",
            name(agreement, reference),
            quoted(&clause.item)
        );
        Slip::warning(Rule::BrokenReference, reference.written.clone(), message)
            .meant(written.replacen(&reference.number, &clause.item, 1))
    })
}
