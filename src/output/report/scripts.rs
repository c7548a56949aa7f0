//! Writes queries to a folder as standalone .smt2 files, with an index.

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

use serde_json::{Value, json};

use crate::base::files;
use crate::base::rule::Verdict;
use crate::contract::Contract;
use crate::encode::{Encoding, Query};
use crate::smt::Dialect;

const INDEX: &str = "index.json";

fn named(path: &Path) -> impl FnOnce(io::Error) -> String {
    move |error| format!("{}: cannot be written: {error}", path.display())
}

/// Each query comes with its result, where it has been asked. An error names the file and the cause.
pub(crate) fn write<'q>(
    folder: &Path,
    contract: &Contract,
    encoding: &Encoding,
    queries: impl Iterator<Item = (&'q Query, Option<Verdict>)>,
    dialect: Dialect,
) -> Result<(), String> {
    fs::create_dir_all(folder).map_err(named(folder))?;
    let mut outdated = listed_files(folder);
    let mut entries = Vec::new();
    for (query, result) in queries {
        let file = format!("{}.smt2", query.id);
        let path = folder.join(&file);
        files::write_atomically(&path, encoding.script(contract, query, dialect).as_bytes())
            .map_err(named(&path))?;
        outdated.remove(&file);
        let mut entry = json!({"id": query.id, "file": file, "analysis": query.analysis, "question": query.question});
        if query.is_follow_up {
            entry["follow_up"] = true.into();
        }
        if let Some(result) = result {
            entry["result"] = result.name().into();
        }
        entries.push(entry);
    }
    let index = json!({"format": 1, "file": contract.name.rsplit('/').next(), "queries": entries});
    files::write_atomically(&folder.join(INDEX), format!("{index:#}\n").as_bytes())
        .map_err(named(&folder.join(INDEX)))?;
    // A query of an earlier draft would pass for one of this contract. Only what an index lists is ours to remove.
    for file in outdated {
        let _ = fs::remove_file(folder.join(file));
    }
    Ok(())
}

fn listed_files(folder: &Path) -> BTreeSet<String> {
    let index: Value = fs::read(folder.join(INDEX))
        .ok()
        .and_then(|bytes| serde_json::from_slice(&bytes).ok())
        .unwrap_or_default();
    let files = index["queries"]
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|query| query["file"].as_str());
    files.filter(|file| file.ends_with(".smt2") && !file.contains('/')).map(str::to_owned).collect()
}

/// Writes what each solver process was sent, as `transcripts/process-N.smt2`.
pub(crate) fn write_transcripts(folder: &Path, transcripts: &[String]) -> Result<(), String> {
    let folder = folder.join("transcripts");
    fs::create_dir_all(&folder).map_err(named(&folder))?;
    let path = |index: usize| folder.join(format!("process-{}.smt2", index + 1));
    for (index, transcript) in transcripts.iter().enumerate() {
        files::write_atomically(&path(index), transcript.as_bytes())
            .map_err(named(&path(index)))?;
    }
    let mut outdated = transcripts.len();
    while fs::remove_file(path(outdated)).is_ok() {
        outdated += 1;
    }
    Ok(())
}
