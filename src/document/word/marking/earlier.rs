//! The comments of an earlier run: which go, and which stay because somebody has worked on them.

use roxmltree::{Document, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::anchor::words_of;
use crate::document::content::WordPart;
use crate::document::marks::Seal;
use crate::document::word::changes::is_text;
use crate::document::word::splice::Splice;
use crate::document::word::xml::{attribute, children, name};

/// The parts in which Word keeps more about each comment.
pub(super) const COMPANIONS: [&str; 3] = ["commentsExtended", "commentsIds", "commentsExtensible"];

#[derive(Default)]
pub(super) struct Earlier<'a, 'i> {
    /// The comments that go.
    pub gone: Vec<Node<'a, 'i>>,
    /// Their starts, ends and references.
    pub marks: Vec<(WordPart, Node<'a, 'i>)>,
    /// Those that stay, each with the byte at which it starts.
    pub kept: Vec<(Seal, usize)>,
}

impl<'a, 'i> Earlier<'a, 'i> {
    pub fn find(
        comments: &'a Document<'i>,
        companions: &[Document<'_>],
        stories: &'a [(WordPart, Document<'i>)],
    ) -> Self {
        let mut marks: FxHashMap<&str, Vec<(WordPart, Node<'a, 'i>)>> = FxHashMap::default();
        for (part, story) in stories {
            for mark in story.descendants().filter(|it| name(*it).starts_with("comment")) {
                marks
                    .entry(attribute(mark, "id").unwrap_or_default())
                    .or_default()
                    .push((*part, mark));
            }
        }
        let (answered, mut earlier) = (answered(companions), Self::default());
        for comment in children(comments.root_element(), "comment") {
            let text: String =
                comment.descendants().filter(|it| is_text(*it)).map(words_of).collect();
            let Some(seal) = Seal::of(&text) else { continue };
            let marks =
                attribute(comment, "id").and_then(|id| marks.remove(id)).unwrap_or_default();
            if !seal.is_intact
                || paragraph_ids(comment).any(|id| answered.contains(id))
                || seal.is_of_a_change && holds_a_change(&marks)
            {
                earlier.kept.push((seal, marks.first().map_or(0, |(_, it)| it.range().start)));
            } else {
                earlier.gone.push(comment);
                earlier.marks.extend(marks);
            }
        }
        earlier
    }

    /// For each companion, the edits that take out what it says of the comments that go.
    pub fn forgotten(&self, companions: &[Document<'_>]) -> Vec<Splice> {
        let paragraphs: FxHashSet<&str> =
            self.gone.iter().copied().flat_map(paragraph_ids).collect();
        let has = |entry, key, ids: &FxHashSet<&str>| {
            attribute(entry, key).is_some_and(|id| ids.contains(id))
        };
        let own = entries(companions).filter(|entry| has(*entry, "paraId", &paragraphs));
        let durable: FxHashSet<&str> = own.filter_map(|it| attribute(it, "durableId")).collect();
        let mut splices = Vec::new();
        for part in companions {
            let mut splice = Splice::default();
            for entry in part.root_element().children() {
                if has(entry, "paraId", &paragraphs) || has(entry, "durableId", &durable) {
                    splice.remove(entry);
                }
            }
            splices.push(splice);
        }
        splices
    }
}

fn entries<'a, 'i>(companions: &'a [Document<'i>]) -> impl Iterator<Item = Node<'a, 'i>> {
    companions.iter().flat_map(|part| part.root_element().children())
}

fn paragraph_ids<'a>(comment: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    comment.descendants().filter_map(|paragraph| attribute(paragraph, "paraId"))
}

/// The paragraphs of the comments that have a reply, are one, or are marked as resolved.
fn answered<'a>(companions: &'a [Document<'_>]) -> FxHashSet<&'a str> {
    let ids = entries(companions).flat_map(|entry| {
        let parent = attribute(entry, "paraIdParent");
        let is_done = matches!(attribute(entry, "done"), Some("1" | "true" | "on"));
        [parent, attribute(entry, "paraId").filter(|_| is_done || parent.is_some())]
    });
    ids.flatten().collect()
}

/// Whether a tracked change is still open between a comment's marks.
fn holds_a_change(marks: &[(WordPart, Node<'_, '_>)]) -> bool {
    let Some(((_, first), (_, last))) = marks.first().zip(marks.last()) else { return false };
    let within = first.range().start..last.range().start;
    let paragraph = first.ancestors().find(|it| name(*it) == "p");
    let mut inner = paragraph.iter().flat_map(Node::descendants);
    inner.any(|it| matches!(name(it), "ins" | "del") && within.contains(&it.range().start))
}
