//! The concrete syntax tree of a file, which may have curly quotes and no-break spaces in its JSON.

use jsonc_parser::ParseOptions;
use jsonc_parser::cst::{CstLeafNode, CstNode, CstRootNode};

use crate::blocks::pasted;

pub(super) struct Tree {
    pub root: CstRootNode,
    /// The strings and spaces that the file spells otherwise than JSON does.
    respelt: Vec<(CstLeafNode, String)>,
}

impl Tree {
    /// `None` if the tree would not give the same text back.
    pub fn parse(text: &str) -> Option<Self> {
        let root = CstRootNode::parse(&straightened(text), &ParseOptions::default()).ok()?;
        let mut tree = Self { root, respelt: Vec::new() };
        if !text.is_ascii() {
            tree.note_spellings(tree.root.children(), &mut text.chars());
        }
        (tree.text() == text).then_some(tree)
    }

    fn note_spellings(&mut self, nodes: Vec<CstNode>, written: &mut std::str::Chars<'_>) {
        for node in nodes {
            let CstNode::Leaf(leaf) = node else {
                self.note_spellings(node.children(), written);
                continue;
            };
            let plain = leaf.to_string();
            let spelling: String = written.take(plain.chars().count()).collect();
            if spelling != plain {
                self.respelt.push((leaf, spelling));
            }
        }
    }

    pub fn text(&self) -> String {
        let plain: Vec<String> = self.respelt.iter().map(|(leaf, _)| leaf.to_string()).collect();
        self.respelt.iter().for_each(|(leaf, spelling)| spell(leaf, spelling.clone()));
        let text = self.root.to_string();
        self.respelt.iter().zip(plain).for_each(|((leaf, _), plain)| spell(leaf, plain));
        text
    }
}

fn spell(leaf: &CstLeafNode, spelling: String) {
    match leaf {
        CstLeafNode::StringLit(string) => string.set_raw_value(spelling),
        CstLeafNode::Whitespace(space) => space.set_value(spelling),
        _ => {}
    }
}

/// Plain JSON with one character for each of the text's.
fn straightened(text: &str) -> String {
    let plain = pasted::plain_json(text);
    let straight = |(offset, character): (usize, char)| match plain
        .get(offset..offset + character.len_utf8())
    {
        Some(part) if part.contains('"') => '"',
        Some(part) if part.starts_with(' ') => ' ',
        _ => character,
    };
    text.char_indices().map(straight).collect()
}
