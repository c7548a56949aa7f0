//! Checks a report against the .smt2 files that were emitted with it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::common;
use crate::write::Written;

pub struct Emitted {
    folder: TempDir,
    solver: &'static str,
    contract: String,
    pub report: Value,
}

impl Emitted {
    pub fn new(written: &Written, solver: &'static str) -> Self {
        Self::of("check", written, solver)
    }

    pub fn of(question: &str, written: &Written, solver: &'static str) -> Self {
        let (folder, contract) = (TempDir::new().unwrap(), written.text());
        let mut command = common::command();
        command.args([question, "-", "--format", "json", "--solver", solver, "--emit"]);
        let ran = common::finish(command.arg(folder.path()), contract.as_bytes());
        assert!(ran.status <= 1, "{ran:#?}\n{contract}");
        Self { folder, solver, contract, report: ran.json() }
    }

    fn file(&self, query: &Value) -> PathBuf {
        self.folder.path().join(format!("{}.smt2", query.as_str().unwrap()))
    }

    pub fn assert_each_file_gives_the_reported_answer(&self) {
        for query in self.report["queries"].as_array().unwrap() {
            let ran = common::finish(Command::new(self.solver).arg(self.file(&query["id"])), b"");
            let context = format!("{} on {query}: {ran:?}\n{}", self.solver, self.contract);
            assert!(ran.status == 0 && ran.stderr.is_empty(), "{context}");
            assert!(!ran.stdout.contains("error"), "{context}");
            if query["result"] != "skipped" {
                assert_eq!(ran.stdout.lines().next(), query["result"].as_str(), "{context}");
            }
        }
    }

    /// Returns the number of cores.
    pub fn assert_cores_are_unsat_and_minimal(&self) -> usize {
        let rules = [
            "contradictory-facts",
            "unperformable",
            "not-executable",
            "unbreachable",
            "unremediable",
        ];
        let findings = self.report["findings"].as_array().unwrap().iter();
        let (mut script, mut expected, mut count) = (String::new(), Vec::new(), 0);
        for finding in findings.filter(|finding| rules.iter().any(|rule| finding["rule"] == *rule))
        {
            let file = fs::read_to_string(self.file(&finding["query"])).unwrap();
            let (declarations, assertions) = parts(&file);
            let core: Vec<String> = serde_json::from_value(finding["core"].clone()).unwrap();
            script += &format!("(push)\n{declarations}");
            for dropped in core.iter().map(Some).chain([None]) {
                let kept = core.iter().filter(|name| Some(*name) != dropped);
                let kept: String = kept.map(|name| assertions[name].as_str()).collect();
                script += &format!("(push){kept}(check-sat)(pop)\n");
                let answer = if dropped.is_some() { "sat" } else { "unsat" };
                expected.push((answer, format!("{core:?} without {dropped:?}")));
            }
            script += "(pop)\n";
            count += 1;
        }
        let ran = common::finish(Command::new("z3").arg("-in"), script.as_bytes());
        assert_eq!(ran.stdout.lines().count(), expected.len(), "{ran:?}");
        for (answer, (wanted, question)) in ran.stdout.lines().zip(expected) {
            assert_eq!(answer, wanted, "{question}\n{}", self.contract);
        }
        count
    }
}

/// The declarations of a file with what it says of tables and persons, and its assertions by name. Each command starts a line.
fn parts(file: &str) -> (String, BTreeMap<String, String>) {
    let code: Vec<&str> = file.lines().filter(|line| !line.starts_with(';')).collect();
    let (mut declarations, mut assertions) = (String::new(), BTreeMap::new());
    for lines in code.chunk_by(|_, next| !next.starts_with('(')) {
        let command = lines.join("\n") + "\n";
        if let Some((assertion, name)) = command.rsplit_once(":named ") {
            let name = name.trim_end().trim_end_matches(')');
            let term = assertion.strip_prefix("(assert (! ").unwrap();
            assertions.insert(name.to_owned(), format!("(assert {term})"));
        } else if ["(declare-", "(define-", "(assert "].iter().any(|it| command.starts_with(it)) {
            declarations += &command;
        }
    }
    (declarations, assertions)
}
