//! Solvers that misbehave. None may pass for a verdict, and none may outlive the program.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use tempfile::tempdir;

use crate::common::{self, BAKERY, REPAIRED, Ran};
use crate::stand_in::{filtered_z3, script};

/// Notes its own process and a child's, and never ends.
const HANG: &str = r#"sleep 600 & echo $$ $! >> "$0.pids"; wait"#;
const TIME_LIMIT: &str = "gave no answer within the time limit of 2 s";

fn check(contract: &str, solver: &str, more: &[&str]) -> Ran {
    common::run([&["check", contract, "--format", "json", "--solver", solver], more].concat())
}

fn undecided(report: &Value) -> Vec<&str> {
    let queries = report["queries"].as_array().unwrap().iter();
    queries
        .filter(|query| query["result"] == "unknown")
        .map(|query| query["id"].as_str().unwrap())
        .collect()
}

fn noted_processes(solver: &str) -> Vec<String> {
    let noted = fs::read_to_string(format!("{solver}.pids")).unwrap_or_default();
    noted.split_whitespace().map(str::to_owned).collect()
}

fn is_running(process: &str) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

fn eventually(what: &str, holds: impl Fn() -> bool) {
    let pause = || std::thread::sleep(Duration::from_millis(20));
    assert!((0..1_000).any(|_| holds() || (pause(), false).1), "never happened: {what}");
}

fn assert_none_left(solver: &str) {
    eventually("the solver ends", || !noted_processes(solver).iter().any(|id| is_running(id)));
}

/// Checks a contract, expecting exit 3 and a message with the solver, a query and the cause.
fn check_faulty(contract: &str, solver: &str, cause: &str) -> Value {
    let ran = check(contract, solver, if cause == TIME_LIMIT { &["--timeout", "2"] } else { &[] });
    let report = ran.json();
    assert_eq!(ran.status, 3, "{ran:#?}");
    let tells = |line: &str| {
        line.contains(&format!("stayed undecided: {solver} {cause}"))
            && undecided(&report).iter().any(|query| line.contains(query))
    };
    assert!(ran.stderr.lines().any(tells), "`{cause}` in {}", ran.stderr);
    assert_none_left(solver);
    report
}

/// A program that does nothing but `fault`. The sound contract must get no finding and no execution.
fn from_the_start(fault: &str, cause: &str) {
    let folder = tempdir().unwrap();
    let report = check_faulty(REPAIRED, &script(folder.path(), "faulty", fault), cause);
    assert_eq!((common::findings(&report), &report["execution"]), (vec![], &Value::Null));
}

/// The other queries must go on, and find both errors of the bakery.
fn assert_only_the_execution_fails(solver: &str, cause: &str) {
    let report = check_faulty(BAKERY, solver, cause);
    assert_eq!(undecided(&report), ["execution"]);
    let findings = common::findings(&report);
    for expected in ["unperformable Sale_transfer", "expires-before-due Damages_compensation"] {
        assert!(findings.iter().any(|finding| finding == expected), "{findings:?}");
    }
}

/// The real z3 behind a script that runs `fault` when the query `execution` comes.
fn z3_until_execution(folder: &Path, fault: &str) -> String {
    let body = format!(
        "exec 3>&1\nwhile IFS= read -r line; do\n\
           case $line in '; query execution') {{ {fault}; }} >&3;; esac\n\
           printf '%s\\n' \"$line\"\n\
         done | z3 -in -smt2"
    );
    script(folder, "faulty", &body)
}

fn at_one_query(fault: &str, cause: &str) {
    let folder = tempdir().unwrap();
    assert_only_the_execution_fails(&z3_until_execution(folder.path(), fault), cause);
}

/// A program that reads SMT-LIB, and answers each `check-sat` with the command `answer`.
fn answering(answer: &str) -> String {
    format!(
        r#"while IFS= read -r line; do case $line in
  '; query'*) asked=yes;;
  '(check-sat'*) {answer};;
  '(get-info :version'*) echo '(:version "1")';;
  '(get-info'*) echo '(:reason-unknown incomplete)';;
  '(get-unsat'*) echo '()';;
  '(echo '*) line=${{line#(echo }}; echo "${{line%)}}";;
esac; done"#
    )
}

#[test]
fn it_hangs() {
    let reads_and_hangs = format!("exec 4<&0; cat <&4 >/dev/null & {HANG}");
    from_the_start(&reads_and_hangs, TIME_LIMIT);
    at_one_query(&reads_and_hangs, TIME_LIMIT);
}

#[test]
fn it_never_reads_its_input() {
    from_the_start(HANG, TIME_LIMIT);
    at_one_query(HANG, TIME_LIMIT);
}

#[test]
fn it_never_reads_a_query_that_is_larger_than_the_pipe() {
    let folder = tempdir().unwrap();
    let (solver, file) = (script(folder.path(), "deaf", HANG), folder.path().join("large.smt2"));
    fs::write(&file, "(assert true)\n".repeat(20_000) + "(check-sat)").unwrap();
    let ran = common::run([
        "cross-check",
        file.to_str().unwrap(),
        "--solvers",
        &solver,
        "--timeout",
        "0.5",
    ]);
    assert_eq!(ran.status, 3);
    assert!(ran.stderr.contains(&format!("query large stayed undecided: {solver} gave no answer")));
    assert_none_left(&solver);
}

#[test]
fn it_dies_in_mid_reply() {
    let fault = "printf '((x 1'; echo out of memory >&2; exit 9";
    from_the_start(fault, "ended unexpectedly (out of memory; exit status 9)");
    from_the_start("printf uns; exit 7", "ended unexpectedly (exit status 7)");
    at_one_query(fault, "ended unexpectedly (out of memory");
}

#[test]
fn it_dies_and_leaves_a_child_that_holds_the_pipe() {
    from_the_start(r#"sleep 600 & echo $! >> "$0.pids""#, "ended unexpectedly");
}

#[test]
fn it_prints_an_error_and_goes_on() {
    let fault = r#"echo '(error "no such sort")'"#;
    from_the_start(&format!("{fault}; exec z3 -in"), "reported an error: no such sort");
    at_one_query(fault, "reported an error: no such sort");
    at_one_query("echo unsupported", "reported an error: unsupported");
}

#[test]
fn it_prints_rubbish() {
    let fault = r"printf 'Sch\344den\033[2J\n'";
    let cause = "sent a reply that makes no sense: `Sch\u{fffd}den\\u{1b}[2J`";
    from_the_start(&format!("{fault}; exec z3 -in"), cause);
    at_one_query(fault, cause);
    at_one_query("yes '('", "sent a reply that makes no sense: it is nested too deeply");
}

#[test]
fn a_stray_verdict_is_not_taken_for_the_answer() {
    at_one_query("echo unsat", "sent a reply that makes no sense: `sat`");
}

#[test]
fn it_floods_its_error_stream() {
    from_the_start("read -r greeting; yes >&2", "flooded its error stream");
    at_one_query("yes >&2", "flooded its error stream");
}

#[test]
fn it_answers_unknown() {
    from_the_start(&answering("echo unknown"), "answered unknown");
    let folder = tempdir().unwrap();
    let gives_up = r#"/^; query execution$/,/check-sat/ s/^\(check-sat.*/(check-sat-using skip)/"#;
    let solver = filtered_z3(folder.path(), "faulty", gives_up, "");
    assert_only_the_execution_fails(&solver, "answered unknown");
}

#[test]
fn it_answers_sat_with_a_false_model() {
    let cause = "answered sat, but its model is false";
    from_the_start(r"sed -u '/^(assert .*[a-z]\.[a-zA-Z]/d' | z3 -in", cause);
    let folder = tempdir().unwrap();
    let forgets = r"/^; query execution$/,/check-sat/ { /^\(assert /d }";
    assert_only_the_execution_fails(&filtered_z3(folder.path(), "faulty", forgets, ""), cause);
}

#[test]
fn always_unsat_makes_no_contract_look_sound() {
    let folder = tempdir().unwrap();
    let blunt = script(folder.path(), "blunt", &answering("echo unsat"));
    // This one passes the greeting, where nothing is asserted.
    let sly = script(folder.path(), "sly", &answering("echo ${asked:+un}sat"));
    for solver in [blunt, sly] {
        for analysis in ["consistency", "executability", "breach", "limitation"] {
            let ran = check(BAKERY, &solver, &["--analysis", analysis]);
            assert_eq!(ran.status, 3, "{analysis}: {ran:#?}");
            assert_eq!(common::findings(&ran.json()), [""; 0], "{analysis} on {solver}");
        }
    }
}

#[test]
fn a_fault_in_one_file_leaves_the_next_untouched() {
    let folder = tempdir().unwrap();
    let once = r#"[ -e "$0.failed" ] || { : > "$0.failed"; exit; }"#;
    let solver = z3_until_execution(folder.path(), once);
    let ran = check(BAKERY, &solver, &[REPAIRED, "--jobs", "1"]);
    let reports: Vec<Value> =
        ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(ran.status, 3);
    assert_eq!(reports.iter().map(undecided).collect::<Vec<_>>(), [vec!["execution"], vec![]]);
}

#[test]
fn no_solver_outlives_a_signal() {
    let signals = [Signal::INT, Signal::TERM, Signal::HUP, Signal::KILL];
    for (signal, wrapper) in signals
        .into_iter()
        .flat_map(|signal| ["", "timeout 60", "setsid"].map(|wrapper| (signal, wrapper)))
    {
        let folder = tempdir().unwrap();
        let fault = format!("trap '' INT TERM HUP; {wrapper} sh -c '{HANG}' \"$0\"");
        let solver = z3_until_execution(folder.path(), &fault);
        // A test that is run in the background would pass on that it ignores these signals.
        let mut program = std::process::Command::new("env")
            .args(["--default-signal", common::PROGRAM])
            .args(["check", BAKERY, REPAIRED, "--jobs", "2", "--solver", &solver])
            .env("TMPDIR", folder.path())
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        eventually("both solvers hang", || noted_processes(&solver).len() == 4);
        assert!(noted_processes(&solver).iter().all(|id| is_running(id)));
        if !wrapper.is_empty() {
            // What leaves the solver's process group is known only from the watchdog's next look.
            std::thread::sleep(Duration::from_millis(500));
        }
        kill_process(Pid::from_child(&program), signal).unwrap();
        assert_none_left(&solver);
        assert!(!program.wait().unwrap().success());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2, "a temporary file is left");
    }
}

#[test]
fn a_wrapper_that_leaves_the_process_group_is_stopped_at_the_time_limit() {
    from_the_start(&format!("timeout 600 sh -c '{HANG}' \"$0\""), TIME_LIMIT);
}

#[test]
fn a_launcher_with_a_solvers_name_is_stopped_with_its_child() {
    let folder = tempdir().unwrap();
    let launcher = folder.path().join("z3");
    let hangs = script(folder.path(), "hangs", HANG);
    let source = format!("#include <stdlib.h>\nint main(void) {{ return system(\"{hangs}\"); }}");
    let mut compiler = std::process::Command::new("cc");
    compiler.args(["-xc", "-", "-o"]).arg(&launcher);
    assert_eq!(common::finish(&mut compiler, source.as_bytes()).status, 0);
    let ran = check(REPAIRED, launcher.to_str().unwrap(), &["--timeout", "2"]);
    assert!(ran.status == 3 && ran.stderr.contains(TIME_LIMIT), "{ran:#?}");
    assert!(!noted_processes(&hangs).is_empty());
    assert_none_left(&hangs);
}

#[test]
fn what_a_working_solver_started_ends_with_it() {
    let escapes = [
        // Only the process tree, only the session, and only the streams lead to these.
        r#"setsid sleep 60 >/dev/null 2>&1 & echo $! >> "$0.pids""#,
        r#"(timeout 60 sleep 60 >/dev/null 2>&1 & echo $! >> "$0.pids")"#,
        r#"(setsid sleep 60 & echo $! >> "$0.pids")"#,
    ];
    for escape in escapes {
        let folder = tempdir().unwrap();
        let body =
            format!("[ \"$1\" = --version ] && exec z3 --version\n{escape}\nexec z3 -in -smt2");
        let solver = script(folder.path(), "parent", &body);
        assert_eq!(check(REPAIRED, &solver, &[]).status, 0);
        assert!(!noted_processes(&solver).is_empty());
        assert_none_left(&solver);
    }
}

#[test]
fn a_steady_log_is_no_flood() {
    let folder = tempdir().unwrap();
    let logs = r#"z3 -in -smt2 | while IFS= read -r line; do
  case $line in sat|unsat) printf '%20000s' . >&2;; esac; printf '%s\n' "$line"
done"#;
    let ran = check(BAKERY, &script(folder.path(), "chatty", logs), &[]);
    assert_eq!(ran.status, 1, "{}", ran.stderr);
}

#[test]
fn listing_a_solver_that_does_not_work_is_a_failure() {
    let folder = tempdir().unwrap();
    let solver = script(folder.path(), "dead", "echo licence expired >&2; exit 4");
    let ran = common::run(["solvers", "--solver", &solver]);
    assert!(ran.status == 3 && ran.stdout.contains("(licence expired; exit status 4)"), "{ran:#?}");
}

#[test]
fn repeated_squaring_meets_the_limit_on_digits() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("squares.json");
    let path = file.to_str().unwrap();
    for (squarings, status) in [(6, 1), (7, 3), (30, 3)] {
        let objects: Vec<String> = (0..=squarings).map(|n| format!("a{n}:Integer")).collect();
        let squares = (0..squarings).map(|n| format!("a{}=a{n}*a{n}", n + 1));
        let lines: Vec<String> = squares.chain(["a0=99999999999".into()]).collect();
        let block = serde_json::json!({"ID": "A", "Object": objects, "Assignment": lines});
        fs::write(&file, serde_json::json!({"contract": [block]}).to_string()).unwrap();
        let ran = check(path, "z3", &[]);
        assert_eq!(ran.status, status, "{ran:#?}");
        assert_eq!(ran.stderr.contains("limit of 1000 digits"), status == 3, "{ran:#?}");
    }
    at_one_query(r"printf '(1%01000d)' 0", "cannot be used here: the query computes a number");
}
