//! `fix` on an agreement. Every copy is also checked to give the original back when its changes are rejected.

use std::fs;

use crate::common;
use crate::marked::{MAIN, Parts, WORD, saved_by_libreoffice};

const THRICE: &str = "1. The price is $520,000 (the “Purchase Price”).
    2. The buyer shall pay the Purchase Price of $520,000 at noon.
    3. The seller gives a receipt for the Purchase Price of Five Hundred Ten Thousand Dollars ($510,000).";
const MISLED: &str = "1. Sale. The mill is sold.
    2. Notices. They are in writing.
    3. Costs. Each side bears its own. Bills are sent under clause 1 (Notices).";

fn choices(text: &str, flags: &[&str]) -> String {
    let (copy, ran) = Parts::of_lines(text).marked("fix", flags);
    assert!(copy.changes().is_empty(), "{ran:#?}");
    copy.comments().into_iter().map(|[.., text]| text).collect()
}

#[test]
fn the_odd_one_of_three_is_changed_in_words_and_figures() {
    for solver in common::SOLVERS {
        let (copy, ran) = Parts::of_lines(THRICE).marked("fix", &["--solver", solver]);
        assert_eq!(copy.changes(), ["Ten>Twenty", "$510,000>$520,000"], "{ran:#?}");
        assert!(ran.status == 0 && ran.stdout.contains("1 repair"), "{ran:#?}");
    }
}

#[test]
fn of_two_statements_the_drafter_chooses() {
    let text = choices(&THRICE.replace(" of $520,000 at", " at"), &[]);
    assert!(text.contains("Change “$520,000” in clause 1 to “$510,000”."), "{text}");
    assert!(text.contains("to “Five Hundred Twenty Thousand Dollars ($520,000)”."), "{text}");
}

#[test]
fn each_part_of_a_sum_gets_its_value_and_a_date_its_bound() {
    for solver in common::SOLVERS {
        let ran = common::run(["fix", "blocks/examples/agreement.docx", "--solver", solver]);
        for choice in [
            "“£3,900,000” in clause 3.1(a) to “£3,920,000”",
            "“£4,800,000” in clause 3.1 to “£4,780,000”",
            "in clause 1.1 to no earlier than “12 March 2026”",
            "to “thirty (30) Business Days”",
        ] {
            assert!(ran.status == 1 && ran.stdout.contains(choice), "{choice}: {ran:#?}");
        }
    }
}

#[test]
fn a_tracked_change_is_followed_and_never_undone() {
    let text = THRICE.replacen("$520,000", "{$510,000>$520,000}", 1).replace("of $520", "of $510");
    let (copy, ran) = Parts::of_lines(&text).marked("fix", &[]);
    assert_eq!(
        copy.changes(),
        ["$510,000>$520,000", "Ten>Twenty", "$510,000>$520,000"],
        "{ran:#?}"
    );
}

#[test]
fn the_side_of_a_value_that_was_changed_is_right() {
    let (copy, ran) = Parts::of_lines("1. Pay within thirty ({30>45}) days.").marked("fix", &[]);
    assert_eq!(copy.changes(), ["thirty>forty-five"], "{ran:#?}");
}

#[test]
fn words_follow_a_figure_that_the_rest_confirms() {
    let (copy, ran) = Parts::of_lines(&THRICE.replace("($510", "($520")).marked("fix", &[]);
    assert_eq!(copy.changes(), ["Ten>Twenty"], "{ran:#?}");
}

#[test]
fn a_german_amount_follows_a_change_since_an_earlier_draft() {
    let old = "§ 1 Kaufpreis
        Der Käufer zahlt für die Anteile EUR 412.500,00 („Kaufpreis“).
        § 2 Zahlung
        Der Käufer zahlt den Kaufpreis von EUR 412.500,00 (in Worten: vierhundertzwölftausendfünfhundert Euro) auf das Konto.";
    let folder = tempfile::tempdir().unwrap();
    let earlier = Parts::of_lines(old).save(&folder.path().join("old.docx"));
    let new = Parts::of_lines(&old.replacen("412.500", "437.250", 1));
    let (copy, ran) = new.marked("fix", &["--since", earlier.to_str().unwrap()]);
    let words =
        "vierhundertzwölftausendfünfhundert>vierhundertsiebenunddreißigtausendzweihundertfünfzig";
    assert_eq!(copy.changes(), ["412.500,00>437.250,00", words], "{ran:#?}");
}

#[test]
fn a_reading_file_gives_the_ties() {
    let folder = tempfile::tempdir().unwrap();
    let reading = folder.path().join("reading.json");
    let place = |prefix, exact, suffix| serde_json::json!({"prefix": prefix, "exact": exact, "suffix": suffix});
    let file = serde_json::json!({"format": 1,
        "places": {"rent": place("The rent is ", "$700", " a month."), "bond": place("a bond of ", "$2,000", " with the agent")},
        "ties": [{"holds": "bond = 3 * rent", "why": "The bond is three rents."}]});
    fs::write(&reading, file.to_string()).unwrap();
    let text =
        "1. The rent is $700 a month.\n2. The tenant leaves a bond of $2,000 with the agent.";
    let text = choices(text, &["--reading", reading.to_str().unwrap()]);
    assert!(text.contains("“$2,000” in clause 2 to “$2,100”"), "{text}");
}

#[test]
fn a_change_within_an_insertion_is_ours_and_keeps_its_comment() {
    let text = MISLED.replace(
        "Bills are sent under clause 1 (Notices).",
        "{>Bills are sent under clause 1 (Notices).}",
    );
    let (copy, ran) = Parts::of_lines(&text).marked("fix", &[]);
    assert_eq!((copy.changes(), ran.status), (vec!["1>2".to_owned()], 0), "{ran:#?}");
    let [saved] = saved_by_libreoffice([&copy]);
    for parts in [copy, saved] {
        let (again, ran) = parts.marked("fix", &[]);
        assert!(again == parts && again.changes() == ["1>2"], "{ran:#?}");
        assert!(again.comments()[0][2].starts_with("Mended: "));
    }
}

#[test]
fn a_reference_with_a_space_before_its_limb_is_replaced_whole() {
    let text = "1. Terms. “Rent” has the meaning given in clause 2 (a).
        2. Keys.
        (a) The keys are handed over.
        3. Payments.
        (a) The tenant pays $700 (the “Rent”). The Rent is due monthly.";
    let (copy, ran) = Parts::of_lines(text).marked("fix", &[]);
    assert_eq!(copy.changes(), ["2 (a)>3(a)"], "{ran:#?}");
}

#[test]
fn a_footnote_is_mended() {
    let mark = r#"<w:r><w:footnoteReference w:id="1"/></w:r>"#;
    let mut parts = Parts::of_xml(&format!(
        "<w:p>[1. Sale. The mill is sold.]{mark}</w:p><w:p>[2. Notices. They are in writing.]</w:p>"
    ));
    let note = r#"<w:footnote w:id="1"><w:p>[See clause 1 (Notices).]</w:p></w:footnote>"#;
    parts.attach("footnotes", &format!("<w:footnotes {WORD}>{note}</w:footnotes>"));
    let (copy, ran) = parts.marked("fix", &[]);
    let [saved] = saved_by_libreoffice([&copy]);
    assert!(ran.status == 0 && saved.0["word/footnotes.xml"].contains(">2</w:t>"), "{ran:#?}");
}

/// The field shows 1, and leads to the clause that has the bookmark.
fn with_a_field(bookmarked: &str, cited: &str) -> Parts {
    let clause = |text: &str| {
        let mark = r#"<w:bookmarkStart w:id="0" w:name="it"/><w:bookmarkEnd w:id="0"/>"#;
        let mark = if text.starts_with(bookmarked) { mark } else { "" };
        format!(r#"<w:p><w:pPr><w:pStyle w:val="Heading1"/></w:pPr>{mark}[{text}]</w:p>"#)
    };
    let clauses = ["Sale", "Notices", "Costs"].map(clause).concat();
    let field = r#"<w:fldSimple w:instr="REF it \r">[1]</w:fldSimple>"#;
    Parts::of_xml(&format!("{clauses}<w:p>[Bills are sent under clause ]{field}[{cited}.]</w:p>"))
}

#[test]
fn a_stale_field_is_brought_up_to_date() {
    let (copy, ran) = with_a_field("Notices", "").marked("fix", &[]);
    assert_eq!(copy.changes(), ["1>2"], "{ran:#?}");
    assert!(copy.0[MAIN].contains("</w:ins></w:fldSimple>"));
}

#[test]
fn a_repair_that_fails_its_check_is_not_made() {
    // New words would not move the field's bookmark.
    let (copy, ran) = with_a_field("Sale", " (Notices)").marked("fix", &[]);
    assert!(copy.changes().is_empty() && ran.status == 1, "{ran:#?}");
    assert!(copy.comments()[0][2].contains("It was not made: it does not remove the finding."));
}

#[test]
fn without_a_copy_it_says_what_it_would_do() {
    let folder = tempfile::tempdir().unwrap();
    let file = Parts::of_lines(MISLED).save(&folder.path().join("a.docx"));
    let file = file.to_str().unwrap();
    let ran = common::run(["fix", file]);
    assert!(
        ran.status == 1 && ran.stdout.contains("Would change “1” in clause 3 to “2”."),
        "{ran:#?}"
    );
    let json = common::run(["fix", file, "--format", "json"]).json();
    assert_eq!(json["remedies"][0]["changes"][0]["words"], "2");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    let ran = common::finish(
        common::command().args(["fix", "-"]),
        MISLED.replace("\n    ", "\n\n").as_bytes(),
    );
    assert!(ran.stdout.contains("only a Word file has tracked changes"), "{ran:#?}");
}

#[test]
fn a_date_that_may_be_equal_by_chance_is_left_to_the_drafter() {
    let text =
        "1. “Final Date” means {3 May>9 June} 2031.\n2. The lease of the barn ends on 3 May 2031.";
    let said = choices(text, &[]);
    assert!(said.contains("in clause 2 must follow that change, make it “9 June 2031”"), "{said}");
    let both = format!("{text}\n3. Either side may withdraw after the Final Date (3 May 2031).");
    let (copy, ran) = Parts::of_lines(&both).marked("fix", &[]);
    assert_eq!(copy.changes(), ["3 May>9 June"], "{ran:#?}");
    assert!(!ran.stdout.contains("Changed “3 May 2031” in clause 2"), "{ran:#?}");
}

#[test]
fn a_new_name_is_carried_only_to_where_the_party_is_meant() {
    let text = "Share Purchase Agreement
        This Agreement is made between {Oak>Elm} Mills Limited (the “Seller”) and Ash Farms Limited (the “Buyer”).
        1. Sale
        1.1 The Seller shall sell the shares to the Buyer.
        1.2 Oak Mills Limited, which owns the Seller, stands surety.
        Signed for and on behalf of OAK MILLS LIMITED";
    let (copy, ran) = Parts::of_lines(text).marked("fix", &[]);
    assert_eq!(copy.changes(), ["OAK>ELM"], "{ran:#?}");
    let is_asked =
        |[at, _, text]: &[String; 3]| at == "Oak Mills Limited" && text.contains("leave it");
    assert!(copy.comments().iter().any(is_asked), "{:?}", copy.comments());
}

const RAISED: &str = "1. The buyer shall pay {£2,000,000>£2,400,000} (the “Purchase Price”).
    2. The Purchase Price of £2,000,000 is paid at noon.";

#[test]
fn an_equal_figure_elsewhere_does_not_hold_a_repair_back() {
    let text = format!(
        "{RAISED}\n3. The Purchase Price of £2,000,000 is fixed.
        4. The seller keeps the mill insured for £2,000,000.\n5. The mill has a mortgage of £2,000,000."
    );
    let (copy, ran) = Parts::of_lines(&text).marked("fix", &[]);
    assert_eq!(copy.changes(), ["£2,000,000>£2,400,000"; 2], "{ran:#?}");
}

#[test]
fn a_new_amount_never_gets_the_old_currency() {
    let text =
        RAISED.replace(">£", ">€").replace("of £2,000,000", "of two million pounds (£2,000,000)");
    let said = choices(&text, &[]);
    assert!(said.contains("EUR 2,400,000") && !said.contains("£2,400,000"), "{said}");
}

#[test]
fn an_amount_that_does_not_fit_a_scale_is_written_in_full() {
    let text = RAISED.replace("2,400,000", "2,345,678").replace("of £2,000,000", "of £2.0 million");
    let (copy, ran) = Parts::of_lines(&text).marked("fix", &[]);
    assert_eq!(copy.changes(), ["£2.0 million>£2,345,678"], "{ran:#?}");
}

#[test]
fn a_new_figure_that_cannot_be_put_in_words_is_not_taken_back() {
    let text = "§ 1 Preis
        Der Käufer zahlt für die Anteile EUR {5.000,00>6.200,50} (in Worten: fünftausend Euro) auf das Konto.";
    let said = choices(text, &[]);
    assert!(said.contains("6.200,50”, in words.") && !said.contains("to “EUR 5.000"), "{said}");
}
