//! Reads the marks in a Word file without the program's own code, and checks that they harm nothing.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use roxmltree::{Document, Node};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::common::{self, Ran};
use crate::word_file;

pub const WORD: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main""#;
pub const MAIN: &str = "word/document.xml";
pub const COMMENTS: &str = "word/comments.xml";

/// A Word file's parts, by their names.
#[derive(Clone, PartialEq)]
pub struct Parts(pub BTreeMap<String, String>);

impl Parts {
    pub fn of(bytes: &[u8]) -> Self {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).unwrap();
        let part = |index| {
            let (mut entry, mut bytes) = (zip.by_index(index).unwrap(), Vec::new());
            entry.read_to_end(&mut bytes).unwrap();
            (entry.name().to_owned(), String::from_utf8_lossy(&bytes).into_owned())
        };
        let count = ZipArchive::new(Cursor::new(bytes)).unwrap().len();
        Self((0..count).map(part).collect())
    }

    /// A paragraph for each line, as [`word_file::of`] reads them.
    pub fn of_lines(text: &str) -> Self {
        let lines: Vec<_> =
            text.trim().lines().map(|line| format!("Body: {}", line.trim())).collect();
        Self::of(&word_file::of(&lines.join("\n")))
    }

    /// In `body`, `[words]` is a run.
    pub fn of_xml(body: &str) -> Self {
        let mut parts = Self::of_lines("Nothing");
        let xml = format!("<w:document {WORD}><w:body>{}</w:body></w:document>", runs(body));
        parts.0.insert(MAIN.into(), xml);
        parts
    }

    /// Adds a part that the main one refers to.
    pub fn attach(&mut self, kind: &str, xml: &str) {
        let relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        let media = "application/vnd.openxmlformats-officedocument.wordprocessingml";
        let link =
            format!(r#"<Relationship Id="{kind}" Type="{relations}/{kind}" Target="{kind}.xml"/>"#);
        let entry =
            format!(r#"<Override PartName="/word/{kind}.xml" ContentType="{media}.{kind}+xml"/>"#);
        self.edit("word/_rels/document.xml.rels", "</Relationships>", &(link + "</Relationships>"));
        self.edit("[Content_Types].xml", "</Types>", &(entry + "</Types>"));
        self.0.insert(format!("word/{kind}.xml"), runs(xml));
    }

    pub fn edit(&mut self, part: &str, old: &str, new: &str) {
        let xml = self.0.get_mut(part).unwrap();
        assert!(xml.contains(old), "no {old} in {xml}");
        *xml = xml.replacen(old, new, 1);
    }

    pub fn save(&self, file: &Path) -> PathBuf {
        let mut zip = ZipWriter::new(fs::File::create(file).unwrap());
        for (name, xml) in &self.0 {
            zip.start_file(name, SimpleFileOptions::default()).unwrap();
            zip.write_all(xml.as_bytes()).unwrap();
        }
        zip.finish().unwrap();
        file.to_owned()
    }

    /// Runs `check` or `fix` with `-o`, and asserts that the copy differs only by its marks.
    pub fn marked(&self, command: &str, flags: &[&str]) -> (Self, Ran) {
        let folder = tempfile::tempdir().unwrap();
        let (file, copy) = (self.save(&folder.path().join("a.docx")), folder.path().join("b.docx"));
        let ran = common::finish(
            common::command().arg(command).arg(file).arg("-o").arg(&copy).args(flags),
            b"",
        );
        assert!(ran.status <= 1, "{ran:#?}");
        let copy = Self::of(&fs::read(copy).unwrap());
        for (name, xml) in &self.0 {
            if name == MAIN || name.ends_with("notes.xml") {
                assert_eq!(unmarked(xml), unmarked(&copy.0[name]), "{}", copy.0[name]);
            } else if !["comments", ".rels", "Content_Types"].iter().any(|it| name.contains(it)) {
                assert_eq!(*xml, copy.0[name]);
            }
        }
        (copy, ran)
    }

    /// The words of each comment's range, in the order of the text, with its author and its text.
    pub fn comments(&self) -> Vec<[String; 3]> {
        let Some(list) = self.0.get(COMMENTS) else { return Vec::new() };
        let (list, mut found) = (Document::parse(list).unwrap(), Vec::new());
        for (_, xml) in
            self.0.iter().filter(|(name, _)| *name == MAIN || name.ends_with("notes.xml"))
        {
            let story = Document::parse(xml).unwrap();
            for start in named(story.root(), "commentRangeStart") {
                let [end, _, comment] =
                    [(&story, "commentRangeEnd"), (&story, "commentReference"), (&list, "comment")]
                        .map(|(part, name)| {
                            let same = named(part.root(), name)
                                .filter(|it| value(*it, "id") == value(start, "id"));
                            let [only] = same.collect::<Vec<_>>()[..] else {
                                panic!("{name} in {xml}")
                            };
                            only
                        });
                let within = start.range().start..end.range().start;
                let words =
                    named(story.root(), "t").filter(|it| within.contains(&it.range().start));
                let text = named(comment, "t").filter_map(|it| it.text()).collect();
                found.push([
                    words.filter_map(|it| it.text()).collect(),
                    value(comment, "author").into(),
                    text,
                ]);
            }
        }
        assert_eq!(found.len(), named(list.root(), "comment").count());
        found
    }

    pub fn commented(&self) -> Vec<String> {
        self.comments().into_iter().map(|[words, ..]| words).collect()
    }

    /// What our tracked changes delete and insert: `old>new`.
    pub fn changes(&self) -> Vec<String> {
        let (story, mut changes) = (Document::parse(&self.0[MAIN]).unwrap(), String::new());
        for change in story.descendants().filter(|it| is_ours(*it, "del") || is_ours(*it, "ins")) {
            let text: String =
                change.descendants().filter(Node::is_text).filter_map(|it| it.text()).collect();
            changes += &if is_ours(change, "del") { text } else { format!(">{text}\n") };
        }
        changes.lines().map(String::from).collect()
    }
}

fn runs(xml: &str) -> String {
    xml.replace('[', r#"<w:r><w:t xml:space="preserve">"#).replace(']', "</w:t></w:r>")
}

fn named<'a, 'i>(node: Node<'a, 'i>, name: &'a str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |it| it.tag_name().name() == name)
}

fn value<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    node.attributes().find(|it| it.name() == name).map_or("", |it| it.value())
}

fn is_ours(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name() == name && value(node, "author") == "clausewise"
}

/// Each element, and each letter with its font and its inserter, once our changes are rejected.
fn unmarked(xml: &str) -> Vec<String> {
    let (story, mut all) = (Document::parse(xml).unwrap(), Vec::new());
    let above = |node: Node<'_, '_>, name| node.ancestors().any(|it| it.tag_name().name() == name);
    for node in story.descendants().filter(|it| !it.ancestors().any(|it| is_ours(it, "ins"))) {
        match node.tag_name().name() {
            "t" | "delText" => {
                let font = node.parent().into_iter().flat_map(|run| named(run, "rPr"));
                let font: String = font.map(|it| &xml[it.range()]).collect();
                let inserter = node.ancestors().find(|it| it.tag_name().name() == "ins");
                let inserter = inserter.map(|it| value(it, "author"));
                all.extend(
                    node.text().unwrap_or("").chars().map(|it| format!("{it}{font}{inserter:?}")),
                );
            }
            "" | "r" | "ins" => {}
            name if name.starts_with("comment") || is_ours(node, "del") || above(node, "rPr") => {}
            name => all.push(format!("{name}{:?}", node.attributes().collect::<Vec<_>>())),
        }
    }
    all
}

/// The files as LibreOffice opens them and saves them again.
pub fn saved_by_libreoffice<const N: usize>(files: [&Parts; N]) -> [Parts; N] {
    let folder = tempfile::tempdir().unwrap();
    let name = |index: usize| format!("{index}.docx");
    let saved =
        files.iter().enumerate().map(|(index, it)| it.save(&folder.path().join(name(index))));
    let ran = Command::new("soffice")
        .arg(format!("-env:UserInstallation=file://{}/profile", folder.path().display()))
        .args(["--headless", "--convert-to", "docx", "--outdir"])
        .arg(folder.path().join("saved"))
        .args(saved)
        .output()
        .expect("LibreOffice is installed");
    assert_eq!(fs::read_dir(folder.path().join("saved")).unwrap().count(), N, "{ran:?}");
    std::array::from_fn(|index| {
        Parts::of(&fs::read(folder.path().join("saved").join(name(index))).unwrap())
    })
}
