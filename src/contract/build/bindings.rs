//! Binds a reference to an object, a value or a block.

use super::{Attempt, Builder, Job, fail, wait};
use crate::blocks::Span;
use crate::blocks::lexer::Segment;
use crate::contract::{Attribute, Domain, Holds, ObjectId, Target, Type};

impl Builder {
    /// Binds a reference. Returns false where the line is an equation on what it is bound to.
    pub(super) fn bind(&mut self, job: &Job, reference: ObjectId, right: &Span) -> Attempt<bool> {
        let kind = self.kind(reference);
        let holds_value = kind.holds(Attribute::Value).is_some();
        let bound = self.contract.bindings.get(&reference).copied();
        let Some(target) =
            self.binding_target(job, kind, right)?.filter(|_| !holds_value || bound.is_none())
        else {
            return Ok(false);
        };
        let target = if holds_value {
            self.value_for_reference(kind, target, right)?
        } else {
            self.object_for_reference(kind, target, right)?
        };
        if bound.is_some_and(|bound| bound != target) {
            let name = &self.contract.objects[reference].name;
            return fail(
                right,
                format!("The reference `{name}` is already bound to something else."),
            );
        }
        self.contract.bindings.insert(reference, target);
        Ok(true)
    }

    fn binding_target(&mut self, job: &Job, kind: Type, right: &Span) -> Attempt<Option<Target>> {
        match job.selected.as_deref() {
            Some([only]) => return Ok(Some(*only)),
            Some(several) => {
                return fail(
                    right,
                    format!(
                        "A reference stands for one object, but the query selects {}.",
                        several.len()
                    ),
                );
            }
            None => {}
        }
        let written = &job.text[right.clone()];
        let name = Segment {
            name: written.strip_prefix('$').unwrap_or(written).to_owned(),
            span: right.clone(),
        };
        let path = self.right_path(job, right);
        let may_be_block = kind == Type::Block || kind.is_clause() && written.starts_with('$');
        let is_object = self.is_declared(job.block, &name.name);
        if may_be_block && (kind == Type::Block || !is_object) {
            if let Some(block) = self.find_block(&name, is_object) {
                return Ok(Some(Target::Block(block)));
            }
            if kind == Type::Block
                && path.as_ref().is_none_or(|path| {
                    self.resolve(job.block, path).is_err_and(|obstacle| !obstacle.may_pass)
                })
            {
                return fail(
                    right,
                    format!(
                        "No block has the ID `{}`.{}",
                        name.name,
                        self.suggest_block(&name.name)
                    ),
                );
            }
        }
        let is_literal =
            !written.starts_with('$') && !is_object && matches!(kind, Type::String | Type::Bool);
        path.filter(|_| !is_literal).map(|path| self.resolve(job.block, &path)).transpose()
    }

    fn value_for_reference(&self, kind: Type, target: Target, span: &Span) -> Attempt<Target> {
        let is_number = |holds| {
            matches!(holds, Some(Holds::Variable(Domain::Day | Domain::Integer | Domain::Real)))
        };
        let value = self.as_value(target);
        let (wanted, found) = (kind.holds(Attribute::Value), self.holds(value));
        if wanted == found || is_number(wanted) && is_number(found) {
            let is_plain = matches!(value, Target::Attribute(_, Attribute::Value))
                && matches!(target, Target::Object(_));
            return Ok(if is_plain { target } else { value });
        }
        wait(span, format!("A `${}` reference cannot be bound to this.", kind.name()))
    }

    fn object_for_reference(&self, kind: Type, target: Target, span: &Span) -> Attempt<Target> {
        if matches!(target, Target::Block(_)) && (kind == Type::Block || kind.is_clause()) {
            return Ok(target);
        }
        match self.objects_at(target, span)?[..] {
            [object] if kind.accepts(self.kind(object)) => Ok(Target::Object(object)),
            [object] => fail(span, format!("{} is no {}.", self.introduce(object), kind.name())),
            _ => fail(span, "A reference stands for one object, but this is several."),
        }
    }
}
