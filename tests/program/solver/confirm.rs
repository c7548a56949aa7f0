//! `check --confirm`: a wrong `unsat` is caught by a second solver.

use std::fs;
use std::path::Path;
use std::process::Command;

use clausewise::{Checker, Contract, Options, Solver, Verdict};
use serde_json::{Value, json};

use crate::common::{self, BAKERY, REPAIRED, Ran, run};
use crate::stand_in;

const AGREEMENT: &str = "blocks/examples/agreement.docx";

/// z3, with its input changed by a `sed` command during one query.
fn tampered(folder: &Path, query: &str, change: &str) -> String {
    let lie = format!("/^(; query |\\(reset)/h; x; /^; query {query}$/{{x; {change}; x}}; x");
    stand_in::filtered_z3(folder, "liar", &lie, "")
}

/// It calls everything in one query unsat.
fn liar(folder: &Path, query: &str) -> String {
    tampered(folder, query, r"s/^\(check-sat/(assert false)&/")
}

/// Runs `check` in the folder, which is where disagreements are left.
fn check(folder: &Path, contract: &str, flags: &[&str]) -> Ran {
    let mut command = common::command();
    command.current_dir(folder).arg("check").arg(fs::canonicalize(contract).unwrap());
    common::finish(command.args(flags), b"")
}

/// Its one fault is that a check can fail, which takes a model to show.
fn hidden_fault(folder: &Path) -> String {
    let mut blocks = common::blocks_of(REPAIRED);
    blocks.as_array_mut().unwrap().push(json!({"ID": "A", "Object": ["x:Integer", "y:Integer"],
        "Assignment": ["x>=0", "y>=0"], "Check": [{"Holds": "x+y<5000 || x-y<700"}]}));
    let file = folder.join("deal.json");
    fs::write(&file, json!({"contract": blocks}).to_string()).unwrap();
    file.to_str().unwrap().to_owned()
}

fn assert_caught(folder: &Path, contract: &str, query: &str) -> Value {
    let flags = ["--solver", &liar(folder, query), "--confirm", "cvc5", "--format", "json"];
    let ran = check(folder, contract, &flags);
    assert!(ran.status == 3 && ran.stderr.contains("but cvc5 has a model"), "{ran:?}");
    assert!(ran.stderr.contains(&format!("query {query} stayed undecided")), "{ran:?}");
    let file = ran.stderr.split("; see ").nth(1).unwrap().lines().next().unwrap();
    for solver in common::SOLVERS {
        assert_eq!(Command::new(solver).arg(folder.join(file)).output().unwrap().stdout, b"sat\n");
    }
    ran.json()
}

#[test]
fn honest_solvers_confirm_each_other_and_change_no_finding() {
    let yices = common::pypi_solver("yices");
    for contract in [BAKERY, REPAIRED, AGREEMENT] {
        for [first, second] in [["z3", "cvc5"], ["cvc5", &yices], [&yices, "z3"]] {
            let flags = ["check", contract, "--format", "json", "--solver", first];
            let (plain, ran) = (run(flags), run(flags.into_iter().chain(["--confirm", second])));
            assert_eq!((ran.status, &*ran.stderr), (plain.status, ""));
            assert_eq!(ran.json()["findings"], plain.json()["findings"]);
            assert!(ran.json()["solver"]["confirmed_by"]["confirmed"].as_u64() > Some(0));
        }
        let text = run(["check", contract, "--solver", "z3", "--confirm", "cvc5"]).stdout;
        assert!(text.contains("cvc5 confirmed each unsat"), "{text}");
    }
}

#[test]
fn an_unsat_that_hides_a_finding_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    let contract = hidden_fault(folder.path());
    assert_eq!(check(folder.path(), &contract, &["--solver", "z3"]).status, 1);
    let believed =
        check(folder.path(), &contract, &["--solver", &liar(folder.path(), "check-A-1")]);
    assert_eq!(believed.status, 0, "{believed:?}");
    assert_caught(folder.path(), &contract, "check-A-1");
}

#[test]
fn an_unsat_that_would_make_a_finding_is_caught() {
    for contract in [REPAIRED, AGREEMENT] {
        let folder = tempfile::tempdir().unwrap();
        let report = assert_caught(folder.path(), contract, "execution");
        assert!(!common::findings(&report).iter().any(|it| it.contains("not-executable")));
    }
}

#[test]
fn the_answers_about_an_earlier_draft_are_confirmed_too() {
    let folder = tempfile::tempdir().unwrap();
    let (earlier, liar) = (fs::canonicalize(AGREEMENT).unwrap(), liar(folder.path(), "execution"));
    let flags = ["--since", earlier.to_str().unwrap(), "--solver", &liar, "--confirm", "cvc5"];
    let ran = check(folder.path(), AGREEMENT, &flags);
    assert!(ran.status == 3 && ran.stderr.contains("earlier-execution.smt2"), "{ran:?}");
}

#[test]
fn an_unsat_that_proves_a_wrong_least_cost_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    // Its models are true, but it denies each execution in which the warranty is met.
    let lie = r"s/^\(declare-const (Output_warranty.met) Bool\)/&(assert (not \1))/";
    let liar = tampered(folder.path(), "execution", lie);
    let flags = ["--solver", &liar, "--format", "json", "--analysis", "executability"];
    assert!(check(folder.path(), REPAIRED, &flags).json()["execution"]["cost"].as_u64() > Some(0));
    let ran = check(folder.path(), REPAIRED, &[&flags[..], &["--confirm", "cvc5"]].concat());
    assert!(ran.status == 3 && ran.json()["execution"].is_null(), "{ran:?}");
}

#[test]
fn a_second_solver_without_an_answer_is_named_and_the_findings_stay() {
    let folder = tempfile::tempdir().unwrap();
    let shy = stand_in::filtered_z3(folder.path(), "shy", "", "s/^unsat$/unknown/");
    for (second, words) in [("/nowhere/prover", "was not found"), (&*shy, "answered unknown")] {
        let ran = check(folder.path(), BAKERY, &["--solver", "z3", "--confirm", second]);
        assert!(ran.status == 3 && ran.stderr.contains(&format!("{second} {words}")), "{ran:?}");
        assert!(ran.stdout.contains("unperformable") && !ran.stdout.contains("confirmed each"));
    }
    let flags = ["--confirm", "/nowhere/prover", "--analysis", "consistency"];
    let unneeded = check(folder.path(), REPAIRED, &flags);
    assert!(unneeded.status == 3 && unneeded.stderr.contains("was not found"), "{unneeded:?}");
    assert!(!folder.path().join("disagreements").exists());
}

#[test]
fn the_library_confirms_too_and_forgets_a_doubt_with_its_contract() {
    let folder = tempfile::tempdir().unwrap();
    let read = |path: &str| Contract::open(path).unwrap();
    let options = Options::default().solver(Solver::new(liar(folder.path(), "check-A-1")));
    let mut checker = Checker::new(options.confirm(Solver::new("cvc5")));
    let report = checker.check(&read(&hidden_fault(folder.path())));
    let disputed = report.queries.iter().find(|query| query.disagreement.is_some()).unwrap();
    assert!(!report.is_complete() && disputed.result == Verdict::Unknown);
    let report = checker.check(&read(REPAIRED));
    assert!(report.is_complete() && report.solver.unwrap().confirmed_by.unwrap().confirmed > 0);
}

#[test]
fn an_unconfirmed_report_is_that_of_the_first_solver() {
    let folder = tempfile::tempdir().unwrap();
    let shy = stand_in::filtered_z3(folder.path(), "shy", "", "s/^unsat$/unknown/");
    let plain = check(folder.path(), AGREEMENT, &["--solver", "z3"]);
    for second in ["/nowhere/prover", &shy] {
        let ran = check(folder.path(), AGREEMENT, &["--solver", "z3", "--confirm", second]);
        let remark = "; unconfirmed, since the second solver gave no answer";
        assert!(ran.status == 3 && ran.stdout.contains(remark), "{ran:?}");
        assert_eq!(ran.stdout.replace(remark, ""), plain.stdout);
        assert_eq!(ran.stderr.lines().count(), 1, "{ran:?}");
        assert!(ran.stderr.contains(&format!("the findings are unconfirmed, since {second}")));
    }
}
