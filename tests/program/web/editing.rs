//! Each edit, and what it leaves alone.

use std::fs;

use serde_json::{Value, json};

use super::{Desk, assert_refused, bakery, block, common, each};

const ODD: &str = r#"// Draft 3
{"client": "X", "contract": [
	// About A
	{"id": "A", "Text": "Pay $sum by day $last.", "mine": [1,   2.50],
	 "Variable": "sum:Real", "Objects": ["last:Date" /* agreed */],
	 "assignment": [
		"sum = 5", // too low?
		"% a note",
		"last=3" // by phone
	 ],
	 "Check": {"Holds": "sum>0", "By": "Ann"}},
	// About B
	{“ID”: “B”, "Text": "Gr\u00fcße."},
	{"ID": "C", "Text": "End."}
]}
"#;

fn field<'a>(block: &'a Value, left: &str) -> &'a Value {
    block["fields"].as_array().unwrap().iter().find(|field| field["left"] == left).expect(left)
}

fn set_logic(block: &Value) -> Value {
    let Value::Object(mut edit) = block.clone() else { panic!("{block}") };
    edit.extend([("op".into(), json!("set-logic")), ("block".into(), block["id"].clone())]);
    edit.into()
}

#[test]
fn placeholders_are_fields_with_the_right_controls() {
    let view = Desk::bakery().view();
    let price = block(&view, "Price");
    assert_eq!(each(&price["fields"], "control"), "party party number");
    assert_eq!(field(price, "payment.Debtor")["values"], json!(["Sale_buyer"]));
    assert_eq!(each(&field(price, "payment.Debtor")["choices"], "label"), "Eva Chris Bank");
    assert_eq!(
        price["paragraphs"][0]["runs"][5],
        json!({"text": "40,000", "isBlank": false, "field": 2})
    );
    let period = field(block(&view, "Cure"), "cure.DueDate");
    assert_eq!((&period["control"], &period["values"]), (&json!("period"), &json!(["28"])));
    assert_eq!(block(&view, "Pledge")["paragraphs"][0]["runs"][1]["setIn"], "Sale");
    assert_eq!((&view["analysed"], &view["clauses"]), (&json!(9), &json!(9)));
}

#[test]
fn a_field_changes_only_its_line() {
    let desk = Desk::bakery();
    desk.set("Cure", "cure.DueDate", "10");
    desk.set("Price", "payment.Creditor", "Pledge_bank");
    let expected = bakery().replace("cure.DueDate=+28", "cure.DueDate=+10");
    let expected =
        expected.replace("payment.Creditor=$Sale_seller", "payment.Creditor=$Pledge_bank");
    assert_eq!(desk.draft(), expected);
}

#[test]
fn a_half_typed_or_empty_value_keeps_its_field() {
    let desk = Desk::bakery();
    let view = desk.set("Damages", "rate", "„ä“ +");
    let damages = block(&view, "Damages");
    assert_eq!(field(damages, "rate")["values"], json!(["„ä“ +"]));
    let problem = &damages["problems"][0];
    assert_eq!((&problem["list"], &problem["index"]), (&json!("assignments"), &json!(1)));
    assert_eq!(
        field(block(&desk.set("Damages", "rate", ""), "Damages"), "rate")["values"],
        json!([])
    );
}

#[test]
fn a_problem_is_placed_in_utf_16_units() {
    let contract = json!({"contract": [{"ID": "A", "Text": "😀 $nobody", "Object": ["größe:Real"], "Assignment": ["größe=wrong"]}]});
    let view = Desk::with(contract.to_string()).view();
    let problems = view["blocks"][0]["problems"].as_array().unwrap();
    let places: Vec<Value> =
        problems.iter().map(|at| json!([at["list"], at["start"], at["end"]])).collect();
    assert!(places.contains(&json!(["assignments", 6, 11])), "{places:?}");
    assert!(places.contains(&json!(["text", 3, 10])), "{places:?}");
}

#[test]
fn comments_unknown_keys_and_spellings_survive() {
    let desk = Desk::with(ODD);
    desk.set("A", "last", "4");
    desk.edit(json!({"op": "set-text", "block": "C", "lang": "en", "text": "\"Fin\"\n"}));
    let mut logic = set_logic(block(&desk.view(), "A"));
    logic["checks"][0]["holds"] = json!("sum>1");
    logic["assignments"] = json!(["sum = 5", "last=4", "sum<9"]);
    desk.edit(logic);
    desk.act("save", json!({})).ok();
    let expected = (ODD.replace("\t\t\"% a note\",\n", "").replace("sum>0", "sum>1"))
        .replace("\"last=3\" // by phone", "\"last=4\", // by phone\n\t\t\"sum<9\"")
        .replace("End.", r#"\"Fin\"\n"#);
    assert_eq!(desk.on_disk(), expected);
}

#[test]
fn the_encoding_and_line_ends_survive() {
    let encoded = |text: &str| -> Vec<u8> {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let desk = Desk::with(encoded(ODD));
    desk.set("A", "last", "4");
    desk.act("save", json!({})).ok();
    assert_eq!(fs::read(&desk.file).unwrap(), encoded(&ODD.replace("last=3", "last=4")));
}

#[test]
fn logic_comes_back_as_it_was_set_whatever_shape_the_lists_had() {
    let lists: [&[&str]; 5] =
        [&["a", "b", "c"], &["c", "a", "x", "b"], &[], &["y"], &["z", "y", "y"]];
    let shapes = json!({"contract": [
        {"ID": "A", "Object": "a", "Objects": ["c"], "Assignment": [null, 7, "b"], "Check": "a"},
        {"ID": "B", "Object": null, "Checks": {"Holds": "b"}},
    ]});
    let desk = Desk::with(shapes.to_string());
    for (id, lines) in lists.iter().flat_map(|lines| [("A", lines), ("B", lines)]) {
        let checks: Vec<Value> =
            lines.iter().map(|line| json!({"holds": line, "message": ""})).collect();
        let wanted = json!({"id": id, "objects": lines, "assignments": lines, "checks": checks});
        let view = desk.edit(set_logic(&wanted));
        for key in ["objects", "assignments", "checks"] {
            assert_eq!(block(&view, id)[key], wanted[key], "{}", desk.draft());
        }
    }
}

#[test]
fn every_test_contract_opens_and_is_unchanged_by_its_own_logic() {
    let files = fs::read_dir("tests/fixtures/cases").unwrap().map(|file| file.unwrap().path());
    let contracts: Vec<_> = files.filter(|file| !file.ends_with("EXPECTED.json")).collect();
    assert!(contracts.len() > 10);
    for file in contracts {
        let desk = Desk::with(fs::read(&file).unwrap());
        let view = desk.view();
        for block in view["blocks"].as_array().unwrap().iter().take(4) {
            assert_eq!(desk.edit(set_logic(block))["revision"], view["revision"], "{file:?}");
        }
    }
}

#[test]
fn german_words_go_where_the_german_text_is() {
    let desk = Desk::with(
        r#"{"contract": [{"ID": "A", "Text": "Der Käufer zahlt den Preis."}, {"ID": "B", "Text": "The end."}]}"#,
    );
    for id in ["A", "B"] {
        desk.edit(json!({"op": "set-text", "block": id, "lang": "de", "text": "Das ist neu."}));
    }
    let expected = json!([{"ID": "A", "Text": "Das ist neu."}, {"ID": "B", "Text": "The end.", "Text-DE": "Das ist neu."}]);
    assert_eq!(serde_json::from_str::<Value>(&desk.draft()).unwrap()["contract"], expected);
    assert_eq!(block(&desk.get("contract?lang=de").ok(), "B")["text"], "Das ist neu.");
}

#[test]
fn a_block_moves_with_its_comments_and_back() {
    let desk = Desk::with(ODD);
    let view = desk.edit(json!({"op": "move", "block": "B", "after": null}));
    assert_eq!(each(&view["blocks"], "id"), "B A C");
    assert!(
        desk.draft().contains(
            "[\n\t// About B\n\t{“ID”: “B”, \"Text\": \"Gr\\u00fcße.\"},\n\t// About A\n"
        )
    );
    desk.edit(json!({"op": "move", "block": "B", "after": "A"}));
    assert_eq!(desk.draft(), ODD);
    desk.edit(json!({"op": "remove", "block": "C"}));
    assert_eq!(desk.draft(), ODD.replace(",\n\t{\"ID\": \"C\", \"Text\": \"End.\"}", ""));
}

#[test]
fn every_move_and_removal_gives_its_order_whatever_the_indexes_say() {
    let blocks = json!([{"ID": "C", "Index": "7"}, {"ID": "D"}, {"ID": "A", "Index": 2}, {"ID": "B", "Index": null}, {"ID": "E", "Index": 7}]);
    let desk = Desk::with(json!({"contract": blocks}).to_string());
    let ids = ["A", "B", "C", "D", "E"];
    let order_after = |edit: Value| {
        let order = each(&desk.edit(edit)["blocks"], "id");
        desk.post("reload", json!({})).ok();
        order
    };
    for id in ids {
        let others: Vec<&str> = ids.into_iter().filter(|other| *other != id).collect();
        assert_eq!(order_after(json!({"op": "remove", "block": id})), others.join(" "));
        for place in 0..=others.len() {
            let expected = [&others[..place], &[id], &others[place..]].concat().join(" ");
            assert_eq!(
                order_after(json!({"op": "move", "block": id, "after": others[..place].last()})),
                expected
            );
        }
    }
}

#[test]
fn library_clauses_are_added_as_add_does_it_and_renumbered() {
    let desk = Desk::new(None, &[]);
    let mut expected = common::run(["new", "-"]).stdout;
    for clause in ["deal", "share-sale", "fixed-price", "notices"] {
        let view = desk.add(clause);
        assert_eq!(view["focus"], view["blocks"].as_array().unwrap().last().unwrap()["id"]);
        expected =
            common::finish(common::command().args(["add", "-", clause]), expected.as_bytes())
                .stdout;
    }
    assert_eq!(desk.draft(), expected);
    let moved = desk.edit(json!({"op": "move", "block": "Sale", "after": "Price"}));
    assert_eq!(each(&moved["blocks"], "number"), "1 2 3 4");
    assert_eq!(block(&moved, "Sale")["number"], "3");
    assert_eq!(
        each(&desk.edit(json!({"op": "remove", "block": "Price"}))["blocks"], "number"),
        "1 2 3"
    );
    let added = desk.edit(json!({"op": "add-text", "after": "Deal"}));
    assert_eq!((&added["blocks"][2]["id"], &added["focus"]), (&json!("Text1"), &json!("Text1")));
}

#[test]
fn a_library_clause_takes_the_level_of_its_new_place() {
    let desk = Desk::new(None, &[]);
    let view = desk.edit(json!({"op": "use-template", "name": "gmbh-share-deal"}));
    assert_eq!(desk.draft(), common::run(["new", "--template", "gmbh-share-deal", "-"]).stdout);
    let section =
        view["blocks"].as_array().unwrap().iter().find(|block| block["id"] == "Section").unwrap();
    let id = desk.add("notices")["focus"].take();
    let view = desk.edit(json!({"op": "move", "block": id, "after": "Section"}));
    let number = format!("{}.1", section["number"].as_str().unwrap());
    assert_eq!(block(&view, id.as_str().unwrap())["number"], number);
}

#[test]
fn typing_is_one_step_of_undo() {
    let desk = Desk::bakery();
    for (value, merge) in [("8", false), ("80", true), ("800", true)] {
        let edit = json!({"op": "set-field", "block": "Expiry", "left": "last", "values": [value]});
        desk.act("edit", json!({"edit": edit, "merge": merge})).ok();
    }
    let typed = desk.draft();
    let view = desk.post("undo", json!({})).ok();
    assert_eq!([&view["canUndo"], &view["canRedo"], &view["isSaved"]], [false, true, true]);
    assert_eq!(desk.draft(), bakery());
    desk.post("redo", json!({})).ok();
    assert_eq!(desk.draft(), typed);
    desk.post("undo", json!({})).ok();
    assert_eq!(desk.set("Expiry", "last", "9")["canRedo"], false);
}

#[test]
fn an_edit_that_cannot_be_made_changes_nothing() {
    let desk = Desk::bakery();
    let edits = [
        (json!({"op": "remove", "block": "Prize"}), "Did you mean `Price`?"),
        (
            json!({"op": "set-field", "block": "Price", "left": "payment.Debtor", "values": ["Zed"]}),
            "no party `Zed`",
        ),
        (json!({"op": "set-field", "block": "Price", "left": "a=b", "values": ["1"]}), "no field"),
        (json!({"op": "add-clause", "clause": "share-sale"}), "needs `deal`"),
        (json!({"op": "use-template", "name": "../deal"}), "no template"),
        (json!({"op": "waive", "block": "Sale", "rule": "unperformable", "reason": " "}), "reason"),
        (
            json!({"op": "waive", "block": "Sale", "rule": "bad-assignment", "reason": "x"}),
            "cannot be waived",
        ),
    ];
    for (edit, cause) in edits {
        let sentence = assert_refused(&desk.act("edit", json!({"edit": edit})), 422, "refused");
        assert!(sentence.contains(cause), "{sentence}");
    }
    let old = json!({"revision": 0, "edit": {"op": "remove", "block": "Pledge"}});
    assert_refused(&desk.post("edit", old), 409, "stale");
    assert_refused(&desk.act("edit", json!({"edit": {"op": "burn"}})), 400, "malformed");
    assert_eq!(desk.draft(), bakery());
    let last = json!({"edit": {"op": "remove", "block": "Title"}});
    assert_refused(&Desk::new(None, &[]).act("edit", last), 422, "refused");
}

#[test]
fn the_library_and_completions_know_the_draft() {
    let desk = Desk::new(None, &[]);
    let first = || desk.get("library?q=share+sale&lang=de").ok()["clauses"][0].take();
    assert_eq!([&first()["title"], &first()["needs"][0]], ["Verkauf der Anteile", "deal"]);
    desk.add("deal");
    assert_eq!(first()["needs"], json!([]));
    let names =
        |id: &str| each(&desk.get(&format!("completions?block={id}")).ok()["names"], "name");
    assert!(names("Deal").starts_with("spa seller buyer"));
    assert!(names("Title").starts_with("title Deal_spa Deal_seller"));
}
