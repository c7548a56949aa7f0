//! Which clause each paragraph is read into.

use crate::common::{Ran, command, finish, run};
use crate::slips::{ENGLISH, GERMAN, US};

/// Each paragraph's place, and its text.
fn rows(ran: &Ran) -> Vec<(String, String)> {
    let row = |line: &str| {
        let is_the_mark =
            |at: &usize| line.get(*at..at + 3).is_some_and(|it| it == " > " || it == "   ");
        let mark = (16..line.len()).find(is_the_mark).unwrap();
        (line[..mark].trim().to_owned(), line[mark + 3..].to_owned())
    };
    ran.stdout.lines().map(row).collect()
}

fn outline(text: &str) -> Vec<(String, String)> {
    rows(&finish(command().args(["outline", "-", "--whole"]), text.as_bytes()))
}

fn places(paragraphs: &[&str]) -> Vec<String> {
    outline(&paragraphs.join("\n\n")).into_iter().map(|(place, _)| place).collect()
}

/// Each case is how a paragraph starts, and its place.
#[track_caller]
fn assert_places(text: &str, cases: &[(&str, &str)]) {
    let rows = outline(text);
    for (start, place) in cases {
        let row = rows.iter().find(|(_, text)| text.starts_with(start));
        assert_eq!(row.map(|(place, _)| &**place), Some(*place), "{start} in {rows:#?}");
    }
}

/// The places of the items behind a clause's first limbs.
fn behind_letters(count: u8, items: &[&str]) -> Vec<String> {
    let letter =
        |index: u8| char::from(b'a' + index % 26).to_string().repeat(usize::from(index / 26) + 1);
    let all = (0..count).map(letter).chain(items.iter().map(|item| (*item).to_owned()));
    let limbs: String = all.map(|item| format!("\n\n({item}) keep the books;")).collect();
    places(&["1. Duties. The seller shall:", &limbs]).split_off(usize::from(count) + 1)
}

#[test]
fn what_follows_tells_a_letter_from_a_roman_number() {
    assert_eq!(behind_letters(8, &["i", "j"]), ["1(i)", "1(j)"]);
    assert_eq!(behind_letters(8, &["i"]), ["1(i)"]);
    assert_eq!(behind_letters(8, &["i", "ii", "i"]), ["1(h)(i)", "1(h)(ii)", "1(i)"]);
    assert_eq!(behind_letters(34, &["ii", "jj"]), ["1(ii)", "1(jj)"]);
    assert_eq!(behind_letters(34, &["i", "ii", "iii"]), ["1(hh)(i)", "1(hh)(ii)", "1(hh)(iii)"]);
}

#[test]
fn a_definition_keeps_its_limbs_to_itself() {
    let paragraphs = [
        "1.1 Terms. In this deed:",
        "\"Debt\" means:",
        "(a) loans; and",
        "(b) leases.",
        "\"Tax\" means:",
        "(a) duties; and",
        "(b) levies.",
        "1.2 Headings. They do not count:",
        "(a) here; or",
        "(b) elsewhere.",
    ];
    assert_eq!(places(&paragraphs), [&["1.1"; 7][..], &["1.2", "1.2(a)", "1.2(b)"]].concat());
}

#[test]
fn an_agreement_in_us_style_has_its_parts() {
    assert_places(
        US,
        &[
            ("Section 2.2 Payment | 2", "Contents"),
            ("This Stock", "Preamble"),
            ("WHEREAS", "Recitals"),
            ("PURCHASE AND SALE", "Article II"),
            ("Section 2.2 Payment. (a)", "2.2(a)"),
            ("(ii) $200,000", "2.2(a)(ii)"),
            ("(b) Late", "2.2(b)"),
            ("By:", "Signatures"),
            ("2. Prepayment", "Exhibit A, 2"),
        ],
    );
}

#[test]
fn an_agreement_in_english_style_has_its_parts() {
    assert_places(
        ENGLISH,
        &[
            ("(2) Quayside", "Preamble"),
            ("(B) The Seller", "Recitals"),
            ("(b) the Buyer", "3.2(b)"),
            ("1.2 The Shares", "Schedule 1, 1.2"),
            ("2. The Seller", "Schedule 2, 2"),
        ],
    );
}

#[test]
fn an_agreement_in_german_style_has_its_parts() {
    assert_places(
        GERMAN,
        &[
            ("zwischen", "Preamble"),
            ("Die Verkäuferin hält", "Recitals"),
            ("b) die", "§ 3(1)(b)"),
            ("Kassel, den", "Signatures"),
            ("2. Der Liefer", "Anlage 1, 2"),
        ],
    );
}

#[test]
fn contents_open_no_clause_in_any_layout() {
    let headings = ["Sale", "Price", "Delivery", "Costs", "Notices", "Law"];
    let list = |pattern: &str| -> String {
        let entry = |(heading, number): (&&str, u8)| {
            pattern.replace('#', &number.to_string()).replace('*', heading)
        };
        headings.iter().zip(1..).map(entry).collect()
    };
    let body = list(
        "#. *\n\nThe parties shall do all that is needed for this, each at its own cost and without any delay, and shall tell each other in writing once it has been done.\n\n",
    );
    for (title, entry) in [
        ("CONTENTS", "#. * ........ 2\n"),
        ("Table of Contents", "#.\t*\t2\n"),
        ("INDEX", "#. *\n\n"),
        ("CONTENTS", "#.\n\n*\n\n"),
        ("SALE OF A MILL", "#. *\n\n"),
    ] {
        let rows = outline(&format!("{title}\n\n{}\n\n{body}", list(entry)));
        let (contents, body) = rows.split_at(rows.len() - 2 * headings.len());
        assert!(contents[1..].iter().all(|(place, _)| place == "Contents"), "{rows:#?}");
        assert!(body[0].0 == "1" && body[11].0 == "6", "{rows:#?}");
    }
}

#[test]
fn a_section_may_only_group_clauses_that_run_on() {
    let paragraphs = [
        "SECTION 1",
        "THE LOAN",
        "1. Amount",
        "1.1 The bank lends the sum.",
        "2. Purpose",
        "2.1 It is for the mill.",
        "SECTION 2",
        "REPAYMENT",
        "3. Dates",
        "3.1 It is repaid in May.",
    ];
    let places = places(&paragraphs);
    assert_eq!([&places[2..6], &places[8..]].concat(), ["1", "1.1", "2", "2.1", "3", "3.1"]);
}

fn of_word_file(name: &str) -> Vec<String> {
    let ran = run(["outline", &format!("tests/fixtures/word/{name}.docx")]);
    rows(&ran).into_iter().map(|(place, _)| place).collect()
}

#[test]
fn a_house_number_opens_no_clause() {
    assert_eq!(of_word_file("address"), ["Paragraph 1", "Paragraph 2"]);
}

#[test]
fn a_limb_may_start_on_the_line_of_its_heading() {
    assert_eq!(
        of_word_file("item-runin"),
        ["1.1(a)", "1.1(a)(i)", "1.1(a)(ii)", "1.1(b)", "1.1(c)"]
    );
}

#[test]
fn a_heading_may_end_in_a_single_letter() {
    let ran = run(["import", "tests/fixtures/word/heading-form-d.docx"]);
    assert!(ran.stdout.contains("ownHeading=Form D\""), "{}", ran.stdout);
}
