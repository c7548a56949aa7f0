//! Follows the fields that are open: references, contents, form fields and numbers.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::xml::{attribute, child, children, name, switch, value};
use crate::document::flow::{Flow, Reference};

pub(super) struct Fields<'a, 'i> {
    open: Vec<Field<'a, 'i>>,
    /// In small letters, since Word ignores their case.
    bookmarks: FxHashSet<String>,
    /// Whether each field that begins also ends.
    are_balanced: bool,
}

struct Field<'a, 'i> {
    instruction: String,
    form: Option<Node<'a, 'i>>,
    place: Place,
    has_shown_text: bool,
}

/// What the open fields make of the text that is read now.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub is_in_an_instruction: bool,
    pub is_in_contents: bool,
    pub reference: Option<u32>,
}

/// What Word shows for a field that stores no result.
pub(super) enum Shown<'a> {
    Text(&'a str),
    Number { list: Option<String>, level: Option<usize>, start: Option<u32> },
}

impl<'a, 'i> Fields<'a, 'i> {
    pub fn new(parts: impl Iterator<Item = Node<'a, 'i>>) -> Self {
        let (mut bookmarks, mut unended) = (FxHashSet::default(), 0_isize);
        for node in parts.flat_map(|part| part.descendants()) {
            match name(node) {
                "bookmarkStart" => bookmarks.extend(attribute(node, "name").map(str::to_lowercase)),
                "fldChar" if attribute(node, "fldCharType") == Some("begin") => unended += 1,
                "fldChar" if attribute(node, "fldCharType") == Some("end") => unended -= 1,
                _ => {}
            }
        }
        Self { open: Vec::new(), bookmarks, are_balanced: unended <= 0 }
    }

    pub fn place(&self) -> Place {
        self.open.last().map(|field| field.place).unwrap_or_default()
    }

    pub fn begin(&mut self, mark: Node<'a, 'i>) {
        let place = Place { is_in_an_instruction: true, ..self.place() };
        let form = child(mark, "ffData");
        self.open.push(Field { instruction: String::new(), form, place, has_shown_text: false });
    }

    pub fn instruct(&mut self, words: &str) {
        if let Some(field) = self.open.last_mut().filter(|field| field.place.is_in_an_instruction) {
            field.instruction.push_str(&words.to_lowercase());
        }
    }

    pub fn show_text(&mut self) {
        self.open.last_mut().into_iter().for_each(|field| field.has_shown_text = true);
    }

    /// The instruction ends, and the result begins.
    pub fn separate(&mut self, flow: &mut Flow) {
        let Some(mut field) = self.open.pop() else { return };
        if field.place.is_in_an_instruction && !self.place().is_in_an_instruction {
            field.place = self.place();
            match words(&field.instruction)[..] {
                ["toc", ..] => field.place.is_in_contents = true,
                ["ref", bookmark, ref switches @ ..] => {
                    field.place.reference = Some(flow.refer(Reference {
                        bookmark: bookmark.to_owned(),
                        shows_a_number:
                            switches.iter().any(|one| ["\\r", "\\w", "\\n"].contains(one)),
                        is_lost: !self.bookmarks.contains(bookmark),
                    }));
                }
                _ => {}
            }
        }
        self.open.push(field);
    }

    pub fn end(&mut self) -> Option<Shown<'a>> {
        let field = self.open.pop().filter(|field| !field.has_shown_text)?;
        let words = words(&field.instruction);
        let number = |switch: &str| {
            words.iter().skip_while(|word| **word != switch).nth(1)?.parse::<u32>().ok()
        };
        let (level, start) =
            (number("\\l").map(|level| level.saturating_sub(1) as usize), number("\\s"));
        let list = match words[..] {
            _ if self.place().is_in_an_instruction => return None,
            [list @ ("autonum" | "autonumlgl" | "autonumout"), ..] => Some(list),
            ["listnum", list, ..] if !list.starts_with('\\') => Some(list),
            ["listnum", ..] => None,
            _ => return field.form.and_then(state).map(Shown::Text),
        };
        Some(Shown::Number { list: list.map(str::to_owned), level, start })
    }

    /// A field that is never ended must not swallow the rest of the document.
    pub fn end_paragraph(&mut self) {
        if !self.are_balanced {
            self.open.clear();
        }
    }
}

fn words(instruction: &str) -> Vec<&str> {
    instruction.split_whitespace().map(|word| word.trim_matches('"')).take(20).collect()
}

/// What a box to tick or a list to choose from shows.
fn state<'a>(form: Node<'a, '_>) -> Option<&'a str> {
    if let Some(tick) = child(form, "checkBox") {
        let is_ticked = switch(tick, "checked").or(switch(tick, "default")) == Some(true);
        return Some(if is_ticked { "☒" } else { "☐" });
    }
    let list = child(form, "ddList")?;
    let chosen =
        value(list, "result").or(value(list, "default")).and_then(|index| index.parse().ok());
    attribute(children(list, "listEntry").nth(chosen.unwrap_or(0))?, "val")
}
