//! `clausewise import`.

use std::path::{Path, PathBuf};

use super::library::LibraryArguments;
use super::{Outcome, Status, input, output};
use crate::analysis::{Checker, Options};
use crate::base::{files, words};
use crate::output::report::coverage;
use crate::reading::import::{self, Imported};
use crate::reading::{Agreement, deal};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The agreement: a .docx, .pdf, .html, .txt or .md file, or `-` for standard input
    file: PathBuf,
    #[command(flatten)]
    reading: input::ReadingArgument,
    /// The contract file to create [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    library: LibraryArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let name = arguments.file.to_string_lossy();
    let bytes = input::bytes(&arguments.file)?;
    let agreement = Agreement::read(&name, &bytes[..]).map_err(|error| error.to_string())?;
    let agreement = arguments.reading.added_to(agreement, &arguments.file)?;
    let reading = match agreement.reading {
        None => deal::read(&agreement).clone(),
        Some(_) => Checker::new(Options::default()).reading(&agreement).0,
    };
    let imported = import::with_reading(&agreement, &reading, &arguments.library.open()?)?;
    match arguments.output.as_deref().filter(|out| *out != Path::new("-")) {
        Some(out) => files::save_new(out, &imported.bytes)?,
        None => output::print_bytes(&imported.bytes)?,
    }
    summarise(&name, &imported);
    Ok(Status::Sound)
}

fn summarise(name: &str, imported: &Imported) {
    let (blocks, suggested) = (words::count(imported.blocks, "block"), imported.suggested);
    output::note(&format!("Imported {name} as {blocks}, {suggested} with suggestions."));
    if imported.set_aside > 0 {
        let lines = words::count(imported.set_aside, "line");
        output::note(&format!(
            "Kept under \"SetAside\": {lines}, such as page numbers and headers."
        ));
    }
    let unread = coverage::unread(&imported.unread_pages, "imported");
    unread.iter().chain(&imported.notes).for_each(|note| output::note(note));
    output::note(&match imported.read {
        0 => "No clause is analysed until you accept a suggestion: see `clausewise accept --help`."
            .into(),
        read => format!(
            "What was read of the deal is in {} more, which `check` analyses. To add logic, see `clausewise accept --help`.",
            words::count(read, "block")
        ),
    });
}
