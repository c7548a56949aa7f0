//! What a paragraph's style says about its role and its numbering.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::{attribute, child, children, value};
use crate::document::source::Role;

/// Ends a cycle of styles that are based on one another.
const LONGEST_LINEAGE: usize = 20;

#[derive(Default)]
pub(super) struct Styles(FxHashMap<String, Format>);

/// What a style or a paragraph sets itself.
#[derive(Clone, Default)]
pub(super) struct Format {
    /// The style that a paragraph has, or that a style is based on.
    pub style: Option<String>,
    pub role: Option<Role>,
    pub list: Option<String>,
    pub level: Option<usize>,
}

impl Format {
    pub fn of(holder: Node<'_, '_>) -> Self {
        let Some(properties) = child(holder, "pPr") else { return Self::default() };
        let numbered = |key: &str| value(child(properties, "numPr")?, key);
        let outline = value(properties, "outlineLvl");
        Self {
            style: value(properties, "pStyle").map(str::to_owned),
            role: outline.map(|level| if level == "9" { Role::Body } else { Role::Heading }),
            list: numbered("numId").map(str::to_owned),
            level: numbered("ilvl").and_then(|level| level.parse().ok()),
        }
    }
}

impl Styles {
    pub fn read(part: Option<&Document<'_>>) -> Self {
        let styles = part.into_iter().flat_map(|part| children(part.root_element(), "style"));
        let entry = |style| {
            let own = Format::of(style);
            let role = value(style, "name").and_then(role_by_name).or(own.role);
            let format = Format { style: value(style, "basedOn").map(str::to_owned), role, ..own };
            Some((attribute(style, "styleId")?.to_owned(), format))
        };
        Self(styles.filter_map(entry).collect())
    }

    /// A style's ID, and those of the styles that it is based on.
    pub fn lineage<'a>(&'a self, style: Option<&'a str>) -> impl Iterator<Item = &'a str> {
        let base = |id: &&str| self.0.get(*id)?.style.as_deref();
        std::iter::successors(style, base).take(LONGEST_LINEAGE)
    }

    /// The format with what it inherits.
    pub fn complete(&self, own: &Format) -> Format {
        let mut format = own.clone();
        for id in self.lineage(own.style.as_deref()) {
            let style = self.0.get(id).cloned().unwrap_or_default();
            format.role = format.role.or(style.role).or_else(|| role_by_name(id));
            format.list = format.list.or(style.list);
            format.level = format.level.or(style.level);
        }
        format
    }
}

fn role_by_name(name: &str) -> Option<Role> {
    match name.to_lowercase().trim_end_matches(|last: char| last.is_ascii_digit() || last == ' ') {
        "title" => Some(Role::Title),
        "heading" => Some(Role::Heading),
        "toc" => Some(Role::Entry),
        _ => None,
    }
}
