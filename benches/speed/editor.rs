//! From an edit in the editor to the findings on it.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::measure::{self, Timed};
use crate::served::Served;

pub struct Editing {
    server: Served,
    /// An edit that lacks only its value.
    edit: Value,
    /// A new one for each run, so that no report can be used twice.
    value: Cell<u64>,
}

impl Editing {
    /// Opens a copy of the contract, and picks its first field that holds a whole number above 0.
    pub fn new(contract: &Path, folder: &Path) -> Self {
        let copy = folder.join("contract.json");
        fs::copy(contract, &copy).expect("copying the contract");
        let server = Served::open(&copy, &["--solver", "z3"]);
        let view = server.view();
        let found = view["blocks"].as_array().into_iter().flatten().find_map(|block| {
            let fields = block["fields"].as_array()?.iter();
            fields.filter(|field| field["control"] != "text").find_map(|field| {
                let value = field["values"][0].as_str()?.parse().ok().filter(|value| *value > 0)?;
                Some((
                    json!({"op": "set-field", "block": block["id"], "left": field["left"]}),
                    value,
                ))
            })
        });
        let (edit, value) = found.expect("a field with a number");
        Self { server, edit, value: Cell::new(value) }
    }
}

impl Timed for Editing {
    fn time(&self) -> Duration {
        let (mut edit, old) = (self.edit.clone(), self.server.view()["revision"].take());
        self.value.set(self.value.get() + 1);
        edit["values"] = json!([self.value.get().to_string()]);
        let start = Instant::now();
        let view = self.server.post("edit", json!({"revision": old, "edit": edit})).ok();
        let check = self.server.post("check", json!({"revision": view["revision"]})).ok();
        let time = start.elapsed();
        assert!(view["revision"] != old && check["isComplete"] == true, "no new findings: {check}");
        time
    }

    fn peak_memory(&self) -> Option<u64> {
        self.time();
        measure::memory_of_tree(self.server.process.id())
    }
}
