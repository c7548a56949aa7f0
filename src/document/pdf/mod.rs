//! Reads a PDF file by where its words stand.

mod canvas;
pub(crate) mod child;
mod extract;
mod highlight;
mod lines;
pub(super) mod marking;
mod page;

use std::sync::atomic::{AtomicBool, Ordering};

use super::content::Content;
use super::layout::{self, Medium};
use crate::base::limits;
use page::Page;

static USES_CHILD: AtomicBool = AtomicBool::new(false);

/// For a program that answers to [`child::COMMAND`]. A library has no such program to start.
pub(crate) fn extract_in_a_child() {
    USES_CHILD.store(true, Ordering::Relaxed);
}

pub(super) fn read(bytes: &[u8]) -> Result<Content, String> {
    let pages = extract(bytes)?;
    let mut content = Content::default();
    content.pages = Some(pages.len() as u32);
    let body = lines::body_size(pages.iter().flat_map(|page| &page.runs));
    let (mut lines, mut has_text) = (Vec::new(), false);
    for (page, number) in pages.into_iter().zip(1..) {
        content.unread_pages.extend(page.is_unread.then_some(number));
        has_text |= !page.is_unread && !page.runs.is_empty();
        if page.has_typed_notes {
            content.note("Text in its form fields and typed notes is not read. To include it, print the file to a new PDF.");
        }
        if page.runs.iter().any(|run| run.is_struck) {
            content.note("Its struck-through words are taken as deleted.");
        }
        content.put_aside(&page.turned);
        lines.extend(lines::find(page.runs, number, body, &mut content));
        if lines.len() > limits::LAID_OUT_LINES {
            return Err(layout::too_long());
        }
    }
    match (content.pages, has_text) {
        (Some(0), _) => return Err(extract::DAMAGED.into()),
        (_, false) => return Err(NO_TEXT.into()),
        _ => layout::read(lines, Medium::Print, &mut content),
    }
    Ok(content)
}

const NO_TEXT: &str = "it is a PDF file without readable text, such as a scan; \
    run text recognition (OCR) on it, or use the Word file that it was made from";

fn extract(bytes: &[u8]) -> Result<Vec<Page>, String> {
    let (mut pages, mut words, mut letters) = (Vec::new(), 0, 0);
    let extract = if USES_CHILD.load(Ordering::Relaxed) { child::pages } else { extract::pages };
    extract(bytes, &mut |page| {
        words += page.runs.len();
        letters += page.turned.len() + page.runs.iter().map(|run| run.text.len()).sum::<usize>();
        pages.push(page);
        let is_within = words <= limits::LAID_OUT_WORDS && letters <= limits::FILE_BYTES;
        is_within.then_some(()).ok_or_else(layout::too_long)
    })?;
    Ok(pages)
}

#[cfg(test)]
mod tests;
