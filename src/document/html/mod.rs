//! Reads HTML, however loosely it is written, as filings have it.

mod element;
mod tags;
#[cfg(test)]
mod tests;
mod text;
mod tree;

use encoding_rs::{Encoding, UTF_8};

use super::content::Content;
use crate::base::pattern;
use tree::Reader;

/// How far into a file its first tags are looked for.
const HEAD: usize = 8_192;

pub(super) fn read(source: &str) -> Result<Content, String> {
    let mut reader = Reader::new(source);
    tags::each(source, |token| reader.take(token))?;
    let mut content = reader.finish()?;
    if is_cut_off(source) {
        content.note(
            "The page seems to be cut off, as its end tags are missing. \
             If its last clauses are missing too, save or download it again.",
        );
    }
    Ok(content)
}

/// Whether it stops inside a tag, or opens as a whole page and never closes.
fn is_cut_off(source: &str) -> bool {
    let last_tag = source.rfind('<').map_or("", |start| &source[start + 1..]);
    let is_in_a_tag = last_tag.starts_with(|next: char| next.is_ascii_alphabetic() || next == '/')
        && !last_tag.contains('>');
    is_in_a_tag
        || pattern!(r"<(?i-u:html|body)[ \n>]").is_match(source)
            && !pattern!(r"</(?i-u:html|body|text|document) *>").is_match(source)
}

/// A filing in plain text has the same wrapper, but none of these tags.
pub(super) fn is_a_page(text: &str) -> bool {
    let start: String = text.trim_start().chars().take(HEAD).collect();
    start.starts_with('<')
        && pattern!(r"<(?i-u:!doctype html|html|body|p|div|font|pre|h[1-6])[ \n>]").is_match(&start)
}

/// The text of a page that is not in UTF-8, if it names its encoding.
pub(super) fn decoded(bytes: &[u8]) -> Option<String> {
    str::from_utf8(bytes).err()?;
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]);
    let declared =
        pattern!(r#"^\s*(?s:<.*)?(?i-u:<meta)[^>]*(?i-u:charset) *= *["']?([A-Za-z0-9_-]+)"#)
            .captures(&head)?;
    let encoding = Encoding::for_label_no_replacement(declared[1].as_bytes())?.output_encoding();
    (encoding != UTF_8).then(|| encoding.decode(bytes).0.into_owned())
}
