//! Which reader a file gets.

use std::path::Path;

use super::content::Content;
use super::{html, markdown, plain, word};
use crate::base::{decode, limits};

const FORMATS: &str = "save it as .docx, .txt or .md";

/// The content tells a Word file from text, and the name tells Markdown from plain text.
pub(crate) fn read(name: &str, bytes: &[u8]) -> Result<Content, String> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", limits::FILE_BYTES >> 20));
    }
    let extension = Path::new(name).extension().map(|end| end.to_string_lossy().to_lowercase());
    match bytes {
        [b'P', b'K', 3 | 5, 4 | 6, ..] => return word::read(bytes),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => return Err(compound_file(bytes)),
        _ if bytes.trim_ascii_start().starts_with(b"%PDF") => {
            return Err(format!("it is a PDF file; {FORMATS}"));
        }
        _ => {}
    }
    let declared = html::decoded(bytes);
    let bytes = declared.as_deref().map_or(bytes, str::as_bytes);
    let text = text(bytes)?;
    let mut source = match extension.as_deref() {
        Some("md" | "markdown") => markdown::read(&text),
        _ if html::is_a_page(&text) => html::read(&text),
        Some("htm" | "html" | "xhtml") => html::read(&text),
        Some("docx" | "docm" | "dotx") => Err("it is named as a Word file, but is none".into()),
        Some(other @ ("pdf" | "doc" | "odt" | "json" | "xml" | "csv" | "zip")) => {
            Err(format!("a .{other} file is not read; {FORMATS}"))
        }
        _ => Ok(plain::read(&text).into()),
    }?;
    if str::from_utf8(bytes).is_err() && !bytes.contains(&0) {
        source.note("It is read as Windows-1252. If letters look wrong, save it as UTF-8 first.");
    }
    Ok(source)
}

/// Word keeps an encrypted file in the container of its old format.
fn compound_file(bytes: &[u8]) -> String {
    let mark: Vec<u8> = "EncryptedPackage".encode_utf16().flat_map(u16::to_le_bytes).collect();
    match bytes.windows(mark.len()).any(|window| window == mark) {
        true => "it is an encrypted Word file; save a copy without its password".into(),
        false => format!("it is in an old Office format, such as .doc; {FORMATS}"),
    }
}

/// The text, with LF for each line end.
fn text(bytes: &[u8]) -> Result<String, String> {
    let is_odd = |sign: &char| sign.is_control() && !sign.is_whitespace();
    let binary = || format!("it is neither text nor a Word file; {FORMATS}");
    let text = decode::text(bytes).map_err(|refusal| match bytes.contains(&0) {
        true if !bytes.starts_with(&[0xff, 0xfe]) && !bytes.starts_with(&[0, 0, 0xfe]) => binary(),
        _ => format!("line {}: {}", refusal.place.line, refusal.cause),
    })?;
    if text.contains('\0') || text.chars().filter(is_odd).count() > 1 + text.len() / 100 {
        return Err(binary());
    }
    let start = text.trim_start().chars().take(20).collect::<String>().to_lowercase();
    let others = [("{\\rtf", "an RTF file"), ("<?xml", "an XML file")];
    if let Some((_, format)) =
        others.iter().find(|(mark, _)| start.starts_with(mark) && !html::is_a_page(&text))
    {
        return Err(format!("it is {format}; {FORMATS}"));
    }
    Ok(text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}
