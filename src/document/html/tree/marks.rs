//! What tags show by themselves: breaks, boxes, list numbers and a filing's wrapper.

use super::Reader;
use crate::document::content::{Automatic, Origin};
use crate::document::flow::{PICTURES, Piece};
use crate::document::html::element::{Element, Kind, Style};
use crate::document::html::tags::Tag;

const HIGHEST_COUNT: u32 = 32_767;

impl Reader<'_> {
    pub(super) fn wrapper_text(&mut self, name: &str, text: &str) {
        self.flow.content.put_aside(text);
        let is_data = ["GRAPHIC", "ZIP", "EXCEL", "PDF", "XML", "JSON", "EX-101"]
            .iter()
            .any(|kind| text.starts_with(kind));
        if let Some(document) = self.open.last_mut().filter(|_| name == "type" && is_data) {
            (document.style.is_ignored, document.element.style.is_ignored) = (true, true);
            self.flow.content.note(PICTURES);
        }
    }

    pub(super) fn empty(&mut self, tag: &Tag, style: Style) {
        match &*tag.name {
            "br" if style.look().is_void => self.flow.text(" ", Origin::Generated, style.look()),
            "br" => self.flow.push(Piece::Break),
            "hr" | "page" => self.end_paragraph(),
            "img" | "embed" => self.flow.content.note(PICTURES),
            "input" => {
                let shown = match tag.attribute("type").map(str::to_ascii_lowercase).as_deref() {
                    Some("checkbox" | "radio") => tag.attribute("checked").map_or("☐", |_| "☒"),
                    Some("text") | None => tag.attribute("value").unwrap_or_default(),
                    _ => "",
                };
                self.flow.text(shown, Origin::Generated, style.look());
            }
            "type" | "sequence" | "filename" | "description" => {
                self.wrapper = Some(tag.name.clone())
            }
            _ => {}
        }
    }

    pub(super) fn number(&mut self, tag: &Tag, item: &Element) -> Option<Automatic> {
        let mut lists = self.open.iter_mut().rev().filter(|open| open.element.kind == Kind::List);
        let list = lists.next().filter(|list| !list.element.is_unmarked && !item.is_unmarked)?;
        let count = tag
            .attribute("value")
            .and_then(|value| value.parse().ok())
            .unwrap_or(list.count)
            .min(HIGHEST_COUNT);
        list.count = count + 1;
        let number = item
            .counter
            .or(list.element.counter)
            .map_or("•".into(), |counter| counter.item(count) + ".");
        Some(Automatic { number, level: lists.count() })
    }
}
