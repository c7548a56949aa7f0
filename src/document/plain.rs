//! Reads a text file: joins its wrapped lines into paragraphs, across the ends of pages.

use super::furniture::{self, Kind};
use super::label;
use super::source::{Role, Source, tidy};
use crate::base::pattern;

/// No editor wraps lines at more than this.
const WIDEST: usize = 140;

/// What stands between two lines of text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Blank,
    Page,
}

struct Line {
    text: String,
    indent: usize,
    /// The column of its last character.
    end: usize,
    role: Role,
    gap: Gap,
}

pub(super) fn read(text: &str) -> Source {
    let text = text.replace('\u{c}', "\n\u{c}\n");
    let written: Vec<&str> = text.split('\n').collect();
    let (mut source, mut lines, mut gap) = (Source::default(), Vec::new(), Gap::Blank);
    for (line, kind) in written.iter().zip(furniture::kinds(&written)) {
        match kind {
            Kind::Text => lines.push(Line::new(line, std::mem::replace(&mut gap, Gap::None))),
            Kind::Blank => gap = gap.max(Gap::Blank),
            Kind::PageEnd => gap = Gap::Page,
            Kind::Mark => {}
        }
        if kind != Kind::Text && line.contains(char::is_alphanumeric) {
            source.set_aside(line);
        }
    }
    let width = width(&lines);
    for run in lines.chunk_by(|line, next| line.goes_on_in(next, width)) {
        let mut text = String::new();
        for line in run {
            let is_hyphenated = text.strip_suffix('-').is_some_and(|stem| {
                stem.ends_with(char::is_alphabetic) && !line.text.starts_with("und ")
            });
            text.extend([if is_hyphenated { "" } else { " " }, &line.text]);
        }
        source.push(&text, run[run.len() - 1].role, None);
    }
    source
}

/// The column at which lines are wrapped, if they are.
fn width(lines: &[Line]) -> Option<usize> {
    let mut ends: Vec<usize> = lines.iter().map(|line| line.end).collect();
    ends.sort_unstable();
    ends.get(ends.len() * 9 / 10).copied().filter(|end| *end <= WIDEST)
}

impl Line {
    fn new(written: &str, gap: Gap) -> Self {
        let end = written.trim_end().chars().count();
        let (inner, text) = (written.trim(), tidy(written));
        let columns = pattern!(r"[^ \t.:](?: {4,}|\t+)").find_iter(inner).count();
        let has_label = label::read(&text).filter(label::Label::is_number).is_some()
            || label::read(&text).filter(|it| !it.is_number()).is_some();
        let role = match () {
            () if pattern!(r"(?:\. ?){4,} *[0-9]{1,3}$").is_match(inner) => Role::Entry,
            () if columns > 0 && !has_label && end <= WIDEST => Role::Attached,
            () => Role::Body,
        };
        Self { text, indent: end - inner.chars().count(), end, role, gap }
    }

    fn goes_on_in(&self, next: &Self, width: Option<usize>) -> bool {
        let is_open = !crate::document::heading::is_finished(&self.text);
        let first_word = next.text.split(' ').next().unwrap_or_default().chars().count();
        let is_full = width.is_some_and(|width| {
            (self.end + first_word + 1) * 100 > width * 85 && self.indent * 3 < width
        });
        let is_titled = |rest: &str| crate::document::heading::run_in(rest).is_some();
        if self.role == Role::Entry || [self.role, next.role] == [Role::Attached; 2] {
            return false;
        }
        if label::is_citation(&next.text) {
            return (is_open || is_full) && next.gap != Gap::Blank && !self.is_heading();
        }
        if let Some(number) = label::read(&next.text).filter(label::Label::is_number) {
            let is_reference = number.rest.starts_with(|first: char| {
                first.is_lowercase() || first == '(' && is_open && is_full
            });
            let is_pointed_at = pattern!(
                r"(?i-u:\b(?:sections?|articles?|clauses?|in|of|to|under|and|or|this|see|with|by|on|nach|ziffer|am|vom|zum))$|[§,]$"
            )
            .is_match(&self.text);
            let is_inside = is_open && is_pointed_at
                || is_reference && (is_open || is_full)
                || is_open && is_full && !is_titled(number.rest) && !self.is_heading();
            return is_inside && next.gap != Gap::Blank && next.role != Role::Entry;
        }
        if label::read(&next.text).filter(|it| !it.is_number()).is_some() {
            let is_aligned = next.indent <= self.indent && next.gap != Gap::Blank;
            let is_listed = next.gap == Gap::Page || !is_full || !self.text.ends_with(['d', 'r']);
            return is_aligned && is_full && (is_open || !is_listed) && !self.is_heading();
        }
        if next.text.starts_with(char::is_lowercase) {
            return is_open && (next.gap != Gap::Blank || is_full)
                || is_full && next.gap == Gap::None;
        }
        match next.gap {
            Gap::None if next.role == Role::Attached || next.text.starts_with(['•', '*']) => {
                false
            }
            Gap::None => is_full && (is_open || next.indent <= self.indent) && !self.is_heading(),
            Gap::Blank => false,
            Gap::Page => {
                is_full
                    && is_open
                    && !self.is_heading()
                    && !crate::document::heading::annex(&next.text).is_some()
            }
        }
    }

    /// Whether it is a numbered heading and nothing more.
    fn is_heading(&self) -> bool {
        label::read(&self.text).filter(label::Label::is_number).is_some_and(|number| {
            self.gap != Gap::None
                && !number.rest.contains(". ")
                && crate::document::heading::is_heading(number.rest)
        })
    }
}
