//! `import` and `accept`.

use std::fs;
use std::io::{Cursor, Write};

use serde_json::{Value, json};
use tempfile::TempDir;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::common::{Ran, run};

const FILED: &str = include_str!("../../fixtures/import/filed.txt");
const GERMAN: &str = include_str!("../../fixtures/import/vertrag.md");

struct Import {
    _folder: TempDir,
    out: String,
    ran: Ran,
}

fn import(name: &str, bytes: impl AsRef<[u8]>) -> Import {
    let folder = TempDir::new().unwrap();
    let [file, out] = [name, "out.json"].map(|name| folder.path().join(name).display().to_string());
    fs::write(&file, bytes).unwrap();
    Import { ran: run(["import", &file, "-o", &out]), _folder: folder, out }
}

impl Import {
    fn file(&self) -> Value {
        serde_json::from_slice(&fs::read(&self.out).expect(&self.ran.stderr)).unwrap()
    }

    fn each(&self, key: &str) -> Vec<String> {
        let text = |block: &Value| block[key].as_str().unwrap().to_owned();
        let file = self.file();
        let blocks = file["contract"].as_array().unwrap().iter();
        blocks.filter(|block| block["Read"].is_null()).map(text).collect()
    }

    fn best(&self, id: &str) -> Value {
        let block = self.each("ID").iter().position(|known| known == id).unwrap();
        self.file()["contract"][block]["Suggestions"][0].clone()
    }

    fn run(&self, command: &str, more: &[&str]) -> Ran {
        run([&[command, &self.out], more].concat())
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split(|sign: char| !sign.is_alphanumeric() && sign != '$')
        .filter(|w| !w.is_empty())
        .collect()
}

fn word_file(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        zip.start_file(format!("word/{name}.xml"), SimpleFileOptions::default()).unwrap();
        zip.write_all(xml.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn every_word_is_rendered_in_order_or_set_aside() {
    for (name, source) in [("a.txt", FILED), ("a.md", GERMAN)] {
        let imported = import(name, source);
        let mut aside = imported.file()["SetAside"].as_array().cloned().unwrap_or_default();
        let kept = source.lines().filter(|line| {
            let found = aside.iter().position(|one| one == line.trim());
            found.map(|index| aside.remove(index)).is_none()
        });
        let kept = kept.collect::<Vec<_>>().join("\n");
        assert_eq!(words(&imported.run("render", &[]).stdout), words(&kept));
        assert_eq!(aside.first(), None);
    }
}

#[test]
fn a_filed_agreement_gets_one_block_for_each_clause() {
    let imported = import("a.txt", FILED);
    let ids =
        "Title Contents Text I 1.1 1.2 1.3 II 2.1 2.2 2.2(a) 2.2(b) 2.3 2.4 Signatures Title-2 1";
    assert_eq!(imported.each("ID").join(" "), ids);
    assert!(imported.each("Text")[5].ends_with("this Agreement or any other document."));
    assert!(imported.ran.stderr.contains("18 lines"), "{}", imported.ran.stderr);
}

#[test]
fn suggestions_have_the_values_of_the_text() {
    let (filed, german) = (import("a.txt", FILED), import("a.md", GERMAN));
    for (imported, id, clause, set) in [
        (&filed, "1.1", "share-sale", json!({"company": "Lamp Works, Inc.", "total": "25000"})),
        (&filed, "1.2", "fixed-price", json!({"amount": "USD 1,500,000.00"})),
        (&filed, "1.3", "closing-after-conditions", json!({"period": "10 business days"})),
        (&filed, "2.1", "survival", json!({"period": "18 months"})),
        (&filed, "2.3", "governing-law", json!({"law": "New York"})),
        (&german, "1", "fixed-price", json!({"amount": "EUR 1,500,000.50"})),
        (&german, "2(1)", "survival", json!({"period": "18 months"})),
    ] {
        assert_eq!(imported.best(id), json!({"Clause": clause, "Set": set}));
    }
    assert_eq!(filed.best("2.4"), Value::Null);
}

#[test]
fn an_amount_is_read_whole_or_not_at_all() {
    let cases = [
        ("EUR 750,000", Some("EUR 750,000.00")),
        ("EUR 1.250.000,50", Some("EUR 1,250,000.50")),
        ("EUR 1 500 000", Some("EUR 1,500,000.00")),
        ("1\u{202f}500\u{202f}000,5 €", Some("EUR 1,500,000.50")),
        ("CHF 1'500'000", Some("CHF 1,500,000.00")),
        ("$2.5MM", Some("USD 2,500,000.00")),
        ("EUR 500k", Some("EUR 500,000.00")),
        ("TEUR 50", Some("EUR 50,000.00")),
        ("50 T€", Some("EUR 50,000.00")),
        ("EUR 500; (b) nothing else", Some("EUR 500.00")),
        ("one and a half million dollars", Some("USD 1,500,000.00")),
        ("EUR 1 50 000", None),
        ("CHF 1'50", None),
        ("EUR 5xy", None),
        ("$2 trillion", Some("USD 2,000,000,000,000.00")),
        ("$1.125 million", Some("USD 1,125,000.00")),
        ("EUR 1 to 2 million", None),
        ("a hundred and fifty thousand dollars", Some("USD 150,000.00")),
    ];
    assert_values("Cap\n\nThe aggregate liability of the Seller shall not exceed", &cases);
}

#[test]
fn a_period_is_read_whole_or_not_at_all() {
    let cases = [
        ("two (2) years and six (6) months", Some("30 months")),
        ("one and a half years", Some("18 months")),
        ("two and a half (2.5) years", Some("30 months")),
        ("2 weeks and 3 days", Some("17 days")),
        ("six months and ten days", None),
        ("one year and a half", None),
        ("1 1/2 years", Some("18 months")),
    ];
    assert_values("Survival\n\nThe warranties survive the Closing for", &cases);
}

fn assert_values(start: &str, cases: &[(&str, Option<&str>)]) {
    for (written, value) in cases {
        let best = import("a.txt", format!("1. {start} {written}.\n")).best("1");
        let found = best["Set"].as_object().expect(written).values().next();
        assert_eq!(found.and_then(Value::as_str), *value, "{written}");
    }
}

#[test]
fn a_german_citation_at_the_start_of_a_line_opens_no_clause() {
    for citation in ["§ 2 Abs. 2", "§ 2 Satz 1", "§ 2 Nr. 3", "§ 433 BGB", "§ 15 GmbHG"] {
        let first = format!("§ 1 Ort\nDer Ort ist Berlin. Es gilt\n{citation} entsprechend.");
        let imported = import("a.txt", format!("{first}\n\n§ 2 Absatzgebiet\nEs ist Bayern."));
        assert_eq!(imported.each("ID"), ["1", "2"], "{citation}");
        assert_eq!(words(&imported.each("Text")[0]), words(&first));
    }
}

#[test]
fn markdown_keeps_empty_cells_link_titles_and_products() {
    let source = "It is *now* 2*3*4, see [a](b.html \"Title\").\n\n| A | B |\n|-|-|\n| | 100 |\n";
    let imported = import("a.md", source);
    assert_eq!(imported.each("Text"), ["It is now 2*3*4, see a.\nA | B\n| 100"]);
    assert_eq!(imported.file()["SetAside"], json!(["b.html", "Title"]));
}

#[test]
fn short_clauses_that_state_an_amount_or_a_date_get_a_suggestion() {
    let preamble = "This Agreement is made as of May 2, 2027 by and between Ash Inc. (\"Buyer\") and \
        Elm Inc. (\"Seller\").\n\n";
    let english = "1. Sale\n\n1.1 The purchase price is EUR 750,000.\n\n\
        2. Closing. The Closing shall occur at the offices of Seller on June 1, 2027.";
    let german = "1. Kaufpreis\n\n(1) Der Käufer zahlt einen Kaufpreis von 2,5 Mio. Euro.\n\n\
        2. Vollzug\n\nDer Vollzug findet statt am 4. Januar 2027 in Berlin.";
    for (clauses, price) in [(english, "1.1"), (german, "1(1)")] {
        let imported = import("a.txt", format!("{preamble}{clauses}"));
        let best = ["Text", price, "2"].map(|id| imported.best(id)["Clause"].clone());
        assert_eq!(best, ["deal", "fixed-price", "closing"]);
    }
}

#[test]
fn a_suggestion_has_an_effect_only_once_accepted_and_keeps_the_wording() {
    let imported = import("a.txt", FILED);
    let (before, checked) = (imported.run("render", &[]).stdout, imported.run("check", &[]));
    assert!(checked.status == 0 && !checked.stdout.contains("check-violated"), "{checked:?}");
    assert!(imported.run("accept", &["1.2"]).stderr.contains("needs deal, which is assumed"));
    assert_eq!(imported.run("accept", &["2.2(a)"]).status, 0);
    assert_eq!(imported.run("accept", &["Text"]).status, 0);
    assert!(!imported.file().to_string().contains("StandIn"));
    assert!(imported.run("accept", &["2.4", "notices"]).stderr.contains("not from the text"));
    assert_eq!(imported.run("render", &[]).stdout, before);
    let report = imported.run("check", &[]).stdout;
    assert!(report.contains("The cap of USD 2,000,000") && report.contains("Clause 2.2 (a)"));
    let file = imported.file();
    assert_eq!(imported.run("accept", &["2.1", "--set", "period=soon ish"]).status, 2);
    assert_eq!(imported.file(), file);
}

fn numbered_word_file() -> Vec<u8> {
    let numbering = r#"<n><abstractNum abstractNumId="1">
        <lvl ilvl="0"><start val="1"/><numFmt val="upperRoman"/><lvlText val="Article %1"/></lvl>
        <lvl ilvl="1"><start val="1"/><pStyle val="S"/><isLgl/><lvlText val="%1.%2"/></lvl>
        <lvl ilvl="2"><start val="1"/><numFmt val="lowerLetter"/><lvlText val="(%3)"/></lvl>
        </abstractNum><num numId="1"><abstractNumId val="1"/></num><num numId="2">
        <abstractNumId val="1"/><lvlOverride ilvl="0"><startOverride val="4"/></lvlOverride></num></n>"#;
    let styles = r#"<s><style styleId="S"><pPr><numPr><numId val="1"/></numPr></pPr></style></s>"#;
    let document = r#"<document><body>
        <p><pPr><numPr><numId val="1"/></numPr></pPr><r><t>Sale</t></r></p>
        <p><pPr><pStyle val="S"/><rPr><del/></rPr></pPr><r><t>It is </t></r><del><r><delText>not </delText></r></del></p>
        <p><pPr><pStyle val="S"/></pPr><ins><r><t>sold</t></r></ins><moveFrom><r><t>gone</t></r></moveFrom>
        <r><footnoteReference id="2"/><t> under </t><fldChar fldCharType="begin"/><instrText>REF x</instrText>
        <fldChar fldCharType="separate"/><t>4.1</t><fldChar fldCharType="end"/></r></p>
        <p><pPr><numPr><ilvl val="2"/><numId val="1"/></numPr></pPr><sdt><sdtContent><hyperlink><r><t>for cash</t></r></hyperlink></sdtContent></sdt>
        <AlternateContent><Choice><txbxContent><p><r><t>Box</t></r></p></txbxContent></Choice><Fallback><t>Box</t></Fallback></AlternateContent></p>
        <tbl><tr><tc><p><r><t>Eva</t></r></p></tc><tc><p><r><t>5</t></r></p></tc></tr></tbl>
        <p><pPr><numPr><numId val="2"/></numPr></pPr><r><t>End</t></r></p>
        <p><pPr><pStyle val="S"/></pPr><r><t>It is over.</t></r></p></body></document>"#;
    let notes = r#"<f><footnote id="2"><p><r><t>As seen.</t></r></p></footnote></f>"#;
    word_file(&[
        ("document", document),
        ("numbering", numbering),
        ("styles", styles),
        ("footnotes", notes),
    ])
}

#[test]
fn a_word_file_is_read_as_word_shows_it_with_changes_accepted() {
    let imported = import("a.docx", numbered_word_file());
    let texts = [
        "Article I Sale",
        "1.1 It is sold under 4.1\nAs seen.",
        "(a) for cash\nBox\nEva | 5",
        "Article IV End",
        "4.1 It is over.",
    ];
    assert_eq!(imported.each("Text"), texts);
    assert_eq!(words(&imported.run("render", &[]).stdout), words(&texts.join(" ")));
}

#[test]
fn other_files_are_refused_and_nothing_is_overwritten() {
    let document = |xml: &str| word_file(&[("document", xml)]);
    for (bytes, cause) in [
        (b"%PDF-1.7".to_vec(), "a damaged PDF file"),
        (b"\xd0\xcf\x11\xe0".to_vec(), "old Office format"),
        (b"\x89PNG\0\0\x01\x02".to_vec(), "a picture"),
        (b"\x7fELF\0\0\x01\x02".to_vec(), "neither text nor"),
        (b" \n".to_vec(), "no text"),
        (word_file(&[("other", "")]), "no Word document"),
        (document("<!DOCTYPE d [<!ENTITY a 'b'>]><d>&a;</d>"), "document type"),
        (document(&"<p>".repeat(50_000)), "nested deeper"),
        (document(&" ".repeat((32 << 20) + 1)), "limit of 32 MiB"),
    ] {
        let Import { ran, out, _folder } = import("a.txt", bytes);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{cause}: {ran:?}");
        assert!(!fs::exists(out).unwrap());
    }
    let imported = import("a.md", GERMAN);
    let file = imported.file();
    assert_eq!(run(["import", "tests/fixtures/import/filed.txt", "-o", &imported.out]).status, 2);
    assert_eq!(imported.file(), file);
}

#[test]
fn mutated_files_are_imported_or_refused() {
    let mut random = fastrand::Rng::with_seed(6);
    for (name, source) in
        [("a.txt", FILED.into()), ("a.md", GERMAN.into()), ("a.docx", numbered_word_file())]
    {
        for _ in 0..4 {
            let mut bytes: Vec<u8> = Vec::clone(&source);
            (0..9).for_each(|_| {
                bytes.swap(random.usize(..source.len()), random.usize(..source.len()))
            });
            let ran = import(name, bytes).ran;
            assert!(matches!(ran.status, 0 | 2), "{ran:?}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_named() {
    let imported = import("a.txt", b"\xa7 1 K\xe4ufer\r\n");
    assert_eq!(imported.each("Text"), ["§ 1 Käufer"]);
    assert!(imported.ran.stderr.contains("Windows-1252"));
}

#[test]
fn a_part_of_the_price_that_has_no_logic_yet_is_no_error() {
    let text = "STOCK PURCHASE AGREEMENT\n\nThis Agreement is dated March 3, 2031 and is made between \
        Ash Holdings, Inc. (the \"Seller\") and Elm Partners LLC (the \"Buyer\").\n\n\
        1. Price. The purchase price for the shares is $900,000 (the \"Purchase Price\").\n\n\
        2. Escrow. The Buyer shall pay $90,000 (the \"Escrow Amount\") to the escrow agent.\n";
    let draft = crate::dealt::Draft::of(text);
    let file = draft.beside("deal.json");
    assert_eq!(draft.run("import", &["-o", &file]).status, 0);
    for words in [&["2", "escrow", "--set", "agent=Bank"][..], &["1", "fixed-price"]] {
        let accepted = run([&["accept", &file], words].concat());
        assert_eq!(accepted.status, 0, "{accepted:#?}");
    }
    let checked = run(["check", &file]);
    assert!(
        checked.stdout.contains("warning[check-violated]: The parts of the price"),
        "{checked:#?}"
    );
    assert_eq!(checked.status, 0);
}

const SIDES: &str = "SHARE PURCHASE AGREEMENT

This Agreement is dated 1 March 2027, between Ash Ltd (the \"Seller\") and Elm Ltd (the \"Buyer\").

1. Business Day. \"Business Day\" means a day other than a Saturday, a Sunday or a public holiday in PLACE.

2. Sale. The Seller sells and transfers all 100 shares in Oak Ltd to the Buyer for a purchase price of $900,000.

3. Warranties of the Buyer

3.1 Authority. It is duly organized and validly existing and has the power and authority to enter into this Agreement.

4. Warranties of the Seller

4.1 Authority. It is duly organized and validly existing and has the power and authority to enter into this Agreement.
";

#[test]
fn the_calendar_is_that_of_the_text_or_is_asked_for() {
    for (place, calendar) in
        [("Boston", "US"), ("Munich, Germany", "DE-BY"), ("Sachsen-Anhalt", "DE-ST")]
    {
        assert_eq!(
            import("a.txt", SIDES.replace("PLACE", place)).best("1")["Set"]["calendar"],
            calendar
        );
    }
    for place in ["Paris", "London or New York"] {
        let ran = import("a.txt", SIDES.replace("PLACE", place)).run("accept", &["1"]);
        assert!(ran.status == 2 && ran.stderr.contains("set `calendar`"), "{ran:#?}");
    }
}

#[test]
fn the_buyers_warranty_is_not_the_sellers_and_a_block_keeps_its_number() {
    let imported = import("a.txt", SIDES);
    assert_eq!(imported.best("4.1")["Clause"], "authority-warranty");
    assert_ne!(imported.best("3.1")["Clause"], "authority-warranty");
    for clause in [&["2", "share-sale", "--set", "company=Oak Ltd"][..], &["2", "fixed-price"]] {
        let ran = imported.run("accept", clause);
        assert_eq!(ran.status, 0, "{ran:#?}");
    }
}
