//! The one grammar of values, English and German, in figures and in words.
//!
//! It has two entries. [`find`] reads running text, where a [`Notation`] settles what has two
//! readings. [`literal`] reads what is typed into a line or a parameter, and refuses it.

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
mod numeral;
mod period;
mod quantity;
mod restatement;
mod rewrite;
mod spelt;
mod surroundings;
#[cfg(test)]
mod tests;
mod text;
mod typed_date;
mod value;

pub(crate) use notation::Notation;
pub(crate) use period::period_of;
pub(crate) use rewrite::{fraction_in_english, rewritten};
pub(crate) use text::find;
pub(crate) use value::{Stated, Value};
