//! A gap or a repeat among the limbs inside a paragraph.

use crate::base::rule::Rule;
use crate::document::content::{Paragraph, Role};
use crate::document::label::{self, Counter};
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::wording::slip::Slip;

/// A paragraph's further markers are not looked at.
const MOST_MARKERS: usize = 400;
/// So many open markers are remembered from one paragraph of a sentence to the next.
const CARRIED_OVER: usize = 12;
/// In tokens.
const LONGEST_SENTENCE: usize = 900;
const LONGEST_LIST: usize = 1500;

/// A marker that no later one has followed yet.
#[derive(Clone, Copy)]
struct Open {
    counter: Counter,
    value: u32,
    /// `None` for the label of a clause around it.
    token: Option<usize>,
}

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let (content, outline) = (&agreement.document.content, &agreement.document.outline);
    let (mut slips, mut open) = (Vec::new(), Vec::new());
    for (paragraph, part) in content.paragraphs.iter().zip(&outline.parts) {
        if paragraph.role != Role::Body
            || paragraph.span.is_empty()
            || matches!(part, Part::Contents | Part::Signatures | Part::Cover)
        {
            continue;
        }
        // A sentence may go on in the next paragraph, and so may its list.
        let before = content.text[..paragraph.span.start].trim_end();
        open.drain(
            ..if before.ends_with('.') {
                open.len()
            } else {
                open.len().saturating_sub(CARRIED_OVER)
            },
        );
        let own = in_paragraph(agreement, paragraph, &mut open);
        // More than two in one paragraph are no slips, but something other than a list.
        slips.extend(Some(own).filter(|own| own.len() <= 2).into_iter().flatten());
    }
    slips
}

fn in_paragraph(agreement: &Agreement, paragraph: &Paragraph, open: &mut Vec<Open>) -> Vec<Slip> {
    let (tokens, outline) = (&agreement.tokens, &agreement.document.outline);
    let markers: Vec<usize> = tokens
        .within(&paragraph.span)
        .filter(|at| tokens.kind(*at) == Kind::Marker)
        .take(MOST_MARKERS)
        .collect();
    let mut slips = Vec::new();
    for id in
        outline.clauses_at(paragraph.span.end.saturating_sub(1)).filter(|_| !markers.is_empty())
    {
        let place = &outline.clauses[id].place;
        open.push(Open { counter: place.counter, value: place.value(), token: None });
    }
    for (index, at) in markers.iter().copied().enumerate() {
        let start = tokens.span(at).start;
        let is_a_label =
            outline.clauses_at(start).any(|id| outline.clauses[id].label.contains(&start));
        let is_attached = tokens.is_glued(at)
            && (tokens.kind(at - 1) != Kind::Sign
                && (tokens.kind(at - 1) != Kind::Marker
                    || agreement.reference_at(at).is_some()
                    || is_cited(agreement, at - 1)));
        if is_a_label
            || is_attached
            || agreement.value_at(start).is_some_and(|value| value.restated.is_some())
        {
            continue;
        }
        let counts: Vec<(Counter, u32)> = label::counts(tokens.item(at))
            .filter(|(counter, value)| {
                *value <= 26 || matches!(counter, Counter::SmallRoman | Counter::CapitalRoman)
            })
            .collect();
        let is_loose = agreement.reference_at(at).is_some() || is_cited(agreement, at);
        let follows = |last: &Open| counts.contains(&(last.counter, last.value + 1));
        let starts = counts.iter().any(|(counter, value)| {
            *value == 1
                || matches!(
                    counter,
                    Counter::SmallLetters | Counter::CapitalLetters | Counter::Doubled
                ) && [23, 24].contains(value)
        });
        let last = open.iter().rposition(follows);
        if last.is_none() && !starts && !is_loose && !counts.is_empty() {
            let next = markers[index + 1..].iter().map(|next| tokens.item(*next));
            if let Some((slip, counter, value)) = slip(agreement, at, &counts, open, next) {
                slips.push(slip);
                open.push(Open { counter, value, token: Some(at) });
            }
        }
        if let Some(last) = last.filter(|_| !is_loose && !starts) {
            open.remove(last);
        }
        open.extend(counts.iter().map(|(counter, value)| Open {
            counter: *counter,
            value: *value,
            token: Some(at).filter(|_| !is_loose),
        }));
    }
    slips
}

/// Whether a marker is spoken of, as in `each of (i) and (ii)`, and starts no item.
fn is_cited(agreement: &Agreement, at: usize) -> bool {
    let tokens = &agreement.tokens;
    let (before, after) = (at.wrapping_sub(1), at + 1);
    let is_marker = |at: usize| tokens.kind(at) == Kind::Marker;
    let joins = |at: usize| tokens.is(at, ",") || tokens.is_in(at, &WORDS.joiners);
    let goes_on_a_number = tokens.is_glued(at)
        && (tokens.kind(before) == Kind::Number
            || is_marker(before) && is_cited(agreement, before));
    let is_quoted = tokens.is_any(before, &["“", "\""]) && tokens.is_any(after, &["”", "\""]);
    let has_no_words = tokens.is_break(after)
        || tokens.is_any(after, &[".", ")", ";", "-", "–", "of", "through"])
        || tokens.is_in(after, &WORDS.here)
        || tokens.is_in(after, &WORDS.there);
    let leads_to_another =
        (joins(after) || tokens.is(after, "to")) && (is_marker(after + 1) || is_marker(after + 2));
    let second = before.wrapping_sub(1);
    let follows_another = (joins(before)
        || tokens.is_in(before, &WORDS.ranges)
        || tokens.is_any(before, &["-", "–"]))
        && (is_marker(second) || tokens.is(second, ",") && is_marker(second.wrapping_sub(1)));
    goes_on_a_number || is_quoted || has_no_words || leads_to_another || follows_another
}

/// The slip in a marker that follows none, and the place in its list that it stands for.
fn slip<'a>(
    agreement: &Agreement,
    at: usize,
    counts: &[(Counter, u32)],
    open: &[Open],
    mut later: impl Iterator<Item = &'a str>,
) -> Option<(Slip, Counter, u32)> {
    let (tokens, span) = (&agreement.tokens, agreement.tokens.span(at));
    let (own, place) = (tokens.written(at), agreement.document.place_in_words(span.start));
    let sentence = tokens.sentence(at, LONGEST_SENTENCE);
    let typed = || {
        open.iter()
            .rev()
            .filter_map(|last| Some((last, last.token.filter(|token| sentence.contains(token))?)))
    };
    let is_near = |last: &Open| {
        counts
            .iter()
            .any(|(counter, value)| *counter == last.counter && value.abs_diff(last.value) <= 3)
    };
    let is_joined = tokens.is_any(at.wrapping_sub(1), &[",", ";"])
        || tokens.is_in(at.wrapping_sub(1), &WORDS.item_joiners);
    // `(y)` and `(z)` make a list of their own.
    let is_a_pair = tokens.item(at).eq_ignore_ascii_case("y")
        && later.any(|next| next.eq_ignore_ascii_case("z"));
    let Some((last, token)) = typed()
        .find(|(last, _)| last.counter != Counter::Doubled && is_near(last))
        .or_else(|| typed().next().filter(|_| is_joined))
        .filter(|_| !is_a_pair)
    else {
        let (counter, value) = counts
            .iter()
            .copied()
            .find(|(counter, value)| *value == 2 && *counter != Counter::Doubled)?;
        let first = format!("({})", counter.item(1));
        let is_absent = !agreement
            .text(&tokens.span_of(&(at.saturating_sub(LONGEST_LIST)..at)))
            .rsplit(".\n")
            .next()?
            .contains(&first[1..]);
        let slip = Slip::warning(
            Rule::Numbering,
            span,
            format!("There is a limb {own} in {place}, but no {first} before it."),
        );
        return (is_joined && is_absent).then_some((slip, counter, value));
    };
    let before = tokens.written(token);
    let meant = format!("({})", last.counter.item(last.value + 1));
    let fault = if before == own { "stands twice".into() } else { format!("follows {before}") };
    let slip = Slip::warning(
        Rule::Numbering,
        span,
        format!("{own} {fault} in {place}, where {meant} is expected."),
    );
    Some((slip.see([tokens.span(token)]).meant(meant), last.counter, last.value + 1))
}
