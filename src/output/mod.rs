//! Findings and contracts in each format that people and programs read.

pub(crate) mod diagram;
pub(crate) mod marks;
pub(crate) mod mending;
pub(crate) mod outline;
pub(crate) mod prose;
pub(crate) mod render;
pub(crate) mod report;
pub(crate) mod sentences;
pub(crate) mod terms;
