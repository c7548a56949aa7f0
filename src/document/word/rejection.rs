//! Rewrites a part so that accepting its tracked changes gives the text from before them.

use std::ops::Range;

use roxmltree::{Document, Node};

use super::splice::{Splice, source};
use super::xml::{child, name};

/// Each element of a change, and the one that undoes it.
const OPPOSITES: [(&str, &str); 8] = [
    ("ins", "del"),
    ("del", "ins"),
    ("moveTo", "moveFrom"),
    ("moveFrom", "moveTo"),
    ("cellIns", "cellDel"),
    ("cellDel", "cellIns"),
    ("delText", "t"),
    ("delInstrText", "instrText"),
];

type Edit = (Range<usize>, &'static str);

/// `None` if no text was inserted, deleted or moved.
pub(super) fn rejected(part: &Document<'_>) -> Option<String> {
    let renamings: Vec<Edit> = part.descendants().flat_map(renamed).collect();
    if renamings.is_empty() {
        return None;
    }
    let cuts = part.descendants().filter_map(earlier_properties).flatten().map(|cut| (cut, ""));
    let mut splice = Splice::default();
    renamings.into_iter().chain(cuts).for_each(|(range, new)| splice.replace(range, new.into()));
    splice.applied(part)
}

/// The names in an element's tags, each with its opposite.
fn renamed(node: Node<'_, '_>) -> Vec<Edit> {
    let Some((own, opposite)) = OPPOSITES.into_iter().find(|(own, _)| *own == name(node)) else {
        return Vec::new();
    };
    let (start, source) = (node.range().start, source(node));
    let closing = source.rfind("</").filter(|_| !source.ends_with("/>")).map(|tag| tag + 1);
    let name_at = |tag: usize| {
        let end =
            start + tag + source[tag..].find(|it: char| it.is_whitespace() || "/>".contains(it))?;
        Some((end - own.len()..end, opposite))
    };
    [0].into_iter().chain(closing.map(|slash| slash + 1)).filter_map(name_at).collect()
}

/// What to cut so that a paragraph has its earlier list and style, or a run its earlier font.
fn earlier_properties(change: Node<'_, '_>) -> Option<Vec<Range<usize>>> {
    let kind = name(change).strip_suffix("Change").filter(|kind| matches!(*kind, "pPr" | "rPr"))?;
    let stays = |node: &Node<'_, '_>| {
        *node == change
            || matches!(name(*node), "rPr" | "sectPr")
            || OPPOSITES.iter().any(|(own, _)| *own == name(*node))
    };
    let mut cuts: Vec<_> =
        change.parent()?.children().filter(|it| !stays(it)).map(|it| it.range()).collect();
    let earlier = child(change, kind)?;
    if let Some((first, last)) = earlier.first_child().zip(earlier.last_child()) {
        cuts.extend([
            change.range().start..first.range().start,
            last.range().end..change.range().end,
        ]);
    }
    Some(cuts)
}
