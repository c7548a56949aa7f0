//! `check -o reviewed.docx`: comments at the exact words, and nothing else changed.

use std::fs;

use crate::common::{self, MILL};
use crate::marked::{COMMENTS, MAIN, Parts, WORD, saved_by_libreoffice};

const EXAMPLE: &str = "blocks/examples/agreement.docx";
const LATE: &str = "1. The buyer shall pay within thirty (45) days.";
const EXTENDED: &str = r#"xmlns:x="http://schemas.microsoft.com/office/word/2012/wordml""#;

fn example() -> Parts {
    Parts::of(&fs::read(EXAMPLE).unwrap())
}

fn field(kind: &str) -> String {
    format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#)
}

/// A slip in each of the places where a run can stand.
fn tangled() -> Parts {
    let [begin, separate, end] = ["begin", "separate", "end"].map(field);
    let mut parts = Parts::of_xml(&format!(
        r#"<w:p>[1. Pay &amp; collect within th]<w:r><w:rPr><w:b/></w:rPr><w:t>irty (3</w:t></w:r><w:bookmarkStart w:id="0" w:name="a"/><w:bookmarkEnd w:id="0"/><w:r><w:t>1) days</w:t><w:tab/><w:t>or sooner.</w:t></w:r></w:p>
        <w:p>[2. Reply within ]<w:hyperlink w:anchor="a">[ten (11)]</w:hyperlink>[ days.]</w:p>
        <w:p>[3. Leave within ]{begin}<w:r><w:instrText>QUOTE x</w:instrText></w:r>{separate}[six (7) days]{end}[.]</w:p>
        <w:p>[4. Return ]<w:del w:id="1" w:author="Ann"><w:r><w:delText>soon</w:delText></w:r></w:del><w:ins w:id="2" w:author="Ann">[within two (3) days at most]</w:ins>[.]<w:r><w:footnoteReference w:id="1"/></w:r></w:p>
        <w:tbl><w:tblPr/><w:tblGrid><w:gridCol/><w:gridCol/></w:tblGrid><w:tr><w:tc><w:p>[Notice]</w:p></w:tc><w:tc><w:p>[It is five (4) days for Müller.]</w:p></w:tc></w:tr></w:tbl>
        <w:p>[5. See the box.]<w:r><w:pict><v:shape xmlns:v="urn:schemas-microsoft-com:vml" style="width:200pt;height:40pt"><v:textbox><w:txbxContent><w:p>[Keys follow in eight (9) days.]</w:p></w:txbxContent></v:textbox></v:shape></w:pict></w:r></w:p>"#
    ));
    let note = r#"<w:footnote w:id="1"><w:p>[Or within twelve (13) days.]</w:p></w:footnote>"#;
    parts.attach("footnotes", &format!("<w:footnotes {WORD}>{note}</w:footnotes>"));
    parts
}

#[test]
fn a_clash_has_a_comment_at_each_of_its_places() {
    let (copy, ran) = example().marked("check", &["--author", "A. <Reader> & Co"]);
    assert!(ran.status == 1 && ran.stdout.contains("error[broken-reference]"), "{ran:?}");
    assert!(ran.stdout.contains("b.docx, with "), "{ran:?}");
    let comments = copy.comments();
    let at = |words: &str| &comments.iter().find(|[own, ..]| own == words).unwrap()[2];
    assert!(at("£1,500,000").contains("“Cap” is £1,200,000"));
    assert!(at("£1,200,000").contains("“£1,500,000” in clause 8.1. See the comment there."));
    assert!(at("8.4").contains("There is no clause 8.4"));
    assert!(comments.iter().all(|[_, author, _]| author == "A. <Reader> & Co"));
}

#[test]
fn words_anchor_wherever_they_stand() {
    let (copy, _) = tangled().marked("check", &[]);
    let expected = [
        "thirty (31) days",
        "ten (11) days",
        "six (7) days",
        "two (3) days",
        "",
        "five (4) days",
        "Keys follow in eight (9) days.",
    ];
    assert_eq!(copy.commented(), expected);
    assert!(copy.comments()[4][2].contains("“twelve (13) days” in this note"));
    assert!(copy.comments()[6][2].contains("“eight (9) days” in the text box"));
    assert_eq!(copy.marked("check", &[]).0.comments(), copy.comments());
}

#[test]
fn libreoffice_keeps_the_comments_and_a_second_run_knows_them_still() {
    let copies = [example(), tangled()].map(|parts| parts.marked("check", &[]).0);
    for (saved, copy) in saved_by_libreoffice(copies.each_ref()).iter().zip(&copies) {
        let count = |parts: &Parts| parts.0[COMMENTS].matches("<w:comment ").count();
        assert_eq!(count(saved), count(copy));
        let (again, _) = saved.marked("check", &["--author", "Second"]);
        assert_eq!(count(&again), count(copy));
        assert!(again.comments().iter().all(|[_, author, _]| author == "Second"));
    }
}

#[test]
fn a_comment_goes_with_its_finding_and_other_peoples_stay() {
    let mut parts = Parts::of_xml(&format!(
        r#"<w:p><w:commentRangeStart w:id="0"/>[{LATE}]<w:commentRangeEnd w:id="0"/><w:r><w:commentReference w:id="0"/></w:r></w:p>"#
    ));
    let theirs = r#"<w:comment w:id="0" w:author="clausewise"><w:p>[Too long?]</w:p></w:comment>"#;
    parts.attach("comments", &format!("<w:comments {WORD}>{theirs}</w:comments>"));
    let (mut copy, _) = parts.marked("check", &[]);
    assert_eq!(copy.commented(), [LATE, "thirty (45) days"]);
    assert_eq!(copy.0["[Content_Types].xml"], parts.0["[Content_Types].xml"]);
    copy.edit(MAIN, "(45)", "(30)");
    let (clean, ran) = copy.marked("check", &[]);
    assert_eq!((ran.status, &clean.0[COMMENTS]), (0, &parts.0[COMMENTS]));
    assert_eq!(clean.comments().len(), 1);
}

#[test]
fn a_comment_that_was_answered_or_edited_stays_and_gets_no_copy() {
    let text = format!("{LATE}\n2. Rent is due in ten (12) days.\n3. Keys follow in six (8) days.");
    let (mut copy, _) = Parts::of_lines(&text).marked("check", &[]);
    // As Word saves it, with a reply to the first comment.
    for id in ["A", "B", "C"] {
        let marked = format!(r#"<w:p {EXTENDED} x:paraId="{id}"><w:r><w:rPr><w:color"#);
        copy.edit(COMMENTS, "<w:p><w:r><w:rPr><w:color", &marked);
    }
    let entries = r#"<x:commentEx x:paraId="A"/><x:commentEx x:paraId="C"/><x:commentEx x:paraId="R" x:paraIdParent="A"/>"#;
    copy.attach("commentsExtended", &format!("<x:commentsEx {EXTENDED}>{entries}</x:commentsEx>"));
    let ids =
        r#"<x:commentId x:paraId="A" x:durableId="1"/><x:commentId x:paraId="C" x:durableId="3"/>"#;
    copy.attach("commentsIds", &format!("<x:commentsIds {EXTENDED}>{ids}</x:commentsIds>"));
    let more = r#"<x:commentExtensible x:durableId="1"/><x:commentExtensible x:durableId="3"/>"#;
    copy.attach("commentsExtensible", &format!("<x:all {EXTENDED}>{more}</x:all>"));
    copy.edit(COMMENTS, "says 12 days.", "says 12 days. Ask the client.");

    let (mut again, ran) = copy.marked("check", &["--author", "Second"]);
    let authors: Vec<_> = again.comments().into_iter().map(|[_, author, _]| author).collect();
    assert_eq!(authors, ["clausewise", "clausewise", "Second"]);
    assert_eq!(ran.stderr, "");
    for (part, left) in [("Extended", 2), ("Ids", 1), ("Extensible", 1)] {
        assert_eq!(again.0[&format!("word/comments{part}.xml")].matches("/>").count(), left);
    }
    again.edit(MAIN, "(45)", "(30)");
    let (last, ran) = again.marked("check", &[]);
    assert_eq!(last.comments().len(), 3);
    assert!(ran.stderr.contains("kept 1 earlier comment that somebody has answered"), "{ran:?}");
}

#[test]
fn a_waived_finding_stays_out_and_one_without_a_place_stands_first() {
    let folder = tempfile::tempdir().unwrap();
    let reading = folder.path().join("reading.json");
    let waiver = |exact: &str| {
        let passage =
            serde_json::json!({"prefix": "shall pay within ", "exact": exact, "suffix": "."});
        serde_json::json!({"rule": "words-and-figures", "passages": [passage], "why": "Agreed."})
    };
    let waive = ["thirty (45) days", "ten (11) days"].map(waiver);
    fs::write(&reading, serde_json::json!({"format": 1, "waive": waive}).to_string()).unwrap();
    let (parts, flags) =
        (Parts::of_lines(LATE), ["--reading", reading.to_str().unwrap(), "--notes"]);
    assert!(parts.marked("check", &flags[..2]).0 == parts);
    let [[words, _, text]] = &parts.marked("check", &flags).0.comments()[..] else { panic!() };
    assert!(words == "1." && text.contains("has no effect"), "{words}: {text}");
}

#[test]
fn a_file_with_another_prefix_and_encoding_is_marked() {
    let mut parts = Parts::of_lines(LATE);
    let space = WORD.replace(":w=", "=");
    let xml = format!(
        r#"<?xml version="1.0" encoding="us-ascii"?><document {space}><body><p><r><t>{LATE}</t></r></p></body></document>"#
    );
    parts.0.insert(MAIN.into(), xml);
    parts.attach("comments", &format!("<comments {space}/>"));
    let (copy, _) = parts.marked("check", &[]);
    assert_eq!(copy.commented(), ["thirty (45) days"]);
    assert!(copy.0[MAIN].contains(r#"encoding="UTF-8""#));
}

#[test]
fn a_copy_that_does_not_fit_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let [docx, pdf, text] =
        ["a.docx", "a.pdf", "a.txt"].map(|name| folder.path().join(name).display().to_string());
    for (arguments, cause) in [
        (vec!["check", EXAMPLE, "-o", &pdf], "which is a .docx file"),
        (vec!["fix", EXAMPLE, "-o", &text], "which is a .docx file"),
        (vec!["check", MILL, "-o", &docx], "only a Word or PDF file"),
        (vec!["check", common::BAKERY, "-o", &docx], "only a Word or PDF file"),
        (vec!["check", EXAMPLE, MILL, "-o", &docx], "one file at a time"),
        (vec!["check", EXAMPLE, "--author", "Ann"], "--author is for a marked copy"),
        (vec!["fix", EXAMPLE, "--write"], "never overwritten"),
        (vec!["fix", common::BAKERY, "-o", &docx], "are for an agreement"),
    ] {
        let ran = common::run(&arguments);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{arguments:?}: {ran:?}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    fs::copy(EXAMPLE, &docx).unwrap();
    for command in ["check", "fix"] {
        assert!(common::run([command, &docx, "-o", &docx]).stderr.contains("name another file"));
    }
    assert_eq!(fs::read(docx).unwrap(), fs::read(EXAMPLE).unwrap());
}
