//! Walks through the paragraphs, tables and notes of a Word document.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::numbering::Numbering;
use super::styles::{Format, Styles};
use super::{attribute, child, is_on, name};
use crate::document::label;
use crate::document::source::{Paragraph, Role, Source};

pub(super) struct Reader<'a, 'i> {
    pub source: Source,
    styles: &'a Styles,
    numbering: Numbering,
    /// The footnotes and endnotes not yet met, by element name and ID.
    notes: FxHashMap<(&'a str, &'a str), Node<'a, 'i>>,
    notes_met: usize,
    /// The open paragraph's text.
    text: String,
    /// The notes and text boxes that follow the open paragraph, each with its mark.
    attached: Vec<(String, Node<'a, 'i>)>,
    /// For each open field, whether its instruction is still being read, and not yet its result.
    fields: Vec<bool>,
}

fn is_removal(node: Node<'_, '_>) -> bool {
    matches!(name(node), "del" | "moveFrom" | "cellDel")
}

/// Whether a tracked change removes a row, a cell or a paragraph's mark.
fn is_removed(properties: Option<Node<'_, '_>>) -> bool {
    properties.is_some_and(|properties| properties.children().any(is_removal))
}

/// The nearest elements of one name, through content controls and other wrappers.
fn nearest<'a, 'i>(node: Node<'a, 'i>, wanted: &str) -> Vec<Node<'a, 'i>> {
    let kept = node.children().filter(|child| !is_removal(*child));
    kept.flat_map(|child| if name(child) == wanted { vec![child] } else { nearest(child, wanted) })
        .collect()
}

impl<'a, 'i> Reader<'a, 'i> {
    pub fn new(styles: &'a Styles, numbering: Numbering, notes: &'a [Document<'i>]) -> Self {
        let notes = notes.iter().flat_map(|part| part.root_element().children());
        let notes = notes.filter_map(|note| Some(((name(note), attribute(note, "id")?), note)));
        Self {
            source: Source::default(),
            styles,
            numbering,
            notes: notes.collect(),
            notes_met: 0,
            text: String::new(),
            attached: Vec::new(),
            fields: Vec::new(),
        }
    }

    pub fn read(&mut self, holder: Node<'a, 'i>) {
        self.walk(holder);
        self.close(&Format::default());
    }

    pub fn lines(&mut self, holder: Node<'a, 'i>) -> Vec<String> {
        self.apart(holder).into_iter().map(|paragraph| paragraph.text).collect()
    }

    /// The paragraphs of a cell or a note, which the caller places.
    fn apart(&mut self, holder: Node<'a, 'i>) -> Vec<Paragraph> {
        let start = self.source.paragraphs.len();
        self.read(holder);
        self.source.paragraphs.split_off(start)
    }

    fn walk(&mut self, holder: Node<'a, 'i>) {
        for node in holder.children().filter(|node| node.is_element() && !is_removal(*node)) {
            match name(node) {
                "p" => self.paragraph(node),
                "tbl" => self.table(node),
                "r" if child(node, "rPr").is_some_and(|run| is_on(run, "vanish")) => {
                    self.hidden(node);
                }
                // The other branches hold the same content for older programs.
                "AlternateContent" => node.first_element_child().into_iter().for_each(|n| self.walk(n)),
                "txbxContent" => self.attached.push((String::new(), node)),
                "footnoteReference" | "endnoteReference" => self.note(node),
                "fldChar" => self.field(node),
                "blip" | "imagedata" | "OLEObject" | "chart" | "relIds" => self.source.note(
                    "The file has pictures, charts or embedded files. Text in them is not imported.",
                ),
                properties if properties.ends_with("Pr") => {}
                _ if self.fields.last() == Some(&true) && node.first_element_child().is_none() => {}
                "t" => self.text.extend(node.children().filter_map(|text| text.text())),
                "tab" | "ptab" => self.text.push(' '),
                "br" | "cr" => self.text.push('\n'),
                "noBreakHyphen" => self.text.push('-'),
                "sym" => self.symbol(node),
                _ => self.walk(node),
            }
        }
    }

    fn hidden(&mut self, run: Node<'a, 'i>) {
        let shown = std::mem::take(&mut self.text);
        self.walk(run);
        let hidden = std::mem::replace(&mut self.text, shown);
        self.source.set_aside(&hidden);
    }

    /// A symbol font's own characters mean nothing in another font.
    fn symbol(&mut self, node: Node<'a, 'i>) {
        let code = attribute(node, "char").and_then(|code| u32::from_str_radix(code, 16).ok());
        let sign = code.filter(|code| *code < 0xe000).and_then(char::from_u32);
        if sign.is_none() {
            self.source.note("A character of a symbol font is imported as □.");
        }
        self.text.push(sign.unwrap_or('□'));
    }

    fn field(&mut self, mark: Node<'a, 'i>) {
        if attribute(mark, "fldCharType") == Some("begin") {
            return self.fields.push(true);
        }
        self.fields.pop();
        if attribute(mark, "fldCharType") == Some("separate") {
            self.fields.push(self.fields.last() == Some(&true));
        }
    }

    fn note(&mut self, reference: Node<'a, 'i>) {
        let kind = name(reference).trim_end_matches("Reference");
        let is_in_a_note = reference.ancestors().any(|outer| name(outer).ends_with("note"));
        let id = attribute(reference, "id").filter(|_| !is_in_a_note);
        let Some(note) = id.and_then(|id| self.notes.remove(&(kind, id))) else { return };
        self.notes_met += 1;
        let mark = format!("[{}]", self.notes_met);
        self.text.push_str(&mark);
        self.attached.push((mark, note));
    }

    /// A paragraph whose mark is deleted runs on into the next, and has no number.
    fn paragraph(&mut self, paragraph: Node<'a, 'i>) {
        self.walk(paragraph);
        // An instruction that is never ended must not swallow the rest of the document.
        self.fields.fill(false);
        if !is_removed(child(paragraph, "pPr").and_then(|properties| child(properties, "rPr"))) {
            self.close(&self.styles.complete(&Format::of(paragraph)));
        }
    }

    fn close(&mut self, format: &Format) {
        let mut text = std::mem::take(&mut self.text);
        let number = self.numbering.next(format, self.styles);
        // Many agreements give whole clauses a heading's style, for the sake of its numbering.
        let is_running_text = text.split_whitespace().count() > 14
            || crate::document::heading::is_finished(&text)
                && !crate::document::heading::is_heading(text.trim());
        let role = format.role.filter(|role| *role == Role::Entry || !is_running_text);
        if let Some((number, _)) = &number {
            text = format!("{number} {}", text.trim_start());
        }
        if role.is_some() {
            text = text.replace('\n', " ");
        }
        let mut level = number.map(|(_, level)| level);
        for line in text.lines() {
            self.source.push(line, role.unwrap_or(Role::Body), level.take());
        }
        for (mark, holder) in std::mem::take(&mut self.attached) {
            let text = self.lines(holder).join(" ");
            self.source.push(&format!("{mark} {text}"), Role::Attached, None);
        }
    }

    fn table(&mut self, table: Node<'a, 'i>) {
        self.close(&Format::default());
        for row in nearest(table, "tr").into_iter().filter(|row| !is_removed(child(*row, "trPr"))) {
            let cells = nearest(row, "tc").into_iter().filter(|c| !is_removed(child(*c, "tcPr")));
            let cells = cells.map(|cell| self.apart(cell)).collect();
            self.row(cells);
        }
    }

    /// A row is one line, unless the table only lays out clauses.
    fn row(&mut self, cells: Vec<Vec<Paragraph>>) {
        let joined = |cell: &Vec<Paragraph>| {
            cell.iter().map(|paragraph| paragraph.text.as_str()).collect::<Vec<_>>().join(" ")
        };
        let texts: Vec<String> = cells.iter().map(joined).collect();
        let is_label = |text: &str| {
            label::read(text)
                .filter(label::Label::is_number)
                .is_some_and(|number| number.rest.is_empty() && number.item != text)
                || label::read(text)
                    .filter(label::Label::is_number)
                    .is_some_and(|n| n.rest.is_empty() && n.item.contains('.'))
                || label::read(text)
                    .filter(|it| !it.is_number())
                    .is_some_and(|it| it.rest.is_empty())
        };
        match &texts[..] {
            [_] => self.source.paragraphs.extend(cells.into_iter().flatten()),
            [label, wording] if is_label(label) && !wording.is_empty() => {
                let mut paragraphs = cells.into_iter().skip(1).flatten();
                let first = paragraphs.next().map(|first| first.text).unwrap_or_default();
                self.source.push(&format!("{label} {first}"), Role::Body, None);
                self.source.paragraphs.extend(paragraphs);
            }
            _ if texts.iter().all(String::is_empty) => {}
            _ => self.source.push(&texts.join(" | "), Role::Attached, None),
        }
    }
}
