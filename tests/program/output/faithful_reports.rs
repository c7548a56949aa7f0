//! Reports and contract texts say what was checked and what was agreed, and no more.

use std::fs::{self, File};
use std::io::read_to_string;

use serde_json::{Value, json};

use crate::common::{BAKERY, Ran, blocks_of, command, finish, run};

fn on(blocks: &Value, arguments: &[&str]) -> Ran {
    let contract = json!({"contract": blocks}).to_string();
    finish(command().args(arguments).arg("-"), contract.as_bytes())
}

fn html(blocks: &Value) -> String {
    on(blocks, &["check", "--format", "html"]).stdout
}

fn bakery_with(more: Value) -> Value {
    let mut blocks = blocks_of(BAKERY);
    blocks.as_array_mut().unwrap().extend(more.as_array().unwrap().iter().cloned());
    blocks
}

fn annex(text: &str, line: &str) -> Value {
    bakery_with(json!([{"ID": "Annex", "Text": text, "Assignment": [line]}]))
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in {text}");
}

#[test]
fn every_report_says_that_contradictory_facts_stopped_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("a.docx");
    let contradictory = annex("EUR $Price_price.Amount", "Price_price.Amount=55000");
    for (blocks, has_stopped) in [(&contradictory, true), (&blocks_of(BAKERY), false)] {
        on(blocks, &["render", "--findings", "-o", out.to_str().unwrap()]);
        let mut zip = zip::ZipArchive::new(File::open(&out).unwrap()).unwrap();
        let comments = read_to_string(zip.by_name("word/comments.xml").unwrap()).unwrap();
        for report in [on(blocks, &["check"]).stdout, html(blocks), comments] {
            assert_eq!(report.contains("nothing else was checked"), has_stopped, "{report}");
        }
    }
    assert_has(&html(&contradictory), "<dt>Error</dt><dd>1</dd>");
    assert_has(&on(&contradictory, &["check"]).stdout, "| EUR 55,000");
}

#[test]
fn a_clause_prints_its_own_value_and_the_contradiction_is_noted() {
    for (text, line, own, other) in [
        ("EUR $Price_price.Amount", "Price_price.Amount=55000", "EUR 55,000", "40,000"),
        ("Sold by $Sale_seller", "Sale_seller.Name=Ida", "Sold by Ida", "Eva sells"),
        (
            "Paid by $Price_payment.Debtor",
            "Price_payment.Debtor=$Pledge_bank",
            "by Bank",
            "Chris shall",
        ),
        ("Cure in $Cure_cure.DueDate days", "Cure_cure.DueDate=+9", "in 9 days", "28 days"),
    ] {
        let ran = on(&annex(text, line), &["render"]);
        let printed = ran.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
        assert_has(&printed, own);
        assert_has(&printed, other);
        assert_has(&ran.stderr, "contradict each other");
        assert_has(&ran.stderr, line);
    }
    assert_eq!(on(&annex("Again.", "Price_price.Amount=40000"), &["render"]).stderr, "");
}

#[test]
fn a_circular_value_is_a_listed_blank() {
    let blocks = json!([{"ID": "A", "Text": "At most $cap %.", "Object": ["cap:Real", "p:Real"], "Assignment": ["cap=p*cap/100"]}]);
    let ran = on(&blocks, &["render"]);
    assert_has(&ran.stdout, "At most [cap] %.");
    assert_has(&ran.stderr, "`$cap` has a formula that refers to itself");
}

#[test]
fn a_period_agrees_with_its_unit_or_is_listed() {
    let rendered = |period: &str, text: &str| {
        let line = format!("c.DueDate=+{period}");
        on(
            &json!([{"ID": "A", "Text": text, "Object": ["c:PrimaryClaim"], "Assignment": [line]}]),
            &["render"],
        )
    };
    for (units, is_listed) in [
        (["weeks", "months", "business days", "Werktagen"], true),
        (["days", "calendar days", "Tagen", "Kalendertage"], false),
    ] {
        for unit in units {
            let ran = rendered("28", &format!("within $c.DueDate {unit}"));
            assert_eq!(ran.stderr.contains("may misstate a period"), is_listed, "{unit}");
        }
    }
    for (plural, singular) in
        [("days.", "1 day."), ("Tagen", "1 Tag\n"), ("full days' notice", "1 full day's notice")]
    {
        assert_has(&rendered("1", &format!("within $c.DueDate {plural}")).stdout, singular);
    }
}

#[test]
fn a_value_that_nothing_uses_leaves_its_clause_text_only() {
    let last_line = |more: &[&str]| {
        let blocks = bakery_with(json!([
            {"ID": "Fee", "Text": "The penalty is EUR $p.", "Object": ["p:Integer"], "Assignment": ["p=5000"]},
            {"ID": "Use", "Text": "It is doubled.", "Object": ["q:Integer"], "Assignment": more},
        ]));
        on(&blocks, &["check"]).stdout.lines().last().unwrap().to_owned()
    };
    assert_has(&last_line(&["q=2*Fee_p"]), "2 clauses text only and not analysed");
    assert_has(&last_line(&["Fee_p=6000"]), "nothing else");
    for used in [&["q=2*Fee_p", "Damages_compensation.Max=q"][..], &["Fee_p=6000"]] {
        assert!(!last_line(used).contains("text only"), "{used:?}");
    }
}

#[test]
fn a_finding_shows_the_clause_of_its_claim() {
    let blocks = bakery_with(json!([
        {"ID": "Duty", "Text": "The seller delivers.", "Object": ["c:PrimaryClaim", "first:PrimaryClaim"]},
        {"ID": "Terms", "Text": "Order.", "Assignment": ["Duty_c.DueDate=5", "Duty_first.DueDate=9", "Duty_c.Precede=$Duty_first"]},
    ]));
    let page = html(&blocks);
    let (_, finding) = page.split_once("waits for</h3>").unwrap();
    let (finding, _) = finding.split_once("</section>").unwrap();
    assert_has(finding, "for context");
    assert_has(finding, "The seller delivers.");
}

#[test]
fn names_stay_as_written() {
    for (name, wrong) in
        [("eBay GmbH", "EBay"), ("adidas AG", "Adidas"), ("O`Neil D`Arcy", "<code>Neil")]
    {
        let renamed = blocks_of(BAKERY).to_string().replace("=Eva", &format!("={name}"));
        let blocks = serde_json::from_str(&renamed).unwrap();
        let diagram = on(&blocks, &["diagram", "--kind", "execution"]).stdout;
        for output in [on(&blocks, &["check"]).stdout, html(&blocks), diagram] {
            assert_has(&output, name);
            assert!(!output.contains(wrong), "{output}");
        }
    }
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let written = |arguments: &[&str], name: &str| {
        let out = folder.path().join(name);
        let ran = run(arguments.iter().chain(&[BAKERY, "-o", out.to_str().unwrap()]));
        fs::read_to_string(out).unwrap_or_else(|_| format!("{} {}", ran.status, ran.stderr))
    };
    let (check, diagram) = (&["check"][..], &["diagram", "--kind", "triggers"][..]);
    for (arguments, name, part) in [
        (check, "a.HTML", "<!DOCTYPE"),
        (check, "a.sarif", "\"2.1.0\""),
        (check, "a", "error[unperformable]"),
        (check, "a.png", "no format has the extension .png"),
        (diagram, "a.mmd", "flowchart"),
        (diagram, "a.png", "use .svg or .mmd"),
        (&["check", "--format", "text"], "b.html", "error[unperformable]"),
    ] {
        assert_has(&written(arguments, name), part);
    }
}

#[test]
fn sarif_texts_hold_nothing_that_a_viewer_would_obey() {
    let renamed = blocks_of(BAKERY).to_string().replace("=Eva", r"=E\u001b[31m\u202eva");
    let log = on(&serde_json::from_str(&renamed).unwrap(), &["check", "--format", "sarif"]).json();
    let text = log["runs"][0]["results"][0]["message"]["text"].as_str().unwrap();
    assert!(text.contains("202e") && !text.contains(['\u{1b}', '\u{202e}']), "{text:?}");
}
