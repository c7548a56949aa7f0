//! Terms that are defined without quotation marks.

use std::ops::Range;

use super::{Finder, Found};
use crate::document::content::Role;
use crate::document::outline::Part;
use crate::reading::terms::Form;
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;

impl Finder<'_> {
    /// `(IRS)`, `(the Buyer)`, `(hereinafter Seller)`: a name in brackets that has no quotation marks.
    pub(super) fn bracketed(&self, at: usize) -> Option<Found> {
        let tokens = self.tokens;
        let close = tokens.closing(at, 9).filter(|_| tokens.is(at, "("))?;
        let start = (at + 1..close)
            .find(|next| !tokens.is_in(*next, &WORDS.namers) && !tokens.is(*next, ","))?;
        let end = close - usize::from(["”", "\""].contains(&tokens.word(close - 1)));
        let is_a_name = start < end
            && (start..end).all(|word| {
                tokens.is_capitalised(word)
                    || tokens.is(word, "-")
                    || tokens.kind(word) == Kind::Possessive
            });
        let is_a_heading = self
            .references
            .get(self.references.partition_point(|it| it.phrase.end <= at))
            .is_some_and(|it| it.phrase.contains(&at));
        (is_a_name && !is_a_heading).then_some((start..end, Form::Quotes))
    }

    /// English drafters set a term in bold, and leave out the quotation marks.
    pub(super) fn in_bold(&self, words: Range<usize>) -> Option<Found> {
        let tokens = self.tokens;
        let words = words.start
            ..words
                .clone()
                .rfind(|last| tokens.kind(*last) != Kind::Sign && !tokens.is_break(*last))?
                + 1;
        if !tokens.is_capitalised(words.start)
            || words.len() > 8
            || words.clone().any(|at| tokens.is_break(at))
            || self.quoted(words.start.wrapping_sub(1)).is_some()
        {
            return None;
        }
        let before = words.start.wrapping_sub(1);
        let bracket = tokens
            .opening(words.start, 30)
            .filter(|_| tokens.is_in(before, &WORDS.namers) || tokens.is(before, "("));
        let form = self.by_verb(words.end, 1).or(bracket.map(Form::Names))?;
        Some((words, form))
    }

    /// `Business Day means …`, or `Business Day: …` under a heading that announces definitions.
    pub(super) fn at_the_start(&self, index: usize) -> Option<Found> {
        let (tokens, outline) = (self.tokens, &self.document.outline);
        let paragraph = &self.document.content.paragraphs[index];
        let own = outline.clauses_at(paragraph.span.start).next().map(|id| &outline.clauses[id]);
        let start = tokens.at(own.map_or(0, |own| own.label.end).max(paragraph.span.start));
        let start = start + usize::from(tokens.kind(start) == Kind::Tab);
        let is_inside = |at: &usize| {
            tokens.is_capitalised(*at)
                || matches!(tokens.kind(*at), Kind::Number | Kind::Possessive)
                || *at > start && tokens.is_in(*at, &WORDS.term_links)
        };
        let end = (start..start + 10)
            .find(|at| !is_inside(at))
            .filter(|end| *end > start && tokens.is_capitalised(end - 1))?;
        if outline.parts[index] == Part::Contents
            || tokens.is_in(start, &WORDS.determiners)
            || tokens.is_in(start, &WORDS.this)
        {
            return None;
        }
        // The opening quotation mark may be missing.
        let behind = end + usize::from(["”", "\""].contains(&tokens.word(end)));
        let is_announced = || {
            let mut headings =
                outline.clauses_at(paragraph.span.start).filter_map(|id| self.document.heading(id));
            let title =
                &outline.instruments[outline.instrument_at(paragraph.span.start)].span.start;
            let title = tokens.words_of(&(tokens.at(*title)..tokens.at(*title) + 6));
            headings.any(|heading| {
                WORDS.definition_headings.all().any(|stem| heading.to_lowercase().contains(stem))
            }) || title.contains("defin")
        };
        let is_laid_out = tokens.is(behind, ":")
            || tokens.kind(behind) == Kind::Tab && paragraph.role == Role::Row;
        let has_words = tokens.within(&paragraph.span).end > behind + 4;
        let says_so = (behind..behind + 5)
            .any(|at| WORDS.defining_stems.all().any(|stem| tokens.word(at).starts_with(stem)));
        let form = match self.by_verb(behind, 1).filter(|_| says_so) {
            Some(form) => form,
            None if is_laid_out && has_words && is_announced() => self.by_cell(behind + 1),
            None if (tokens.is(behind, ".")
                || tokens.phrase(behind, &WORDS.includes).is_some())
                && is_announced() =>
            {
                Form::Quotes
            }
            None => return None,
        };
        Some((start..end, form))
    }
}
