//! `clausewise render`: the wording, the outline, and each format as its real reader sees it.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::process::Command;

use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

use crate::common::{self, BAKERY, PROGRAM, REPAIRED, Ran, command, finish, run};

const HOSTILE: &str =
    "A <script>alert(\"x\")</script> &amp; 'q' *a* _b_ `c` [d](e) ![f](g) ~~h~~ | \\ ]]> #";

fn render(blocks: &Value, arguments: &[&str]) -> Ran {
    let contract = serde_json::to_string_pretty(&json!({"contract": blocks})).unwrap();
    finish(command().args(["render", "-"]).args(arguments), contract.as_bytes())
}

/// The paragraphs of the Markdown, with headings marked and the escapes removed.
fn paragraphs(blocks: &Value, language: &str) -> Vec<String> {
    let ran = render(blocks, &["--format", "markdown", "--lang", language]);
    assert!(ran.status == 0 && !ran.stderr.contains("left out"), "{ran:#?}");
    let lines = ran.stdout.lines().filter(|line| !line.is_empty());
    lines.map(|line| line.replace("**", "").replace('\\', "")).collect()
}

fn part(docx: &Path, name: &str) -> String {
    let mut zip = zip::ZipArchive::new(File::open(docx).unwrap()).unwrap();
    let mut xml = String::new();
    zip.by_name(name).unwrap().read_to_string(&mut xml).unwrap();
    xml
}

fn words_in(node: roxmltree::Node) -> String {
    node.descendants().filter(roxmltree::Node::is_text).filter_map(|text| text.text()).collect()
}

/// Each comment, after the paragraph that it stands on.
fn comments(docx: &Path) -> Vec<(String, String)> {
    let texts = ["word/document.xml", "word/comments.xml"].map(|name| part(docx, name));
    let [body, comments] = [0, 1].map(|index| roxmltree::Document::parse(&texts[index]).unwrap());
    let id = |node: roxmltree::Node| node.attributes().next().unwrap().value().to_owned();
    let anchored = |comment| {
        let mut starts = body.descendants().filter(|node| node.has_tag_name("commentRangeStart"));
        let start = starts.find(|start| id(*start) == id(comment)).unwrap();
        (words_in(start.parent().unwrap()), words_in(comment))
    };
    comments.root_element().children().map(anchored).collect()
}

#[test]
fn the_bakery_is_complete_in_both_languages() {
    for language in ["en", "de"] {
        let ran = run(["render", BAKERY, "--lang", language]);
        assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
        common::assert_matches_file(
            format!("tests/expected/prose/bakery-{language}.txt"),
            &ran.stdout,
        );
        assert_eq!(run(["render", REPAIRED, "--lang", language]).stderr, "");
    }
}

#[test]
fn a_value_fits_the_words_around_it() {
    let english = [
        ("within $c.DueDate days", "within 28 days"),
        ("within $c.DueDate business days", "within 28 business days"),
        ("within $c.DueDate of notice", "within 28 days of notice"),
        ("due $c.DueDate .", "due 28 days after the claim arises."),
        ("by $c.DueDate", "by the 28th day after the claim arises"),
        ("expires $c.Limitation", "expires 1 day after the due date"),
        ("due $w.DueDate", "due on day 10"),
        ("on day $w.DueDate", "on day 10"),
        ("until $w.Limitation", "until the 30th day after the closing day"),
        ("EUR $fee in $year", "EUR 1,234.50 in 2027"),
        ("EUR $year", "EUR 2,027"),
        ("EUR $c.Compensation", "EUR ((2,027 minus made) divided by (2 times 1,234.5))"),
        ("if $w.Performance", "if made is at least 5"),
        ("the $w and $c", "the warranty and the compensation"),
        ("$p pays $$5 or $500", "[p] pays $5 or $500"),
        ("due $bare.DueDate", "due [bare.DueDate]"),
    ];
    let german = [
        ("binnen $c.DueDate Werktagen", "binnen 28 Werktagen"),
        ("innerhalb von $c.DueDate nach Anzeige", "innerhalb von 28 Tagen nach Anzeige"),
        ("fällig $c.DueDate", "fällig 28 Tage nach Entstehung des Anspruchs"),
        ("am $c.DueDate", "am 28. Tag nach Entstehung des Anspruchs"),
        ("verjährt $w.Limitation", "verjährt 30 Tage nach dem Vollzugstag"),
        ("$fee €", "1.234,50 €"),
        ("Betrag: $c.Compensation", "Betrag: (2.027 minus made) geteilt durch (2 mal 1.234,5)"),
        ("aus $w für $c", "aus der Garantie für den Schadensersatz"),
    ];
    let texts = |rows: &[(&str, &str)]| rows.iter().map(|row| row.0).collect::<Vec<_>>().join("\n");
    let blocks = json!([{
        "ID": "A", "Text": texts(&english), "Text-DE": texts(&german),
        "Object": ["spa:SPA", "w:WarrantyClaim", "c:CompensationClaim", "bare:Claim", "p:Person",
            "fee:Real", "year:Integer", "made:Integer"],
        "Assignment": ["fee=1234.5", "year=2027", "w.WarrantyCondition=made>=5", "w.DueDate=10",
            "w.Limitation=spa.Closing+30", "c.Trigger=$w", "c.DueDate=+28", "c.Limitation=+1",
            "c.Compensation=(year-made)/(2*fee)"],
    }]);
    assert_eq!(paragraphs(&blocks, "en"), english.map(|row| row.1));
    assert_eq!(paragraphs(&blocks, "de"), german.map(|row| row.1));
}

#[test]
fn numbers_and_headings_come_from_the_outline_and_stand_once() {
    let blocks = json!([
        {"ID": 1, "Text": "Share deal"},
        {"ID": 2, "Text": "Section $c Price.", "Object": "c:Clause1", "Assignment": "c.Item=1"},
        {"ID": 3, "Text": "($c ) It is paid.", "Object": "c:Clause2", "Assignment": "c.Item=1.1"},
        {"ID": 4, "Text": "a) in cash"},
        {"ID": 5, "Text": "1.2 It is final.", "Object": "c:Clause2", "Assignment": "c.Item=1.2"},
        {"ID": 6, "Text": "It is net.", "Object": "c:Clause2"},
        {"ID": 7, "Text": "2 shares are sold.", "Object": "c:Clause1"},
        {"ID": 8, "Text": "Inserted.", "Object": "c:Clause1"},
        {"ID": 9, "Text": "$h. See $item and $6_c .", "Object": ["c:Clause1", "h:Head2", "item:$Block"],
            "Assignment": ["c.Item=3", "h=Notes", "item=$4"]},
        {"ID": 10, "Text": "7. Written by hand.", "Object": "c:Clause1"},
        {"ID": 11, "Text": "1.5 million is paid.", "Object": "c:Clause1"},
    ]);
    let expected = [
        "# Share deal",
        "## Section 1 Price",
        "(1.1) It is paid.",
        "a) in cash",
        "1.2 It is final.",
        "1.3 It is net.",
        "2 2 shares are sold.",
        "2a Inserted.",
        "## 3 Notes",
        "See 1.1 a) and 1.3.",
        "7. Written by hand.",
        "8 1.5 million is paid.",
    ];
    assert_eq!(paragraphs(&blocks, "en"), expected);
}

#[test]
fn what_is_missing_is_listed_with_its_position() {
    let blocks = json!([
        {"ID": "A", "Text": "Pay $x of $y to $nobody.", "Object": ["x:Real", "y:Real"], "Assignment": ["y=1500", "x=="]},
        {"ID": "B", "Object": "c:Claim"},
        {"ID": "C", "Text": "Der Preis ist $A_y und wird gezahlt."},
    ]);
    let ran = render(&blocks, &["--lang", "de"]);
    assert_eq!(
        ran.stdout,
        "Pay [x] of 1,500 to [nobody].\n\nDer Preis ist 1.500 und wird gezahlt.\n"
    );
    let notes: Vec<&str> = ran.stderr.lines().collect();
    assert!(notes[0].starts_with("-:12:") && notes[0].contains("left out"), "{notes:#?}");
    let expected = [
        "-:4:14: clause “A” has no German text, and is printed in English",
        "-:5:20: clause “A” has a blank: `$x` has no value",
        "-:5:32: clause “A” has a blank: `$nobody` names nothing",
        "-:16:14: clause “B” has logic but no text",
    ];
    assert_eq!((ran.status, &notes[1..]), (0, &expected[..]));
}

fn hostile() -> Value {
    json!([
        {"ID": "T", "Text": "$t", "Object": "t:Head", "Assignment": format!("t={HOSTILE}")},
        {"ID": "A", "Text": format!("{HOSTILE}\n1. one\n- two\n> three\n===\n    four\n\u{1b}[31m\u{0}\u{ffff}\u{202e}")},
    ])
}

#[test]
fn text_stays_text_in_markdown() {
    let ran = render(&hostile(), &["--format", "markdown"]);
    let mut read = String::new();
    for event in Parser::new_ext(&ran.stdout, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
        match event {
            Event::Text(text) => read.push_str(&text),
            Event::Start(Tag::Paragraph | Tag::Heading { .. }) => {}
            Event::End(_) => read.push('\n'),
            markup => panic!("{markup:?} in {}", ran.stdout),
        }
    }
    let last = "\\u{1b}[31m\\u{0}\u{fffd}\\u{202e}";
    assert_eq!(read, format!("{HOSTILE}\n{HOSTILE}\n1. one\n- two\n> three\n===\nfour\n{last}\n"));
}

#[test]
fn text_stays_text_in_a_terminal_and_in_html() {
    let [text, html] =
        ["text", "html"].map(|format| render(&hostile(), &["--format", format]).stdout);
    assert!(text.contains("<script>") && text.contains("\\u{1b}[31m"), "{text}");
    assert!(![&text, &html].iter().any(|output| output.contains(['\u{1b}', '\0', '\u{202e}'])));
    let main = &html[html.find("<main>").unwrap()..html.find("</body>").unwrap()];
    let page = roxmltree::Document::parse(main).unwrap();
    assert_eq!(words_in(page.root()).matches(HOSTILE).count(), 2);
    assert!(!html.contains("<script"));
}

#[test]
fn libreoffice_opens_the_word_file() {
    let folder = tempfile::tempdir().unwrap();
    let [bakery, odd] = ["bakery.docx", "odd.docx"].map(|name| folder.path().join(name));
    run(["render", BAKERY, "--findings", "--lang", "de", "-o", bakery.to_str().unwrap()]);
    render(&hostile(), &["-o", odd.to_str().unwrap()]);
    assert!(part(&bakery, "word/styles.xml").contains(r#"<w:lang w:val="de-DE">"#));
    assert_eq!(part(&bakery, "word/document.xml").matches(r#"pStyle w:val="Heading1""#).count(), 3);
    let body = part(&odd, "word/document.xml");
    assert_eq!(
        words_in(roxmltree::Document::parse(&body).unwrap().root()).matches(HOSTILE).count(),
        2
    );
    let profile = format!("-env:UserInstallation=file://{}/profile", folder.path().display());
    let mut office = Command::new("soffice");
    office.args([&profile, "--headless", "--convert-to", "pdf", "--outdir"]).args([
        folder.path(),
        &bakery,
        &odd,
    ]);
    assert_eq!(finish(&mut office, b"").status, 0);
    for (file, expected) in
        [(bakery, "Kaufpreis von 40.000 EUR"), (odd, "<script>alert(\"x\")</script> &amp;")]
    {
        let read = finish(Command::new("pdftotext").arg(file.with_extension("pdf")).arg("-"), b"");
        assert!(read.stdout.replace('\n', " ").contains(expected), "{read:#?}");
    }
}

#[test]
fn each_finding_is_a_comment_on_its_clause() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.docx");
    let checked = |file, solver| {
        run(["render", file, "--findings", "--solver", solver, "-o", out.to_str().unwrap()]).status
    };
    for solver in common::SOLVERS {
        assert_eq!(checked(BAKERY, solver), 1);
        let found = comments(&out);
        assert_eq!(found.len(), 2);
        assert!(
            found[0].0.starts_with("1.1Eva sells")
                && found[0].1.starts_with("Error: A claim can never be fulfilled (unperformable)")
        );
        assert!(
            found[1].0.starts_with("3.3Instead") && found[1].1.contains("clause 4"),
            "{found:#?}"
        );
        assert_eq!((checked(REPAIRED, solver), comments(&out).len()), (0, 0));
    }
    assert_eq!(checked(REPAIRED, "./no-such-solver"), 3);
    let (anchor, comment) = &comments(&out)[0];
    assert!(anchor.starts_with("Agreement") && comment.starts_with("The check is incomplete"));
}

#[test]
fn the_extension_chooses_the_format_and_the_bytes_never_vary() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in
        [("a.txt", "Agreement"), ("a.md", "# "), ("a.HTML", "<!DOCTYPE"), ("a.docx", "PK")]
    {
        let out = folder.path().join(name);
        let [first, second] = [(); 2].map(|()| {
            assert_eq!(run(["render", BAKERY, "-o", out.to_str().unwrap()]).status, 0);
            fs::read(&out).unwrap()
        });
        assert!(first == second && first.starts_with(start.as_bytes()), "{name}");
    }
}

#[test]
fn what_would_lose_work_or_mislead_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let [own, link, pdf] = ["a.json", "link.txt", "a.pdf"]
        .map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    fs::copy(BAKERY, &own).unwrap();
    std::os::unix::fs::symlink(&own, &link).unwrap();
    for (arguments, cause) in [
        (["-o", &own], "the contract itself"),
        (["-o", &link], "the contract itself"),
        (["-o", &pdf], "extension .pdf"),
        (["--findings", "--format=html"], "needs --format docx"),
    ] {
        let ran = finish(command().args(["render", &own]).args(arguments), b"");
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:#?}");
    }
    let redirected =
        command().args(["render", "-", "-o", &link]).stdin(File::open(&own).unwrap()).output();
    assert_eq!(redirected.unwrap().status.code(), Some(2));
    assert_eq!(fs::read(&own).unwrap(), fs::read(BAKERY).unwrap());
    let typed = format!("'{PROGRAM}' render {BAKERY} --format docx");
    let ran = finish(Command::new("script").args(["-qec", &typed, "/dev/null"]), b"");
    assert!(ran.status == 2 && ran.stdout.contains("name a file with -o"), "{ran:#?}");
}
