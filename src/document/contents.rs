//! Finds a table of contents, whose lines look like clauses and are none.

use super::label;
use super::source::{Paragraph, Role};
use crate::base::pattern;

/// An entry is no longer than this, in words.
const LONGEST: usize = 22;

/// `Closing . . . . 4`
pub(super) fn has_leaders(line: &str) -> bool {
    pattern!(r"(?:\. ?){4,} *(?:[0-9]{1,3}|[ivx]{1,5}|[A-Z]-[0-9]{1,3})$").is_match(line)
}

/// For each paragraph, whether it belongs to a table of contents.
pub(super) fn find(paragraphs: &[Paragraph]) -> Vec<bool> {
    let title = pattern!(r"^(?i-u:(?:table of )?contents|index|inhalt|inhaltsverzeichnis):?$");
    let mut is_inside: Vec<bool> = paragraphs.iter().map(|one| one.role == Role::Entry).collect();
    let mut start = 0;
    while start < paragraphs.len() {
        let opens = is_inside[start] || title.is_match(&paragraphs[start].text);
        let length = if opens { length(&paragraphs[start..]) } else { 0 };
        is_inside[start..start + length].fill(true);
        start += length.max(1);
    }
    is_inside
}

/// It ends with its last entry before running text, or before its first number comes again.
fn length(paragraphs: &[Paragraph]) -> usize {
    let (mut first, mut length, mut marked) = (None, 0, 0);
    for (index, Paragraph { text, role, list_level }) in paragraphs.iter().enumerate() {
        let number = label::number(text);
        let has_page = *role == Role::Entry
            || text.rsplit_once(' ').is_some_and(|(before, page)| {
                page.len() <= 3 && page.parse::<u16>().is_ok() && before.contains(' ')
            });
        let parts = number.as_ref().map(|number| number.parts.clone());
        let is_again = parts.is_some() && parts <= first && !has_page;
        let is_long = text.split(' ').count() > LONGEST && !has_page;
        let is_body = index > 0 && (*role == Role::Heading || list_level.is_some()) && !has_page;
        if is_long && !is_again && marked > 0 {
            // The lines since the last page number open the body, unless they list the annexes.
            let annexes = paragraphs[marked..index].iter().rposition(|p| label::is_annex(&p.text));
            return marked + annexes.map_or(0, |last| last + 1);
        }
        if is_again || is_long || is_body || index > length + 8 {
            break;
        }
        first = first.or(parts);
        if has_page || number.is_some() || label::is_annex(text) {
            length = index + 1;
        }
        marked = if has_page { index + 1 } else { marked };
    }
    length
}
