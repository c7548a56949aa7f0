//! What tracked changes take away. They count as accepted.

use roxmltree::Node;

use super::xml::{child, name};

pub(super) fn is_removal(node: Node<'_, '_>) -> bool {
    matches!(name(node), "del" | "moveFrom" | "cellDel")
}

pub(super) fn is_text(node: Node<'_, '_>) -> bool {
    name(node) == "t"
}

pub(super) fn is_instruction(node: Node<'_, '_>) -> bool {
    name(node) == "instrText"
}

/// Whether a row, a cell or a paragraph's mark is taken away.
pub(super) fn is_removed(holder: Node<'_, '_>, kind: &str) -> bool {
    child(holder, kind).is_some_and(|properties| properties.children().any(is_removal))
}

/// The nearest elements of one name that stay, through content controls and other wrappers.
pub(super) fn nearest<'a, 'i>(node: Node<'a, 'i>, wanted: &str) -> Vec<Node<'a, 'i>> {
    let kept = node.children().filter(|child| !is_removal(*child));
    kept.flat_map(|child| if name(child) == wanted { vec![child] } else { nearest(child, wanted) })
        .collect()
}
