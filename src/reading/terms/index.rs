//! Reads an index of terms: a table that says where each is defined.

use std::ops::Range;

use super::definitions::Found;
use super::{Form, LONGEST, Pointer};
use crate::document::Document;
use crate::document::outline::Part;
use crate::reading::references::{self, Noun, Reference, Resolver};
use crate::reading::tokens::{Kind, Tokens};
use crate::reading::vocabulary::WORDS;

/// Fewer lines in a row are no index.
const FEWEST: usize = 5;
/// So many tokens, such as the table's own head on a new page, may stand between two lines.
const WIDEST_GAP: usize = 30;

pub(super) fn find(resolver: &Resolver<'_>, references: &[Reference]) -> Vec<Found> {
    let Resolver { document, tokens, .. } = *resolver;
    let mut lines: Vec<(Range<usize>, Pointer, usize)> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let line = line(tokens, references, at).filter(|_| !is_a_clause(document, tokens, at));
        at = line.as_ref().map_or(at, |(.., end)| *end);
        at = (at..).find(|end| tokens.is_break(*end)).unwrap_or(at) + 1;
        lines.extend(line);
    }

    let runs = lines.chunk_by(|(.., end), (next, ..)| next.start <= end + WIDEST_GAP);
    let mut found = Vec::new();
    for run in runs.filter(|run| run.len() >= FEWEST && is_alphabetic(tokens, run)) {
        for (words, pointer, _) in run {
            let mut pointer = pointer.clone();
            if let Pointer::References(list) = &mut pointer {
                list.iter_mut()
                    .filter(|it| it.noun_span.is_empty())
                    .for_each(|it| it.target = resolver.target(it));
            }
            found.extend(
                alternatives(tokens, words.clone())
                    .map(|words| (words, Form::Points(pointer.clone()))),
            );
        }
    }
    found
}

fn is_a_clause(document: &Document, tokens: &Tokens, at: usize) -> bool {
    let (outline, start) = (&document.outline, tokens.span(at).start);
    let is_heading = |id: usize| {
        outline.clauses[id].heading.as_ref().is_some_and(|heading| heading.contains(&start))
    };
    outline.clauses_at(start).any(is_heading) || document.part_at(start) == Part::Signatures
}

/// An index is sorted by its terms, and a table of contents by its numbers.
fn is_alphabetic(tokens: &Tokens, run: &[(Range<usize>, Pointer, usize)]) -> bool {
    let rises = |step: usize| {
        run.iter()
            .zip(&run[step..])
            .filter(|(a, b)| tokens.words_of(&a.0) < tokens.words_of(&b.0))
            .count()
    };
    rises(1).max(rises(2)) * 4 >= (run.len() - 1) * 3
}

/// A term, its place in the next cell or paragraph, and the token behind that.
fn line(
    tokens: &Tokens,
    references: &[Reference],
    start: usize,
) -> Option<(Range<usize>, Pointer, usize)> {
    let is_quote = |at: usize| ["“", "”", "\"", "„", ".", "…"].contains(&tokens.word(at));
    let first = start + usize::from(is_quote(start));
    (tokens.is_capitalised(first)
        || tokens.kind(first) == Kind::Number && tokens.is_capitalised(first + 1))
    .then_some(())?;
    (!tokens.is_in(first, &WORDS.clause_nouns)).then_some(())?;
    let place = |at: usize| place(tokens, references, at).filter(|(_, end)| tokens.is_break(*end));
    let end = (first + 1..first + LONGEST).find(|at| {
        tokens.is_break(*at)
            || is_quote(*at) && !tokens.is_capitalised(at + 1)
            || place(*at).is_some()
    })?;
    let behind = (end..end + 200).find(|at| !tokens.is_break(*at) && !is_quote(*at))?;
    let (pointer, behind) = place(behind)?;
    Some((first..end, pointer, behind))
}

fn place(tokens: &Tokens, references: &[Reference], at: usize) -> Option<(Pointer, usize)> {
    if let Some(end) =
        [&WORDS.preamble, &WORDS.recitals].into_iter().find_map(|words| tokens.phrase(at, words))
    {
        let end = end + usize::from(tokens.word(end).len() == 1 && tokens.is_capitalised(end));
        return Some((Pointer::Opening(tokens.span_of(&(at..end))), end));
    }
    let first = references.partition_point(|it| it.phrase.start < at);
    let list: Vec<Reference> =
        references[first..].iter().take_while(|it| it.phrase.start == at).cloned().collect();
    let bare = || {
        references::bare(tokens, at).filter(|it| {
            it.noun == Noun::Clause && (it.number.contains('.') || !it.limbs.is_empty())
        })
    };
    let list = if list.is_empty() { vec![bare()?] } else { list };
    let end = list[0].phrase.end;
    Some((Pointer::References(list), end))
}

/// `Company Property or Company Properties` is two terms.
fn alternatives(tokens: &Tokens, words: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let cuts: Vec<usize> =
        words.clone().filter(|at| ["or", ",", "/"].contains(&tokens.word(*at))).collect();
    let starts = [words.start].into_iter().chain(cuts.clone().into_iter().map(|cut| cut + 1));
    starts
        .zip(cuts.into_iter().chain([words.end]))
        .map(|(start, end)| start..end)
        .filter(|words| !words.is_empty())
}
