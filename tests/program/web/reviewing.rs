//! `serve` on an agreement: its files, and what is kept in its reading file.

use std::fs;

use serde_json::{Value, json};

use super::{Desk, assert_refused, common};
use crate::served::{Reply, Served};

const DEAL: &str = include_str!("../../fixtures/agreements/deal.txt");
const WORD: &[u8] = include_bytes!("../../../blocks/examples/agreement.docx");

impl Desk {
    pub(super) fn reviewing(name: &str, bytes: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join(name);
        fs::write(&file, bytes).unwrap();
        Self { server: Served::open(&file, &[]), file, folder }
    }

    fn page(&self) -> Value {
        self.get("review?notes=1").ok()
    }

    pub(super) fn on_page(&self, route: &str, body: Value) -> Reply {
        self.post(&format!("{route}?revision={}", self.page()["revision"]), body)
    }

    fn tally(&self) -> Value {
        self.page()["check"]["tally"].take()
    }

    /// The page once the server has seen what `change` does.
    fn after(&self, change: impl FnOnce()) -> Value {
        let old = self.page()["revision"].take();
        change();
        assert_ne!(self.get(&format!("changes?revision={old}")).ok()["revision"], old);
        self.page()
    }

    /// How the page knows the value with these words.
    fn value(&self, words: &str) -> u64 {
        let page = self.page();
        let html = page["check"]["html"].as_str().unwrap();
        let (before, _) = html.split_once(&format!("\">{words}</span>")).expect(words);
        before.rsplit('"').next().unwrap().parse().unwrap()
    }

    fn reading(&self) -> Value {
        serde_json::from_slice(&fs::read(self.file.with_extension("reading.json")).unwrap())
            .unwrap()
    }
}

#[test]
fn a_file_that_is_gone_or_half_written_is_a_problem_until_it_is_saved() {
    let desk = Desk::reviewing("deal.docx", WORD);
    let (tally, aside) = (desk.tally(), desk.file.with_extension("tmp"));
    let gone = desk.after(|| fs::rename(&desk.file, &aside).unwrap());
    assert!(gone["problem"].as_str().unwrap().starts_with("deal.docx: cannot be read"));
    let half = desk.after(|| fs::write(&desk.file, &WORD[..WORD.len() / 2]).unwrap());
    assert!(half["problem"].is_string() && half["check"].is_null());
    assert_eq!(desk.after(|| fs::rename(&aside, &desk.file).unwrap())["check"]["tally"], tally);
    assert_refused(
        &desk.post("dismiss?revision=1", json!({"finding": 0, "why": "x"})),
        409,
        "stale",
    );
}

#[test]
fn a_half_made_change_is_dismissed_and_brought_back() {
    let old = "1. We pay $4,125 for the van.\n\n2. You give a receipt for the $4,125.";
    let desk = Desk::reviewing("new.txt", old.replacen("4,125", "4,350", 1));
    desk.post_bytes("open?as=earlier&name=old.txt", old.as_bytes()).ok();
    assert_eq!(desk.tally(), "0 errors, 1 warning");
    assert_refused(&desk.on_page("dismiss", json!({"finding": 0, "why": " "})), 422, "refused");
    assert_refused(&desk.on_page("dismiss", json!({"finding": 7, "why": "x"})), 404, "not-found");
    desk.on_page("dismiss", json!({"finding": 0, "why": "Part is paid."})).ok();
    assert_eq!(desk.tally(), "0 errors, 0 warnings, 1 waived");
    assert_eq!(desk.reading()["waive"][0]["rule"], "half-changed");
    desk.on_page("restore", json!({"finding": 0})).ok();
    assert_eq!(desk.tally(), "0 errors, 1 warning");
    desk.post("close?as=earlier", json!({})).ok();
    assert_eq!(desk.tally(), "0 errors, 0 warnings");
}

#[test]
fn a_clash_that_an_earlier_draft_adds_to_is_dismissed_and_brought_back() {
    let old = DEAL
        .replace("3. Law", "2.4 The Seller gives a receipt for the $4,000,000 in cash.\n\n3. Law");
    let desk = Desk::reviewing("new.txt", old.replacen("$4,000,000", "$4,200,000", 1));
    desk.post_bytes("open?as=earlier&name=old.txt", old.as_bytes()).ok();
    let before = desk.tally();
    desk.on_page("dismiss", json!({"finding": 0, "why": "Agreed."})).ok();
    let report =
        desk.get(&format!("download?kind=report-json&revision={}", desk.page()["revision"])).ok();
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.iter().all(|it| it["rule"] != "idle-dismissal"), "{report}");
    let waived = findings.iter().position(|it| it["severity"] == "waived").unwrap();
    desk.on_page("restore", json!({"finding": waived})).ok();
    assert_eq!(desk.tally(), before);
}

#[test]
fn a_tie_must_fit_its_values_and_holds_for_check_too() {
    let desk = Desk::reviewing("deal.txt", DEAL);
    let tie = |relation: &str, words: &[&str]| {
        let values: Vec<u64> = words.iter().map(|it| desk.value(it)).collect();
        desk.on_page("tie", json!({"values": values, "relation": relation, "why": "Agreed."}))
    };
    let refused = assert_refused(&tie("same", &["$250,000", "1 April 2026"]), 422, "refused");
    assert!(refused.contains("cannot be tied") && !refused.contains("value1"), "{refused}");
    assert_refused(&tie("same", &["$250,000"]), 422, "refused");
    tie("sum", &["18 months", "1 year", "6 months"]).ok();
    tie("at-least", &["$1,000,000", "$250,000", "$50,000"]).ok();
    assert_eq!(desk.reading()["ties"][0]["holds"], "value1 = value2 + value3");
    assert!(desk.tally().as_str().unwrap().starts_with("0 errors, 0 warnings"));
    desk.after(|| fs::write(&desk.file, DEAL.replace("last 6 months", "last 9 months")).unwrap());
    assert!(desk.tally().as_str().unwrap().starts_with("1 error"));
    assert_eq!(common::run(["check".as_ref(), desk.file.as_os_str()]).status, 1);
}

#[test]
fn the_file_comes_back_with_the_findings_or_with_their_repairs() {
    let desk = Desk::reviewing("deal.docx", WORD);
    let comments = |kind: &str| {
        let reply = desk.get(&format!("download?kind={kind}&revision=1"));
        assert!(reply.head.contains(&format!("filename=\"deal-{kind}.docx\"")), "{}", reply.head);
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(reply.body)).unwrap();
        std::io::read_to_string(archive.by_name("word/comments.xml").unwrap()).unwrap()
    };
    let (reviewed, repair) = (comments("reviewed"), "thirty (30) Business Days");
    assert!(reviewed.contains("words-and-figures") && !reviewed.contains(repair));
    assert!(comments("mended").contains(repair));
    assert_eq!(fs::read(&desk.file).unwrap(), WORD);
    let text = Desk::reviewing("deal.txt", DEAL);
    assert_eq!(text.page()["check"]["downloads"], json!(["report-html", "report-json"]));
    assert_refused(&text.get("download?kind=reviewed&revision=1"), 422, "refused");
}

#[test]
fn a_file_that_cannot_be_read_replaces_nothing() {
    let server = Served::start(common::command().args(["serve", "--no-open"]));
    assert_refused(&server.get("brief?revision=1"), 404, "not-found");
    server.post_bytes("open?as=agreement&name=deal.txt", DEAL.as_bytes()).ok();
    let page = server.get("review").ok();
    for (query, bytes, cause) in [
        ("agreement&name=half.docx", &WORD[..200], "half.docx"),
        ("earlier&name=deal.json", super::bakery().as_bytes(), "no agreement"),
        ("reading&name=deal.reading.json", b"{\"format\": 7}", "format 7"),
    ] {
        let reply = server.post_bytes(&format!("open?as={query}"), bytes);
        assert!(assert_refused(&reply, 422, "refused").contains(cause), "{query}");
        assert_eq!(server.get("review").ok(), page);
    }
    let host = format!("Host: 127.0.0.1:{}\r\n", server.port);
    for line in ["GET /api/review", "GET /api/changes", "GET /api/download", "POST /api/open"] {
        assert_refused(&server.send(line, &host, b""), 403, "token");
    }
}

#[test]
fn an_agreement_that_is_missing_ends_the_command() {
    let ran = common::run(["serve", "--no-open", "missing.docx"]);
    assert!(
        ran.status == 2 && ran.stderr.contains("missing.docx: cannot be read"),
        "{}",
        ran.stderr
    );
}
