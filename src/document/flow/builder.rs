//! Takes text, breaks and tables from a reader, in the order of the file.

use std::mem::take;
use std::ops::Range;

use super::block::{Block, Look, Piece, text_of};
use super::output::{self, Reference};
use super::table::{self, Row};
use super::{joins, lines, pages, raised};
use crate::base::place::Cursor;
use crate::document::content::{Automatic, Content, Origin, Role};
use crate::document::heading;

/// These bound the memory that a file can take. docs/formats.md states the same figures.
const PARAGRAPHS: usize = 200_000;
const PIECES: usize = 1_000_000;
const LABEL_PIECES: usize = 30;

#[derive(Default)]
pub(crate) struct Flow {
    /// Has only its notes and what is set aside, until the flow is finished.
    pub content: Content,
    blocks: Vec<Block>,
    open: Vec<Piece>,
    open_shows: bool,
    /// Struck or hidden text that may still go on.
    void: String,
    references: Vec<Reference>,
    is_page_broken_before: bool,
    is_page_broken_behind: bool,
    paragraphs_met: usize,
    pieces_met: usize,
}

impl Flow {
    pub fn push(&mut self, piece: Piece) {
        let is_idle =
            matches!(piece, Piece::Space) && matches!(self.open.last(), None | Some(Piece::Space));
        self.pieces_met += usize::from(!is_idle);
        if !is_idle && !self.is_too_large() {
            self.open_shows |= piece.shows();
            self.open.push(piece);
        }
    }

    pub fn text(&mut self, text: &str, origin: Origin, look: Look) {
        if look.is_void {
            self.void.push_str(text);
        } else if !text.is_empty() {
            self.end_void();
            self.push(Piece::Text { text: text.to_owned(), origin, look });
        }
    }

    /// Text that stands in the source just as it is shown.
    pub fn copy(&mut self, source: &str, range: Range<usize>, cursor: &mut Cursor<'_>, look: Look) {
        let mut start = range.start;
        for line in source[range].split_inclusive('\n') {
            self.text(line, Self::origin(cursor, start), look);
            start += line.len();
        }
    }

    pub fn origin(cursor: &mut Cursor<'_>, offset: usize) -> Origin {
        let place = cursor.place(offset);
        Origin::Line { line: place.line as u32, column: place.column as u32 }
    }

    fn end_void(&mut self) {
        if !self.void.is_empty() {
            self.content.put_aside(&take(&mut self.void));
        }
    }

    /// Whether the open paragraph has any words yet.
    pub fn has_words(&self) -> bool {
        self.open_shows
    }

    /// Whether the open paragraph is a label and a tab, so far.
    pub fn is_behind_a_label(&self) -> bool {
        let last = self
            .open
            .iter()
            .rev()
            .take(LABEL_PIECES)
            .find(|piece| piece.shows() || matches!(piece, Piece::Tab));
        matches!(last, Some(Piece::Tab))
            && self.open.len() <= LABEL_PIECES
            && lines::is_a_label(&text_of(&self.open))
    }

    pub fn break_page(&mut self) {
        match self.open_shows {
            true => self.is_page_broken_behind = true,
            false => self.is_page_broken_before = true,
        }
    }

    /// Gives what [`Look::reference`] takes for the text of a cross-reference.
    pub fn refer(&mut self, reference: Reference) -> u32 {
        self.references.push(reference);
        self.references.len() as u32 - 1
    }

    /// Many agreements give whole clauses a heading's style, for the sake of its numbering.
    pub fn end_styled_paragraph(&mut self, role: Role, automatic: Option<Automatic>) {
        let is_running_text = || {
            let text = text_of(&self.open);
            text.split(' ').count() > 14
                || heading::is_finished(&text) && !heading::is_heading(&text)
        };
        let is_body = matches!(role, Role::Title | Role::Heading) && is_running_text();
        self.end_paragraph(if is_body { Role::Body } else { role }, automatic);
    }

    pub fn end_paragraph(&mut self, mut role: Role, mut automatic: Option<Automatic>) {
        self.end_void();
        if !take(&mut self.open_shows) && automatic.is_none() {
            // Bookmarks pass to the next paragraph.
            while self.open.pop_if(|piece| !matches!(piece, Piece::Bookmark(_))).is_some() {}
            return;
        }
        let pieces = raised::settle(take(&mut self.open), &mut role, &mut self.content);
        for pieces in lines::paragraphs(pieces, role) {
            self.paragraphs_met += 1;
            let mut block = Block::new(pieces, role);
            if !self.is_too_large() && (!block.text.is_empty() || automatic.is_some()) {
                block.automatic = automatic.take();
                block.starts_a_page = take(&mut self.is_page_broken_before);
                self.blocks.push(block);
            }
        }
        self.is_page_broken_before |= take(&mut self.is_page_broken_behind);
    }

    /// How many paragraphs have ended: where a cell or a note that starts now begins.
    pub fn mark(&self) -> usize {
        self.blocks.len()
    }

    /// Takes out the paragraphs since a mark.
    pub fn cell(&mut self, mark: usize) -> Vec<Block> {
        self.pieces_met += 1;
        self.blocks.split_off(mark.min(self.blocks.len()))
    }

    pub fn make_notes(&mut self, mark: usize) {
        self.blocks.iter_mut().skip(mark).for_each(|block| block.role = Role::Note);
    }

    pub fn put_aside(&mut self, mark: usize) {
        self.cell(mark).iter().for_each(|block| self.content.put_aside(&block.text));
    }

    pub fn table(&mut self, rows: Vec<Row>) {
        self.blocks.extend(table::blocks(rows));
    }

    /// A row that is known to hold data.
    pub fn row(&mut self, row: Row) {
        self.blocks.extend(table::data(row));
    }

    pub fn is_too_large(&self) -> bool {
        self.paragraphs_met > PARAGRAPHS || self.pieces_met > PIECES
    }

    pub fn finish(mut self) -> Result<Content, String> {
        self.end_paragraph(Role::Body, None);
        if self.is_too_large() {
            return Err(format!(
                "it has more than the limit of {PARAGRAPHS} paragraphs or {PIECES} pieces of text; \
                 split it into smaller files"
            ));
        }
        let blocks = joins::mend(pages::without_furniture(self.blocks, &mut self.content));
        Ok(output::write(blocks, &self.references, self.content))
    }
}
