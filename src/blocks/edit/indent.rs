//! Indents a new block or line as its neighbours are.

use jsonc_parser::cst::{CstArray, CstLeafNode, CstNode, CstObject, CstWhitespace};

pub(super) struct Indent {
    /// Before a block.
    base: String,
    /// For each level inside it.
    step: String,
}

impl Indent {
    pub fn of(list: &CstArray) -> Self {
        let first = |nodes: Vec<CstNode>| nodes.iter().find_map(indentation).map(|it| it.value());
        let base = first(list.children()).unwrap_or_default();
        let inner = list.elements().into_iter().find_map(|block| first(block.children()));
        let step = inner.as_deref().and_then(|inner| inner.strip_prefix(&base));
        let usual = if base.contains('\t') { "\t" } else { "  " };
        Self { step: step.filter(|step| !step.is_empty()).unwrap_or(usual).to_owned(), base }
    }

    pub fn apply(&self, block: &CstObject) {
        if let Some(space) = block.previous_sibling().as_ref().and_then(indentation) {
            space.set_value(self.base.clone());
        }
        self.inside(&block.clone().into(), 0);
    }

    fn inside(&self, node: &CstNode, depth: usize) {
        let inner = depth + usize::from(node.as_object_prop().is_none());
        for child in node.children() {
            let Some(space) = indentation(&child) else {
                self.inside(&child, inner);
                continue;
            };
            let closes = child.next_sibling().is_some_and(|next| next.is_token());
            space.set_value(
                self.base.clone() + &self.step.repeat(if closes { depth } else { inner }),
            );
        }
    }
}

/// Indents a new entry of a list as the others are, where they stand on lines of their own.
pub(super) fn align(entry: &CstNode) {
    let space = |node: &CstNode| node.previous_sibling().as_ref().and_then(indentation);
    let mut others = entry.previous_siblings().chain(entry.next_siblings());
    let usual = others.find_map(|other| space(&other).filter(|_| !other.is_token()));
    if let (Some(own), Some(usual)) = (space(entry), usual) {
        own.set_value(usual.value());
    }
}

/// The node, if it is the white space that starts a line.
fn indentation(node: &CstNode) -> Option<CstWhitespace> {
    let CstNode::Leaf(CstLeafNode::Whitespace(space)) = node else { return None };
    node.previous_sibling()?.is_newline().then(|| space.clone())
}
