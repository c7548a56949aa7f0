//! Collects a reading: gives places and variables their names, and writes ties as formulas.

mod currencies;
mod rounding;

use rustc_hash::FxHashMap;

use super::meanings::Meanings;
use super::model::{self, Author, Measure, Place, Reading, Role, Said, Tie, Variable};
use super::quantity::{Operation, Quantity};
use crate::base::words;
use crate::document::content::Span;
use crate::reading::Agreement;
use crate::values::number::Number;
use crate::values::parse::Value;

pub(crate) struct Builder<'a> {
    pub agreement: &'a Agreement,
    pub meanings: Meanings<'a>,
    reading: Reading,
    /// The quantity of each role that has one.
    roles: FxHashMap<&'static str, Quantity>,
    place_names: FxHashMap<Span, String>,
    variable_names: FxHashMap<usize, String>,
    name_counts: FxHashMap<String, usize>,
    /// The index of each tie.
    formulas: FxHashMap<String, usize>,
}

/// How sure the words make a tie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Surety {
    Certain,
    Likely,
}

impl<'a> Builder<'a> {
    pub fn new(agreement: &'a Agreement) -> Self {
        Self {
            agreement,
            meanings: Meanings::new(agreement),
            reading: Reading::default(),
            roles: FxHashMap::default(),
            place_names: FxHashMap::default(),
            variable_names: FxHashMap::default(),
            name_counts: FxHashMap::default(),
            formulas: FxHashMap::default(),
        }
    }

    pub fn finish(self) -> Reading {
        self.reading
    }

    /// What a quantity comes to, by the definitions and the roles so far.
    pub fn value(&self, quantity: &Quantity) -> Option<Value> {
        self.meanings.value_with(quantity, &|role| self.value(self.roles.get(role)?))
    }

    pub fn role(&self, name: &str) -> Option<&Quantity> {
        self.roles.get(name)
    }

    /// Gives a role its quantity, which may use only the roles that have theirs.
    pub fn assign(&mut self, name: &'static str, quantity: Quantity, surety: Surety) {
        let Some(value) = self.value(&quantity).filter(|_| !self.roles.contains_key(name)) else {
            return;
        };
        let (formula, spans) = (Some(self.formula(&quantity)), self.spans(&quantity));
        let role = Role {
            formula,
            said: vec![Said::Value(value)],
            spans,
            is_certain: surety == Surety::Certain,
        };
        self.reading.roles.insert(name.to_owned(), role);
        self.roles.insert(name, quantity);
    }

    /// Gives a role that has no value its names or words.
    pub fn assign_names(&mut self, name: &str, names: Vec<(String, Span)>) {
        let (said, spans) = names.into_iter().map(|(name, span)| (Said::Name(name), span)).unzip();
        self.reading
            .roles
            .insert(name.to_owned(), Role { formula: None, said, spans, is_certain: true });
    }

    pub fn assign_paid_at_closing(&mut self, parts: &Quantity) {
        if self.reading.paid_at_closing.is_none() {
            self.reading.paid_at_closing = Some(self.formula(parts));
        }
    }

    /// The words that a quantity rests on, through its terms and roles.
    pub fn spans(&self, quantity: &Quantity) -> Vec<Span> {
        let of_leaf = |leaf: &Quantity| match leaf {
            Quantity::Stated(index) => vec![self.agreement.values[*index].span.clone()],
            Quantity::Term(index) => {
                self.meanings.of_definition(*index).map(|it| self.spans(it)).unwrap_or_default()
            }
            Quantity::Role(name) => {
                self.roles.get(name).map(|it| self.spans(it)).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        quantity.leaves().into_iter().flat_map(of_leaf).collect()
    }

    /// Ties two quantities as equal, within the rounding that the left one's figure shows.
    pub fn equal(&mut self, left: &Quantity, right: &Quantity, surety: Surety, why: String) {
        if !self.are_alike(left, right) {
            return self.same_currency(left, right, why);
        }
        let slack = self.slack(left, right);
        let (left, right) = (self.formula(left), self.formula(right));
        let holds = match slack.map(|slack| slack.in_formula()) {
            Some(slack) => format!("near({left}, {right}, {slack})"),
            None => format!("{left} = {right}"),
        };
        self.tie(holds, surety, why);
    }

    /// Ties a figure that is given as approximate to what it stands for.
    pub fn roughly_equal(&mut self, figure: &Quantity, exact: &Quantity, why: String) {
        if self.are_alike(figure, exact) {
            let (figure, exact) = (self.formula(figure), self.formula(exact));
            let holds = format!("{figure} >= {exact} * 95% && {figure} <= {exact} * 105%");
            self.tie(holds, Surety::Likely, why);
        }
    }

    /// Whether [`Self::equal`] would hold. A shape may need that to know that it is there at all.
    pub fn agrees(&self, left: &Quantity, right: &Quantity) -> bool {
        let size = |value: Option<Value>| value.as_ref().and_then(model::number).cloned();
        let sizes = size(self.value(left)).zip(size(self.value(right)));
        let slack = || size(self.slack(left, right)).unwrap_or(Number::ZERO);
        self.are_alike(left, right)
            && sizes.is_some_and(|(one, other)| (&one - &other).abs() <= slack())
    }

    pub fn at_most(&mut self, left: &Quantity, right: &Quantity, surety: Surety, why: String) {
        if self.are_alike(left, right) {
            let holds = format!("{} <= {}", self.formula(left), self.formula(right));
            self.tie(holds, surety, why);
        }
    }

    /// Ties a quantity as equal to at least one of some others.
    pub fn one_of(&mut self, own: &Quantity, others: &[Quantity], surety: Surety, why: String) {
        let others: Vec<&Quantity> =
            others.iter().filter(|other| self.are_alike(own, other)).collect();
        let choices: Vec<String> = others
            .iter()
            .map(|other| format!("{} = {}", self.formula(own), self.formula(other)))
            .collect();
        if !choices.is_empty() {
            self.tie(choices.join(" || "), surety, why);
        }
    }

    /// Ties two names as the same. Each is given in one spelling for all the ways to write it.
    pub fn same_name(&mut self, names: [(String, Span); 2], surety: Surety, why: String) {
        let [one, other] = names.map(|(name, span)| self.place(span, Said::Name(name)));
        self.tie(format!("{one} = {other}"), surety, why);
    }

    /// Whether two quantities can be compared. Days and months cannot, without a day to start from.
    pub fn are_alike(&self, left: &Quantity, right: &Quantity) -> bool {
        match (self.value(left), self.value(right)) {
            _ if left == right => false,
            (Some(Value::Period(one)), Some(Value::Period(other))) => {
                one.in_smallest_unit().unit == other.in_smallest_unit().unit
            }
            (Some(one), Some(other)) => Measure::of(&one) == Measure::of(&other),
            _ => false,
        }
    }

    fn tie(&mut self, holds: String, surety: Surety, why: String) {
        if let Some(known) = self.formulas.get(&holds) {
            self.reading.ties[*known].is_certain |= surety == Surety::Certain;
        } else {
            self.formulas.insert(holds.clone(), self.reading.ties.len());
            let why = words::capitalised(&why);
            self.reading.ties.push(Tie {
                holds,
                why,
                is_certain: surety == Surety::Certain,
                author: Author::BuiltIn,
            });
        }
    }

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
    fn place(&mut self, span: Span, said: Said) -> String {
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
