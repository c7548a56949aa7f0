//! `check --format html` on an agreement, as Chromium shows it.

use super::html_report::{assert_shows_well, texts};
use crate::chromium::Browser;
use crate::common::{BAKERY, MILL, command, finish, run};

#[test]
fn findings_and_the_marks_in_the_text_lead_to_each_other() {
    let browser = Browser::start();
    assert_shows_well(&browser, &run(["check", MILL, "--format", "html"]).stdout, "mill");
    let texts = |selector| texts(&browser, selector);
    assert_eq!(texts(".verdict > strong"), ["⚑ 2 errors and 1 warning"]);
    assert_eq!(texts(".finding mark"), ["7.4", "thirty (45) days", "3.3", "3.1"]);
    assert_eq!(texts(".passage mark"), ["7.4", "thirty (45) days", "7.4", "3.1", "3.3"]);
    assert_eq!(
        texts(".margin-note .badge"),
        ["⚑ Error 1", "⚑ Error 2", "⚑ Error 1", "△ Warning 3"]
    );
    assert!(texts("#terms td").contains(&"Alder Holdings Ltd".into()));
    assert!(texts("button, [data-act]").is_empty());
    let shown =
        "return [...document.querySelectorAll('.finding')].filter(e => e.checkVisibility()).length";
    browser.resize(1200, 800);
    assert_eq!(browser.execute(shown), 0);
    browser.find(".margin-note").click();
    assert_eq!(texts(":target h3"), ["⚑ Error 1 · A reference leads nowhere"]);
    assert_eq!(browser.execute(shown), 1);
    browser.find("#finding-1 > p a").click();
    assert!(texts(":target")[0].starts_with("2.3 The keys"));
    browser.find(".passage:has(mark) a.term").click();
    assert!(texts(":target")[0].contains("(the \"Seller\")"));

    let mixed = run(["check", MILL, BAKERY, MILL, "--notes", "--format", "html"]);
    assert_shows_well(&browser, &mixed.stdout, "mixed");
    assert_eq!(texts("#file-3-finding-4 mark"), ["Spare Parts"]);
}

#[test]
fn text_stays_text_and_no_agreement_is_called_sound() {
    let browser = Browser::start();
    let show = |text: &str| {
        let ran = finish(command().args(["check", "-", "--format", "html"]), text.as_bytes());
        assert_shows_well(&browser, &ran.stdout, text);
    };
    show("1. The mill is sold with [its <img> \"wheel\" &amp; stones] to the miller at noon.");
    assert_eq!(texts(&browser, ".passage mark"), ["[its <img> \"wheel\" &amp; stones]"]);
    show("1. The mill is sold as it stands.");
    assert_eq!(texts(&browser, ".verdict:not(.sound) > strong"), ["No errors or warnings found"]);
}
