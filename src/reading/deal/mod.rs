//! The deal as the words give it: places, and the ties that should hold among them.

pub(crate) mod blocks;
mod builder;
pub(crate) mod claims;
pub(crate) mod formulas;
pub(crate) mod kinds;
mod meanings;
pub(crate) mod mentions;
mod merge;
pub(super) mod model;
mod payments;
mod quantity;
mod roles;
mod rules;
pub(crate) mod scope;
mod shapes;
pub(crate) mod terms;

pub(crate) use builder::Builder;
pub(crate) use model::{Author, Gap, Measure, Place, Reading, Said, Tie};
pub(crate) use quantity::{Operation, Quantity};
pub(crate) use roles::proper_names;

use super::Agreement;
use super::file::ReadingFile;
use crate::contract::{Contract, ReadError};

/// What the built-in reader finds, with what the agreement's reading file adds and withdraws.
pub(crate) fn read(agreement: &Agreement) -> &Reading {
    agreement.deal.get_or_init(|| read_with(agreement, agreement.reading.as_ref()))
}

pub(crate) fn read_with(agreement: &Agreement, file: Option<&ReadingFile>) -> Reading {
    let mut builder = Builder::new(agreement);
    roles::read(&mut builder);
    shapes::ALL.iter().for_each(|shape| shape(&mut builder));
    let mut reading = builder.finish();
    match file {
        Some(file) => merge::merge(agreement, file, &mut reading),
        None => rules::apply(&mut reading),
    }
    reading
}

/// The reading as a contract, for the analyses and the questions, with what it leaves out.
pub(crate) fn contract(agreement: &Agreement) -> Result<(Contract, Vec<Gap>), ReadError> {
    let reading = read(agreement);
    let scope = scope::Scope::new(reading);
    let mut blocks = blocks::Blocks::new(agreement, &scope);
    claims::add(&mut blocks, agreement, &scope);
    if blocks.json.is_empty() {
        let source = std::io::Error::other("no tie and no term of a deal was found in its words");
        return Err(ReadError::Unreadable { file: agreement.name.clone(), source });
    }
    let gaps = [reading.gaps.clone(), blocks.gaps].concat();
    Ok((Contract::of_blocks(&agreement.name, blocks.json)?, gaps))
}
