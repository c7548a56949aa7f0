//! The one grammar of values, English and German, in figures and in words.
//!
//! It has three entries. [`find`] reads running text, where a [`Notation`] settles what has two
//! readings. [`literal`] and [`numeral`] read formulas, and refuse it. [`setting`] reads the value
//! of a parameter.

mod cursor;
mod date;
mod english;
mod figure;
mod german;
mod join;
pub(crate) mod literal;
mod measure;
mod money;
mod notation;
pub(crate) mod numeral;
mod period;
mod quantity;
mod restatement;
mod rewrite;
mod spelt;
mod surroundings;
#[cfg(test)]
mod tests;
mod text;
mod value;

pub(crate) use notation::Notation;
pub(crate) use period::period_of;
pub(crate) use rewrite::rewritten;
pub(crate) use text::{find, setting};
pub(crate) use value::{Restated, Stated, Value};
