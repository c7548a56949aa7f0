//! Whether a marked copy may take the place of a file that is there already.

use super::marks::Remarks;
use super::{formats, pdf, word};
use crate::base::digest;

const STAMP: &str = "clausewise ";
const STAMP_BYTES: usize = STAMP.len() + 16;
/// The last record of a zip, up to the length of its comment.
const END_BYTES: usize = 20;

/// What would be lost with `old`, if a marked copy of `source` replaced it.
pub(crate) fn loss(old: &[u8], source: &[u8]) -> Option<&'static str> {
    if old.is_empty() || old == source || without_comment(old).is_some_and(|it| stamp(it) == old) {
        return None;
    }
    // The command itself reports a source that cannot be read.
    let own = formats::read("", source).ok()?;
    let read = formats::read("", old).ok().and_then(|it| Some((it.text, remarks(old)?)));
    let Some((text, theirs)) = read else { return Some("it is no readable Word or PDF file") };
    if theirs.is_as_we_wrote_it {
        None
    } else if text != own.text {
        Some("its text is not that of the agreement, and it may hold edits of its own")
    } else if !theirs.are_within(&remarks(source).unwrap_or_default()) {
        Some("it has comments or tracked changes that the agreement lacks")
    } else {
        None
    }
}

fn remarks(bytes: &[u8]) -> Option<Remarks> {
    match formats::markable(bytes)? {
        "pdf" => pdf::marking::remarks(bytes),
        _ => word::marking::remarks(bytes).ok(),
    }
}

/// A Word file gets a digest as its zip's comment, which shows later that nobody has saved it since.
/// Its marks cannot show that: a sound draft has none.
pub(crate) fn stamped(copy: Vec<u8>) -> Vec<u8> {
    without_comment(&copy).map(stamp).unwrap_or(copy)
}

fn stamp(zip: &[u8]) -> Vec<u8> {
    let digest = &digest::of(zip)[..16];
    [zip, &[STAMP_BYTES as u8, 0], STAMP.as_bytes(), digest.as_bytes()].concat()
}

/// A zip up to the length of its comment, if that is empty or a stamp.
fn without_comment(zip: &[u8]) -> Option<&[u8]> {
    [0, STAMP_BYTES].into_iter().find_map(|length| {
        let (body, comment) = zip.split_at(zip.len().checked_sub(length + 2)?);
        let is_the_end = body[body.len().checked_sub(END_BYTES)?..].starts_with(b"PK\x05\x06");
        let is_ours = length == 0 || comment[2..].starts_with(STAMP.as_bytes());
        (zip.starts_with(b"PK") && is_the_end && is_ours).then_some(body)
    })
}
