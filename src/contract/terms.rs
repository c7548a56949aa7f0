//! What a contract states, term by term, in a form that can be compared with another draft's.

use std::collections::BTreeMap;

use super::describe::attribute_words;
use super::{Attribute, Contract, Demand, Expr, FactKind, Holds, ObjectId, Slot};
use crate::base::words;
use crate::blocks::{BlockId, LineId};

/// One parameter, link or rule. Its values do not depend on how or where its lines are written.
#[derive(Clone, Debug)]
pub(crate) struct StatedTerm {
    pub label: String,
    /// Each value by what it means, such as a party's ID, with its words, such as the party's name.
    pub values: BTreeMap<String, String>,
    /// The block that declares what it is about, and the first that states it.
    pub owner: BlockId,
    pub block: BlockId,
    /// Whether its values are a block's checks or constraints, each of which is a sentence.
    pub is_a_rule: bool,
}

/// What a value means, and its words.
struct Meant(String, String);

impl From<String> for Meant {
    fn from(words: String) -> Self {
        Self(words.clone(), words)
    }
}

struct Terms<'a> {
    contract: &'a Contract,
    by_name: BTreeMap<String, StatedTerm>,
}

impl Terms<'_> {
    fn add(&mut self, name: String, label: String, owner: BlockId, line: LineId, value: Meant) {
        let block = self.contract.document.lines[line].block;
        let is_a_rule = name.ends_with(": checks") || name.ends_with(": constraints");
        self.by_name
            .entry(name)
            .or_insert(StatedTerm { label, values: BTreeMap::new(), owner, block, is_a_rule })
            .values
            .insert(value.0, value.1);
    }

    fn add_attribute(
        &mut self,
        object: ObjectId,
        attribute: Attribute,
        label: Option<String>,
        line: LineId,
        value: Meant,
    ) {
        let declared = &self.contract.objects[object];
        let name = match attribute {
            Attribute::Value => declared.id.clone(),
            _ => format!("{}.{}", declared.id, attribute.name()),
        };
        let label =
            label.unwrap_or_else(|| match (attribute, self.contract.claim_of.get(&object)) {
                (Attribute::Value, _) => self.contract.called(object),
                (Attribute::Name, _) if self.contract.is_a_copy(declared.block) => {
                    format!("the name of the {}", words::spaced(&declared.name))
                }
                (_, Some(claim)) => {
                    format!(
                        "the {} of {}",
                        attribute_words(attribute),
                        self.contract.claim_words(*claim)
                    )
                }
                (Attribute::Name, _) => format!("the name of “{}”", declared.name),
                _ => format!(
                    "the {} of {}",
                    attribute_words(attribute),
                    self.contract.object_words(object)
                ),
            });
        self.add(name, label, declared.block, line, value);
    }

    fn add_rule(&mut self, kind: &str, line: LineId, rule: &Expr) {
        let block = self.contract.document.lines[line].block;
        let name = format!("{}: {kind}", self.contract.document.blocks[block].id);
        self.add(
            name,
            format!("the {kind}"),
            block,
            line,
            self.contract.formula_words(rule).into(),
        );
    }
}

impl Contract {
    fn meant_object(&self, object: ObjectId) -> Meant {
        let words = self
            .claim_of
            .get(&object)
            .map_or_else(|| self.called(object), |claim| self.claim_cited(*claim));
        Meant(self.objects[object].id.clone(), words)
    }

    fn meant_demand(&self, demand: &Demand) -> Meant {
        let words = self.demand_words(demand);
        let Demand::Transfer { property, receiver, count, .. } = demand else {
            return words.into();
        };
        let count = count
            .as_ref()
            .map(|count| format!(" ({} shares)", self.formula_words(count)))
            .unwrap_or_default();
        Meant(
            format!("{} {}{count}", self.objects[*property].id, self.objects[*receiver].id),
            words + &count,
        )
    }

    /// By names such as `Price_price.Amount`.
    pub(crate) fn stated_terms(&self) -> BTreeMap<String, StatedTerm> {
        let mut terms = Terms { contract: self, by_name: BTreeMap::new() };
        for (fact, line) in self.facts.iter().filter_map(|fact| Some((fact, *fact.lines.first()?)))
        {
            match &fact.kind {
                FactKind::Equation { left, right, is_period } => {
                    let variable = &self.variables[*left];
                    let (Some(object), Slot::Attribute(attribute)) =
                        (variable.object, variable.slot)
                    else {
                        continue;
                    };
                    let value = match right.variables().is_empty() && !is_period {
                        true => self.value_words(
                            *left,
                            &right.evaluate(&|_| crate::values::number::Value::Inexact),
                        ),
                        false if *is_period && matches!(right, Expr::Number(_)) => {
                            format!("+{} days", self.formula_words(right))
                        }
                        false => format!(
                            "{}{}",
                            if *is_period { "+" } else { "" },
                            self.formula_words(right)
                        ),
                    };
                    terms.add_attribute(
                        object,
                        attribute,
                        Some(self.variable_words(*left)),
                        line,
                        value.into(),
                    );
                }
                FactKind::Constraint => terms.add_rule("constraints", line, &fact.expr),
                _ => {}
            }
        }
        self.checks
            .iter()
            .filter(|check| check.rule == crate::Rule::CheckViolated)
            .for_each(|check| terms.add_rule("checks", check.line, &check.holds));
        for (object, declared) in
            self.objects.iter().enumerate().filter(|(_, object)| !object.is_reference)
        {
            terms.add(
                format!("{}: type", declared.id),
                format!("the type of “{}”", declared.name),
                declared.block,
                declared.line,
                declared.kind.name().to_owned().into(),
            );
            for (attribute, holds) in declared.kind.attributes() {
                let key = (object, attribute);
                let stated: Vec<(Meant, LineId)> = match holds {
                    // Numbers move with the outline, and a consequence is a trigger seen from its other end.
                    _ if matches!(
                        attribute,
                        Attribute::Item | Attribute::Default | Attribute::Consequence
                    ) =>
                    {
                        continue;
                    }
                    Holds::Text => self
                        .texts
                        .get(&key)
                        .into_iter()
                        .flatten()
                        .map(|(text, line)| (text.clone().into(), *line))
                        .collect(),
                    Holds::One(_) | Holds::Many(_) => self
                        .linked(object, attribute)
                        .iter()
                        .map(|(linked, line)| (self.meant_object(*linked), *line))
                        .collect(),
                    Holds::Formula => self
                        .formulas
                        .get(&key)
                        .into_iter()
                        .flatten()
                        .map(|stated| (self.meant_demand(&stated.demand), stated.line))
                        .collect(),
                    Holds::Variable(_) => continue,
                };
                stated.into_iter().for_each(|(value, line)| {
                    terms.add_attribute(object, attribute, None, line, value)
                });
            }
        }
        terms.by_name
    }
}
