//! `clausewise new`.

use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::library::LibraryArguments;
use super::{Outcome, Status, output};
use crate::base::files;
use crate::blocks::examples::{AGREEMENT_READING, EXAMPLES};
use crate::library::Draft;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The example to copy
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(EXAMPLES.iter().map(|(name, _)| name)))]
    example: Option<String>,
    /// The template to build it from, as `library list` shows it
    #[arg(long, value_name = "NAME", conflicts_with = "example")]
    template: Option<String>,
    /// The file to create; `-` is standard output
    file: PathBuf,
    #[command(flatten)]
    library: LibraryArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let bytes = contents(arguments)?;
    if arguments.file == Path::new("-") {
        return output::print_bytes(&bytes).map(|()| Status::Sound);
    }
    let file = arguments.file.display();
    files::save_new(&arguments.file, &bytes)?;
    if arguments.example.as_deref() == Some("agreement") {
        let beside = crate::reading::file::beside(&arguments.file);
        match files::save_new(&beside, AGREEMENT_READING) {
            Ok(()) => output::note(&format!(
                "Wrote {}, a model's reading of an earlier draft.",
                beside.display()
            )),
            Err(message) => output::warning(&message),
        }
    }
    output::note(&match arguments.example.is_some() || arguments.template.is_some() {
        true => format!("Wrote {file}. To check it: clausewise check {file}"),
        false => format!("Wrote {file}. To add a clause: clausewise add {file} CLAUSE"),
    });
    Ok(Status::Sound)
}

fn contents(arguments: &Arguments) -> Result<Vec<u8>, String> {
    let example = EXAMPLES.iter().find(|(name, _)| Some(*name) == arguments.example.as_deref());
    Ok(match (example, &arguments.template) {
        (Some((_, bytes)), _) => bytes.to_vec(),
        (None, Some(name)) => Draft::of_template(&arguments.library.open()?, name)?.bytes(),
        (None, None) => Draft::empty("-")?.bytes(),
    })
}
