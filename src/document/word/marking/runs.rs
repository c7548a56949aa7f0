//! Cuts the runs of a part where marks begin and end, and writes the marks between the pieces.

use std::collections::BTreeMap;
use std::ops::Range;

use roxmltree::Node;

use super::anchor::{Anchor, Point, is_insertion, is_wording, words_of};
use super::pen::Pen;
use crate::document::word::changes::is_text;
use crate::document::word::splice::{Splice, closing_tag, opening_tag, source, written_name};
use crate::document::word::xml::{child, name};

/// The first byte of a run's child, and a character in it.
type Position = (usize, usize);

/// What is to be done to one part.
#[derive(Default)]
pub(super) struct Cuts<'a, 'i> {
    splice: Splice,
    /// By their first bytes.
    runs: BTreeMap<usize, Run<'a, 'i>>,
}

struct Run<'a, 'i> {
    node: Node<'a, 'i>,
    gaps: BTreeMap<Position, Gap<'a, 'i>>,
    deleted: Vec<Range<Position>>,
    dropped: Vec<Node<'a, 'i>>,
}

/// What stands between two pieces of a run, in this order.
#[derive(Default)]
struct Gap<'a, 'i> {
    /// New words, and the run whose font they take.
    inserted: Option<(String, Node<'a, 'i>)>,
    ends: String,
    starts: String,
}

fn position(point: Point<'_, '_>) -> Position {
    (point.text.range().start, point.character)
}

impl<'a, 'i> Cuts<'a, 'i> {
    fn run(&mut self, node: Node<'a, 'i>) -> &mut Run<'a, 'i> {
        let new = || Run { node, gaps: BTreeMap::new(), deleted: Vec::new(), dropped: Vec::new() };
        self.runs.entry(node.range().start).or_insert_with(new)
    }

    fn gap(&mut self, point: Point<'a, 'i>) -> &mut Gap<'a, 'i> {
        let run = point.text.parent().unwrap_or(point.text);
        self.run(run).gaps.entry(position(point)).or_default()
    }

    pub fn comment(&mut self, anchor: &Anchor<'a, 'i>, start: String, end: String) {
        match anchor.start.shell() {
            Some((first, _)) => self.splice.insert(first.range().start, start),
            None => self.gap(anchor.start).starts += &start,
        }
        match anchor.end.shell() {
            Some((_, last)) => self.splice.insert(last.range().end, end),
            None => self.gap(anchor.end).ends += &end,
        }
    }

    pub fn change(&mut self, anchor: &Anchor<'a, 'i>, words: String) -> Result<(), &'static str> {
        let runs = anchor.plain_runs()?;
        for run in runs.iter().filter(|run| run.children().any(is_wording)) {
            self.run(*run).deleted.push(position(anchor.start)..position(anchor.end));
        }
        self.gap(anchor.start);
        self.gap(anchor.end).inserted = runs.first().map(|font| (words, *font));
        Ok(())
    }

    /// Takes away the start, the end or the reference of a comment, and a run that this leaves empty.
    pub fn remove(&mut self, mark: Node<'a, 'i>) {
        let is_other = |it: Node<'_, '_>| it.is_element() && it != mark && name(it) != "rPr";
        match mark.parent().filter(|parent| name(*parent) == "r") {
            Some(run) if run.children().any(is_other) => self.run(run).dropped.push(mark),
            run => self.splice.remove(run.unwrap_or(mark)),
        }
    }

    pub fn finish(mut self, pen: &mut Pen) -> Splice {
        for run in self.runs.values() {
            let (mut range, mut xml) = (run.node.range(), run.rewritten(pen));
            // Where somebody's insertion is cut at its very end, no second part is needed.
            let parent = run.node.parent().filter(|it| it.last_element_child() == Some(run.node));
            let last_tag = xml.rfind('<').unwrap_or(0);
            if let Some(theirs) = parent.filter(|it| is_insertion(*it))
                && run.node.children().all(|it| is_wording(it) || name(it) == "rPr")
                && xml[last_tag..].starts_with(&format!("<{} ", written_name(theirs)))
            {
                xml.truncate(last_tag);
                range.end = theirs.range().end;
            }
            self.splice.replace(range, xml);
        }
        self.splice
    }
}

/// The children of a run that wait for the next cut.
#[derive(Default)]
struct Piece {
    xml: String,
    is_deleted: bool,
}

impl Run<'_, '_> {
    fn rewritten(&self, pen: &mut Pen) -> String {
        let (mut out, mut piece) = (String::new(), Piece::default());
        let is_kept =
            |it: &Node<'_, '_>| it.is_element() && name(*it) != "rPr" && !self.dropped.contains(it);
        for child in self.node.children().filter(is_kept) {
            let start = child.range().start;
            let words: Vec<char> = words_of(child).chars().collect();
            let gaps = self.gaps.range((start, 0)..(start + 1, 0));
            let gaps = gaps.map(|((_, at), gap)| ((*at).min(words.len()), Some(gap)));
            let mut done = 0;
            for (at, gap) in gaps.chain([(words.len(), None)]) {
                if at > done || words.is_empty() && gap.is_none() {
                    let is_deleted = is_wording(child)
                        && self.deleted.iter().any(|it| it.contains(&(start, done)));
                    if is_deleted != piece.is_deleted {
                        out += &self.close(&mut piece, pen);
                    }
                    piece.is_deleted = is_deleted;
                    piece.xml += &part_of(child, &words, done..at, is_deleted, pen);
                    done = at;
                }
                if let Some(gap) = gap {
                    out += &self.close(&mut piece, pen);
                    out += &self.filled(gap, pen);
                }
            }
        }
        out + &self.close(&mut piece, pen)
    }

    fn close(&self, piece: &mut Piece, pen: &mut Pen) -> String {
        let Piece { xml, is_deleted } = std::mem::take(piece);
        if xml.is_empty() {
            return xml;
        }
        let run = like(self.node, &font(self.node, Some(pen)), &xml);
        if is_deleted { pen.tracked("del", &run) } else { run }
    }

    /// Our words must not become a part of somebody's insertion, so that is cut in two.
    fn filled(&self, gap: &Gap<'_, '_>, pen: &mut Pen) -> String {
        let Some((words, model)) = &gap.inserted else { return gap.ends.clone() + &gap.starts };
        let run = like(*model, &font(*model, None), &pen.text("t", words, true));
        let inserted = if words.is_empty() { String::new() } else { pen.tracked("ins", &run) };
        let ours = format!("{inserted}{}{}", gap.ends, gap.starts);
        match self.node.parent().filter(|parent| is_insertion(*parent)) {
            Some(theirs) => format!("{}{ours}{}", closing_tag(theirs), pen.reopened(theirs)),
            None => ours,
        }
    }
}

fn like(run: Node<'_, '_>, font: &str, children: &str) -> String {
    format!("{}{font}{children}{}", opening_tag(run), closing_tag(run))
}

/// A run's properties. A tracked change of them gets an ID of its own, or without a pen is left out.
fn font(run: Node<'_, '_>, pen: Option<&mut Pen>) -> String {
    let Some(font) = child(run, "rPr") else { return String::new() };
    match (child(font, "rPrChange").filter(Node::has_children), pen) {
        (Some(change), Some(pen)) => {
            source(font).replacen(opening_tag(change), &pen.reopened(change), 1)
        }
        (Some(change), None) => source(font).replacen(source(change), "", 1),
        (None, _) => source(font).to_owned(),
    }
}

fn part_of(
    child: Node<'_, '_>,
    words: &[char],
    part: Range<usize>,
    is_deleted: bool,
    pen: &Pen,
) -> String {
    if !is_text(child) || part.len() == words.len() && !is_deleted {
        return source(child).to_owned();
    }
    // Word drops the spaces at the ends of a text that does not ask to keep them.
    let keeps_spaces = child.attributes().any(|it| it.value() == "preserve")
        || part.start > 0 && words[part.start].is_whitespace()
        || part.end < words.len() && words[part.end - 1].is_whitespace();
    let text: String = words[part].iter().collect();
    pen.text(if is_deleted { "delText" } else { "t" }, &text, keeps_spaces)
}
