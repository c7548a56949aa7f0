//! `wrong-reference`: the words around a reference show that another clause is meant.

use rustc_hash::FxHashMap;

use super::broken_reference::name;
use super::slip::{Slip, as_one_note, quoted};
use crate::base::rule::Rule;
use crate::document::outline::{ClauseId, Kind, Part};
use crate::document::{content, heading, label};
use crate::reading::Agreement;
use crate::reading::references::{Noun, Reference, Target};
use crate::reading::terms::key;
use crate::reading::vocabulary::WORDS;

/// An agreement that says `this Section` so often says so whenever it means that.
const HABIT: usize = 8;

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let mut by_heading: FxHashMap<String, Vec<ClauseId>> = FxHashMap::default();
    for (id, clause) in document.outline.clauses.iter().enumerate() {
        let heading = clause
            .heading
            .as_ref()
            .map(|heading| key(tokens, tokens.within(heading), document.language));
        heading.into_iter().for_each(|heading| by_heading.entry(heading).or_default().push(id));
    }
    let to_clauses = || {
        agreement.references.iter().filter(|it| {
            it.noun != Noun::Annex && !matches!(it.target, Target::Unknown | Target::Gap)
        })
    };
    let mut slips: Vec<Slip> = to_clauses().filter_map(|it| not_this(agreement, it)).collect();
    let own = to_clauses().filter(|it| it.is_own).count();
    let distinct: rustc_hash::FxHashSet<&String> = slips.iter().map(|slip| &slip.message).collect();
    if distinct.len() > 5 && slips.len() * 2 > own {
        let message = "Most clauses that speak of themselves use another number than the one they were read with. The numbers were probably misread, so compare them by hand.";
        slips = as_one_note(slips, message.into()).into_iter().collect();
    }
    slips.extend(to_clauses().filter_map(|it| {
        other_heading(agreement, it, &by_heading)
            .or_else(|| left_empty(agreement, it))
            .or_else(|| anothers_warranties(agreement, it))
            .or_else(|| lacks_its_subject(agreement, it))
            .or_else(|| to_itself(agreement, it).filter(|_| own >= HABIT))
    }));
    slips.extend(document.content.fields.iter().filter_map(|field| stale_field(agreement, field)));
    slips
}

/// A clause's number as a reference writes it behind its noun.
pub(super) fn number(agreement: &Agreement, id: ClauseId) -> String {
    let number = agreement.document.outline.number(id);
    number.split_once(' ').map_or(&*number, |(_, number)| number).to_owned()
}

/// `this Section 9.4`, in 9.5.
fn not_this(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let (document, outline) = (&agreement.document, &agreement.document.outline);
    let (position, path) = (reference.span.start, label::path(&reference.number));
    let tokens = &agreement.tokens;
    let start = reference.phrase.start;
    let is_own = reference.is_own && tokens.is(start.wrapping_sub(1), "this")
        || reference.is_own && document.language == crate::values::language::Language::German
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
    let message = format!(
        "It says {}, but stands in {}.",
        quoted(&format!("this {}", name(agreement, reference))),
        document.clause_in_words(own)
    );
    let mut meant = number(agreement, own);
    meant.extend(reference.limbs.iter().skip(numbered).map(|limb| format!("({limb})")));
    Some(Slip::error(Rule::WrongReference, reference.written.clone(), message).meant(meant))
}

/// `Section 5.2 (Notices)`, where 5.3 has that heading.
fn other_heading(
    agreement: &Agreement,
    reference: &Reference,
    by_heading: &FxHashMap<String, Vec<ClauseId>>,
) -> Option<Slip> {
    let (document, tokens, outline) =
        (&agreement.document, &agreement.tokens, &agreement.document.outline);
    let cited = reference.heading.as_ref()?;
    let words = |span: &content::Span| key(tokens, tokens.within(span), document.language);
    let wanted = words(cited);
    let shares_words = |id: ClauseId| {
        let own = outline.clauses[id].heading.as_ref().map(words).unwrap_or_default();
        let shared =
            wanted.split(' ').filter(|word| own.split(' ').any(|other| other == *word)).count();
        shared * 2 > wanted.split(' ').count() || !own.is_empty() && wanted.contains(&own)
    };
    let instrument = reference.clause().map_or(0, |id| outline.clauses[id].instrument);
    let mut bearers = by_heading
        .get(&wanted)?
        .iter()
        .copied()
        .filter(|id| outline.clauses[*id].instrument == instrument);
    let target = reference.clause();
    if target.is_some_and(|id| outline.lineage(id).any(shares_words))
        || bearers.clone().any(|id| outline.lineage(id).any(|above| Some(above) == target))
    {
        return None;
    }
    let depth = |id: ClauseId| outline.lineage(id).count();
    let meant = bearers.clone().min_by_key(|id| {
        target.map(|target| (depth(*id).abs_diff(depth(target)), id.abs_diff(target)))
    })?;
    let actual = match target {
        Some(id) => document
            .heading(id)
            .map_or("has no such heading".into(), |own| format!("is headed {}", quoted(own))),
        None => "does not exist".into(),
    };
    let message = format!(
        "{} {actual}; {} is {}.",
        name(agreement, reference),
        quoted(agreement.text(cited)),
        document.clause_in_words(meant)
    );
    let slip = Slip::error(Rule::WrongReference, reference.written.clone(), message);
    Some(
        slip.see(outline.clauses[meant].heading.clone())
            .meant(bearers.nth(1).is_none().then(|| number(agreement, meant))),
    )
}

/// `as set forth in Section 4.6`, in 4.6 itself.
fn to_itself(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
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

/// A reference to `[Reserved]`.
fn left_empty(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let clause = &agreement.document.outline.clauses[reference.clause()?];
    let body = clause.label.end..clause.span.end;
    let text = agreement.text(&body).trim_matches([' ', '\t', '\n', '.', ';']);
    let is_in_a_range = agreement.tokens.find(reference.phrase.clone(), &WORDS.ranges).is_some();
    (heading::is_placeholder(text) && !reference.is_own && !is_in_a_range).then(|| {
        let message = format!("{} holds nothing but {}.", name(agreement, reference), quoted(text));
        Slip::warning(Rule::WrongReference, reference.written.clone(), message)
            .see([clause.heading.clone().unwrap_or(body)])
    })
}

/// The last words before a reference, if they only say that something stands there: `set forth in`.
fn lead_in(
    agreement: &Agreement,
    reference: &Reference,
    verbs: &crate::reading::vocabulary::Words,
) -> Option<usize> {
    let start = reference.phrase.start;
    (start.saturating_sub(4)..start).find(|at| agreement.tokens.phrase(*at, verbs) == Some(start))
}

/// `the warranties of the Buyer in Article IV`, where that holds the Seller's.
fn anothers_warranties(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let (document, tokens, outline) =
        (&agreement.document, &agreement.tokens, &agreement.document.outline);
    let end = lead_in(agreement, reference, &WORDS.locators)?;
    let before = agreement.terms.use_at(end.wrapping_sub(1)).filter(|used| {
        let of = used.tokens.start.wrapping_sub(
            1 + usize::from(tokens.is_in(used.tokens.start.wrapping_sub(1), &WORDS.determiners)),
        );
        ["of", "by"].contains(&tokens.word(of))
            && tokens.find(of.saturating_sub(2)..of, &WORDS.warranties).is_some()
    });
    let possessive = || {
        let owner = (end.saturating_sub(5)..end).find(|at| {
            tokens.kind(*at) == crate::reading::tokens::Kind::Possessive
                && tokens.is_in(at + 1, &WORDS.warranties)
        })?;
        agreement.terms.use_at(owner - 1).filter(|_| tokens.is_in(end - 1, &WORDS.warranties))
    };
    let party = agreement.party(before.or_else(possessive)?.term)?;
    let givers = |id: ClauseId| {
        let heading = tokens.within(outline.clauses[id].heading.as_ref()?);
        tokens.find(heading.clone(), &WORDS.warranties)?;
        let parties: Vec<_> =
            heading.filter_map(|at| agreement.party(agreement.terms.use_at(at)?.term)).collect();
        Some(parties).filter(|parties| !parties.is_empty())
    };
    let (holder, actual) =
        outline.lineage(reference.clause()?).find_map(|id| Some((id, givers(id)?)))?;
    let is_alone = agreement
        .references
        .iter()
        .skip(agreement.references.partition_point(|it| it.phrase.start < reference.phrase.start))
        .nth(1)
        .is_none_or(|next| next.phrase != reference.phrase);
    let is_opposed = |other: &&crate::reading::parties::Party| {
        other.term != party.term
            && (other.side != party.side
                && [other.side, party.side]
                    .contains(&Some(crate::reading::parties::Side::Purchaser)))
    };
    (is_alone && actual.iter().all(is_opposed)).then_some(())?;
    let meant = (0..outline.clauses.len()).find(|id| {
        outline.clauses[*id].instrument == outline.clauses[holder].instrument
            && givers(*id).is_some_and(|givers| givers.iter().any(|it| it.term == party.term))
    })?;
    let message = format!(
        "The warranties of {} are in {}; {} is headed {}.",
        quoted(&agreement.terms.terms[party.term].name),
        document.clause_in_words(meant),
        document.clause_in_words(holder),
        quoted(document.heading(holder)?)
    );
    let slip = Slip::warning(Rule::WrongReference, reference.written.clone(), message);
    Some(
        slip.see(outline.clauses[meant].heading.clone())
            .meant(Some(number(agreement, meant)).filter(|_| reference.clause() == Some(holder))),
    )
}

/// `the Tail Policy described in Section 6.2`, where 6.2 never speaks of it and 6.3 defines it.
fn lacks_its_subject(agreement: &Agreement, reference: &Reference) -> Option<Slip> {
    let (document, terms, outline) =
        (&agreement.document, &agreement.terms, &agreement.document.outline);
    let end = lead_in(agreement, reference, &WORDS.describers)?;
    let used = terms.use_at(end.wrapping_sub(
        1 + usize::from(["(", ","].contains(&agreement.tokens.word(end.wrapping_sub(1)))),
    ))?;
    let lead = used.tokens.start.wrapping_sub(1);
    let is_governed = [lead, lead.wrapping_sub(1)]
        .iter()
        .any(|at| ["of", "to"].contains(&agreement.tokens.word(*at)));
    let is_defined_there =
        agreement.tokens.words_of(&(end..reference.phrase.start)).contains("defin");
    let mut definitions = terms.definitions_of(used.term).filter(|it| it.gives_meaning());
    let definition = definitions
        .next()
        .filter(|_| definitions.next().is_none() && agreement.party(used.term).is_none())?;
    let home = outline.clauses_at(definition.span.start).next().filter(|id| {
        is_defined_there
            || outline.clauses[*id].kind != Kind::Definition
                && matches!(definition.form, crate::reading::terms::Form::Names(_))
    })?;
    let words = agreement.tokens.words_of(&used.tokens);
    let last_word = agreement.tokens.word(used.tokens.end - 1).trim_end_matches('s');
    let is_there = |other: &Reference| match other.target {
        Target::Clause { id, .. } => {
            let span = &outline.clauses[id].span;
            let text = agreement.tokens.words_of(&agreement.tokens.within(span));
            span.contains(&definition.span.start)
                || !is_defined_there
                    && (text.contains(words)
                        || used.tokens.len() == 1 && text.contains(last_word)
                        || terms
                            .uses_of(used.term)
                            .any(|it| span.contains(&agreement.tokens.span(it.tokens.start).start)))
        }
        Target::Missing(_) => false,
        _ => true,
    };
    let first = agreement.references.partition_point(|it| it.phrase.start < reference.phrase.start);
    let mut list =
        agreement.references[first..].iter().take_while(|it| it.phrase == reference.phrase);
    (!list.any(is_there)
        && (is_defined_there || !is_governed)
        && outline.clauses[home].instrument == outline.instrument_at(reference.span.start))
    .then_some(())?;
    let term = quoted(&terms.terms[used.term].name);
    let fault = if reference.clause().is_none() {
        "does not exist".into()
    } else if is_defined_there {
        format!("does not define {term}")
    } else {
        format!("does not mention {term}")
    };
    let message = format!(
        "{} {fault}; {term} is defined in {}.",
        name(agreement, reference),
        document.clause_in_words(home)
    );
    let slip = if is_defined_there { Slip::error } else { Slip::warning }(
        Rule::WrongReference,
        reference.written.clone(),
        message,
    );
    Some(slip.see([definition.span.clone()]).meant(number(agreement, home)))
}

/// A Word field that shows another number than its target has now.
fn stale_field(agreement: &Agreement, field: &content::Field) -> Option<Slip> {
    let (document, outline) = (&agreement.document, &agreement.document.outline);
    let content::Target::NumberAt(position) = field.target else { return None };
    let paragraph = document.content.paragraph_at(position);
    let automatic = document.content.paragraphs.get(paragraph)?.automatic.as_ref()?;
    let target = outline
        .clauses_at(position)
        .filter(|id| outline.clauses[*id].paragraph == paragraph)
        .last();
    let items = |text: &str| -> Vec<String> {
        let is_item = |item: &&str| {
            item.starts_with(char::is_numeric) || label::counts(item).next().is_some()
        };
        text.split(|sign: char| !sign.is_alphanumeric())
            .filter(is_item)
            .map(|item| item.trim_start_matches('0').to_lowercase())
            .collect()
    };
    let now = target.map_or_else(
        || automatic.number.trim_end_matches('.').to_owned(),
        |id| number(agreement, id),
    );
    let (shown, written) = (items(agreement.text(&field.span)), agreement.text(&field.span));
    let above: Vec<String> = target
        .into_iter()
        .flat_map(|id| outline.lineage(id))
        .collect::<Vec<_>>()
        .iter()
        .rev()
        .flat_map(|id| items(&outline.clauses[*id].item))
        .collect();
    let is_right = |full: &[String]| {
        full.ends_with(&shown) || shown.ends_with(full) && !full.is_empty() && target.is_none()
    };
    (!shown.is_empty()
        && !is_right(&items(&now))
        && !is_right(&above)
        && !is_right(&items(&automatic.number)))
    .then(|| {
        let message = format!(
            "This cross-reference field shows {}, but the clause that it points to is now {now}.",
            quoted(written)
        );
        Slip::error(Rule::WrongReference, field.span.clone(), message).meant(now)
    })
}
