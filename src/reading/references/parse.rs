//! Finds the references in a text, alone and in lists.

use super::home::{home, is_behind_a_name};
use super::number::{Number, further, is_quote, noun, number};
use super::{Home, Noun, Reference, Target};
use crate::base::limits;
use crate::document::content::Span;
use crate::document::outline::Part;
use crate::document::{Document, heading};
use crate::reading::tokens::Tokens;
use crate::reading::vocabulary::WORDS;

/// A heading in brackets has no more tokens.
const LONGEST_HEADING: usize = 24;
/// Each reference of a list is compared with the others, so a list must end.
const LONGEST_LIST: usize = 100;

pub(super) fn find(document: &Document, tokens: &Tokens) -> Vec<Reference> {
    let (mut references, mut at) = (Vec::new(), 0);
    while at < tokens.len() && references.len() <= limits::REFERENCES {
        let mut list = if noun(tokens, at).is_some() && !is_label(document, tokens, at) {
            list(tokens, at)
        } else {
            Vec::new()
        };
        at = list.last().map_or(at + 1, |last| last.phrase.end);
        references.append(&mut list);
    }
    references
}

/// A clause's own number, or an entry of the contents, refers to nothing.
fn is_label(document: &Document, tokens: &Tokens, at: usize) -> bool {
    let (outline, start) = (&document.outline, tokens.span(at).start);
    document.part_at(start) == Part::Contents
        || outline.clauses_at(start).any(|id| outline.clauses[id].label.contains(&start))
        || tokens.is_break(at.wrapping_sub(1))
            && outline.instruments[outline.instrument_at(start)].span.start == start
}

/// The reference that a bare `2.4(a)` in an index of terms is.
pub(crate) fn bare(tokens: &Tokens, at: usize) -> Option<Reference> {
    let number = number(tokens, at, Noun::Clause).filter(|number| !number.number.is_empty())?;
    let start = tokens.span(at).start;
    let phrase = at..number.end;
    Some(Reference {
        phrase,
        home: Home::Here,
        ..reference(tokens, Noun::Clause, start..start, number)
    })
}

fn reference(tokens: &Tokens, noun: Noun, noun_span: Span, found: Number) -> Reference {
    let written = tokens.span_of(&(found.start..found.end));
    let is_behind_its_noun = found.start <= tokens.at(noun_span.end) + 1;
    Reference {
        span: if is_behind_its_noun { noun_span.start..written.end } else { written.clone() },
        written,
        phrase: 0..0,
        noun_span,
        noun,
        number: found.number,
        limbs: found.limbs,
        home: Home::Unsaid,
        is_own: false,
        heading: None,
        target: Target::Unknown,
    }
}

/// The references of `Sections 2.1(a), (b) and 2.2 and Article IV of the Code`.
fn list(tokens: &Tokens, start: usize) -> Vec<Reference> {
    let (mut list, mut at, mut end) = (Vec::<Reference>::new(), start, start);
    loop {
        let own = noun(tokens, at).and_then(|(noun, behind)| {
            Some((noun, tokens.span_of(&(at..behind)), number(tokens, behind, noun)?))
        });
        let further = || {
            let last = list.last()?;
            Some((last.noun, last.noun_span.clone(), further(tokens, at, last)?))
        };
        let Some((noun, noun_span, mut found)) = own.or_else(further) else { break };
        // `§ 3 Abs. 1 und Abs. 2`
        if let Some(last) = list.last().filter(|last| {
            found.number.is_empty() && tokens.is_in(at, &WORDS.limb_nouns) && !last.limbs.is_empty()
        }) {
            found.limbs.clear();
            found.number.clone_from(&last.number);
        }
        end = found.end
            + usize::from(
                noun == Noun::Annex
                    && is_quote(tokens, found.end)
                    && is_quote(tokens, found.start - 1),
            );
        let mut next = reference(tokens, noun, noun_span, found);
        next.is_own = list.is_empty() && tokens.is_in(start.wrapping_sub(1), &WORDS.this);
        if let Some(close) = tokens.closing(end, LONGEST_HEADING) {
            let inside = end + 1..close;
            let is_heading = heading::is_heading(tokens.text_of(&inside))
                && !inside.clone().any(|at| is_quote(tokens, at));
            next.heading = is_heading.then(|| tokens.span_of(&inside));
            end = if is_heading { close + 1 } else { end };
        }
        list.push(next);
        at = tokens.skip(end, ",");
        at = tokens
            .phrase(at, &WORDS.joiners)
            .or_else(|| tokens.phrase(at, &WORDS.ranges))
            .map_or(at, |behind| tokens.skip(behind, "."));
        at += usize::from(at == end && ["-", "–"].contains(&tokens.word(at)));
        if at == end || list.len() == LONGEST_LIST {
            break;
        }
    }
    let Some(last) = list.last() else { return list };
    let (home, end) = home(tokens, end, last.noun);
    let home =
        if is_behind_a_name(tokens, start) && home != Home::Here { Home::Outside } else { home };
    for reference in &mut list {
        (reference.phrase, reference.home) = (start..end, home.clone());
    }
    list
}
