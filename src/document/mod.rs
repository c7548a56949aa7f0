//! Word, PDF, HTML, text and Markdown files to clauses, each character with its place. It knows nothing of deals.

mod citation;
pub(crate) mod content;
pub(crate) mod copies;
mod flow;
mod formats;
pub(crate) mod heading;
mod html;
pub(crate) mod label;
mod layout;
mod markdown;
pub(crate) mod marks;
pub(crate) mod outline;
pub(crate) mod pdf;
mod plain;
mod word;

pub(crate) use citation::Document;
pub use citation::Passage;
pub(crate) use formats::{is_document, markable, marked, read};

/// What counts as an agreement in a folder.
pub(crate) const EXTENSIONS: &[&str] = &["docx", "pdf", "html", "htm", "txt", "md"];
