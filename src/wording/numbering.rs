//! `numbering`: a gap or a repeat among clauses, or among limbs that are paragraphs.

use super::slip::{Slip, as_one_note};
use crate::base::rule::Rule;
use crate::base::words;
use crate::document::content::Span;
use crate::document::label::{Counter, Word};
use crate::document::outline::{Clause, ClauseId, Kind, Part};
use crate::reading::Agreement;

/// So many slips, if they touch a large share of an instrument's clauses, mean that it was misread.
const SUSPICIOUS: usize = 5;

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
            slips.extend(own);
        }
    }
    slips
}

/// A clause's label or, where that is automatic, its first words.
pub(super) fn words_of(agreement: &Agreement, clause: &Clause) -> Span {
    let tokens = &agreement.tokens;
    let start = tokens.at(clause.label.start);
    let end = (start..start + 4).find(|at| tokens.is_break(*at)).unwrap_or(start + 4);
    Some(clause.label.clone())
        .filter(|label| !label.is_empty())
        .unwrap_or_else(|| tokens.span_of(&(start..end)))
}

/// The label that a clause would have with another value.
fn relabelled(clause: &Clause, value: u32) -> String {
    let last = clause.item.rsplit('.').next().unwrap_or_default();
    let new = match clause.place.counter {
        Counter::Figures if last.starts_with(char::is_alphabetic) => {
            Counter::CapitalRoman.item(value)
        }
        Counter::Figures
            if last.len() == 2
                && (last.starts_with('0')
                    || clause.place.value() == 10
                        && value < 10
                        && clause.written.contains(".0")) =>
        {
            format!("{value:02}")
        }
        counter => counter.item(value),
    };
    let start = clause.written.rfind(last).unwrap_or(0);
    format!("{}{new}{}", &clause.written[..start], &clause.written[start + last.len()..])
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
    let mut slips = Vec::new();
    for run in ids.chunk_by(is_alike) {
        let value = |index: usize| run.get(index).map(|id| clauses[*id].place.value());
        let (mut expected, mut index) = (1, 0);
        while let Some(own) = value(index) {
            let (clause, last) =
                (&clauses[run[index]], index.checked_sub(1).map(|last| &clauses[run[last]]));
            let (at, place) = (words_of(agreement, clause), within(agreement, clause));
            let label = |value: u32| relabelled(clause, value).trim_end_matches('.').to_owned();
            let report = if clause.kind == Kind::Numbered { Slip::error } else { Slip::warning };
            let seen = last.map(|last| words_of(agreement, last));
            let shown = |clause: &Clause| clause.written.trim_end_matches('.').to_owned();
            let behind =
                last.map_or("comes first".into(), |last| format!("follows {}", shown(last)));
            let step = if own == expected || own == 0 && index == 0 {
                slips.extend(under_another(agreement, clause));
                own
            } else if value(index + 1) == Some(expected) && own == expected + 1 {
                let message = format!(
                    "{} and {} are in the wrong order{place}.",
                    shown(clause),
                    label(expected)
                );
                slips.push(
                    Slip::warning(Rule::Numbering, at, message)
                        .see([words_of(agreement, &clauses[run[index + 1]])]),
                );
                index += 1;
                own
            } else if value(index + 1) == Some(expected + 1)
                && (own != 1 || expected > 2)
                && (index > 0 || own > 2)
            {
                let fault = if own + 1 == expected { "stands twice".into() } else { behind };
                let message = format!(
                    "{} {fault}{place}, and {} is missing.",
                    shown(clause),
                    label(expected)
                );
                slips.push(
                    report(Rule::Numbering, at, message)
                        .see(seen)
                        .meant(relabelled(clause, expected)),
                );
                expected
            } else if own > expected {
                if !is_in_text(agreement, clause, last, expected..own) {
                    let missing = if own == expected + 1 {
                        format!("{} is", label(expected))
                    } else {
                        format!("{} to {} are", label(expected), label(own - 1))
                    };
                    let message = format!("{} {behind}{place}: {missing} missing.", shown(clause));
                    slips.push(Slip::warning(Rule::Numbering, at, message).see(seen));
                }
                own
            } else {
                if own != 1 || last.is_some_and(|last| follows_at_once(agreement, last, clause)) {
                    let fault = if own + 1 == expected { "stands twice".into() } else { behind };
                    slips.push(
                        Slip::warning(
                            Rule::Numbering,
                            at,
                            format!("{} {fault}{place}.", shown(clause)),
                        )
                        .see(seen),
                    );
                }
                if value(index + 1) == Some(expected) { expected - 1 } else { own }
            };
            (expected, index) = (step + 1, index + 1);
        }
    }
    slips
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
    let is_alone = parent
        .children
        .iter()
        .filter(|id| outline.clauses[**id].place.is_dotted() && is_astray(id))
        .take(2)
        .count()
        == 1;
    (clause.place.path.len() == parent.place.path.len() + 1
        && parent.place.word != Word::Part
        && !clause.place.path.starts_with(&parent.place.path)
        && parent.children.len() > 1
        && parent.children.len() < 200
        && is_alone)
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

/// Whether the numbers that seem to be missing stand inside a paragraph, or under an earlier heading.
fn is_in_text(
    agreement: &Agreement,
    clause: &Clause,
    last: Option<&Clause>,
    values: std::ops::Range<u32>,
) -> bool {
    let (document, tokens) = (&agreement.document, &agreement.tokens);
    let paragraphs = &document.content.paragraphs;
    let above = paragraphs[clause.paragraph.saturating_sub(3)].span.start;
    let parent = clause.parent.map(|parent| &document.outline.clauses[parent]);
    let start = last.or(parent).map_or(above, |before| before.label.end);
    let wanted = relabelled(clause, values.end - 1);
    let item =
        wanted.rsplit([' ', '(']).next().unwrap_or_default().trim_end_matches([')', '.', ':']);
    let is_it = |at: usize| {
        let is_label = match tokens.kind(at) {
            crate::reading::tokens::Kind::Marker => {
                !tokens.is_glued(at)
                    || tokens.kind(at.wrapping_sub(1)) != crate::reading::tokens::Kind::Word
            }
            _ => {
                item.contains('.')
                    || [".", ")"].contains(&tokens.word(at + 1))
                    || tokens.is_break(at.wrapping_sub(1))
                    || tokens.is_break(at + 1)
            }
        };
        let is_cited = agreement.reference_at(at).is_some_and(|it| {
            !tokens.ends_sentence(it.phrase.start.wrapping_sub(1))
                || !tokens.is_capitalised(it.phrase.end)
        });
        tokens.item(at) == item && is_label && !is_cited
    };
    let is_letter = matches!(clause.place.counter, Counter::SmallLetters | Counter::CapitalLetters);
    let runs_on = || {
        let earlier = document.outline.clauses
            [..document.outline.clauses.partition_point(|it| it.span.start < clause.span.start)]
            .iter();
        earlier.rev().take(300).find(|it| it.place.has_style_of(&clause.place)).is_some_and(|it| {
            it.place.value() + 1 == values.end
                && (clause.place.is_numeric()
                    || it.parent.map(|above| &document.outline.clauses[above].item)
                        == parent.map(|own| &own.item))
        })
    };
    let is_implied = || {
        let mut earlier = document
            .outline
            .clauses
            .iter()
            .filter(|it| it.instrument == clause.instrument && it.place.is_dotted());
        clause.place.word == Word::Part && last.is_none()
            || clause.kind == Kind::Numbered
                && !clause.place.is_dotted()
                && earlier.any(|it| it.place.path[0] + 1 == values.end)
    };
    // Many drafters pass over the letters that look like numbers.
    let is_avoided = is_letter
        && values.len() == 1
        && [9, 10].contains(&values.start)
        && document.language == crate::values::language::Language::German;
    tokens.within(&(start..clause.label.start)).any(is_it)
        || last.is_none() && (is_letter && values.end >= 23 || runs_on())
        || is_avoided
        || is_implied()
}

/// Whether no words between two limbs can introduce a new list.
fn follows_at_once(agreement: &Agreement, last: &Clause, clause: &Clause) -> bool {
    let before = agreement.text(&(last.span.start..clause.span.start)).trim_end();
    let has_flush_text = agreement
        .document
        .outline
        .clauses_at(clause.span.start.saturating_sub(2))
        .next()
        .is_none_or(|id| agreement.document.outline.clauses[id].paragraph + 1 < clause.paragraph);
    !has_flush_text && !before.ends_with(':')
}
