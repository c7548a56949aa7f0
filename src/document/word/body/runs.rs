//! The runs of a paragraph: text, symbols, fields and note marks.

use std::mem::replace;

use roxmltree::Node;

use super::Reader;
use crate::document::content::{Origin, WordPart};
use crate::document::flow::{Look, Piece, Position, dingbat};
use crate::document::word::changes;
use crate::document::word::fields::Shown;
use crate::document::word::xml::attribute;

impl<'a, 'i> Reader<'a, 'i> {
    pub(super) fn run(&mut self, run: Node<'a, 'i>) {
        let mut look = self.styles.font(run, self.format.font).look();
        let is_in_an_equation =
            run.tag_name().namespace().is_some_and(|space| space.ends_with("/math"));
        if is_in_an_equation {
            look.position = Position::Apart;
            self.gap(Piece::Space);
        }
        // A note's own mark, where the author chose it.
        let has_own_mark =
            |node| attribute(node, "customMarkFollows").is_some_and(|on| on == "1" || on == "true");
        if run.children().any(has_own_mark) {
            look.position = Position::Raised;
        }
        let outer = replace(&mut self.look, look);
        self.walk(run);
        self.look = outer;
    }

    pub(super) fn text(&mut self, element: Node<'a, 'i>) {
        let (part, start, mut character) = (self.part, element.range().start as u32, 0);
        for text in element.children().filter(Node::is_text).filter_map(|text| text.text()) {
            // Converters write tabs into the text, where Word has an element for them.
            for column in text.split_inclusive('\t') {
                self.show(column, Origin::Word { part, element: start, character });
                character += column.chars().count() as u32;
                if column.ends_with('\t') {
                    self.gap(Piece::Tab);
                }
            }
        }
    }

    pub(super) fn show(&mut self, text: &str, origin: Origin) {
        let place = self.fields.place();
        if place.is_in_an_instruction {
            return self.fields.instruct(text);
        }
        self.fields.show_text();
        self.open.is_an_entry |= place.is_in_contents;
        self.flow.text(text, origin, Look { reference: place.reference, ..self.look });
    }

    pub(super) fn gap(&mut self, piece: Piece) {
        match self.look.is_void || self.fields.place().is_in_an_instruction {
            true => self.show(" ", Origin::Generated),
            false => self.flow.push(piece),
        }
    }

    /// A symbol font's own characters mean nothing in another font.
    pub(super) fn symbol(&mut self, node: Node<'a, 'i>) {
        let code = attribute(node, "char").and_then(|code| u32::from_str_radix(code, 16).ok());
        let known = code.and_then(|code| dingbat(attribute(node, "font")?, code));
        let sign = known.or(code.filter(|code| *code < 0xe000).and_then(char::from_u32));
        if sign.is_none() {
            self.flow.content.note("A character of a symbol font is read as □.");
        }
        self.show(&sign.unwrap_or('□').to_string(), Origin::Generated);
    }

    pub(super) fn end_field(&mut self) {
        match self.fields.end() {
            Some(Shown::Text(text)) => self.show(text, Origin::Generated),
            Some(Shown::Number { list, level, start }) => {
                let is_by_heading = list.as_ref().is_some_and(|list| list.starts_with("autonum"));
                let level = level.or(self.format.outline.filter(|_| is_by_heading));
                let Some(automatic) = self.numbering.of_field(list.as_deref(), level, start) else {
                    return;
                };
                match self.flow.has_words() || self.open.automatic.is_some() || self.look.is_void {
                    true => self.show(&automatic.number, Origin::Generated),
                    false => self.open.automatic = Some(automatic),
                }
            }
            None => {}
        }
    }

    pub(super) fn note(&mut self, reference: Node<'a, 'i>, kind: &'a str, part: WordPart) {
        let id = attribute(reference, "id").filter(|_| self.part == WordPart::Document);
        let Some(note) = id.and_then(|id| self.notes.remove(&(kind, id))) else { return };
        match self.look.is_void {
            true => note
                .descendants()
                .filter(|inner| changes::is_text(*inner))
                .for_each(|inner| self.text(inner)),
            false => self.open.attached.push((part, note)),
        }
    }
}
