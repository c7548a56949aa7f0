//! From a document to its definitions, references and parties, and on to blocks.

mod agreement;
pub(crate) mod anchor;
pub(crate) mod deal;
pub(crate) mod file;
pub(crate) mod import;
pub(crate) mod parties;
pub(crate) mod phrases;
pub(crate) mod references;
pub(crate) mod terms;
pub(crate) mod tokens;
mod values;
pub(crate) mod vocabulary;

pub use agreement::Agreement;
