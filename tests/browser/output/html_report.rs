//! `check --format html`, as Chromium shows it.

use std::fs;

use serde_json::{Value, json};

use crate::chromium::Browser;
use crate::common::{BAKERY, REPAIRED, Ran, blocks_of, command, finish, run};

const HOSTILE: &str = "<script>alert(1)</script></svg></style><img src=x onerror=a> &amp; \"q\" 'r' -->> %%{init}%% \u{1b}[31m \u{202e}";

fn report(blocks: &Value, more: &[&str]) -> Ran {
    let contract = json!({"contract": blocks}).to_string();
    finish(command().args(["check", "-", "--format", "html"]).args(more), contract.as_bytes())
}

pub(super) fn texts(browser: &Browser, selector: &str) -> Vec<String> {
    let script = format!(
        "return [...document.querySelectorAll({selector:?})].map(e => e.textContent.trim())"
    );
    serde_json::from_value(browser.execute(&script)).unwrap()
}

pub(super) fn assert_shows_well(browser: &Browser, page: &str, name: &str) {
    browser.show("report.html", page);
    for width in [1200, 360] {
        browser.resize(width, 800);
        assert_eq!(browser.execute(include_str!("report_flaws.js")), json!([]), "{name}, {width}");
    }
}

/// The bakery, with other names for its people and its shares.
fn renamed(name: impl Fn(&str) -> String) -> Value {
    let mut blocks = blocks_of(BAKERY);
    let lines = blocks.as_array_mut().unwrap().iter_mut();
    for line in lines.flat_map(|block| block["Assignment"].as_array_mut().unwrap()) {
        let (left, right) = line.as_str().unwrap().split_once('=').unwrap();
        if left.ends_with(".Name") || left == "title" {
            *line = format!("{left}={}", name(right)).into();
        }
    }
    blocks
}

#[test]
fn a_finding_shows_its_clauses_its_words_its_witness_and_its_core() {
    let mut blocks = blocks_of(BAKERY);
    blocks.as_array_mut().unwrap().push(json!({"ID": "Law", "Text": "German law applies."}));
    let (ran, browser) = (report(&blocks, &[]), Browser::start());
    assert_eq!(ran.status, 1);
    assert_shows_well(&browser, &ran.stdout, "bakery");
    let texts = |selector| texts(&browser, selector);
    assert_eq!(texts("h2"), ["Summary", "Findings", "Preferred execution", "The contract"]);
    assert_eq!(texts(".figures dd"), ["2", "0", "0", "9", "1"]);
    assert_eq!(texts("#finding-1 .flagged h4 a"), ["Clause 1.1", "Clause 5"]);
    assert_eq!(texts("#finding-1 mark"), ["Eva", "Bakery AG", "Bakery AG", "Bank"]);
    assert_eq!(texts("#finding-2 mark"), ["42", "70"]);
    assert_eq!(
        texts("#finding-2 svg:has(rect.box) text.bold:not(.middle)"),
        ["day 29", "day 70", "day 71"]
    );
    assert!(texts("#finding-2 svg text").contains(&"1 day too late".into()));
    assert_eq!(texts(".margin a"), ["⚑ Error 1", "⚑ Error 2", "⚑ Error 2", "⚑ Error 1"]);
    assert_eq!(texts(".text-only > *"), ["German law applies.", "Text only: not analysed"]);

    browser.resize(1200, 800);
    let tops = browser
        .execute("return [...document.querySelectorAll('#finding-1 .card')].map(e => e.offsetTop)");
    assert_eq!(tops[0], tops[1], "side by side");
    let is_open =
        || browser.execute("return document.querySelector('#finding-1 pre').checkVisibility()");
    assert_eq!(is_open(), false);
    browser.find("#finding-1 summary").click();
    assert_eq!(is_open(), true);
    let core = texts("#finding-1 pre").concat();
    assert_eq!(
        finish(std::process::Command::new("z3").arg("-in"), core.as_bytes()).stdout,
        "unsat\n"
    );
    assert!(texts("#finding-2 pre")[0].starts_with("; An excerpt"));

    for (scheme, paper) in [("light", "rgb(255, 255, 255)"), ("dark", "rgb(22, 26, 33)")] {
        browser.prefer_colours(scheme);
        assert_eq!(
            browser.execute("return getComputedStyle(document.body).backgroundColor"),
            paper
        );
    }
}

#[test]
fn only_a_whole_and_decided_check_says_that_there_are_no_errors() {
    let browser = Browser::start();
    let verdicts = |blocks: &Value, more: &[&str], status: i32| {
        let ran = report(blocks, more);
        assert_eq!(ran.status, status, "{}", ran.stderr);
        browser.show("report.html", &ran.stdout);
        texts(&browser, ".verdict > strong").join("|")
    };
    let sound = blocks_of(REPAIRED);
    assert_eq!(verdicts(&sound, &[], 0), "No errors found in the analysed clauses");
    assert_eq!(verdicts(&sound, &["--analysis", "syntax"], 0), "This is a partial check");
    let undecided = verdicts(&sound, &["--solver", "./no-such-solver"], 3);
    assert!(undecided.starts_with("This check is incomplete") && !undecided.contains('|'));
    assert_eq!(
        verdicts(&json!([{"ID": "Law", "Text": "German law applies."}]), &[], 1),
        "⚑ 1 error found"
    );

    let mut waived = blocks_of(BAKERY);
    waived[12]["Waive"] = json!([{"Rule": "unperformable", "Reason": "The bank agrees."}]);
    waived[11]["Waive"] = json!([{"Rule": "expires-before-due", "Reason": "One day."}]);
    assert!(verdicts(&waived, &[], 0).ends_with("apart from what is waived"));
    assert_eq!(texts(&browser, ".waiver")[0], "Accepted by the parties: The bank agrees.");
}

#[test]
fn a_number_that_a_clause_spells_out_is_marked_too() {
    let text = "Under section 12, the price is 20,000 EUR, not 120,000, or else 30000.";
    let lines = ["price=20000", "price=30000+12"];
    let block = json!({"ID": "Price", "Text": text, "Object": ["price:Real"], "Assignment": lines});
    let browser = Browser::start();
    browser.show("report.html", &report(&json!([block]), &[]).stdout);
    assert_eq!(texts(&browser, "#finding-1 blockquote mark"), ["20,000", "30000"]);
    assert_eq!(texts(&browser, "#finding-1 blockquote"), [text]);
}

#[test]
fn labels_never_overlap_or_get_cut_off() {
    let browser = Browser::start();
    for filler in ["W", "Wm ", "株式会社", "Щ"] {
        let page = report(&renamed(|name| format!("{name} {}.", filler.repeat(60))), &[]).stdout;
        assert_shows_well(&browser, &page, filler);
        assert_eq!(texts(&browser, "svg").len(), 3);
    }
    for (name, from, to) in [
        ("a party that owes itself", "Creditor=$Sale_buyer", "Creditor=$Sale_seller"),
        ("a third party", "compensation.Debtor=$Sale_seller", "compensation.Debtor=$Pledge_bank"),
        ("no creditor", "warranty.Creditor=$Sale_buyer", "% none"),
        ("far days", "DueDate=+42", "DueDate=+9000000000000000000"),
    ] {
        let blocks = blocks_of(BAKERY).to_string().replace(from, to);
        assert_shows_well(
            &browser,
            &report(&serde_json::from_str(&blocks).unwrap(), &[]).stdout,
            name,
        );
        assert_eq!(texts(&browser, "svg").len(), 3, "{name}");
    }
}

#[test]
fn several_files_make_one_document_that_names_the_unreadable() {
    let ran = run(["check", BAKERY, "missing.json", "tests/fixtures/cases", "--format", "html"]);
    assert_eq!((ran.status, ran.stdout.matches("<!DOCTYPE").count()), (2, 1));
    let browser = Browser::start();
    assert_shows_well(&browser, &ran.stdout, "all cases");
    let results = texts(&browser, "main > header td + td");
    assert_eq!(results[0], "2 errors, 0 warnings");
    assert!(results[1].starts_with("✕ Not checked. missing.json"), "{results:?}");
    assert_eq!(texts(&browser, "article").len(), texts(&browser, "main > header a").len());
    assert!(results.len() > 10);
}

#[test]
fn text_from_a_contract_stays_text() {
    let mut blocks = renamed(|name| format!("{name} {HOSTILE} end"));
    blocks[11]["Waive"] = json!([{"Rule": "expires-before-due", "Reason": HOSTILE}]);
    let odd = json!({"ID": HOSTILE, "Text": HOSTILE, "Object": [HOSTILE], "Assignment": [HOSTILE]});
    blocks.as_array_mut().unwrap().push(odd);
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(HOSTILE.replace('/', ""));
    fs::write(&file, json!({"contract": blocks}).to_string()).unwrap();
    let page =
        run(["check", "--format", "html", "--stats", file.to_str().unwrap(), HOSTILE]).stdout;
    assert!(!page.contains(|at: char| at == '\u{202e}' || at.is_control() && at != '\n'));

    let browser = Browser::start();
    assert_shows_well(&browser, &page, "hostile");
    for place in [
        "article h1",
        "blockquote",
        ".message",
        ".lines",
        ".waiver",
        "desc",
        "pre",
        ".wording",
        "td",
    ] {
        assert!(texts(&browser, place).concat().contains("<script>alert(1)</script>"), "{place}");
    }
    assert!(texts(&browser, ".waiver")[0].contains("&amp; \"q\" 'r' -->> %%{init}%%"));
}

#[test]
fn output_goes_to_a_file_but_never_over_a_contract() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for format in ["text", "json", "html", "sarif"] {
        let ran = run(["check", BAKERY, "--format", format, "-o", &path("out")]);
        assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
        let printed = run(["check", BAKERY, "--format", format]).stdout;
        assert_eq!(fs::read_to_string(path("out")).unwrap(), printed);
    }
    fs::copy(BAKERY, path("deal.json")).unwrap();
    for (input, output, cause) in [
        (path("deal.json"), path("./deal.json"), "the contract itself"),
        (path("missing.json"), path("deal.json"), "missing.json"),
        (path("deal.json"), path("no/folder"), "cannot be written"),
    ] {
        let ran = run(["check", &input, "--format", "html", "--output", &output]);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:#?}");
        assert_eq!(fs::read(path("deal.json")).unwrap(), fs::read(BAKERY).unwrap());
    }
}

#[test]
fn no_heading_is_printed_apart_from_what_follows_it() {
    let browser = Browser::start();
    browser.show("report.html", &report(&blocks_of(BAKERY), &[]).stdout);
    let print = json!({"cmd": "Emulation.setEmulatedMedia", "params": {"media": "print"}});
    browser.post("/goog/cdp/execute", &print);
    assert_eq!(browser.execute(include_str!("stranded.js")), json!([]));
}
