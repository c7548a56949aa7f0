//! Where a command's result goes: standard output, or the file of `--out`.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::{input, output};
use crate::base::{files, words};
use crate::document;
use crate::reading::file::{self as reading, ReadingFile};

pub(super) struct Destination<'a> {
    /// `None` is standard output.
    file: Option<&'a Path>,
    held: Vec<u8>,
}

impl<'a> Destination<'a> {
    /// Refuses a file that the command reads, and any reading file. `-` is standard output.
    pub fn new(file: Option<&'a Path>, inputs: &[PathBuf]) -> Result<Self, String> {
        let file = file.filter(|file| *file != Path::new("-"));
        if let Some(file) = file.filter(|file| inputs.iter().any(|input| is_same_file(file, input)))
        {
            return Err(format!(
                "{}: this is the contract itself; name another file",
                file.display()
            ));
        }
        if let Some(file) = file.filter(|file| is_a_reading(file)) {
            return Err(format!(
                "{}: this is a reading file, which would be lost; name another file",
                file.display()
            ));
        }
        Ok(Self { file, held: Vec::new() })
    }

    /// The format that the file's extension stands for; without an extension, the first.
    pub fn format<F: Copy>(&self, formats: &[(&[&str], F)]) -> Result<F, String> {
        let Some(extension) = self.file.and_then(Path::extension) else { return Ok(formats[0].1) };
        let extension = extension.to_string_lossy().to_lowercase();
        let found = formats.iter().find(|(known, _)| known.contains(&extension.as_str()));
        found.map(|(_, format)| *format).ok_or_else(|| {
            let known: Vec<_> = formats.iter().map(|(known, _)| format!(".{}", known[0])).collect();
            let known = words::list(&known, "or");
            format!("no format has the extension .{extension}; use {known}, or give --format")
        })
    }

    pub fn is_terminal(&self) -> bool {
        let Some(file) = self.file else { return io::stdout().is_terminal() };
        is_a_device(file)
            && File::options().write(true).open(file).is_ok_and(|device| device.is_terminal())
    }

    /// The width of the terminal, if the result goes to standard output and that is one.
    pub fn columns(&self) -> Option<usize> {
        output::columns().filter(|_| self.file.is_none())
    }

    /// Text for a file loses its colours, and is held until [`Self::finish`].
    pub fn print(&mut self, text: &str) -> Result<(), String> {
        if self.file.is_none() {
            return output::print(text);
        }
        self.held.extend(anstream::adapter::strip_str(text).flat_map(str::bytes));
        Ok(())
    }

    /// Replaces the file in one step, unless there is nothing to write.
    pub fn finish(self) -> Result<(), String> {
        if self.held.is_empty() { Ok(()) } else { self.write(&self.held) }
    }

    /// Writes a whole result as it is; a file is replaced in one step.
    pub fn write(&self, bytes: &[u8]) -> Result<(), String> {
        let Some(file) = self.file else { return output::print_bytes(bytes) };
        let extension = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if ["docx", "docm", "dotx", "dotm", "pdf"].contains(&extension.as_str())
            && document::markable(bytes).is_none()
        {
            return Err(format!(
                "{}: this format does not make a .{extension} file; leave out --format, or name another file",
                file.display()
            ));
        }
        files::save(file, bytes)
    }
}

/// By its name too, since one with a slip in it does not open.
fn is_a_reading(file: &Path) -> bool {
    file.is_file()
        && (file.to_string_lossy().ends_with(&format!(".{}", reading::EXTENSION))
            || input::bytes(file).is_ok_and(|bytes| ReadingFile::read(&bytes).is_ok()))
}

/// Under any name: through a link, or as the file that standard input (`-`) comes from.
pub(super) fn is_same_file(out: &Path, input: &Path) -> bool {
    // Only a plain file is opened, since opening a named pipe waits.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let source = if input == Path::new("-") { Handle::stdin().ok() } else { open(input) };
    source.is_some() && source == open(out)
}

#[cfg(unix)]
fn is_a_device(file: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    file.metadata().is_ok_and(|found| found.file_type().is_char_device())
}

#[cfg(windows)]
fn is_a_device(_file: &Path) -> bool {
    false
}
