//! The deal as the words give it: places, and the ties that should hold among them.

mod builder;
mod meanings;
mod mentions;
mod model;
mod quantity;
mod shapes;

pub(crate) use builder::Builder;
pub(crate) use model::{Author, Measure, Place, Reading, Role, Said, Tie, Variable};
pub(crate) use quantity::Quantity;

use super::Agreement;

/// What the built-in reader finds. It needs no set-up and no model.
pub(crate) fn read(agreement: &Agreement) -> Reading {
    let mut builder = Builder::new(agreement);
    shapes::ALL.iter().for_each(|shape| shape(&mut builder));
    builder.finish()
}
