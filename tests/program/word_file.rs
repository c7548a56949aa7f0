//! Word files in the styles of the example agreement, from one line for each paragraph.
//!
//! A line is `Style: text`, and the lines of the style `Table` are rows, with `|` between their cells.
//! `*Words*` are bold, and `{old>new}` is a tracked change.

use std::fs;
use std::io::{Cursor, Write};

use maud::{Markup, html};
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

const WORD: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const MEDIA: &str = "application/vnd.openxmlformats";
/// The parts that are kept as XML. Each name is also its kind and its relationship's ID.
const ATTACHED: [&str; 4] = ["styles", "numbering", "footer", "settings"];
const COLUMNS: [u32; 2] = [2600, 6470];

pub fn of(source: &str) -> Vec<u8> {
    let main = [("officeDocument", "word/document.xml".to_owned())];
    let written = [
        ("[Content_Types].xml", content_types()),
        ("_rels/.rels", relationships(&main)),
        (
            "word/_rels/document.xml.rels",
            relationships(&ATTACHED.map(|it| (it, format!("{it}.xml")))),
        ),
        ("word/document.xml", document(source)),
    ];
    let declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
    let written = written.map(|(name, xml)| (name.to_owned(), format!("{declaration}{}", xml.0)));
    let kept = ATTACHED.map(|name| {
        let xml = fs::read_to_string(format!("tests/fixtures/example/{name}.xml")).unwrap();
        (format!("word/{name}.xml"), xml)
    });
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in written.into_iter().chain(kept) {
        let undated = SimpleFileOptions::default().last_modified_time(DateTime::default());
        zip.start_file(name, undated).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn document(source: &str) -> Markup {
    let lines: Vec<_> = source.lines().map(|line| line.trim().split_once(": ").unwrap()).collect();
    html! {
        w:document xmlns:w=(WORD) xmlns:r=(RELATIONS) { w:body {
            @for group in lines.chunk_by(|one, next| one.0 == "Table" && next.0 == "Table") {
                @match group[0] {
                    ("Table", _) => { (table(group)) w:p {} }
                    (style, text) => (paragraph(style, text)),
                }
            }
            w:sectPr {
                w:footerReference w:type="default" r:id="footer" {}
                w:pgSz w:w="11906" w:h="16838" {}
                w:pgMar w:top="1418" w:right="1418" w:bottom="1418" w:left="1418" w:header="709" w:footer="709" w:gutter="0" {}
            }
        } }
    }
}

fn table(rows: &[(&str, &str)]) -> Markup {
    html! {
        w:tbl {
            w:tblPr { w:tblStyle w:val="TableGrid" {} w:tblLayout w:type="fixed" {} }
            w:tblGrid { @for width in COLUMNS { w:gridCol w:w=(width) {} } }
            @for (style, row) in rows { w:tr {
                @for (cell, width) in row.split(" | ").zip(COLUMNS) {
                    w:tc { w:tcPr { w:tcW w:w=(width) w:type="dxa" {} } (paragraph(style, cell)) }
                }
            } }
        }
    }
}

fn paragraph(style: &str, text: &str) -> Markup {
    html! {
        w:p {
            w:pPr { w:pStyle w:val=(style) {} }
            @for (index, piece) in text.split(['{', '}']).enumerate() {
                @if let Some((old, new)) = piece.split_once('>') {
                    w:del w:id=(index) w:author="Counsel" { w:r { w:delText xml:space="preserve" { (old) } } }
                    w:ins w:id=(index + 1) w:author="Counsel" { (runs(new)) }
                } @else { (runs(piece)) }
            }
        }
    }
}

fn runs(text: &str) -> Markup {
    html! {
        @for (index, words) in text.split('*').enumerate().filter(|(_, words)| !words.is_empty()) {
            w:r { @if index % 2 == 1 { w:rPr { w:b {} } } w:t xml:space="preserve" { (words) } }
        }
    }
}

fn content_types() -> Markup {
    let word = format!("{MEDIA}-officedocument.wordprocessingml");
    html! {
        Types xmlns={ (PACKAGE) "/content-types" } {
            Default Extension="rels" ContentType={ (MEDIA) "-package.relationships+xml" } {}
            Default Extension="xml" ContentType="application/xml" {}
            Override PartName="/word/document.xml" ContentType={ (word) ".document.main+xml" } {}
            @for name in ATTACHED {
                Override PartName={ "/word/" (name) ".xml" } ContentType={ (word) "." (name) "+xml" } {}
            }
        }
    }
}

fn relationships(links: &[(&str, String)]) -> Markup {
    html! {
        Relationships xmlns={ (PACKAGE) "/relationships" } {
            @for (kind, target) in links {
                Relationship Id=(kind) Type={ (RELATIONS) "/" (kind) } Target=(target) {}
            }
        }
    }
}
