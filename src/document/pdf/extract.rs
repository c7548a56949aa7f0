//! Has the PDF crate interpret each page. The only file that runs it, and so may panic or hang.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pdfplumber_parse::pdfplumber_core::{ExtractOptions, PdfErrorKind};
use pdfplumber_parse::{BackendError, LopdfBackend, LopdfDocument, LopdfPage, PdfBackend};

use super::canvas::Canvas;
use super::page::Page;
use crate::base::limits;

pub(super) const DAMAGED: &str =
    "it is a damaged PDF file; open it in a PDF viewer and print it to a new PDF";

/// Hands over the pages in order, until `take` refuses one.
pub(super) fn pages(
    bytes: &[u8],
    take: &mut dyn FnMut(Page) -> Result<(), String>,
) -> Result<(), String> {
    let opened = catch_unwind(|| LopdfBackend::open(bytes)).map_err(|_| DAMAGED)?;
    let document = opened.map_err(|error| match error {
        BackendError::Core(error) if error.kind() == PdfErrorKind::PasswordRequired => encrypted(),
        _ if bytes.windows(8).any(|window| window == b"/Encrypt") => encrypted(),
        _ => DAMAGED.to_owned(),
    })?;
    let count = LopdfBackend::page_count(&document);
    if count > limits::PAGES {
        return Err(format!(
            "it has more than the limit of {} pages; split it into parts",
            limits::PAGES
        ));
    }
    (0..count).try_for_each(|index| {
        let page = catch_unwind(AssertUnwindSafe(|| page(&document, index)));
        take(page.ok().flatten().unwrap_or(Page { is_unread: true, ..Page::default() }))
    })
}

fn encrypted() -> String {
    "it is an encrypted PDF file; save a copy without its password".into()
}

fn page(document: &LopdfDocument, index: usize) -> Option<Page> {
    let stored = LopdfBackend::get_page(document, index).ok()?;
    let paper = LopdfBackend::page_media_box(document, &stored).ok();
    let paper =
        paper.map(|paper| [paper.x0, paper.top, paper.x1, paper.bottom].map(|side| side as f32));
    let mut canvas = Canvas::new(paper);
    LopdfBackend::interpret_page(document, &stored, &mut canvas, &ExtractOptions::default())
        .ok()?;
    Some(Page { has_typed_notes: has_typed_notes(document, &stored), ..canvas.finish() })
}

fn has_typed_notes(document: &LopdfDocument, page: &LopdfPage) -> bool {
    let notes = document.inner().get_page_annotations(page.object_id).unwrap_or_default();
    notes.iter().any(|note| {
        note.get(b"Subtype").and_then(|kind| kind.as_name()).is_ok_and(|kind| kind == b"FreeText")
            || note.get(b"V").and_then(|value| value.as_str()).is_ok_and(|value| !value.is_empty())
    })
}
