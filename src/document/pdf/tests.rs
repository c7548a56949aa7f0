use lopdf::{
    Document, EncryptionState, EncryptionVersion, Object, Permissions, Stream, dictionary,
};

use super::read;
use crate::document::content::Origin;
use crate::document::flow::samples::{assert_well_formed, bold, origins, seeds, shown};
use crate::document::layout::samples::sample;

const PICTURE: &str = "q 600 0 0 800 0 0 cm /Picture Do Q";

/// In fonts of fixed width that are not embedded: at size 10, a letter is 6 points wide.
fn document(pages: &[impl AsRef<str>]) -> Document {
    let mut document = Document::with_version("1.5");
    let font =
        |name: &str| dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => name };
    let picture = document.add_object(Stream::new(dictionary! { "Subtype" => "Image" }, vec![0]));
    let unknown = dictionary! { "Subtype" => "Type0", "Encoding" => "Identity-H" };
    let resources = dictionary! {
        "Font" => dictionary! { "Plain" => font("Courier"), "Bold" => font("Courier-Bold"), "Unknown" => unknown },
        "XObject" => dictionary! { "Picture" => picture },
    };
    let tree = document.new_object_id();
    let page =
        |drawn: &str| {
            let contents = document.add_object(Stream::new(dictionary! {}, drawn.into()));
            Object::from(document.add_object(
                dictionary! { "Type" => "Page", "Parent" => tree, "Contents" => contents },
            ))
        };
    let kids: Vec<Object> = pages.iter().map(AsRef::as_ref).map(page).collect();
    let paper: Vec<Object> = [0, 0, 800, 800].map(Object::from).into();
    let pages = dictionary! { "Type" => "Pages", "Count" => kids.len() as i64, "Kids" => kids, "Resources" => resources, "MediaBox" => paper };
    document.objects.insert(tree, pages.into());
    let root = document.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
    document.trailer.set("Root", root);
    document.trailer.set("ID", vec![Object::string_literal("one"); 2]);
    document
}

fn saved(mut document: Document) -> Vec<u8> {
    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

fn pdf(pages: &[impl AsRef<str>]) -> Vec<u8> {
    saved(document(pages))
}

fn styled(font: &str, size: usize, [x, y]: [usize; 2], text: &str) -> String {
    let text = text.replace('(', "\\(").replace(')', "\\)");
    format!("BT /{font} {size} Tf {x} {y} Td ({text}) Tj ET\n")
}

fn at(column: usize, line: usize, text: &str) -> String {
    styled("Plain", 10, [50 + 6 * column, 750 - 12 * line], text)
}

#[test]
fn words_are_read_by_position_and_keep_their_boxes() {
    for mut random in seeds().take(25) {
        let sample = sample(&mut random);
        let drawn = |page: &Vec<String>| {
            let mut lines: Vec<String> =
                page.iter().enumerate().map(|(line, text)| at(0, line, text)).collect();
            random.shuffle(&mut lines);
            lines.concat()
        };
        let content = read(&pdf(&sample.pages.iter().map(drawn).collect::<Vec<_>>())).unwrap();
        assert_eq!(shown(&content), sample.paragraphs);
        for (sign, origin) in origins(&content) {
            let Origin::Page { page, area: [left, bottom, right, _] } = origin else {
                panic!("{origin:?}")
            };
            let line = &sample.pages[page as usize - 1][((750.0 - bottom) / 12.0) as usize];
            let [start, end] = [left, right].map(|x| ((x - 50.0) / 6.0).round() as usize);
            assert!(line[start..end].contains(sign) && !line[start..end].contains(' '));
        }
    }
}

#[test]
fn footnotes_struck_words_and_watermarks_stay_out_of_the_sentence() {
    let first = [
        styled("Bold", 10, [50, 750], "Price."),
        at(7, 0, "The price is nine ten pounds,"),
        "170 752.5 24 0.6 re f\n".into(),
        styled("Plain", 6, [266, 754], "1"),
        at(38, 0, "which the Purchaser"),
        at(0, 1, "shall pay on the day on which the keys are handed to the"),
        styled("Plain", 5, [50, 103], "1"),
        styled("Plain", 8, [58, 100], "To be agreed."),
        "BT /Plain 40 Tf .7 .7 -.7 .7 200 300 Tm (DRAFT) Tj ET".into(),
    ];
    let content = read(&pdf(&[first.concat(), at(0, 0, "Notary.")])).unwrap();
    let sentence = "Price. The price is ten pounds, which the Purchaser shall pay on the day on \
        which the keys are handed to the Notary.";
    assert_eq!(shown(&content), [sentence, "Note: To be agreed."]);
    assert_eq!(bold(&content), ["Price."]);
    assert_eq!(content.set_aside, ["DRAFT", "nine"]);
}

#[test]
fn a_turned_page_and_the_invisible_text_of_a_scan_are_read() {
    let line = "The Vendor sells the mill, with all of its wheels, to the";
    let lines: String = (0..6).map(|number| at(0, number, line)).collect();
    let turns = ["0 1 -1 0 800 0", "-1 0 0 -1 800 800", "0 -1 1 0 0 800"];
    let pages = turns.map(|turn| format!("{turn} cm {lines}"));
    for page in pages.into_iter().chain([format!("{PICTURE} 3 Tr {lines}")]) {
        let content = read(&pdf(&[page])).unwrap();
        assert_eq!((shown(&content), content.unread_pages), (vec![[line; 6].join(" ")], vec![]));
    }
}

#[test]
fn pages_that_are_not_read_are_named() {
    let unknown = "BT /Unknown 10 Tf 50 700 Td <00030004000500060007> Tj ET";
    let content =
        read(&pdf(&[&at(0, 0, "It is sold."), PICTURE, "", unknown, "/Lost Do"])).unwrap();
    assert_eq!((content.pages, content.unread_pages), (Some(5), vec![2, 4, 5]));
    let stamped = format!("{PICTURE} {}", at(0, 0, "Received"));
    assert!(read(&pdf(&[PICTURE, &stamped])).unwrap_err().contains("OCR"));
}

#[test]
fn an_encrypted_file_opens_only_if_it_needs_no_password() {
    let encrypted = |user_password| {
        let mut document = document(&[at(0, 0, "It is sold.")]);
        let version = EncryptionVersion::V2 {
            document: &document,
            owner_password: "owner",
            user_password,
            key_length: 128,
            permissions: Permissions::PRINTABLE,
        };
        let state = EncryptionState::try_from(version).unwrap();
        document.encrypt(&state).unwrap();
        read(&saved(document))
    };
    assert_eq!(encrypted("").unwrap().text, "It is sold.\n");
    assert!(encrypted("secret").unwrap_err().contains("without its password"));
}

#[test]
fn a_mutated_file_is_read_or_refused() {
    for mut random in seeds() {
        let word = |_| {
            let text = [
                "1",
                "2.1",
                "(a)",
                "the mill and all of the wheels of the",
                "Sale.",
                "Commented [",
                "-",
            ][random.usize(..7)];
            styled(
                ["Plain", "Bold"][random.usize(..2)],
                [5, 8, 10, 10][random.usize(..4)],
                [random.usize(..600), random.usize(600..700)],
                text,
            )
        };
        let words: Vec<String> = (0..40).map(word).collect();
        let mut bytes = pdf(&words.chunks(20).map(<[String]>::concat).collect::<Vec<_>>());
        for _ in 0..random.usize(..6) {
            let at = random.usize(..bytes.len());
            bytes[at] = *random.choice(b"019-. /<([\xff").unwrap();
        }
        read(&bytes).iter().for_each(assert_well_formed);
    }
}
