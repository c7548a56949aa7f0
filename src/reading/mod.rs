//! From a document to blocks.

pub(crate) mod import;
