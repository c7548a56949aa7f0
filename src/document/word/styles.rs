//! What styles say about a paragraph's role and numbering, and about the look of its text.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::xml::{attribute, child, children, switch, value};
use crate::document::content::Role;
use crate::document::flow::{Look, Position};

/// Ends a cycle of styles that are based on one another.
const LONGEST_LINEAGE: usize = 20;
/// In half points. Text that is moved less is only adjusted to its line.
const RAISED_BY: i32 = 5;

#[derive(Default)]
pub(super) struct Styles<'a> {
    /// Each with what it inherits.
    styles: FxHashMap<&'a str, Format<'a>>,
    of_plain_paragraphs: Option<&'a str>,
    default_font: Font,
    pub is_german: bool,
}

/// What a style or a paragraph sets.
#[derive(Clone, Copy, Default)]
pub(super) struct Format<'a> {
    /// The style that a paragraph has, or that a style is based on.
    pub style: Option<&'a str>,
    pub role: Option<Role>,
    pub list: Option<&'a str>,
    pub level: Option<usize>,
    /// The level of a heading, from 0.
    pub outline: Option<usize>,
    pub font: Font,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Font {
    bold: Option<bool>,
    struck: Option<bool>,
    struck_twice: Option<bool>,
    hidden: Option<bool>,
    position: Option<Position>,
}

impl Font {
    fn of(holder: Node<'_, '_>) -> Self {
        let Some(run) = child(holder, "rPr") else { return Self::default() };
        let aligned = value(run, "vertAlign").map(|alignment| match alignment {
            "superscript" => Position::Raised,
            "subscript" => Position::Apart,
            _ => Position::OnTheLine,
        });
        let height = value(run, "position").and_then(|height| height.parse::<i32>().ok());
        Self {
            bold: switch(run, "b"),
            struck: switch(run, "strike"),
            struck_twice: switch(run, "dstrike"),
            hidden: switch(run, "vanish"),
            position: aligned
                .or(height.filter(|height| *height >= RAISED_BY).map(|_| Position::Raised)),
        }
    }

    fn over(self, base: Self) -> Self {
        Self {
            bold: self.bold.or(base.bold),
            struck: self.struck.or(base.struck),
            struck_twice: self.struck_twice.or(base.struck_twice),
            hidden: self.hidden.or(base.hidden),
            position: self.position.or(base.position),
        }
    }

    /// What both a character style and a paragraph style turn on is off.
    fn toggling(self, base: Self) -> Self {
        let toggled = |own: Option<bool>, base: Option<bool>| {
            own.zip(base).map(|(own, base)| own != base).or(own).or(base)
        };
        Self {
            bold: toggled(self.bold, base.bold),
            struck: toggled(self.struck, base.struck),
            hidden: toggled(self.hidden, base.hidden),
            ..self.over(base)
        }
    }

    pub fn is_hidden(self) -> bool {
        self.hidden == Some(true)
    }

    pub fn look(self) -> Look {
        Look {
            is_bold: self.bold == Some(true),
            is_void: [self.struck, self.struck_twice, self.hidden].contains(&Some(true)),
            position: self.position.unwrap_or_default(),
            reference: None,
        }
    }
}

impl<'a> Format<'a> {
    fn of(holder: Node<'a, '_>) -> Self {
        let Some(own) = child(holder, "pPr") else { return Self::default() };
        let numbered = |key: &str| value(child(own, "numPr")?, key);
        let outline = value(own, "outlineLvl");
        Self {
            style: value(own, "pStyle"),
            role: outline.map(|level| if level == "9" { Role::Body } else { Role::Heading }),
            list: numbered("numId"),
            level: numbered("ilvl").and_then(|level| level.parse().ok()),
            outline: outline.and_then(|level| level.parse().ok()).filter(|level| *level < 9),
            font: Font::default(),
        }
    }

    fn over(self, base: Self) -> Self {
        Self {
            style: self.style,
            role: self.role.or(base.role),
            list: self.list.or(base.list),
            level: self.level.or(base.level),
            outline: self.outline.or(base.outline),
            font: self.font.over(base.font),
        }
    }
}

impl<'a> Styles<'a> {
    pub fn read(part: Option<&'a Document<'_>>) -> Self {
        let Some(root) = part.map(Document::root_element) else { return Self::default() };
        let entry = |style| {
            let (own, id) = (Format::of(style), attribute(style, "styleId")?);
            let role = value(style, "name")
                .and_then(role_by_name)
                .or(own.role)
                .or_else(|| role_by_name(id));
            Some((
                id,
                Format { style: value(style, "basedOn"), role, font: Font::of(style), ..own },
            ))
        };
        let is_plain = |style: &Node<'_, '_>| {
            attribute(*style, "type") == Some("paragraph")
                && matches!(attribute(*style, "default"), Some("1" | "true" | "on"))
        };
        let defaults = child(root, "docDefaults").and_then(|all| child(all, "rPrDefault"));
        let language = defaults.and_then(|defaults| value(child(defaults, "rPr")?, "lang"));
        let own = Self {
            styles: children(root, "style").filter_map(entry).collect(),
            of_plain_paragraphs: children(root, "style")
                .find(is_plain)
                .and_then(|style| attribute(style, "styleId")),
            default_font: defaults.map(Font::of).unwrap_or_default(),
            is_german: language.is_some_and(|language| language.starts_with("de")),
        };
        let inherited = |id: &&'a str| {
            Some((*id, own.lineage(Some(id)).map(|id| own.style(Some(id))).reduce(Format::over)?))
        };
        Self { styles: own.styles.keys().filter_map(inherited).collect(), ..own }
    }

    /// A style's ID, and those of the styles that it is based on.
    pub fn lineage(&self, style: Option<&'a str>) -> impl Iterator<Item = &'a str> {
        std::iter::successors(style, |id| self.styles.get(id)?.style).take(LONGEST_LINEAGE)
    }

    pub fn style(&self, id: Option<&str>) -> Format<'a> {
        let unknown = || Format { role: id.and_then(role_by_name), ..Format::default() };
        id.and_then(|id| self.styles.get(id).copied()).unwrap_or_else(unknown)
    }

    pub fn paragraph(&self, paragraph: Node<'a, '_>) -> Format<'a> {
        let own = Format::of(paragraph);
        own.over(self.style(own.style.or(self.of_plain_paragraphs)))
    }

    /// The font of a run, or of the mark that a paragraph's properties describe.
    pub fn font(&self, holder: Node<'_, '_>, of_paragraph: Font) -> Font {
        let style = child(holder, "rPr").and_then(|run| value(run, "rStyle"));
        Font::of(holder).over(self.style(style).font.toggling(of_paragraph)).over(self.default_font)
    }
}

fn role_by_name(name: &str) -> Option<Role> {
    let name = name.trim_end_matches(|last: char| last.is_ascii_digit() || last == ' ');
    let roles = [("title", Role::Title), ("heading", Role::Heading), ("toc", Role::Entry)];
    roles.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, role)| role)
}
