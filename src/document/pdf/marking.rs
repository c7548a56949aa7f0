//! Appends highlights and notes to a PDF file, whose own bytes stay as they are.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lopdf::{Dictionary, Document, IncrementalDocument, Object, ObjectId, decode_text_string};
use rustc_hash::FxHashSet;

use super::extract::DAMAGED;
use super::highlight::Highlight;
use crate::document::content::Content;
use crate::document::marks::{self, Marked, Marks, Remarks, Seal};

/// In the trailer of our update: how long the file was without it.
const LENGTH_BEFORE: &str = "ClausewiseBase";

/// `content` is what was read from `source`, so the PDF crate has come through it once.
pub(crate) fn write(source: &[u8], content: &Content, marks: &Marks) -> Result<Marked, String> {
    if !marks.changes.is_empty() {
        return Err("a PDF file has no tracked changes".into());
    }
    let highlights = marks.comments.iter().map(|comment| Highlight::of(comment, content));
    let highlights = highlights.collect::<Option<Vec<_>>>();
    let highlights = highlights.ok_or("it has no word that a note could stand at")?;
    let update = AssertUnwindSafe(|| update(source, highlights, &marks.author).ok());
    catch_unwind(update).ok().flatten().ok_or_else(|| DAMAGED.into())
}

/// The notes of a file that has been read once.
pub(in crate::document) fn remarks(source: &[u8]) -> Option<Remarks> {
    let read = || {
        let (before, file) = without_our_update(source).ok()?;
        let is_as_we_wrote_it = before.as_ptr_range().end != source.as_ptr_range().end;
        let mut remarks = Remarks { is_as_we_wrote_it, ..Remarks::default() };
        for entry in file.get_pages().into_values().flat_map(|page| annotations(&file, page)) {
            let Ok(note) = file.dereference(&entry).and_then(|it| it.1.as_dict()) else { continue };
            let text = |key: &[u8]| {
                note.get_deref(key, &file).and_then(decode_text_string).unwrap_or_default()
            };
            let kind = note.get(b"Subtype").and_then(Object::as_name).unwrap_or_default();
            let kind = String::from_utf8_lossy(kind);
            if !["Link", "Popup", "Widget"].contains(&&*kind) {
                remarks.add_comment(format!("{kind} {}", text(b"T")), text(b"Contents"));
            }
        }
        Some(remarks)
    };
    catch_unwind(AssertUnwindSafe(read)).ok().flatten()
}

fn update(source: &[u8], mut new: Vec<Highlight<'_>>, author: &str) -> lopdf::Result<Marked> {
    let (source, file) = without_our_update(source)?;
    let (mut lists, mut outdated) = (BTreeMap::new(), 0);
    for (number, page) in file.get_pages() {
        let mut list = annotations(&file, page);
        let before = list.len();
        for (seal, top) in clear(&file, &mut list) {
            let is_same =
                |it: &Highlight<'_>| it.page == number && it.lines.last() == Some(&seal.line);
            let distance = |index: &usize| (new[*index].areas[0][3] - top).abs() as u32;
            match (0..new.len()).filter(|index| is_same(&new[*index])).min_by_key(distance) {
                Some(index) => drop(new.remove(index)),
                None => outdated += 1,
            }
        }
        if list.len() < before || new.iter().any(|it| it.page == number) {
            lists.insert(number, (page, list));
        }
    }
    let mut warnings = Vec::from_iter(marks::outdated(outdated));
    if lists.is_empty() {
        return Ok(Marked { bytes: source.to_vec(), comments: 0, warnings });
    }
    warnings.extend(is_signed(&file).then(|| SIGNED.to_owned()));
    let mut update = IncrementalDocument::create_from(source.to_vec(), file);
    for (number, (page, mut list)) in lists {
        update.opt_clone_object_to_new_document(page)?;
        for highlight in new.iter().filter(|it| it.page == number) {
            list.extend(highlight.add(&mut update.new_document, page, author).map(Object::from));
        }
        update.new_document.get_dictionary_mut(page)?.set("Annots", list);
    }
    update.new_document.version = update.get_prev_documents().version.clone();
    let trailer = &mut update.new_document.trailer;
    // These describe the table of the earlier update.
    for key in ["XRefStm", "DecodeParms"] {
        trailer.remove(key.as_bytes());
    }
    trailer.set(LENGTH_BEFORE, source.len() as i64);
    let mut bytes = Vec::new();
    update.save_to(&mut bytes)?;
    Ok(Marked { bytes, comments: new.len(), warnings })
}

const SIGNED: &str = "it is digitally signed; the signed version stays whole within the copy, \
    but a viewer will report the notes as a later change, or the signature as invalid; keep the original";

/// If nothing was saved on top of our update, it is cut off, so that no trace of its notes stays.
fn without_our_update(source: &[u8]) -> lopdf::Result<(&[u8], Document)> {
    // Offsets count from the mark, whatever stands before it.
    let source = &source[source.windows(5).position(|it| it == b"%PDF-").unwrap_or(0)..];
    let file = Document::load_mem(source)?;
    let length = file.trailer.get(LENGTH_BEFORE.as_bytes()).and_then(Object::as_i64).ok();
    let parts = length.and_then(|length| source.split_at_checked(length.try_into().ok()?));
    let is_only_ours = |update: &[u8]| {
        update.trim_ascii_start().starts_with(b"%PDF-")
            && update.windows(5).filter(|it| it == b"%%EOF").count() == 1
    };
    match parts {
        Some((before, update)) if !before.is_empty() && is_only_ours(update) => {
            Ok((before, Document::load_mem(before)?))
        }
        _ => Ok((source, file)),
    }
}

fn annotations(file: &Document, page: ObjectId) -> Vec<Object> {
    let list = file.get_dictionary(page).and_then(|page| page.get_deref(b"Annots", file));
    list.and_then(Object::as_array).cloned().unwrap_or_default()
}

/// Takes our notes out of a page's list. Gives those that stay because somebody has answered or
/// edited them, each with its top.
fn clear(file: &Document, list: &mut Vec<Object>) -> Vec<(Seal, f32)> {
    let note = |entry: &Object| file.dereference(entry).ok()?.1.as_dict().ok().cloned();
    let link = |note: &Dictionary, key: &[u8]| note.get(key).and_then(Object::as_reference).ok();
    let answered: FxHashSet<ObjectId> =
        list.iter().filter_map(|it| link(&note(it)?, b"IRT")).collect();
    let (mut kept, mut windows) = (Vec::new(), FxHashSet::default());
    list.retain(|entry| {
        let Some(note) = note(entry).filter(|it| !it.has(b"IRT") && !it.has(b"Parent")) else {
            return true;
        };
        let text = note.get_deref(b"Contents", file).and_then(decode_text_string);
        let Some(seal) = text.ok().and_then(|text| Seal::of(&text)) else { return true };
        if seal.is_intact && !entry.as_reference().is_ok_and(|id| answered.contains(&id)) {
            windows.extend(link(&note, b"Popup"));
            return false;
        }
        let area = note.get_deref(b"Rect", file).and_then(Object::as_array).ok();
        kept.push((seal, area.and_then(|area| area.get(3)?.as_float().ok()).unwrap_or(0.0)));
        true
    });
    list.retain(|entry| !entry.as_reference().is_ok_and(|id| windows.contains(&id)));
    kept
}

fn is_signed(file: &Document) -> bool {
    let is_a_signature = |it: &Dictionary| it.has(b"ByteRange") && it.has(b"Contents");
    let mut dictionaries = file.objects.values().filter_map(|object| object.as_dict().ok());
    dictionaries.any(|it| {
        is_a_signature(it) || it.get(b"V").and_then(Object::as_dict).is_ok_and(is_a_signature)
    })
}
