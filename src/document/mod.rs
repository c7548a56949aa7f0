//! Word, text and Markdown files to paragraphs and clauses. It knows nothing of deals.

mod contents;
mod formats;
mod furniture;
pub(crate) mod label;
mod markdown;
pub(crate) mod outline;
mod plain;
pub(crate) mod source;
mod word;

pub(crate) use formats::read;
