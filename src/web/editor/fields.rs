//! The values that a person can fill in: a clause's parameters, and the lines behind its placeholders.

use serde_json::{Value, json};

use crate::base::words;
use crate::blocks::edit::{Entry, List};
use crate::blocks::parameter::Kind;
use crate::blocks::{BlockId, LineId};
use crate::contract::{Attribute, Contract, Domain, FactKind, Holds, ObjectId, Slot, Target, Type};
use crate::library::{Draft, Parameter};
use crate::output::prose::Run;
use crate::values::parse::literal::{self, Literal};

/// Where a placeholder gets its value.
pub(super) enum Source {
    /// An index into [`Fields::parameters`].
    Field(usize),
    Block(BlockId),
}

/// The fields of one block.
pub(super) struct Fields<'a> {
    contract: &'a Contract,
    block: BlockId,
    lines: Vec<Entry>,
    pub parameters: Vec<Parameter>,
}

impl<'a> Fields<'a> {
    /// Starts with the parameters. [`Self::source`] adds the others.
    pub fn new(draft: &'a Draft, block: BlockId) -> Self {
        let listed: Vec<Value> = draft.file.value(block, "Parameters").unwrap_or_default();
        let parameters = listed.into_iter().filter_map(|one| serde_json::from_value(one).ok());
        let lines = draft.file.entries(block, List::Assignments);
        Self { contract: &draft.contract, block, lines, parameters: parameters.collect() }
    }

    pub fn source(&mut self, run: &Run) -> Option<Source> {
        let (target, written) = match run {
            Run::Words(_) => return None,
            Run::Value { target, written, .. } => (Some(*target), written),
            Run::Blank { target, written, .. } => (*target, written),
        };
        let path = written.trim_start_matches('$');
        let named = path.strip_suffix(".Name").and_then(|owner| self.position(owner));
        if let Some(field) = self.position(path).or(named) {
            return Some(Source::Field(field));
        }
        let (object, attribute) = self.place(target?)?;
        let lines = self.stating(object, attribute);
        let mut lines = lines.iter().map(|line| &self.contract.document.lines[*line]);
        let left = match lines.clone().find(|line| line.block == self.block) {
            Some(own) => Entry::of_line(own.text.clone()).sides()?.0.to_owned(),
            None => match lines.next() {
                Some(other) => return Some(Source::Block(other.block)),
                None if !matches!(run, Run::Blank { .. }) => return None,
                None if attribute == Attribute::Name && target == Some(Target::Object(object)) => {
                    format!("{path}.Name")
                }
                None => path.to_owned(),
            },
        };
        Some(Source::Field(self.position(&left).unwrap_or_else(|| {
            self.parameters.push(Parameter::of_line(&left, self.kind(object, attribute, &left)));
            self.parameters.len() - 1
        })))
    }

    pub fn position(&self, left: &str) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.sets() == left)
    }

    pub fn json(&self) -> Vec<Value> {
        let shown = |parameter: &Parameter| {
            let values =
                self.rights(parameter.sets()).map(|right| self.typed(parameter.kind, right));
            field(self.contract, parameter, &values.collect::<Vec<_>>())
        };
        self.parameters.iter().map(shown).collect()
    }

    fn rights(&self, left: &str) -> impl Iterator<Item = &str> {
        let sides = self.lines.iter().filter_map(Entry::sides);
        sides.filter(move |(own, _)| *own == left).map(|(_, right)| right)
    }

    /// A right side as a person would type or choose it.
    fn typed(&self, kind: Kind, right: &str) -> String {
        if kind == Kind::Period {
            return right.trim_start_matches('+').trim_start().to_owned();
        }
        if !kind.is_reference() || right.starts_with("${") {
            return right.to_owned();
        }
        let name = right.trim_start_matches('$');
        let (head, rest) = name.split_at(name.find('.').unwrap_or(name.len()));
        let mut objects = self.contract.objects.iter();
        let own = objects.find(|object| object.block == self.block && object.name == head);
        format!("{}{rest}", own.map_or(head, |object| &object.id))
    }

    /// The attribute whose value a placeholder prints. A clause's number is none to fill in.
    fn place(&self, target: Target) -> Option<(ObjectId, Attribute)> {
        let (object, attribute) = match target {
            Target::Attribute(object, attribute) => (object, attribute),
            Target::Object(object) => {
                (object, self.contract.objects[object].kind.own_value().unwrap_or(Attribute::Name))
            }
            Target::Block(_) | Target::OfTrigger(..) => return None,
        };
        (attribute != Attribute::Item).then_some((object, attribute))
    }

    /// The lines that give an attribute its value.
    fn stating(&self, object: ObjectId, attribute: Attribute) -> Vec<LineId> {
        let (contract, key) = (self.contract, (object, attribute));
        let texts = contract.texts.get(&key).into_iter().flatten().map(|(_, line)| *line);
        let links = contract.linked(object, attribute).iter().map(|(_, line)| *line);
        let formulas =
            contract.formulas.get(&key).into_iter().flatten().map(|required| required.line);
        let variable = contract.slot(object, Slot::Attribute(attribute));
        let facts = variable.into_iter().flat_map(|variable| contract.stating(variable));
        let equations = facts.filter(|fact| matches!(fact.kind, FactKind::Equation { .. }));
        let lines = texts.chain(links).chain(formulas);
        let mut lines: Vec<LineId> =
            lines.chain(equations.filter_map(|fact| fact.lines.first().copied())).collect();
        if lines.is_empty() {
            // A line that is half typed states nothing, and must keep its field.
            let own = contract.document.blocks[self.block].assignments.iter().copied();
            lines.extend(own.filter(|line| self.is_about(*line, object, attribute)));
        }
        lines
    }

    fn is_about(&self, line: LineId, object: ObjectId, attribute: Attribute) -> bool {
        let entry = Entry::of_line(self.contract.document.lines[line].text.clone());
        let Some((left, _)) = entry.sides() else { return false };
        let object = &self.contract.objects[object];
        let (name, written) = match left.split_once('.') {
            Some((name, written)) => {
                (name, object.kind.attribute(written).map(|known| known.found))
            }
            None => (left, object.kind.own_value()),
        };
        written == Some(attribute)
            && (name == object.id || object.block == self.block && name == object.name)
    }

    fn kind(&self, object: ObjectId, attribute: Attribute, left: &str) -> Kind {
        let kind = self.contract.objects[object].kind;
        let right = self.rights(left).next().unwrap_or_default();
        match kind.holds(attribute) {
            Some(Holds::Text) if kind == Type::Period && left.contains('.') => Kind::Text,
            Some(Holds::Text) if kind == Type::Period => Kind::Period,
            Some(Holds::Text) => Kind::Text,
            Some(Holds::One(Type::Person) | Holds::Many(Type::Person)) => Kind::Party,
            Some(Holds::Many(Type::Claim)) => Kind::Claims,
            Some(Holds::One(_)) => Kind::Object,
            Some(Holds::Variable(Domain::Day)) if right.starts_with('+') && left.contains('.') => {
                Kind::Period
            }
            Some(Holds::Variable(domain)) => kind_of_value(domain, right),
            _ => Kind::Formula,
        }
    }
}

fn kind_of_value(domain: Domain, right: &str) -> Kind {
    let is_figure = right.chars().all(|sign| sign.is_ascii_digit() || ".,-".contains(sign));
    match (domain, literal::whole(right)) {
        (Domain::Day, _) => Kind::Date,
        (_, Some(Ok(Literal::Money(..)))) => Kind::Money,
        (_, Some(Ok(Literal::Percent(_)))) => Kind::Percent,
        (Domain::Truth, _) if matches!(right, "" | "true" | "false") => Kind::Truth,
        (Domain::Integer, _) if is_figure => Kind::Integer,
        (Domain::Real, _) if is_figure => Kind::Number,
        _ => Kind::Formula,
    }
}

/// A parameter that no block has yet, with the value that it would get.
pub(super) fn offered(contract: &Contract, parameter: &Parameter, value: Option<&str>) -> Value {
    let values: Vec<String> = match value.or(parameter.default_value()) {
        Some(list) if parameter.kind == Kind::Claims && !list.starts_with("${") => {
            list.split(',').map(|name| name.trim().to_owned()).collect()
        }
        value => value.map(str::to_owned).into_iter().collect(),
    };
    field(contract, parameter, &values)
}

fn field(contract: &Contract, parameter: &Parameter, values: &[String]) -> Value {
    let mut choices = choices(contract, parameter);
    if parameter.kind.is_reference() || parameter.kind == Kind::Choice {
        // A query or a path is no choice on offer, and must still be shown as the chosen one.
        let others = values.iter().filter(|value| choices.iter().all(|(known, _)| known != *value));
        choices.extend(others.map(|value| (value.clone(), value.clone())).collect::<Vec<_>>());
    }
    let choices = choices.iter().map(|(value, label)| json!({"value": value, "label": label}));
    json!({
        "name": parameter.name,
        "left": parameter.sets(),
        "label": words::capitalised(&words::spaced(&parameter.name)),
        "help": parameter.help,
        "control": parameter.kind,
        "values": values,
        "choices": choices.collect::<Vec<_>>(),
        "isRequired": parameter.is_required(),
    })
}

/// Each value with its label.
fn choices(contract: &Contract, parameter: &Parameter) -> Vec<(String, String)> {
    let wanted = match parameter.kind {
        Kind::Party => Type::Person,
        Kind::Object => Type::Object,
        Kind::Claim | Kind::Claims => Type::Claim,
        _ => {
            return parameter
                .choices
                .iter()
                .map(|choice| (choice.clone(), choice.clone()))
                .collect();
        }
    };
    let label = |object: ObjectId| match contract.claim_of.get(&object) {
        Some(claim) => words::capitalised(&contract.claim_cited(*claim)),
        None => contract.called(object),
    };
    let objects = contract.objects.iter().enumerate();
    let fitting = objects.filter(|(_, object)| !object.is_reference && object.kind.is_a(wanted));
    fitting.map(|(index, object)| (object.id.clone(), label(index))).collect()
}
