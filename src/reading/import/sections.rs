//! Cuts a document into the pieces that become blocks.

use crate::base::pattern;
use crate::document::content::{Paragraph, Role};
use crate::document::outline::{self, Clause, ClauseId, Part};
use crate::document::{Document, heading};

/// What becomes one block.
pub(super) struct Section {
    pub kind: Kind,
    /// Where it starts in the document's text.
    pub start: usize,
    /// The number as written: `Section 2.1`.
    pub label: String,
    /// The number or letter alone: `2.1`, `a`.
    pub item: String,
    pub heading: Option<String>,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The title of the agreement or of an annex.
    Title,
    Heading,
    /// With its depth, from 1.
    Clause(usize),
    /// A clause's `(a)`, with the items below it.
    Item,
    Definition,
    Text,
    Contents,
    Signatures,
}

struct Cutter<'a> {
    document: &'a Document,
    sections: Vec<Section>,
    /// Up to here the text is in a section.
    done: usize,
}

pub(super) fn cut(document: &Document) -> Vec<Section> {
    let mut cutter = Cutter { document, sections: Vec::new(), done: 0 };
    let mut clauses = document.outline.clauses.iter().enumerate().peekable();
    for (index, paragraph) in document.content.paragraphs.iter().enumerate() {
        let mut number = paragraph.automatic.as_ref().map(|automatic| automatic.number.trim());
        let mut is_opened = false;
        while let Some((id, clause)) = clauses.next_if(|(_, clause)| clause.paragraph == index) {
            if let Some(kind) = cutter.kind(id) {
                cutter.add_line(
                    number.filter(|_| !clause.label.is_empty()),
                    paragraph,
                    clause.span.start,
                );
                cutter.open_clause(kind, clause);
                number = number.filter(|_| {
                    !is_opened && clause.label.is_empty() && !matches!(kind, Kind::Clause(_))
                });
                is_opened = true;
            }
        }
        let is_limb = document.outline.clauses_at(paragraph.span.start).next().is_some();
        if !is_opened && cutter.done <= paragraph.span.end {
            cutter.open_for(index, paragraph, is_limb);
        }
        cutter.add_line(number, paragraph, paragraph.span.end);
    }
    cutter.sections
}

impl Cutter<'_> {
    /// `None` for a limb that stays in the block above it.
    fn kind(&self, id: ClauseId) -> Option<Kind> {
        let outline = &self.document.outline;
        let kinds = || outline.lineage(id).map(|id| outline.clauses[id].kind);
        let clause = &outline.clauses[id];
        let numbered = kinds().filter(|kind| *kind == outline::Kind::Numbered).count();
        match clause.kind {
            outline::Kind::Numbered => Some(Kind::Clause(numbered.max(clause.place.path.len()))),
            outline::Kind::Definition => Some(Kind::Definition),
            outline::Kind::Limb => (kinds().count() == numbered + 1).then_some(Kind::Item),
        }
    }

    fn open_clause(&mut self, kind: Kind, clause: &Clause) {
        let heading = clause
            .heading
            .as_ref()
            .map(|heading| self.document.text(heading).replace(['\n', '\t'], " "));
        let section = self.open(kind, clause.span.start);
        section.item.clone_from(&clause.item);
        if matches!(kind, Kind::Clause(_)) {
            (section.label, section.heading) = (clause.written.clone(), heading);
            self.done = clause.heading.as_ref().unwrap_or(&clause.label).end;
        }
    }

    /// Opens a section for a paragraph without a number, unless it goes on with the open one.
    fn open_for(&mut self, index: usize, paragraph: &Paragraph, is_in_a_clause: bool) {
        let (outline, text) = (&self.document.outline, self.document.text(&paragraph.span));
        let last = self.sections.last().map(|last| last.kind);
        let starts_an_annex = index > 0
            && outline.instruments[outline.instrument_at(paragraph.span.start)].paragraphs.start
                == index;
        let is_loose = !is_in_a_clause || outline.parts[index] != Part::Clauses;
        let kind = match (outline.parts[index], paragraph.role) {
            _ if self.done >= paragraph.span.end && !text.is_empty() => return,
            (Part::Contents, _) if last != Some(Kind::Contents) => Kind::Contents,
            (Part::Signatures, _) if last != Some(Kind::Signatures) => Kind::Signatures,
            (Part::Contents | Part::Signatures, _) => return,
            _ if starts_an_annex && heading::is_heading(text)
                || paragraph.role == Role::Title
                || self.is_title(text) =>
            {
                Kind::Title
            }
            (_, Role::Heading) => Kind::Heading,
            (_, Role::Body) if is_loose && self.is_bare_heading(index, text) => Kind::Heading,
            _ if matches!(last, None | Some(Kind::Title | Kind::Contents | Kind::Signatures))
                || starts_an_annex =>
            {
                Kind::Text
            }
            (_, Role::Body) if is_loose && self.stands_alone(text) => Kind::Text,
            _ => return,
        };
        let is_heading =
            matches!(kind, Kind::Title | Kind::Heading) && paragraph.automatic.is_none();
        self.open(kind, paragraph.span.start).heading = is_heading.then(|| text.replace('\t', " "));
        self.done = if is_heading { paragraph.span.end } else { self.done };
    }

    /// The first heading that names an agreement, if no clause came before it.
    fn is_title(&self, text: &str) -> bool {
        self.sections.len() < 4
            && self.sections.iter().all(|section| section.kind == Kind::Text)
            && heading::is_heading(text)
            && pattern!("(?i-u:agreement|contract|vertrag|vereinbarung)").is_match(text)
    }

    /// A line such as `RECITALS` above running text.
    fn is_bare_heading(&self, index: usize, text: &str) -> bool {
        let next = self.document.content.paragraphs.get(index + 1);
        next.is_some_and(|next| self.document.text(&next.span).split(' ').count() > 10)
            && !text.ends_with('.')
            && !text.contains([':', ','])
            && heading::is_heading(text)
    }

    /// Without numbers, each paragraph of running text is a clause.
    fn stands_alone(&self, text: &str) -> bool {
        let last = self.sections.last().and_then(|last| last.lines.last());
        let is_full = last.is_some_and(|line| line.ends_with(['.', ';']));
        text.starts_with("NOW") || is_full && text.split(' ').count() > 8
    }

    /// Adds what is left of a paragraph before `end` to the open section.
    fn add_line(&mut self, number: Option<&str>, paragraph: &Paragraph, end: usize) {
        let start = self.done.max(paragraph.span.start).min(end);
        let text = self.document.text(&(start..end));
        let text = match paragraph.role {
            _ if start > paragraph.span.start => {
                text.trim_start_matches([' ', '\t', '-', '–', '—', '.', ':']).replace('\t', " ")
            }
            Role::Row => crate::document::content::tidy(&text.replace('\t', " | ")),
            _ => text.replace('\t', " "),
        };
        let line = format!("{} {text}", number.unwrap_or_default()).trim().to_owned();
        self.done = self.done.max(end);
        if !line.is_empty() {
            if self.sections.is_empty() {
                self.open(Kind::Text, start);
            }
            self.sections.last_mut().into_iter().for_each(|last| last.lines.push(line.clone()));
        }
    }

    fn open(&mut self, kind: Kind, start: usize) -> &mut Section {
        let (label, item) = (String::new(), String::new());
        self.sections.push(Section { kind, start, label, item, heading: None, lines: Vec::new() });
        let last = self.sections.len() - 1;
        &mut self.sections[last]
    }
}
