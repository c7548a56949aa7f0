//! The deal as the words give it: places, and the ties that should hold among them.

pub(crate) mod blocks;
mod builder;
pub(crate) mod formulas;
mod meanings;
mod mentions;
mod model;
mod quantity;
mod roles;
mod rules;
pub(crate) mod scope;
mod shapes;
pub(crate) mod terms;

pub(crate) use builder::Builder;
pub(crate) use model::{Author, Gap, Measure, Place, Reading, Said, Tie};
pub(crate) use quantity::Quantity;

use super::Agreement;
use crate::contract::{Contract, ReadError};

/// What the built-in reader finds. It needs no set-up and no model.
pub(crate) fn read(agreement: &Agreement) -> Reading {
    let mut builder = Builder::new(agreement);
    roles::read(&mut builder);
    shapes::ALL.iter().for_each(|shape| shape(&mut builder));
    let mut reading = builder.finish();
    rules::apply(&mut reading);
    reading
}

/// The reading as a contract, for the analyses and the questions.
pub(crate) fn contract(agreement: &Agreement) -> Result<Contract, ReadError> {
    let reading = read(agreement);
    let scope = scope::Scope::new(&reading);
    let blocks = blocks::Blocks::new(agreement, &scope);
    Contract::of_blocks(&agreement.name, blocks.json)
}
