//! A language model's way in: it gets a brief, and its answer becomes a reading file.

pub(crate) mod answer;
pub(crate) mod brief;
pub(crate) mod mcp;
pub(crate) mod model;
