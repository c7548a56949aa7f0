//! Elements and attributes by their local names, which strict and transitional files share.

use roxmltree::Node;

/// No name or setting is longer, and a style's may be looked up for each paragraph.
const LONGEST_VALUE: usize = 1_000;

pub(super) fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub(super) fn children<'a, 'i>(
    node: Node<'a, 'i>,
    wanted: &str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| name(*child) == wanted)
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, wanted: &str) -> Option<Node<'a, 'i>> {
    children(node, wanted).next()
}

pub(super) fn attribute<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    let found = node.attributes().find(|found| found.name() == wanted)?;
    Some(found.value()).filter(|value| value.len() <= LONGEST_VALUE)
}

/// The `val` of a child.
pub(super) fn value<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    attribute(child(node, wanted)?, "val")
}

/// Whether a child turns something on or off, if there is one.
pub(super) fn switch(node: Node<'_, '_>, wanted: &str) -> Option<bool> {
    child(node, wanted).map(|found| !matches!(attribute(found, "val"), Some("0" | "false" | "off")))
}
