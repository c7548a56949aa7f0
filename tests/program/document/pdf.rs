//! The program outlives whatever a PDF does to the crate that reads it.

use std::io::Write;
use std::process::Stdio;

use lopdf::{Document, Object, Stream, dictionary};

use crate::common::{self, Ran};

/// One page, which inherits from its parent; or from itself, which never ends.
fn pdf(drawn: Vec<u8>, is_its_own_parent: bool) -> Vec<u8> {
    let mut document = Document::with_version("1.5");
    let (tree, page) = (document.new_object_id(), document.new_object_id());
    let mut contents = Stream::new(dictionary! {}, drawn);
    contents.compress().unwrap();
    let (contents, parent) =
        (document.add_object(contents), if is_its_own_parent { page } else { tree });
    let font = dictionary! { "Subtype" => "Type1", "BaseFont" => "Helvetica" };
    let resources = dictionary! { "Font" => dictionary! { "F" => font } };
    document.set_object(
        page,
        dictionary! { "Type" => "Page", "Parent" => parent, "Contents" => contents },
    );
    document.set_object(tree, dictionary! { "Type" => "Pages", "Count" => 1, "Kids" => vec![Object::from(page)], "Resources" => resources });
    let root = document.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    document.trailer.set("Root", root);
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

fn import(bytes: &[u8]) -> Ran {
    common::finish(common::command().args(["import", "-"]), bytes)
}

#[test]
fn a_pdf_is_imported() {
    let ran =
        import(&pdf(b"BT /F 10 Tf 50 700 Td (1. Sale. The mill is sold.) Tj ET".into(), false));
    assert!(ran.status == 0 && ran.stdout.contains("The mill is sold."), "{ran:?}");
}

#[test]
fn an_endless_loop_is_ended() {
    let ran = import(&pdf(Vec::new(), true));
    assert!(ran.status == 2 && ran.stderr.contains("takes too long"), "{ran:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_file_cannot_take_all_the_memory() {
    let ran =
        import(&pdf([b"BT /F 1 Tf (", &b"a".repeat(8 << 20)[..], b") Tj ET"].concat(), false));
    assert!(ran.status == 2 && ran.stderr.contains("too much memory"), "{ran:?}");
}

#[test]
fn the_child_ends_when_its_parent_is_gone() {
    let bytes = pdf(Vec::new(), true);
    let mut child = common::command().arg("extract-pdf").stdin(Stdio::piped()).spawn().unwrap();
    let request = [&(bytes.len() as u64).to_le_bytes()[..], &bytes].concat();
    child.stdin.take().unwrap().write_all(&request).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn an_import_names_the_pages_that_were_not_read() {
    let one = b"BT /F 10 Tf 50 700 Td (1. Sale. The mill is sold.) Tj ET".into();
    let mut document = Document::load_mem(&pdf(one, false)).unwrap();
    let mut page = document.get_dictionary(document.get_pages()[&1]).unwrap().clone();
    page.set("Contents", document.add_object(Stream::new(dictionary! {}, b"/Lost Do".into())));
    let tree = page.get(b"Parent").unwrap().as_reference().unwrap();
    let page = document.add_object(page);
    let tree = document.get_dictionary_mut(tree).unwrap();
    tree.set("Count", 2);
    tree.get_mut(b"Kids").unwrap().as_array_mut().unwrap().push(page.into());
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    let ran = import(&bytes);
    assert!(ran.status == 0 && ran.stderr.contains("Page 2 was not read"), "{ran:?}");
}
