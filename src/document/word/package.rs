//! The zip around a Word file's parts, unpacked within limits.

use std::io::{Cursor, Read};

use roxmltree::Document;
use zip::ZipArchive;

use super::xml::attribute;
use crate::base::decode;

/// What all the parts that are read may unpack to. docs/formats.md states the same figures.
const UNPACKED_BYTES: u64 = 32 * 1024 * 1024;
const TAGS: usize = 2_000_000;
const NESTING: usize = 200;
/// The parser compares each attribute of an element with each other, and copies its namespaces.
const ATTRIBUTES: usize = 200;
const NAMESPACES: usize = 100_000;
const PARTS_OF_A_KIND: usize = 5_000;
const SAVE_AGAIN: &str = "open it in Word and save it again";

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    bytes_left: u64,
    tags_left: usize,
}

#[derive(Clone)]
pub(super) struct Part {
    pub name: String,
    pub xml: String,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|error| {
            format!("it is a damaged zip or Word file ({error}); ask for a new copy")
        })?;
        Ok(Self { archive, bytes_left: UNPACKED_BYTES, tags_left: TAGS })
    }

    pub fn main_part(&mut self) -> Result<String, String> {
        let named = self.targets("", "officeDocument")?.into_iter();
        let mut names = named.chain(["word/document.xml".to_owned()]);
        let main = names.find(|name| self.has(name));
        main.ok_or_else(|| {
            "it is a zip file, but no Word document; unpack it, or save the agreement as .docx"
                .into()
        })
    }

    /// The parts of one kind that a part refers to, or else the one with the usual name.
    pub fn related(&mut self, from: &str, kind: &str) -> Result<Vec<Part>, String> {
        let mut names = self.targets(from, kind)?;
        let usual = format!("word/{kind}.xml");
        if names.is_empty() && self.has(&usual) {
            names.push(usual);
        }
        if names.len() > PARTS_OF_A_KIND {
            return Err(format!(
                "it has more than {PARTS_OF_A_KIND} parts of one kind; {SAVE_AGAIN}"
            ));
        }
        names.iter().map(|name| self.part(name)).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.archive.index_for_name(name).is_some()
    }

    pub fn targets(&mut self, from: &str, kind: &str) -> Result<Vec<String>, String> {
        let (folder, list) = (folder_of(from), links_of(from));
        if !self.has(&list) {
            return Ok(Vec::new());
        }
        let list = self.part(&list)?;
        let list = parse(&list)?;
        let targets = list.descendants().filter_map(|link| {
            let is_it = attribute(link, "Type")?.rsplit('/').next() == Some(kind);
            let target = attribute(link, "Target").filter(|_| is_it)?.trim_start_matches("./");
            Some(
                target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned),
            )
        });
        Ok(targets.collect())
    }

    /// The size that the zip states may be false, so the bytes are counted as they come.
    pub fn part(&mut self, name: &str) -> Result<Part, String> {
        let damaged =
            |cause: String| format!("its part {name} cannot be read: {cause}; {SAVE_AGAIN}");
        let entry = self.archive.by_name(name).map_err(|error| damaged(error.to_string()))?;
        let mut bytes = Vec::new();
        let read = entry.take(self.bytes_left + 1).read_to_end(&mut bytes);
        let count = read.map_err(|error| damaged(error.to_string()))?;
        self.bytes_left = self.bytes_left.checked_sub(count as u64).ok_or_else(|| {
            format!(
                "its text unpacks to more than the limit of {} MiB; split it into smaller files",
                UNPACKED_BYTES >> 20
            )
        })?;
        let tags = bytes.iter().filter(|sign| **sign == b'<').count();
        self.tags_left = self.tags_left.checked_sub(tags).ok_or_else(|| {
            format!("it has more than the limit of {TAGS} tags; split it into smaller files")
        })?;
        let xml = decode::text(&bytes).map_err(|refusal| damaged(refusal.cause))?;
        Ok(Part { name: name.to_owned(), xml })
    }
}

/// With its last slash.
pub(super) fn folder_of(part: &str) -> &str {
    &part[..part.rfind('/').map_or(0, |slash| slash + 1)]
}

/// The name of the part that lists what a part refers to.
pub(super) fn links_of(part: &str) -> String {
    let (folder, file) = part.split_at(folder_of(part).len());
    format!("{folder}_rels/{file}.rels")
}

/// Refuses a document type, and so every entity of the file's own.
pub(super) fn parse(Part { name, xml }: &Part) -> Result<Document<'_>, String> {
    let refuse = |cause: String| format!("its part {name} {cause}; {SAVE_AGAIN}");
    if xml.contains("<!DOCTYPE") {
        return Err(refuse("declares a document type, which Word never does".into()));
    }
    check_shape(xml).map_err(refuse)?;
    Document::parse(xml).map_err(|error| refuse(format!("is broken XML: {error}")))
}

/// Asked first, because the parser and the reader go down the tree by recursion.
fn check_shape(mut xml: &str) -> Result<(), String> {
    if xml.matches("xmlns").count() > NAMESPACES {
        return Err(format!("declares more than {NAMESPACES} namespaces"));
    }
    let mut depth = 0_usize;
    while let Some((_, tag)) = xml.split_once('<') {
        let ends = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((start, end)) = ends.iter().find(|(start, _)| tag.starts_with(start)) {
            xml = tag[start.len()..].split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let (mut quote, mut attributes) = (None, 0);
        let end = tag.bytes().position(|sign| {
            match quote {
                None if matches!(sign, b'"' | b'\'') => quote = Some(sign),
                Some(open) if open == sign => (quote, attributes) = (None, attributes + 1),
                _ => {}
            }
            sign == b'>' && quote.is_none()
        });
        let inside;
        (inside, xml) = tag.split_at(end.unwrap_or(tag.len()));
        match inside.starts_with('/') {
            true => depth = depth.saturating_sub(1),
            false => depth += usize::from(!inside.ends_with('/')),
        }
        if depth > NESTING {
            return Err(format!("is nested deeper than the limit of {NESTING} levels"));
        }
        if attributes > ATTRIBUTES {
            return Err(format!("has an element with more than {ATTRIBUTES} attributes"));
        }
    }
    Ok(())
}
