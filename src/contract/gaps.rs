//! The values that a contract lacks, because their lines were refused or an essential is missing.

use std::collections::BTreeSet;

use super::{Attribute, Contract, ObjectId, Slot, VarId};
use crate::blocks::LineId;

#[derive(Clone, Debug, Default)]
pub(crate) struct Gaps {
    pub attributes: BTreeSet<(ObjectId, Attribute)>,
    /// The lines that are refused only because another is.
    pub sequels: BTreeSet<LineId>,
}

impl Contract {
    pub(crate) fn lacks(&self, variable: VarId) -> bool {
        let variable = &self.variables[variable];
        let (Some(object), Slot::Attribute(attribute)) = (variable.object, variable.slot) else {
            return false;
        };
        // A `Sum` that lacks a `Part` lacks its value.
        let has = |attribute| self.gaps.attributes.contains(&(object, attribute));
        has(attribute) || attribute == Attribute::Value && has(Attribute::Part)
    }

    /// Whether one of the variables is computed from a value that is lacking.
    pub(crate) fn rests_on_a_gap(&self, variables: Vec<VarId>) -> bool {
        self.with_inputs(variables).into_iter().any(|variable| self.lacks(variable))
    }
}
