//! `cross-check` on .smt2 files as other people write them.

use serde_json::{Value, json};

use super::cross_check::{cross_check, each, folder};
use crate::common::{self, Ran};

fn compare(script: &str, solvers: &str) -> Ran {
    cross_check(
        &folder(&[("q.smt2", script)]),
        &["q.smt2", "--format", "json", "--solvers", solvers],
    )
}

/// A field of each query, in which all solvers must agree.
fn agreed(script: &str, solvers: &str, field: &str) -> Value {
    let ran = compare(script, solvers);
    assert_eq!(ran.status, 0, "{script}: {ran:#?}");
    let queries = ran.json()["files"][0]["queries"].take();
    queries.as_array().unwrap().iter().map(|query| query["answers"][0][field].clone()).collect()
}

fn all() -> String {
    common::all_solvers().join(",")
}

#[test]
fn a_core_holds_however_names_are_given_and_used() {
    for assertions in [
        "(assert (! (> n 0) :named one :named |an other|))(assert (! (< n 0) :named less))",
        "(assert (! (! (> n 0) :named inner) :named outer))(assert (! (< n 0) :named less))",
        "(assert (! (or (! (> n 0) :named positive) (< n 9)) :named idle))\
         (assert (! (and positive (< n 0)) :named both))",
        "(assert (! (not (! (> n 0) :named |the part|)) :named no))(assert (! |the part| :named yes))",
        "(assert (! (not (! (> n 0) :named part)) :named no))(assert (! (> n 0) :named yes))",
    ] {
        let ran = compare(
            &format!("(set-logic QF_LIA)(declare-const n Int){assertions}(check-sat)"),
            &all(),
        );
        assert_eq!(
            (ran.status, &ran.json()["summary"]["cores_checked"]),
            (0, &json!(12)),
            "{ran:#?}"
        );
    }
}

#[test]
fn each_way_to_ask_or_assert_counts_and_the_rest_is_named() {
    let script = "(declare-const a Bool)(push)(assert-not a)(check-sat a)\n(pop)(simplify (not a))\n\
        (check-sat-using (then simplify smt))(get-model)\n(assert a)";
    assert_eq!(agreed(script, &all(), "result"), json!(["unsat", "sat"]));
    let left_out = compare(script, "z3").json()["files"][0]["left_out"].take();
    assert_eq!(each(&left_out, "command"), json!(["simplify", "get-model", "assert"]));
    assert_eq!(each(&left_out, "line"), json!([2, 3, 4]));
    let text = cross_check(&folder(&[("q.smt2", script)]), &["."]).stdout;
    assert!(text.contains("left out: 1 assert, 1 get-model, 1 simplify"), "{text}");
}

#[test]
fn what_cannot_be_compared_is_refused_with_its_line() {
    for (command, cause) in [
        ("(block-model :literals)", "`block-model` asserts something else"),
        ("(include \"more.smt2\")", "`include` reads another file"),
        ("(query reached)", "`query` belongs to z3's fixedpoint engine"),
        ("(chek-sat)", "`chek-sat` is no command"),
        (
            "(assert-soft true :wieght 2)",
            "a soft assertion takes `:weight W` and `:id NAME`, not `:wieght`",
        ),
        ("(set-option :opt.priority pareto)", "solvers list a Pareto front"),
        ("(set-info :status sta)", "a `:status` must be sat, unsat or unknown"),
        ("(pop 1)", "it pops more levels"),
    ] {
        let ran = compare(&format!("(check-sat)\n\n{command}\n"), "z3");
        assert!(ran.status == 2 && ran.stderr.contains(&format!("q.smt2:3: {cause}")), "{ran:#?}");
    }
}

#[test]
fn an_answer_is_held_to_the_status_before_it() {
    let script = |first, second| {
        format!(
            "(declare-const a Bool)(set-info :status {first})(check-sat)(assert (xor a a))\
                 (set-info :status {second})(check-sat)(check-sat)"
        )
    };
    assert_eq!(
        agreed(&script("sat", "unknown"), "z3,cvc5", "result"),
        json!(["sat", "unsat", "unsat"])
    );
    let here = folder(&[("q.smt2", &script("unsat", "sat"))]);
    let ran = cross_check(&here, &["q.smt2", "--solvers", "cvc5", "--save", "base.json"]);
    assert!(ran.status == 1 && ran.stdout.ends_with(": 2 disagreements\n"), "{ran:#?}");
    assert!(ran.stdout.contains("The :status is wrong: the model of cvc5 satisfies"), "{ran:#?}");
    assert!(!here.path().join("base.json").exists());
}

#[test]
fn resets_keep_the_meaning_of_a_file() {
    let script = "(set-logic QF_LIA)(declare-const v Int)(declare-const w Int)(assert (< v v))(check-sat)\
        (reset-assertions)(declare-const v Bool)(assert (and v (> w 0)))(check-sat)\
        (reset)(set-option :global-declarations true)(push 1)(declare-const v Real)(pop 1)\
        (assert (! (< v v) :named never))(check-sat)";
    assert_eq!(agreed(script, &all(), "result"), json!(["unsat", "sat", "unsat"]));
}

#[test]
fn logics_names_and_depths_that_trouble_one_solver_are_answered() {
    let lets = format!("{}(> d 1500){}", "(let ((d (+ d 1))) ".repeat(1500), ")".repeat(1500));
    for (script, result) in [
        ("(set-logic QF_UFLIRA)(declare-const r Real)(assert (< r r))", "unsat"),
        (
            "(set-logic QF_UF)(declare-const |up\ndown| Bool)(declare-const |up down| Bool)\
          (assert (xor |up\ndown| |up down|))",
            "sat",
        ),
        ("(set-logic LRA)(assert (! (forall ((r Real)) (< r 3.0)) :named low))", "unsat"),
        ("(declare-const r Real)(assert (< (* r r) 0.0))", "unsat"),
        ("(push 1)(check-sat)(assert (forall ((n Int)) (< n 3)))", "unsat"),
        (&format!("(declare-const d Int)(assert (< d 1))(assert {lets})"), "unsat"),
    ] {
        let results = agreed(&format!("{script}(check-sat)"), &all(), "result");
        assert_eq!(results.as_array().unwrap().last().unwrap(), result, "{script}");
    }
}

#[test]
fn a_file_without_a_logic_has_the_lists_of_z3_or_its_own() {
    let uses = "(declare-sort Item)(declare-const l (List Item))(assert (! (distinct l l) :named a))(check-sat)";
    assert_eq!(
        agreed(uses, &format!("z3,{}", common::pypi_solver("z3")), "result"),
        json!(["unsat"])
    );
    let own = format!("(declare-datatypes ((List 1)) ((par (E) ((none) (one (only E)))))){uses}");
    assert_eq!(agreed(&own, "z3,cvc5", "result"), json!(["unsat"]));
}

#[test]
fn costs_may_be_fractions_and_need_no_other_logic() {
    let soft = "(declare-const store Bool)(declare-const abs Bool)(assert (not (and store abs)))\
        (assert-soft store :weight 0.75)(assert-soft (! abs :named wish) :weight 2.5)\
        (assert-soft (not wish) :weight 1.5)(assert-soft false :weight 6)(check-sat)";
    let script = format!("(set-logic QF_UF){soft}(assert-soft false :weight (/ 1 3))(check-sat)");
    assert_eq!(agreed(&script, &all(), "cost"), json!([8.25, "103/12"]));
    let here = folder(&[("q.smt2", &script)]);
    assert_eq!(cross_check(&here, &["q.smt2", "--solvers", "z3", "--save", "base.json"]).status, 0);
    assert_eq!(
        cross_check(&here, &["q.smt2", "--solvers", "cvc5", "--against", "base.json"]).status,
        0
    );
}

#[test]
fn only_our_own_heading_makes_a_comment_a_preference() {
    let script =
        |heading| format!("(set-logic QF_UF)\n;;; {heading}\n\n; prefer false\n\n(check-sat)\n");
    assert_eq!(agreed(&script("Preferences for reviews"), "z3", "cost"), json!([null]));
    assert_eq!(
        agreed(&script("Preferences: each one that fails costs 1"), "z3", "cost"),
        json!([1])
    );
}

#[test]
fn optima_are_found_by_z3_and_tried_on_all() {
    let script = "(declare-const m Int)(declare-const n Int)(declare-const b (_ BitVec 4))\
        (assert (and (<= (+ m n) 7) (>= n (- 2)) (bvult b #xc)))\
        (push 1)(maximize m)(maximize n)(check-sat)(pop 1)(push 1)(maximize b)(check-sat)(pop 1)(minimize m)(check-sat)";
    assert_eq!(agreed(script, &all(), "objectives"), json!([["9", "-2"], ["11"], ["-oo"]]));
    let left_out = compare(script, "cvc5").json()["files"][0]["left_out"].take();
    assert_eq!(each(&left_out, "command"), json!(["maximize", "maximize", "maximize", "minimize"]));
}

#[test]
fn the_first_error_is_given_with_the_line_of_the_file() {
    let errors: String = (0..6000).map(|number| format!("(assert absent{number})\n")).collect();
    let ran = compare(&format!("; a note\n\n(set-info :source |\n|)\n{errors}(check-sat)"), &all());
    assert_eq!(ran.status, 3);
    for reason in
        each(&ran.json()["files"][0]["queries"][0]["answers"], "reason").as_array().unwrap()
    {
        let reason = reason.as_str().unwrap();
        assert!(reason.contains("error: line 5: ") && reason.contains("absent0"), "{reason}");
        assert!(!reason.contains("column") && !reason.contains("stdin"), "{reason}");
    }
}

#[test]
fn unknown_comes_with_the_reason_of_the_solver() {
    let script = "(set-logic UFLIA)(declare-fun f (Int) Int)\
        (assert (forall ((n Int)) (> (f n) 0)))(check-sat)";
    let ran = compare(script, "cvc5");
    assert!(ran.status == 3 && ran.stderr.contains("answered unknown (incomplete)"), "{ran:#?}");
}

#[test]
fn global_names_outlive_their_assertions() {
    for taken_back in ["(push 2)NAMING(pop 1)(pop 1)", "NAMING(reset-assertions)"] {
        let naming =
            taken_back.replace("NAMING", "(assert (! (> (! (+ n 1) :named next) 5) :named big))");
        let start = format!(
            "(set-option :global-declarations true)(set-logic QF_LIA)(declare-const n Int){naming}\
             (assert (! (not big) :named small))"
        );
        let ran = compare(&format!("{start}(check-sat)"), "z3,cvc5");
        assert_eq!(
            (ran.status, &ran.json()["summary"]["models_evaluated"]),
            (0, &json!(2)),
            "{ran:#?}"
        );
        let ran =
            compare(&format!("{start}(assert (! (> next 8) :named far))(check-sat)"), "z3,cvc5");
        assert_eq!(
            (ran.status, &ran.json()["summary"]["cores_checked"]),
            (0, &json!(2)),
            "{ran:#?}"
        );
    }
}

#[test]
fn what_follows_the_last_check_is_counted() {
    let script = "(declare-const a Bool)(reset-assertions)(assert a)(check-sat)\n(set-info :status unsat)\n\
        (declare-const b)\n(exit)\n(check-sat)\nthe end )";
    let left_out = compare(script, "z3").json()["files"][0]["left_out"].take();
    assert_eq!(
        each(&left_out, "command"),
        json!(["set-info", "declare-const", "check-sat", "text after exit"])
    );
    assert_eq!(each(&left_out, "line"), json!([2, 3, 5, 6]));
    assert!(compare("(assert true)\n", "z3").stderr.contains("q.smt2:1: the file has no"));
}

#[test]
fn an_optimum_is_tried_in_a_logic_without_numbers_or_said_to_be_not_compared() {
    let script = "(set-logic QF_UF)(declare-const a Bool)(minimize (ite a 3 7))(check-sat)";
    assert_eq!(agreed(script, &all(), "objectives"), json!([["3"]]));
    for (solver, is_compared) in [("cvc5", false), ("z3", true)] {
        let text = cross_check(&folder(&[("q.smt2", script)]), &[".", "--solvers", solver]).stdout;
        assert_eq!(text.contains("the optimum was not compared"), !is_compared, "{text}");
    }
}
