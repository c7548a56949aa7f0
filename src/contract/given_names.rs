//! The names that a contract gives, which are printed as they are written, and what stands in for them.

use super::{Attribute, Contract, Expr, ObjectId, Target, Unit, VarId};
use crate::base::words;
use crate::values::number::Number;

impl Contract {
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let named = self.texts.iter().filter(|((_, attribute), _)| *attribute == Attribute::Name);
        named.flat_map(|(_, names)| names).map(|(name, _)| name.as_str())
    }

    /// For a value of a library clause, whose reader never saw the name that it is declared by.
    pub(super) fn noun_in_library(&self, object: ObjectId) -> Option<String> {
        let declared = &self.objects[object];
        let own = Target::Attribute(object, declared.kind.own_value()?);
        let described = self.given.parameters.iter().filter(|(.., target)| *target == own);
        let mut called = described.filter_map(|(block, index, _)| {
            self.document.blocks[*block].annotations.parameters[*index].0.called.clone()
        });
        let is_a_copy = self.is_a_copy(declared.block);
        called
            .next()
            .or_else(|| is_a_copy.then(|| format!("the {}", words::spaced(&declared.name))))
    }

    /// As its unit, but the part that one amount is of a greater one is printed as a percentage.
    pub(crate) fn printed_unit(&self, variable: VarId) -> Option<Unit> {
        let is_money = |side: &Expr| matches!(self.unit(side), Some(Unit::Money(_)));
        let is_a_ratio = || {
            self.constants[variable].number().is_some_and(|part| *part <= Number::ONE)
                && self.equations(variable).any(|(right, _)| {
                    matches!(right, Expr::Quotient(a, b) if is_money(a) && self.unit(a) == self.unit(b))
                })
        };
        self.unit(&Expr::Var(variable)).or_else(|| is_a_ratio().then_some(Unit::Percent))
    }

    /// The text as the start of a sentence. A name such as `adidas AG` keeps its small letter.
    pub(crate) fn capitalised(&self, text: &str) -> String {
        let opens_it = |name: &str| {
            let rest = text.strip_prefix(name).filter(|_| !name.is_empty());
            rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        let may_be_name = text.starts_with(char::is_lowercase) && !text.starts_with("the ");
        if may_be_name && self.names().any(opens_it) {
            text.into()
        } else {
            words::capitalised(text)
        }
    }
}
