//! Text as a PDF file.

use lopdf::{Document, Object, Stream, dictionary};

/// Each page is its lines, in ASCII. A page without any is a picture, as a scan is.
pub fn file(pages: &[&[&str]]) -> Vec<u8> {
    let mut document = Document::with_version("1.5");
    let tree = document.new_object_id();
    let font = dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => "Helvetica", "Encoding" => "WinAnsiEncoding" };
    let picture = dictionary! { "Subtype" => "Image", "Width" => 1, "Height" => 1, "ColorSpace" => "DeviceGray", "BitsPerComponent" => 8 };
    let (font, picture) =
        (document.add_object(font), document.add_object(Stream::new(picture, vec![128])));
    let resources = dictionary! { "Font" => dictionary! { "F" => font }, "XObject" => dictionary! { "P" => picture } };
    let mut kids = Vec::new();
    for lines in pages {
        let shown =
            |line: &&str| format!("({}) Tj T*\n", line.replace('(', "\\(").replace(')', "\\)"));
        let drawn = match lines {
            [] => "612 0 0 792 0 0 cm /P Do".into(),
            _ => format!(
                "BT /F 10 Tf 12 TL 72 720 Td\n{}ET",
                String::from_iter(lines.iter().map(shown))
            ),
        };
        let contents = document.add_object(Stream::new(dictionary! {}, drawn.into()));
        let page = dictionary! { "Type" => "Page", "Parent" => tree, "Contents" => contents };
        kids.push(Object::from(document.add_object(page)));
    }
    let paper = Vec::from([0, 0, 612, 792].map(Object::from));
    let count = kids.len() as i64;
    document.set_object(tree, dictionary! { "Type" => "Pages", "Count" => count, "Kids" => kids, "MediaBox" => paper, "Resources" => resources });
    let root = document.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    document.trailer.set("Root", root);
    document.compress();
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).expect("writing to memory");
    bytes
}
