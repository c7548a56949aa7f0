//! Writes quantities as formulas, and gives their places and variables names.

use super::{Builder, Surety};
use crate::base::words;
use crate::document::content::Span;
use crate::reading::deal::model::{Measure, Place, Said, Variable};
use crate::reading::deal::quantity::{Operation, Quantity};
use crate::values::parse::Value;

impl Builder<'_> {
    /// A quantity in the block language. Its places and variables enter the reading.
    pub fn formula(&mut self, quantity: &Quantity) -> String {
        match quantity {
            Quantity::Stated(index) => {
                let stated = &self.agreement.values[*index];
                self.place(stated.span.clone(), Said::Value(stated.value.clone()))
            }
            Quantity::Term(index) => self.variable(*index),
            Quantity::Role(name) => name.replace('-', "_"),
            Quantity::Implied(value) => value.in_formula(),
            Quantity::Apply(operation, parts) => {
                let operand = |part: &Quantity| match part {
                    Quantity::Apply(
                        Operation::Sum | Operation::Difference | Operation::Quotient,
                        _,
                    ) => format!("({})", self.formula(part)),
                    _ => self.formula(part),
                };
                let parts: Vec<String> = parts.iter().map(operand).collect();
                match operation {
                    Operation::Sum => parts.join(" + "),
                    Operation::Difference => parts.join(" - "),
                    Operation::Product => parts.join(" * "),
                    Operation::Quotient => parts.join(" / "),
                    Operation::Least => format!("min({})", parts.join(", ")),
                    Operation::Greatest => format!("max({})", parts.join(", ")),
                }
            }
        }
    }

    /// A place is named for what it holds and for its clause: `amount_2_2_a`.
    pub(super) fn place(&mut self, span: Span, said: Said) -> String {
        if let Some(name) = self.place_names.get(&span) {
            return name.clone();
        }
        let noun = match &said {
            Said::Name(_) => "name",
            Said::Value(Value::Count(_) | Value::Ordinal(_)) => "number",
            Said::Value(Value::Money(..)) => "amount",
            Said::Value(Value::Percent(_)) => "percentage",
            Said::Value(Value::Date(_)) => "date",
            Said::Value(Value::Period(_)) => "period",
        };
        let name = self.free_name(
            &format!("{noun} {}", self.agreement.document.place(span.start)).to_lowercase(),
        );
        self.place_names.insert(span.clone(), name.clone());
        self.reading.places.push(Place { name: name.clone(), span, said });
        name
    }

    fn variable(&mut self, index: usize) -> String {
        if let Some(name) = self.variable_names.get(&index) {
            return name.clone();
        }
        let (agreement, definition) = (self.agreement, &self.agreement.terms.definitions[index]);
        let words = agreement.text(&definition.span).to_owned();
        let name = self.free_name(&format!("the {words}"));
        self.variable_names.insert(index, name.clone());
        if let Some(meaning) = self.meanings.of_definition(index).cloned()
            && let Some(value) = self.value(&meaning)
        {
            let why = format!(
                "{} defines “{words}”.",
                agreement.document.place_as_subject(definition.span.start)
            );
            self.reading.variables.push(Variable {
                name: name.clone(),
                words,
                measure: Measure::of(&value),
            });
            let holds = format!("{name} = {}", self.formula(&meaning));
            self.tie(holds, Surety::Certain, why);
        }
        name
    }

    fn free_name(&mut self, words: &str) -> String {
        let plain = words::without_umlauts(words);
        let parts: Vec<&str> = plain
            .split(|sign: char| !sign.is_ascii_alphanumeric())
            .filter(|part| !part.is_empty())
            .collect();
        let name = parts.join("_");
        let count = self
            .name_counts
            .entry(name.to_lowercase())
            .and_modify(|count| *count += 1)
            .or_insert(1);
        if *count == 1 { name } else { format!("{name}__{count}") }
    }
}
