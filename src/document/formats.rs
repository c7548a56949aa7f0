//! Which reader a file gets. Its content tells, and its name only where the content cannot.

use std::path::Path;

use super::content::Content;
use super::marks::{Marked, Marks};
use super::{html, markdown, pdf, plain, word};
use crate::base::{decode, limits};

const ADVICE: &str = "save it as .docx, .pdf or .txt";
/// A PDF may have so many bytes of something else before its mark.
const PDF_PREAMBLE: usize = 1024;

/// A format that is not text.
enum Binary {
    Pdf,
    Zip,
    /// The container of old Office files, in which Word also keeps an encrypted one.
    Compound,
    Picture,
}

pub(crate) fn read(name: &str, bytes: &[u8]) -> Result<Content, String> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", limits::FILE_BYTES >> 20));
    }
    if bytes.is_empty() {
        return Err("it is empty, and holds no text; save or download it again".into());
    }
    match binary(bytes) {
        Some(Binary::Pdf) => pdf::read(bytes),
        Some(Binary::Zip) => refuse_other_zip(bytes).and_then(|()| word::read(bytes)),
        Some(Binary::Compound) => Err(compound_file(bytes)),
        Some(Binary::Picture) => {
            Err("it is a picture; run text recognition (OCR) on it, and save it as a PDF".into())
        }
        None => {
            let declared = html::decoded(bytes);
            let bytes = declared.as_deref().map_or(bytes, str::as_bytes);
            let mut content = read_text(&extension(name), &text(bytes)?)?;
            if str::from_utf8(bytes).is_err() && !bytes.contains(&0) {
                content.note(
                    "It is read as Windows-1252. If letters look wrong, save it as UTF-8 first.",
                );
            }
            Ok(content)
        }
    }
}

/// The extension of a file that marks can be written into.
pub(crate) fn markable(bytes: &[u8]) -> Option<&'static str> {
    match binary(bytes)? {
        Binary::Zip => Some(word::marking::extension(bytes)),
        Binary::Pdf => Some("pdf"),
        Binary::Compound | Binary::Picture => None,
    }
}

/// The file that `content` was read from, with these marks in place of those of an earlier run.
pub(crate) fn marked(bytes: &[u8], content: &Content, marks: &Marks) -> Result<Marked, String> {
    match binary(bytes) {
        Some(Binary::Zip) => word::marking::write(bytes, content, marks),
        Some(Binary::Pdf) => pdf::marking::write(bytes, content, marks),
        _ => Err("it is neither a Word nor a PDF file".into()),
    }
}

/// Whether a file is an agreement as it is written, and not a contract in JSON blocks.
/// One that is neither goes to the reader whose error fits it best.
pub(crate) fn is_document(name: &str, bytes: &[u8]) -> bool {
    if binary(bytes).is_some() {
        return true;
    }
    let extension = extension(name);
    if extension.starts_with("json") {
        return false;
    }
    let named = "txt text md markdown htm html xhtml pdf doc docx docm dotx rtf odt";
    let is_named = named.split(' ').any(|known| known == extension);
    let Ok(text) = decode::text(bytes) else { return is_named };
    let is_json = is_blocks(&text)
        || !is_named && without_comments(&text).starts_with('{') && !text.starts_with("{\\rtf");
    !is_json && (is_named || without_comments(&text).split_whitespace().nth(3).is_some())
}

fn extension(name: &str) -> String {
    Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn binary(bytes: &[u8]) -> Option<Binary> {
    let is_mark =
        |two: &[u8]| two[1..].starts_with(b"%PDF-") && !two[0].is_ascii_graphic() && two[0] != b' ';
    match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => Some(Binary::Zip),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(Binary::Compound),
        [0x89, b'P', b'N', b'G', ..]
        | [0xff, 0xd8, 0xff, ..]
        | [b'I', b'I', b'*', 0, ..]
        | [b'M', b'M', 0, b'*', ..] => Some(Binary::Picture),
        _ if bytes.trim_ascii_start().starts_with(b"%PDF") => Some(Binary::Pdf),
        _ => bytes.windows(6).take(PDF_PREAMBLE).any(is_mark).then_some(Binary::Pdf),
    }
}

/// OpenDocument files name their kind, unpacked, in their first bytes.
fn refuse_other_zip(bytes: &[u8]) -> Result<(), String> {
    match holds(&bytes[..bytes.len().min(120)], b"application/vnd.oasis.opendocument") {
        true => Err(format!("it is an OpenDocument file, such as .odt; {ADVICE}")),
        false => Ok(()),
    }
}

fn compound_file(bytes: &[u8]) -> String {
    let mark: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    match holds(bytes, &mark) {
        true => "it is an encrypted Word file; save a copy without its password".into(),
        false => format!("it is in an old Office format, such as .doc; {ADVICE}"),
    }
}

fn holds(bytes: &[u8], mark: &[u8]) -> bool {
    bytes.windows(mark.len()).any(|window| window == mark)
}

/// The text, with LF for each line end.
fn text(bytes: &[u8]) -> Result<String, String> {
    let is_odd = |sign: &char| sign.is_control() && !sign.is_whitespace();
    let unknown = || format!("it is neither text nor a Word or PDF file; {ADVICE}");
    let text = decode::text(bytes).map_err(|refusal| match bytes.contains(&0) {
        true if !bytes.starts_with(&[0xff, 0xfe]) && !bytes.starts_with(&[0, 0, 0xfe]) => unknown(),
        _ => format!("line {}: {}", refusal.place.line, refusal.cause),
    })?;
    if text.contains('\0') || text.chars().filter(is_odd).count() > 1 + text.len() / 100 {
        return Err(unknown());
    }
    let other_ends = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    Ok(if text.contains(other_ends) {
        text.replace("\r\n", "\n").replace(other_ends, "\n")
    } else {
        text
    })
}

fn read_text(extension: &str, text: &str) -> Result<Content, String> {
    let start = text.trim_start();
    match extension {
        _ if start.starts_with("{\\rtf") => Err(format!("it is an RTF file; {ADVICE}")),
        _ if is_blocks(text) => Err("it is JSON, and no agreement as it is written".into()),
        "md" | "markdown" => markdown::read(text),
        _ if html::is_a_page(text) => html::read(text),
        "htm" | "html" | "xhtml" => html::read(text),
        _ if start.starts_with("<?xml") => Err(format!("it is an XML file; {ADVICE}")),
        "docx" | "docm" | "dotx" => Err("it is named as a Word file, but is none".into()),
        "pdf" => Err("it is named as a PDF file, but is none".into()),
        "doc" | "odt" | "json" | "xml" | "csv" | "zip" => {
            Err(format!("a .{extension} file is not read; {ADVICE}"))
        }
        _ => plain::read(text),
    }
}

/// Whether it starts as JSON does, even if it is broken further on. `[Draft]` and `{Name}` do not.
fn is_blocks(text: &str) -> bool {
    let start = without_comments(text);
    let start = start
        .strip_prefix("```")
        .map_or(start, |fenced| without_comments(fenced.trim_start_matches(char::is_alphabetic)));
    let opens_an_object = |text: &str| {
        text.strip_prefix('{').map(without_comments).is_some_and(|inner| {
            let behind_key =
                inner.trim_start_matches(|sign: char| sign.is_alphanumeric() || sign == ' ');
            inner.is_empty()
                || inner.starts_with(['"', '“', '”', '„', '\'', '}'])
                || behind_key
                    .strip_prefix(':')
                    .is_some_and(|value| value.trim_start().starts_with('['))
        })
    };
    let opens_a_list = start
        .strip_prefix('[')
        .map(without_comments)
        .is_some_and(|inner| opens_an_object(inner) || matches!(inner.trim_end(), "" | "]"));
    opens_an_object(start) || opens_a_list
}

/// From the first sign that is no space and in no comment.
fn without_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|sign: char| {
            sign.is_whitespace() || matches!(sign, '\u{200b}' | '\u{feff}')
        });
        let end = match text.get(..2) {
            Some("//") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = text[2..].split_once(end).map_or("", |(_, rest)| rest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_are_told_from_agreements_by_their_content() {
        let wide: Vec<u8> =
            "{\"contract\": []}".encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(!is_document("deal.txt", &wide));
        for (name, text, expected) in [
            ("deal.txt", "// The mill\n/* a draft */ {\"contract\": [", false),
            ("deal.md", "```json\n{“contract”: []}", false),
            ("deal.json", "", false),
            ("deal.json", "contract: it is not closed", false),
            ("-", "{contract: 1", false),
            ("-", "[{\"ID\": 1}]", false),
            ("-", "", false),
            ("-", "[Draft] Sale of the mill", true),
            ("-", "{\\rtf1 a b c d}", true),
            ("deal.txt", "{Name} sells", true),
            ("deal.json", "%PDF-1.4", true),
        ] {
            assert_eq!(is_document(name, text.as_bytes()), expected, "{name}: {text}");
        }
    }

    #[test]
    fn other_formats_are_refused_with_advice() {
        for (bytes, cause) in [
            (&b"{\\rtf1 Sale}"[..], "an RTF file; save it as"),
            (b"PK\x03\x04 mimetypeapplication/vnd.oasis.opendocument.text", ".odt; save it as"),
            (b"", "it is empty"),
            (b"%PDF-1.4\n1 0 obj", "damaged PDF file; open it"),
        ] {
            let refusal = read("deal", bytes).unwrap_err();
            assert!(refusal.contains(cause), "{refusal}");
        }
    }
}
