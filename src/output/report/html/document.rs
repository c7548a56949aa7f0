//! A document's text as HTML, with marks on some of its words. It knows nothing of findings.

use maud::{Markup, html};

use crate::base::words::printable;
use crate::document::Document;
use crate::document::content::{Role, Span};

/// The styles have no deeper indent.
const DEEPEST: usize = 4;

/// Words that link to something. Of marks that overlap, the earlier in the list shows.
pub(crate) struct Mark {
    pub span: Span,
    /// The class that gives it its colour.
    pub tone: &'static str,
    pub href: String,
    pub title: String,
    /// What stands for it in the margin.
    pub label: Markup,
}

/// The anchor of the paragraph that holds a position.
pub(crate) fn anchor(document: &Document, prefix: &str, position: usize) -> String {
    format!("{prefix}paragraph-{}", document.content.paragraph_at(position) + 1)
}

/// `prefix` keeps the anchors of several documents in one page apart.
pub(crate) fn render(document: &Document, prefix: &str, marks: &[Mark]) -> Markup {
    let content = &document.content;
    let mut by_paragraph: Vec<Vec<&Mark>> = vec![Vec::new(); content.paragraphs.len()];
    for mark in marks {
        let last = mark.span.end.saturating_sub(1).max(mark.span.start);
        let touched = content.paragraph_at(mark.span.start)..=content.paragraph_at(last);
        by_paragraph.get_mut(touched).into_iter().flatten().for_each(|own| own.push(mark));
    }
    html! {
        @for (index, marks) in by_paragraph.iter().enumerate() { (paragraph(document, prefix, index, marks)) "\n" }
    }
}

fn paragraph(document: &Document, prefix: &str, index: usize, marks: &[&Mark]) -> Markup {
    let (paragraph, outline) = (&document.content.paragraphs[index], &document.outline);
    let span = &paragraph.span;
    // A heading may stand in the paragraph behind its number, so the clause before counts too.
    let first =
        outline.clauses.partition_point(|clause| clause.paragraph < index).saturating_sub(1);
    let near = outline.clauses[first..].iter().take_while(|clause| clause.paragraph <= index);
    let headings: Vec<&Span> = near.filter_map(|clause| clause.heading.as_ref()).collect();
    let depth = outline.clauses_at(span.start).count().saturating_sub(2).min(DEEPEST);
    let number = html! {
        @if let Some(automatic) = &paragraph.automatic { span.number { (printable(&automatic.number)) } " " }
    };
    let words = |span: &Span| words(document, span, &headings, marks);
    let tone = marks.first().map(|mark| mark.tone);
    html! {
        .clause.flagged[tone.is_some()].(tone.unwrap_or("plain")) id=(anchor(document, prefix, span.start)) {
            .wording.{ "depth-" (depth) } lang=(document.language.code()) {
                @match paragraph.role {
                    Role::Title => h3.title { (number) (words(span)) },
                    Role::Heading => h3 { (number) (words(span)) },
                    Role::Row => p.cells { (number) @for cell in cells(document, span) { span { (words(&cell)) } " " } },
                    Role::Note | Role::Translation => p.aside { (number) (words(span)) },
                    Role::Body | Role::Entry => p { (number) (words(span)) },
                }
            }
            @if !marks.is_empty() {
                .margin {
                    @for same in marks.chunk_by(|a, b| a.href == b.href) { a href=(same[0].href) title=(same[0].title) { (same[0].label) } }
                }
            }
        }
    }
}

fn cells<'a>(document: &'a Document, row: &Span) -> impl Iterator<Item = Span> + use<'a> {
    document.text(row).split('\t').scan(row.start, |next, cell| {
        let start = std::mem::replace(next, *next + cell.len() + 1);
        Some(start..start + cell.len())
    })
}

/// The text is cut wherever a heading or a mark starts or ends, so that the elements nest.
fn words(document: &Document, span: &Span, headings: &[&Span], marks: &[&Mark]) -> Markup {
    let inner = headings.iter().copied().chain(marks.iter().map(|mark| &mark.span));
    let cuts = inner.chain([span]).flat_map(|it| [it.start, it.end]);
    let mut cuts: Vec<usize> = cuts.map(|at| at.clamp(span.start, span.end)).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let piece = |piece: Span| {
        let text = printable(document.text(&piece));
        let is_heading = headings.iter().any(|heading| heading.contains(&piece.start));
        html! {
            @match marks.iter().find(|mark| mark.span.contains(&piece.start)) {
                Some(mark) => a.(mark.tone) href=(mark.href) title=(mark.title) { mark { (text) } },
                None => @if is_heading { strong { (text) } } @else { (text) },
            }
        }
    };
    html! { @for pair in cuts.windows(2) { (piece(pair[0]..pair[1])) } }
}
