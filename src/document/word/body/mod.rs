//! Walks through the paragraphs, tables and notes of a Word document.

mod runs;

use std::mem::{replace, take};

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::changes::{self, is_removal, is_removed, nearest};
use super::fields::Fields;
use super::numbering::Numbering;
use super::styles::{Format, Styles};
use super::xml::{attribute, child, name, switch, value};
use crate::document::content::{Automatic, Content, Origin, Role, WordPart};
use crate::document::flow::{Flow, Look, PICTURES, Piece, Row};

pub(super) struct Reader<'a, 'i> {
    flow: Flow,
    styles: &'a Styles<'a>,
    numbering: Numbering,
    fields: Fields<'a, 'i>,
    /// The footnotes and endnotes not yet met, by element name and ID.
    notes: FxHashMap<(&'a str, &'a str), Node<'a, 'i>>,
    part: WordPart,
    format: Format<'a>,
    look: Look,
    open: Open<'a, 'i>,
}

/// What is known of the paragraph that is being read.
#[derive(Default)]
struct Open<'a, 'i> {
    automatic: Option<Automatic>,
    is_an_entry: bool,
    /// The notes and text boxes that follow it.
    attached: Vec<(WordPart, Node<'a, 'i>)>,
}

impl<'a, 'i> Reader<'a, 'i> {
    pub fn new(
        styles: &'a Styles<'a>,
        numbering: Numbering,
        body: Node<'a, 'i>,
        notes: &'a [Document<'i>],
    ) -> Self {
        let notes = notes.iter().flat_map(|part| part.root_element().children());
        Self {
            flow: Flow::default(),
            styles,
            numbering,
            fields: Fields::new(notes.clone().chain([body])),
            notes: notes
                .filter_map(|note| Some(((name(note), attribute(note, "id")?), note)))
                .collect(),
            part: WordPart::Document,
            format: Format::default(),
            look: Look::default(),
            open: Open::default(),
        }
    }

    /// The margins are the headers, footers and comments.
    pub fn read(
        mut self,
        body: Node<'a, 'i>,
        margins: &'a [Document<'i>],
    ) -> Result<Content, String> {
        self.read_whole(body);
        if self.numbering.met_an_unknown_format {
            self.flow.content.note("A list that counts in another script is read with figures.");
        }
        for margin in margins {
            let mark = self.read_whole(margin.root());
            self.flow.put_aside(mark);
        }
        self.flow.finish()
    }

    /// Gives the mark where its paragraphs begin.
    fn read_whole(&mut self, holder: Node<'a, 'i>) -> usize {
        let mark = self.flow.mark();
        self.walk(holder);
        self.close(Role::Body);
        mark
    }

    fn walk(&mut self, holder: Node<'a, 'i>) {
        for node in holder.children().filter(|node| node.is_element() && !is_removal(*node)) {
            match name(node) {
                _ if self.flow.is_too_large() => return,
                "p" => self.paragraph(node),
                "tbl" => self.table(node),
                "r" => self.run(node),
                // The other branches hold the same content for older programs.
                "AlternateContent" => {
                    node.first_element_child().into_iter().for_each(|n| self.walk(n))
                }
                "txbxContent" if !self.look.is_void => self.open.attached.push((self.part, node)),
                "txbxContent" => node
                    .descendants()
                    .filter(|inner| changes::is_text(*inner))
                    .for_each(|inner| self.text(inner)),
                "footnoteReference" => self.note(node, "footnote", WordPart::Footnotes),
                "endnoteReference" => self.note(node, "endnote", WordPart::Endnotes),
                "bookmarkStart" => {
                    let name = attribute(node, "name").unwrap_or_default();
                    self.flow.push(Piece::Bookmark(name.to_lowercase()));
                }
                "fldChar" => match attribute(node, "fldCharType") {
                    Some("begin") => self.fields.begin(node),
                    Some("separate") => self.fields.separate(&mut self.flow),
                    _ => self.end_field(),
                },
                "fldSimple" => {
                    self.fields.begin(node);
                    self.fields.instruct(attribute(node, "instr").unwrap_or_default());
                    self.fields.separate(&mut self.flow);
                    self.walk(node);
                    self.end_field();
                }
                "blip" | "imagedata" | "OLEObject" | "chart" | "relIds" => {
                    self.flow.content.note(PICTURES)
                }
                properties if properties.ends_with("Pr") => {}
                _ if changes::is_instruction(node) => {
                    self.fields.instruct(node.text().unwrap_or_default())
                }
                _ if changes::is_text(node) => self.text(node),
                "tab" | "ptab" => self.gap(Piece::Tab),
                "br" | "cr" => {
                    if attribute(node, "type") == Some("page") {
                        self.flow.break_page();
                    }
                    self.gap(Piece::Break);
                }
                "noBreakHyphen" => self.show("-", Origin::Generated),
                "sym" => self.symbol(node),
                _ => self.walk(node),
            }
        }
    }

    /// A paragraph whose mark is deleted or hidden runs on into the next, as does a dropped capital.
    fn paragraph(&mut self, paragraph: Node<'a, 'i>) {
        let format = self.styles.paragraph(paragraph);
        let own = child(paragraph, "pPr");
        let is_deleted = own.is_some_and(|own| is_removed(own, "rPr"));
        let is_hidden =
            own.map_or(format.font, |own| self.styles.font(own, format.font)).is_hidden();
        let frame = own.and_then(|own| attribute(child(own, "framePr")?, "dropCap"));
        let section = own.and_then(|own| child(own, "sectPr"));
        let is_empty = || {
            let shows = |run: &Node<'_, '_>| {
                !self.styles.font(*run, format.font).is_hidden()
                    && run.children().any(changes::is_text)
            };
            !nearest(paragraph, "r").iter().any(shows)
        };
        if !is_deleted
            && !((is_hidden || section.is_some()) && is_empty())
            && self.open.automatic.is_none()
        {
            self.open.automatic = self.numbering.of_paragraph(&format, self.styles);
        }
        if own.and_then(|own| switch(own, "pageBreakBefore")) == Some(true) {
            self.flow.break_page();
        }
        self.format = format;
        self.walk(paragraph);
        self.fields.end_paragraph();
        if !is_deleted && !is_hidden && frame.is_none_or(|kind| kind == "none") {
            self.close(format.role.unwrap_or(Role::Body));
        }
        if section.is_some_and(|section| value(section, "type") != Some("continuous")) {
            self.flow.break_page();
        }
    }

    fn close(&mut self, role: Role) {
        let Open { automatic, is_an_entry, attached } = take(&mut self.open);
        self.flow.end_styled_paragraph(if is_an_entry { Role::Entry } else { role }, automatic);
        for (part, holder) in attached {
            let outer = replace(&mut self.part, part);
            let mark = self.read_whole(holder);
            self.flow.make_notes(mark);
            self.part = outer;
        }
    }

    fn table(&mut self, table: Node<'a, 'i>) {
        self.close(Role::Body);
        let rows = nearest(table, "tr").into_iter().filter(|row| !is_removed(*row, "trPr"));
        let rows = rows.map(|row| self.row(row)).collect();
        self.flow.table(rows);
    }

    fn row(&mut self, row: Node<'a, 'i>) -> Row {
        let cells = nearest(row, "tc").into_iter().filter(|cell| !is_removed(*cell, "tcPr"));
        let read = |cell| {
            let mark = self.read_whole(cell);
            self.flow.cell(mark)
        };
        cells.map(read).collect()
    }
}
