//! A paragraph as a reader sees it: with its automatic number before its text.

use std::borrow::Cow;

use crate::document::content::{Content, Paragraph, Role, Span};
use crate::document::heading;
use crate::document::label::{self, Label};

/// More words than a heading or an entry of the contents has.
const RUNNING_WORDS: usize = 24;

pub(super) struct Line<'a> {
    pub text: Cow<'a, str>,
    pub role: Role,
    /// The level of its automatic number.
    pub level: Option<usize>,
    /// Where its own text stands in the document.
    pub span: Span,
}

pub(super) fn lines(content: &Content) -> Vec<Line<'_>> {
    let line = |paragraph: &Paragraph| {
        let (span, role) = (paragraph.span.clone(), paragraph.role);
        let own = content.text[span.clone()].trim_start_matches('\t');
        let number = paragraph.automatic.as_ref();
        let text = number.map_or(own.into(), |it| {
            format!("{} {own}", it.number.trim()).trim_end().to_owned().into()
        });
        Line { text, role, level: number.map(|it| it.level), span }
    };
    content.paragraphs.iter().map(line).collect()
}

impl Line<'_> {
    /// Where a slice of this line stands in the document. An automatic number has no width there.
    pub fn span_of(&self, slice: &str) -> Span {
        let start = slice.as_ptr().addr().saturating_sub(self.text.as_ptr().addr());
        let place = |at: usize| {
            self.span.end.saturating_sub(self.text.len().saturating_sub(at)).max(self.span.start)
        };
        place(start)..place(start + slice.len())
    }

    pub fn label(&self) -> Option<Label<'_>> {
        label::read(&self.text).filter(|_| !matches!(self.role, Role::Note | Role::Translation))
    }

    /// The number of a line that opens a clause beyond doubt.
    pub fn clause_number(&self) -> Option<Vec<u32>> {
        let label = self.label().filter(|label| label.is_number() && self.role != Role::Row)?;
        let is_sure = self.level.is_some()
            || label.written != label.item
                && !label.rest.starts_with(char::is_lowercase)
                && !label.rest.is_empty()
            || label.item.contains('.') && label.rest.starts_with(char::is_uppercase)
            || label.rest.is_empty()
                && (label.word == label::Word::Article || label.written.ends_with('.'))
            || heading::run_in(label.rest).is_some() && self.role == Role::Heading;
        Some(label::path(label.item)).filter(|path| is_sure && !path.is_empty())
    }

    pub fn words(&self) -> usize {
        self.text.split([' ', '\t']).filter(|word| word.contains(char::is_alphabetic)).count()
    }

    pub fn is_running_text(&self) -> bool {
        self.role != Role::Entry && (self.text.len() > 600 || self.words() > RUNNING_WORDS)
    }
}
