//! The zip file around a Word document's parts. It holds no date, so its bytes never vary.

use std::io::{Cursor, Write};

use maud::{Markup, html};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

pub(super) const RELATIONS: &str =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const MEDIA: &str = "application/vnd.openxmlformats";
/// The parts that the document refers to. Each name is also its kind and its relationship's ID.
const ATTACHED: [&str; 4] = ["styles", "comments", "footer", "settings"];
const NAMES: [&str; 9] = [
    "[Content_Types].xml",
    "_rels/.rels",
    "docProps/core.xml",
    "word/_rels/document.xml.rels",
    "word/document.xml",
    "word/styles.xml",
    "word/comments.xml",
    "word/footer.xml",
    "word/settings.xml",
];

pub(super) struct Parts {
    pub document: Markup,
    pub styles: Markup,
    pub comments: Markup,
    pub footer: Markup,
}

pub(super) fn zipped(parts: Parts, title: &str, locale: &str) -> ZipResult<Vec<u8>> {
    let outer = [
        ("document", format!("{RELATIONS}/officeDocument"), "word/document.xml".into()),
        (
            "core",
            format!("{PACKAGE}/relationships/metadata/core-properties"),
            "docProps/core.xml".into(),
        ),
    ];
    let inner = ATTACHED.map(|name| (name, format!("{RELATIONS}/{name}"), format!("{name}.xml")));
    let contents = [
        content_types(),
        relationships(&outer),
        properties(title, locale),
        relationships(&inner),
        parts.document,
        parts.styles,
        parts.comments,
        parts.footer,
        settings(),
    ];
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in NAMES.into_iter().zip(contents) {
        zip.start_file(name, SimpleFileOptions::default().last_modified_time(DateTime::default()))?;
        zip.write_all(b"<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n")?;
        zip.write_all(xml.0.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}

/// Whether it is a Word file that we did not make, or that a word processor has saved since: each adds parts of its own.
pub(crate) fn is_somebodys_work(file: &[u8]) -> bool {
    ZipArchive::new(Cursor::new(file)).is_ok_and(|zip| !zip.file_names().eq(NAMES))
}

fn content_types() -> Markup {
    let word = format!("{MEDIA}-officedocument.wordprocessingml");
    html! {
        Types xmlns={ (PACKAGE) "/content-types" } {
            Default Extension="rels" ContentType={ (MEDIA) "-package.relationships+xml" } {}
            Default Extension="xml" ContentType="application/xml" {}
            Override PartName="/docProps/core.xml" ContentType={ (MEDIA) "-package.core-properties+xml" } {}
            Override PartName="/word/document.xml" ContentType={ (word) ".document.main+xml" } {}
            @for name in ATTACHED {
                Override PartName={ "/word/" (name) ".xml" } ContentType={ (word) "." (name) "+xml" } {}
            }
        }
    }
}

fn relationships(links: &[(&str, String, String)]) -> Markup {
    html! {
        Relationships xmlns={ (PACKAGE) "/relationships" } {
            @for (id, kind, target) in links { Relationship Id=(id) Type=(kind) Target=(target) {} }
        }
    }
}

fn properties(title: &str, locale: &str) -> Markup {
    html! {
        cp:coreProperties xmlns:cp={ (PACKAGE) "/metadata/core-properties" } xmlns:dc="http://purl.org/dc/elements/1.1/" {
            dc:title { (title) }
            dc:language { (locale) }
        }
    }
}

/// Without this, Word opens the file in its compatibility mode.
fn settings() -> Markup {
    html! {
        w:settings xmlns:w=(super::NAMESPACE) { w:compat {
            w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15" {}
        } }
    }
}
