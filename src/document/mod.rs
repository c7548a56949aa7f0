//! Word, PDF, HTML, text and Markdown files to clauses, each character with its place. It knows nothing of deals.

mod citation;
pub(crate) mod content;
mod flow;
mod formats;
mod furniture;
pub(crate) mod heading;
mod html;
pub(crate) mod label;
mod markdown;
pub(crate) mod outline;
mod plain;
mod source;
mod word;

pub(crate) use citation::Document;
pub use citation::Passage;
pub(crate) use formats::read;
