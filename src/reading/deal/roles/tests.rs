//! One wording after another, each in an agreement of a few lines.

use crate::reading::Agreement;
use crate::reading::deal::{self, Said};

const ENGLISH: &str = "SHARE PURCHASE AGREEMENT\n\n\
    This Share Purchase Agreement (this “Agreement”) is dated 4 May 2027 and is made between Ash Holdings, Inc., \
    a Delaware corporation (the “Seller”), and Birch Limited (the “Buyer”).\n\n";
const GERMAN: &str = "Anteilskaufvertrag\n\nDieser Vertrag wird am 4. Mai 2027 geschlossen zwischen der \
    Esche GmbH (die „Verkäuferin“) und der Birke AG (die „Käuferin“).\n\n";

fn role(text: &str, name: &str) -> String {
    let agreement = Agreement::read("deal.txt", text.as_bytes()).unwrap();
    let said = deal::read(&agreement).roles.get(name).map(|it| it.said.clone()).unwrap_or_default();
    let words = said.iter().map(|said| match said {
        Said::Value(value) => value.in_english().replace(',', ""),
        Said::Name(name) => name.clone(),
    });
    words.collect::<Vec<_>>().join("; ")
}

/// Each line is `role | value | heading | text`, with `¶` between paragraphs. A role that must be left out has no value.
fn assert_roles(opening: &str, lines: &str) {
    let wrong = lines.lines().filter(|line| !line.is_empty()).filter_map(|line| {
        let [name, expected, heading, text] =
            line.split('|').map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("not four cells: {line}")
        };
        let text = format!("{opening}2. {heading}\n\n2.1 {}\n", text.replace(" ¶ ", "\n\n"));
        let found = role(&text, name);
        (found != expected).then(|| format!("found {found:?}: {line}"))
    });
    assert_none(wrong);
}

#[test]
fn the_price_and_its_parts_in_english() {
    let opening =
        format!("{ENGLISH}1. Sale\n\n1.1 The Seller shall sell its shares to the Buyer.\n\n");
    assert_roles(&opening, &wordings("price"));
}

#[test]
fn limits_and_times_in_english() {
    let price = "1. Price\n\n1.1 The Buyer shall pay $8,000,000 (the “Purchase Price”).\n\n";
    assert_roles(&format!("{ENGLISH}{price}"), &wordings("limits"));
}

#[test]
fn roles_in_german() {
    let price = "1. Kaufpreis\n\n1.1 Der Kaufpreis für die Anteile beträgt EUR 8.000.000,00.\n\n";
    assert_roles(&format!("{GERMAN}{price}"), &wordings("german"));
}

#[test]
fn parties_and_dates_in_many_openings() {
    let openings = wordings("openings");
    let lines = openings.lines().filter(|line| !line.is_empty());
    let wrong = lines.filter_map(|line| {
        let (expected, opening) = line.rsplit_once(" | ").unwrap();
        let text = opening.replace(" ¶ ", "\n\n")
            + "\n\n1. Closing\n\n1.1 The parties shall meet and exchange the signed papers.\n";
        let found = ["signing", "purchaser", "seller", "company"].map(|name| role(&text, name));
        (found.join(" | ").trim() != expected.trim()).then(|| format!("found {found:?}: {line}"))
    });
    assert_none(wrong);
}

#[test]
fn a_numbered_clause_may_take_the_place_of_the_preamble() {
    let openings = [
        "1. Parties\n\nMade on 4 May 2027 between Ann Cole (the “Seller”) and Dan Fry (the “Buyer”).",
        "1. Parties. This contract of sale, effective May 4, 2027, is between Ann Cole (“Seller”) and Dan Fry (“Buyer”).",
    ];
    for opening in openings {
        let text = format!(
            "SHARE PURCHASE AGREEMENT\n\n{opening}\n\n2. Sale. The Seller sells her shares.\n\n\
             3. Closing. The parties shall meet.\n"
        );
        let found = ["signing", "seller", "purchaser"].map(|name| role(&text, name));
        assert_eq!(found, ["4 May 2027", "Ann Cole", "Dan Fry"], "{opening}");
    }
}

fn assert_none(wrong: impl Iterator<Item = String>) {
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

fn wordings(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/wordings");
    std::fs::read_to_string(format!("{folder}/{name}.txt")).unwrap()
}
