//! `cross-check` on real solvers, and on a z3 whose answers are tampered with.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::common::{self, BAKERY, REPAIRED, Ran, SOLVERS};
use crate::stand_in::filtered_z3;

const CONFLICT: &str = "(set-logic QF_LIA)(declare-const x Int)\n\
    (assert (! (> x 2) :named above))\n(assert (! (< x 1) :named below))\n(check-sat)\n";
const COSTLY: &str = "(set-logic QF_LIA)(declare-const x Int)\n(assert-soft (> x 2) :weight 5)\n\
    (assert-soft (< x 1) :weight 3)\n(assert-soft (= x 0))\n(check-sat)\n";

/// A folder with these files.
pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

pub fn cross_check(folder: &TempDir, arguments: &[&str]) -> Ran {
    common::finish(common::command().current_dir(folder).arg("cross-check").args(arguments), b"")
}

fn query<'a>(file: &'a Value, id: &str) -> &'a Value {
    file["queries"].as_array().unwrap().iter().find(|query| query["id"] == id).unwrap()
}

pub fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

/// The file that the only disagreement left behind must get this answer from each solver alone.
fn assert_left_behind(folder: &TempDir, ran: &Ran, answer: &str) {
    assert_eq!(ran.status, 1, "{ran:#?}");
    let path = ran.stdout.lines().find_map(|line| line.strip_prefix("  see ")).unwrap();
    for solver in SOLVERS {
        let output = Command::new(solver).arg(folder.path().join(path)).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), answer, "{solver} on {path}");
    }
}

#[test]
fn the_solvers_agree_on_a_contract_with_its_cost_and_cores() {
    let here = folder(&[("bakery.json", &fs::read_to_string(BAKERY).unwrap())]);
    let solvers = common::all_solvers().join(",");
    let ran = cross_check(&here, &["bakery.json", "--format", "json", "--solvers", &solvers]);
    assert_eq!(ran.status, 0, "{ran:#?}");
    let file = &ran.json()["files"][0];
    assert_eq!(each(&query(file, "execution")["answers"], "cost"), json!([2, 2, 2, 2]));
    let transfer = query(file, "consistency-Sale_transfer");
    assert_eq!(each(&transfer["cores"], "result"), json!(vec!["unsat"; 4 * 3]));
    assert!(!here.path().join("disagreements").exists());

    let text = cross_check(&here, &["."]).stdout;
    let row = text.lines().find(|line| line.starts_with("  execution ")).unwrap();
    assert_eq!((row.matches("sat, cost 2").count(), row.matches(" ms").count()), (2, 2), "{text}");
    assert!(text.ends_with("0 disagreements\n"), "{text}");
}

#[test]
fn what_is_emitted_for_one_solver_runs_on_all_with_the_answers_of_check() {
    let solvers = common::all_solvers();
    for writer in [&solvers[0], &solvers[1], &solvers[3]] {
        let here = folder(&[]);
        let out = here.path().to_str().unwrap();
        let checked =
            common::run(["check", BAKERY, "--format", "json", "--solver", writer, "--emit", out]);
        let ran = cross_check(&here, &[".", "--format", "json", "--solvers", &solvers.join(",")]);
        assert_eq!(ran.status, 0, "{}", ran.stderr);
        let report = ran.json();
        let file = |name: &str| {
            let name = format!("./{name}.smt2");
            report["files"].as_array().unwrap().iter().find(|file| file["file"] == name).unwrap()
        };
        for asked in checked.json()["queries"].as_array().unwrap() {
            let answers = &file(asked["id"].as_str().unwrap())["queries"][0]["answers"];
            assert_eq!(each(answers, "result"), json!(vec![&asked["result"]; 4]), "{asked}");
        }
        assert_eq!(each(&file("execution")["queries"][0]["answers"], "cost"), json!([2, 2, 2, 2]));
        assert!(file("transcripts/process-1")["queries"].as_array().unwrap().len() > 5);
    }
}

#[test]
fn weights_levels_and_assumptions_are_followed() {
    let stacked = "(declare-const a Bool)(push 1)(assert a)(assert-soft (not a) :weight 7)\
        (check-sat)(check-sat-assuming ((not a)))(pop 1)(check-sat-assuming ())(get-model)(exit)";
    let here = folder(&[("costly.smt2", COSTLY), ("stacked.smt2", stacked)]);
    let report = cross_check(&here, &[".", "--format", "json"]).json();
    let answers =
        |file: usize, id, field| each(&query(&report["files"][file], id)["answers"], field);
    assert_eq!(answers(0, "costly", "cost"), json!([4, 4]));
    assert_eq!(answers(1, "stacked#1", "cost"), json!([7, 7]));
    assert_eq!(answers(1, "stacked#2", "result"), json!(["unsat", "unsat"]));
    assert_eq!(answers(1, "stacked#3", "result"), json!(["sat", "sat"]));
    assert_eq!(answers(1, "stacked#3", "cost"), json!([null, null]));
}

#[test]
fn another_verdict_cost_or_false_core_leaves_a_file_behind() {
    let cases = [
        (CONFLICT, "/:named below/d", "", "liar says sat", "unsat"),
        (COSTLY, "s/ 0 3\\)/ 0 4)/", "", "liar says sat, cost 5", "sat"),
        (CONFLICT, "", "s/^\\((above below|below above)\\)/(above)/", "liar is sat on cvc5", "sat"),
    ];
    for (script, input, output, message, answer) in cases {
        let here = folder(&[("q.smt2", script)]);
        let liar = filtered_z3(here.path(), "liar", input, output);
        let solvers = format!("cvc5,{liar}");
        let ran = cross_check(&here, &["q.smt2", "--solvers", &solvers, "--save", "base.json"]);
        assert!(ran.stdout.contains(message) && ran.stdout.contains("DISAGREE"), "{ran:#?}");
        assert_left_behind(&here, &ran, answer);
        assert!(!here.path().join("base.json").exists());
    }
}

#[test]
fn a_solver_that_misses_a_fault_of_a_contract_is_found_out() {
    let here = folder(&[("deal.json", &fs::read_to_string(BAKERY).unwrap())]);
    let blind = "/^; query limitation-Damages/,/check-sat/ s/^\\(check-sat/(assert false)&/";
    let solvers = format!("z3,{}", filtered_z3(here.path(), "blind", blind, ""));
    let ran = cross_check(&here, &["deal.json", "--solvers", &solvers, "--out", "found"]);
    assert!(ran.stdout.contains("limitation-Damages_compensation: z3 says sat;"), "{ran:#?}");
    assert_left_behind(&here, &ran, "sat");
}

#[test]
fn a_baseline_shows_changed_new_and_lost_answers() {
    let repaired = fs::read_to_string(REPAIRED).unwrap();
    let here = folder(&[("deal.json", &repaired), ("old.smt2", CONFLICT)]);
    assert_eq!(cross_check(&here, &[".", "--save", "base.json"]).status, 0);
    let saved = fs::read_to_string(here.path().join("base.json")).unwrap();
    let baseline: Value = serde_json::from_str(&saved).unwrap();
    assert_eq!(baseline["format"], 1);
    assert_eq!(baseline["files"]["deal.json"]["execution"], json!({"result": "sat", "cost": 0}));
    let again = [".", "--solvers", "cvc5", "--against", "base.json", "--save", "base.json"];
    assert_eq!(cross_check(&here, &again).status, 0);
    assert_eq!(fs::read_to_string(here.path().join("base.json")).unwrap(), saved);
    assert_eq!(cross_check(&here, &["old.smt2", "--against", "base.json"]).status, 0);

    fs::copy(BAKERY, here.path().join("deal.json")).unwrap();
    fs::rename(here.path().join("old.smt2"), here.path().join("new.smt2")).unwrap();
    let ran = cross_check(&here, &[".", "--against", "base.json"]);
    assert_eq!(ran.status, 1);
    for expected in [
        "execution: sat, cost 2, but the baseline has sat, cost 0",
        "consistency-Sale_transfer: unsat, but the baseline has sat",
        "new: unsat, but not in the baseline",
        "old: no longer asked",
    ] {
        assert!(ran.stdout.contains(expected), "{expected} in {}", ran.stdout);
    }
    let second = cross_check(&here, &[".", "--against", "base.json", "--save", "./base.json"]);
    assert!(second.status == 1 && second.stderr.contains("is not written"), "{second:#?}");
    assert_eq!(fs::read_to_string(here.path().join("base.json")).unwrap(), saved);
    assert_eq!(second.stdout.lines().last(), ran.stdout.lines().last());
}

#[test]
fn junit_has_a_case_for_each_query_and_keeps_text_as_text() {
    let unknown = "(set-logic QF_LIA)(assert (no-such-function 1))(check-sat)";
    let files =
        [("a<&\">.smt2", CONFLICT), ("b.smt2", COSTLY), ("c.smt2", unknown), ("d.json", "{")];
    let here = folder(&files);
    let solvers = format!("z3,{}", filtered_z3(here.path(), "liar", "/:named below/d", ""));
    let ran = cross_check(&here, &[".", "--solvers", &solvers, "--format", "junit"]);
    assert_eq!(ran.status, 3, "{ran:#?}");
    assert!(ran.stderr.contains("query c stayed undecided: z3 reported an error"), "{ran:#?}");
    let xml = roxmltree::Document::parse(&ran.stdout).unwrap();
    let counts = ["tests", "failures", "errors"].map(|name| xml.root_element().attribute(name));
    assert_eq!(counts, ["4", "1", "2"].map(Some));
    let failure = xml.descendants().find(|node| node.has_tag_name("failure")).unwrap();
    assert_eq!(failure.parent().unwrap().attribute("name"), Some("a<&\">"));
}

#[test]
fn bad_input_is_named() {
    let here = folder(&[
        ("good.smt2", CONFLICT),
        ("open.smt2", "(check-sat)\n(assert (> 1"),
        ("idle.smt2", "(assert true)"),
        ("later.json", r#"{"format": 2}"#),
        ("odd.json", r#"{"format": 1, "files": {"a": {"q": {"result": "maybe"}}}}"#),
        ("heavy.smt2", "(assert-soft true :weight 4294967296)(check-sat)"),
    ]);
    let cases: [(&[&str], i32, &str); 12] = [
        (&["good.smt2", "--against", "odd.json"], 2, "query q of a: the result `maybe`"),
        (&["heavy.smt2"], 2, "from 0 to 4294967295"),
        (&["good.smt2", "--timeout", "1e30"], 2, "the most is 1000000000 seconds"),
        (&["open.smt2"], 2, "open.smt2:2: it ends in the middle"),
        (&["idle.smt2"], 2, "has no (check-sat)"),
        (&["absent.smt2"], 2, "absent.smt2: cannot be read"),
        (&["good.smt2", "--against", "later.json"], 2, "later.json: has format 2"),
        (&["good.smt2", "--against", "idle.smt2"], 2, "idle.smt2: is no baseline"),
        (&["good.smt2", "--save", "good.smt2"], 2, "both an input and the baseline"),
        (&["good.smt2", "--save", "absent/base.json"], 2, "cannot be written"),
        (&["good.smt2", "--solvers", "z3,z3"], 2, "names z3 twice"),
        (&["good.smt2", "--solvers", "z3,cvc"], 3, "Did you mean `cvc5`?"),
    ];
    for (arguments, status, message) in cases {
        let ran = cross_check(&here, arguments);
        assert!(ran.status == status && ran.stderr.contains(message), "{arguments:?}: {ran:#?}");
    }
    assert!(!here.path().join("disagreements").exists());
}

#[test]
fn saving_replaces_only_a_baseline() {
    let contract = fs::read_to_string(BAKERY).unwrap();
    let here = folder(&[("a.json", &contract), ("b.smt2", CONFLICT)]);
    let ran = cross_check(&here, &["--save", "a.json", "b.smt2"]);
    assert!(ran.status == 2 && ran.stderr.contains("a.json: is no baseline"), "{ran:#?}");
    assert_eq!(fs::read_to_string(here.path().join("a.json")).unwrap(), contract);
}

#[test]
fn costs_are_found_in_a_logic_without_sums() {
    let solvers = common::all_solvers().join(",");
    for (logic, sort, one, two) in
        [("QF_BV", "(_ BitVec 4)", "#x1", "#x2"), ("QF_IDL", "Int", "1", "2")]
    {
        let script = format!(
            "(set-logic {logic})(declare-const x {sort})(assert-soft (= x {one}) :weight 3)\
             (assert-soft (= x {two}) :weight 5)(check-sat)"
        );
        let here = folder(&[("q.smt2", &script)]);
        let report = cross_check(&here, &[".", "--format", "json", "--solvers", &solvers]).json();
        assert_eq!(each(&query(&report["files"][0], "q")["answers"], "cost"), json!([3, 3, 3, 3]));
    }
}

#[test]
fn a_lone_solver_is_said_to_be_unchecked() {
    let here = folder(&[("q.smt2", COSTLY)]);
    assert!(cross_check(&here, &[".", "--solvers", "z3"]).stderr.contains("nothing checks"));
    assert_eq!(cross_check(&here, &["."]).stderr, "");
}
