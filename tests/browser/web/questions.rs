//! The editor's repairs, and its tabs for questions, in a real browser.

use crate::chromium::key::{CONTROL, DOWN, ENTER, RIGHT};
use crate::common::{BAKERY, REPAIRED};
use crate::page::Page;

/// Waits for the tab's answer to the newest draft.
fn answer(page: &Page, tab: &str) -> String {
    page.settle();
    page.wait_for(&format!("#panel-{tab}:not([hidden], .outdated) .answer > *"));
    page.is_accessible(tab);
    page.text(&format!("#panel-{tab} .answer"))
}

fn next_tab(page: &Page) {
    page.tab_to("[role=tab][aria-selected=true]");
    page.press(&[RIGHT]);
}

#[test]
fn one_click_repairs_the_expiry_and_each_tab_answers() {
    let page = Page::open(Some(&std::fs::read_to_string(BAKERY).unwrap()));
    let offer = "[data-rule=expires-before-due] .repair";
    page.shows(offer, "day 84");
    page.is_accessible("repairs");
    page.value(&format!("one('{offer}').click()"));
    page.wait_until("!one('[data-rule=expires-before-due]')");
    page.settle();
    assert_eq!(page.text("#verdict strong"), "1 error");

    next_tab(&page);
    page.press(&[RIGHT]);
    page.wait_for("[data-name=subject] [value=Output_warranty]");
    page.fill("#panel-what-if [data-name=value]", "30");
    page.press(&[ENTER]);
    page.fill("[data-name=assumption]", "bagels=1");
    page.press(&[ENTER]);
    page.shows("#assumptions .error p", "bagels");
    page.is_accessible("an unreadable assumption");
    page.activate("#assumptions .error [aria-label^=Remove]");
    page.press(&["pretz"]);
    page.wait_for("#panel-what-if [role=option]");
    page.press(&[DOWN, ENTER, "=9000", ENTER]);
    page.shows("#assumptions", "Output_pretzels=9000");
    assert!(answer(&page, "what-if").contains("day 72"));

    next_tab(&page);
    assert!(answer(&page, "exposure").contains("Last due date: day 84"));
    next_tab(&page);
    assert!(answer(&page, "ways").contains("Trigger sets (3)"));
    next_tab(&page);
    assert!(answer(&page, "compare").contains("Findings that are gone"));
    page.activate("#panel-compare .answer .link");
    assert_eq!(page.value("document.activeElement.dataset.block"), "Expiry");

    page.press(&[CONTROL, "z"]);
    page.wait_until("one('#panel-compare .answer').innerText.includes('No difference')");
    assert_eq!(page.text("#verdict strong"), "2 errors");

    let other = std::fs::canonicalize(REPAIRED).unwrap();
    page.browser.find("#compare-file").send_keys(other.to_str().unwrap());
    page.wait_until("one('#panel-compare .answer').innerText.includes('New findings')");
}

#[test]
fn an_import_shows_its_notes() {
    let page = Page::open(None);
    let file = page.folder.path().join("old.txt");
    std::fs::write(&file, b"1. Price\n\nM\xfcller pays EUR 5.\n").unwrap();
    page.browser.find("#import-file").send_keys(file.to_str().unwrap());
    page.shows("#notices .note-line", "Windows-1252");
}
