//! What a tag and its `style` attribute do to the text inside.

use super::tags::Tag;
use crate::document::content::Role;
use crate::document::flow::{Look, Position};
use crate::document::label::Counter;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Inline,
    /// Stands beside its neighbours, with a gap.
    Column,
    Block,
    List,
    Item,
    Table,
    Row,
    Cell,
    /// Has no end tag.
    Empty,
}

/// What is inherited; where it is nothing, the outer element decides.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    bold: Option<bool>,
    position: Option<Position>,
    is_struck: bool,
    pub is_hidden: bool,
    /// Scripts, styles and data for machines.
    pub is_ignored: bool,
    pub is_preformatted: bool,
    pub has_dingbats: bool,
    pub role: Option<Role>,
}

impl Style {
    pub fn inside(self, outer: Self) -> Self {
        Self {
            bold: self.bold.or(outer.bold),
            position: self.position.or(outer.position),
            is_struck: self.is_struck || outer.is_struck,
            is_hidden: self.is_hidden || outer.is_hidden,
            is_ignored: self.is_ignored || outer.is_ignored,
            is_preformatted: self.is_preformatted || outer.is_preformatted,
            has_dingbats: self.has_dingbats,
            role: self.role.or(outer.role),
        }
    }

    pub fn look(self) -> Look {
        Look {
            is_bold: self.bold == Some(true),
            is_void: self.is_struck || self.is_hidden,
            position: self.position.unwrap_or_default(),
            reference: None,
        }
    }
}

pub(super) struct Element {
    pub name: String,
    pub kind: Kind,
    pub style: Style,
    /// Whether its children stand side by side.
    pub has_columns: bool,
    pub breaks_page_before: bool,
    pub breaks_page_behind: bool,
    /// What a list counts with; nothing for bullets.
    pub counter: Option<Counter>,
    pub is_unmarked: bool,
}

pub(super) fn kind(name: &str) -> Kind {
    match name {
        "p" | "div" | "center" | "blockquote" | "pre" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
        | "dl" | "dt" | "dd" | "address" | "section" | "article" | "header" | "footer" | "main"
        | "aside" | "nav" | "figure" | "figcaption" | "caption" | "form" | "fieldset" | "title"
        | "document" | "sec-header" => Kind::Block,
        "ol" | "ul" => Kind::List,
        "li" => Kind::Item,
        "table" => Kind::Table,
        "tr" => Kind::Row,
        "td" | "th" => Kind::Cell,
        "br" | "hr" | "img" | "input" | "meta" | "link" | "base" | "basefont" | "col" | "area"
        | "wbr" | "embed" | "source" | "page" | "type" | "sequence" | "filename"
        | "description" | "text" => Kind::Empty,
        _ => Kind::Inline,
    }
}

fn counter(name: &str) -> Option<Counter> {
    match name {
        "1" | "decimal" => Some(Counter::Figures),
        "a" | "lower-alpha" | "lower-latin" => Some(Counter::SmallLetters),
        "A" | "upper-alpha" | "upper-latin" => Some(Counter::CapitalLetters),
        "i" | "lower-roman" => Some(Counter::SmallRoman),
        "I" | "upper-roman" => Some(Counter::CapitalRoman),
        _ => None,
    }
}

impl Element {
    pub fn of(tag: &Tag) -> Self {
        let name = tag.name.as_str();
        let is_heading = matches!(name, "h1" | "h2" | "h3" | "h4" | "h5" | "h6");
        let style = Style {
            bold: (is_heading || matches!(name, "b" | "strong" | "th")).then_some(true),
            position: match name {
                "sup" => Some(Position::Raised),
                "sub" | "math" => Some(Position::Apart),
                _ => None,
            },
            is_struck: matches!(name, "s" | "strike" | "del"),
            is_hidden: matches!(name, "title" | "sec-header") || tag.attribute("hidden").is_some(),
            is_ignored: matches!(
                name,
                "script"
                    | "style"
                    | "template"
                    | "noscript"
                    | "iframe"
                    | "svg"
                    | "xml"
                    | "ix:header"
            ),
            is_preformatted: name == "pre",
            has_dingbats: tag
                .attribute("face")
                .is_some_and(|face| face.eq_ignore_ascii_case("wingdings")),
            role: is_heading.then_some(Role::Heading),
        };
        let mut element = Self {
            name: tag.name.clone(),
            kind: kind(name),
            style,
            has_columns: false,
            breaks_page_before: matches!(name, "hr" | "page" | "document"),
            breaks_page_behind: false,
            counter: tag
                .attribute("type")
                .and_then(counter)
                .or((name == "ol").then_some(Counter::Figures)),
            is_unmarked: false,
        };
        let declarations = tag.attribute("style").unwrap_or_default().to_ascii_lowercase();
        for (property, value) in declarations.split(';').filter_map(|one| one.split_once(':')) {
            element.declare(property.trim(), value.trim_end_matches("!important").trim());
        }
        element
    }

    fn declare(&mut self, property: &str, value: &str) {
        let (is_inline, style) = (self.kind == Kind::Inline, &mut self.style);
        let is_free = is_inline || self.kind == Kind::Block;
        let is_bold =
            |word: &str| matches!(word, "bold" | "bolder" | "600" | "700" | "800" | "900");
        let is_wide = value.contains(|digit| matches!(digit, '1'..='9')) && !value.starts_with('-');
        match (property, value) {
            ("display", "none") | ("visibility", "hidden") => style.is_hidden = true,
            ("display", "flex" | "table-row") => self.has_columns = true,
            ("display", "block") if is_inline => self.kind = Kind::Block,
            ("display", "inline") if self.kind == Kind::Block => self.kind = Kind::Inline,
            ("display", "inline-block" | "table-cell") | ("float", "left") if is_free => {
                self.kind = Kind::Column
            }
            ("padding-left" | "margin-left", _) if is_inline && is_wide => self.kind = Kind::Column,
            ("font-weight", _) => style.bold = Some(is_bold(value)),
            ("font", _) => style.bold = Some(value.split(' ').any(is_bold)),
            ("font-family", _) => style.has_dingbats = value.starts_with("wingdings"),
            ("text-decoration" | "text-decoration-line", _) => {
                style.is_struck |= value.contains("line-through")
            }
            ("vertical-align", "super") if is_inline => style.position = Some(Position::Raised),
            ("vertical-align", "sub") if is_inline => style.position = Some(Position::Apart),
            ("top", _) if is_inline && value.starts_with('-') => {
                style.position = Some(Position::Raised)
            }
            ("page-break-before" | "break-before", "always" | "page") => {
                self.breaks_page_before = true
            }
            ("page-break-after" | "break-after", "always" | "page") => {
                self.breaks_page_behind = true
            }
            ("list-style" | "list-style-type", "none") => self.is_unmarked = true,
            ("list-style" | "list-style-type", _) => self.counter = counter(value).or(self.counter),
            _ => {}
        }
    }
}
