//! What Word, HTML and Markdown share: marked-up text that flows, made into [`Content`].

mod block;
mod builder;
mod joins;
mod lines;
mod output;
mod pages;
mod raised;
#[cfg(test)]
pub(super) mod samples;
mod symbols;
mod table;

pub(super) use block::{Look, Piece, Position};
pub(super) use builder::Flow;
pub(super) use output::Reference;
pub(super) use symbols::{PICTURES, dingbat};
pub(super) use table::Row;
