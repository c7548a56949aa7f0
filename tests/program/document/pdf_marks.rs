//! `check -o reviewed.pdf`: highlights with notes, appended to the file.

use std::fs;
use std::process::Command;

use lopdf::{Dictionary, Document, Object, decode_text_string, dictionary};

use crate::common::{self, Ran};
use crate::pdf;

fn agreement() -> Vec<u8> {
    pdf::file(&[
        &[
            "1. The buyer shall pay the whole of the price for the mill within thirty",
            "(45) days of signing.",
        ],
        &[
            "2. Subject to clause 7, the seller hands over the keys.",
            "",
            "3. Each side bears its costs.",
        ],
    ])
}

/// The copy, which passes `qpdf --check` and has the same text.
fn reviewed(source: &[u8], flags: &[&str]) -> (Vec<u8>, Ran) {
    let folder = tempfile::tempdir().unwrap();
    let [file, copy] = ["a.pdf", "b.pdf"].map(|name| folder.path().join(name));
    fs::write(&file, source).unwrap();
    let ran = common::finish(
        common::command().arg("check").arg(&file).arg("-o").arg(&copy).args(flags),
        b"",
    );
    let checked = Command::new("qpdf").arg("--check").arg(&copy).output().unwrap();
    assert!(checked.status.success(), "{ran:?} {checked:?}");
    let text = |file| Command::new("pdftotext").arg(file).arg("-").output().unwrap().stdout;
    assert!(!text(&file).is_empty() && text(&file) == text(&copy));
    (fs::read(copy).unwrap(), ran)
}

fn notes(bytes: &[u8], kind: &str) -> Vec<(u32, Dictionary)> {
    let file = Document::load_mem(bytes).unwrap();
    let all = file.get_pages().into_iter().flat_map(|(number, page)| {
        file.get_page_annotations(page).unwrap().into_iter().map(move |it| (number, it.clone()))
    });
    all.filter(|(_, it)| it.get(b"Subtype").unwrap().as_name().unwrap() == kind.as_bytes())
        .collect()
}

fn text(note: &Dictionary, key: &str) -> String {
    decode_text_string(note.get(key.as_bytes()).unwrap()).unwrap()
}

fn saved(mut file: Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    file.trailer.remove(b"Prev");
    file.save_to(&mut bytes).unwrap();
    bytes
}

#[test]
fn each_finding_is_highlighted_on_its_lines() {
    let source = agreement();
    let (copy, ran) = reviewed(&source, &["--author", "Jürgen (K)"]);
    assert!(ran.status == 1 && ran.stderr.is_empty() && copy.starts_with(&source), "{ran:?}");
    let [(1, late), (2, broken)] = &notes(&copy, "Highlight")[..] else { panic!("{ran:?}") };
    assert!(text(late, "Contents").contains("“thirty (45) days”") && late.has(b"AP"));
    assert_eq!(text(broken, "T"), "Jürgen (K)");
    let lines = |note: &Dictionary| note.get(b"QuadPoints").unwrap().as_array().unwrap().len() / 8;
    assert_eq!([late, broken].map(lines), [2, 1]);
}

#[test]
fn a_second_run_leaves_no_trace_of_the_first() {
    let (copy, _) = reviewed(&agreement(), &["--author", "A name that is longer than the next"]);
    let (again, _) = reviewed(&copy, &[]);
    assert_eq!(again.len(), reviewed(&agreement(), &[]).0.len());
    assert_eq!(notes(&again, "Highlight").len(), 2);
}

#[test]
fn an_answered_note_stays_and_the_others_are_replaced() {
    let mut file = Document::load_mem(&reviewed(&agreement(), &[]).0).unwrap();
    let page = file.get_pages()[&1];
    let list =
        file.get_dictionary_mut(page).unwrap().get_mut(b"Annots").unwrap().as_array_mut().unwrap();
    let reply = dictionary! { "Subtype" => "Text", "IRT" => list[0].clone(), "Contents" => Object::string_literal("No.") };
    let reply = file.add_object(reply);
    let list = file.get_dictionary_mut(page).unwrap().get_mut(b"Annots").unwrap();
    list.as_array_mut().unwrap().push(reply.into());
    let (again, _) = reviewed(&saved(file), &["--author", "Second"]);
    let authors: Vec<_> = notes(&again, "Highlight").iter().map(|(_, it)| text(it, "T")).collect();
    assert_eq!(authors, ["clausewise", "Second"]);
    assert_eq!(["Text", "Popup"].map(|kind| notes(&again, kind).len()), [1, 2]);
}

#[test]
fn a_signature_is_warned_of() {
    let mut file = Document::load_mem(&agreement()).unwrap();
    let range: Vec<Object> = vec![0.into(), 10.into(), 20.into(), 10.into()];
    file.add_object(dictionary! { "Type" => "Sig", "ByteRange" => range, "Contents" => Object::string_literal("0") });
    assert!(reviewed(&saved(file), &[]).1.stderr.contains("digitally signed"));
}

#[test]
fn packed_linearised_and_encrypted_files_are_marked() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.pdf");
    fs::write(&file, agreement()).unwrap();
    for flags in ["--object-streams=generate", "--linearize", "--encrypt  owner 256 --"] {
        let source =
            Command::new("qpdf").args(flags.split(' ')).arg(&file).arg("-").output().unwrap();
        let (copy, ran) = reviewed(&source.stdout, &[]);
        let notes = notes(&copy, "Highlight");
        assert!(notes.len() == 2 && text(&notes[0].1, "T") == "clausewise", "{flags}: {ran:?}");
    }
}
