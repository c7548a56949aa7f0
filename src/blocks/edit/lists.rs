//! The lists of a block. An edit touches only the entries that differ.

use jsonc_parser::cst::{CstArray, CstInputValue, CstLeafNode, CstNode, CstObjectProp};
use serde_json::{Value, json};
use similar::DiffTag;

use super::indent::align;
use super::{ContractFile, input, is_key, parsed, set_string, string};
use crate::base::diff;
use crate::blocks::json::records::{CHECK_KEYS, WAIVER_KEYS};
use crate::blocks::json::{ASSIGNMENT_KEY, DECLARATION_KEYS};
use crate::blocks::{BlockId, Waiver, pasted};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum List {
    Declarations,
    Assignments,
    Checks,
    Waivers,
}

/// A line, or a check's formula with its message.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Entry {
    pub line: String,
    pub message: String,
}

impl List {
    /// The usual one first.
    fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Declarations => &DECLARATION_KEYS,
            Self::Assignments => &[ASSIGNMENT_KEY],
            Self::Checks => &CHECK_KEYS,
            Self::Waivers => &WAIVER_KEYS,
        }
    }

    /// What cannot be read as an entry is given as it is written, so that it can be mended.
    fn read(self, node: &CstNode) -> Entry {
        let record = node.as_object().filter(|_| self == Self::Checks);
        let part = |key: &str| string(record.as_ref()?, key);
        let line = part("Holds").or_else(|| node.as_string_lit()?.decoded_value().ok());
        Entry {
            line: pasted::plain_line(&line.unwrap_or_else(|| node.to_string())),
            message: part("Message").unwrap_or_default(),
        }
    }

    fn written(self, Entry { line, message }: &Entry) -> CstInputValue {
        input(&match self {
            Self::Checks if message.is_empty() => json!({"Holds": line}),
            Self::Checks => json!({"Holds": line, "Message": message}),
            _ => json!(line),
        })
    }

    /// A check keeps its other keys.
    fn rewrite(self, node: CstNode, entry: &Entry) -> Option<CstNode> {
        let Some(record) = node.as_object().filter(|_| self == Self::Checks) else {
            return replace(node, self.written(entry));
        };
        let old = self.read(&node);
        if old.line != entry.line {
            set_string(&record, "Holds", &entry.line);
        }
        if old.message != entry.message {
            set_string(&record, "Message", &entry.message);
        }
        Some(node)
    }
}

impl Entry {
    pub fn of_line(line: String) -> Self {
        Self { line, message: String::new() }
    }

    /// The sides of `left=right`, the left one without a `$`.
    pub fn sides(&self) -> Option<(&str, &str)> {
        let (left, right) = self.line.split_once('=')?;
        let left = left.trim().trim_start_matches('$');
        let is_other = left.starts_with('%') || left.ends_with(['<', '>', '!']);
        (!is_other && !right.starts_with(['=', '<', '>'])).then(|| (left, right.trim()))
    }
}

impl ContractFile {
    pub fn entries(&self, block: BlockId, list: List) -> Vec<Entry> {
        self.nodes(block, list).iter().map(|node| list.read(node)).collect()
    }

    pub fn set_entries(&mut self, block: BlockId, list: List, new: &[Entry]) {
        let changes = diff::changes(&self.entries(block, list), new);
        if changes.iter().any(|change| change.new_range().len() > change.old_range().len()) {
            self.keys(block, list).iter().for_each(|key| drop(as_list(key)));
        }
        let mut nodes = self.nodes(block, list).into_iter();
        let mut previous: Option<CstNode> = None;
        for change in changes {
            let mut old = nodes.by_ref().take(change.old_range().len());
            for entry in &new[change.new_range()] {
                previous = match old.next() {
                    Some(node) if change.tag() == DiffTag::Equal => Some(node),
                    Some(node) => list.rewrite(node, entry),
                    None => Some(self.insert(block, list, previous, list.written(entry))),
                };
            }
            old.for_each(remove);
        }
    }

    /// Leaves the block with one line `left=value` for each value. Old lines keep their places.
    pub fn set_lines(&mut self, block: BlockId, left: &str, values: &[String]) {
        let list = List::Assignments;
        let mut values = values.iter();
        for node in self.nodes(block, list) {
            let entry = list.read(&node);
            let Some((_, old)) = entry.sides().filter(|(own, _)| *own == left) else { continue };
            match values.next() {
                Some(value) if value == old => {}
                Some(value) => drop(replace(node, format!("{left}={value}").into())),
                None => remove(node),
            }
        }
        values.for_each(|value| self.append(block, list, &json!(format!("{left}={value}"))));
    }

    pub fn append(&mut self, block: BlockId, list: List, value: &Value) {
        align(&self.list_under(block, list, self.keys(block, list).last()).append(input(value)));
    }

    /// Takes out the first waiver that says just this, and the key if it has no other.
    pub fn remove_waiver(&mut self, block: BlockId, rule: &str, waiver: &Waiver) {
        let is_meant = |node: &CstNode| {
            let part = |key| Some(string(&node.as_object()?, key)?.trim().to_owned());
            let claim = part("Claim").map(|it| it.trim_start_matches('$').to_owned());
            part("Rule").is_some_and(|it| it == rule.trim())
                && part("Reason").as_ref() == Some(&waiver.reason)
                && claim == waiver.claim
        };
        self.nodes(block, List::Waivers).into_iter().find(is_meant).into_iter().for_each(remove);
        if self.nodes(block, List::Waivers).is_empty() {
            self.keys(block, List::Waivers).into_iter().for_each(CstObjectProp::remove);
        }
    }

    fn insert(
        &self,
        block: BlockId,
        list: List,
        behind: Option<CstNode>,
        value: CstInputValue,
    ) -> CstNode {
        let entry = match behind
            .and_then(|node| Some((node.parent()?.as_array()?, node.element_index()?)))
        {
            Some((array, index)) => array.insert(index + 1, value),
            None => self.list_under(block, list, self.keys(block, list).first()).insert(0, value),
        };
        align(&entry);
        entry
    }

    fn list_under(&self, block: BlockId, list: List, key: Option<&CstObjectProp>) -> CstArray {
        key.map_or_else(|| self.blocks[block].array_value_or_set(list.keys()[0]), as_list)
    }

    fn keys(&self, block: BlockId, list: List) -> Vec<CstObjectProp> {
        let mut keys = self.blocks[block].properties();
        keys.retain(|key| {
            let name = key.decoded_name().unwrap_or_default();
            list.keys().iter().any(|known| is_key(&name, known))
        });
        keys
    }

    fn nodes(&self, block: BlockId, list: List) -> Vec<CstNode> {
        let values = self.keys(block, list).into_iter().filter_map(|key| key.value());
        let each = |value: CstNode| value.as_array().map_or(vec![value], |list| list.elements());
        values.flat_map(each).filter(|node| node.as_null_keyword().is_none()).collect()
    }
}

/// A lone entry becomes a list of one.
fn as_list(key: &CstObjectProp) -> CstArray {
    let lone = key.value().and_then(|value| value.as_array().is_none().then(|| parsed(&value))?);
    if let Some(lone) = lone.filter(|lone: &Value| !lone.is_null()) {
        key.set_value(input(&json!([lone])));
    }
    key.array_value_or_set()
}

fn replace(node: CstNode, value: CstInputValue) -> Option<CstNode> {
    match node {
        CstNode::Leaf(CstLeafNode::StringLit(string)) => string.replace_with(value),
        CstNode::Leaf(CstLeafNode::NumberLit(number)) => number.replace_with(value),
        CstNode::Leaf(CstLeafNode::BooleanLit(truth)) => truth.replace_with(value),
        other => match other.as_object() {
            Some(object) => object.replace_with(value),
            None => other.as_array()?.replace_with(value),
        },
    }
}

fn remove(node: CstNode) {
    match node.parent().is_some_and(|parent| parent.is_array()) {
        true => node.remove(),
        false => drop(replace(node, CstInputValue::Array(Vec::new()))),
    }
}
