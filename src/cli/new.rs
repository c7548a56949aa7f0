//! `clausewise new`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::{Outcome, Status, output};
use crate::blocks::examples::EXAMPLES;
use crate::files;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The example to copy
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(EXAMPLES.iter().map(|(name, _)| name)))]
    example: String,
    /// The file to create; `-` is standard output
    file: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (_, text) = EXAMPLES
        .iter()
        .find(|(name, _)| *name == arguments.example)
        .ok_or("there is no such example")?;
    if arguments.file == Path::new("-") {
        return output::print_bytes(text.as_bytes()).map(|()| Status::Sound);
    }
    let file = arguments.file.display();
    files::create_atomically(&arguments.file, text.as_bytes()).map_err(|error| {
        match error.kind() {
            ErrorKind::AlreadyExists => format!("{file}: exists already, and is left as it is"),
            _ => format!("{file}: cannot be written: {error}"),
        }
    })?;
    output::note(&format!("Wrote {file}. To check it: clausewise check {file}"));
    Ok(Status::Sound)
}
