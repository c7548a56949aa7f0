//! A short agreement whose figures all fit, and ways to check drafts of it.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::common::{Ran, run};

pub const DEAL: &str = include_str!("../fixtures/agreements/deal.txt");
pub const SOLVERS: [&str; 2] = ["z3", "cvc5"];

pub struct Draft {
    folder: TempDir,
    pub file: String,
    /// `--reading` with its file, if it has one.
    flags: Vec<String>,
}

impl Draft {
    pub fn of(text: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("deal.txt").display().to_string();
        fs::write(&file, text).unwrap();
        Self { folder, file, flags: Vec::new() }
    }

    pub fn edited(edits: &[(&str, &str)]) -> Self {
        Self::of(&edits.iter().fold(DEAL.to_owned(), |text, (old, new)| {
            assert!(text.contains(old), "{old}");
            text.replacen(old, new, 1)
        }))
    }

    pub fn with(mut self, reading: impl ToString) -> Self {
        self.flags = vec!["--reading".into(), self.beside("reading.json")];
        fs::write(&self.flags[1], reading.to_string()).unwrap();
        self
    }

    pub fn beside(&self, name: &str) -> String {
        self.folder.path().join(name).display().to_string()
    }

    pub fn run(&self, command: &str, more: &[&str]) -> Ran {
        let flags: Vec<&str> = self.flags.iter().map(String::as_str).collect();
        run([&[command, &self.file], &flags[..], more].concat())
    }

    /// The report, whose findings are the same on both solvers.
    pub fn report(&self) -> Value {
        let [one, other] =
            SOLVERS.map(|it| self.run("check", &["--format=json", "--solver", it]).json());
        assert_eq!(one["findings"], other["findings"]);
        assert_eq!(one["execution"], other["execution"]);
        one
    }

    pub fn clashes(&self) -> Vec<Value> {
        of_rule(&self.report(), "contradictory-facts")
    }
}

pub fn of_rule(report: &Value, rule: &str) -> Vec<Value> {
    let all = report["findings"].as_array().unwrap().iter();
    all.filter(|finding| finding["rule"] == rule).cloned().collect()
}

pub fn quoted(finding: &Value) -> Vec<&str> {
    finding["passages"].as_array().unwrap().iter().map(|it| it["exact"].as_str().unwrap()).collect()
}

pub fn message(finding: &Value) -> &str {
    finding["message"].as_str().unwrap()
}
