//! `clausewise serve`, driven over HTTP as its page drives it.

mod asking;
mod checking;
mod editing;
mod guards;
mod importing;
mod reviewing;
mod saving;
mod sharing;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common;
use crate::served::{Reply, Served};

/// A server on a file in a folder of its own.
struct Desk {
    server: Served,
    file: PathBuf,
    folder: TempDir,
}

impl std::ops::Deref for Desk {
    type Target = Served;

    fn deref(&self) -> &Served {
        &self.server
    }
}

impl Desk {
    fn new(contract: Option<&[u8]>, flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("deal.json");
        contract.into_iter().for_each(|bytes| fs::write(&file, bytes).unwrap());
        Self { server: Served::open(&file, flags), file, folder }
    }

    fn with(contract: impl AsRef<[u8]>) -> Self {
        Self::new(Some(contract.as_ref()), &[])
    }

    fn bakery() -> Self {
        Self::with(bakery())
    }

    fn set(&self, block: &str, left: &str, value: &str) -> Value {
        self.edit(json!({"op": "set-field", "block": block, "left": left, "values": [value]}))
    }

    fn add(&self, clause: &str) -> Value {
        self.edit(json!({"op": "add-clause", "clause": clause, "after": null, "values": {}}))
    }

    fn draft(&self) -> String {
        String::from_utf8(self.get("download?kind=contract-json").body).unwrap()
    }

    fn on_disk(&self) -> String {
        fs::read_to_string(&self.file).unwrap()
    }

    fn findings(&self) -> Vec<String> {
        let check = self.act("check", json!({})).ok();
        assert_eq!(check["isComplete"], true, "{check}");
        common::findings(&check)
    }
}

fn bakery() -> String {
    fs::read_to_string(common::BAKERY).unwrap()
}

fn block<'a>(view: &'a Value, id: &str) -> &'a Value {
    view["blocks"].as_array().unwrap().iter().find(|block| block["id"] == id).expect(id)
}

/// One key of each item, with spaces between them.
fn each(items: &Value, key: &str) -> String {
    let values = items.as_array().unwrap().iter().filter_map(|item| item[key].as_str());
    values.collect::<Vec<_>>().join(" ")
}

/// Returns the sentence.
#[track_caller]
fn assert_refused(reply: &Reply, status: u16, code: &str) -> String {
    let error = reply.json();
    assert_eq!((reply.status, error["code"].as_str()), (status, Some(code)), "{error}");
    error["error"].as_str().unwrap().to_owned()
}

fn write_script(path: &Path, body: &str) {
    fs::write(path, format!("#!/bin/sh\n{body}\n")).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

/// The line that a script writes to a file, once it has.
fn awaited_line(path: &Path) -> String {
    let look = |_| {
        std::thread::sleep(Duration::from_millis(10));
        Some(fs::read_to_string(path).ok()?.strip_suffix('\n')?.to_owned())
    };
    (0..2_000).find_map(look).expect("a line from the script")
}
