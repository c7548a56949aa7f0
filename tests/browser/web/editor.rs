//! The editor in a real browser. Nothing is clicked: every step is made with the keyboard.

use serde_json::{Value, json};

use crate::chromium::key::{CONTROL, DOWN, END, ENTER, ESCAPE, F8, LEFT, RIGHT, SHIFT, TAB};
use crate::common::{self, BAKERY, REPAIRED, run};
use crate::page::Page;

const EXPIRY: &str = "[data-block=Expiry] [data-name=date]";
const HOSTILE: &str = "<img src=x onerror=document.title='hit'><script>alert(1)</script>";

const STEPS: &[(&str, &[(&str, &str)])] = &[
    ("deal", &[("seller", "Eva"), ("buyer", "Chris"), ("signing", "0")]),
    ("share-sale", &[("company", "Bakery AG")]),
    ("closing", &[("date", "28")]),
    ("fixed-price", &[("amount", "40,000.00")]),
    ("closing-payment", &[]),
    ("purchaser-withdrawal", &[]),
    ("seller-withdrawal", &[]),
    ("figure-warranty", &[("promised", "10000"), ("unit", "pretzels a day")]),
    ("notice-period", &[("period", "14 days")]),
    ("cure", &[("period", "28 days")]),
    ("shortfall-compensation", &[]),
    ("remedy-expiry", &[("date", "70")]),
    ("pledge", &[]),
];

fn example(path: &str) -> Page {
    Page::open(Some(&std::fs::read_to_string(path).unwrap()))
}

fn small(text: &str, lines: &[&str]) -> String {
    let objects = ["who:Person", "fee:Real", "time:Period", "day:Date"];
    let first = json!({"ID": "A", "Text": text, "Object": objects, "Assignment": lines});
    json!({"contract": [first, {"ID": "B", "Text": "Notices are in writing."}]}).to_string()
}

fn fee() -> String {
    let lines = ["who.Name=Eva", "fee=EUR 500", "time=10 days", "day=5"];
    small("$who.Name pays $fee within $time of $day.", &lines)
}

fn add(page: &Page, clause: &str, values: &[(&str, &str)]) {
    page.press(&[CONTROL, "k", clause, ENTER]);
    page.wait_for(".preview:focus-within");
    for (name, value) in values {
        page.fill(&format!("dialog [data-name={name}]"), value);
    }
    page.press(&[ENTER]);
    page.wait_until("!one('dialog')");
}

/// The findings as the page lists them. `check` must give the same for the saved file.
fn saved_findings(page: &Page) -> Vec<String> {
    page.save();
    page.settle();
    let shown = page.value(
        "all('#findings > li').map((li) => [li.dataset.rule, li.querySelector('p').textContent])",
    );
    let report = run(["check", page.file.to_str().unwrap(), "--format", "json"]).json();
    let brief =
        |one: &Value| json!([one["rule"], one["message"].as_str().unwrap().replace('`', "")]);
    assert_eq!(shown, report["findings"].as_array().unwrap().iter().map(brief).collect::<Value>());
    common::findings(&report)
}

fn order(page: &Page) -> Value {
    page.settle();
    page.value("all('.block').map((block) => block.dataset.block)")
}

#[test]
fn the_bakery_is_built_from_the_library_and_repaired() {
    let page = Page::open(None);
    for (clause, values) in STEPS {
        add(&page, clause, values);
    }
    assert_eq!(
        saved_findings(&page),
        ["unperformable Sale_transfer", "expires-before-due Shortfall_shortfall"]
    );
    assert_eq!(page.text("#coverage"), "13 of 13 clauses analysed");
    assert_eq!(page.text("#verdict strong"), "2 errors");
    page.shows("[data-block=Price]", "EUR 40,000");
    page.shows("[data-block=Pledge] .marks", "Error 1");
    page.is_accessible("with findings");

    page.press(&[F8]);
    page.activate("[data-rule=expires-before-due] .headline");
    page.wait_for("dialog svg");
    assert_eq!(page.value("all('dialog .card.flagged').length"), 2);
    page.activate("dialog summary");
    page.shows("dialog pre", "(check-sat");
    page.is_accessible("a finding");
    page.activate("[data-go=Expiry]");
    page.fill(EXPIRY, "84");
    page.use_tool("Pledge", "remove");
    page.settle();
    page.shows("#saved", "Unsaved");
    assert_eq!(saved_findings(&page), [""; 0]);
    assert_eq!(page.text("#verdict.sound strong"), "No findings");

    page.press(&[F8, SHIFT, TAB, RIGHT]);
    page.shows("#panel-execution", "Day 28");
    page.is_accessible("the execution");
}

#[test]
fn typing_keeps_its_place_while_the_page_refreshes_and_is_undone_in_one_step() {
    let page = Page::open(Some(&fee()));
    page.fill("[data-name='who.Name']", "Ana");
    page.press(&[LEFT]);
    for letter in ["t", "o", "n", "i"] {
        page.settle();
        page.press(&[letter]);
    }
    page.settle();
    assert_eq!(page.value("document.activeElement.value"), "Antonia");
    page.is_accessible("a field");
    page.press(&[CONTROL, "z"]);
    page.settle();
    assert_eq!(page.value("document.activeElement.value"), "Eva");
    page.shows("#saved", "Saved");
    page.press(&[CONTROL, SHIFT, "z"]);
    page.settle();

    page.fill("[data-name=fee]", "750");
    page.press(&[TAB, "U"]);
    page.fill("[data-name=time]", "3");
    page.press(&[TAB, "w"]);
    page.fill("[data-name=day]", "2 +");
    page.wait_for(".field.invalid");
    page.press(&[" 4"]);
    page.save();
    let lines = &common::blocks_of(&page.file)[0]["Assignment"];
    assert_eq!(*lines, json!(["who.Name=Antonia", "fee=USD 750", "time=3 weeks", "day=2 + 4"]));
}

#[test]
fn logic_is_completed_and_its_errors_are_shown_in_place() {
    let page = Page::open(Some(&fee()));
    page.use_tool("A", "logic");
    page.press(&[CONTROL, END, ENTER, "duty:PrimaryC"]);
    page.shows(".drawer [role=option]", "PrimaryClaim");
    page.press(&[ENTER]);
    page.settle();
    page.press(&[TAB, CONTROL, END, ENTER, "duty.D"]);
    page.shows(".drawer [role=option]", "Debtor");
    page.is_accessible("completion");
    page.press(&[ENTER, "=$nobody"]);
    page.settle();
    assert_eq!(page.text(".fault.error").trim_start_matches('$'), "nobody");
    page.shows(".formulas .faults", "nobody");
    page.press(&[ESCAPE]);
    assert_eq!(page.value("document.activeElement.dataset.tool"), "logic");
    page.save();
    let block = &common::blocks_of(&page.file)[0];
    assert_eq!(block["Object"][4], "duty:PrimaryClaim");
    assert_eq!(block["Assignment"][4], "duty.Debtor=$nobody");
}

#[test]
fn clauses_are_moved_reworded_removed_and_written() {
    let page = Page::open(Some(&fee()));
    page.use_tool("A", "down");
    assert_eq!(order(&page), json!(["B", "A"]));
    page.press(&[LEFT, ENTER]);
    assert_eq!(order(&page), json!(["A", "B"]));
    page.use_tool("B", "wording");
    page.press(&[CONTROL, "aWrite to $A_w"]);
    page.wait_for(".drawer [role=option]");
    page.press(&[ENTER, " by post."]);
    page.settle();
    page.shows("[data-block=B] .prose", "Write to Eva by post.");
    page.press(&[ESCAPE]);
    page.use_tool("B", "remove");
    assert_eq!(order(&page), json!(["A"]));
    page.activate("#undo");
    assert_eq!(order(&page), json!(["A", "B"]));
    page.use_tool("A", "add");
    page.activate("dialog .results > button");
    page.wait_for(".drawer:focus-within");
    page.press(&[CONTROL, "aTime is of the essence."]);
    page.save();
    assert_eq!(common::blocks_of(&page.file)[1]["Text"], "Time is of the essence.");
}

#[test]
fn a_finding_is_waived_on_another_solver() {
    let page = example(BAKERY);
    page.press(&[F8]);
    page.tab_to("#solver");
    page.press(&["cvc5"]);
    page.settle();
    assert_eq!(page.value("one('#solver').value"), "cvc5");
    page.activate("[data-rule=expires-before-due] .headline");
    page.activate("[data-tool=waive]");
    page.is_accessible("waiving");
    page.press(&["Priced in", ENTER]);
    page.wait_until("!one('dialog')");
    page.settle();
    assert_eq!(page.text("#verdict strong"), "1 error");
    page.shows("#findings .waived", "Priced in");
    page.save();
    page.is_accessible("waived");
    page.activate("[data-tool=unwaive]");
    page.wait_until("!one('.waiver')");
    page.settle();
    assert_eq!(page.text("#verdict strong"), "2 errors");
    page.save();
    assert_eq!(page.on_disk(), std::fs::read_to_string(BAKERY).unwrap());
}

#[test]
fn a_heading_moves_with_its_clauses_and_a_table_shows_as_one() {
    let text = "# Sale of the mill\n\n## 1. Sale\n\n1.1 The mill is sold.\n\n1.2 These go with it:\n\n\
        | Part | Count |\n|---|---|\n| Stones | two |\n\n## 2. Notices\n\n2.1 A notice is in writing.\n";
    let folder = tempfile::tempdir().unwrap();
    let [source, blocks] = ["mill.md", "mill.json"].map(|name| folder.path().join(name));
    std::fs::write(&source, text).unwrap();
    run(["import".as_ref(), source.as_os_str(), "-o".as_ref(), blocks.as_os_str()]);
    let page = example(blocks.to_str().unwrap());
    let cells =
        "all('.prose tr').map((row) => [...row.cells].map((cell) => cell.innerText.trim()))";
    assert_eq!(page.value(cells), json!([["Part", "Count"], ["Stones", "two"]]));
    page.is_accessible("a table");
    let numbers =
        "all('.numbered > .marker').map((it) => it.innerText.replace(/\\.$/, '')).join(' ')";
    let heading = page.value("one('.block:has(.numbered)').dataset.block");
    for (tool, order) in [("down", "2 2.1 1 1.1 1.2"), ("up", "1 1.1 1.2 2 2.1")] {
        page.use_tool(heading.as_str().unwrap(), tool);
        page.wait_until(&format!("{numbers} === '{order}'"));
    }
}

#[test]
fn a_template_is_read_in_german_and_downloaded() {
    let page = Page::open(None);
    page.wait_for(".start .offer + .offer");
    page.is_accessible("an empty contract");
    page.press(&[CONTROL, "kescrow", ENTER]);
    page.wait_for(".preview:focus-within");
    page.is_accessible("the library");
    page.press(&[ESCAPE]);
    page.activate(".start .offer");
    page.settle();
    page.shows("#contract", "Purchase Price");
    page.tab_to("#language");
    page.press(&[DOWN]);
    page.settle();
    page.shows("#contract", "Kaufpreis");

    page.browser.download_to(page.folder.path());
    page.activate("#download");
    page.activate("dialog .offer:nth-of-type(4)");
    let file = page.folder.path().join("deal.md");
    let read = |_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        std::fs::read_to_string(&file).ok().filter(|text| !text.is_empty())
    };
    assert!((0..400).find_map(read).unwrap().contains("Kaufpreis"));
}

#[test]
fn a_narrow_window_needs_no_sideways_scrolling() {
    let page = example(REPAIRED);
    page.browser.resize(360, 740);
    assert_eq!(page.value("document.documentElement.scrollWidth <= innerWidth"), true);
    page.is_accessible("narrow");
}

#[test]
fn hostile_text_stays_text() {
    let name = format!("who.Name=Eva {HOSTILE}");
    let page = Page::open(Some(&small(&format!("{HOSTILE} $who.Name"), &[&name, HOSTILE])));
    assert_eq!(page.text("[data-block=A] .prose").matches(HOSTILE).count(), 2);
    page.use_tool("A", "logic");
    page.press(&[F8]);
    page.activate("[data-rule=bad-assignment] .headline");
    page.shows("dialog blockquote", HOSTILE);
    assert_eq!(page.value("all('body img, body script').length"), 0);
    assert_eq!(page.value("document.title"), "deal.json – clausewise");
}

#[test]
fn a_file_that_changed_on_disk_is_only_overwritten_by_choice() {
    let page = Page::open(Some(&fee()));
    let conflict = |mine: &str, theirs: &str, choice: usize| {
        page.fill("[data-name='who.Name']", mine);
        std::fs::write(&page.file, fee().replace("Eva", theirs)).unwrap();
        page.press(&[CONTROL, "s"]);
        page.wait_for("dialog.conflict");
        assert!(page.on_disk().contains(theirs));
        page.is_accessible("a conflict");
        page.activate(&format!("dialog .offer:nth-of-type({choice})"));
        page.wait_until("!one('dialog')");
    };
    conflict("Mia", "Theo", 1);
    let files = std::fs::read_dir(page.folder.path()).unwrap().map(|file| file.unwrap().path());
    let copies: Vec<_> = files.filter(|file| *file != page.file).collect();
    assert!(std::fs::read_to_string(&copies[0]).unwrap().contains("Mia"));
    assert!(page.on_disk().contains("Theo"));
    conflict("Max", "Tina", 2);
    assert!(page.on_disk().contains("Max"));
    conflict("Mo", "Tom", 3);
    assert_eq!(page.value("one('.field input').value"), "Tom");
    page.shows("#saved", "Saved");
}

#[test]
fn an_edit_without_a_server_is_kept_and_never_shown_as_saved() {
    let mut page = Page::open(Some(&fee()));
    let warns = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))";
    assert_eq!(page.value(warns), false);
    page.stop_server();
    page.fill("[data-name='who.Name']", "Mia");
    page.press(&[CONTROL, "s"]);
    page.shows("#notices .error", "does not answer");
    page.shows("#saved", "Unsaved");
    assert_eq!(page.value("document.activeElement.value"), "Mia");
    assert_eq!(page.value(warns), true);
    page.is_accessible("without a server");
}

#[test]
fn parties_and_claims_are_chosen_from_lists() {
    let block = json!({
        "ID": "A",
        "Text": "$cure.Debtor cures a breach of $cure.Trigger.",
        "Object": ["eva:Person", "max:Person", "one:WarrantyClaim", "two:WarrantyClaim", "cure:PerformanceClaim"],
        "Assignment": ["eva.Name=Eva", "max.Name=Max", "cure.Debtor=$eva", "cure.Trigger=$one"],
    });
    let page = Page::open(Some(&json!({"contract": [block]}).to_string()));
    page.tab_to("select[data-name='cure.Debtor']");
    page.press(&[DOWN]);
    page.tab_to("[type=checkbox][value=A_two]");
    page.press(&[" "]);
    page.settle();
    page.is_accessible("checkboxes");
    page.save();
    let lines = common::blocks_of(&page.file)[0]["Assignment"].to_string().replace("A_", "");
    let wanted = ["cure.Debtor=$max", "cure.Trigger=$one", "cure.Trigger=$two"];
    assert!(wanted.iter().all(|line| lines.contains(line)), "{lines}");
}

#[test]
fn a_contract_that_is_mostly_text_does_not_look_sound() {
    let mut blocks = common::blocks_of(REPAIRED);
    let text = |id| json!({"ID": id, "Text": "The parties shall cooperate."});
    blocks.as_array_mut().unwrap().extend((0..20).map(text));
    let page = Page::open(Some(&json!({"contract": blocks}).to_string()));
    assert_eq!(page.text("#verdict.warning strong"), "Mostly not analysed");
    page.shows("#verdict", "20 clauses are text only");
}

#[test]
fn an_undecided_check_does_not_look_sound_and_another_solver_settles_it() {
    let contract = std::fs::read_to_string(REPAIRED).unwrap();
    let page = Page::open_with(Some(&contract), &["--solver", "./no-such-solver"]);
    assert_eq!(page.text("#verdict.undecided strong"), "Undecided");
    page.press(&[F8]);
    page.tab_to("#solver");
    page.press(&["cvc5"]);
    page.settle();
    assert_eq!(page.text("#verdict.sound strong"), "No findings");
}

#[test]
fn a_dropped_agreement_is_not_sound_and_its_suggestions_can_be_accepted() {
    let page = Page::open(None);
    let price = "The purchase price is EUR 250,000.";
    let text = format!(
        "This Agreement is entered into by and between Ash Ltd (the “Seller”) and Elm Ltd \
         (the “Purchaser”), dated as of 1 March 2027.\n\n1. Purchase Price\n\n{price}\n\n\
         2. Confidentiality\n\nThe parties shall keep this Agreement confidential.\n"
    );
    page.browser.execute(&format!(
        "const dataTransfer = new DataTransfer();
         dataTransfer.items.add(new File([{}], 'deal.txt'));
         document.body.dispatchEvent(new DragEvent('drop', {{dataTransfer, bubbles: true}}));",
        json!(text)
    ));
    page.shows("[data-clause=fixed-price]", "EUR 250,000.00");
    page.settle();
    assert_eq!(page.text("#coverage"), "0 of 3 clauses analysed");
    assert_eq!(page.text("#verdict strong"), "Mostly not analysed");
    page.is_accessible("suggestions");
    page.activate("[data-clause=confidentiality] button");
    page.shows("dialog .parameter", "Not found in your text");
    page.press(&[ESCAPE]);

    for clause in ["deal", "fixed-price"] {
        page.activate(&format!("[data-clause={clause}] button"));
        page.is_accessible("accepting");
        page.press(&[ENTER]);
        page.wait_until("!one('dialog')");
    }
    page.activate("[data-clause=confidentiality] .quiet");
    page.save();
    assert_eq!(page.text("#coverage"), "2 of 3 clauses analysed");
    assert_eq!(page.value("one('[data-clause=confidentiality]')"), Value::Null);
    page.shows("#contract", price);
    assert!(page.on_disk().contains("=EUR 250,000.00"));
}
