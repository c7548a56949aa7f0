//! `clausewise accept`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::library::LibraryArguments;
use super::{Outcome, Status, add, input, output};
use crate::base::files;
use crate::library::Draft;
use crate::reading::import::{self, Accepted};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract to change
    file: PathBuf,
    /// The ID of the block [default: list all suggestions, and change nothing]
    block: Option<String>,
    /// A clause of the library, suggested or not [default: the block's best suggestion]
    clause: Option<String>,
    /// A parameter's value, in place of the suggested one; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = add::setting, requires = "block")]
    set: Vec<(String, String)>,
    #[command(flatten)]
    library: LibraryArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Arguments { file, block, clause, set, .. } = arguments;
    let _lock = block.as_ref().map(|_| input::lock(file)).transpose()?;
    let (draft, name) = (Draft::open(file)?, file.display());
    let Some(block) = block else { return list(&draft) };
    let values: BTreeMap<String, String> = set.iter().cloned().collect();
    if values.len() < set.len() {
        return Err("a parameter is set twice; list several claims with commas".into());
    }
    input::refuse_read_only(file)?;
    let library = arguments.library.open()?;
    let accepted = import::accept_clause(&draft, block, clause.as_deref(), &values, &library)
        .map_err(|cause| format!("{name}: nothing is accepted: {cause}"))?;
    files::save(file, &accepted.draft.bytes())?;
    summarise(block, &accepted);
    Ok(Status::Sound)
}

fn list(draft: &Draft) -> Outcome {
    let all = import::suggestions(&draft.bytes())?;
    let mut lines = String::new();
    for block in &draft.contract.document.blocks {
        for suggestion in all.get(&block.id).into_iter().flatten() {
            let values = suggestion.set.iter().map(|(name, value)| format!("  {name}={value}"));
            let line =
                format!("{:<12} {}{}", block.id, suggestion.clause, String::from_iter(values));
            lines.extend([&crate::base::words::printable(&line), "\n"]);
        }
    }
    output::print(&lines).map(|()| Status::Sound)
}

fn summarise(block: &str, accepted: &Accepted) {
    for (index, adoption) in accepted.adoptions.iter().rev().enumerate() {
        let (clause, id) = (&adoption.clause, &adoption.id);
        output::note(&match index {
            0 if id == block => format!("Accepted {clause} for block {block}."),
            0 => format!("Accepted {clause} for block {block}. Its logic is in block {id}."),
            _ => format!(
                "It needs {clause}, which is assumed in block {id}, without wording, \
                until you accept it for a clause of the text."
            ),
        });
        for (name, value) in &adoption.values {
            output::note(&format!("  {name}={value}"));
        }
        for (name, value) in &adoption.defaults {
            output::note(&format!("  {name}={value} (the library's default, not from the text)"));
        }
    }
}
