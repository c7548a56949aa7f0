//! Every solver gives the same findings, whatever it can do and however it is started.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::common::{self, BAKERY, REPAIRED, Ran};
use crate::stand_in::{filtered_z3, script};

/// The findings, the least cost and the verdicts of each contract, by its file's name.
fn outcomes(paths: &[String], solver: &[&str]) -> Value {
    let ran = common::finish(
        common::command().args(["check", "--format", "json", "--solver"]).args(solver).args(paths),
        b"",
    );
    assert!(ran.status <= 1, "{solver:?}: {}", ran.stderr);
    let outcome = |line: &str| {
        let report: Value = serde_json::from_str(line).unwrap();
        let name = report["file"].as_str().unwrap().rsplit('/').next().unwrap().to_owned();
        let (findings, cost) = (common::findings(&report), &report["execution"]["cost"]);
        (name, json!({"findings": findings, "cost": cost, "queries": report["queries"]}))
    };
    ran.stdout.lines().map(outcome).collect()
}

fn expected() -> Value {
    serde_json::from_slice(&fs::read("tests/fixtures/cases/EXPECTED.json").unwrap()).unwrap()
}

fn contracts() -> Vec<String> {
    let cases = expected();
    let cases =
        cases.as_object().unwrap().keys().map(|name| format!("tests/fixtures/cases/{name}"));
    cases.chain([BAKERY, REPAIRED].map(String::from)).collect()
}

fn assert_same_as_z3(paths: &[String], solver: &[&str]) {
    let (reference, actual) = (outcomes(paths, &["z3"]), outcomes(paths, solver));
    assert_eq!(actual.as_object().unwrap().len(), paths.len());
    for (name, outcome) in reference.as_object().unwrap() {
        assert_eq!(&actual[name], outcome, "{name} on {solver:?}");
    }
}

/// What `solvers` says about a program.
fn listed(solver: &[&str]) -> Value {
    let ran = common::run([&["solvers", "--format", "json", "--solver"], solver].concat());
    ran.json()["solvers"].as_array().unwrap().last().unwrap().clone()
}

/// The repaired bakery with one more clause.
fn with_clause(objects: &[&str], assignments: &[&str]) -> Value {
    let mut blocks = common::blocks_of(REPAIRED);
    let clause =
        json!({"ID": "Extra", "Text": "More.", "Object": objects, "Assignment": assignments});
    blocks.as_array_mut().unwrap().push(clause);
    blocks
}

fn square_root() -> Value {
    with_clause(&["x:Real"], &["x*x=2"])
}

fn check_blocks(blocks: &Value, arguments: &[&str]) -> Ran {
    let contract = json!({"contract": blocks}).to_string();
    common::finish(common::command().args(["check", "-"]).args(arguments), contract.as_bytes())
}

#[test]
fn all_four_solvers_give_the_same_findings_verdicts_and_costs() {
    let on_z3 = outcomes(&contracts(), &["z3"]);
    for (name, case) in expected().as_object().unwrap() {
        let found = on_z3[name]["findings"].as_array().unwrap();
        assert!(
            common::findings(case).iter().all(|wanted| found.contains(&json!(wanted))),
            "{name}"
        );
        assert!(case.get("cost").is_none_or(|cost| *cost == on_z3[name]["cost"]), "{name}");
    }
    for solver in &common::all_solvers()[1..] {
        assert_same_as_z3(&contracts(), &[solver]);
    }
}

#[test]
fn an_unknown_program_gets_its_arguments_and_is_probed() {
    let folder = tempdir().unwrap();
    let yices = common::pypi_solver("yices");
    let programs =
        [("z3", "-in", true), ("cvc5", "--incremental", false), (&yices, "--incremental", false)];
    for (real, argument, soft) in programs {
        let body = format!(r#"[ "$1" = "two words" ] || exit 2; exec '{real}' "$2""#);
        let program = script(folder.path(), "my prover", &body);
        let solver = [&program, "--solver-arg", "two words", "--solver-arg", argument];
        assert_eq!(
            listed(&solver)["abilities"],
            json!({"soft": soft, "cores": true, "nonlinear": true})
        );
        assert_same_as_z3(&[BAKERY.into()], &solver);
        assert_eq!(common::run(["check", BAKERY, "--solver", &program]).status, 3);
    }
}

#[test]
fn soft_assertions_and_cores_have_fallbacks() {
    let folder = tempdir().unwrap();
    let lacks = [
        ("assert-soft", false, true),
        ("unsat-assumptions|check-sat-assuming", true, false),
        ("assert-soft|unsat-assumptions|check-sat-assuming", false, false),
    ];
    for (hidden, soft, cores) in lacks {
        let solver = filtered_z3(folder.path(), "plain", &format!("s/{hidden}/no-such-thing/"), "");
        assert_eq!(
            listed(&[&solver])["abilities"],
            json!({"soft": soft, "cores": cores, "nonlinear": true})
        );
        assert_same_as_z3(&contracts(), &[&solver]);
        let report = common::check(&common::blocks_of(BAKERY), &solver);
        assert_eq!(report["findings"][0]["blocks"], json!(["Sale", "Pledge"]));
    }
}

#[test]
fn a_model_that_is_not_the_cheapest_is_not_believed() {
    let folder = tempdir().unwrap();
    // Each wish is turned round, except in the probe, whose term is `a`.
    let wasteful = r"s/^\(assert-soft (...+) :weight/(assert-soft (not \1) :weight/";
    let solver = filtered_z3(folder.path(), "wasteful", wasteful, "");
    assert_eq!(listed(&[&solver])["abilities"]["soft"], true);
    assert_same_as_z3(&[BAKERY.into(), REPAIRED.into()], &[&solver]);
}

#[test]
fn a_solver_that_says_success_to_everything_works() {
    let folder = tempdir().unwrap();
    let solver =
        filtered_z3(folder.path(), "chatty", "s/:print-success false/:print-success true/", "");
    assert_same_as_z3(&[BAKERY.into()], &[&solver]);
}

#[test]
fn a_query_that_a_solver_cannot_take_is_unknown_with_the_reason() {
    let folder = tempdir().unwrap();
    let solver =
        script(folder.path(), "linear", "sed -u s/QF_NIRA/QF_AUFLIRA/ | cvc5 --incremental");
    assert_same_as_z3(&[BAKERY.into()], &[&solver]);
    let ran = check_blocks(&square_root(), &["--format", "json", "--solver", &solver]);
    let facts = &ran.json()["queries"][0];
    assert_eq!((ran.status, &facts["result"]), (3, &json!("unknown")));
    assert!(facts["reason"].as_str().unwrap().contains("multiplies unknowns"), "{facts}");
}

#[test]
fn an_irrational_model_is_shown_as_not_replayed() {
    let [z3, _, newest_z3, yices] = common::all_solvers();
    for solver in [z3, newest_z3, yices] {
        assert_eq!(common::check(&square_root(), &solver)["execution"]["replayed"], false);
        let text = check_blocks(&square_root(), &["--solver", &solver]).stdout;
        assert!(text.contains("not replayed: it has an irrational value"), "{text}");
    }
}

#[test]
fn nonlinear_contradictions_have_minimal_cores_on_every_solver() {
    let blocks = with_clause(&["x:Real", "y:Real"], &["y>3", "x*x<0"]);
    for solver in common::all_solvers() {
        let report = common::check(&blocks, &solver);
        assert_eq!(common::findings(&report), ["contradictory-facts"], "{solver}");
        let positions = report["findings"][0]["positions"].as_array().unwrap();
        assert_eq!(positions.iter().map(|at| &at["text"]).collect::<Vec<_>>(), ["x*x<0"]);
    }
}

#[test]
fn awkward_names_and_numbers_reach_every_solver_and_come_back() {
    let objects = ["exp:Real", "Schäden:Real", "abs:Integer"];
    let mut blocks =
        with_clause(&objects, &["exp*3+1=0", "Schäden>2.05", "Schäden<2.06", "abs<exp-1.5"]);
    blocks.as_array_mut().unwrap().last_mut().unwrap()["ID"] = "1a".into();
    for solver in common::all_solvers() {
        let report = common::check(&blocks, &solver);
        assert_eq!(common::findings(&report), [""; 0], "{solver}");
        assert_eq!(report["execution"]["replayed"], true, "{solver}");
    }
}

/// The program on a machine whose only solvers are those in `installed`.
fn run_with_only(installed: &Path, arguments: &[&str]) -> Ran {
    let mut command = common::command();
    command.env("PATH", "/nonexistent").env("CLAUSEWISE_SOLVER_DIR", installed);
    common::finish(command.args(arguments), b"")
}

#[test]
fn without_a_solver_it_says_how_to_get_one() {
    let empty = tempdir().unwrap();
    for arguments in [&["check", REPAIRED][..], &["cross-check", REPAIRED], &["solvers"]] {
        let ran = run_with_only(empty.path(), arguments);
        assert_eq!(ran.status, 3, "{ran:#?}");
        assert!((ran.stdout + &ran.stderr).contains("`clausewise solvers install`"));
    }
    assert_eq!(run_with_only(empty.path(), &["check", REPAIRED, "--analysis", "syntax"]).status, 0);
}

#[test]
fn without_a_solver_one_message_says_what_was_not_checked() {
    let empty = tempdir().unwrap();
    for (file, unchecked) in [
        ("blocks/examples/agreement.docx", "only the wording was checked: its amounts, dates"),
        (REPAIRED, "it was not checked whether its facts and claims agree, it can be carried out"),
    ] {
        let checks = ["text", "json", "html", "sarif"].map(|it| ["check", file, "--format", it]);
        for arguments in checks.iter().map(|it| &it[..]).chain([&["fix", file][..]]) {
            let ran = run_with_only(empty.path(), arguments);
            let [message] = ran.stderr.lines().collect::<Vec<_>>()[..] else { panic!("{ran:#?}") };
            assert!(message.starts_with(&format!("error: {file}: without a solver, {unchecked}")));
            assert!(message.ends_with("run `clausewise solvers install`."), "{message}");
            assert!(ran.status == 3 && !ran.stdout.contains("`.."), "{ran:#?}");
            assert!(!ran.stdout.contains("stayed undecided"), "{ran:#?}");
        }
    }
    let copy = empty.path().join("reviewed.docx");
    let marking = ["check", "blocks/examples/agreement.docx", "-o", copy.to_str().unwrap()];
    assert!(run_with_only(empty.path(), &marking).stdout.contains("error[words-and-figures]"));
    let mut zip = zip::ZipArchive::new(std::fs::File::open(&copy).unwrap()).unwrap();
    let comments = std::io::read_to_string(zip.by_name("word/comments.xml").unwrap()).unwrap();
    assert!(comments.contains("run `clausewise solvers install`.<"), "{comments}");
}

#[test]
fn the_default_is_the_first_solver_that_is_installed() {
    let folder = tempdir().unwrap();
    std::os::unix::fs::symlink(common::pypi_solver("yices"), folder.path().join("yices-smt2"))
        .unwrap();
    let ran = run_with_only(folder.path(), &["check", REPAIRED, "--format", "json"]);
    assert_eq!((ran.status, &ran.json()["solver"]["name"]), (0, &json!("yices")));
}

#[test]
fn solvers_lists_path_version_and_abilities() {
    let list = common::run(["solvers", "--format", "json"]).json();
    for (entry, (name, soft)) in
        list["solvers"].as_array().unwrap().iter().zip([("z3", true), ("cvc5", false)])
    {
        assert_eq!(entry["name"], name);
        assert_eq!(entry["abilities"], json!({"soft": soft, "cores": true, "nonlinear": true}));
        let own =
            std::process::Command::new(entry["path"].as_str().unwrap()).arg("--version").output();
        let version = format!(" {}", entry["version"].as_str().unwrap());
        assert!(String::from_utf8(own.unwrap().stdout).unwrap().contains(&version), "{entry}");
    }
    assert!(common::run(["solvers"]).stdout.contains("soft assertions: by a MaxSMT loop"));
}
