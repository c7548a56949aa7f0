//! The review of an agreement in a real browser, by keyboard unless a test says otherwise.

use std::fs;

use serde_json::json;

use crate::chromium::key::{ENTER, ESCAPE, F8};
use crate::page::Page;

const DEAL: &str = include_str!("../../fixtures/agreements/deal.txt");
const WORD: &[u8] = include_bytes!("../../../blocks/examples/agreement.docx");
const HOSTILE: &str = "<img src=x onerror=document.title='hit'>";

impl Page {
    fn reviewing(name: &str, content: impl AsRef<[u8]>) -> Self {
        let page = Self::serve(Some(name), Some(content.as_ref()), &[]);
        page.settle();
        page
    }

    fn tallies(&self, tally: &str) {
        self.wait_until(&format!(
            "one('#freshness').textContent.startsWith('Up to date: {tally}')"
        ));
    }

    /// As Word does it.
    fn save_by_renaming(&self, text: &str) {
        let [old, new] = ["old", "new"].map(|it| self.file.with_extension(it));
        fs::write(&new, text).unwrap();
        fs::rename(&self.file, old).unwrap();
        fs::rename(new, &self.file).unwrap();
    }

    fn value_with(&self, words: &str) -> String {
        let value = self.value(&format!(
            "all('.value').find((it) => it.textContent === '{words}').dataset.value"
        ));
        format!(".passage [data-value='{}']", value.as_str().unwrap())
    }

    fn download(&self, button: &str, name: &str) -> Vec<u8> {
        self.browser.download_to(self.folder.path());
        self.activate(button);
        let look = |_| {
            std::thread::sleep(std::time::Duration::from_millis(20));
            fs::read(self.folder.path().join(name)).ok().filter(|it| !it.is_empty())
        };
        (0..1_000).find_map(look).expect(name)
    }

    fn drop_file(&self, name: &str, text: &str) {
        self.browser.execute(&format!(
            "const dataTransfer = new DataTransfer();
             dataTransfer.items.add(new File([{}], {}));
             document.body.dispatchEvent(new DragEvent('drop', {{dataTransfer, bubbles: true}}));",
            json!(text),
            json!(name)
        ));
    }

    fn dismiss_the_next(&self, why: &str) {
        self.press(&[F8]);
        self.activate(".finding.open [data-act=dismiss]");
        self.press(&[why, ENTER]);
        self.wait_until("!one('dialog')");
    }
}

#[test]
fn a_word_file_is_read_with_its_findings_and_given_back() {
    let page = Page::reviewing("deal.docx", WORD);
    page.shows("#terms", "Quillbrook Industries Limited");
    page.wait_for("#time-line li");
    page.wait_for(".rows td");
    page.press(&[F8]);
    let tops = page.value("all('.finding.open .card').map((card) => card.offsetTop)");
    assert!(tops[0].is_number() && tops[0] == tops[1], "side by side: {tops}");
    page.is_accessible("a finding");
    page.press(&[ESCAPE]);
    page.wait_until("!all('.finding').some((it) => it.checkVisibility())");
    page.value("all('a.reference').find((it) => it.textContent === 'clause 6.2').focus()");
    page.press(&[ENTER]);
    page.wait_until("document.activeElement.textContent.startsWith('6.2 ')");
    page.browser.find("#download").click();
    page.is_accessible("downloads");
    assert!(page.download("[data-kind=reviewed]", "deal-reviewed.docx").starts_with(b"PK"));
    page.browser.resize(360, 700);
    assert_eq!(page.value("document.documentElement.scrollWidth <= innerWidth"), true);
}

#[test]
fn a_saved_slip_shows_and_is_dismissed_and_brought_back() {
    let page = Page::reviewing("deal.txt", DEAL);
    page.tallies("0 errors");
    page.value("one('#paragraph-9').scrollIntoView()");
    let top = "Math.round(all('.passage').find((it) => it.innerText.startsWith('2.1')).getBoundingClientRect().top)";
    let before = page.value(top).as_i64().unwrap();
    let slip = DEAL.replace("$4,000,000", "$4,200,000");
    page.save_by_renaming(&slip.replace("1. Sale", &format!("It says {HOSTILE} here.\n\n1. Sale")));
    page.tallies("1 error");
    assert!(
        (page.value(top).as_i64().unwrap() - before).abs() <= 1,
        "the reader keeps their place"
    );
    page.shows("#text", HOSTILE);
    page.dismiss_the_next(HOSTILE);
    page.tallies("0 errors, 0 warnings, 1 waived");
    page.shows(".finding.open .waiver", HOSTILE);
    assert_eq!(
        page.value("[all('img').length, document.activeElement.id]"),
        json!([0, "finding-1"])
    );
    page.is_accessible("dismissed");
    page.activate("[data-act=restore]");
    page.tallies("1 error");

    fs::write(&page.file, "").unwrap();
    page.shows("#notices .error", "holds no text");
    assert_eq!(page.text("#freshness"), "Out of date");
    page.save_by_renaming(DEAL);
    page.tallies("0 errors");
    assert_eq!(page.text("#notices"), "");
}

#[test]
fn a_finding_is_dismissed_though_the_file_was_saved_meanwhile() {
    let slip = DEAL.replace("$4,000,000", "$4,200,000");
    let page = Page::reviewing("deal.txt", &slip);
    page.tallies("1 error");
    page.press(&[F8]);
    page.activate(".finding.open [data-act=dismiss]");
    page.save_by_renaming(&slip.replace("two years", "two (3) years"));
    page.tallies("2 errors");
    page.press(&["Agreed.", ENTER]);
    page.tallies("1 error, 0 warnings, 1 waived");
    let reading = fs::read_to_string(page.file.with_extension("reading.json")).unwrap();
    assert!(reading.contains("contradictory-facts"), "{reading}");
}

#[test]
fn values_are_tied_by_clicking_them_and_untied() {
    let page = Page::reviewing("deal.txt", DEAL);
    page.value(&format!("one(\"{}\").focus()", page.value_with("$4,000,000")));
    page.press(&[ENTER]);
    page.shows("#value .ties", "plus “$1,000,000”");
    page.press(&[ESCAPE]);
    page.browser.find(&page.value_with("$250,000")).click();
    page.shows("#value", "compared with nothing");
    page.activate("#start-tie");
    page.press(&["at most"]);
    page.browser.find(&page.value_with("$1,000,000")).click();
    page.tab_to("#others");
    page.press(&["$4,000"]);
    page.activate("#pick");
    assert_eq!(page.value("all('.picks li').length"), 2);
    page.is_accessible("tying");
    page.fill("#why", "The reserve comes out of either part.");
    page.press(&[ENTER]);
    page.shows("#value .ties", "should be at most “$1,000,000”");
    page.save_by_renaming(&DEAL.replace("$250,000", "$1,250,000"));
    page.tallies("1 error");
    page.press(&[F8]);
    page.activate(".finding.open [data-act=value]");
    page.activate("#value [data-act=untie]");
    page.tallies("0 errors");
    let kept = fs::read_to_string(page.file.with_extension("reading.json")).unwrap();
    assert!(!kept.contains("reserve"), "{kept}");
}

#[test]
fn a_models_answer_is_pasted_in() {
    let page = Page::reviewing("deal.txt", DEAL);
    page.activate("#model");
    page.wait_until("one('#brief').value");
    page.is_accessible("the brief");
    let id = |words: &str| {
        let id = page.value(&format!(
            "/\\{{(\\w+):\\s*{words}/.exec(one('#brief').value.split('<agreement>').at(-1))[1]"
        ));
        id.as_str().unwrap().to_owned()
    };
    let holds = format!("{} = {}", id("18 months"), id("6 months"));
    page.fill("#answer", "I would rather not.");
    page.activate("dialog form .primary");
    page.wait_until("one('dialog .failure').textContent.includes('no JSON object')");
    page.fill(
        "#answer",
        &json!({"ties": [{"holds": holds, "why": "One term"}, {"holds": "x = y", "why": "No"}]})
            .to_string(),
    );
    page.activate("dialog form .primary");
    page.shows("#notices .warning", "Added 1 tie");
    page.tallies("0 errors, 1 warning");
}

#[test]
fn without_a_file_drafts_are_dropped_and_the_reading_is_taken_along() {
    let draft = "1. We pay $4,350 for the van.\n\n2. You give a receipt for the $4,125.";
    let start = || {
        let page = Page::serve(None, None, &[]);
        let earlier = page.folder.path().join("old.txt");
        fs::write(&earlier, draft.replace("4,350", "4,125")).unwrap();
        page.wait_for(".welcome");
        page.browser.find("[data-role=earlier] input").send_keys(earlier.to_str().unwrap());
        page.shows("[data-role=earlier] strong", "old.txt");
        page
    };
    let first = start();
    first.is_accessible("the start");
    first.drop_file("new.txt", draft);
    first.tallies("0 errors, 1 warning");
    first.dismiss_the_next("Part is paid.");
    first.is_accessible("unsaved");
    let reading = first.download(".unsaved button", "new.reading.json");
    first.wait_until("!one('.unsaved')");
    drop(first);

    let second = start();
    second.drop_file("new.txt", draft);
    second.tallies("0 errors, 1 warning");
    second.drop_file("new.reading.json", &String::from_utf8(reading).unwrap());
    second.tallies("0 errors, 0 warnings, 1 waived");
}
