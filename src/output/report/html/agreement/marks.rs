//! The words of an agreement that stand out or lead somewhere, and a stretch of text with them.

use maud::{Markup, html};

use super::Context;
use crate::base::rule::Severity;
use crate::base::words::printable;
use crate::document::content::{Role, Span};
use crate::document::outline::Part;
use crate::reading::references::{Reference, Target};
use crate::reading::terms::Use;

/// Of marks that overlap, the first kind here shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// With the finding's index.
    AtFault(usize),
    Supporting(usize),
    /// With the position that it leads to.
    Reference(usize),
    Value,
    Term(usize),
    Definition,
    Bold,
}

#[derive(Clone)]
pub(super) struct Mark {
    span: Span,
    kind: Kind,
}

impl Context<'_> {
    /// For each paragraph, the marks that touch it.
    pub(super) fn marks(&self) -> Vec<Vec<Mark>> {
        let (agreement, document) = (self.agreement, &self.agreement.document);
        let mut by_paragraph = vec![Vec::new(); document.content.paragraphs.len()];
        let mut add = |span: &Span, kind| {
            let ends = [span.start, span.end.saturating_sub(1).max(span.start)];
            let [first, last] = ends.map(|it| document.content.paragraph_at(it));
            for own in by_paragraph.get_mut(first..=last).into_iter().flatten() {
                own.push(Mark { span: span.clone(), kind });
            }
        };
        for (index, finding) in self.shown.iter().enumerate() {
            for passage in finding.passages.iter().filter(|_| finding.severity != Severity::Waived)
            {
                let kind = if passage.supporting { Kind::Supporting } else { Kind::AtFault };
                add(&passage.span, kind(index));
            }
        }
        for reference in &agreement.references {
            self.target(reference)
                .into_iter()
                .for_each(|to| add(&reference.span, Kind::Reference(to)));
        }
        // Headings, page numbers and words such as "hereof" would only clutter the page with links.
        let is_running_text = |span: &Span| {
            let role = document.content.paragraphs[document.content.paragraph_at(span.start)].role;
            !matches!(role, Role::Title | Role::Heading)
                && document.part_at(span.start) != Part::Contents
        };
        for used in &agreement.terms.uses {
            let span = agreement.tokens.span_of(&used.tokens);
            if is_running_text(&span) && agreement.text(&span).contains(char::is_uppercase) {
                self.definition(used).into_iter().for_each(|to| add(&span, Kind::Term(to)));
            }
        }
        let definitions = agreement.terms.definitions.iter().filter(|it| it.gives_meaning());
        definitions.for_each(|it| add(&it.span, Kind::Definition));
        let values = agreement.values.iter().filter(|it| self.is_live && is_running_text(&it.span));
        values.for_each(|it| add(&it.span, Kind::Value));
        let headings = document.outline.clauses.iter().filter_map(|it| it.heading.as_ref());
        headings.chain(&document.content.bold).for_each(|span| add(span, Kind::Bold));
        by_paragraph
    }

    fn target(&self, reference: &Reference) -> Option<usize> {
        let outline = &self.agreement.document.outline;
        match reference.target {
            Target::Clause { id, .. } => Some(outline.clauses[id].span.start),
            Target::Annex(Some(annex)) => Some(outline.instruments.get(annex)?.span.start),
            _ => None,
        }
    }

    /// An annex's own meaning comes before the agreement's, and a meaning before a pointer to one.
    fn definition(&self, used: &Use) -> Option<usize> {
        let (terms, outline) = (&self.agreement.terms, &self.agreement.document.outline);
        let home = outline.instrument_at(self.agreement.tokens.span(used.tokens.start).start);
        let definitions =
            terms.terms[used.term].definitions.iter().map(|at| &terms.definitions[*at]);
        let best = definitions
            .take(50)
            .min_by_key(|it| (!it.gives_meaning(), outline.instrument_at(it.span.start) != home));
        best.map(|it| it.span.start)
    }

    /// The text is cut wherever the mark that shows changes, so that no elements overlap.
    pub(super) fn words(&self, span: &Span, marks: &[Mark]) -> Markup {
        let mut showing: Vec<Option<&Mark>> = vec![None; span.len()];
        for mark in marks {
            let [from, to] = [mark.span.start, mark.span.end]
                .map(|at| at.clamp(span.start, span.end) - span.start);
            for shown in &mut showing[from..to] {
                *shown = shown.filter(|it| it.kind <= mark.kind).or(Some(mark));
            }
        }
        let key = |mark: &Option<&Mark>| mark.map(|it| (it.kind, it.span.start));
        let pieces = showing.chunk_by(|a, b| key(a) == key(b)).scan(span.start, |next, run| {
            let start = std::mem::replace(next, *next + run.len());
            Some((start..*next, run[0]))
        });
        html! { @for (piece, mark) in pieces { (self.piece(&piece, mark)) } }
    }

    fn piece(&self, piece: &Span, mark: Option<&Mark>) -> Markup {
        let text = printable(self.agreement.text(piece));
        let value = || self.value_at(piece.start);
        let Some(mark) = mark.filter(|_| !text.trim().is_empty()) else { return html! { (text) } };
        html! {
            @match mark.kind {
                Kind::AtFault(index) | Kind::Supporting(index) => {
                    @let finding = &self.shown[index];
                    a.(finding.severity.name()).supporting[mark.kind == Kind::Supporting(index)]
                        href={ "#" (self.anchor_of_finding(index)) } data-value=[value()] { mark { (text) } }
                }
                Kind::Reference(to) => a.reference href=(self.href(to)) { (text) },
                Kind::Term(to) => a.term href=(self.href(to)) { (text) },
                Kind::Value => span.value role="button" tabindex="0" data-act="value" data-value=[value()] { (text) },
                Kind::Definition => dfn { (text) },
                Kind::Bold => strong { (text) },
            }
        }
    }

    /// The controls know a value by where it starts.
    pub(super) fn value_at(&self, position: usize) -> Option<usize> {
        self.agreement.value_at(position).filter(|_| self.is_live).map(|it| it.span.start)
    }
}
