//! Turns the bytes of a file into text, whichever way an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits;
use super::place::{Cursor, Place, Refusal};

pub(crate) fn text(bytes: &[u8]) -> Result<String, Refusal> {
    let refuse = |cause: String| Err(Refusal { place: Place::START, cause });
    if bytes.len() > limits::FILE_BYTES {
        return refuse(format!(
            "the file is larger than the limit of {} MiB",
            limits::FILE_BYTES >> 20
        ));
    }
    let (encoding, start) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return refuse("the file is in UTF-32; save it as UTF-8".into());
        }
        // JSON starts with an ASCII character, so a zero byte beside it gives UTF-16 away.
        [1..0x80, 0, ..] => (UTF_16LE, 0),
        [0, 1..0x80, ..] => (UTF_16BE, 0),
        _ => Encoding::for_bom(bytes).unwrap_or((UTF_8, 0)),
    };
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[start..]);
    if !damaged {
        return Ok(text.trim_start_matches('\u{feff}').to_owned());
    }
    if encoding == UTF_8 && start == 0 && !is_mostly_utf8(&text) {
        return Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned());
    }
    let before = &text[..text.find('\u{fffd}').unwrap_or(0)];
    Err(Refusal {
        place: Cursor::new(before).place(before.len()),
        cause: format!(
            "the file is in {}, but this character is not; save it again as UTF-8",
            encoding.name()
        ),
    })
}

/// Windows-1252 text forms valid UTF-8 sequences only by rare accident.
fn is_mostly_utf8(lossy: &str) -> bool {
    let damaged = lossy.matches('\u{fffd}').count();
    lossy.chars().filter(|character| !character.is_ascii()).count() >= 2 * damaged
}
