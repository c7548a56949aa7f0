//! Writes the elements of comments and tracked changes, each with an ID of its own.

use jiff::Timestamp;
use roxmltree::{Document, Node};
use rustc_hash::FxHashSet;

use crate::document::marks::plain;
use crate::document::word::splice::{escaped, opening_tag};
use crate::document::word::xml::attribute;

pub(super) struct Pen {
    /// That of strict or of transitional files.
    pub namespace: String,
    /// Declares the prefix `w` on each element, unless every part has it.
    declaration: String,
    signature: String,
    initials: String,
    /// Comments, bookmarks and changes share one range of IDs.
    taken: FxHashSet<u32>,
    next: u32,
}

impl Pen {
    /// The first part is the main one.
    pub fn new(author: &str, parts: &[&Document<'_>]) -> Self {
        let namespace = parts[0].root_element().tag_name().namespace().unwrap_or_default();
        let has_prefix = |part: &&Document<'_>| {
            part.root_element().lookup_namespace_uri(Some("w")) == Some(namespace)
        };
        let namespace = escaped(namespace);
        let ids = parts.iter().flat_map(|part| part.descendants());
        let initials: String = author.split_whitespace().flat_map(|it| it.chars().next()).collect();
        let now = Timestamp::now().strftime("%Y-%m-%dT%H:%M:00Z");
        Self {
            declaration: match parts.iter().all(has_prefix) {
                true => String::new(),
                false => format!(r#" xmlns:w="{namespace}""#),
            },
            namespace,
            signature: format!(r#"w:author="{}" w:date="{now}""#, escaped(&plain(author))),
            initials: escaped(&plain(&initials)),
            taken: ids.filter_map(|node| attribute(node, "id")?.parse().ok()).collect(),
            next: 0,
        }
    }

    pub fn id(&mut self) -> u32 {
        while !self.taken.insert(self.next) {
            self.next += 1;
        }
        self.next
    }

    pub fn comment_start(&self, id: u32) -> String {
        format!(r#"<w:commentRangeStart{} w:id="{id}"/>"#, self.declaration)
    }

    pub fn comment_end(&self, id: u32) -> String {
        let w = &self.declaration;
        format!(
            r#"<w:commentRangeEnd{w} w:id="{id}"/><w:r{w}><w:commentReference w:id="{id}"/></w:r>"#
        )
    }

    /// The first line is bold, and the last is faint. It uses no style, so the file needs no new one.
    pub fn comment(&self, id: u32, lines: &[String]) -> String {
        let paragraph = |(index, line): (usize, &String)| {
            let (mark, font) = match index {
                0 => ("<w:r><w:annotationRef/></w:r>", r#"<w:b/><w:sz w:val="20"/>"#),
                _ if index + 1 == lines.len() => {
                    ("", r#"<w:color w:val="767676"/><w:sz w:val="16"/>"#)
                }
                _ => ("", r#"<w:sz w:val="20"/>"#),
            };
            let text = self.text("t", line, true);
            format!(r#"<w:p>{mark}<w:r><w:rPr>{font}</w:rPr>{text}</w:r></w:p>"#)
        };
        let paragraphs: String = lines.iter().enumerate().map(paragraph).collect();
        let Self { declaration, signature, initials, .. } = self;
        format!(
            r#"<w:comment{declaration} w:id="{id}" {signature} w:initials="{initials}">{paragraphs}</w:comment>"#
        )
    }

    /// A `t` or a `delText`.
    pub fn text(&self, element: &str, text: &str, keeps_spaces: bool) -> String {
        let space = if keeps_spaces { r#" xml:space="preserve""# } else { "" };
        format!("<w:{element}{}{space}>{}</w:{element}>", self.declaration, escaped(text))
    }

    /// An `ins` or a `del` around runs.
    pub fn tracked(&mut self, element: &str, runs: &str) -> String {
        let id = self.id();
        let Self { declaration, signature, .. } = self;
        format!(r#"<w:{element}{declaration} w:id="{id}" {signature}>{runs}</w:{element}>"#)
    }

    /// The opening tag of somebody's change, for a further part of it.
    pub fn reopened(&mut self, change: Node<'_, '_>) -> String {
        let mut tag = opening_tag(change).to_owned();
        if let Some(id) = change.attributes().find(|it| it.name() == "id") {
            let (value, start) = (id.range_value(), change.range().start);
            tag.replace_range(value.start - start..value.end - start, &self.id().to_string());
        }
        tag
    }
}
