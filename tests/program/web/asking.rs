//! Questions about the draft, and repairs.

use std::{fs, thread};

use serde_json::{Value, json};

use super::{Desk, Reply, assert_refused, awaited_line, bakery, common, each, write_script};

fn ask(desk: &Desk, route: &str, body: Value) -> Reply {
    desk.post(&format!("{route}?revision={}", desk.view()["revision"]), body)
}

fn items(reply: &Value) -> Vec<&Value> {
    let sections = reply["sheet"].as_array().unwrap_or_else(|| panic!("{reply}"));
    sections.iter().flat_map(|section| section["items"].as_array().unwrap()).collect()
}

#[test]
fn each_question_is_answered_as_its_command_does() {
    let desk = Desk::with(fs::read(common::REPAIRED).unwrap());
    let assumptions = ["pretzels=9000", "warranty.Notice=30"];
    for solver in common::SOLVERS {
        for route in ["simulate", "exposure", "executions"] {
            let address = format!("{route}?revision=1&solver={solver}");
            let reply = desk.post(&address, json!({"assumptions": assumptions})).ok();
            let mut command = common::command();
            command.args([route, common::REPAIRED, "--solver", solver]);
            if route == "simulate" {
                command.arg("--assume").args(assumptions);
            }
            let printed = String::from_utf8(command.output().unwrap().stdout).unwrap();
            let printed = printed.split_whitespace().collect::<Vec<_>>().join(" ");
            assert!(items(&reply).iter().any(|item| item["block"].is_string()), "{reply}");
            for item in items(&reply) {
                assert!(printed.contains(item["text"].as_str().unwrap()), "{item}\n{printed}");
            }
        }
    }
    assert_refused(&desk.post("exposure?revision=9", json!({})), 409, "stale");
    assert_refused(&desk.post("exposure?revision=1&solver=other", json!({})), 422, "refused");
}

#[test]
fn assumptions_that_are_unreadable_or_impossible_get_no_answer() {
    let desk = Desk::bakery();
    let simulate = |lines: &[&str]| ask(&desk, "simulate", json!({"assumptions": lines})).ok();
    let reply = simulate(&["bagels=1", "pretzels=9000", "pretzels=("]);
    let faults = reply["unreadable"].as_array().unwrap();
    assert_eq!(faults.iter().map(|one| &one[0]).collect::<Vec<_>>(), ["bagels=1", "pretzels=("]);
    let reply = simulate(&["warranty.Notice=500"]);
    assert_eq!(each(&reply["findings"], "rule"), "impossible-assumption");
    assert_eq!(reply["sheet"], Value::Null);
    let known = desk.get("assumable").ok();
    assert_eq!(each(&known["warranties"], "value"), "Output_warranty");
    assert_eq!(each(&known["unknowns"], "value"), "Output_pretzels");
}

#[test]
fn the_draft_is_compared_with_the_saved_file_or_an_upload() {
    let desk = Desk::bakery();
    let headings = |reply: Reply| each(&reply.ok()["sheet"], "heading");
    assert_eq!(headings(ask(&desk, "diff", json!({}))), "No difference");
    desk.set("Expiry", "last", "84");
    let changes = headings(ask(&desk, "diff", json!({})));
    assert!(changes.contains("Changed parameters Findings that are gone"), "{changes}");
    let upload = |bytes: &str| desk.post_bytes("diff?revision=2&name=old.json", bytes.as_bytes());
    assert_eq!(headings(upload(&bakery())), changes);
    assert_eq!(headings(upload(&desk.draft())), "No difference");
    assert!(assert_refused(&upload("{"), 422, "refused").starts_with("old.json:1:"));
    assert_refused(&ask(&Desk::new(None, &[]), "diff", json!({})), 422, "refused");
}

#[test]
fn an_offer_mends_its_error_and_can_be_undone() {
    let desk = Desk::bakery();
    let errors = desk.findings();
    for (error, words) in [(0, "Remove"), (1, "day 84")] {
        assert_eq!(desk.findings(), errors);
        let (revision, reply) = (desk.view()["revision"].take(), ask(&desk, "repairs", json!({})));
        let repairs = reply.ok()["repairs"][error].take();
        assert_eq!(repairs["finding"], error);
        let mut offers = repairs["offers"].as_array().unwrap().iter();
        let offer = offers.find(|offer| offer["text"].as_str().unwrap().contains(words)).unwrap();
        assert_refused(&desk.act("repair", json!({"offer": 99})), 404, "not-found");
        let choice = json!({"revision": revision, "offer": offer["id"]});
        desk.post("repair", choice.clone()).ok();
        assert_eq!(desk.findings(), [errors[1 - error].clone()]);
        assert_refused(&desk.post("repair", choice), 409, "stale");
        assert_refused(&desk.act("repair", json!({"offer": 0})), 404, "not-found");
        desk.post("undo", json!({})).ok();
        assert_eq!(desk.draft(), bakery());
    }
}

#[test]
fn an_edit_cancels_a_question() {
    let folder = tempfile::tempdir().unwrap();
    let (solver, mark) = (folder.path().join("silent"), folder.path().join("started"));
    // The first to start is the one that is kept for checks.
    let script = format!("echo yes > '{}'\nexec sleep 60", mark.display());
    write_script(&solver, &script);
    let desk = Desk::new(Some(bakery().as_bytes()), &["--solver", solver.to_str().unwrap()]);
    awaited_line(&mark);
    fs::remove_file(&mark).unwrap();
    thread::scope(|scope| {
        let question = scope.spawn(|| desk.post("exposure?revision=1", json!({})));
        awaited_line(&mark);
        desk.set("Expiry", "last", "84");
        assert_refused(&question.join().unwrap(), 409, "stale");
    });
}
