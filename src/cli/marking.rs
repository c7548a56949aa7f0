//! What `check` and `fix` share when they write an agreement's own file with marks in it.

use std::path::Path;

use clap::builder::NonEmptyStringValueParser;

use super::input;
use crate::document::{self, copies};
use crate::output::marks::{AUTHOR, Reviewer};

#[derive(Clone, clap::Args)]
pub(super) struct AuthorArgument {
    /// The name under which comments and changes stand in a Word or PDF file [default: clausewise]
    #[arg(long, value_name = "NAME", value_parser = NonEmptyStringValueParser::new())]
    author: Option<String>,
}

impl AuthorArgument {
    pub fn reviewer(&self, notes: bool) -> Reviewer<'_> {
        Reviewer { author: self.author.as_deref().unwrap_or(AUTHOR), notes }
    }

    pub fn refuse_unless(&self, is_marking: bool) -> Result<(), String> {
        match self.author.is_some() && !is_marking {
            true => Err("--author is for a marked copy; name one, as in `-o reviewed.docx`".into()),
            false => Ok(()),
        }
    }
}

/// Refuses an `out` that cannot be a copy of the file, or that holds somebody's work.
pub(super) fn check_copy(name: &str, source: &[u8], out: &Path) -> Result<(), String> {
    refuse_another_format(name, source, out)?;
    if !out.is_file() {
        return Ok(());
    }
    copies::loss(&input::bytes(out)?, source).map_or(Ok(()), |loss| {
        Err(format!(
            "{}: it is left as it is, because {loss}; name another file, or delete this one first",
            out.display()
        ))
    })
}

/// Marks go into a copy of the file, which is never converted.
fn refuse_another_format(name: &str, source: &[u8], out: &Path) -> Result<(), String> {
    let wanted = out.extension().unwrap_or_default();
    match document::markable(source) {
        Some(own) if wanted.eq_ignore_ascii_case(own) => Ok(()),
        Some(own) => Err(format!(
            "{name}: its marks go into a copy of it, which is a .{own} file; write `-o {}`",
            out.with_extension(own).display()
        )),
        None => Err(format!(
            "{name}: only a Word or PDF file can be marked, and this is neither; `check -o {}` writes a report",
            out.with_extension("html").display()
        )),
    }
}
