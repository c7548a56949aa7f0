//! The text between tags, with its entities, each character at its line and column.

use std::ops::Range;

use super::element::Style;
use super::tags;
use crate::base::pattern;
use crate::base::place::Cursor;
use crate::document::content::Role;
use crate::document::flow::{Flow, Piece, dingbat};

/// In preformatted text, a line of so many bytes was ended by the margin and not by its author.
const FULL_LINE: usize = 55;

pub(super) struct Text<'a> {
    pub source: &'a str,
    cursor: Cursor<'a>,
    /// How many bytes the open line of preformatted text has.
    line: usize,
    has_columns: bool,
}

impl<'a> Text<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, cursor: Cursor::new(source), line: 0, has_columns: false }
    }

    pub fn show(&mut self, range: Range<usize>, style: Style, flow: &mut Flow) {
        let written = &self.source[range.clone()];
        if style.is_preformatted && !style.look().is_void {
            self.preformatted(range, style, flow);
        } else if written.trim_ascii().is_empty() && !style.look().is_void {
            flow.push(Piece::Space);
        } else {
            self.words(range, style, flow);
        }
    }

    fn preformatted(&mut self, range: Range<usize>, style: Style, flow: &mut Flow) {
        let mut start = range.start;
        for gap in pattern!(r"[ \t]*\n| {3,}|\t").find_iter(&self.source[range.clone()]) {
            let words = start..range.start + gap.start();
            start = range.start + gap.end();
            let written = self.source[words.clone()].trim();
            if pattern!(r"^[-=][-= ]{2,}$").is_match(written) {
                flow.content.put_aside(written);
            } else {
                self.line += written.len();
                self.words(words, style, flow);
            }
            if !gap.as_str().ends_with('\n') {
                self.has_columns |= self.line > "Section 10.10".len();
                flow.push(Piece::Tab);
                continue;
            }
            match (std::mem::take(&mut self.line), std::mem::take(&mut self.has_columns)) {
                (0, _) => flow.end_paragraph(Role::Body, None),
                (FULL_LINE.., false) => flow.push(Piece::Wrap),
                _ => flow.push(Piece::Break),
            }
        }
        self.line += range.end - start;
        self.words(start..range.end, style, flow);
    }

    fn words(&mut self, range: Range<usize>, style: Style, flow: &mut Flow) {
        let mut start = range.start;
        for found in pattern!(r"&#?[A-Za-z0-9]+;?").find_iter(&self.source[range.clone()]) {
            if flow.is_too_large() {
                return;
            }
            let shown = match found.as_str() {
                "&nbsp;" | "&#160;" => " ".to_owned(),
                other => tags::entity(other),
            };
            // An entity needs no semicolon, so letters may follow it.
            let same = shown
                .bytes()
                .rev()
                .zip(found.as_str().bytes().rev())
                .take_while(|(new, old)| new == old)
                .count();
            let same = same.min(shown.len().saturating_sub(1));
            let at = range.start + found.start();
            self.copy(start..at, style, flow);
            self.put(&shown[..shown.len() - same], at, style, flow);
            start = range.start + found.end() - same;
        }
        self.copy(start..range.end, style, flow);
    }

    fn copy(&mut self, range: Range<usize>, style: Style, flow: &mut Flow) {
        match style.has_dingbats {
            true => self.put(&self.source[range.clone()], range.start, style, flow),
            false => flow.copy(self.source, range, &mut self.cursor, style.look()),
        }
    }

    fn put(&mut self, text: &str, offset: usize, style: Style, flow: &mut Flow) {
        let shown = |sign: char| {
            dingbat("wingdings", sign.into()).filter(|_| style.has_dingbats).unwrap_or(sign)
        };
        flow.text(
            &text.chars().map(shown).collect::<String>(),
            Flow::origin(&mut self.cursor, offset),
            style.look(),
        );
    }
}
