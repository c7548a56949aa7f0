//! A clause that speaks of itself with another number, or cites itself as if it were another.

use rustc_hash::FxHashSet;

use super::to_clauses;
use crate::base::rule::Rule;
use crate::document::label;
use crate::document::outline::{ClauseId, Kind, Part};
use crate::reading::Agreement;
use crate::reading::references::{Reference, Target};
use crate::reading::vocabulary::WORDS;
use crate::values::language::Language;
use crate::wording::naming::{name, number};
use crate::wording::slip::{Slip, as_one_note, quoted};

/// An agreement that says `this Section` so often says so whenever it means that.
const HABIT: usize = 8;

/// So many different slips, if they are most of all, mean that the numbers were misread.
const SUSPICIOUS: usize = 5;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let slips: Vec<Slip> = to_clauses(agreement).filter_map(|it| not_this(agreement, it)).collect();
    let distinct: FxHashSet<&String> = slips.iter().map(|slip| &slip.message).collect();
    if distinct.len() > SUSPICIOUS && slips.len() * 2 > count(agreement) {
        let message = "Most clauses that speak of themselves use another number than the one they were read with. The numbers were probably misread, so compare them by hand.";
        return as_one_note(slips, message.into()).into_iter().collect();
    }
    slips
}

pub(super) fn is_a_habit(agreement: &Agreement) -> bool {
    count(agreement) >= HABIT
}

fn count(agreement: &Agreement) -> usize {
    to_clauses(agreement).filter(|it| it.is_own).count()
}

/// `this Section 9.4`, in 9.5.
fn not_this(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let (document, outline) = (&agreement.document, &agreement.document.outline);
    let (position, path) = (reference.span.start, label::path(&reference.number));
    let tokens = &agreement.tokens;
    let start = reference.phrase.start;
    let is_own = reference.is_own
        && (tokens.is(start.wrapping_sub(1), "this") || document.language == Language::German)
        || tokens.words_of(&(start.saturating_sub(3)..start)) == "this sentence of";
    let around: Vec<ClauseId> = outline.clauses_at(position).collect();
    if !is_own
        || path.is_empty()
        || document.part_at(position) != Part::Clauses
        || reference.clause().is_some_and(|id| around.contains(&id))
    {
        return None;
    }
    let is_alike = |id: &ClauseId| {
        outline.clauses[*id].kind == Kind::Numbered
            && outline.clauses[*id].place.path.len() == path.len()
    };
    let numbered = around.iter().position(is_alike)?;
    let own = around[numbered.saturating_sub(reference.limbs.len())];
    if around.iter().any(|id| {
        outline.clauses[*id].place.is_numeric() && outline.clauses[*id].place.path == path
    }) {
        // Only the limb differs. Text behind a list's last limb may belong to any clause above it.
        let target = &outline.clauses[reference.clause()?];
        let is_in_its_paragraph =
            outline.clauses[around[0]].paragraph == document.content.paragraph_at(position);
        let is_beside = around.iter().any(|id| outline.clauses[*id].parent == target.parent);
        let is_certain = matches!(reference.target, Target::Clause { is_inline: false, .. })
            && is_beside
            && (is_in_its_paragraph || target.span.start > position);
        is_certain.then_some(())?;
    }
    Some(elsewhere(agreement, reference, own, reference.limbs.get(numbered..).unwrap_or_default()))
}

/// `inner` are the limbs of the reference that go deeper than the clause that it stands in.
fn elsewhere(
    agreement: &Agreement,
    reference: &Reference,
    own: ClauseId,
    inner: &[String],
) -> Slip {
    let (document, name) = (&agreement.document, name(agreement, reference));
    let this = match document.language {
        Language::German => agreement.tokens.word(reference.phrase.start.wrapping_sub(1)),
        Language::English => "this",
    };
    let message = format!(
        "It says {}, but stands in {}.",
        quoted(&format!("{this} {name}")),
        document.clause_in_words(own)
    );
    let slip = |message| Slip::error(Rule::WrongReference, reference.written.clone(), message);
    let limbs: String = inner.iter().map(|limb| format!("({limb})")).collect();
    let span = &document.outline.clauses[own].span;
    let has = |limb: &String| agreement.targets.has_marker(limb, span);
    match reference.clause() {
        _ if inner.iter().all(has) => slip(message).meant(number(agreement, own) + &limbs),
        Some(_) => slip(format!("{message} If {name} is meant, delete {}.", quoted(this))),
        None => slip(message).meant(number(agreement, own)),
    }
}

/// `as set forth in Section 4.6`, in 4.6 itself.
pub(super) fn to_itself(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let (outline, tokens) = (&agreement.document.outline, &agreement.tokens);
    let Target::Clause { id, is_inline: false } = reference.target else { return None };
    let is_alone = tokens.span_of(&reference.phrase).end <= reference.span.end + 8
        && tokens.span(reference.phrase.start).start == reference.span.start;
    let is_innermost = outline.clauses_at(reference.span.start).next() == Some(id)
        && outline.clauses[id].children.is_empty();
    let says_this = tokens
        .find(reference.phrase.start.saturating_sub(5)..reference.phrase.start, &WORDS.this)
        .is_some();
    (is_alone && is_innermost && !says_this && agreement.document.part_at(reference.span.start) == Part::Clauses).then(|| {
        let message = format!("{} refers to itself, where the agreement otherwise says “this”. Another clause may be meant.", name(agreement, reference));
        Slip::warning(Rule::WrongReference, reference.written.clone(), message)
    })
}
