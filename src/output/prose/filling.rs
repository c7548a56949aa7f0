//! What a placeholder is filled with.

use super::surrounding_words::SurroundingWords;
use crate::blocks::{BlockId, LineId};
use crate::contract::{Attribute, Contract, Demand, Holds, ObjectId, Slot, Target, Type};
use crate::values::language::Language;

/// Words the things of one contract in one language.
#[derive(Clone, Copy)]
pub(super) struct Wording<'a> {
    pub contract: &'a Contract,
    pub language: Language,
    /// The block whose text is being filled.
    pub block: BlockId,
}

impl Wording<'_> {
    /// `None` where the contract gives no value.
    pub fn filling(self, target: Target, around: &SurroundingWords) -> Option<String> {
        match target {
            _ if self.is_circular(target) => None,
            Target::Block(block) => Some(self.cross_reference(block)),
            Target::Object(object) => match self.contract.objects[object].kind.own_value() {
                Some(attribute) => self.attribute(object, attribute, around),
                None => self.name(object, around),
            },
            Target::Attribute(object, attribute) => self.attribute(object, attribute, around),
            Target::OfTrigger(object, attribute) => {
                let variable = self.contract.slot(object, Slot::OfTrigger(attribute))?;
                Some(self.variable_noun(variable).set_in(around))
            }
        }
    }

    /// The number of the clause that holds a block; outside any clause, its heading or its ID.
    fn cross_reference(self, block: BlockId) -> String {
        let contract = self.contract;
        let mut enclosing = contract.outline.enclosing[block].iter().rev();
        let Some((clause, number)) =
            enclosing.find_map(|clause| contract.outline.numbers.get_key_value(clause))
        else {
            let heading =
                contract.opened_by(block).find_map(|own| contract.text(own, Attribute::Value));
            return self.language.quoted(heading.unwrap_or(&contract.document.blocks[block].id));
        };
        match contract.list_marker(block).filter(|_| contract.objects[*clause].block != block) {
            Some(marker) => format!("{number} {marker}"),
            None => number.clone(),
        }
    }

    fn attribute(
        self,
        object: ObjectId,
        attribute: Attribute,
        around: &SurroundingWords,
    ) -> Option<String> {
        let contract = self.contract;
        match contract.objects[object].kind.holds(attribute)? {
            Holds::Text if attribute == Attribute::Item => {
                contract.outline.numbers.get(&object).cloned()
            }
            Holds::Text if attribute == Attribute::Holiday => self.holidays(),
            Holds::Text
                if attribute == Attribute::Value
                    && contract.objects[object].kind == Type::Period =>
            {
                Some(self.period_in(contract.period(object)?, around))
            }
            Holds::Text => self.text(object, attribute).map(str::to_owned),
            Holds::One(_) => {
                let linked = contract.linked(object, attribute);
                self.name(*self.own(linked).or(linked.first().map(|(first, _)| first))?, around)
            }
            Holds::Many(_) => {
                let linked = contract.linked(object, attribute).iter();
                let names: Option<Vec<String>> =
                    linked.map(|(linked, _)| self.name(*linked, around)).collect();
                names.filter(|names| !names.is_empty()).map(|names| self.language.list(&names))
            }
            Holds::Formula => {
                let condition = || contract.formulas.get(&(object, Attribute::WarrantyCondition));
                let required = contract.formulas.get(&(object, attribute)).or_else(condition)?;
                let demands: Vec<String> =
                    required.iter().map(|required| self.demand(&required.demand)).collect();
                Some(self.language.list(&demands))
            }
            Holds::Variable(_) => {
                self.value(contract.slot(object, Slot::Attribute(attribute))?, around)
            }
        }
    }

    /// Of the values that lines give to one thing, the one that this block gives.
    fn own<T>(self, values: &[(T, LineId)]) -> Option<&T> {
        let is_own = |line: LineId| self.contract.document.lines[line].block == self.block;
        values.iter().find(|(_, line)| is_own(*line)).map(|(value, _)| value)
    }

    fn text(&self, object: ObjectId, attribute: Attribute) -> Option<&str> {
        let own = self.own(self.contract.texts.get(&(object, attribute))?);
        let own = own.map(String::as_str).filter(|own| !own.is_empty());
        own.or_else(|| self.contract.text(object, attribute))
    }

    fn name(self, object: ObjectId, around: &SurroundingWords) -> Option<String> {
        match self.text(object, Attribute::Name) {
            Some(name) => Some(name.to_owned()),
            None => Some(self.common_noun(object)?.set_in(around)),
        }
    }

    fn demand(self, demand: &Demand) -> String {
        let pick = |english, german| self.language.pick(english, german);
        match demand {
            Demand::Holds(condition) => self.formula(condition),
            Demand::Transfer { property, receiver, .. } => {
                let receiver = self.object_noun(*receiver).bare();
                format!("{} {} {receiver}", self.transfer_noun(*property).bare(), pick("to", "an"))
            }
            Demand::Pay(Some(amount)) => {
                format!("{} {}", pick("payment of", "Zahlung von"), self.formula(amount))
            }
            Demand::Pay(None) => pick("payment", "Zahlung").into(),
        }
    }
}
