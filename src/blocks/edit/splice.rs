//! Rewrites part of a line where it stands, so that even the escapes in the rest of it survive.

use super::Encoding;
use crate::base::decode;
use crate::base::diff;
use crate::base::place::Place;
use crate::blocks::{Document, LineId};

/// The file with a line's new text, or `None` if it would not read as just that change.
pub(crate) fn with_line(bytes: &[u8], id: LineId, new: &str) -> Option<Vec<u8>> {
    let (mut document, mut text) =
        (Document::read(bytes).ok()?, decode::text(bytes).ok()?.to_string());
    let encoding = Encoding::of(bytes, &text)?;
    let line = document.lines.get_mut(id)?;
    let [before, after] = [line.text.as_str(), new].map(|text| text.chars().collect::<Vec<_>>());
    let changes = diff::changes(&before, &after);
    let byte =
        |text: &str, index: usize| text.chars().take(index).map(char::len_utf8).sum::<usize>();
    for change in changes.iter().rev().filter(|change| change.tag() != similar::DiffTag::Equal) {
        let (old, written) = (change.old_range(), change.new_range());
        let [start, end] =
            [old.start, old.end].map(|index| offset(&text, line.place_of(byte(&line.text, index))));
        text.replace_range(start?..end?, &new[byte(new, written.start)..byte(new, written.end)]);
    }
    line.text = new.to_owned();
    let changed = encoding.encode(&text);
    let read = Document::read(&changed).ok()?;
    let [found, meant] = [&read, &document].map(|own| own.lines.iter().map(|line| &line.text));
    found.eq(meant).then_some(changed)
}

fn offset(text: &str, place: Place) -> Option<usize> {
    let ends_a_line =
        |(offset, end): &(usize, &str)| *end == "\n" || !text[offset + 1..].starts_with('\n');
    let starts = text.match_indices(['\n', '\r']).filter(ends_a_line).map(|(offset, _)| offset + 1);
    let start = [0].into_iter().chain(starts).nth(place.line - 1)?;
    text[start..].char_indices().nth(place.column - 1).map(|(offset, _)| start + offset)
}
