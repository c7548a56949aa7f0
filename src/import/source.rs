//! What every format is read into, and which reader a file gets.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;

use super::{markdown, plain, word};
use crate::blocks::decode;
use crate::limits;

const FORMATS: &str = "save it as .docx, .txt or .md";

#[derive(Default)]
pub(super) struct Source {
    pub paragraphs: Vec<Paragraph>,
    /// Page numbers, running headers and other marks that belong to no clause.
    pub furniture: Vec<String>,
    pub notes: Vec<String>,
}

pub(super) struct Paragraph {
    /// One line, with single spaces.
    pub text: String,
    pub role: Role,
    /// The level of its list, from 0, if the file's format numbers it.
    pub list_level: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Body,
    Title,
    Heading,
    /// A table's row or a footnote: it opens no clause, whatever it starts with.
    Attached,
    /// A line of a table of contents.
    Entry,
}

impl Source {
    pub fn push(&mut self, text: &str, role: Role, list_level: Option<usize>) {
        let text = tidy(text);
        if !text.is_empty() {
            self.paragraphs.push(Paragraph { text, role, list_level });
        }
    }

    pub fn set_aside(&mut self, text: &str) {
        self.furniture.extend(Some(tidy(text)).filter(|text| !text.is_empty()));
    }

    pub fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }
}

/// With single spaces, composed umlauts and nothing invisible.
pub(super) fn tidy(text: &str) -> String {
    let parts = text.split(|sign: char| sign.is_whitespace() || sign.is_control());
    let text = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    if text.is_ascii() {
        return text;
    }
    let invisible = ['\u{ad}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];
    let visible: String = text.nfc().filter(|sign| !invisible.contains(sign)).collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The content tells a Word file from text, and the name tells Markdown from plain text.
pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Source, String> {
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
    let text = text(bytes)?;
    let mut source = match extension.as_deref() {
        Some("md" | "markdown") => Ok(markdown::read(&text)),
        Some("docx" | "docm" | "dotx") => Err("it is named as a Word file, but is none".into()),
        Some(other @ ("pdf" | "doc" | "odt" | "json" | "xml" | "csv" | "zip")) => {
            Err(format!("a .{other} file is not read; {FORMATS}"))
        }
        _ => Ok(plain::read(&text)),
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
    let others = [
        ("{\\rtf", "an RTF file"),
        ("<!doctype html", "a web page"),
        ("<html", "a web page"),
        ("<?xml", "an XML file"),
    ];
    if let Some((_, format)) = others.iter().find(|(mark, _)| start.starts_with(mark)) {
        return Err(format!("it is {format}; {FORMATS}"));
    }
    Ok(text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"))
}
