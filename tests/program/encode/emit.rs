//! The emitted SMT-LIB: it is current, runs alone, and agrees with `check`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{self, BAKERY, REPAIRED, SOLVERS, assert_matches_file, run};

pub(super) fn names(folder: &Path) -> BTreeSet<String> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

pub(super) fn index(folder: &Path) -> Vec<Value> {
    let index: Value =
        serde_json::from_slice(&fs::read(folder.join("index.json")).unwrap()).unwrap();
    index["queries"].as_array().unwrap().clone()
}

pub(super) const AGREEMENT: &str = "blocks/examples/agreement.docx";

/// The folder of `check --emit`, and the report.
pub(super) fn emitted(contract: &str, solver: &str) -> (TempDir, Value) {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let report = run(["check", contract, "--solver", solver, "--format", "json", "--emit", out]);
    (folder, report.json())
}

/// What a solver answers to a file. It must print nothing else.
pub(super) fn answer(solver: &str, file: &Path) -> String {
    let output = Command::new(solver).arg(file).output().unwrap();
    let answer = String::from_utf8(output.stdout).unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty() && answer.lines().count() == 1,
        "{solver} on {}: {answer}",
        file.display()
    );
    answer.trim().to_owned()
}

/// Checks a contract with `--emit`, and runs each file alone. Returns the IDs of the queries.
pub(super) fn files_agree_with_check(contract: &str, solver: &str) -> Vec<String> {
    let (folder, report) = emitted(contract, solver);
    let queries = report["queries"].as_array().unwrap();
    assert_eq!(queries.len(), index(folder.path()).len());
    // A query that `check` skips as it is bound to be unsat must not lose its contradiction.
    let is_doomed = |query: &Value| {
        let is_local = |it: &Value| it["id"] == format!("local-{}", query["id"].as_str().unwrap());
        queries.iter().any(is_local) || queries[0]["result"] == "unsat"
    };
    for query in queries {
        let file = folder.path().join(format!("{}.smt2", query["id"].as_str().unwrap()));
        let (answer, text) = (answer(solver, &file), fs::read_to_string(&file).unwrap());
        if query["result"] == "skipped" {
            assert!(!text.contains(":status"), "{contract}: {query}");
            assert!(answer == "unsat" || !is_doomed(query), "{contract} on {solver}: {query}");
        } else {
            assert_eq!(query["result"], answer, "{contract} on {solver}: {query}");
            assert!(text.contains(&format!("(set-info :status {answer})")), "{contract}: {query}");
        }
    }
    queries.iter().map(|query| query["id"].as_str().unwrap().to_owned()).collect()
}

/// Each file under a folder, by its path from there.
fn texts(folder: &Path) -> BTreeMap<String, String> {
    let inside = |name: String| match fs::read_to_string(folder.join(&name)) {
        Ok(text) => vec![(name, text)],
        Err(_) => {
            let inner = texts(&folder.join(&name)).into_iter();
            inner.map(|(file, text)| (format!("{name}/{file}"), text)).collect()
        }
    };
    names(folder).into_iter().flat_map(inside).collect()
}

#[test]
fn the_smt_folder_is_current() {
    for example in [BAKERY, REPAIRED, AGREEMENT] {
        let [mut files, other] = SOLVERS.map(|solver| {
            let mut files = texts(emitted(example, solver).0.path());
            files.retain(|name, _| !name.starts_with("transcripts/"));
            files
        });
        // Which of several minimal cores is found is no matter of dialect.
        let differs = |(name, text): &(String, String)| {
            name.ends_with(".smt2") && !name.starts_with("cores/") && files.get(name) != Some(text)
        };
        let other: Vec<_> = other.into_iter().filter(differs).collect();
        files.extend(other.into_iter().map(|(name, text)| (format!("cvc5/{name}"), text)));
        let committed = Path::new("smt").join(Path::new(example).file_stem().unwrap());
        files.iter().for_each(|(name, text)| assert_matches_file(committed.join(name), text));
        assert!(texts(&committed).keys().eq(files.keys()), "{example} has files to remove");
    }
    let core = fs::read_to_string("smt/bakery/cores/consistency-Sale_transfer.smt2").unwrap();
    assert!(fs::read_to_string("README.md").unwrap().contains(&core));
}

#[test]
fn each_file_runs_alone_and_gives_the_answer_of_check() {
    // Without its withdrawal, the pledged bakery has no execution.
    let mut blocks = common::blocks_of(BAKERY);
    blocks.as_array_mut().unwrap().retain(|block| block["ID"] != "NoShares");
    let stuck = tempfile::NamedTempFile::new().unwrap();
    fs::write(&stuck, json!({"contract": blocks}).to_string()).unwrap();
    for solver in SOLVERS {
        assert!(files_agree_with_check(BAKERY, solver).contains(&"compatible".into()));
        let asked = files_agree_with_check(stuck.path().to_str().unwrap(), solver);
        assert!(asked.iter().any(|id| id.starts_with("local-")), "{asked:?}");
    }
}

#[test]
fn names_and_texts_stay_text_in_smt_lib_and_in_file_names() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("odd\n(assert false).json");
    let blocks = json!({"contract": [
        {"ID": "../1 |x|\n(assert false)", "Object": ["and:WarrantyClaim", "exp:Integer", "Schäden:Real", "Schaeden:Real", "p:Person"],
         "Assignment": ["p.Name=a|b\r(assert false)\u{2028};", "and.Debtor=$p", "and.WarrantyCondition=exp>Schäden && Schäden>Schaeden"]},
        {"ID": 7, "Object": ["c:Claim", "C:Claim"], "Assignment": ["c.DueDate=3", "C.DueDate=4"]}]});
    fs::write(&path, blocks.to_string()).unwrap();
    for solver in SOLVERS {
        let ids = files_agree_with_check(path.to_str().unwrap(), solver);
        let distinct: BTreeSet<String> = ids.iter().map(|id| id.to_lowercase()).collect();
        assert_eq!(distinct.len(), ids.len());
        assert!(ids.iter().all(|id| !id.contains(['/', '\n', '|'])), "{ids:?}");
    }
}

#[test]
fn emit_needs_no_solver_and_leaves_out_the_follow_ups() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = ["emit", BAKERY, "--out", folder.path().to_str().unwrap()];
    assert_eq!(common::finish(common::command().args(arguments).env("PATH", ""), b"").status, 0);
    let report = run(["check", BAKERY, "--format", "json"]).json();
    let primary =
        report["queries"].as_array().unwrap().iter().filter(|query| query["follow_up"].is_null());
    let ids = |queries: &mut dyn Iterator<Item = &Value>| {
        queries.map(|query| query["id"].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(ids(&mut index(folder.path()).iter()), ids(&mut { primary }));
    assert!(
        fs::read_to_string(folder.path().join("execution.smt2"))
            .unwrap()
            .matches("(assert-soft ")
            .count()
            == 7
    );
}

#[test]
fn emitting_again_removes_its_own_old_queries_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    fs::write(folder.path().join("mine.smt2"), "(check-sat)").unwrap();
    run(["emit", BAKERY, "--out", out]);
    run(["emit", "tests/fixtures/cases/two-owners.json", "--out", out]);
    let names = names(folder.path());
    assert!(
        names.contains("mine.smt2") && !names.contains("consistency-Cure_cure.smt2"),
        "{names:?}"
    );
}

#[test]
fn a_transcript_replays_without_an_error() {
    let folder = tempfile::tempdir().unwrap();
    run(["check", BAKERY, "--solver", "z3", "--emit", folder.path().to_str().unwrap()]);
    assert_eq!(
        names(&folder.path().join("transcripts")).len(),
        1,
        "one process serves all queries"
    );
    let output =
        Command::new("z3").arg(folder.path().join("transcripts/process-1.smt2")).output().unwrap();
    let replies = String::from_utf8(output.stdout).unwrap();
    assert!(replies.contains("unsat") && !replies.contains("error"), "{replies}");
}

#[test]
fn a_file_with_a_product_of_unknowns_runs_alone_too() {
    let contract = tempfile::NamedTempFile::new().unwrap();
    let blocks = json!([{"ID": "A", "Object": ["c:Indemnity", "rate:Real", "days:Integer"], "Assignment": ["c.Compensation=rate*days"]}]);
    fs::write(&contract, json!({"contract": blocks}).to_string()).unwrap();
    for solver in SOLVERS {
        assert!(
            files_agree_with_check(contract.path().to_str().unwrap(), solver)
                .contains(&"execution".into())
        );
    }
}
