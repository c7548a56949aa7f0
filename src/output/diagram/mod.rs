//! Pictures of a contract, as SVG and as Mermaid source.

pub(crate) mod graph;
mod layout;
pub(crate) mod mermaid;
pub(crate) mod objects;
mod reach;
pub(crate) mod sequence;
pub(crate) mod svg;
pub(crate) mod timeline;
pub(crate) mod triggers;
