//! `clausewise outline`.

use std::path::PathBuf;

use super::{Outcome, Status, input, output};
use crate::document::{self, Document};

const WIDTH: usize = 80;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The agreement, or `-` for standard input
    file: PathBuf,
    /// Print each paragraph whole
    #[arg(long)]
    whole: bool,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (name, bytes) = (arguments.file.to_string_lossy(), input::bytes(&arguments.file)?);
    let content = document::read(&name, &bytes)
        .map_err(|cause| format!("{name}: cannot be read: {cause}"))?;
    let width = (!arguments.whole).then_some(WIDTH);
    output::print(&crate::output::outline::render(&Document::new(content), width))?;
    Ok(Status::Sound)
}
