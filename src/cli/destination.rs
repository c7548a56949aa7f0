//! Where a command's result goes: standard output, or the file of `--output`.

use std::fs;
use std::path::{Path, PathBuf};

use super::output;
use crate::files;

pub(super) struct Destination<'a> {
    /// `None` is standard output.
    file: Option<&'a Path>,
    held: String,
}

impl<'a> Destination<'a> {
    /// Refuses a file that the command reads. `-` is standard output.
    pub fn new(file: Option<&'a Path>, inputs: &[PathBuf]) -> Result<Self, String> {
        let file = file.filter(|file| *file != Path::new("-"));
        if let Some((file, real)) = file.and_then(|file| Some((file, fs::canonicalize(file).ok()?)))
            && inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == real))
        {
            return Err(format!("{}: is read as a contract, and is left as it is", file.display()));
        }
        Ok(Self { file, held: String::new() })
    }

    /// Text for a file loses its colours, and is held until [`Self::finish`].
    pub fn print(&mut self, text: &str) -> Result<(), String> {
        if self.file.is_none() {
            return output::print(text);
        }
        self.held.extend(anstream::adapter::strip_str(text));
        Ok(())
    }

    /// Replaces the file in one step, unless there is nothing to write.
    pub fn finish(self) -> Result<(), String> {
        let Some(file) = self.file.filter(|_| !self.held.is_empty()) else { return Ok(()) };
        files::write_atomically(file, self.held.as_bytes())
            .map_err(|error| format!("{}: cannot be written: {error}", file.display()))
    }
}
