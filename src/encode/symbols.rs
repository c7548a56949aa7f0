//! Gives each variable of a contract a sort, and a name that says what it is.

use crate::contract::{Attribute, Contract, Domain, Role, Slot, VarId};
use crate::smt::{Namer, Sort, Symbol};

pub(super) fn declare(contract: &Contract, namer: &mut Namer) -> Vec<Symbol> {
    let symbol = |id: VarId| {
        let variable = &contract.variables[id];
        let sort = match variable.domain {
            Domain::Truth => Sort::Bool,
            Domain::Real => Sort::Real,
            Domain::Day | Domain::Integer | Domain::Identity => Sort::Int,
        };
        let name = namer.name(subject(contract, id), &aspect(contract, id));
        let section = variable.object.map_or(0, |object| contract.objects[object].block + 1);
        Symbol { name, sort, fixed: contract.identity(id), section }
    };
    (0..contract.variables.len()).map(symbol).collect()
}

/// The heading over the declarations of a [`Symbol::section`].
pub(super) fn section_title(contract: &Contract, section: usize) -> String {
    section.checked_sub(1).map_or_else(
        || "The contract".into(),
        |block| crate::base::words::capitalised(&contract.cite(block)),
    )
}

fn subject(contract: &Contract, variable: VarId) -> &str {
    contract.variables[variable].object.map_or("contract", |object| &contract.objects[object].id)
}

fn aspect(contract: &Contract, id: VarId) -> String {
    let variable = &contract.variables[id];
    let claim = contract.claim_with(id);
    let is_warranty = claim.is_some_and(|claim| contract.claims[claim].role == Role::Warranty);
    match variable.slot {
        Slot::Attribute(attribute) => attribute_aspect(attribute),
        Slot::OfTrigger(attribute) => format!("trigger-{}", attribute_aspect(attribute)),
        Slot::Cured(original) => format!("cured-{}", subject(contract, original)),
        Slot::Holding(person) => format!("held-by-{}", contract.objects[person].id),
        Slot::Turn(requirement) => format!("turn-{}", requirement + 1),
        Slot::Identity => "id".into(),
        Slot::Owner => "owner".into(),
        Slot::Truth => "holds".into(),
        Slot::Arisen => "arisen".into(),
        Slot::Performed => if is_warranty { "met" } else { "performed" }.into(),
        Slot::Day => if is_warranty { "notice" } else { "day" }.into(),
        Slot::Ended => "ended".into(),
        Slot::Late => "late".into(),
        Slot::LateDigit(place) => format!("late-by-{}", 1 << place),
        Slot::Owed => "owed".into(),
        Slot::Paid => "paid".into(),
    }
}

fn attribute_aspect(attribute: Attribute) -> String {
    match attribute {
        Attribute::DueDate => "due".into(),
        Attribute::Compensation => "damage".into(),
        read if Attribute::OUTCOMES.contains(&read) => {
            format!("read-{}", read.name().to_lowercase())
        }
        other => other.name().to_lowercase(),
    }
}
