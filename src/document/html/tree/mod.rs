//! Keeps track of the open elements, and ends those whose end tags are left out.

mod marks;

use super::element::{Element, Kind, Style, kind};
use super::tags::{Tag, Token};
use super::text::Text;
use crate::document::content::{Automatic, Content, Role};
use crate::document::flow::{Flow, Piece, Row};

/// docs/formats.md states the same figure.
const NESTING: usize = 200;
/// A filing may open a `<font>` on each line, and end none. The oldest is then forgotten.
const OPEN_ALIKE: usize = 8;

pub(super) struct Reader<'a> {
    flow: Flow,
    text: Text<'a>,
    open: Vec<Open>,
    /// The number of the list item whose text has not ended yet.
    automatic: Option<Automatic>,
    /// The tag of a filing's wrapper that the next text belongs to.
    wrapper: Option<String>,
}

struct Open {
    element: Element,
    /// With what it inherits.
    style: Style,
    /// Where a cell's paragraphs begin.
    mark: usize,
    rows: Vec<Row>,
    /// The number of a list's next item.
    count: u32,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            flow: Flow::default(),
            text: Text::new(source),
            open: Vec::new(),
            automatic: None,
            wrapper: None,
        }
    }

    pub fn take(&mut self, token: Token<'_>) -> Result<(), String> {
        let (wrapper, style) = (self.wrapper.take(), self.style());
        match token {
            _ if self.flow.is_too_large() => {}
            // In a filing's typed tables these mark columns, and `<S>` strikes nothing.
            Token::Start(tag)
                if style.is_preformatted
                    && matches!(&*tag.name, "table" | "caption" | "s" | "c" | "fn") => {}
            Token::Start(tag) => self.start(tag),
            Token::End(name) => self.end(name),
            Token::Text(range) => match (self.text.source.get(range.clone()), wrapper) {
                (None, _) => {
                    return Err(
                        "its text cannot be told from its tags; save it again from a browser"
                            .into(),
                    );
                }
                _ if style.is_ignored => {}
                (Some(text), Some(name)) => self.wrapper_text(&name, text.trim()),
                _ => self.text.show(range, style, &mut self.flow),
            },
        }
        match self.open.len() > NESTING {
            true => Err(format!(
                "it is nested deeper than the limit of {NESTING} levels; print it to a PDF file and use that"
            )),
            false => Ok(()),
        }
    }

    pub fn finish(mut self) -> Result<Content, String> {
        self.close_from(0);
        self.flow.finish()
    }

    fn style(&self) -> Style {
        self.open.last().map(|open| open.style).unwrap_or_default()
    }

    /// The innermost open element that is wanted, unless one of the given kinds lies between.
    fn find(&self, wanted: impl Fn(&Element) -> bool, fences: &[Kind]) -> Option<usize> {
        let index = self
            .open
            .iter()
            .rposition(|open| wanted(&open.element) || fences.contains(&open.element.kind))?;
        wanted(&self.open[index].element).then_some(index)
    }

    fn start(&mut self, tag: &Tag) {
        let mut element = Element::of(tag);
        self.end_implied(&element);
        // Only a label stands in a column, beside the paragraph that it opens.
        let is_beside =
            |outer: &Open| outer.element.has_columns || outer.element.kind == Kind::Column;
        if element.kind == Kind::Block
            && self.open.last().is_some_and(is_beside)
            && !self.flow.has_words()
        {
            element.kind = Kind::Column;
        }
        match element.kind {
            Kind::Inline | Kind::Empty => {}
            Kind::Column => self.flow.push(Piece::Tab),
            Kind::Block if !self.flow.has_words() || self.flow.is_behind_a_label() => {}
            _ => self.end_paragraph(),
        }
        let style = element.style.inside(self.style());
        if element.kind == Kind::Empty && !style.is_ignored {
            self.empty(tag, style);
        }
        if element.breaks_page_before || element.breaks_page_behind && element.kind == Kind::Empty {
            self.flow.break_page();
        }
        if element.kind == Kind::Item && !style.is_hidden {
            self.automatic = self.number(tag, &element);
        }
        if element.kind != Kind::Empty {
            let count = tag.attribute("start").and_then(|start| start.parse().ok()).unwrap_or(1);
            self.open.push(Open {
                element,
                style,
                mark: self.flow.mark(),
                rows: Vec::new(),
                count,
            });
            if tag.is_self_closing {
                self.close_from(self.open.len() - 1);
            }
        }
    }

    fn end_implied(&mut self, new: &Element) {
        let is = |kind: Kind| move |open: &Element| open.kind == kind;
        let ended = match kind(&new.name) {
            Kind::Empty => None,
            Kind::Inline => {
                let inline = self
                    .open
                    .iter()
                    .enumerate()
                    .rev()
                    .take_while(|(_, open)| kind(&open.element.name) == Kind::Inline);
                let oldest =
                    inline.filter(|(_, open)| open.element.name == new.name).nth(OPEN_ALIKE);
                return oldest
                    .map(|(index, _)| index)
                    .into_iter()
                    .for_each(|index| self.forget(index));
            }
            Kind::Cell => self.find(is(Kind::Cell), &[Kind::Table]),
            Kind::Row => self
                .find(is(Kind::Row), &[Kind::Table])
                .or(self.find(is(Kind::Cell), &[Kind::Table])),
            Kind::Item => self.find(is(Kind::Item), &[Kind::List, Kind::Cell]),
            _ if matches!(&*new.name, "dt" | "dd") => {
                self.find(|open| matches!(&*open.name, "dt" | "dd"), &[Kind::Block, Kind::Cell])
            }
            _ => self.find(|open| open.name == "p", &[Kind::Cell, Kind::Table]),
        };
        ended.into_iter().for_each(|index| self.close_from(index));
    }

    fn end(&mut self, name: &str) {
        let fences: &[Kind] = match kind(name) {
            _ if name == "document" => &[],
            Kind::Table | Kind::Row | Kind::Cell => &[Kind::Table],
            _ => &[Kind::Table, Kind::Cell],
        };
        match self.find(|open| open.name == name, fences) {
            Some(index) if kind(name) == Kind::Inline && index + 1 < self.open.len() => {
                self.forget(index)
            }
            Some(index) => self.close_from(index),
            None if name == "p" => self.end_paragraph(),
            None => {}
        }
    }

    /// Ends an element that overlaps those inside it, as in `<b><p>…</b>…</p>`.
    fn forget(&mut self, index: usize) {
        self.open.remove(index);
        let mut outer = self.open[..index].last().map(|open| open.style).unwrap_or_default();
        for open in &mut self.open[index..] {
            open.style = open.element.style.inside(outer);
            outer = open.style;
        }
    }

    fn close_from(&mut self, index: usize) {
        while let Some(Open { element, .. }) = self.open.get(index..).and_then(<[Open]>::last) {
            let (is_a_block, kind) = (kind(&element.name) == Kind::Block, element.kind);
            if kind == Kind::Column {
                self.flow.push(Piece::Tab);
            }
            match kind {
                Kind::Inline | Kind::Empty => {}
                Kind::Column if is_a_block && !self.flow.is_behind_a_label() => {
                    self.end_paragraph()
                }
                Kind::Column => {}
                Kind::Block if !self.flow.has_words() => self.flow.end_paragraph(Role::Body, None),
                _ => self.end_paragraph(),
            }
            let Some(closed) = self.open.pop() else { return };
            match (kind, self.open.iter_mut().rfind(|open| open.element.kind == Kind::Table)) {
                (Kind::Table, _) => self.flow.table(closed.rows),
                (Kind::Row, Some(table)) => table.rows.push(Row::new()),
                (Kind::Cell, Some(table)) => {
                    let cell = self.flow.cell(closed.mark);
                    match table.rows.last_mut() {
                        Some(row) => row.push(cell),
                        None => table.rows.push(vec![cell]),
                    }
                }
                _ => {}
            }
            if closed.element.breaks_page_behind {
                self.flow.break_page();
            }
        }
    }

    fn end_paragraph(&mut self) {
        self.flow
            .end_styled_paragraph(self.style().role.unwrap_or(Role::Body), self.automatic.take());
    }
}
