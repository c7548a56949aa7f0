//! Tests of the grammar as a whole, through its entries.

mod properties;
mod restated;
mod typed;
mod values;

use super::{Notation, Stated, find};
use crate::values::language::Language;

fn found(text: &str, language: Language) -> Vec<Stated> {
    find(text, Notation::of(text, language))
}

/// Each line is a text, ` => `, and what `describe` gives for it.
fn assert_table(table: &str, describe: impl Fn(&str) -> String) {
    let rows = table.lines().filter_map(|line| line.trim().split_once(" =>"));
    let wrong: Vec<String> = rows
        .filter_map(|(text, expected)| {
            let given = describe(&text.replace("\\t", "\t").replace("\\n", "\n"));
            (given != expected.trim()).then(|| format!("{text}: `{given}`, not `{expected}`"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
