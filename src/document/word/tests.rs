use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::counters::formatted;
use super::read;
use crate::document::content::{Content, Origin, Target};
use crate::document::flow::samples::*;

fn file(parts: &[(&str, &str)]) -> Result<Content, String> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, xml) in parts {
        zip.start_file(format!("word/{name}.xml"), stored).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    read(&zip.finish().unwrap().into_inner())
}

fn document(body: &str) -> String {
    format!("<document><body>{body}</body></document>")
}

fn sample(name: &str) -> Content {
    read(&std::fs::read(format!("tests/fixtures/word/{name}.docx")).unwrap()).unwrap()
}

fn fields(content: &Content) -> Vec<(&str, Option<usize>)> {
    let paragraph = |target: &Target| match target {
        Target::NumberAt(position) => Some(content.paragraph_at(*position)),
        Target::Lost => None,
    };
    content
        .fields
        .iter()
        .map(|field| (&content.text[field.span.clone()], paragraph(&field.target)))
        .collect()
}

#[test]
fn samples_are_read_as_word_shows_them() {
    let price = "1. Price. The Buyer shall pay the purchase price for the Shares of USD 500,000";
    for (name, expected) in [
        (
            "page-number",
            "1. Survival. The warranties of the Seller survive the Closing for eighteen months after the Closing Date and then expire.",
        ),
        ("strike", &format!("{price}.")),
        ("hidden-style", &format!("{price}.")),
        ("superscript", &format!("{price} at Closing.")),
        ("checkbox", "1. Escrow. ☒ applies ☐ does not apply"),
        (
            "table-three-cells",
            "1. SALE.|The Seller sells the Shares to the Buyer.|2. PRICE.|(a) The price is USD 500.",
        ),
        (
            "table-auto-number",
            "[1.] Price|Translation: [1.] Kaufpreis|[1.1] The price is EUR 500.|Translation: [1.1] Der Kaufpreis beträgt EUR 500.",
        ),
        (
            "linebreak",
            "1. Price. The price is due as in Section 2.1 Payment Terms.|2. Payment.|2.1 Payment Terms. Cash.",
        ),
        ("section-break-numbered", "[1.] Sale. The Seller sells.|[2.] Price. The Buyer pays."),
        ("listnum", "[1.] Sale. The Seller shall (a) sell and (b) transfer."),
        ("ordinal", "[1st] Sale. The Seller sells.|[2nd] Price. The Buyer pays."),
        ("dropcap", "The Seller sells."),
    ] {
        assert_eq!(shown(&sample(name)).join("|"), expected, "{name}");
    }
}

#[test]
fn references_know_their_paragraphs() {
    assert_eq!(
        fields(&sample("ref-stale")),
        [("1", Some(1)), ("Error! Reference source not found.", None)]
    );
    let body = r#"<p><r><t>One.</t></r></p><bookmarkStart name="A"/><p><r><t>See </t></r>
        <fldSimple instr="REF a \w"><r><t>2.</t></r><r><t>1 </t></r></fldSimple>
        <fldSimple instr="REF a \h"><r><t>Price</t></r></fldSimple></p>"#;
    assert_eq!(fields(&file(&[("document", &document(body))]).unwrap()), [("2.1", Some(1))]);
}

#[test]
fn counts_are_worded_at_any_size() {
    for (count, format, is_german, expected) in [
        (112, "ordinal", false, "112th"),
        (23, "ordinal", false, "23rd"),
        (1_042, "cardinalText", false, "One thousand forty-two"),
        (32, "ordinalText", false, "Thirty-second"),
        (12, "ordinalText", false, "Twelfth"),
        (90, "ordinalText", false, "Ninetieth"),
        (101, "cardinalText", true, "Einhunderteins"),
        (21, "ordinalText", true, "Einundzwanzigste"),
        (3, "ordinalText", true, "Dritte"),
        (28, "lowerLetter", false, "bb"),
        (6, "chicago", false, "††"),
    ] {
        assert_eq!(formatted(count, format, is_german).unwrap(), expected);
    }
}

#[test]
fn styles_strike_and_hide_until_they_are_turned_off() {
    let styles = r#"<s><style styleId="Old"><rPr><strike/></rPr></style><style styleId="Older"><basedOn val="Old"/></style>
        <style styleId="Strong"><rPr><b/></rPr></style></s>"#;
    let body = r#"<p><pPr><pStyle val="Older"/></pPr><r><t>Gone </t></r><r><rPr><strike val="false"/></rPr><t>Kept </t></r>
        <r><rPr><rStyle val="Old"/></rPr><t>twice.</t></r></p>
        <p><pPr><rPr><vanish/></rPr></pPr><r><rPr><rStyle val="Strong"/></rPr><t>Price. </t></r></p><p><r><t>It is 5.</t></r></p>"#;
    let content = file(&[("document", &document(body)), ("styles", styles)]).unwrap();
    assert_eq!(shown(&content), ["Kept twice.", "Price. It is 5."]);
    assert_eq!(bold(&content), ["Price."]);
    assert_eq!(content.set_aside, ["Gone"]);
}

#[test]
fn contents_notes_and_tabs() {
    let body = r#"<p><r><fldChar fldCharType="begin"/><instrText>TOC \o</instrText><fldChar fldCharType="separate"/>
        <t>1.</t><tab/><t>Sale</t><tab/><t>2</t></r></p><p><r><fldChar fldCharType="end"/>
        <t>1.</t><tab/><t>Sale.</t><tab/><t>It is 5</t><footnoteReference id="2"/><t> in all.</t></r></p>
        <p><r><t>Price</t><tab/><tab/><t>2.1</t></r></p>"#;
    let notes = r#"<f><footnote id="2"><p><r><footnoteRef/><t> Net.</t></r></p></footnote></f>"#;
    let content = file(&[("document", &document(body)), ("footnotes", notes)]).unwrap();
    assert_eq!(
        shown(&content),
        ["Entry: 1.\tSale\t2", "1. Sale. It is 5 in all.", "Note: Net.", "Price\t2.1"]
    );
}

const PIECES: &str = r#"<r><t>Käufer </t></r>¦<r><t>  pays&#173; the &amp; x</t></r>¦<r><t>7</t></r>¦<r><t>(a)	b-</t></r>¦<r><tab/></r>¦<r><br/></r>¦<r><br type="page"/></r>¦</p><p>¦</p><p>¦<r><rPr><b/></rPr><t> 1. </t></r>¦<r><rPr><strike/></rPr><t>old</t></r>¦<r><rPr><vertAlign val="superscript"/></rPr><t>th</t></r>¦<del><r><t>no</t></r></del>¦<fldChar fldCharType="begin"/>¦<instrText>REF a \r</instrText>¦<fldChar fldCharType="separate"/>¦<fldChar fldCharType="end"/>¦<bookmarkStart name="a"/>¦<txbxContent><p><r><t>Box</t></r></p></txbxContent>¦</p><tbl><tr><tc><p><r><t>$ </t></r></p></tc><tc><p><r><t> 5</t></r></p></tc></tr></tbl><p>"#;

#[test]
fn each_character_has_its_place() {
    for mut random in seeds() {
        let xml = document(&format!("<p>{}</p>", jumble(&mut random, PIECES)));
        let content = file(&[("document", &xml)]).unwrap();
        let tree = roxmltree::Document::parse(&xml).unwrap();
        for (sign, origin) in origins(&content) {
            let Origin::Word { element, character, .. } = origin else { panic!("{sign} in {xml}") };
            let element = tree.descendants().find(|node| node.range().start == element as usize);
            assert_eq!(
                element.unwrap().text().unwrap().chars().nth(character as usize),
                Some(sign),
                "{xml}"
            );
        }
        assert_well_formed(&content);
        file(&[("document", &mutated(&mut random, &xml))]).iter().for_each(assert_well_formed);
    }
}

#[test]
fn oversized_files_are_refused() {
    let attributes: String = (0..300).map(|index| format!(" a{index}=''")).collect();
    for (body, cause) in
        [("<p/>".repeat(2_000_001), "tags"), (format!("<p{attributes}/>"), "attributes")]
    {
        assert!(file(&[("document", &document(&body))]).unwrap_err().contains(cause));
    }
}
