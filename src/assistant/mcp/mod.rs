//! Serves the checks and the brief to the assistant that a lawyer already uses.

mod folder;
mod protocol;
mod tools;

use std::io;

use crate::analysis::Options;
pub(crate) use folder::Folder;

/// Answers on standard output until standard input ends.
pub(crate) fn serve(folder: Folder, options: Options) -> io::Result<()> {
    let mut tools = tools::Agreements { folder, options };
    protocol::serve(&mut tools, io::stdin().lock(), io::stdout().lock())
}
