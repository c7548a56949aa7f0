//! What a dotted name stands for, through references and links.

use super::{Attempt, Builder, fail, wait};
use crate::base::words;
use crate::blocks::lexer::{Path, Segment};
use crate::blocks::{BlockId, Span};
use crate::contract::{Attribute, Holds, ObjectId, Target, Type};

impl Builder {
    pub(super) fn resolve(&mut self, block: BlockId, path: &Path) -> Attempt<Target> {
        let is_this = path.head.name == "this" && !self.is_declared(block, "this");
        let head = match self.subject.filter(|_| is_this) {
            Some(subject) => subject,
            None => self.find(block, &path.head)?,
        };
        let mut target = Target::Object(head);
        if self.contract.objects[head].is_reference {
            let name = &self.contract.objects[head].name;
            target = match self.contract.bindings.get(&head) {
                Some(bound) => *bound,
                None => {
                    return wait(
                        &path.head.span,
                        format!("The reference `{name}` is not bound. Add a line `{name}=$…`."),
                    );
                }
            };
        }
        let mut target = self.for_the_same_trigger(target);
        for segment in &path.attributes {
            target = self.step(target, segment, &(path.span.start..segment.span.start - 1))?;
        }
        Ok(target)
    }

    fn step(&mut self, from: Target, segment: &Segment, span: &Span) -> Attempt<Target> {
        let objects = self.objects_at(from, span)?;
        let mut targets = Vec::new();
        for object in &objects {
            targets.push((*object, self.attribute(*object, segment)?));
        }
        let (first, attribute) = targets[0];
        let holds = self.kind(first).holds(attribute);
        let agree = |(other, _): &(ObjectId, Attribute)| {
            matches!(holds, Some(Holds::One(_)))
                && self.contract.link(*other, attribute) == self.contract.link(first, attribute)
        };
        match (from, holds) {
            _ if objects.len() == 1 || targets.iter().all(agree) => {
                Ok(Target::Attribute(first, attribute))
            }
            (Target::Attribute(claim, Attribute::Trigger), Some(Holds::Variable(_)))
                if self.kind(claim).is_a(Type::Claim) =>
            {
                Ok(Target::OfTrigger(claim, attribute))
            }
            _ => wait(
                span,
                format!("This stands for several objects, which have no one `{}`.", segment.name),
            ),
        }
    }

    pub(super) fn attribute(&mut self, object: ObjectId, written: &Segment) -> Attempt<Attribute> {
        let kind = self.kind(object);
        if let Some(matched) = kind.attribute(&written.name) {
            self.note_guess(written, matched.respelled);
            return Ok(matched.found);
        }
        let hint = match words::nearest(&written.name, kind.attribute_names().flatten().copied()) {
            None => {
                let names: Vec<&str> = kind.attribute_names().map(|names| names[0]).collect();
                format!(" It has {}.", words::list(&names, "and"))
            }
            nearest => words::did_you_mean(nearest),
        };
        fail(
            &written.span,
            format!("{} has no attribute `{}`.{hint}", self.introduce(object), written.name),
        )
    }

    /// ``The Person `Sale_seller` ``, to start a message with.
    pub(super) fn introduce(&self, object: ObjectId) -> String {
        format!("The {} `{}`", self.kind(object).name(), self.contract.objects[object].id)
    }

    /// The objects that a target is, or links to; never none.
    pub(super) fn objects_at(&self, target: Target, span: &Span) -> Attempt<Vec<ObjectId>> {
        match (target, self.holds(target)) {
            (Target::Object(object), _) => Ok(vec![object]),
            (
                Target::Attribute(object, attribute),
                Some(holds @ (Holds::One(_) | Holds::Many(_))),
            ) => {
                let linked = self.contract.linked(object, attribute);
                let is_one = matches!(holds, Holds::One(_));
                if linked.is_empty() || !is_one && !self.collections_are_complete {
                    return wait(
                        span,
                        format!("{} has no {}.", self.introduce(object), attribute.name()),
                    );
                }
                Ok(linked
                    .iter()
                    .map(|(linked, _)| *linked)
                    .take(if is_one { 1 } else { usize::MAX })
                    .collect())
            }
            (Target::Block(_), _) => fail(span, "This is a block, where an object is needed."),
            _ => fail(span, "This is a value, where an object is needed."),
        }
    }

    pub(super) fn holds(&self, target: Target) -> Option<Holds> {
        match target {
            Target::Attribute(object, attribute) => self.kind(object).holds(attribute),
            Target::OfTrigger(_, attribute) => Type::CompensationClaim.holds(attribute),
            Target::Object(_) | Target::Block(_) => None,
        }
    }

    /// The target as a value: a plain variable is its content, and a price its amount.
    pub(super) fn as_value(&self, target: Target) -> Target {
        let object = match (target, self.holds(target)) {
            (Target::Object(object), _) => Some(object),
            (Target::Attribute(object, attribute), Some(Holds::One(_))) => {
                self.contract.link(object, attribute)
            }
            _ => None,
        };
        let value = |object| Some(Target::Attribute(object, self.kind(object).own_value()?));
        object.and_then(value).unwrap_or(target)
    }
}
