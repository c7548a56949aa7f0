//! A clause's text with its placeholders filled in.

use super::{Attribute, Contract, Holds, ObjectId, Slot, Target, Type, VarId};
use crate::blocks::BlockId;
use crate::number::Value;
use crate::words;

/// The text of one block, in each language that it has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Prose {
    pub english: Vec<Piece>,
    pub german: Vec<Piece>,
}

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Words(String),
    /// A `$name`, and what it stands for if it resolves.
    Placeholder {
        written: String,
        target: Option<Target>,
    },
}

impl Contract {
    /// The block's text on one line. A placeholder without a value stays visible, in brackets.
    pub(crate) fn filled_text(&self, block: BlockId) -> String {
        let Prose { english, german } = &self.prose[block];
        let mut text = String::new();
        for piece in if english.is_empty() { german } else { english } {
            match piece {
                Piece::Words(words) => text.push_str(words),
                Piece::Placeholder { written, target } => {
                    match target.and_then(|target| self.filling(target)) {
                        Some(filling) => text.push_str(&filling),
                        None => text.extend(["[", written.trim_start_matches('$'), "]"]),
                    }
                }
            }
        }
        text.split_whitespace().collect::<Vec<_>>().join(" ").replace(" .", ".").replace(" ,", ",")
    }

    fn filling(&self, target: Target) -> Option<String> {
        match target {
            Target::Block(block) => {
                let id = self.document.blocks[block].id.as_str();
                Some(self.clause_number(block).map_or(id, |(number, _)| number).to_owned())
            }
            Target::Object(object) => match self.objects[object].kind.own_value() {
                Some(attribute) => self.attribute_filling(object, attribute),
                None => Some(self.called(object)),
            },
            Target::Attribute(object, attribute) => self.attribute_filling(object, attribute),
            Target::OfTrigger(object, attribute) => {
                Some(self.variable_in_formula(self.slot(object, Slot::OfTrigger(attribute))?))
            }
        }
    }

    fn attribute_filling(&self, object: ObjectId, attribute: Attribute) -> Option<String> {
        match self.objects[object].kind.holds(attribute)? {
            Holds::Text => self.text(object, attribute).map(str::to_owned),
            Holds::One(_) | Holds::Many(_) => {
                let names: Vec<String> = self
                    .linked(object, attribute)
                    .iter()
                    .map(|(linked, _)| self.called(*linked))
                    .collect();
                (!names.is_empty()).then(|| words::list(&names, "and"))
            }
            Holds::Formula => {
                let condition = || self.formulas.get(&(object, Attribute::WarrantyCondition));
                let demands = self.formulas.get(&(object, attribute)).or_else(condition)?.iter();
                let demands: Vec<String> =
                    demands.map(|required| self.demand_words(&required.demand)).collect();
                Some(words::list(&demands, "and"))
            }
            Holds::Variable(_) => {
                let variable = self.slot(object, Slot::Attribute(attribute))?;
                let filling = self.stated_value(variable)?;
                // A year or a day is not grouped like an amount.
                let is_count =
                    self.objects[object].kind == Type::Integer && filling.len() == "2,026".len();
                Some(if is_count { filling.replace(',', "") } else { filling })
            }
        }
    }

    /// A variable as its clause states it: a period stays a period, and a formula a formula.
    fn stated_value(&self, variable: VarId) -> Option<String> {
        let equation = self.equations(variable).max_by_key(|(_, is_period)| *is_period);
        let value = match equation {
            Some((period, true)) => period.evaluate(&|variable| self.constants[variable].clone()),
            _ => self.constants[variable].clone(),
        };
        match value {
            Value::Inexact => equation.map(|(right, _)| self.formula_words(right)),
            known => Some(self.value_figure(variable, &known)),
        }
    }
}
