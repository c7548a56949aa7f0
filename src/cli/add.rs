//! `clausewise add`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::library::LibraryArguments;
use super::{Outcome, Status, input, output};
use crate::base::{files, words};
use crate::library::{Draft, ParameterValue, Step, Use};
use crate::output::prose;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract to change; with `-`, it is read from standard input and printed
    file: PathBuf,
    /// The clause's name, as `library list` shows it
    clause: String,
    /// A parameter's value; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    /// The ID of the new block [default: the clause's own, with a number if that is taken]
    #[arg(long)]
    id: Option<String>,
    /// The block that it follows [default: the last]
    #[arg(long, value_name = "ID")]
    after: Option<String>,
    #[command(flatten)]
    library: LibraryArguments,
}

pub(super) fn setting(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Arguments { file, clause, id, after, .. } = arguments;
    let library = arguments.library.open()?;
    let mut settings = BTreeMap::new();
    for (name, value) in &arguments.set {
        if settings.insert(name.clone(), ParameterValue(value.clone())).is_some() {
            return Err(format!("`{name}` is set twice; list several claims with commas"));
        }
    }
    let step = Step::Clause(Use { clause: clause.clone(), settings, id: id.clone() });
    let is_piped = file == Path::new("-");
    let _lock = (!is_piped).then(|| input::lock(file)).transpose()?;
    let draft = if is_piped { Draft::read("-", &input::bytes(file)?)? } else { Draft::open(file)? };
    if !is_piped {
        input::refuse_read_only(file)?;
    }
    let added = (draft.add(&library, &[step], after.as_deref(), prose::is_heading_only))
        .map_err(|cause| format!("{}: nothing is added: {cause}", file.display()))?;
    let bytes = added.draft.bytes();
    if is_piped {
        output::print_bytes(&bytes)?;
    } else {
        files::save(file, &bytes)?;
    }
    let contract = &added.draft.contract;
    let (place, id) = (contract.cite(added.first), &contract.document.blocks[added.first].id);
    output::note(&format!("Added {clause} to {} as {place}, block {id}.", file.display()));
    for (name, value) in &added.defaults {
        output::note(&format!("  by default, {name}={value}"));
    }
    if added.renumbered > 0 {
        output::note(&format!("  {} renumbered", words::count(added.renumbered, "later clause")));
    }
    for problem in contract.problems.iter().filter(|problem| problem.block == added.first) {
        output::note(&format!("  {}: {}", problem.rule, problem.message));
    }
    Ok(Status::Sound)
}
