//! Findings, downloads, and checks that are cancelled.

use std::fs;
use std::thread;
use std::time::Duration;

use rustix::process::{Pid, test_kill_process};
use serde_json::json;

use super::{Desk, assert_refused, awaited_line, bakery, common, write_script};

const FAULTS: [&str; 2] =
    ["unperformable Sale_transfer", "expires-before-due Damages_compensation"];

#[test]
fn the_faults_are_found_by_each_solver_and_go_when_repaired() {
    let desk = Desk::bakery();
    for solver in common::SOLVERS {
        let check = desk.act("check", json!({"solver": solver})).ok();
        assert_eq!(common::findings(&check), FAULTS);
        assert_eq!(check["findings"][0]["blocks"], json!(["Sale", "Pledge"]));
        let report = desk.get(&format!("download?kind=report-json&solver={solver}")).ok();
        assert_eq!(report["solver"]["name"], solver);
    }
    desk.set("Expiry", "last", "99");
    assert_eq!(desk.findings(), FAULTS[..1]);
    desk.edit(json!({"op": "remove", "block": "Pledge"}));
    assert_eq!(desk.findings(), [""; 0]);
}

#[test]
fn a_finding_is_shown_escaped_until_a_newer_check() {
    let desk = Desk::with(bakery().replace("Name=Eva", "Name=Eva<b>"));
    desk.findings();
    let html = desk.get("finding?revision=1&index=1").ok()["html"].to_string();
    assert!(html.contains("<svg") && html.contains("check-sat") && html.contains("Eva&lt;b&gt;"));
    assert!(!html.contains("Eva<b>") && !html.contains("style="));
    assert_refused(&desk.get("finding?revision=1&index=2"), 404, "not-found");
    desk.set("Expiry", "last", "71");
    desk.findings();
    assert_refused(&desk.get("finding?revision=1&index=0"), 409, "stale");
}

#[test]
fn a_finding_can_be_waived() {
    let desk = Desk::bakery();
    desk.edit(json!({"op": "waive", "block": "Sale", "rule": "unperformable", "claim": "Sale_transfer", "reason": "Released."}));
    let check = desk.act("check", json!({})).ok();
    assert_eq!(
        [&check["tally"], &check["findings"][1]["waiver"]],
        ["1 error, 0 warnings, 1 waived", "Released."]
    );
}

#[test]
fn downloads_are_what_the_commands_write() {
    let desk = Desk::bakery();
    let kinds = [
        ("report-html", "deal-report.html", "check --format html"),
        ("report-json", "deal-report.json", "check --format json"),
        ("report-sarif", "deal-report.sarif", "check --format sarif"),
        ("contract-markdown", "deal.md", "render --format markdown --lang de"),
        ("contract-docx", "deal.docx", "render --format docx --lang de"),
        (
            "contract-docx-findings",
            "deal-findings.docx",
            "render --format docx --lang de --findings",
        ),
    ];
    for (kind, name, line) in kinds {
        let mut command = common::command();
        command.current_dir(desk.folder.path()).args(line.split(' ')).args([
            "deal.json",
            "-o",
            name,
        ]);
        common::finish(&mut command, b"");
        let reply = desk.get(&format!("download?kind={kind}&lang=de"));
        assert!(reply.head.contains(&format!("attachment; filename=\"{name}\"")), "{}", reply.head);
        assert!(reply.body == fs::read(desk.folder.path().join(name)).unwrap(), "{kind}");
    }
}

#[test]
fn a_missing_solver_never_looks_sound() {
    let desk = Desk::new(Some(bakery().as_bytes()), &["--solver", "./no-such-solver"]);
    let check = desk.act("check", json!({})).ok();
    assert_eq!(check["isComplete"], false);
    assert!(check["failures"][0].as_str().unwrap().contains("was not found"), "{check}");
}

#[test]
fn an_edit_ends_a_solver_that_is_in_a_long_query() {
    let folder = tempfile::tempdir().unwrap();
    let (solver, noted) = (folder.path().join("slow"), folder.path().join("slow.pid"));
    // The real z3, until the first query of the first check.
    let script = r#"[ -e "$0.pid" ] && exec z3 -in
        while IFS= read -r line; do
            case $line in "; query "*) echo $$ > "$0.pid"; sleep 600;; esac
            printf '%s\n' "$line"
        done | z3 -in"#;
    write_script(&solver, script);
    let flags = ["--solver", solver.to_str().unwrap(), "--timeout", "600"];
    let desk = Desk::new(Some(bakery().as_bytes()), &flags);
    thread::scope(|scope| {
        let check = scope.spawn(|| desk.act("check", json!({})));
        let process = Pid::from_raw(awaited_line(&noted).parse().unwrap()).unwrap();
        desk.set("Expiry", "last", "99");
        assert_refused(&check.join().unwrap(), 409, "stale");
        assert!(test_kill_process(process).is_err(), "the solver still runs");
    });
    assert_eq!(desk.findings(), FAULTS[..1]);
}

#[test]
fn a_check_that_is_cancelled_at_any_moment_leaves_no_trace_in_the_next() {
    let desk = Desk::bakery();
    for round in 0..12 {
        let revision = desk.set("Expiry", "last", "70")["revision"].take();
        let edit = json!({"op": "set-field", "block": "Expiry", "left": "last", "values": ["99"]});
        thread::scope(|scope| {
            let check = scope.spawn(|| desk.post("check", json!({"revision": revision})));
            thread::sleep(Duration::from_millis(3 * round));
            desk.post("edit", json!({"revision": revision, "edit": edit})).ok();
            match check.join().unwrap() {
                done if done.status == 200 => assert_eq!(common::findings(&done.json()), FAULTS),
                cancelled => drop(assert_refused(&cancelled, 409, "stale")),
            }
        });
        assert_eq!(desk.findings(), FAULTS[..1]);
    }
}
