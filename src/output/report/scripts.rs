//! Writes queries to a folder as standalone .smt2 files, with an index.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::analysis::{Finding, Report};
use crate::base::files;
use crate::base::rule::Verdict;
use crate::contract::Contract;
use crate::encode::{Encoding, Files, Query};
use crate::smt::Dialect;

const INDEX: &str = "index.json";
const CORES: &str = "cores/";

/// A finding that rests on a contradiction.
pub(crate) struct Core<'a> {
    finding: &'a Finding,
    query: &'a str,
    /// Its minimal core.
    names: &'a [String],
}

pub(crate) fn cores(report: &Report) -> Vec<Core<'_>> {
    let cores = report.findings.iter().filter_map(|finding| {
        let asked = report.queries.iter().find(|it| Some(&it.id) == finding.query.as_ref())?;
        let names = [&finding.core_names, &asked.core].into_iter().find(|it| !it.is_empty())?;
        (asked.result == Verdict::Unsat).then_some(Core { finding, query: &asked.id, names })
    });
    cores.collect()
}

/// Each query comes with its result, where it has been asked. An error names the file and the cause.
pub(crate) fn write<'q>(
    folder: &Path,
    contract: &Contract,
    encoding: &Encoding,
    queries: impl Iterator<Item = (&'q Query, Option<Verdict>)>,
    cores: &[Core<'_>],
    dialect: Dialect,
) -> Result<(), String> {
    let mut outdated = listed_files(folder);
    let mut save = |file: &str, text: String| {
        outdated.remove(file);
        files::save_with_folder(&folder.join(file), text.as_bytes())
    };
    let files = Files::new(contract, encoding, dialect);
    let (mut entries, mut core_entries) = (Vec::new(), Vec::new());
    for (query, result) in queries {
        let cores: Vec<&Core<'_>> = cores.iter().filter(|core| core.query == query.id).collect();
        let names: Vec<String> = cores.iter().flat_map(|core| core.names).cloned().collect();
        let file = format!("{}.smt2", query.id);
        save(&file, files.query(query, result, &names))?;
        let mut entry = json!({"id": query.id, "file": file, "analysis": query.analysis, "question": query.question});
        if query.is_follow_up {
            entry["follow_up"] = true.into();
        }
        if let Some(result) = result {
            entry["result"] = result.name().into();
        }
        entries.push(entry);
        for (index, Core { finding, names, .. }) in cores.iter().enumerate() {
            let number = if cores.len() > 1 { format!(".{}", index + 1) } else { String::new() };
            let file = format!("{CORES}{}{number}.smt2", query.id);
            let words = format!("{}: {}", finding.rule.name(), finding.message);
            save(&file, files.core(query, words, names))?;
            core_entries.push(json!({"file": file, "query": query.id, "rule": finding.rule, "message": finding.message}));
        }
    }
    let mut index = json!({"format": 1, "file": files::name(&contract.name), "queries": entries});
    if !core_entries.is_empty() {
        index["cores"] = core_entries.into();
    }
    save(INDEX, format!("{index:#}\n"))?;
    // A query of an earlier draft would pass for one of this contract. Only what an index lists is ours to remove.
    for file in &outdated {
        let _ = fs::remove_file(folder.join(file));
    }
    if outdated.iter().any(|file| file.starts_with(CORES)) {
        let _ = fs::remove_dir(folder.join(CORES));
    }
    Ok(())
}

fn listed_files(folder: &Path) -> BTreeSet<String> {
    let index: Value = fs::read(folder.join(INDEX))
        .ok()
        .and_then(|bytes| serde_json::from_slice(&bytes).ok())
        .unwrap_or_default();
    let entries = ["queries", "cores"].into_iter().filter_map(|list| index[list].as_array());
    let is_ours = |file: &&str| {
        let name = file.strip_prefix(CORES).unwrap_or(file);
        name.ends_with(".smt2") && !name.contains(['/', '\\', ':'])
    };
    let files = entries.flatten().filter_map(|entry| entry["file"].as_str());
    files.filter(is_ours).map(str::to_owned).collect()
}

/// Writes what each solver process was sent, as `transcripts/process-N.smt2`.
pub(crate) fn write_transcripts(folder: &Path, transcripts: &[String]) -> Result<(), String> {
    let folder = folder.join("transcripts");

    let path = |index: usize| folder.join(format!("process-{}.smt2", index + 1));
    for (index, transcript) in transcripts.iter().enumerate() {
        files::save_with_folder(&path(index), transcript.as_bytes())?;
    }
    let mut outdated = transcripts.len();
    while fs::remove_file(path(outdated)).is_ok() {
        outdated += 1;
    }
    Ok(())
}
