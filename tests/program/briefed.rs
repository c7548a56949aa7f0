//! A draft with its brief, and answers that name each value by its words: `<$5,000>` for `m3`.

use std::fs;

use regex::Regex;
use serde_json::{Value, json};

use crate::common::{Ran, command, finish};
use crate::dealt::Draft;

pub struct Briefed {
    pub draft: Draft,
    pub brief: String,
}

impl Briefed {
    pub fn of(text: &str) -> Self {
        let draft = Draft::of(text);
        Self { brief: draft.run("read", &["--brief"]).stdout, draft }
    }

    pub fn with_ids(&self, answer: &str) -> String {
        let own = |answer: String, (id, words): (String, String)| {
            answer.replace(&format!("<{words}>"), &id)
        };
        items(&self.brief).into_iter().fold(answer.to_owned(), own)
    }

    pub fn answer(&self, answer: &str) -> Ran {
        let arguments = ["read", &self.draft.file, "--answer", "-"];
        finish(command().args(arguments), self.with_ids(answer).as_bytes())
    }

    pub fn reading(&self) -> Value {
        serde_json::from_slice(&fs::read(self.draft.beside("deal.reading.json")).unwrap()).unwrap()
    }
}

/// Each ID that a brief shows, with its words.
pub fn items(brief: &str) -> Vec<(String, String)> {
    let (item, passages) =
        (Regex::new(r"\{(\w+):([^}]+)\}").unwrap(), brief.split_once("<agreement>"));
    let found = item.captures_iter(passages.unwrap().1);
    found.map(|it| (it[1].to_owned(), it[2].to_owned())).collect()
}

pub fn ties(ties: &[&str]) -> String {
    let ties: Vec<Value> =
        ties.iter().map(|it| json!({"holds": it, "why": "It was agreed."})).collect();
    json!({"ties": ties}).to_string()
}

/// An agreement with so many clauses, each with an amount of its own, and a price at each end.
pub fn long_deal(clauses: usize) -> String {
    let fee = |number: usize| {
        format!(
            "{number}. The Buyer shall pay a fee of ${},000 for the work that the parties have agreed on.\n\n",
            100 + number
        )
    };
    let fees: String = (2..=clauses).map(fee).collect();
    format!(
        "1. The purchase price for the shares is $7,000,000.\n\n{fees}{}. The Buyer holds $7,000,000 ready.\n",
        clauses + 1
    )
}
