//! Gives a Word file a part for comments, and zips it again.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use roxmltree::{Document, Node};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::document::word::package::{Package, Part, folder_of, links_of, parse};
use crate::document::word::splice::{Splice, escaped, written_name};
use crate::document::word::xml::attribute;

pub(super) const TYPES: &str = "[Content_Types].xml";
const COMMENTS: &str =
    "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml";
const NO_LINKS: &str =
    r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>"#;

/// The new text of each part that changes, by its name.
#[derive(Default)]
pub(super) struct Rewritten(BTreeMap<String, String>);

impl Rewritten {
    pub fn add(&mut self, name: &str, part: &Document<'_>, splice: Splice) {
        self.0.extend(splice.applied(part).map(|xml| (name.to_owned(), xml)));
    }

    /// Makes the part of this name known as the comments of the main part, where it is not yet.
    pub fn register(
        &mut self,
        package: &mut Package<'_>,
        main: &str,
        comments: &str,
        is_strict: bool,
    ) -> Result<(), String> {
        let path = format!("/{comments}");
        if package.targets(main, "comments")?.is_empty() {
            let name = links_of(main);
            let links = match package.has(&name) {
                true => package.part(&name)?,
                false => Part { name: name.clone(), xml: NO_LINKS.into() },
            };
            let links = parse(&links)?;
            let is_free =
                |id: &String| links.descendants().all(|it| attribute(it, "Id") != Some(id));
            let id = (1..).map(|number| format!("rId{number}")).find(is_free).unwrap_or_default();
            let kinds = match is_strict {
                true => "http://purl.oclc.org/ooxml/officeDocument/relationships",
                false => "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
            };
            let target = escaped(comments.strip_prefix(folder_of(main)).unwrap_or(&path));
            let link =
                format!(r#"Relationship Id="{id}" Type="{kinds}/comments" Target="{target}""#);
            self.append(&name, &links, &link);
        }
        let types = package.part(TYPES)?;
        let types = parse(&types)?;
        let is_it = |entry: Node<'_, '_>| {
            attribute(entry, "PartName").is_some_and(|name| name.eq_ignore_ascii_case(&path))
        };
        if !types.descendants().any(is_it) {
            let entry =
                format!(r#"Override PartName="{}" ContentType="{COMMENTS}""#, escaped(&path));
            self.append(TYPES, &types, &entry);
        }
        Ok(())
    }

    /// Adds an empty element, with the prefix that the root has.
    fn append(&mut self, name: &str, part: &Document<'_>, element: &str) {
        let root = written_name(part.root_element());
        let prefix = &root[..root.find(':').map_or(0, |colon| colon + 1)];
        let mut splice = Splice::default();
        splice.append(part.root_element(), &format!("<{prefix}{element}/>"));
        self.add(name, part, splice);
    }

    /// Every other entry is copied as it is packed.
    pub fn zipped(mut self, source: &[u8]) -> ZipResult<Vec<u8>> {
        if self.0.is_empty() {
            return Ok(source.to_vec());
        }
        let mut old = ZipArchive::new(Cursor::new(source))?;
        let mut new = ZipWriter::new(Cursor::new(Vec::with_capacity(source.len())));
        let write = |zip: &mut ZipWriter<_>, name: &str, xml: String| -> ZipResult<()> {
            let undated = SimpleFileOptions::default().last_modified_time(Default::default());
            zip.start_file(name, undated)?;
            Ok(zip.write_all(xml.as_bytes())?)
        };
        for index in 0..old.len() {
            let entry = old.by_index_raw(index)?;
            match self.0.remove(entry.name()) {
                Some(xml) => write(&mut new, entry.name(), xml)?,
                None => new.raw_copy_file(entry)?,
            }
        }
        self.0.into_iter().try_for_each(|(name, xml)| write(&mut new, &name, xml))?;
        Ok(new.finish()?.into_inner())
    }
}
