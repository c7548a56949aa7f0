//! Importing an agreement, and its suggestions.

use serde_json::{Value, json};

use super::{Desk, assert_refused, bakery, block, each};

const AGREEMENT: &str = "Share Purchase Agreement

1. Purchase price. The purchase price for the Shares is EUR 40,000.

2. Governing law. This Agreement is governed by the laws of Germany.
";

fn suggesting<'a>(view: &'a Value, clause: &str) -> (&'a Value, usize) {
    let mut blocks = view["blocks"].as_array().unwrap().iter();
    let place = |block: &Value| {
        block["suggestions"].as_array()?.iter().position(|one| one["clause"] == clause)
    };
    blocks.find_map(|block| Some((block, place(block)?))).expect(clause)
}

#[test]
fn an_import_is_analysed_only_as_far_as_it_is_accepted() {
    let desk = Desk::new(None, &[]);
    let view = desk.post_bytes("import?name=../other.txt&revision=1", AGREEMENT.as_bytes()).ok();
    assert_eq!((&view["analysed"], &view["file"]), (&json!(0), &json!("deal.json")));
    let (price, index) = suggesting(&view, "fixed-price");
    assert_eq!(price["suggestions"][index]["parameters"][0]["values"], json!(["EUR 40,000.00"]));
    let name = price["suggestions"][index]["parameters"][0]["name"].as_str().unwrap();
    let after = desk.edit(json!({"op": "accept", "block": price["id"], "suggestion": index, "values": {name: "EUR 41000"}}));
    let accepted = block(&after, price["id"].as_str().unwrap());
    assert_eq!((&accepted["hasLogic"], &accepted["text"]), (&json!(true), &price["text"]));
    assert_eq!(accepted["fields"][0]["values"], json!(["EUR 41000"]));
}

#[test]
fn a_suggestion_can_be_dismissed() {
    let suggestions = json!([{"Clause": "gone"}, {"Clause": "notices"}]);
    let desk =
        Desk::with(json!({"contract": [{"ID": "A", "Suggestions": suggestions}]}).to_string());
    let dismiss = json!({"op": "dismiss", "block": "A", "suggestion": 0});
    assert_eq!(each(&desk.edit(dismiss.clone())["blocks"][0]["suggestions"], "clause"), "notices");
    desk.edit(dismiss.clone());
    assert!(!desk.draft().contains("Suggestions"));
    assert_refused(&desk.act("edit", json!({"edit": dismiss})), 422, "refused");
}

#[test]
fn an_import_never_costs_the_draft() {
    let desk = Desk::bakery();
    assert_refused(
        &desk.post_bytes("import?name=a.docx&revision=1", b"PK\x03\x04"),
        422,
        "refused",
    );
    assert_refused(
        &desk.post_bytes("import?name=a.txt&revision=0", AGREEMENT.as_bytes()),
        409,
        "stale",
    );
    desk.post_bytes("import?name=a.txt&revision=1", AGREEMENT.as_bytes()).ok();
    desk.post("undo", json!({})).ok();
    assert_eq!((desk.draft(), desk.on_disk()), (bakery(), bakery()));
}
