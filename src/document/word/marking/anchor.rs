//! Finds the place in a part's XML where words of the text stand.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;
use unicode_normalization::char::is_combining_mark;

use crate::document::content::{Content, Origin, Span, WordPart};
use crate::document::word::changes::{is_removal, is_text};
use crate::document::word::xml::{attribute, child, name};

/// Between two characters of a `w:t`, or at the mark of a note.
#[derive(Clone, Copy)]
pub(super) struct Point<'a, 'i> {
    pub text: Node<'a, 'i>,
    pub character: usize,
}

pub(super) struct Anchor<'a, 'i> {
    pub part: WordPart,
    pub start: Point<'a, 'i>,
    pub end: Point<'a, 'i>,
}

pub(super) struct Anchors<'a, 'i> {
    content: &'a Content,
    /// Each `w:t`, by its part and its first byte.
    texts: FxHashMap<(WordPart, usize), Node<'a, 'i>>,
    /// The mark of each note in the main part, by the note's part and ID.
    note_marks: FxHashMap<(WordPart, &'a str), Node<'a, 'i>>,
}

impl<'a, 'i> Anchors<'a, 'i> {
    /// The first part is the main one.
    pub fn new(content: &'a Content, parts: &'a [(WordPart, Document<'i>)]) -> Self {
        let texts = parts.iter().flat_map(|(part, xml)| {
            let texts = xml.descendants().filter(|node| is_text(*node));
            texts.map(|text| ((*part, text.range().start), text))
        });
        let note_marks = parts[0].1.descendants().filter_map(|mark| match name(mark) {
            "footnoteReference" => Some(((WordPart::Footnotes, attribute(mark, "id")?), mark)),
            "endnoteReference" => Some(((WordPart::Endnotes, attribute(mark, "id")?), mark)),
            _ => None,
        });
        Self { content, texts: texts.collect(), note_marks: note_marks.collect() }
    }

    /// The mark of the note that holds an anchor. LibreOffice cannot open a file with a comment in a note.
    pub fn note_mark(&self, anchor: &Anchor<'a, 'i>) -> Option<Anchor<'a, 'i>> {
        let mut above = anchor.start.text.ancestors();
        let note = above.find(|it| matches!(name(*it), "footnote" | "endnote"))?;
        let mark = *self.note_marks.get(&(anchor.part, attribute(note, "id")?))?;
        let point = Point { text: mark, character: 0 };
        Some(Anchor { part: WordPart::Document, start: point, end: point })
    }

    /// From the first to the last of these characters that the file holds as text.
    pub fn of(&self, span: &Span) -> Option<Anchor<'a, 'i>> {
        let mut points = self.content.letters(span).filter_map(|origin| match origin {
            Origin::Word { part, element, character } => {
                let text = *self.texts.get(&(part, element as usize))?;
                Some((part, Point { text, character: character as usize }))
            }
            _ => None,
        });
        let (part, start) = points.next()?;
        let follows = |(own, it): &(WordPart, Point<'_, '_>)| {
            *own == part && it.text.id().get() >= start.text.id().get()
        };
        let last = points.rfind(follows).map_or(start, |(_, point)| point);
        let words = words_of(last.text);
        let accents =
            words.chars().skip(last.character + 1).take_while(|it| is_combining_mark(*it));
        let character = (last.character + 1 + accents.count()).min(words.chars().count());
        Some(Anchor { part, start, end: Point { character, ..last } })
    }
}

pub(super) fn words_of(text: Node<'_, '_>) -> String {
    text.children().filter(Node::is_text).filter_map(|it| it.text()).collect()
}

impl<'a, 'i> Point<'a, 'i> {
    /// The first and last element of what holds it and can hold no comment: a text box, an equation,
    /// a plain content control, or a field, which would lose the comment when it is updated.
    pub fn shell(self) -> Option<(Node<'a, 'i>, Node<'a, 'i>)> {
        let run = self.text.parent()?;
        let is_closed = |node: &Node<'_, '_>| match name(*node) {
            "r" | "fldSimple" | "oMath" | "oMathPara" => true,
            "sdt" => is_plain_control(*node),
            _ => false,
        };
        let outermost = run.ancestors().skip(1).filter(is_closed).last();
        let outermost = outermost.or((!is_text(self.text)).then_some(run));
        field_around(outermost.unwrap_or(run)).or(outermost.map(|it| (it, it)))
    }

    pub fn is_in_a_text_box(self) -> bool {
        self.text.ancestors().any(|node| name(node) == "txbxContent")
    }
}

fn is_plain_control(control: Node<'_, '_>) -> bool {
    let kinds = ["text", "date", "dropDownList", "comboBox"];
    control.ancestors().any(|node| name(node) == "p")
        && child(control, "sdtPr")
            .is_some_and(|it| it.children().any(|it| kinds.contains(&name(it))))
}

/// The runs that begin and end the outermost field around a node, if its paragraph has both.
fn field_around<'a, 'i>(node: Node<'a, 'i>) -> Option<(Node<'a, 'i>, Node<'a, 'i>)> {
    let paragraph = node.ancestors().find(|it| name(*it) == "p")?;
    let is_own = |mark: &Node<'_, '_>| {
        name(*mark) == "fldChar"
            && mark.ancestors().find(|it| name(*it) == "p" || is_removal(*it)) == Some(paragraph)
    };
    let (mut open, mut found, at) = (Vec::new(), None, node.range().start);
    for mark in paragraph.descendants().filter(is_own) {
        match attribute(mark, "fldCharType") {
            Some("begin") => open.extend(mark.parent()),
            Some("end") => {
                let field = open.pop().zip(mark.parent());
                let holds = |(first, last): &(Node<'_, '_>, Node<'_, '_>)| {
                    (first.range().start..last.range().end).contains(&at)
                };
                found = field.filter(holds).or(found);
            }
            _ => {}
        }
    }
    found
}

impl<'a, 'i> Anchor<'a, 'i> {
    /// The runs from its start to its end, or why their words cannot be replaced.
    pub fn plain_runs(&self) -> Result<Vec<Node<'a, 'i>>, &'static str> {
        const TANGLED: &str = "they run through a field, a note mark or a paragraph's end";
        let ends = self.start.text.parent().zip(self.end.text.parent());
        let (first, last) = ends.ok_or(TANGLED)?;
        let paragraph = first.ancestors().find(|it| name(*it) == "p");
        let paragraph = paragraph.filter(|it| last.ancestors().any(|above| above == *it));
        let is_closed = |node: Node<'_, '_>| match name(node) {
            "r" | "oMath" => true,
            // Its words come from elsewhere, and Word would put them back.
            "sdt" => child(node, "sdtPr").is_some_and(|it| child(it, "dataBinding").is_some()),
            _ => false,
        };
        let is_deep_in_a_change = last.ancestors().skip(2).any(is_insertion);
        if is_deep_in_a_change
            || [first, last].iter().any(|it| it.ancestors().skip(1).any(is_closed))
        {
            return Err("they stand in a text box, an equation or a content control");
        }
        let between = first.range().start..=last.range().start;
        let runs = paragraph.ok_or(TANGLED)?.descendants().filter(|it| {
            name(*it) == "r"
                && between.contains(&it.range().start)
                && !it.ancestors().any(is_removal)
        });
        let runs: Vec<_> = runs.collect();
        let inside = self.start.text.range().start..self.end.text.range().start;
        let mut held = runs.iter().flat_map(|run| run.children()).filter(Node::is_element);
        let is_harmless = |it: Node<'_, '_>| {
            is_wording(it)
                || matches!(name(it), "rPr" | "commentReference" | "lastRenderedPageBreak")
        };
        match held.all(|it| !inside.contains(&it.range().start) || is_harmless(it)) {
            true => Ok(runs),
            false => Err(TANGLED),
        }
    }
}

pub(super) fn is_insertion(node: Node<'_, '_>) -> bool {
    matches!(name(node), "ins" | "moveTo")
}

/// Whether a child of a run is a part of its words.
pub(super) fn is_wording(node: Node<'_, '_>) -> bool {
    matches!(name(node), "t" | "noBreakHyphen" | "softHyphen")
}
